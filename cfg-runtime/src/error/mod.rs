//! Why input was not accepted.

mod found;
mod repair;

use alloc::{boxed::Box, format, string::String, sync::Arc, vec::Vec};
use core::fmt;
use core::ops::Range;

use found::{END, Sight};
pub(crate) use found::{Found, quoted};
pub(crate) use repair::Repair;
pub use repair::{Edit, EditKind, Related};

use crate::limits::Limit;
use crate::text::line_and_column;

/// Input that is not a sentence of the grammar, or that could not be judged within the limits.
///
/// ```
/// kasami::cfg! { grammar pair { S -> "(" ['0'..='9'] ")"; } }
///
/// let error = pair::recognize("(4]").unwrap_err();
/// assert_eq!((error.kind(), error.offset()), (kasami::ErrorKind::Syntax, 2));
/// assert_eq!(error.to_string(), r#"line 1, column 3: expected ")", found "]""#);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    place: Place,
    cause: Cause,
    repair: Repair,
}

/// Whether an [`Error`] is a verdict on the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is not a sentence.
    Syntax,
    /// The parse passed one of its [`Limits`](crate::Limits). The input may still be a sentence.
    Limit,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Place {
    pub offset: usize,
    line: usize,
    column: usize,
    is_in_text: bool,
}

impl Place {
    pub fn in_text(input: &[u8], offset: usize) -> Self {
        let (line, column) = line_and_column(&input[..offset]);
        Self { offset, line, column, is_in_text: true }
    }

    /// The place after some text that begins here.
    pub fn after(self, text: &[u8]) -> Self {
        let (line, column) = line_and_column(text);
        let column = if line == 1 { self.column + column - 1 } else { column };
        Self { offset: self.offset + text.len(), line: self.line + line - 1, column, ..self }
    }

    pub fn among_tokens(index: usize) -> Self {
        Self { offset: index, line: 1, column: index + 1, is_in_text: false }
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Cause {
    Syntax { expected: Arc<[Expected]>, expects_end: bool, found: Found },
    Limit(Limit),
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Expected {
    pub name: String,
    /// The terminal began before the error, and cannot begin at it.
    pub is_begun: bool,
}

impl Error {
    pub(crate) fn new(place: Place, cause: Cause) -> Self {
        Self(Box::new(Details { place, cause, repair: Repair::default() }))
    }

    pub(crate) fn with_repair(mut self, repair: Repair) -> Self {
        self.0.repair = repair;
        self
    }

    /// Whether the input was rejected, or a limit was passed.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match self.0.cause {
            Cause::Syntax { .. } => ErrorKind::Syntax,
            Cause::Limit(_) => ErrorKind::Limit,
        }
    }

    /// The limit that was passed, if that is the kind of error.
    #[must_use]
    pub fn limit(&self) -> Option<Limit> {
        match self.0.cause {
            Cause::Syntax { .. } => None,
            Cause::Limit(limit) => Some(limit),
        }
    }

    /// The byte offset of the first input that no sentence can continue with, or of the place
    /// where a limit was passed. It is never inside a character or a token. For a string or a
    /// comment that is never closed, it is where that opens. For tokens that have no spans, it is
    /// the index of one.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.0.place.offset
    }

    /// The character or the token at the [`offset`](Self::offset). It is empty at the end of the
    /// input, and for a limit.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.offset()..self.offset() + self.culprit().map_or(0, |it| it.len)
    }

    /// The text of the [`span`](Self::span), with U+FFFD for what is not UTF-8.
    #[must_use]
    pub fn found(&self) -> &str {
        self.culprit().map_or("", |it| &it.text)
    }

    fn culprit(&self) -> Option<&Found> {
        match &self.0.cause {
            Cause::Syntax { found, .. } => Some(found),
            Cause::Limit(_) => None,
        }
    }

    /// What it displays as, without the position.
    #[must_use]
    pub fn message(&self) -> String {
        match self.help() {
            Some(help) => format!("{}; {help}", self.0.cause),
            None => format!("{}", self.0.cause),
        }
    }

    /// The last part of the [`message`](Self::message) of an error that was repaired, which says how.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        Some(&*self.0.repair.help).filter(|it| !it.is_empty())
    }

    /// How `recover` repaired it, in the order of the input. Other calls repair nothing.
    #[must_use]
    pub fn edits(&self) -> &[Edit] {
        &self.0.repair.edits
    }

    /// Further places that explain the repair, such as the bracket that a missing one would close.
    #[must_use]
    pub fn related(&self) -> &[Related] {
        &self.0.repair.related
    }

    /// The line of the offset, from 1. Lines end at `\n`. Tokens that have no spans are all on line 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.place.line
    }

    /// The column of the offset, from 1, in characters or in the caller's own tokens.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.place.column
    }

    /// The terminals that could begin or go on at the offset, in the order of the grammar's
    /// `Terminal` enum and as it displays them. A `#[label]` stands in for those that begin its rule.
    #[must_use]
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        let expected = match &self.0.cause {
            Cause::Syntax { expected, .. } => &expected[..],
            Cause::Limit(_) => &[],
        };
        expected.iter().map(|terminal| terminal.name.as_str())
    }

    /// Whether the input could have ended at the offset.
    #[must_use]
    pub fn expects_end(&self) -> bool {
        matches!(self.0.cause, Cause::Syntax { expects_end: true, .. })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.0.place, self.message())
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_in_text {
            true => write!(f, "line {}, column {}", self.line, self.column),
            false => write!(f, "token {}", self.column),
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cause::Limit(limit) => {
                write!(f, "the {limit} limit was passed; raise it with `Limits::{limit}`")
            }
            Cause::Syntax { found: Found { sight: Sight::Fault(fault), .. }, .. } => {
                f.write_str(fault)
            }
            Cause::Syntax { expected, expects_end, found } => {
                let mut choices: Vec<String> = expected.iter().map(|it| format!("{it}")).collect();
                choices.extend(expects_end.then(|| END.into()));
                match &choices[..] {
                    [] => f.write_str("the grammar has no sentence"),
                    [only] => write!(f, "expected {only}, found {found}"),
                    [most @ .., last] => {
                        write!(f, "expected {} or {last}, found {found}", most.join(", "))
                    }
                }
            }
        }
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_begun { "the rest of " } else { "" }, self.name)
    }
}

/// Shows the message, since that is what `unwrap` and `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} error at offset {}, {self}", self.kind(), self.offset())
    }
}

impl core::error::Error for Error {}
