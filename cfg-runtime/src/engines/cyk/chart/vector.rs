//! The chart's inner loop, written once and compiled for each vector width.

/// The vector instructions that the chart uses. Only those that the processor has can be named.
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
