//! Which symbols are awaited and predicted at which positions.

use alloc::vec::Vec;

use crate::collections::{BitSet, Interner};
use crate::tables::indexed::{Rules, corners};

const WIDENED: usize = 128;

/// Where the bits of a prediction begin.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Prediction(u32);

/// Bits for 64 symbols.
#[derive(Clone, Copy)]
struct Bits {
    awaited: u64,
    predicted: u64,
}

/// Predictions by content. Most inputs need few, and they serve later parses too.
#[derive(Clone, Default)]
pub(super) struct Predictions {
    numbers: Interner<u32>,
    bits: Vec<Bits>,
    awaited: Vec<u32>,
    /// A prediction that was lately widened by one symbol, at a place that depends on the two.
    widened: Vec<((Prediction, u32), Prediction)>,
}

impl Predictions {
    /// The prediction of a position where these symbols are awaited.
    pub fn of(
        &mut self,
        rules: &Rules,
        awaited: impl IntoIterator<Item = u32>,
        work: &mut u64,
    ) -> Prediction {
        self.awaited.clear();
        self.awaited.extend(awaited);
        self.intern(rules, None, work)
    }

    /// The prediction of a position where these symbols are awaited too.
    #[inline]
    pub fn with(
        &mut self,
        rules: &Rules,
        base: Prediction,
        mut awaited: impl Iterator<Item = u32>,
        work: &mut u64,
    ) -> Prediction {
        let Some(first) = awaited.find(|&symbol| !self.awaits(base, symbol)) else { return base };
        self.awaited.clear();
        self.awaited.extend(awaited.filter(|&symbol| symbol != first));
        let (key, place) = ((base, first), (base.0 as usize * 31 + first as usize) % WIDENED);
        if let Some(&(known, wider)) = self.widened.get(place)
            && known == key
            && self.awaited.iter().all(|&symbol| self.awaits(wider, symbol))
        {
            return wider;
        }
        let is_one_more = self.awaited.iter().all(|&symbol| self.awaits(base, symbol));
        self.awaited.push(first);
        self.awaited.extend(&self.numbers[base.0 / rules.symbol_count.div_ceil(64) as u32]);
        let wider = self.intern(rules, Some(base), work);
        if is_one_more {
            self.widened.resize(WIDENED, (key, wider));
            self.widened[place] = (key, wider);
        }
        wider
    }

    /// `base` awaits only some of the symbols.
    fn intern(&mut self, rules: &Rules, base: Option<Prediction>, work: &mut u64) -> Prediction {
        self.awaited.sort_unstable();
        self.awaited.dedup();
        *work += 4 + self.awaited.len() as u64;
        let words = rules.symbol_count.div_ceil(64);
        let first = self.numbers.intern(&self.awaited) as usize * words;
        if first == self.bits.len() {
            let known = base.map_or_else(
                || BitSet::new(rules.symbol_count),
                |base| {
                    BitSet::from_words(
                        self.bits[base.0 as usize..][..words].iter().map(|it| it.predicted),
                    )
                },
            );
            let predicted = corners::widen(known, &rules.firsts, self.awaited.clone(), work);
            self.bits
                .extend(predicted.words().iter().map(|&it| Bits { awaited: 0, predicted: it }));
            for &symbol in &self.awaited {
                self.bits[first + symbol as usize / 64].awaited |= 1 << (symbol % 64);
            }
        }
        Prediction(first as u32)
    }

    #[inline]
    pub fn awaits(&self, prediction: Prediction, symbol: u32) -> bool {
        self.bits[prediction.0 as usize + symbol as usize / 64].awaited >> (symbol % 64) & 1 != 0
    }

    #[inline]
    pub fn predicts(&self, prediction: Prediction, symbol: u32) -> bool {
        self.bits[prediction.0 as usize + symbol as usize / 64].predicted >> (symbol % 64) & 1 != 0
    }

    pub fn bytes(&self) -> usize {
        // Past what a `Prediction` can number, no limit is enough.
        if self.bits.len() > u32::MAX as usize / 2 {
            return usize::MAX / 2;
        }
        size_of_val(&*self.bits) + self.numbers.bytes()
    }
}
