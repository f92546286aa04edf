//! The enums `Nonterminal` and `Terminal`, and the tables behind them.

use cfg_core::check::Checked;
use cfg_core::grammar::NonterminalId;
use cfg_core::read::link::Input;
use cfg_core::read::syntax::Role;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::docs::{code_span, summary};
use crate::compile::Compiled;

struct Variant<'a> {
    ident: &'a Ident,
    name: &'a str,
    docs: Vec<String>,
    /// Whether it is a step of a difference, which nobody wrote.
    is_hidden: bool,
}

pub(super) fn enums(compiled: &Compiled, kasami: &TokenStream) -> TokenStream {
    let Checked { linked, lowered, vocabulary, .. } = &compiled.checked;
    // A rule's whole doc comment stands in one place, so that its doctests run once: on its type in
    // `ast` if it has one, and else on the variant that is named after it.
    let docs = |rule: NonterminalId, is_own_variant: bool| {
        let docs = &linked.definitions[rule.index()].docs;
        let has_type = !linked.settings.omits_trees || linked.entries.contains(&rule);
        if is_own_variant && !has_type { docs.clone() } else { summary(docs) }
    };
    let nonterminals = vocabulary.nonterminals.iter().map(|id| {
        let definition = &linked.definitions[id.index()];
        Variant {
            ident: &compiled.names.types[id].0,
            name: &definition.name.text,
            docs: docs(*id, true),
            is_hidden: false,
        }
    });
    let terminals =
        vocabulary.terminals.iter().zip(&compiled.names.terminals).map(|(id, ident)| {
            let name = &lowered.terminal_names[id.index()];
            let rule = lowered.grammar.names.find(&name.text).filter(|_| name.is_of_rule);
            let docs = rule.map(|rule| docs(rule, linked.role(rule) != Role::Rule));
            let is_hidden = vocabulary.invented.binary_search(id).is_ok();
            Variant { ident, name: &name.text, docs: docs.unwrap_or_default(), is_hidden }
        });
    let tables =
        Literal::byte_string(compiled.converted.as_ref().map_or(&[], |(_, tables)| tables));
    let sentences = Literal::byte_string(&compiled.sentences);
    let (literals, count) =
        (Literal::byte_string(&compiled.literals.bytes), compiled.literals.count);
    let has_tokens = linked.input() != Input::Characters;
    let takes_tokens = (linked.input() == Input::Tokens).then(|| {
        quote! {
            #[doc(hidden)]
            impl #kasami::__private::TakesTokens for Nonterminal {
                #[inline]
                fn number(terminal: Terminal) -> u32 { terminal as u32 }
            }
        }
    });
    let nonterminal = symbol_enum(&quote!(Nonterminal), &nonterminals.collect::<Vec<_>>(), kasami);
    let terminal = symbol_enum(&quote!(Terminal), &terminals.collect::<Vec<_>>(), kasami);
    quote! {
        /// The grammar's nonterminals. They display and parse as the grammar names them.
        #nonterminal

        /// The grammar's terminals. They display and parse as errors name them.
        #terminal

        static GRAMMAR: #kasami::__private::Embedded = #kasami::__private::Embedded::new(#tables);

        #[doc(hidden)]
        impl #kasami::__private::Symbols for Nonterminal {
            type Terminal = Terminal;
            const GRAMMAR: &'static #kasami::__private::Embedded = &GRAMMAR;
            const SENTENCES: &'static [u8] = #sentences;
            const LITERALS: &'static [u8] = #literals;
            type Literals = #kasami::__private::Decoded<Self, #count>;
            const HAS_TOKENS: bool = #has_tokens;
            const NONTERMINALS: &'static [Self] = Self::BY_NUMBER;
            const TERMINALS: &'static [Terminal] = Terminal::BY_NUMBER;
        }
        #takes_tokens
    }
}

fn symbol_enum(name: &TokenStream, variants: &[Variant<'_>], kasami: &TokenStream) -> TokenStream {
    let count = variants.len();
    let idents = variants.iter().map(|variant| variant.ident);
    let shown = variants.iter().filter(|variant| !variant.is_hidden).map(|variant| variant.ident);
    let names = variants.iter().map(|variant| variant.name);
    let declarations = variants.iter().map(|Variant { ident, name, docs, is_hidden }| {
        if *is_hidden {
            return quote!(#[doc(hidden)] #ident);
        }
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
                pub const ALL: &'static [Self] = &[#(Self::#shown),*];
                const BY_NUMBER: &'static [Self] = &[#(Self::#idents),*];
            }

            impl ::core::fmt::Display for #name {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    #display
                }
            }

            impl ::core::str::FromStr for #name {
                type Err = #kasami::UnknownSymbol;

                fn from_str(name: &str) -> ::core::result::Result<Self, #kasami::UnknownSymbol> {
                    #kasami::__private::look_up(&NAMES, name).map(|index| Self::BY_NUMBER[index])
                }
            }
        };
    }
}
