//! The module of a grammar: tables and thin typed fronts, never parser code.
//!
//! A grammar may call its symbols `Option` or `Result`, so every path here is absolute.

mod ast;
mod docs;
mod entries;
mod normal_form;
mod symbols;

pub(crate) use entries::function_names;
use proc_macro2::TokenStream;
use quote::quote;

use crate::compile::Compiled;

pub(crate) fn module(
    compiled: &Compiled,
    first_error: Option<&TokenStream>,
    kasami: &TokenStream,
) -> TokenStream {
    let Compiled { visibility, name, checked, .. } = compiled;
    let default_docs = [format!("The grammar `{name}`.")];
    let docs = &checked.linked.settings.docs;
    let docs = if docs.is_empty() { &default_docs[..] } else { docs };
    let entries = entries::of_start(compiled, kasami);
    let ast = ast::module(compiled, kasami);
    let symbols = symbols::enums(compiled, kasami);
    let cnf = normal_form::cnf(compiled, kasami);
    let gnf = normal_form::gnf(compiled, kasami);
    let unknown = first_error.map(unknown);
    quote! {
        #(#[doc = #docs])*
        #visibility mod #name {
            pub use #kasami::Error;

            #unknown
            #entries
            #ast
            #symbols
            #cnf
            #gnf
        }
    }
}

/// The type of whatever an error hides. rustc finds no fault with any use of a type that depends on
/// an error, and it prints an error only once, however often it is raised.
fn unknown(error: &TokenStream) -> TokenStream {
    quote!(type Unknown = <[(); #error] as ::core::iter::IntoIterator>::Item;)
}
