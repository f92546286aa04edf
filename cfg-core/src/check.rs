//! From what the user wrote to a grammar and its diagnostics.

use crate::diagnostic::Diagnostic;
use crate::lexer::{self, Lexer};
use crate::link::{self, Files, Linked};
use crate::lints;
use crate::lower::{self, Lowered};
use crate::source::Sources;
use crate::syntax::Document;
use crate::vocabulary::Vocabulary;

/// A grammar that has been linted. It is usable, as far as it goes, even if there were errors.
#[derive(Clone, Debug)]
pub struct Checked {
    /// The definitions.
    pub linked: Linked,
    /// The plain rules, as they were written.
    pub written: Lowered,
    /// The rules that input is parsed by: tokens are terminals, and precedence is applied. Symbols
    /// have the same numbers as in `written`.
    pub lowered: Lowered,
    /// The lexer, if the grammar is lexed and its tokens have no error.
    pub lexer: Option<Lexer>,
    /// The symbols that users see.
    pub vocabulary: Vocabulary,
    /// Whether there has been no error.
    pub is_sound: bool,
}

/// Reads the document's files, lowers it and lints it. Adds what it finds to `diagnostics`.
pub fn check(
    document: Document,
    files: &dyn Files,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Checked {
    check_linked(link::link(document, files, sources, diagnostics), diagnostics)
}

pub(crate) fn check_linked(linked: Linked, diagnostics: &mut Vec<Diagnostic>) -> Checked {
    let mut outline = lower::lower(&linked, diagnostics);
    let exact = (!outline.differences.is_empty())
        .then(|| lower::subtract(&linked, &mut outline, diagnostics));
    diagnostics.extend(lints::lint(&linked, &outline));
    let written = exact.unwrap_or(outline);
    let (lowered, lexer) = lexer::split_off_tokens(&linked, &written, diagnostics);
    let lowered = lower::apply_precedence(&linked, lowered, diagnostics);
    let is_sound = !diagnostics.iter().any(Diagnostic::is_error);
    let vocabulary = match is_sound {
        true => Vocabulary::useful(&linked, &lowered),
        false => Vocabulary::all(&linked, &lowered),
    };
    Checked { linked, written, lowered, lexer, vocabulary, is_sound }
}
