//! Automata for rules. The lexer and differences are made of them.
//!
//! ```text
//! rules ─▶ Outline ─▶ Nfa ─▶ Dfa        regular rules
//!             └─────▶ nested            those that recurse in their middle
//! ```

mod byte_classes;
mod characters;
mod dfa;
mod difference;
mod lazy;
mod nested;
mod nfa;
mod outline;
mod regular;
mod spelling;

pub(crate) use byte_classes::ByteSets;
pub(crate) use characters::CharacterClasses;
pub use dfa::Dfa;
pub(crate) use difference::{Automaton, Obstacle};
pub(crate) use nested::{left_recursion, nested_table};
pub(crate) use regular::Recursion;
pub(crate) use spelling::{Spelling, Step};
