//! What recovery adds to an error.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::ops::Range;

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Repair {
    pub edits: Vec<Edit>,
    pub related: Vec<Related>,
    /// The edits in words.
    pub help: String,
}

/// A change to one token of the input or, with no lexer, to one character.
///
/// ```
/// kasami::cfg! { grammar pair { S -> "(" ['0'..='9'] ")"; } }
///
/// let recovered = pair::recover("(4]").unwrap();
/// let edit = &recovered.errors()[0].edits()[0];
/// assert_eq!((edit.kind(), edit.span(), edit.text()), (kasami::EditKind::Replace, 2..3, ")"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub(crate) kind: EditKind,
    pub(crate) span: Range<usize>,
    pub(crate) text: Box<str>,
    pub(crate) terminal: Option<Box<str>>,
}

/// What an [`Edit`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EditKind {
    /// Puts something in.
    Insert,
    /// Takes something out.
    Delete,
    /// Both at one place.
    Replace,
}

impl EditKind {
    /// `insert`, `delete` or `replace`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Insert => "insert",
            Self::Delete => "delete",
            Self::Replace => "replace",
        }
    }
}

impl Edit {
    /// What it does.
    #[must_use]
    pub fn kind(&self) -> EditKind {
        self.kind
    }

    /// The input that it takes out. For an insertion it is empty, at the place.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What to write in place of the [`span`](Self::span): the shortest text of the terminal, and a
    /// space where two tokens would run together. `Dedent` and named `extern` tokens have none.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The terminal that it puts in, as [`expected`](crate::Error::expected) calls it. With no lexer,
    /// it is the character in quotes.
    #[must_use]
    pub fn terminal(&self) -> Option<&str> {
        self.terminal.as_deref()
    }
}

/// A further place that explains an [`Error`](crate::Error), such as where a bracket opened.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub(crate) span: Range<usize>,
    pub(crate) note: String,
}

impl Related {
    /// Where it is.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What to say there.
    #[must_use]
    pub fn note(&self) -> &str {
        &self.note
    }
}
