//! The enums `Nonterminal` and `Terminal`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code_span;
use crate::compile::Compiled;

struct Variant<'a> {
    ident: &'a Ident,
    name: &'a str,
    docs: &'a [String],
}

pub(super) fn enums(compiled: &Compiled, kasami: &TokenStream) -> TokenStream {
    let nonterminals = compiled.nonterminals.iter().map(|(id, ident)| {
        let definition = &compiled.checked.linked.definitions[id.index()];
        Variant { ident, name: &definition.name.text, docs: &definition.docs }
    });
    let terminals = compiled.terminals.iter().map(|(id, ident)| Variant {
        ident,
        name: &compiled.checked.lowered.terminal_names[id.index()].text,
        docs: &[],
    });
    let nonterminal = symbol_enum(&quote!(Nonterminal), &nonterminals.collect::<Vec<_>>(), kasami);
    let terminal = symbol_enum(&quote!(Terminal), &terminals.collect::<Vec<_>>(), kasami);
    quote! {
        /// The grammar's nonterminals. They display and parse as the grammar names them.
        #nonterminal

        /// The grammar's terminals. They display and parse as errors name them.
        #terminal
    }
}

fn symbol_enum(name: &TokenStream, variants: &[Variant<'_>], kasami: &TokenStream) -> TokenStream {
    let count = variants.len();
    let idents = variants.iter().map(|variant| variant.ident);
    let names = variants.iter().map(|variant| variant.name);
    let declarations = variants.iter().map(|&Variant { ident, name, docs }| {
        let default_docs = [code_span(name)];
        let docs = if docs.is_empty() { &default_docs[..] } else { docs };
        quote!(#(#[doc = #docs])* #ident)
    });
    let display = match count {
        0 => quote!(_ = f; match *self {}),
        _ => quote!(f.pad(NAMES[*self as usize])),
    };
    quote! {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum #name {
            #(#declarations,)*
        }

        const _: () = {
            static NAMES: [&str; #count] = [#(#names),*];

            impl #name {
                /// Every variant, in order.
                pub const ALL: &'static [Self] = &[#(Self::#idents),*];
            }

            impl ::core::fmt::Display for #name {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    #display
                }
            }

            impl ::core::str::FromStr for #name {
                type Err = #kasami::UnknownSymbol;

                fn from_str(name: &str) -> ::core::result::Result<Self, #kasami::UnknownSymbol> {
                    #kasami::UnknownSymbol::look_up(&NAMES, name).map(|index| Self::ALL[index])
                }
            }
        };
    }
}
