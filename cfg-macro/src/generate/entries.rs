//! The functions that take input: on the type of each entry point, and in the module for the start.

use cfg_core::read::link::Input;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::compile::Compiled;
use crate::names::functions::{Call, FUNCTIONS, Function, Takes};
use crate::views::{Field, View};

/// The start symbol's functions, and the aliases for its types.
pub(super) fn of_start(compiled: &Compiled, kasami: &TokenStream) -> TokenStream {
    let start = compiled.views.iter().find(|view| view.entry == Some(0)).map(|view| &view.name);
    let start = start.map_or(quote!(Unknown<'static>), |it| quote!(ast::#it<'static>));
    let functions = functions(compiled, &start, (&quote!(self), &[]), kasami);
    let trees = (!compiled.checked.linked.settings.omits_trees).then(|| {
        quote! {
            /// One derivation of some input.
            pub type Tree<'i> = #kasami::tree::Tree<'i, #start>;
            /// A tree that holds its text.
            pub type OwnedTree = #kasami::tree::OwnedTree<#start>;
            /// A tree of any input, and the errors that were repaired to get it.
            pub type Recovered<'i> = #kasami::tree::Recovered<'i, #start>;
            /// All the derivations of some input.
            pub type Forest<'i> = #kasami::tree::Forest<'i, #start>;
            /// Any node of a tree.
            pub type Node<'t> = #kasami::tree::Node<'t, Nonterminal>;
        }
    });
    quote! {
        #functions

        /// Text that is known to be a sentence. `T` owns or borrows it, as `String` or `&str` does.
        pub type Checked<T> = #kasami::Checked<T, #start>;
        /// A parser with its own cache and limits.
        pub type Parser = #kasami::Parser<#start>;
        /// A recognizer that is fed piece by piece.
        pub type Stream = #kasami::Stream<Nonterminal>;
        /// Input that the grammar accepts.
        pub type Sentence = #kasami::generate::Sentence<#start>;
        /// Every sentence up to a length, shortest first.
        pub type Sentences = #kasami::generate::Sentences<#start>;
        /// Draws random sentences.
        pub type Sampler = #kasami::generate::Sampler<#start>;
        #trees
    }
}

pub(super) fn of_entry(
    compiled: &Compiled,
    View { name, fields, .. }: &View,
    index: usize,
    kasami: &TokenStream,
) -> TokenStream {
    let functions = functions(compiled, &quote!(Self), (&quote!(super), fields), kasami);
    let root = (!compiled.checked.linked.settings.omits_trees).then(|| {
        quote! {
            #[doc(hidden)]
            impl #kasami::__private::Root for #name<'static> { type View<'t> = #name<'t>; }
        }
    });
    quote! {
        #[doc(hidden)]
        impl #kasami::__private::Entry for #name<'static> {
            type Symbols = super::Nonterminal;
            const INDEX: usize = #index;
        }
        #root

        impl #name<'static> {
            #functions

            /// A parser for this entry point, with its own cache and limits.
            #[inline]
            #[must_use]
            pub fn parser() -> #kasami::Parser<Self> {
                #kasami::Parser::new()
            }
        }
    }
}

/// `scope` is the path of the grammar's module, and `fields` have names that are taken.
fn functions(
    compiled: &Compiled,
    entry: &TokenStream,
    (scope, fields): (&TokenStream, &[Field]),
    kasami: &TokenStream,
) -> TokenStream {
    let linked = &compiled.checked.linked;
    let functions = FUNCTIONS
        .iter()
        .filter(|it| it.call == Call::Recognize || !linked.settings.omits_trees)
        .filter(|it| {
            !matches!(it.takes, Takes::Tokens | Takes::SpannedTokens)
                || linked.input() == Input::Tokens
        })
        .filter(|it| fields.iter().all(|field| field.name != format!("r#{}", it.name)))
        .map(|it| function(it, entry, scope, kasami));
    quote! {
        #(#functions)*

        /// A recognizer to feed piece by piece.
        #[inline]
        #[must_use]
        pub fn stream() -> #kasami::Stream<#scope::Nonterminal> {
            #kasami::__private::calls::stream::<#entry>()
        }
    }
}

fn function(
    &Function { name, call, takes, docs }: &Function,
    entry: &TokenStream,
    scope: &TokenStream,
    kasami: &TokenStream,
) -> TokenStream {
    let (name, private) = (format_ident!("{name}"), quote!(#kasami::__private));
    let (parameter, input) = match takes {
        Takes::TextOrBytes => (
            quote!(impl ::core::convert::AsRef<[u8]>),
            quote!(Text(::core::convert::AsRef::as_ref(&input))),
        ),
        Takes::Text => (quote!(&str), quote!(Str(input))),
        Takes::Bytes => (quote!(&[u8]), quote!(Text(input))),
        Takes::Tokens => (
            quote!(impl ::core::iter::IntoIterator<Item: ::core::borrow::Borrow<#scope::Terminal>>),
            quote!(Tokens(&#private::calls::numbers::<#entry>(input))),
        ),
        Takes::SpannedTokens => (
            quote! {
                impl ::core::iter::IntoIterator<
                    Item: ::core::borrow::Borrow<(#scope::Terminal, ::core::ops::Range<usize>)>,
                >
            },
            quote!(Spanned(text, &#private::calls::spanned::<#entry>(input))),
        ),
    };
    let text = (takes == Takes::SpannedTokens).then(|| quote!(text: &str,));
    let lifetime = if takes == Takes::Tokens { quote!('static) } else { quote!('_) };
    let errors = match call {
        Call::Recover => "If a limit is passed, or if the grammar has no sentence.",
        _ => "If the input is no sentence, or if a limit is passed.",
    };
    let bad_spans = text.iter().map(|_| "Also unless the spans lie in the text, in order.");
    let (call, output) = match call {
        Call::Recognize => (quote!(recognize), quote!(())),
        Call::Parse => (quote!(parse), quote!(#kasami::tree::Tree<#lifetime, #entry>)),
        Call::Forest => (quote!(forest), quote!(#kasami::tree::Forest<#lifetime, #entry>)),
        Call::Recover => (quote!(recover), quote!(#kasami::tree::Recovered<#lifetime, #entry>)),
    };
    quote! {
        #[doc = #docs]
        ///
        /// # Errors
        ///
        #[doc = #errors]
        #(#[doc = #bad_spans])*
        #[inline]
        pub fn #name(#text input: #parameter) -> ::core::result::Result<#output, #kasami::Error> {
            #private::calls::#call::<#entry>(#private::Input::#input)
        }
    }
}
