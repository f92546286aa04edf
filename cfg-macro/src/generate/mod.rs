//! The module of a grammar: tables and thin typed fronts, never parser code.
//!
//! A grammar may call its symbols `Option` or `Result`, so every path here is absolute.

mod entries;
mod normal_form;
mod symbols;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::compile::Compiled;

pub(crate) fn module(compiled: &Compiled, kasami: &TokenStream) -> TokenStream {
    let Compiled { visibility, name, checked, .. } = compiled;
    let default_docs = [format!("The grammar `{name}`.")];
    let docs = &checked.linked.settings.docs;
    let docs = if docs.is_empty() { &default_docs[..] } else { docs };
    let tables = tables(compiled);
    let entries = entries::items(compiled, kasami);
    let symbols = symbols::enums(compiled, kasami);
    let cnf = normal_form::cnf(compiled, kasami);
    quote! {
        #(#[doc = #docs])*
        #[allow(dead_code)]
        #visibility mod #name {
            pub use #kasami::Error;

            static GRAMMAR: #kasami::__private::Embedded = #kasami::__private::Embedded::new(#tables);

            #entries
            #symbols
            #cnf
        }
    }
}

fn tables(Compiled { checked, cnf, .. }: &Compiled) -> Literal {
    let names = || checked.lowered.terminal_names.iter().map(|name| name.text.clone()).collect();
    let tables = cnf.as_ref().map(|cnf| cfg_core::tables::tables(cnf, names()).encode());
    Literal::byte_string(&tables.unwrap_or_default())
}

/// `text` as a Markdown code span, whatever it holds.
fn code_span(text: &str) -> String {
    let fence = "`".repeat(longest_backtick_run(text) + 1);
    format!("{fence} {text} {fence}")
}

/// `text` as a Markdown code block that is no doctest.
fn code_block(text: &str) -> String {
    let fence = "`".repeat(longest_backtick_run(text).max(2) + 1);
    format!("{fence}text\n{text}\n{fence}")
}

fn longest_backtick_run(text: &str) -> usize {
    text.split(|it| it != '`').map(str::len).max().unwrap_or(0)
}
