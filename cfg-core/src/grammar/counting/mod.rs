//! Repetition with large bounds.

mod blocks;
mod shortcuts;

pub(crate) use blocks::Blocks;
pub(crate) use shortcuts::{Shortcut, merged, respell, shortcuts, without_empty_items};

use super::Symbol;

/// An item, some number of times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repetition {
    /// What is repeated.
    pub item: Symbol,
    /// The fewest times.
    pub min: u32,
    /// The most, if there is a bound.
    pub max: Option<u32>,
    /// Whether it prefers to stop, which matters only in a token.
    pub is_lazy: bool,
}

impl Repetition {
    /// The greatest count that is spelled out item by item.
    pub(crate) const NARROW: u32 = 64;

    /// Whether its rules count in [`Blocks`].
    pub(crate) fn is_wide(&self) -> bool {
        self.max.unwrap_or(self.min) > Self::NARROW
    }
}
