//! Flat containers indexed by small numbers.

mod bit_set;
mod byte_set;
mod interner;
mod lists;
mod ragged;
mod stack;

pub use bit_set::BitSet;
pub(crate) use bit_set::ones;
pub use byte_set::ByteSet;
pub use interner::Interner;
pub use lists::Lists;
pub(crate) use ragged::Ragged;
pub(crate) use stack::Stack;
