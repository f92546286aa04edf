//! The inner loops of the chart and of runs, written once and compiled for each vector width.

use crate::input::Run;

/// The vector instructions that the recognizer uses. Only those that the processor has can be named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VectorWidth(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    /// What the target always has, such as SSE2 or NEON.
    Baseline,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx2,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx512,
}

impl VectorWidth {
    /// The widths that this processor has, narrowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let candidates = [
            (Instructions::Baseline, true),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            (Instructions::Avx2, std::is_x86_feature_detected!("avx2")),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            (Instructions::Avx512, std::is_x86_feature_detected!("avx512f")),
        ];
        candidates.into_iter().filter(|&(_, detected)| detected).map(|(it, _)| Self(it))
    }

    /// Runs a job with the widest search for the end of a run.
    #[allow(unsafe_code)]
    pub(super) fn run<J: Job>(self, job: J) -> J::Output {
        match self.0 {
            Instructions::Baseline => job.run::<Run>(),
            // SAFETY: as below. Whatever has AVX-512F has AVX2.
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            Instructions::Avx2 | Instructions::Avx512 => unsafe { avx2::run(job) },
        }
    }

    /// How many leading words of `incoming` have no bit that `known` lacks.
    // A crate that wraps these two calls would add over six seconds to every user's clean build.
    #[allow(unsafe_code)]
    pub(super) fn covered_words(self, known: &[u64], incoming: &[u64]) -> usize {
        match self.0 {
            Instructions::Baseline => covered_words(known, incoming),
            // SAFETY: the field is private, and only `available` sets it to this variant, after
            // detecting AVX2. The function has no other precondition.
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            Instructions::Avx2 => unsafe { covered_words_avx2(known, incoming) },
            // SAFETY: likewise, after detecting AVX-512F.
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            Instructions::Avx512 => unsafe { covered_words_avx512(known, incoming) },
        }
    }
}

/// The widest available.
impl Default for VectorWidth {
    fn default() -> Self {
        Self::available().last().unwrap_or(Self(Instructions::Baseline))
    }
}

/// Bytes that a run may have. Only those of ASCII are skipped many at a time.
#[derive(Clone, Copy)]
pub(super) struct RunSet {
    ranges: Run,
    /// For each low half of a byte, a bit for each high half that it is a member with.
    #[cfg_attr(not(all(feature = "std", target_arch = "x86_64")), expect(dead_code))]
    nibbles: [u8; 16],
}

impl RunSet {
    pub fn new(is_member: impl Fn(u8) -> bool) -> Option<Self> {
        let highs = |low: usize| {
            (0..8).fold(0, |all, high| all | u8::from(is_member(high << 4 | low as u8)) << high)
        };
        Some(Self { nibbles: core::array::from_fn(highs), ranges: Run::new(is_member)? })
    }
}

/// A search for the first byte outside a [`RunSet`].
pub(super) trait Skip: Copy {
    fn of(set: &RunSet) -> Self;

    /// Moves past members, but may stop short.
    fn skip(self, bytes: &[u8], position: usize) -> usize;
}

/// Work that is compiled for each kind of [`Skip`].
pub(super) trait Job {
    type Output;

    fn run<S: Skip>(self) -> Self::Output;
}

impl Skip for Run {
    #[inline(always)]
    fn of(set: &RunSet) -> Self {
        set.ranges
    }

    #[inline(always)]
    fn skip(self, bytes: &[u8], position: usize) -> usize {
        Run::skip(&self, bytes, position)
    }
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[allow(unsafe_code, reason = "only code that names a target feature may use it without")]
mod avx2 {
    use core::arch::x86_64::*;

    use super::{Job, RunSet, Skip};

    /// Only [`run`] names it, so its methods run only where there is AVX2.
    #[derive(Clone, Copy)]
    struct Nibbles(__m256i);

    #[target_feature(enable = "avx2")]
    pub fn run<J: Job>(job: J) -> J::Output {
        job.run::<Nibbles>()
    }

    impl Skip for Nibbles {
        #[inline(always)]
        fn of(set: &RunSet) -> Self {
            // SAFETY: there is AVX2, and the load takes 16 bytes at any alignment.
            Self(unsafe {
                _mm256_broadcastsi128_si256(_mm_loadu_si128(set.nibbles.as_ptr().cast()))
            })
        }

        #[inline(always)]
        fn skip(self, bytes: &[u8], mut position: usize) -> usize {
            while let Some(chunk) = bytes[position..].first_chunk::<32>() {
                // SAFETY: there is AVX2, and the load takes a chunk's bytes at any alignment.
                let others = unsafe {
                    let chunk = _mm256_loadu_si256(chunk.as_ptr().cast());
                    let high = _mm256_and_si256(_mm256_srli_epi16::<4>(chunk), _mm256_set1_epi8(7));
                    let bit = _mm256_shuffle_epi8(
                        _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128])),
                        high,
                    );
                    // A shuffle gives 0 for a byte that is not ASCII.
                    let members = _mm256_and_si256(_mm256_shuffle_epi8(self.0, chunk), bit);
                    _mm256_movemask_epi8(_mm256_cmpeq_epi8(members, _mm256_setzero_si256()))
                };
                if others != 0 {
                    return position + others.trailing_zeros() as usize;
                }
                position += chunk.len();
            }
            position
        }
    }
}

#[inline(always)]
fn covered_words(known: &[u64], incoming: &[u64]) -> usize {
    const LANES: usize = 8;
    // A chunk is tested without a branch, which lets the compiler use one or a few vectors for it.
    let is_covered = |(known, incoming): &(&[u64; LANES], &[u64; LANES])| {
        (0..LANES).fold(0, |fresh, lane| fresh | incoming[lane] & !known[lane]) == 0
    };
    let chunks = known.as_chunks().0.iter().zip(incoming.as_chunks().0);
    let covered = LANES * chunks.take_while(is_covered).count();
    let rest = known[covered..].iter().zip(&incoming[covered..]);
    covered + rest.take_while(|&(known, incoming)| incoming & !known == 0).count()
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[target_feature(enable = "avx2")]
fn covered_words_avx2(known: &[u64], incoming: &[u64]) -> usize {
    covered_words(known, incoming)
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[target_feature(enable = "avx512f")]
fn covered_words_avx512(known: &[u64], incoming: &[u64]) -> usize {
    covered_words(known, incoming)
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec;

    struct Search<'a>(&'a RunSet, &'a [u8]);

    impl Job for Search<'_> {
        type Output = usize;

        fn run<S: Skip>(self) -> usize {
            S::of(self.0).skip(self.1, 0)
        }
    }

    #[test]
    fn every_width_stops_at_the_first_byte_outside_a_set() {
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..200 {
            let ranges = [(); 3].map(|()| rng.u8(..0x80)).map(|low| low..=rng.u8(low..));
            let is_member = |byte: u8| ranges.iter().any(|it| it.contains(&byte));
            let set = RunSet::new(is_member).unwrap();
            for byte in 0..=u8::MAX {
                let mut bytes = [(); 96].map(|()| *ranges[rng.usize(..3)].start());
                bytes[rng.usize(..96)] = byte;
                let expected =
                    bytes.iter().take_while(|&&it| it.is_ascii() && is_member(it)).count();
                assert!(
                    VectorWidth::available().all(|it| it.run(Search(&set, &bytes)) == expected)
                );
            }
        }
    }

    #[test]
    fn every_width_stops_at_the_first_fresh_word() {
        for width in VectorWidth::available() {
            for len in 0..40 {
                let known = vec![0b0110; len + 3];
                assert_eq!(width.covered_words(&known, &vec![0b0100; len]), len);
                for fresh in 0..len {
                    let mut incoming = vec![0b0010; len];
                    incoming[fresh] |= 1 << 63;
                    incoming[len - 1] |= 1;
                    assert_eq!(width.covered_words(&known, &incoming), fresh, "{width:?}");
                }
            }
        }
    }
}
