//! The module `ast`.

use cfg_runtime::tables::Role;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::docs::{code_span, of_view};
use super::entries;
use crate::compile::Compiled;
use crate::views::{Field, Kind, Shape, Variant, View};

pub(super) fn module(compiled: &Compiled, kasami: &TokenStream) -> TokenStream {
    // An error may have cost a view some of its methods, or given them other names.
    let target = if compiled.checked.is_sound {
        quote!(super::Node<'t>)
    } else {
        quote!(super::Unknown<'t>)
    };
    let omits_trees = compiled.checked.linked.settings.omits_trees;
    let views = compiled.views.iter().map(|view| {
        let View { name, docs, source, .. } = view;
        let source = of_view(docs, source);
        let entry = view.entry.map(|index| entries::of_entry(compiled, view, index, kasami));
        let declaration = match omits_trees {
            true => {
                quote!(#[derive(Debug)] pub struct #name<'t>(::core::marker::PhantomData<&'t ()>);)
            }
            false => view_type(view, &target, kasami),
        };
        quote! {
            #(#[doc = #docs])*
            #[doc = #source]
            #declaration
            #entry
        }
    });
    let docs = match omits_trees {
        true => "The entry points.",
        false => {
            "Typed views into a tree. Each dereferences to its [`Node`](super::Node), and so also has \
             `text()`, `span()`, `children()`, `descendants()` and `fold()`."
        }
    };
    quote! {
        #[doc = #docs]
        pub mod ast {
            use #kasami::__private::parts::{list, option, part};

            #(#views)*
        }
    }
}

/// `target` is what the view dereferences to.
fn view_type(
    View { name, role, fields, kind, .. }: &View,
    target: &TokenStream,
    kasami: &TokenStream,
) -> TokenStream {
    let role = role.map(|role| {
        let role = match role {
            Role::Terminal(number) => quote!(Terminal(#number)),
            Role::Nonterminal(number) => quote!(Nonterminal(#number)),
            other => unreachable!("{other:?} has no name"),
        };
        quote!(#kasami::__private::Role::#role)
    });
    let cast = role.map(|role| {
        quote! {
            #[doc(hidden)]
            impl<'t> #kasami::__private::View<'t, super::Nonterminal> for #name<'t> {
                const ROLE: #kasami::__private::Role = #role;
                #[inline]
                fn wrap(node: super::Node<'t>) -> Self { Self(node) }
            }
        }
    });
    let accessors = fields.iter().map(|field| {
        let (name, source) = (&field.name, code_span(&field.source));
        let (rust_type, value) = (rust_type(&field.shape, kasami), field_value(field));
        quote! {
            #[doc = #source]
            #[inline]
            #[must_use]
            pub fn #name(self) -> #rust_type { #value }
        }
    });
    let (kind_enum, kind_method) = kind.as_ref().map(|kind| kind_items(kind, kasami)).unzip();
    let format = |format: TokenStream| {
        quote! {
            impl ::core::fmt::#format for #name<'_> {
                #[inline]
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ::core::fmt::#format::fmt(&self.0, f)
                }
            }
        }
    };
    let formats = [quote!(Display), quote!(Debug)].map(format);
    quote! {
        #[derive(Clone, Copy)]
        pub struct #name<'t>(super::Node<'t>);

        impl<'t> #name<'t> {
            #(#accessors)*
            #kind_method
        }

        impl<'t> ::core::ops::Deref for #name<'t> {
            type Target = #target;
            #[inline]
            fn deref(&self) -> &#target { &self.0 }
        }

        #(#formats)*
        #cast
        #kind_enum
    }
}

/// The enum, and the method that returns it.
fn kind_items(Kind { name, variants }: &Kind, kasami: &TokenStream) -> (TokenStream, TokenStream) {
    let fields = || variants.iter().flat_map(|variant| &variant.fields);
    let (lifetime, derives) = match fields().next() {
        None => (quote!(), quote!(Copy, PartialEq, Eq, Hash)),
        Some(_) if fields().all(|field| is_copy(&field.shape)) => (quote!(<'t>), quote!(Copy)),
        Some(_) => (quote!(<'t>), quote!()),
    };
    let declarations = variants.iter().map(|variant| {
        let Variant { name, docs, source, .. } = variant;
        let source = format!("\n{}", code_span(source));
        let fields = enclose(variant, |field| {
            let (source, rust_type) = (code_span(&field.source), rust_type(&field.shape, kasami));
            (quote!(#[doc = #source]), rust_type)
        });
        quote!(#(#[doc = #docs])* #[doc = #source] #name #fields)
    });
    let arms = variants.iter().map(|variant| {
        let (alternative, variant_name) =
            (Literal::usize_unsuffixed(variant.alternative), &variant.name);
        let fields = enclose(variant, |field| (quote!(), field_value(field)));
        quote!(#alternative => #name::#variant_name #fields)
    });
    let declaration = quote! {
        /// Which alternative a node takes, with its parts.
        #[derive(Clone, Debug, #derives)]
        pub enum #name #lifetime { #(#declarations,)* }
    };
    let method = quote! {
        /// Which alternative it takes, with its parts.
        #[inline]
        #[must_use]
        pub fn kind(self) -> #name #lifetime {
            match self.0.alternative() {
                #(#arms,)*
                _ => ::core::unreachable!(),
            }
        }
    };
    (declaration, method)
}

/// A variant's fields in braces, in parentheses or in nothing. `write` gives each one's attributes,
/// and its type or value.
fn enclose(variant: &Variant, write: impl Fn(&Field) -> (TokenStream, TokenStream)) -> TokenStream {
    let names = variant.fields.iter().map(|field| &field.name);
    let (attributes, contents): (Vec<_>, Vec<_>) = variant.fields.iter().map(write).unzip();
    match variant.has_names {
        _ if contents.is_empty() => quote!(),
        true => quote!({ #(#attributes #names: #contents),* }),
        false => quote!((#(#attributes #contents),*)),
    }
}

fn is_copy(shape: &Shape) -> bool {
    match shape {
        Shape::Node | Shape::Unknown | Shape::View(_) => true,
        Shape::Option(inner) => is_copy(inner),
        Shape::List { .. } => false,
        Shape::Parts(parts) => parts.iter().all(|(_, part)| is_copy(part)),
    }
}

fn rust_type(shape: &Shape, kasami: &TokenStream) -> TokenStream {
    let of = |shape| rust_type(shape, kasami);
    match shape {
        Shape::Node => quote!(super::Node<'t>),
        Shape::Unknown => quote!(super::Unknown<'t>),
        Shape::View(name) => quote!(#name<'t>),
        Shape::Option(inner) => {
            let inner = of(inner);
            quote!(::core::option::Option<#inner>)
        }
        Shape::List { item, separator } => {
            let (item, separator) = (of(item), separator.as_deref().map(of));
            quote!(#kasami::tree::List<'t, super::Nonterminal, #item, #separator>)
        }
        Shape::Parts(parts) => tuple(parts.iter().map(|(_, part)| of(part))),
    }
}

fn tuple(members: impl ExactSizeIterator<Item = TokenStream>) -> TokenStream {
    if members.len() == 1 { members.collect() } else { quote!((#(#members),*)) }
}

fn field_value(field: &Field) -> TokenStream {
    value(&field.shape, &quote!(self.0))
}

/// The expression that makes a `shape` of `node`.
fn value(shape: &Shape, node: &TokenStream) -> TokenStream {
    let closure = |shape| {
        let value = value(shape, &quote!(node));
        quote!(|node| #value)
    };
    match shape {
        Shape::Node | Shape::Unknown => node.clone(),
        Shape::View(name) => quote!(#name(#node)),
        Shape::Option(inner) => {
            let inner = closure(inner);
            quote!(option(#node).map(#inner))
        }
        Shape::List { item, separator } => {
            let (item, separator) = (closure(item), separator.as_deref().map(closure));
            let separator = separator.map_or(quote!(None), |separator| quote!(Some(#separator)));
            quote!(list(#node, #item, ::core::option::Option::#separator))
        }
        Shape::Parts(parts) => tuple(parts.iter().map(|(place, part)| {
            let place = Literal::usize_unsuffixed(*place);
            value(part, &quote!(part(#node, #place)))
        })),
    }
}
