//! Thin typed fronts for generated modules. They hold no engine code, so that little is compiled
//! for each grammar.

mod list;
mod node;
mod parser;
mod sentences;
mod stream;
mod tree;

use core::marker::PhantomData;

pub use list::List;
pub use node::Node;
pub use parser::{Parser, calls};
pub use sentences::{Sampler, Sentence, Sentences};
pub use stream::Stream;
pub use tree::{Forest, Tree};

use crate::Embedded;
use crate::tables::Role;

/// A generated `Nonterminal` enum, which also stands for its whole grammar.
pub trait Symbols: Copy + 'static {
    /// The generated `Terminal` enum.
    type Terminal: Copy + 'static;
    /// The tables.
    const GRAMMAR: &'static Embedded;
    /// The encoded tables for sentences. Only a program that generates some links them.
    const SENTENCES: &'static [u8];
    /// Whether it is lexed or takes tokens.
    const HAS_TOKENS: bool;
    /// The nonterminals, by number.
    const NONTERMINALS: &'static [Self];
    /// The terminals, by number.
    const TERMINALS: &'static [Self::Terminal];
}

/// The [`Symbols`] of a grammar with `extern` tokens.
pub trait TakesTokens: Symbols {
    /// The number of a terminal.
    fn number(terminal: Self::Terminal) -> u32;
}

/// The generated type of an entry point.
pub trait Entry {
    /// Its grammar.
    type Symbols: Symbols;
    /// Its place among the grammar's entry points.
    const INDEX: usize;
}

/// An [`Entry`] of a grammar that has trees.
pub trait Root: Entry {
    /// This type, for any lifetime.
    type View<'t>: View<'t, Self::Symbols>;
}

/// The generated type of a nonterminal or a token.
pub trait View<'t, N> {
    /// The role of its nodes.
    const ROLE: Role;

    /// Takes a node with that role.
    fn wrap(node: Node<'t, N>) -> Self;
}

/// Stands for the start symbol of a grammar that has none, and so does not compile.
pub struct NoStart<N>(PhantomData<N>);

impl<N: Symbols> Entry for NoStart<N> {
    type Symbols = N;
    const INDEX: usize = 0;
}

impl<N: Symbols> Root for NoStart<N> {
    type View<'t> = Node<'t, N>;
}

impl<'t, N> View<'t, N> for Node<'t, N> {
    const ROLE: Role = Role::Prefix;

    fn wrap(node: Self) -> Self {
        node
    }
}

/// What generated accessors call.
pub mod parts {
    use super::{List, Node};

    /// Any node, as one of the grammar `N`.
    pub fn node<N>(untyped: crate::tree::Node<'_>) -> Node<'_, N> {
        Node::new(untyped)
    }

    /// The node of the item at this place in the alternative.
    pub fn part<N>(node: Node<'_, N>, index: usize) -> Node<'_, N> {
        Node::new(node.untyped.part(index))
    }

    /// What an option holds.
    pub fn option<N>(node: Node<'_, N>) -> Option<Node<'_, N>> {
        (node.untyped.part_count() > 0).then(|| part(node, 0))
    }

    /// The items of a list, and what makes views of its items and separators.
    pub fn list<'t, N, T, S>(
        node: Node<'t, N>,
        item: fn(Node<'t, N>) -> T,
        separator: Option<fn(Node<'t, N>) -> S>,
    ) -> List<'t, N, T, S> {
        List::new(node, item, separator)
    }
}
