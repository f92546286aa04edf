//! The textbook's transformations. Each keeps the language of every entry.

mod binarize;
mod chomsky;
mod empty_rules;
mod start;
mod terminals;
mod unit_rules;
mod useless;

pub use binarize::binarize;
pub use chomsky::{Cnf, chomsky};
pub use empty_rules::remove_empty_rules;
pub use start::isolate_entries;
pub use terminals::isolate_terminals;
pub use unit_rules::remove_unit_rules;
pub use useless::{clean, reduce};
