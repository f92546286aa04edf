//! The module of a grammar: tables and thin typed fronts, never parser code.
//!
//! A grammar may call its symbols `Option` or `Result`, so every path here is absolute.

mod ast;
mod entries;
mod normal_form;
mod symbols;

use proc_macro2::TokenStream;
use quote::quote;

use crate::compile::Compiled;

pub(crate) fn module(compiled: &Compiled, kasami: &TokenStream) -> TokenStream {
    let Compiled { visibility, name, checked, .. } = compiled;
    let default_docs = [format!("The grammar `{name}`.")];
    let docs = &checked.linked.settings.docs;
    let docs = if docs.is_empty() { &default_docs[..] } else { docs };
    let entries = entries::of_start(compiled, kasami);
    let ast = ast::module(compiled, kasami);
    let symbols = symbols::enums(compiled, kasami);
    let cnf = normal_form::cnf(compiled, kasami);
    let gnf = normal_form::gnf(compiled, kasami);
    quote! {
        #(#[doc = #docs])*
        #visibility mod #name {
            pub use #kasami::Error;

            #entries
            #ast
            #symbols
            #cnf
            #gnf
        }
    }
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
