//! Why input was not accepted.

use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::fmt;

use crate::limits::Limit;
use crate::text::{first_char, line_and_column};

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
    Syntax { expected: Vec<Expected>, expects_end: bool, found: Found },
    Limit(Limit),
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Expected {
    pub name: String,
    /// The terminal began before the error, and cannot begin at it.
    pub is_begun: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Found {
    End,
    Char(char),
    Byte(u8),
    /// Described in full.
    Token(String),
    /// What is wrong with the text itself, whatever was expected.
    Fault(String),
}

impl Found {
    /// A token with a `name`, or else what is no token. The caller's tokens have no `text`.
    pub fn token(name: Option<&str>, text: Option<&[u8]>) -> Self {
        let Some(text) = text else { return Self::Token(name.unwrap_or("no token").into()) };
        if name.is_none() && matches!(first_char(text), None | Some('\u{FEFF}')) {
            return Self::at_start_of(text);
        }
        let quoted = quoted(text);
        Self::Token(match name {
            None => format!("{quoted}, which is no token"),
            // The name of a literal is its text.
            Some(name) if name.starts_with('"') => quoted,
            Some(name) if name.as_bytes() == text || text.is_empty() => name.into(),
            Some(name) => format!("{name} {quoted}"),
        })
    }

    pub fn at_start_of(rest: &[u8]) -> Self {
        match (first_char(rest), rest.first()) {
            (Some(character), _) => Self::Char(character),
            (None, Some(&byte)) => Self::Byte(byte),
            (None, None) => Self::End,
        }
    }
}

/// The beginning of a text, as a string literal.
pub(crate) fn quoted(text: &[u8]) -> String {
    const SHOWN: usize = 24;
    let whole = String::from_utf8_lossy(&text[..text.len().min(4 * SHOWN + 1)]);
    let shown: String = whole.chars().take(SHOWN).collect();
    format!("{shown:?}{}", if shown.len() < whole.len() { "…" } else { "" })
}

impl Error {
    pub(crate) fn new(place: Place, cause: Cause) -> Self {
        Self(Box::new(Details { place, cause }))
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
    /// comment that is never closed, it is where that opens. For the caller's own tokens, it is the
    /// index of one.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.0.place.offset
    }

    /// The line of the offset, from 1. Lines end at `\n`. The caller's own tokens are all on line 1.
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

const END: &str = "the end of the input";

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.place.is_in_text {
            write!(f, "line {}, column {}: ", self.line(), self.column())?;
        } else {
            write!(f, "token {}: ", self.column())?;
        }
        match &self.0.cause {
            Cause::Limit(limit) => {
                write!(f, "the {limit} limit was passed; raise it with `Limits::{limit}`")
            }
            Cause::Syntax { found: Found::Fault(fault), .. } => f.write_str(fault),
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

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::End => f.write_str(END),
            Self::Char('\u{FEFF}') => f.write_str("a byte-order mark"),
            Self::Char(character) => write!(f, "{:?}", character.encode_utf8(&mut [0; 4])),
            Self::Byte(byte) => write!(f, "the byte 0x{byte:02X}"),
            Self::Token(description) | Self::Fault(description) => f.write_str(description),
        }
    }
}

/// Shows the message, since that is what `unwrap` and `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} error at offset {}, {self}", self.kind(), self.offset())
    }
}

impl core::error::Error for Error {}
