//! The properties of nonterminals. Each analysis is linear in the grammar.

mod bottom_up;
mod components;
mod reachable;
mod self_derivation;

pub use bottom_up::{BottomUp, generating, nullable};
pub use components::components;
pub use reachable::{TopDown, reachable, useful};
pub use self_derivation::steps_that_read_nothing;
