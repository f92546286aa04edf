//! The search for the end of a run, by look-ups of half bytes.
#![allow(unsafe_code, reason = "only code that names a target feature may use it without")]

use core::arch::x86_64::*;

use super::search::{Characters, Job, RunSet, Skip};
use crate::text::is_continuation;

/// Tests give a bit for each of these bytes.
type Window = [u8; 64];

/// Only [`run`] names it, so its methods run only where there is AVX2.
#[derive(Clone, Copy)]
struct Nibbles(__m256i);

#[target_feature(enable = "avx2,bmi1,bmi2")]
pub(super) fn run<J: Job>(job: J) -> J::Output {
    job.run::<Nibbles>()
}

impl Skip for Nibbles {
    #[inline(always)]
    fn of(set: &RunSet) -> Self {
        // SAFETY: there is AVX2, and the load takes 16 bytes at any alignment.
        Self(unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(set.nibbles.as_ptr().cast())) })
    }

    #[inline(always)]
    fn skip(self, bytes: &[u8], mut position: usize) -> usize {
        while let Some(window) = bytes[position..].first_chunk() {
            let others = self.others(window);
            if others != 0 {
                return position + others.trailing_zeros() as usize;
            }
            position += window.len();
        }
        let Some(last) = bytes.last_chunk() else { return position };
        let left = (bytes.len() - position) as u32;
        position
            + self.others(last).unbounded_shr(u64::BITS - left).trailing_zeros().min(left) as usize
    }

    #[inline(always)]
    fn skip_near(self, bytes: &[u8], earlier: usize, position: usize) -> usize {
        if earlier < bytes.len().saturating_sub(size_of::<Window>())
            && let Some(window) = bytes[earlier..].first_chunk()
            && position - earlier < window.len()
            && let others @ 1.. = self.others(window) >> (position - earlier)
        {
            return position + others.trailing_zeros() as usize;
        }
        self.skip(bytes, position)
    }

    #[inline(always)]
    fn skip_text(self, characters: Characters, bytes: &[u8], mut position: usize) -> usize {
        let all_if = |is_allowed| if is_allowed { u64::MAX } else { 0 };
        // The bytes that must go on with a character, counted from `position`.
        let mut awaited = 0_u128;
        while let Some(window) = bytes[position..].first_chunk() {
            let later = self.below(window, 0xC0);
            let twos = self.between(window, 0xC2, 0xE0) & all_if(characters.of_two);
            let threes = self.between(window, 0xE1, 0xF0)
                & !self.between(window, 0xED, 0xEE)
                & all_if(characters.of_three);
            awaited |= u128::from(twos | threes) << 1 | u128::from(threes) << 2;
            let faults =
                (self.others(window) & !(twos | threes | later)) | (later ^ awaited as u64);
            if faults != 0 {
                let len = faults.trailing_zeros();
                (position, awaited) = (position + len as usize, awaited >> len);
                break;
            }
            (position, awaited) = (position + window.len(), awaited >> window.len());
        }
        if awaited & 1 != 0 {
            // Back to the first byte of the character that is not whole.
            position -= 1 + usize::from(is_continuation(bytes[position - 1]));
        }
        position
    }
}

impl Nibbles {
    /// The bytes that are no members.
    #[inline(always)]
    fn others(self, window: &Window) -> u64 {
        const BITS: i64 = i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]);
        self.in_halves(
            window,
            // SAFETY: there is AVX2.
            #[inline(always)]
            |half| unsafe {
                let high = _mm256_and_si256(_mm256_srli_epi16::<4>(half), _mm256_set1_epi8(7));
                let bit = _mm256_shuffle_epi8(_mm256_set1_epi64x(BITS), high);
                // A shuffle gives 0 for a byte that is not ASCII.
                let members = _mm256_and_si256(_mm256_shuffle_epi8(self.0, half), bit);
                _mm256_cmpeq_epi8(members, _mm256_setzero_si256())
            },
        )
    }

    /// The bytes from 0x80 on that are below `end`.
    #[inline(always)]
    fn below(self, window: &Window, end: u8) -> u64 {
        self.in_halves(
            window,
            // SAFETY: there is AVX2.
            #[inline(always)]
            |half| unsafe { _mm256_cmpgt_epi8(_mm256_set1_epi8(end as i8), half) },
        )
    }

    #[inline(always)]
    fn between(self, window: &Window, start: u8, end: u8) -> u64 {
        self.below(window, end) & !self.below(window, start)
    }

    #[inline(always)]
    fn in_halves(self, window: &Window, test: impl Fn(__m256i) -> __m256i) -> u64 {
        let halves = window.as_ptr().cast::<__m256i>();
        // SAFETY: there is AVX2, and each load takes half of a window at any alignment.
        let (low, high) = unsafe {
            let (low, high) = (_mm256_loadu_si256(halves), _mm256_loadu_si256(halves.add(1)));
            (_mm256_movemask_epi8(test(low)), _mm256_movemask_epi8(test(high)))
        };
        u64::from(low as u32) | u64::from(high as u32) << 32
    }
}
