//! Parsing by a grammar that is known only at run time.

use std::fmt;
use std::prelude::rust_2024::*;

use cfg_core::questions::derivation;
use cfg_runtime::forest::{self, Count};
use cfg_runtime::typed::parts;
use cfg_runtime::{Input, tree};

use super::Derivation;
use crate::{Error, Limits};

const START: usize = 0;

/// Stands for the `Nonterminal` enum that a run-time grammar does not have.
#[derive(Debug)]
pub enum Named {}

/// Any node of a [`Tree`]. Tell nodes apart by [`name`](crate::tree::Node::name).
pub type Node<'t> = crate::tree::Node<'t, Named>;

/// A piece of a [`Tree`]'s input.
pub type Token<'t> = crate::tree::Token<'t, Named>;

/// A parser with its own cache. Its calls work as those of a generated [`Parser`](crate::Parser) do.
///
/// For a grammar that takes tokens, input is their names with white space between them.
///
/// ```
/// let mut parser = kasami::dynamic::Grammar::read("E -> E + E | n").unwrap().parser().unwrap();
/// assert_eq!(parser.forest("n+n+n").unwrap().count(), 2);
/// assert_eq!(parser.parse("n").unwrap().node().name(), Some("E"));
/// ```
#[derive(Clone, Debug)]
pub struct Parser(pub(super) cfg_runtime::Parser);

impl Parser {
    /// Replaces the limits.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.0.set_limits(limits);
        self
    }

    /// Checks that `input` is a sentence.
    pub fn recognize(&mut self, input: impl AsRef<[u8]>) -> Result<(), Error> {
        self.0.recognize(START, Input::Text(input.as_ref()))
    }

    /// One tree.
    pub fn parse<'i>(&mut self, input: &'i str) -> Result<Tree<'i>, Error> {
        self.0.parse(START, Input::Str(input)).map(Tree)
    }

    /// One tree, of input that need not be UTF-8.
    pub fn parse_bytes<'i>(&mut self, input: &'i [u8]) -> Result<Tree<'i>, Error> {
        self.0.parse(START, Input::Text(input)).map(Tree)
    }

    /// A tree of any input, and every error with its repair.
    pub fn recover<'i>(&mut self, input: &'i str) -> Result<Recovered<'i>, Error> {
        let cfg_runtime::Recovered { tree, errors } = self.0.recover(START, Input::Str(input))?;
        Ok(Recovered { tree: Tree(tree), errors })
    }

    /// All the trees.
    pub fn forest<'i>(&mut self, input: &'i str) -> Result<Forest<'i>, Error> {
        self.0.forest(START, Input::Str(input)).map(Forest)
    }
}

/// One derivation of the input that it borrows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tree<'i>(tree::Tree<'i>);

impl<'i> Tree<'i> {
    /// The root.
    #[must_use]
    pub fn node(&self) -> Node<'_> {
        parts::node(self.0.root())
    }

    /// Every piece of the input in order: leaves, what is skipped, and what a repair deleted.
    pub fn tokens(&self) -> impl Iterator<Item = Token<'_>> + Clone {
        self.0.tokens().map(parts::token)
    }

    /// The innermost node whose span has `offset` in it.
    #[must_use]
    pub fn node_at(&self, offset: usize) -> Option<Node<'_>> {
        self.0.node_at(offset).map(parts::node)
    }

    /// The text of one of its nodes, borrowed from the input and not from the tree.
    #[must_use]
    pub fn text_of(&self, node: &Node<'_>) -> &'i str {
        parts::text_of(&self.0, node)
    }

    /// The same tree with a copy of the input.
    #[must_use]
    pub fn into_owned(self) -> OwnedTree {
        OwnedTree(Tree(self.0.into_owned()))
    }

    /// The sentential forms, from the root alone to the leaves. A step replaces the first node that
    /// is no [leaf](crate::tree::Node::is_leaf), or the last, by its children.
    pub fn derivation(&self, order: Derivation) -> impl Iterator<Item = Vec<Node<'_>>> + Clone {
        let forms = derivation::forms(self.0.root(), order.inner());
        forms.map(|form| form.symbols.into_iter().map(parts::node).collect())
    }

    /// The product of the weights of its alternatives.
    #[must_use]
    pub fn weight(&self) -> f64 {
        self.0.weight()
    }

    /// The natural logarithm of [`weight`](Self::weight). It stays right for a long sentence, whose
    /// weight is too small for an `f64`.
    #[must_use]
    pub fn log_weight(&self) -> f64 {
        self.0.log_weight()
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Tree<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

/// A [`Tree`] that holds its text. It is `'static`, `Send` and `Sync`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OwnedTree(Tree<'static>);

impl OwnedTree {
    /// See [`Tree::node`].
    #[must_use]
    pub fn node(&self) -> Node<'_> {
        self.0.node()
    }

    /// See [`Tree::tokens`].
    pub fn tokens(&self) -> impl Iterator<Item = Token<'_>> + Clone {
        self.0.tokens()
    }

    /// See [`Tree::node_at`].
    #[must_use]
    pub fn node_at(&self, offset: usize) -> Option<Node<'_>> {
        self.0.node_at(offset)
    }
}

impl fmt::Display for OwnedTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for OwnedTree {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

/// A tree of any input, and the errors that were repaired to get it.
#[derive(Clone, Debug)]
pub struct Recovered<'i> {
    tree: Tree<'i>,
    errors: Vec<Error>,
}

impl<'i> Recovered<'i> {
    /// A derivation of the repaired input.
    #[must_use]
    pub fn tree(&self) -> &Tree<'i> {
        &self.tree
    }

    /// In the order of the input. There is none for a sentence.
    #[must_use]
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// Both, to keep.
    #[must_use]
    pub fn into_parts(self) -> (Tree<'i>, Vec<Error>) {
        (self.tree, self.errors)
    }
}

/// All the derivations of the input that it borrows.
#[derive(Clone, Debug)]
pub struct Forest<'i>(forest::Forest<'i>);

impl<'i> Forest<'i> {
    /// How many trees there are.
    #[must_use]
    pub fn count(&self) -> Count {
        self.0.count()
    }

    /// Each tree once, the best first.
    pub fn trees(&self) -> impl Iterator<Item = Tree<'i>> + Clone {
        self.0.trees().map(Tree)
    }

    /// A tree of the greatest weight.
    #[must_use]
    pub fn best(&self) -> Tree<'i> {
        Tree(self.0.best())
    }
}
