//! A node of any kind.

use alloc::vec::Drain;
use core::marker::PhantomData;
use core::ops::Range;

use super::forward::forward;
use super::{NOT_TEXT, Symbols, Token, View};
use crate::tables::Role;
use crate::tree::{self, Visit};

/// Any node of a [`Tree`](super::Tree). `N` is the grammar's `Nonterminal` enum.
///
/// Every view in a generated `ast` dereferences to its node. Nothing here recurses, so a tree may
/// be as deep as memory allows.
///
/// It displays as `(Sum Number:"1" "+" [Number:"2"])`, where square brackets hold a group, an option
/// or a list. `{:#}` indents, and `{:?}` adds the numbers of alternatives and the spans.
///
/// ```
/// kasami::cfg! { grammar path { Path -> Name ++ "/"; Name -> ['a'..='z']+; } }
///
/// let tree = path::parse("usr/bin").unwrap();
/// let names = tree.node().descendants().filter(|it| it.nonterminal() == Some(path::Nonterminal::Name));
/// assert_eq!(names.map(|it| it.span()).collect::<Vec<_>>(), [0..3, 4..7]);
/// ```
pub struct Node<'t, N> {
    pub(super) untyped: tree::Node<'t>,
    symbols: PhantomData<fn() -> N>,
}

impl<'t, N> Node<'t, N> {
    pub(super) fn new(untyped: tree::Node<'t>) -> Self {
        Self { untyped, symbols: PhantomData }
    }

    /// The text that it derives. It is empty in a tree of tokens that have no spans.
    ///
    /// If it is not UTF-8, which only a grammar with raw bytes allows, this is U+FFFD alone. Use
    /// [`bytes`](Self::bytes) there.
    #[must_use]
    pub fn text(self) -> &'t str {
        self.untyped.text().unwrap_or(NOT_TEXT)
    }

    /// The bytes that it derives.
    #[must_use]
    pub fn bytes(self) -> &'t [u8] {
        self.untyped.bytes()
    }

    /// Its byte offsets, without what is skipped around it. In a tree of tokens that have no
    /// spans, their indices.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        self.untyped.span()
    }

    /// What the grammar calls its nonterminal or terminal. A `regex!` has no name.
    #[must_use]
    pub fn name(self) -> Option<&'t str> {
        self.untyped.name()
    }

    /// Whether it is a literal, a class, a token, a `regex!` or a difference.
    #[must_use]
    pub fn is_leaf(self) -> bool {
        self.untyped.is_leaf()
    }

    /// Whether it is a leaf that `recover` put in. Its text and its span are then empty.
    #[must_use]
    pub fn is_missing(self) -> bool {
        self.untyped.is_missing()
    }

    /// Whether an edit of `recover` lies within it. All lie within the root.
    #[must_use]
    pub fn has_error(self) -> bool {
        self.untyped.has_error()
    }

    /// The nonterminal directly above it. It is found from the root, so use
    /// [`ancestors`](Self::ancestors) to go further up.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        self.ancestors().next()
    }

    /// Its parent, that one's, and so on to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        self.untyped.ancestors().into_iter().rev().map(Self::new)
    }

    /// What is skipped or deleted before it, but for what [trails](Self::trailing) the token before.
    pub fn leading(self) -> impl Iterator<Item = Token<'t, N>> + Clone {
        self.untyped.leading().map(Token::new)
    }

    /// What is skipped or deleted after it on its line or, after the last token, all that is left.
    /// So each such piece leads or trails exactly one leaf.
    pub fn trailing(self) -> impl Iterator<Item = Token<'t, N>> + Clone {
        self.untyped.trailing().map(Token::new)
    }

    /// Which of the written alternatives it takes, from 0.
    #[must_use]
    pub fn alternative(self) -> usize {
        self.untyped.alternative()
    }

    /// The nonterminals and leaves directly below it. Groups and repetitions are flattened.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        self.untyped.children().map(Self::new)
    }

    /// It and all the nodes below it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        self.walk().filter_map(|visit| match visit {
            Visit::Enter(node) => Some(node),
            Visit::Leave(_) => None,
        })
    }

    /// Enters and leaves it and all the nodes below it, in the order of the input.
    ///
    /// ```
    /// kasami::cfg! { grammar brackets { S -> ("(" S ")")*; } }
    /// use kasami::tree::Visit;
    ///
    /// let tree = brackets::parse("()()").unwrap();
    /// let steps = tree.node().walk().filter_map(|visit| match visit {
    ///     Visit::Enter(node) => (!node.is_leaf()).then_some('<'),
    ///     Visit::Leave(node) => (!node.is_leaf()).then_some('>'),
    /// });
    /// assert_eq!(steps.collect::<String>(), "<<><>>");
    /// ```
    pub fn walk(self) -> impl Iterator<Item = Visit<Self>> + Clone {
        self.untyped.walk().map(|visit| visit.map(Self::new))
    }

    /// Works out a value from the bottom up. `combine` gets each node, with the values of its
    /// [`children`](Self::children) in order.
    pub fn fold<T>(self, mut combine: impl FnMut(Self, Drain<'_, T>) -> T) -> T {
        self.untyped.fold(|node, values| combine(Self::new(node), values))
    }

    /// The view `V`, if that is the type of its nonterminal or token.
    #[must_use]
    pub fn cast<V: View<'t, N>>(self) -> Option<V> {
        (self.untyped.role() == V::ROLE).then(|| V::wrap(self))
    }
}

impl<N: Symbols> Node<'_, N> {
    /// Its nonterminal, if it is one.
    pub fn nonterminal(self) -> Option<N> {
        match self.untyped.role() {
            Role::Nonterminal(number) => Some(N::NONTERMINALS[number as usize]),
            _ => None,
        }
    }

    /// Its terminal, if it is a literal, a class or a token.
    pub fn terminal(self) -> Option<N::Terminal> {
        match self.untyped.role() {
            Role::Terminal(number) => Some(N::TERMINALS[number as usize]),
            _ => None,
        }
    }
}

impl<N> Clone for Node<'_, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<N> Copy for Node<'_, N> {}

forward!(impl<N> Display, Debug, Serialize for Node<'_, N>);
