//! The procedural macro behind `kasami::cfg!`. Depend on `kasami` instead.
//!
//! ```text
//! compile ─▶ names ─▶ views ─▶ generate
//!    └─▶ report
//! ```

mod compile;
mod files;
mod generate;
mod names;
mod report;
mod views;

use std::collections::HashSet;

use cfg_core::diagnostic::Diagnostic;

use cfg_core::notation::dsl;
use cfg_core::source::Sources;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// Takes the path of the `kasami` crate, then the input of `kasami::cfg!`.
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut input = TokenStream::from(input).into_iter();
    let kasami: TokenStream = input.next().into_iter().collect();
    let package = files::package();

    let input: TokenStream = input.collect();
    let greek = vouch_for_greek(&input);
    let mut sources = Sources::default();
    let mut diagnostics = Vec::new();
    let mut module_names = HashSet::new();
    let mut grammars = Vec::new();
    let declarations = dsl::read(input, &mut sources, &mut diagnostics);

    for declaration in declarations {
        if !module_names.insert(declaration.name.to_string()) {
            let message = format!("there are two grammars called `{}`", declaration.name);
            diagnostics
                .push(Diagnostic::error(declaration.document.span, message).help("rename one"));
            continue;
        }
        // A fault of one grammar must not hide those of the next.
        let mistakes = declaration.mistakes.clone();
        let mut own = diagnostics[mistakes.clone()].to_vec();
        let slips = files::Slips::find(&declaration.document, &package, &sources);
        grammars.push(compile::compile(declaration, &package, &mut sources, &mut own));
        slips.explain(&mut own);
        diagnostics.extend(own.drain(mistakes.len()..));
    }

    let has_error = diagnostics.iter().any(Diagnostic::is_error);
    let reports = report::all(diagnostics, &sources);
    let first_error = reports.first().filter(|_| has_error);
    let modules = grammars.iter().map(|it| generate::module(it, first_error, &kasami));
    let watches = files::watch(&sources);
    quote!(#(#reports)* #greek #watches #(#modules)*).into()
}

/// A lone `ε` sets off `mixed_script_confusables`, which only the crate root can allow. A Greek
/// letter that looks like no Latin one shows rustc that the script is meant.
fn vouch_for_greek(input: &TokenStream) -> Option<TokenStream> {
    let mut pending = vec![input.clone()];
    while let Some(stream) = pending.pop() {
        for tree in stream {
            match tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(word) if word == "ε" => {
                    let lambda = Ident::new("λ", Span::call_site());
                    return Some(quote!(const _: () = { const #lambda: () = (); #lambda };));
                }
                _ => {}
            }
        }
    }
    None
}
