//! The procedural macro behind `kasami::cfg!`. Depend on `kasami` instead.
//!
//! Each module imports only those before it:
//!
//! | Module | Job |
//! |---|---|
//! | `files` | Finding and watching included files |
//! | `names` | Rust names for the grammar's symbols |
//! | `views` | The shape of each typed view |
//! | `compile` | All that can fail, from a declaration to its tables |
//! | `report` | Diagnostics, as code that rustc reports |
//! | `generate` | The grammar's module |

mod compile;
mod files;
mod generate;
mod names;
mod report;
mod views;

use std::collections::HashSet;

use cfg_core::read::diagnostic::Diagnostic;
use cfg_core::read::notation::dsl::{self, Declaration};
use cfg_core::read::source::Sources;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// Takes the path of the `kasami` crate, then the input of `kasami::cfg!`.
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut input = TokenStream::from(input).into_iter();
    let kasami: TokenStream = input.next().into_iter().collect();
    let input: TokenStream = input.collect();
    let greek = vouch_for_greek(&input);

    let (mut sources, mut mistakes) = (Sources::default(), Vec::new());
    let declarations = dsl::read(input, &mut sources, &mut mistakes);
    let mut mistakes: Vec<_> = mistakes.into_iter().map(Some).collect();
    let (mut names, mut modules) = (HashSet::new(), TokenStream::new());
    for declaration in declarations {
        if names.insert(declaration.name.to_string()) {
            let own = mistakes[declaration.mistakes.clone()].iter_mut().filter_map(Option::take);
            modules.extend(module(declaration, own.collect(), &mut sources, &kasami));
        } else {
            let message = format!("there are two grammars called `{}`", declaration.name);
            mistakes.push(Some(
                Diagnostic::error(declaration.document.span, message).help("rename one"),
            ));
        }
    }

    let strays = report::all(mistakes.into_iter().flatten().collect(), &sources);
    let watches = files::watch(&sources);
    quote!(#(#strays)* #greek #watches #modules).into()
}

/// Each grammar has its own diagnostics, so that a fault of one cannot hide those of the next.
fn module(
    declaration: Declaration,
    mut diagnostics: Vec<Diagnostic>,
    sources: &mut Sources,
    kasami: &TokenStream,
) -> TokenStream {
    let package = files::package();
    let slips = files::Slips::find(&declaration.document, &package, sources);
    let compiled = compile::compile(declaration, &package, sources, &mut diagnostics);
    slips.explain(&mut diagnostics);

    let has_error = diagnostics.iter().any(Diagnostic::is_error);
    let mut reports = report::all(diagnostics, sources);
    if has_error {
        reports[0] = generate::unknown_type(&reports[0]);
    }
    generate::module(&compiled, &reports, kasami)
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
