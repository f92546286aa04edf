//! The functions that take input.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{code_block, code_span};
use crate::compile::Compiled;

pub(super) fn items(compiled: &Compiled, kasami: &TokenStream) -> TokenStream {
    let linked = &compiled.checked.linked;
    let mut entries: Vec<_> = linked
        .entries
        .iter()
        .map(|entry| {
            let (_, ident) =
                compiled.nonterminals.iter().find(|it| it.0 == *entry).expect("entries stay");
            let definition = &linked.definitions[entry.index()];
            (
                ident.clone(),
                format!(
                    "{}\n\n{}",
                    code_span(&definition.name.text),
                    code_block(&definition.to_string())
                ),
            )
        })
        .collect();
    if entries.is_empty() {
        entries.push((format_ident!("Start"), String::new()));
    }
    let start = &entries[0].0;
    let types = entries.iter().enumerate().map(|(index, (name, docs))| {
        quote! {
            #[doc = #docs]
            #[derive(Clone, Copy, Debug)]
            pub struct #name<'t>(::core::marker::PhantomData<&'t ()>);

            impl #kasami::__private::Entry for #name<'static> {
                const GRAMMAR: &'static #kasami::__private::Embedded = &super::GRAMMAR;
                const INDEX: usize = #index;
            }

            impl #name<'static> {
                /// Checks that this entry point derives `input`.
                ///
                /// # Errors
                ///
                /// If it does not, or if a limit is passed.
                pub fn recognize(
                    input: impl ::core::convert::AsRef<[u8]>,
                ) -> ::core::result::Result<(), #kasami::Error> {
                    super::GRAMMAR.recognize(#index, input.as_ref())
                }

                /// A parser for this entry point, with its own cache and limits.
                #[must_use]
                pub fn parser() -> #kasami::Parser<Self> {
                    #kasami::Parser::new()
                }
            }
        }
    });
    quote! {
        /// Checks that `input` is a sentence.
        ///
        /// # Errors
        ///
        /// If it is not, or if a limit is passed.
        pub fn recognize(
            input: impl ::core::convert::AsRef<[u8]>,
        ) -> ::core::result::Result<(), Error> {
            ast::#start::recognize(input)
        }

        /// A parser with its own cache and limits.
        pub type Parser = #kasami::Parser<ast::#start<'static>>;

        /// A type for each entry point.
        pub mod ast {
            #(#types)*
        }
    }
}
