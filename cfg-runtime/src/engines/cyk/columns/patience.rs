//! How much work may go into the cache before a parse starts over on the chart.
//!
//! A letter that has been read earns about the time that the chart would have taken for it. A
//! letter yet to be read earns a little of that, and a new parser has a reserve. A parse
//! that ends on the chart earns a share of what that took, so a parser in steady use fills its cache. The account lasts
//! from one parse to the next, so a cache that never fills costs a constant factor, however short
//! the inputs are.

use crate::tables::indexed::Rules;

/// A column joins the situations of several contexts, so a larger grammar has far more to learn.
const RESERVE_PER_SQUARE: u64 = 100;
const MAX_RESERVE: u64 = 2_000_000;
/// To this comes twice the root of the number of rules, as the chart is slower by a larger grammar.
const PER_LETTER_READ: u64 = 12;
const PER_LETTER_AHEAD: u64 = 1;
const CHART_SHARE: u64 = 8;
/// The steps of the chart over which its speed is taken.
const ROUND: u64 = 1 << 23;

#[derive(Clone)]
pub(crate) struct Patience {
    /// What a new parser starts with, and the most that one parse leaves to the next.
    reserve: u64,
    per_letter_read: u64,
    steps: u64,
}

impl Patience {
    pub fn new(rules: &Rules) -> Self {
        let count = rules.pair_count() as u64;
        let reserve = MAX_RESERVE.min(count.pow(2).saturating_mul(RESERVE_PER_SQUARE));
        Self { per_letter_read: PER_LETTER_READ + 2 * count.isqrt(), ..Self::with_reserve(reserve) }
    }

    fn with_reserve(reserve: u64) -> Self {
        Self { reserve, per_letter_read: PER_LETTER_READ, steps: reserve }
    }

    /// The steps for a parse that has `read` some of its `len` letters.
    pub fn allows(&self, read: usize, len: usize) -> u64 {
        self.steps + self.per_letter_read * read as u64 + PER_LETTER_AHEAD * (len - read) as u64
    }

    pub fn learn_from_chart(&mut self, spent: u64) {
        self.steps = self.steps.saturating_add(spent / CHART_SHARE).min(self.reserve);
    }

    /// Charges what a parse has `spent`.
    pub fn settle(&mut self, read: usize, len: usize, spent: u64) {
        self.steps = self.allows(read, len).saturating_sub(spent).min(self.reserve);
    }
}

/// Where the chart's work grows faster than the input, columns may still close into a few. So they
/// get a share of that work, to go on with from where they were left.
pub(crate) struct SecondChance {
    /// The chart's position and steps after the first round, and after the latest.
    first: Option<(usize, u64)>,
    latest: (usize, u64),
    /// One step of the columns can cost several shares, so these add up.
    allowed: u64,
}

impl SecondChance {
    /// The columns have `spent` so many steps.
    pub fn after(spent: u64) -> Self {
        Self { first: None, latest: (0, 0), allowed: spent }
    }

    /// The steps that columns may have taken in all, if that grows now that the chart has come so far.
    pub fn earned(&mut self, position: usize, work: u64) -> Option<u64> {
        let (letters, steps) = (position - self.latest.0, work - self.latest.1);
        (steps >= ROUND).then_some(())?;
        self.latest = (position, work);
        let (first_letters, first_steps) = *self.first.get_or_insert((letters, steps));
        let has_slowed = u128::from(steps) * first_letters as u128
            > 2 * u128::from(first_steps) * letters as u128;
        has_slowed.then_some(())?;
        self.allowed += steps / CHART_SHARE;
        Some(self.allowed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_reserve_is_spent_only_once() {
        let mut patience = Patience::with_reserve(1000);
        let first = patience.allows(0, 10);
        assert_eq!(first, 1000 + 10 * PER_LETTER_AHEAD);
        patience.settle(0, 10, first + 5);
        assert_eq!(patience.allows(0, 10), 10 * PER_LETTER_AHEAD);
    }

    #[test]
    fn cached_parses_refill_the_reserve_and_no_more() {
        let mut patience = Patience::with_reserve(1000);
        patience.settle(0, 0, 1000);
        patience.settle(1_000_000, 1_000_000, 0);
        assert_eq!(patience.allows(0, 0), 1000);
    }
}
