//! What a run may have, and the search for its end on any processor.

use crate::input::Run;
use crate::text::is_continuation;

/// The bytes of ASCII that a run may have.
#[derive(Clone, Copy)]
pub(crate) struct RunSet {
    ranges: Run,
    /// For each low half of a byte, a bit for each high half that it is a member with.
    #[cfg_attr(not(all(feature = "std", target_arch = "x86_64")), expect(dead_code))]
    pub(super) nibbles: [u8; 16],
}

impl RunSet {
    pub fn new(is_member: impl Fn(u8) -> bool) -> Option<Self> {
        let highs = |low: usize| {
            (0..8).fold(0, |all, high| all | u8::from(is_member(high << 4 | low as u8)) << high)
        };
        Some(Self { nibbles: core::array::from_fn(highs), ranges: Run::new(is_member)? })
    }
}

/// Which characters beyond ASCII a run may have: all of two bytes, and all of three whose first byte
/// allows any second.
#[derive(Clone, Copy)]
pub(crate) struct Characters {
    pub(super) of_two: bool,
    pub(super) of_three: bool,
}

impl Characters {
    /// Those for which each `step` is known, and the last leads back to `state`.
    pub fn leading_back(state: u32, step: impl Fn(u32, u8) -> Option<u32>) -> Self {
        let common = |state, is_wanted: fn(u8) -> bool| {
            let mut all = (0x80..=0xFF).filter(|&it| is_wanted(it)).map(|byte| step(state, byte));
            all.next()?.filter(|&first| all.all(|it| it == Some(first)))
        };
        let go_on = |state| common(state, is_continuation);
        Self {
            of_two: common(state, begins_two).and_then(go_on) == Some(state),
            of_three: common(state, begins_three).and_then(go_on).and_then(go_on) == Some(state),
        }
    }

    pub fn bits(self) -> u32 {
        u32::from(self.of_two) | u32::from(self.of_three) << 1
    }

    #[inline(always)]
    pub fn from_bits(bits: u32) -> Self {
        Self { of_two: bits & 1 != 0, of_three: bits & 2 != 0 }
    }

    #[inline(always)]
    pub fn begin_with(self, byte: u8) -> bool {
        self.of_two && begins_two(byte) || self.of_three && begins_three(byte)
    }
}

#[inline]
fn begins_two(byte: u8) -> bool {
    matches!(byte, 0xC2..=0xDF)
}

#[inline]
fn begins_three(byte: u8) -> bool {
    matches!(byte, 0xE1..=0xEC | 0xEE | 0xEF)
}

/// A search for the first byte outside a [`RunSet`].
pub(crate) trait Skip: Copy {
    fn of(set: &RunSet) -> Self;

    /// Moves past members, but may stop short.
    fn skip(self, bytes: &[u8], position: usize) -> usize;

    /// The same, given an `earlier` position. What is looked up there need not wait for the latest search.
    #[inline(always)]
    fn skip_near(self, bytes: &[u8], _earlier: usize, position: usize) -> usize {
        self.skip(bytes, position)
    }

    /// Moves past members and whole `characters`, but may stop short.
    fn skip_text(self, characters: Characters, bytes: &[u8], position: usize) -> usize;
}

/// Work that is compiled for each kind of [`Skip`].
pub(crate) trait Job {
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

    #[inline(always)]
    fn skip_text(self, characters: Characters, bytes: &[u8], mut position: usize) -> usize {
        while let Some(&[first, second, third]) = bytes[position..].first_chunk() {
            if !characters.begin_with(first) || !is_continuation(second) {
                break;
            } else if begins_two(first) {
                position += 2;
            } else if is_continuation(third) {
                position += 3;
            } else {
                break;
            }
        }
        position
    }
}
