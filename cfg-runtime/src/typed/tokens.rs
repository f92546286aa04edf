//! A piece of the input.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use super::{NOT_TEXT, Node};
use crate::tree::{self, TokenKind};

/// A piece of a tree's input: the text of a leaf, something skipped, or something that a repair
/// deleted. `N` is the grammar's `Nonterminal` enum.
///
/// ```
/// kasami::cfg! { grammar list { List -> "a"*; #[skip] Space -> " "+; #[skip] Note -> "#" [^ '\n']*; } }
///
/// let tree = list::parse("a a # two").unwrap();
/// assert_eq!(tree.tokens().map(|it| it.text()).collect::<Vec<_>>(), ["a", " ", "a", " ", "# two"]);
/// assert_eq!(tree.tokens().last().unwrap().name(), Some("Note"));
/// ```
pub struct Token<'t, N> {
    untyped: tree::Token<'t>,
    symbols: PhantomData<fn() -> N>,
}

impl<'t, N> Token<'t, N> {
    pub(super) fn new(untyped: tree::Token<'t>) -> Self {
        Self { untyped, symbols: PhantomData }
    }

    /// What it is to the tree.
    #[must_use]
    pub fn kind(self) -> TokenKind {
        self.untyped.kind
    }

    /// Where it is, as for a [`Node`].
    #[must_use]
    pub fn span(self) -> Range<usize> {
        self.untyped.span()
    }

    /// Its bytes.
    #[must_use]
    pub fn bytes(self) -> &'t [u8] {
        self.untyped.bytes()
    }

    /// Its text, or U+FFFD alone if that is not UTF-8.
    #[must_use]
    pub fn text(self) -> &'t str {
        self.untyped.text().unwrap_or(NOT_TEXT)
    }

    /// What the grammar calls its terminal or its `#[skip]` rule.
    #[must_use]
    pub fn name(self) -> Option<&'t str> {
        self.untyped.name
    }

    /// Its leaf. With no lexer, a deletion in the middle of a leaf leaves that in two pieces.
    #[must_use]
    pub fn node(self) -> Option<Node<'t, N>> {
        self.untyped.node.map(Node::new)
    }
}

impl<N> Clone for Token<'_, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<N> Copy for Token<'_, N> {}

impl<N> fmt::Debug for Token<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?} {:?}", self.kind(), self.span(), self.text())
    }
}
