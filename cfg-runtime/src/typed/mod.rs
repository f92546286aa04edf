//! Thin typed fronts for generated modules. They hold no engine code, so that little is compiled
//! for each grammar.

pub mod calls;
mod checked;
mod forward;
mod list;
mod literals;
mod names;
mod node;
mod parser;
pub mod parts;
mod results;
mod sentences;
mod stream;
mod tokens;

pub use checked::Checked;
pub use list::List;
pub use literals::{Decoded, Literals};
pub use names::{UnknownSymbol, look_up};
pub use node::Node;
pub use parser::Parser;
pub use results::{Forest, OwnedTree, Recovered, Tree};
pub use sentences::{Sampler, Sentence, Sentences};
pub use stream::Stream;
pub use tokens::Token;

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
    /// The encoded table for literals. Only a program that checks one at run time links it.
    const LITERALS: &'static [u8];
    /// A [`Decoded`] of this type.
    type Literals: Literals;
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

type Terminal<E> = <<E as Entry>::Symbols as Symbols>::Terminal;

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

/// The text of what is not UTF-8.
const NOT_TEXT: &str = "\u{FFFD}";
