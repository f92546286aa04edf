//! Asking one thing of many positions at once.

use alloc::{vec, vec::Vec};

use crate::collections::ones;

/// For each symbol, the positions where something holds of it, as words of bits.
///
/// A full table would take a bit for every symbol and position. So a position is looked at only
/// when asked about, and remembered only for symbols that are asked about several at once.
pub(super) struct PositionMasks {
    rows: Vec<Vec<Mask>>,
    words: usize,
    most_words: usize,
}

#[derive(Clone, Copy, Default)]
struct Mask {
    known: u64,
    holds: u64,
}

impl PositionMasks {
    pub fn new(symbol_count: usize, most_bytes: usize) -> Self {
        Self {
            rows: vec![Vec::new(); symbol_count],
            words: 0,
            most_words: most_bytes / size_of::<Mask>(),
        }
    }

    /// Those of the positions `bits`, in the word with index `word`, where `holds` is true. There
    /// must be some.
    #[inline]
    pub fn filter(
        &mut self,
        symbol: u32,
        word: u32,
        bits: u64,
        holds: impl Fn(usize) -> bool,
    ) -> u64 {
        let holds = |bit: u32| holds((word * 64 + bit) as usize);
        if bits & (bits - 1) == 0 {
            return if holds(bits.trailing_zeros()) { bits } else { 0 };
        }
        let row = &mut self.rows[symbol as usize];
        if row.len() <= word as usize {
            // The limit on memory is passed, but is checked only after this position.
            if self.words > self.most_words {
                return ones(bits).fold(0, |all, bit| all | u64::from(holds(bit)) << bit);
            }
            self.words += word as usize + 1 - row.len();
            row.resize(word as usize + 1, Mask::default());
        }
        let mask = &mut row[word as usize];
        for bit in ones(bits & !mask.known) {
            mask.holds |= u64::from(holds(bit)) << bit;
        }
        mask.known |= bits;
        bits & mask.holds
    }

    pub fn bytes(&self) -> usize {
        self.words * size_of::<Mask>()
    }
}
