//! The functions that take input: on the type of each entry point, and in the module for the start.

use cfg_core::link::Input;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::compile::Compiled;

/// The start symbol's functions, and the aliases for its types.
pub(super) fn of_start(compiled: &Compiled, kasami: &TokenStream) -> TokenStream {
    let start = compiled.views.iter().find(|view| view.entry == Some(0)).map(|view| &view.name);
    // With no start symbol there is an error, and its users should get no second one.
    let start = start
        .map_or(quote!(#kasami::__private::NoStart<Nonterminal>), |it| quote!(ast::#it<'static>));
    let functions = functions(compiled, &start, &quote!(self), kasami);
    let trees = (!compiled.checked.linked.settings.omits_trees).then(|| {
        quote! {
            /// One derivation of some input.
            pub type Tree<'i> = #kasami::tree::Tree<'i, #start>;
            /// All the derivations of some input.
            pub type Forest<'i> = #kasami::tree::Forest<'i, #start>;
            /// Any node of a tree.
            pub type Node<'t> = #kasami::tree::Node<'t, Nonterminal>;
        }
    });
    quote! {
        #functions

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
    name: &Ident,
    index: usize,
    kasami: &TokenStream,
) -> TokenStream {
    let functions = functions(compiled, &quote!(Self), &quote!(super), kasami);
    let root = (!compiled.checked.linked.settings.omits_trees).then(
        || quote!(impl #kasami::__private::Root for #name<'static> { type View<'t> = #name<'t>; }),
    );
    quote! {
        impl #kasami::__private::Entry for #name<'static> {
            type Symbols = super::Nonterminal;
            const INDEX: usize = #index;
        }
        #root

        impl #name<'static> {
            #functions

            /// A parser for this entry point, with its own cache and limits.
            #[must_use]
            pub fn parser() -> #kasami::Parser<Self> {
                #kasami::Parser::new()
            }
        }
    }
}

fn functions(
    compiled: &Compiled,
    entry: &TokenStream,
    scope: &TokenStream,
    kasami: &TokenStream,
) -> TokenStream {
    let linked = &compiled.checked.linked;
    let private = quote!(#kasami::__private);
    let function =
        |docs: &str, name, parameter: &TokenStream, output, call, input: &TokenStream| {
            quote! {
                #[doc = #docs]
                ///
                /// # Errors
                ///
                /// If the input is no sentence, or if a limit is passed.
                pub fn #name(input: #parameter) -> ::core::result::Result<#output, #kasami::Error> {
                    #private::calls::#call::<#entry>(#private::Input::#input)
                }
            }
        };
    let tree = |lifetime| quote!(#kasami::tree::Tree<#lifetime, #entry>);
    let forest = |lifetime| quote!(#kasami::tree::Forest<#lifetime, #entry>);
    let has_trees = !linked.settings.omits_trees;
    let mut functions = vec![quote! {
        /// A recognizer to feed piece by piece.
        #[must_use]
        pub fn stream() -> #kasami::Stream<#scope::Nonterminal> {
            #private::calls::stream::<#entry>()
        }
    }];

    let (any, text, bytes) =
        (quote!(impl ::core::convert::AsRef<[u8]>), quote!(&str), quote!(&[u8]));
    let input = quote!(Text(::core::convert::AsRef::as_ref(&input)));
    let docs = "Checks that `input` is a sentence.";
    functions.push(function(docs, quote!(recognize), &any, quote!(()), quote!(recognize), &input));
    if has_trees {
        let input = quote!(Text(::core::convert::AsRef::as_ref(input)));
        let docs = "One tree. Of several it takes the earliest alternative, then makes each child \
                    and each repeated item as long as it can, from the left.";
        functions.push(function(
            docs,
            quote!(parse),
            &text,
            tree(quote!('_)),
            quote!(parse),
            &input,
        ));
        let docs = "One tree, of input that need not be UTF-8.";
        functions.push(function(
            docs,
            quote!(parse_bytes),
            &bytes,
            tree(quote!('_)),
            quote!(parse),
            &input,
        ));
        functions.push(function(
            "All the trees.",
            quote!(forest),
            &text,
            forest(quote!('_)),
            quote!(forest),
            &input,
        ));
    }
    if linked.input() == Input::Tokens {
        let tokens =
            quote!(impl ::core::iter::IntoIterator<Item: ::core::borrow::Borrow<#scope::Terminal>>);
        let input = quote!(Tokens(&#private::calls::numbers::<#entry>(input)));
        let docs = "Checks that some tokens are a sentence.";
        functions.push(function(
            docs,
            quote!(recognize_tokens),
            &tokens,
            quote!(()),
            quote!(recognize),
            &input,
        ));
        if has_trees {
            let docs = "One tree of some tokens. Its spans are their indices.";
            functions.push(function(
                docs,
                quote!(parse_tokens),
                &tokens,
                tree(quote!('static)),
                quote!(parse),
                &input,
            ));
            let docs = "All the trees of some tokens.";
            functions.push(function(
                docs,
                quote!(forest_tokens),
                &tokens,
                forest(quote!('static)),
                quote!(forest),
                &input,
            ));
        }
    }
    functions.into_iter().collect()
}
