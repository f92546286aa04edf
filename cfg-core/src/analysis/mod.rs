//! The properties of nonterminals. Each analysis is linear in the grammar, and gives a flag for
//! each nonterminal.

mod bottom_up;
mod components;
mod reachable;

pub use bottom_up::{BottomUp, generating, nullable};
pub use components::components;
pub use reachable::{TopDown, reachable, useful};
