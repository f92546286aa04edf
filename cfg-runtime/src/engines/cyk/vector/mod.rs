//! The inner loops of the chart and of runs, written once and compiled for each vector width.

#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod avx2;
mod search;

pub(super) use search::{Characters, Job, RunSet, Skip};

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
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        let has_avx2 = std::is_x86_feature_detected!("avx2")
            && std::is_x86_feature_detected!("bmi1")
            && std::is_x86_feature_detected!("bmi2");
        let candidates = [
            (Instructions::Baseline, true),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            (Instructions::Avx2, has_avx2),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            (Instructions::Avx512, has_avx2 && std::is_x86_feature_detected!("avx512f")),
        ];
        candidates.into_iter().filter(|&(_, detected)| detected).map(|(it, _)| Self(it))
    }

    /// Runs a job with the widest search for the end of a run.
    #[allow(unsafe_code)]
    pub(super) fn run<J: Job>(self, job: J) -> J::Output {
        match self.0 {
            Instructions::Baseline => job.run::<Run>(),
            // SAFETY: as below. Both variants have AVX2, BMI1 and BMI2. Wider vectors are no faster here.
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
    use alloc::{string::String, vec};

    /// Searches from position 70, with and without an earlier one.
    struct Search<'a>(&'a RunSet, &'a [u8], usize);

    impl Job for Search<'_> {
        type Output = [usize; 2];

        fn run<S: Skip>(self) -> [usize; 2] {
            let Self(set, bytes, earlier) = self;
            [S::of(set).skip(bytes, 70), S::of(set).skip_near(bytes, earlier, 70)]
        }
    }

    #[test]
    fn every_width_stops_at_the_first_byte_outside_a_set() {
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..100 {
            let ranges = [(); 3].map(|()| rng.u8(..0x80)).map(|low| low..=rng.u8(low..));
            let is_member = |byte: u8| ranges.iter().any(|it| it.contains(&byte));
            let set = RunSet::new(is_member).unwrap();
            for byte in 0..=u8::MAX {
                let mut bytes = [(); 70 + 128].map(|()| *ranges[rng.usize(..3)].start());
                (bytes[rng.usize(..70)], bytes[rng.usize(70..70 + 128)]) = (0xFF, byte);
                let len =
                    bytes[70..].iter().take_while(|&&it| it.is_ascii() && is_member(it)).count();
                for width in VectorWidth::available() {
                    assert_eq!(width.run(Search(&set, &bytes, rng.usize(..=70))), [70 + len; 2]);
                }
            }
        }
    }

    struct TextSearch<'a>(Characters, &'a [u8]);

    impl Job for TextSearch<'_> {
        type Output = usize;

        fn run<S: Skip>(self) -> usize {
            S::of(&RunSet::new(|byte| byte == b'a').unwrap()).skip_text(self.0, self.1, 0)
        }
    }

    #[test]
    fn every_width_skips_only_whole_characters_that_are_allowed() {
        const CHARACTERS: [char; 12] = [
            'a',
            '\u{80}',
            '\u{7FF}',
            '\u{1000}',
            '\u{CFFF}',
            '\u{E000}',
            '\u{FFFF}',
            'b',
            '\u{800}',
            '\u{FFF}',
            '\u{D000}',
            '\u{10000}',
        ];
        let mut rng = fastrand::Rng::with_seed(0);
        for bits in (0..4).cycle().take(8000) {
            let allowed = Characters::from_bits(bits);
            let is_allowed = |it: char| match it {
                '\u{80}'..='\u{7FF}' => allowed.of_two,
                '\u{1000}'..='\u{CFFF}' | '\u{E000}'..='\u{FFFF}' => allowed.of_three,
                _ => it == 'a',
            };
            let mut text = String::new();
            while text.len() < 300 {
                let character = CHARACTERS[rng.usize(..CHARACTERS.len())];
                text.extend(Some(character).filter(|&it| is_allowed(it) || rng.usize(..100) == 0));
            }
            let mut bytes = text.into_bytes();
            bytes[rng.usize(..300)] = rng.u8(0x70..);
            let valid = bytes.utf8_chunks().next().unwrap().valid();
            let most = valid.find(|it| !is_allowed(it)).unwrap_or(valid.len());
            // The narrowest stops at ASCII too, and any may stop in the last window.
            let least = valid[..most].find('a').unwrap_or(most);
            for (index, width) in VectorWidth::available().enumerate() {
                let end = width.run(TextSearch(allowed, &bytes));
                let least = if index == 0 { least } else { most }.min(300 - 66);
                assert!(
                    (least..=most).contains(&end) && valid.is_char_boundary(end),
                    "{width:?} {bytes:?}"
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
