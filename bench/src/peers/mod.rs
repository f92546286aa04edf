//! Other parsers, each with the best grammar that we could write for it.

pub mod pest;
pub mod programs;
