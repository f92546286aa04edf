//! Finite automata for regular rules. The lexer and differences are made of them.
//!
//! ```text
//! rules ─▶ Outline ─▶ Nfa ─▶ Dfa
//! ```

mod byte_classes;
mod characters;
mod dfa;
mod difference;
mod lazy;
mod nfa;
mod outline;
mod regular;
mod spelling;

pub(crate) use byte_classes::ByteSets;
pub(crate) use characters::CharacterClasses;
pub use dfa::Dfa;
pub(crate) use difference::{Automaton, Obstacle};
pub(crate) use regular::Recursion;
pub(crate) use spelling::{Spelling, Step};
