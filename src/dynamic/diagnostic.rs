//! The macro's diagnostics, as values.

use std::fmt;
use std::ops::Range;
use std::prelude::rust_2024::*;

use cfg_core::read::diagnostic::{self as inner, Cause};
use cfg_core::read::source::Sources;

use super::Lint;

/// A fault of a grammar. It displays as `file:line:column: error: message`, with its help and notes
/// on further lines.
///
/// ```
/// let faults = kasami::dynamic::Grammar::read("S -> aSb | T").unwrap_err();
/// let fault = faults.iter().next().unwrap();
/// assert_eq!((fault.message(), fault.line(), fault.column()), ("`T` is not defined", 1, 12));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    inner: inner::Diagnostic,
    file: String,
    line: usize,
    column: usize,
    span: Range<usize>,
}

impl Diagnostic {
    /// The lint, if it is one.
    #[must_use]
    pub fn lint(&self) -> Option<Lint> {
        match self.inner.cause {
            Cause::Lint(lint) => Some(Lint::of(lint)),
            _ => None,
        }
    }

    /// Whether it is an error rather than a warning.
    #[must_use]
    pub fn is_error(&self) -> bool {
        self.inner.is_error()
    }

    /// Whether a limit was passed.
    #[must_use]
    pub fn is_limit(&self) -> bool {
        self.inner.cause == Cause::Limit
    }

    /// The symbol that it is about.
    #[must_use]
    pub fn symbol(&self) -> Option<&str> {
        self.inner.symbol.as_deref()
    }

    /// The fault, in words.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.inner.message
    }

    /// The remedy.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.inner.help.as_deref()
    }

    /// What follows from the fault.
    pub fn notes(&self) -> impl ExactSizeIterator<Item = &str> {
        self.inner.notes.iter().map(String::as_str)
    }

    /// The name of the file that it is in.
    #[must_use]
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Its line, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its column, from 1, in characters.
    #[must_use]
    pub fn column(&self) -> usize {
        self.column
    }

    /// Its bytes in the text of the file, as UTF-8 and without a byte-order mark.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = if self.is_error() { "error" } else { "warning" };
        write!(f, "{}:{}:{}: {level}: {}", self.file, self.line, self.column, self.message())?;
        self.help().iter().try_for_each(|help| write!(f, "\n  help: {help}"))?;
        self.notes().try_for_each(|note| write!(f, "\n  note: {note}"))
    }
}

impl std::error::Error for Diagnostic {}

/// Some [`Diagnostic`]s, in the order of their places.
#[derive(Clone, PartialEq, Eq)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    pub(super) fn new(all: impl IntoIterator<Item = inner::Diagnostic>, sources: &Sources) -> Self {
        let located = |inner: inner::Diagnostic| {
            let place = sources.place(inner.span).expect("a grammar that is loaded is in files");
            Diagnostic {
                file: place.file.name.clone(),
                line: place.line,
                column: place.column,
                span: place.range(),
                inner,
            }
        };
        let mut all: Vec<_> = all.into_iter().map(located).collect();
        all.sort_by_key(|diagnostic| diagnostic.inner.span);
        Self(all)
    }

    /// How many there are.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are none. That is never so of an `Err`.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each of them.
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.0.iter()
    }
}

impl IntoIterator for Diagnostics {
    type Item = Diagnostic;
    type IntoIter = std::vec::IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut all = self.iter().enumerate();
        all.try_for_each(|(place, it)| write!(f, "{}{it}", if place > 0 { "\n" } else { "" }))
    }
}

/// Shows the messages, since that is what `unwrap` and `main` print.
impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Diagnostics {}
