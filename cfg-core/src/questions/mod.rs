//! Questions about a grammar's language, which only a grammar with no error can answer.

pub mod ambiguity;
mod compare;

pub use compare::{CompareError, Difference, compare};
