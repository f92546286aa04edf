//! Diagnostics as tokens that make rustc print them.

use std::fmt::Write;

use cfg_core::read::diagnostic::{Cause, Diagnostic};
use cfg_core::read::source::{Place, Sources};
use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

/// A file in the wrong notation has a mistake on every line.
const MAX_SHOWN: usize = 100;

/// The errors come first.
pub(crate) fn all(mut diagnostics: Vec<Diagnostic>, sources: &Sources) -> Vec<TokenStream> {
    diagnostics.sort_by_key(|diagnostic| (!diagnostic.is_error(), diagnostic.span));
    if diagnostics.len() > MAX_SHOWN {
        let hidden = diagnostics.len() - MAX_SHOWN;
        diagnostics.truncate(MAX_SHOWN);
        diagnostics[MAX_SHOWN - 1].notes.push(format!("{hidden} more faults are not shown"));
    }
    diagnostics
        .into_iter()
        .flat_map(with_rival)
        .map(|diagnostic| report(&diagnostic, sources))
        .collect()
}

/// A macro can point at only one place at a time.
fn with_rival(diagnostic: Diagnostic) -> impl Iterator<Item = Diagnostic> {
    let second = diagnostic.rival.map(|span| Diagnostic {
        cause: diagnostic.cause,
        level: diagnostic.level,
        ..Diagnostic::error(span, "the other tree takes this alternative")
    });
    [diagnostic].into_iter().chain(second)
}

fn report(diagnostic: &Diagnostic, sources: &Sources) -> TokenStream {
    // rustc underlines from the start of a macro call's path to the end of its arguments.
    let (first, last) = sources.tokens(diagnostic.span);
    let arguments = |inside| {
        let mut group = Group::new(Delimiter::Brace, inside);
        group.set_span(last);
        group
    };
    let mut text = Literal::string(&text(diagnostic, sources));
    match diagnostic.cause {
        // Stable Rust has no warning for macros, but for the use of something deprecated.
        Cause::Lint(lint) if !diagnostic.is_error() => {
            let name = Ident::new(lint.name(), first.join(last).unwrap_or(first));
            let call = arguments(TokenStream::new());
            quote! {
                const _: () = {
                    #[deprecated(note = #text)]
                    macro_rules! #name { () => {}; }
                    #name! #call
                };
            }
        }
        _ => {
            text.set_span(last);
            let call = arguments(quote!(#text));
            quote_spanned!(first=> ::core::compile_error! #call)
        }
    }
}

fn text(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let mut text = diagnostic.message.clone();
    if let Some(place) = sources.place(diagnostic.span) {
        text = format!(
            "{}:{}:{}: {text}\n{}",
            place.file.name,
            place.line,
            place.column,
            excerpt(place)
        );
    }
    let help = diagnostic.help.iter().map(|help| ("help", help));
    for (label, line) in help.chain(diagnostic.notes.iter().map(|note| ("note", note))) {
        _ = write!(text, "\n{label}: {line}");
    }
    if let (Cause::Lint(lint), true) = (diagnostic.cause, diagnostic.is_error()) {
        _ = write!(text, "\nnote: the lint is `{}`", lint.name());
    }
    text
}

/// The line of a place, or the part of a long line around it, with the place underlined.
fn excerpt(place: Place<'_>) -> String {
    const WIDTH: usize = 100;
    let skipped = if place.column > WIDTH { place.column - WIDTH / 2 } else { 0 };
    let shown = place.line_text.chars().skip(skipped).take(WIDTH + WIDTH / 2);
    let shown: String = shown.map(|it| if it.is_control() { ' ' } else { it }).collect();
    let number = place.line.to_string();
    let (gutter, indent) = (" ".repeat(number.len()), " ".repeat(place.column - 1 - skipped));
    let carets = "^".repeat(place.width.clamp(1, WIDTH / 2));
    format!("{number} | {}\n{gutter} | {indent}{carets}", shown.trim_end())
}
