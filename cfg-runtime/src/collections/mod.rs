//! Flat containers indexed by small numbers.

mod bit_set;
mod byte_classes;
mod interner;
mod lists;

pub use bit_set::BitSet;
pub(crate) use bit_set::ones;
pub(crate) use byte_classes::ByteClasses;
pub use interner::Interner;
pub use lists::Lists;
