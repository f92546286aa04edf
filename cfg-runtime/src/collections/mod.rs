//! Flat containers indexed by small numbers.

mod bit_set;
mod interner;
mod lists;

pub(crate) use bit_set::{BitSet, ones};
pub(crate) use interner::Interner;
pub use lists::Lists;
