//! SplitMix64. It is written out so that a seed gives the same sentences with every dependency.

use crate::wide::Wide;

pub(super) struct Random(pub u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.next()) * bound as u128) >> 64) as usize
    }

    /// One of `choices`, by their weights, which add up to `total`.
    pub fn weighted<T>(
        &mut self,
        total: Wide,
        choices: impl Iterator<Item = (T, Wide)>,
    ) -> Option<T> {
        let mut left = (self.next() >> 11) as f64 / (1_u64 << 53) as f64;
        // Rounding may leave a little over, which goes to the last.
        let mut chosen = None;
        for (choice, weight) in choices.filter(|it| !it.1.is_zero()) {
            chosen = Some(choice);
            left -= weight.share_of(total);
            if left < 0.0 {
                break;
            }
        }
        chosen
    }
}
