//! From what the user wrote to a grammar and its diagnostics.

use crate::diagnostic::Diagnostic;
use crate::link::{self, Files, Linked};
use crate::lints;
use crate::lower::{self, Lowered};
use crate::source::Sources;
use crate::syntax::Document;

/// A grammar that has been linted. It is usable, as far as it goes, even if there were errors.
#[derive(Clone, Debug)]
pub struct Checked {
    /// The definitions.
    pub linked: Linked,
    /// The plain rules.
    pub lowered: Lowered,
}

/// Reads the document's files, lowers it and lints it. Adds what it finds to `diagnostics`.
pub fn check(
    document: Document,
    files: &dyn Files,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Checked {
    let linked = link::link(document, files, sources, diagnostics);
    let lowered = lower::lower(&linked, diagnostics);
    diagnostics.extend(lints::lint(&linked, &lowered));
    Checked { linked, lowered }
}
