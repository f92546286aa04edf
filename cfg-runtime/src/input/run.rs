//! Skipping bytes of one set, sixteen at a time and with no branch on how many there are.

use alloc::vec::Vec;
use core::ops::Range;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use in_words::Ranges;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2::Ranges;

const RANGES: usize = 4;

pub(crate) type Chunk = [u8; 16];

/// A few ranges of ASCII.
#[derive(Clone, Copy)]
pub(crate) struct Run(Ranges);

impl Run {
    /// The widest ranges of the bytes that `is_member`, if there are any.
    pub fn new(is_member: impl Fn(u8) -> bool) -> Option<Self> {
        Some(Self(Ranges::new(widest(is_member)?)))
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.len_in(&[byte; 16]) > 0
    }

    /// How many of the first bytes are members.
    #[inline(always)]
    pub fn len_in(&self, chunk: &Chunk) -> usize {
        self.0.len_in(chunk)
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

fn widest(is_member: impl Fn(u8) -> bool) -> Option<[Range<u8>; RANGES]> {
    let mut ranges: Vec<Range<u8>> = Vec::new();
    for byte in (0..0x80).filter(|&byte| is_member(byte)) {
        match ranges.last_mut() {
            Some(range) if range.end == byte => range.end += 1,
            _ => ranges.push(byte..byte + 1),
        }
    }
    ranges.sort_by_key(|range| range.len());
    (!ranges.is_empty()).then(|| core::array::from_fn(|_| ranges.pop().unwrap_or(0..0)))
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code, reason = "only code that names a target feature may use it without")]
mod sse2 {
    use core::arch::x86_64::*;
    use core::ops::Range;

    use super::{Chunk, RANGES};

    /// For each range, what moves it to the top of the signed bytes, and the byte below it there.
    #[derive(Clone, Copy)]
    pub struct Ranges([[__m128i; 2]; RANGES]);

    impl Ranges {
        pub fn new(ranges: [Range<u8>; RANGES]) -> Self {
            let bytes = ranges.map(|it| [0x80 - it.end, 0x7F_u8.wrapping_sub(it.len() as u8)]);
            // SAFETY: the target has SSE2.
            Self(bytes.map(|pair| pair.map(|byte| unsafe { _mm_set1_epi8(byte as i8) })))
        }

        #[inline(always)]
        pub fn len_in(&self, chunk: &Chunk) -> usize {
            let [a, b, c, d] = &self.0;
            // SAFETY: the target has SSE2, and the load takes a chunk's bytes at any alignment.
            let members = unsafe {
                let bytes = _mm_loadu_si128(chunk.as_ptr().cast());
                let inside = |it: &[__m128i; 2]| _mm_cmpgt_epi8(_mm_add_epi8(bytes, it[0]), it[1]);
                let halves =
                    (_mm_or_si128(inside(a), inside(b)), _mm_or_si128(inside(c), inside(d)));
                _mm_movemask_epi8(_mm_or_si128(halves.0, halves.1))
            };
            (members as u32).trailing_ones() as usize
        }
    }
}

/// A byte is in a range if it is at or past just one of its bounds. Adding
/// `128 - bound` to seven bits sets the eighth just if they are, and does so in every byte of a word.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod in_words {
    use core::ops::Range;

    use super::{Chunk, RANGES};

    const EACH_BYTE: u64 = u64::MAX / 0xFF;
    const HIGH_BITS: u64 = 0x80 * EACH_BYTE;

    #[derive(Clone, Copy)]
    pub struct Ranges([[u64; 2]; RANGES]);

    impl Ranges {
        pub fn new(ranges: [Range<u8>; RANGES]) -> Self {
            Self(
                ranges
                    .map(|it| [it.start, it.end].map(|bound| u64::from(0x80 - bound) * EACH_BYTE)),
            )
        }

        #[inline(always)]
        pub fn len_in(&self, chunk: &Chunk) -> usize {
            let bytes = u128::from_le_bytes(*chunk);
            let (low, high) = (self.others(bytes as u64), self.others((bytes >> 64) as u64));
            (u128::from(low) | u128::from(high) << 64).trailing_zeros() as usize / 8
        }

        /// The high bits of the bytes that are no members.
        #[inline(always)]
        fn others(&self, bytes: u64) -> u64 {
            let inside = |[start, end]: [u64; 2]| {
                ((bytes & !HIGH_BITS) + start) ^ ((bytes & !HIGH_BITS) + end)
            };
            let [a, b, c, d] = self.0;
            (!(inside(a) | inside(b) | inside(c) | inside(d)) | bytes) & HIGH_BITS
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Run, in_words, widest};

    #[test]
    fn each_way_agrees_with_one_byte_at_a_time() {
        let mut rng = fastrand::Rng::with_seed(0);
        for round in 0..500 {
            let mut ranges =
                [(); 4].map(|()| rng.u8(..0x80)).map(|low| low..=rng.u8(low..).min(low + 60));
            ranges[0] = if round == 0 { 0..=0xFF } else { ranges[0].clone() };
            let is_member = |byte: u8| byte < 0x80 && ranges.iter().any(|it| it.contains(&byte));
            let (run, words) =
                (Run::new(is_member).unwrap(), in_words::Ranges::new(widest(is_member).unwrap()));
            for byte in 0..=u8::MAX {
                let mut chunk = [(); 16].map(|()| *ranges[rng.usize(..4)].start());
                chunk[rng.usize(..16)] = byte;
                let expected = chunk.iter().take_while(|&&it| is_member(it)).count();
                assert_eq!([run.len_in(&chunk), words.len_in(&chunk)], [expected; 2]);
            }
        }
    }
}
