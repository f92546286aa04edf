//! The one LR construction: [`Items`] with their FIRST sets, and the LALR(1) [`Automaton`] of them.
//! It decides nothing. Parsers and analyses read their actions and conflicts from it.
//!
//! A terminal here is a set of letters, and sets may overlap. The end of the input is a letter too.

mod automaton;
mod flow;
mod items;

pub use automaton::{Automaton, Label, State};
pub(crate) use flow::Flow;
pub use flow::Letters;
pub use items::{Item, Items, Symbol};
