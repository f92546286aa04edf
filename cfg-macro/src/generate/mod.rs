//! The module of a grammar: tables and thin typed fronts, never parser code.
//!
//! A grammar may call its symbols `Option` or `Result`, so every path here is absolute.

mod ast;
mod docs;
mod entries;
mod normal_form;
mod symbols;

use proc_macro2::TokenStream;
use quote::quote;

use crate::compile::Compiled;

pub(crate) fn module(
    compiled: &Compiled,
    reports: &[TokenStream],
    kasami: &TokenStream,
) -> TokenStream {
    let Compiled { visibility, name, checked, .. } = compiled;
    let default_docs = [format!("The grammar `{name}`.")];
    let docs = &checked.linked.settings.docs;
    let docs = if docs.is_empty() { &default_docs[..] } else { docs };
    let entries = entries::of_start(compiled, kasami);
    let ast = ast::module(compiled, kasami);
    let symbols = symbols::enums(compiled, kasami);
    let normal_forms = normal_form::statics(compiled, kasami);

    quote! {
        #(#[doc = #docs])*
        #visibility mod #name {
            pub use #kasami::Error;

            #(#reports)*
            #entries
            #ast
            #symbols
            #normal_forms
        }
    }
}

/// Raises an error while it defines `Unknown`, the type of whatever the grammar's errors hide. rustc
/// finds no fault with any use of a type that depends on an error.
pub(crate) fn unknown_type(error: &TokenStream) -> TokenStream {
    quote!(type Unknown<'t> = <[&'t (); #error] as ::core::iter::IntoIterator>::Item;)
}
