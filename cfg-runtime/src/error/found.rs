//! What stands where a parse fails.

use alloc::{format, string::String};
use core::fmt;

use crate::text::first_char;

pub(super) const END: &str = "the end of the input";

#[derive(Clone)]
pub(crate) struct Found {
    pub(super) sight: Sight,
    pub(super) text: String,
    /// In bytes, or in the caller's tokens.
    pub(super) len: usize,
}

#[derive(Clone, PartialEq)]
pub(super) enum Sight {
    End,
    Char(char),
    Byte(u8),
    /// Described in full.
    Token(String),
    /// What is wrong with the text itself, whatever was expected.
    Fault(String),
}

/// A stream may give up on a long word before its end, and that is still the same error.
impl PartialEq for Found {
    fn eq(&self, other: &Self) -> bool {
        self.sight == other.sight
    }
}

impl Eq for Found {}

impl Found {
    pub const END: Self = Self { sight: Sight::End, text: String::new(), len: 0 };

    fn new(sight: Sight, text: &[u8]) -> Self {
        Self { sight, text: String::from_utf8_lossy(text).into(), len: text.len() }
    }

    /// A token with a `name`, or else what is no token. The caller's tokens have no `text`.
    pub fn token(name: Option<&str>, text: Option<&[u8]>) -> Self {
        let Some(text) = text else {
            return Self { len: 1, ..Self::described(name.unwrap_or("no token").into(), &[]) };
        };
        if name.is_none() && matches!(first_char(text), None | Some('\u{FEFF}')) {
            return Self::at_start_of(text);
        }
        let quoted = quoted(text);
        let description = match name {
            None => format!("{quoted}, which is no token"),
            // The name of a literal is its text.
            Some(name) if name.starts_with('"') && !text.is_empty() => quoted,
            Some(name) if name.as_bytes() == text || text.is_empty() => name.into(),
            Some(name) => format!("{name} {quoted}"),
        };
        Self::described(description, text)
    }

    pub fn described(description: String, text: &[u8]) -> Self {
        Self::new(Sight::Token(description), text)
    }

    pub fn fault(fault: String, text: &[u8]) -> Self {
        Self::new(Sight::Fault(fault), text)
    }

    pub fn at_start_of(rest: &[u8]) -> Self {
        match (first_char(rest), rest.first()) {
            (Some(it), _) => Self::new(Sight::Char(it), &rest[..it.len_utf8()]),
            (None, Some(&byte)) => Self::new(Sight::Byte(byte), &[byte]),
            (None, None) => Self::END,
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

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.sight {
            Sight::End => f.write_str(END),
            Sight::Char('\u{FEFF}') => f.write_str("a byte-order mark"),
            Sight::Char(character) => write!(f, "{:?}", character.encode_utf8(&mut [0; 4])),
            Sight::Byte(byte) => write!(f, "the byte 0x{byte:02X}"),
            Sight::Token(description) | Sight::Fault(description) => f.write_str(description),
        }
    }
}
