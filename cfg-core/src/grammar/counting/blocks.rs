//! Counting in binary, so that the rules of a repetition are as many as its bounds have digits.
//!
//! Blocks hold 1, 2, 4, … items, and a number of items is its blocks from the largest down. So each
//! number has one derivation, and a parser can follow it as a counter would, with no choice to make.
//! `X{0,5}` is `U5`, in
//!
//! ```text
//! U5 -> U3 | B4 U1     B4 -> B2 B2
//! U3 -> U1 | B2 U1     B2 -> X X
//! U1 -> ε | X
//! ```

/// Makes the parts of a repetition out of symbols `S`.
pub(crate) struct Blocks<S, F> {
    /// The block of 2ᵏ items is at k.
    blocks: Vec<S>,
    /// Gives the symbol for some right sides. A new one gets a name with the suffix.
    define: F,
}

impl<S: Clone, F: FnMut(String, Vec<Vec<S>>) -> S> Blocks<S, F> {
    pub fn new(item: S, define: F) -> Self {
        Self { blocks: vec![item], define }
    }

    /// A sequence for `min` to `max` items.
    pub fn between(mut self, min: u32, max: u32) -> Vec<S> {
        let mut sequence: Vec<_> = digits(min).rev().map(|digit| self.block(digit)).collect();
        sequence.extend(self.at_most(max - min));
        sequence
    }

    fn block(&mut self, digit: u32) -> S {
        while let Some(half) = self.blocks.last().filter(|_| self.blocks.len() <= digit as usize) {
            let suffix = format!("x{}", 1_u32 << self.blocks.len());
            let block = (self.define)(suffix, vec![vec![half.clone(), half.clone()]]);
            self.blocks.push(block);
        }
        self.blocks[digit as usize].clone()
    }

    /// `None` if `most` is 0.
    fn at_most(&mut self, most: u32) -> Option<S> {
        // For fewer items than the digit at hand stands for, and for the digits of `most` below it.
        let (mut fewer, mut rest) = (None, None);
        let highest = most.checked_ilog2()?;
        for digit in 0..=highest {
            let all_ones = u32::MAX >> (31 - digit);
            let is_set = most >> digit & 1 == 1;
            if is_set {
                rest = Some(self.choice(most & all_ones, &fewer, digit, &rest));
            }
            if most & all_ones == all_ones {
                fewer.clone_from(&rest);
            } else if digit < highest {
                fewer = Some(self.choice(all_ones, &fewer, digit, &fewer));
            }
        }
        rest
    }

    fn choice(&mut self, most: u32, fewer: &Option<S>, digit: u32, rest: &Option<S>) -> S {
        let more = [self.block(digit)].into_iter().chain(rest.clone()).collect();
        (self.define)(format!("max{most}"), vec![fewer.iter().cloned().collect(), more])
    }
}

/// The places of the ones in `number`, lowest first.
fn digits(number: u32) -> impl DoubleEndedIterator<Item = u32> {
    (0..u32::BITS).filter(move |digit| number >> digit & 1 == 1)
}
