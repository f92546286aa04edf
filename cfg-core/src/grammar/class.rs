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

    /// The member, if there is exactly one.
    pub fn only(&self) -> Option<u32> {
        match self.0[..] {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }
}
