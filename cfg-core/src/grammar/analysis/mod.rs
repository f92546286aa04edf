//! The properties of nonterminals. Each analysis but FIRST and FOLLOW is linear in the grammar.

mod bottom_up;
mod components;
mod left_recursion;
#[cfg(feature = "tools")]
mod lookahead;
mod reachable;
mod rounds;
mod self_derivation;

pub use bottom_up::{BottomUp, generating, nullable};
pub(crate) use components::cycles;
pub use components::{components, recursive_groups};
#[cfg(feature = "tools")]
pub(crate) use left_recursion::left_recursive_places;
pub(crate) use left_recursion::{first_terminals, left_recursive_groups};
#[cfg(feature = "tools")]
pub use lookahead::TerminalSets;
pub use reachable::{TopDown, reachable, useful, users};
pub(crate) use rounds::Closures;
pub use rounds::Rounds;
pub use self_derivation::steps_that_read_nothing;
