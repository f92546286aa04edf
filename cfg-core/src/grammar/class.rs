//! Sets of characters or bytes.

const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// A set of Unicode scalar values or of bytes, as sorted ranges that do not touch.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class(Vec<(u32, u32)>);

impl Class {
    /// The greatest scalar value.
    pub const MAX_CHAR: u32 = char::MAX as u32;
    /// The greatest byte.
    pub const MAX_BYTE: u32 = u8::MAX as u32;

    /// The scalar values in any of the inclusive `ranges`.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut pieces = Vec::new();
        for (low, high) in ranges {
            pieces.push((low, high.min(SURROGATES.0 - 1)));
            pieces.push((low.max(SURROGATES.1 + 1), high.min(Self::MAX_CHAR)));
        }
        pieces.retain(|(low, high)| low <= high);
        pieces.sort_unstable();
        pieces.dedup_by(|next, merged| {
            let touches = next.0 <= merged.1 + 1;
            if touches {
                merged.1 = merged.1.max(next.1);
            }
            touches
        });
        Self(pieces)
    }

    /// The inclusive ranges.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// The values up to `max` that are not in the set.
    #[must_use]
    pub fn complement(&self, max: u32) -> Self {
        let mut gaps = Vec::new();
        let mut next = 0;
        for &(low, high) in &self.0 {
            if low > next {
                gaps.push((next, low - 1));
            }
            next = high + 1;
        }
        gaps.push((next, max));
        Self::new(gaps)
    }

    /// Whether it is shorter as a complement, and the ranges to list.
    pub(crate) fn shortest_form(&self, max: u32) -> (bool, Vec<(u32, u32)>) {
        let complement = self.complement(max);
        let is_negated = complement.ranges().len() < self.ranges().len();
        let mut ranges = if is_negated { &complement } else { self }.ranges().to_vec();
        // A range may be written across the surrogates.
        ranges.dedup_by(|next, merged| {
            let is_split = (merged.1, next.0) == (0xD7FF, 0xE000);
            if is_split {
                merged.1 = next.1;
            }
            is_split
        });
        (is_negated, ranges)
    }

    /// How many members it has.
    pub(crate) fn len(&self) -> u32 {
        self.0.iter().map(|(low, high)| high - low + 1).sum()
    }

    /// The member, if there is exactly one.
    pub fn only(&self) -> Option<u32> {
        match self.0[..] {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }
}
