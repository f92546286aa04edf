//! Terminals, and how they are written and named.

use std::fmt;

use itertools::Itertools;

use super::{Class, spell_name};

/// How many bytes of a literal go into its name.
const NAMED: usize = 48;

/// A whole literal, class or token. The constructors give equal terminals for equal meanings.
///
/// It displays in the macro's language.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Terminal {
    /// Exactly this text.
    Text(String),
    /// This text, kept in lower case, with its ASCII letters in either case.
    Caseless(String),
    /// Bytes that are not UTF-8.
    Bytes(Vec<u8>),
    /// One of several characters.
    Class(Class),
    /// One of several bytes, not all of them ASCII.
    ByteClass(Class),
    /// The token with this name.
    Token(String),
}

impl Terminal {
    /// `text`, with its ASCII letters in either case.
    pub fn caseless(text: &str) -> Self {
        if text.bytes().any(|byte| byte.is_ascii_alphabetic()) {
            Self::Caseless(text.to_ascii_lowercase())
        } else {
            Self::Text(text.to_owned())
        }
    }

    /// Exactly these bytes.
    pub fn bytes(bytes: Vec<u8>) -> Self {
        String::from_utf8(bytes).map_or_else(|error| Self::Bytes(error.into_bytes()), Self::Text)
    }

    /// Any one character of `class`.
    pub fn class(class: Class) -> Self {
        match class.only().and_then(char::from_u32) {
            Some(only) => Self::Text(only.into()),
            None => Self::Class(class),
        }
    }

    /// Any one byte of `class`.
    pub fn byte_class(class: Class) -> Self {
        match class.only() {
            Some(only) => Self::bytes(vec![only as u8]),
            None if class.ranges().iter().all(|range| range.1 < 0x80) => Self::Class(class),
            None => Self::ByteClass(class),
        }
    }

    /// Whether it is one fixed text, in any case or not.
    pub fn is_literal(&self) -> bool {
        matches!(self, Self::Text(_) | Self::Caseless(_) | Self::Bytes(_))
    }

    /// Whether it is a class with no member.
    pub fn matches_nothing(&self) -> bool {
        matches!(self, Self::Class(class) if class.ranges().is_empty())
    }

    /// The text of a literal or the name of a token, with no quotes. All else is as it displays.
    pub fn plain(&self) -> String {
        match self {
            Self::Text(text) | Self::Caseless(text) | Self::Token(text) => text.clone(),
            _ => self.to_string(),
        }
    }

    /// An ASCII word in CamelCase that describes it, such as `If`, `LtEq` or `AToZ`.
    pub fn word(&self) -> String {
        let word = match self {
            Self::Text(text) | Self::Caseless(text) | Self::Token(text) => text_word(text),
            Self::Bytes(bytes) => {
                format!("X{}", bytes.iter().take(NAMED).map(|it| format!("{it:02X}")).join(""))
            }
            Self::Class(class) => class_word(class, Class::MAX_CHAR, "AnyChar", |member| {
                text_word(&character(member).to_string())
            }),
            Self::ByteClass(class) => {
                class_word(class, Class::MAX_BYTE, "AnyByte", |member| format!("X{member:02X}"))
            }
        };
        if word.starts_with(|it: char| it.is_ascii_digit()) { format!("N{word}") } else { word }
    }
}

fn character(member: u32) -> char {
    char::from_u32(member).expect("a class holds scalar values")
}

fn class_word(class: &Class, max: u32, any: &str, word: impl Fn(u32) -> String) -> String {
    let (is_negated, ranges) = class.shortest_form(max);
    let mut words = ranges.iter().map(|&(low, high)| match high - low {
        0 => word(low),
        _ => format!("{}To{}", word(low), word(high)),
    });
    match ranges.len() {
        0 if is_negated => any.to_owned(),
        1..=3 => format!("{}{}", if is_negated { "Not" } else { "" }, words.join("Or")),
        _ => "Class".to_owned(),
    }
}

fn text_word(text: &str) -> String {
    let has_letters = text.bytes().any(|byte| byte.is_ascii_alphabetic());
    let mut word = String::new();
    let mut starts_word = true;
    for (at, character) in text.char_indices().take_while(|&(at, _)| at < NAMED) {
        let is_inner = has_letters && at > 0 && at + 1 < text.len();
        if character.is_ascii_alphanumeric() {
            word.push(if starts_word { character.to_ascii_uppercase() } else { character });
        } else if let Some((_, name)) = PUNCTUATION.iter().find(|it| it.0 == character) {
            // Between letters, these only part words: `else-if` is `ElseIf`.
            word.push_str(if is_inner && "-_ ".contains(character) { "" } else { name });
        } else {
            word.push_str(&format!("U{:04X}", u32::from(character)));
        }
        starts_word = !character.is_ascii_alphanumeric();
    }
    word
}

#[rustfmt::skip]
const PUNCTUATION: [(char, &str); 36] = [
    ('\t', "Tab"), ('\n', "Newline"), ('\r', "Return"), (' ', "Space"), ('!', "Bang"),
    ('"', "Quote"), ('#', "Hash"), ('$', "Dollar"), ('%', "Percent"), ('&', "Amp"),
    ('\'', "Apostrophe"), ('(', "LParen"), (')', "RParen"), ('*', "Star"), ('+', "Plus"),
    (',', "Comma"), ('-', "Minus"), ('.', "Dot"), ('/', "Slash"), (':', "Colon"),
    (';', "Semicolon"), ('<', "Lt"), ('=', "Eq"), ('>', "Gt"), ('?', "Question"), ('@', "At"),
    ('[', "LBracket"), ('\\', "Backslash"), (']', "RBracket"), ('^', "Caret"),
    ('_', "Underscore"), ('`', "Backtick"), ('{', "LBrace"), ('|', "Pipe"), ('}', "RBrace"),
    ('~', "Tilde"),
];

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Token(name) => f.write_str(&spell_name(name)),
            Self::Caseless(text) => write!(f, "caseless!({text:?})"),
            Self::Bytes(bytes) => write!(f, "b\"{}\"", bytes.escape_ascii()),
            Self::Class(class) => match class.shortest_form(Class::MAX_CHAR) {
                (true, ranges) if ranges.is_empty() => f.write_str("_"),
                (false, ranges) if ranges.is_empty() => f.write_str(r"[^ '\0'..='\u{10FFFF}']"),
                form => write_class(f, form, |member| format!("{:?}", character(member))),
            },
            Self::ByteClass(class) => {
                let form = (false, class.ranges().to_vec());
                write_class(f, form, |member| format!("b'{}'", (member as u8).escape_ascii()))
            }
        }
    }
}

fn write_class(
    f: &mut fmt::Formatter<'_>,
    (is_negated, ranges): (bool, Vec<(u32, u32)>),
    spell: impl Fn(u32) -> String,
) -> fmt::Result {
    let mut members = ranges.iter().map(|&(low, high)| match high - low {
        0 => spell(low),
        1 => format!("{} | {}", spell(low), spell(high)),
        _ => format!("{}..={}", spell(low), spell(high)),
    });
    write!(f, "[{}{}]", if is_negated { "^ " } else { "" }, members.join(" | "))
}
