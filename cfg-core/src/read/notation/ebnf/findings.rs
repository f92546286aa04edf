//! What the reader has to say about a file.

use crate::read::diagnostic::{Diagnostic, Level};
use crate::read::source::Span;
use crate::read::syntax::Convention;

#[derive(Default)]
pub(super) struct Findings {
    pub conventions: Vec<Convention>,
    pub diagnostics: Vec<Diagnostic>,
    /// See [`Self::hint`].
    pub hints: Vec<Diagnostic>,
    /// Whether an error hides what some part defines and uses.
    pub is_incomplete: bool,
    /// The help of each doubt so far, which stands for its kind.
    doubted: Vec<&'static str>,
}

impl Findings {
    /// Notes what a sign was taken to mean.
    pub fn take(&mut self, sign: &'static str, meaning: &'static str) {
        let convention = Convention { sign, meaning };
        if !self.conventions.contains(&convention) {
            self.conventions.push(convention);
        }
    }

    /// Warns of the first place of its kind that has a second reading.
    pub fn doubt(&mut self, span: Span, message: impl Into<String>, help: &'static str) {
        if self.is_first(help) {
            self.diagnostics.push(warning(span, message, help));
        }
    }

    /// Like [`Self::doubt`], where the plain reading is taken. A crate may rely on that while it
    /// denies warnings, so the macro says nothing unless it is asked.
    pub fn hint(&mut self, span: Span, message: impl Into<String>, help: &'static str) {
        if self.is_first(help) {
            self.hints.push(warning(span, message, help));
        }
    }

    /// A [`Self::hint`] if the reading `is_plain`, and otherwise a [`Self::doubt`].
    pub fn warn(
        &mut self,
        is_plain: bool,
        span: Span,
        message: impl Into<String>,
        help: &'static str,
    ) {
        if is_plain { self.hint(span, message, help) } else { self.doubt(span, message, help) }
    }

    fn is_first(&mut self, help: &'static str) -> bool {
        let is_first = !self.doubted.contains(&help);
        self.doubted.extend(is_first.then_some(help));
        is_first
    }
}

pub(super) fn warning(span: Span, message: impl Into<String>, help: &str) -> Diagnostic {
    Diagnostic { level: Level::Warn, ..Diagnostic::error(span, message).help(help) }
}
