//! The pieces of a file. Each step of the reader settles some of them, until all are tokens.

use itertools::Itertools;

use crate::read::diagnostic::Diagnostic;
use crate::read::notation::extended::Kind;
use crate::read::source::Span;

pub(super) struct Lexeme<'a> {
    pub shape: Shape,
    /// As it is written. Of several that were joined, the first.
    pub text: &'a str,
    pub span: Span,
    /// What stands before it.
    pub gap: Gap,
}

pub(super) enum Shape {
    /// A name or a terminal.
    Word,
    /// An operator or a terminal.
    Sign,
    /// What is between two quotes, with any escapes.
    Quoted(String),
    Name(String),
    Text(String),
    Token(Kind),
    Mark(Mark),
}

/// What the W3C and the REx parser generator add for tokens.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    /// `@terminals`.
    Terminals,
    /// `@pass`.
    Pass,
    /// `<?TOKENS?>`.
    Tokens,
    /// `/* ws: definition */`.
    WhiteSpace,
    /// `/* ws: explicit */`.
    Explicit,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gap {
    None,
    Space,
    Line { indent: usize, follows_empty_line: bool },
}

pub(super) const OPENERS: [&str; 3] = ["(", "[", "{"];
pub(super) const CLOSERS: [&str; 3] = [")", "]", "}"];
pub(super) const POSTFIXES: [&str; 3] = ["?", "*", "+"];
pub(super) const ELLIPSES: [&str; 2] = ["...", "…"];

impl Shape {
    pub fn mistake(error: Diagnostic) -> Self {
        Self::Token(Kind::mistake(error))
    }
}

impl Lexeme<'_> {
    pub fn is(&self, sign: &str) -> bool {
        matches!(self.shape, Shape::Sign) && self.text == sign
    }

    pub fn is_any(&self, signs: &[&str]) -> bool {
        matches!(self.shape, Shape::Sign) && signs.contains(&self.text)
    }

    pub fn is_word(&self) -> bool {
        matches!(self.shape, Shape::Word)
    }

    pub fn name(&self) -> Option<&str> {
        let Shape::Name(name) = &self.shape else { return None };
        Some(name)
    }

    /// Whether it touches what stands before it.
    pub fn is_tight(&self) -> bool {
        self.gap == Gap::None
    }

    /// How far it is indented, if it begins a line.
    pub fn indent(&self) -> Option<usize> {
        let Gap::Line { indent, .. } = self.gap else { return None };
        Some(indent)
    }

    pub fn is_leaf(&self) -> bool {
        matches!(
            self.shape,
            Shape::Word
                | Shape::Quoted(_)
                | Shape::Name(_)
                | Shape::Text(_)
                | Shape::Token(Kind::Leaf(_))
        )
    }

    pub fn begins_item(&self) -> bool {
        self.is_leaf() || self.is_any(&OPENERS)
    }

    pub fn ends_item(&self) -> bool {
        self.is_leaf()
            || self.is_any(&CLOSERS)
            || self.is_any(&POSTFIXES)
            || matches!(self.shape, Shape::Token(Kind::Postfix(..) | Kind::Close(_)))
    }

    /// The character that it stands for, if it may be a terminal of just one.
    pub fn character(&self) -> Option<char> {
        match &self.shape {
            Shape::Word => self.text.chars().exactly_one().ok(),
            Shape::Text(text) | Shape::Quoted(text) => text.chars().exactly_one().ok(),
            _ => None,
        }
    }
}

/// Whether the item at `at` is a whole alternative.
pub(super) fn stands_alone(body: &[Lexeme<'_>], at: usize) -> bool {
    body[..at].last().is_none_or(|it| it.is("|") || it.is_any(&OPENERS))
        && body.get(at + 1).is_none_or(|it| it.is("|") || it.is_any(&CLOSERS))
}

/// A word with its primes as they are typed.
pub(super) fn plain(word: &str) -> String {
    word.replace(['’', '′'], "'")
}
