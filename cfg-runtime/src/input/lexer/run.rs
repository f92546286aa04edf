//! Skipping bytes of one set, sixteen at a time and with no branch on how many there are.
//!
//! A byte is in a union of ranges if it is at or past an odd number of their bounds. Adding
//! `128 - bound` to seven bits sets the eighth just if they are, and does so in every byte of a word.

use alloc::vec::Vec;
use core::ops::Range;

const EACH_BYTE: u64 = u64::MAX / 0xFF;
const HIGH_BITS: u64 = 0x80 * EACH_BYTE;
const RANGES: usize = 4;

pub(super) type Chunk = [u8; 16];

/// A few ranges of ASCII.
#[derive(Clone, Copy)]
pub(super) struct Run([u64; 2 * RANGES]);

impl Run {
    /// The widest ranges of the bytes that `is_member`, if there are any.
    pub fn new(is_member: impl Fn(u8) -> bool) -> Option<Self> {
        let mut ranges: Vec<Range<u8>> = Vec::new();
        for byte in (0..0x80).filter(|&byte| is_member(byte)) {
            match ranges.last_mut() {
                Some(range) if range.end == byte => range.end += 1,
                _ => ranges.push(byte..byte + 1),
            }
        }
        ranges.sort_by_key(|range| range.len());
        let bounds = ranges.iter().rev().flat_map(|range| [range.start, range.end]);
        let mut addends = [0; 2 * RANGES];
        addends
            .iter_mut()
            .zip(bounds)
            .for_each(|(it, bound)| *it = u64::from(0x80 - bound) * EACH_BYTE);
        (!ranges.is_empty()).then_some(Self(addends))
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.len_in(&[byte; 16]) > 0
    }

    /// How many of the first bytes are members.
    #[inline(always)]
    pub fn len_in(&self, chunk: &Chunk) -> usize {
        let bytes = u128::from_le_bytes(*chunk);
        let (low, high) = (self.others(bytes as u64), self.others((bytes >> 64) as u64));
        (u128::from(low) | u128::from(high) << 64).trailing_zeros() as usize / 8
    }

    /// The high bits of the bytes that are no members.
    #[inline(always)]
    fn others(&self, bytes: u64) -> u64 {
        let (x, [a, b, c, d, e, f, g, h]) = (bytes & !HIGH_BITS, self.0);
        let is_member =
            (x + a) ^ (x + b) ^ (x + c) ^ (x + d) ^ (x + e) ^ (x + f) ^ (x + g) ^ (x + h);
        (!is_member | bytes) & HIGH_BITS
    }

    /// Moves past members, but may stop short in the last bytes.
    #[inline(always)]
    pub fn skip(&self, text: &[u8], mut position: usize) -> usize {
        while let Some(chunk) = text[position..].first_chunk() {
            let len = self.len_in(chunk);
            if len < size_of::<Chunk>() {
                return position + len;
            }
            position += size_of::<Chunk>();
        }
        position
    }
}

#[cfg(test)]
mod tests {
    use super::Run;

    #[test]
    fn it_agrees_with_one_byte_at_a_time() {
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..500 {
            let ranges =
                [(); 4].map(|()| rng.u8(..0x80)).map(|low| low..=rng.u8(low..).min(low + 60));
            let is_member = |byte: u8| byte < 0x80 && ranges.iter().any(|it| it.contains(&byte));
            let run = Run::new(is_member).unwrap();
            assert!((0..=u8::MAX).all(|byte| run.contains(byte) == is_member(byte)));
            let mut chunk = [(); 16].map(|()| *ranges[rng.usize(..4)].start());
            chunk[rng.usize(..16)] = rng.u8(..);
            assert_eq!(run.len_in(&chunk), chunk.iter().take_while(|&&it| is_member(it)).count());
        }
    }
}
