//! How much work may go into the cache before a parse starts over on the chart.
//!
//! Each letter earns about the time that the chart would take to read it. The account lasts from
//! one parse to the next, so a cache that never fills costs a constant factor, however short the
//! inputs are.

/// What a new parser starts with, and the most that one parse leaves to the next.
const RESERVE: u64 = 100_000;
const PER_LETTER: u64 = 16;

#[derive(Clone)]
pub(super) struct Patience {
    steps: u64,
}

impl Patience {
    pub fn new() -> Self {
        Self { steps: RESERVE }
    }

    /// Charges what the last parse `spent`, and returns the steps for a parse of `len` letters.
    pub fn renew(&mut self, spent: u64, len: usize) -> u64 {
        self.steps = self.steps.saturating_sub(spent).min(RESERVE) + PER_LETTER * len as u64;
        self.steps
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_reserve_is_spent_only_once() {
        let mut patience = Patience::new();
        let first = patience.renew(0, 10);
        assert_eq!(first, RESERVE + 10 * PER_LETTER);
        assert_eq!(patience.renew(first + 5, 10), 10 * PER_LETTER);
    }

    #[test]
    fn cached_parses_refill_the_reserve_and_no_more() {
        let mut patience = Patience::new();
        patience.renew(RESERVE, 1_000_000);
        assert_eq!(patience.renew(0, 0), RESERVE);
    }
}
