//! A grammar that has been read and checked.

use cfg_core::check::Checked;
use cfg_core::questions::ambiguity::Verdict;
use cfg_core::read::diagnostic::Diagnostic;
use cfg_core::read::source::Sources;
use cfg_core::read::syntax::Notation;

pub struct Loaded {
    pub checked: Checked,
    pub notation: Notation,
    /// Its declared name, or else that of its file.
    pub title: String,
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// What the search for ambiguity found, if there was one.
    pub ambiguity: Option<Verdict>,
}
