//! Which symbols are awaited and predicted at which positions.

use alloc::{vec, vec::Vec};

use crate::collections::{BitSet, Interner, ones};
use crate::corners;
use crate::rules::Rules;

#[derive(Clone)]
pub(super) struct Prediction {
    pub awaited: BitSet,
    pub predicted: BitSet,
}

/// Predictions by content. Most inputs need few, and they serve later parses too.
#[derive(Clone, Default)]
pub(super) struct Predictions {
    numbers: Interner<u32>,
    all: Vec<Prediction>,
    bytes: usize,
}

impl Predictions {
    /// Numbers the prediction of a position where the sorted symbols `awaited` are awaited.
    pub fn number(&mut self, rules: &Rules, awaited: &[u32], work: &mut u64) -> u32 {
        let number = self.numbers.intern(awaited);
        if number as usize == self.all.len() {
            let mut prediction = Prediction {
                awaited: BitSet::new(rules.symbol_count),
                predicted: corners::predicted(rules, awaited, work),
            };
            for &symbol in awaited {
                prediction.awaited.insert(symbol);
            }
            self.bytes += size_of::<Prediction>() + 2 * prediction.awaited.bytes();
            self.all.push(prediction);
        }
        number
    }

    pub fn get(&self, number: u32) -> &Prediction {
        &self.all[number as usize]
    }

    pub fn bytes(&self) -> usize {
        self.bytes + self.numbers.bytes()
    }
}

/// For each symbol, the positions where something holds of it, as words of bits.
///
/// A full table would take a bit for every symbol and position. So a position is looked at only
/// when asked about, and remembered only for symbols that are asked about several at once.
pub(super) struct PositionMasks {
    rows: Vec<Vec<Mask>>,
    words: usize,
}

#[derive(Clone, Copy, Default)]
struct Mask {
    known: u64,
    holds: u64,
}

impl PositionMasks {
    pub fn new(symbol_count: usize) -> Self {
        Self { rows: vec![Vec::new(); symbol_count], words: 0 }
    }

    /// Those of the positions `bits`, in the word with index `word`, where `holds` is true.
    #[inline]
    pub fn filter(
        &mut self,
        symbol: u32,
        word: u32,
        bits: u64,
        holds: impl Fn(usize) -> bool,
    ) -> u64 {
        let holds = |bit: u32| holds((word * 64 + bit) as usize);
        if bits.is_power_of_two() {
            return if holds(bits.trailing_zeros()) { bits } else { 0 };
        }
        let row = &mut self.rows[symbol as usize];
        if row.len() <= word as usize {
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
