use super::ones;

/// A set of bytes, or of the classes of an alphabet that has no more of them than there are bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet(pub(crate) [u64; 4]);

impl ByteSet {
    pub(crate) const BOUND: usize = 256;

    pub(crate) fn below(bound: usize) -> Self {
        let word = |index: usize| u64::MAX.unbounded_shl(bound.saturating_sub(64 * index) as u32);
        Self(core::array::from_fn(|index| !word(index)))
    }

    /// The bytes from `low` to `high`, both included.
    pub fn range(low: u8, high: u8) -> Self {
        let mut set = Self::default();
        (low..=high).for_each(|byte| set.insert(byte.into()));
        set
    }

    /// The members of either set.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self(core::array::from_fn(|index| self.0[index] | other.0[index]))
    }

    pub(crate) fn insert(&mut self, class: u32) {
        self.0[class as usize / 64] |= 1 << (class % 64);
    }

    /// Whether a number below 256 is a member.
    pub fn contains(&self, class: u32) -> bool {
        self.0[class as usize / 64] >> (class % 64) & 1 != 0
    }

    /// The members that are in `other` if `class` is, and else those that are not.
    pub(crate) fn on_the_side_of(self, class: u32, other: Self) -> Self {
        let flip = u64::from(other.contains(class)).wrapping_sub(1);
        Self(core::array::from_fn(|index| self.0[index] & (other.0[index] ^ flip)))
    }

    /// Whether it has most of ASCII, as the inside of a string or of a comment does.
    pub(crate) fn is_wide(self) -> bool {
        self.0[0].count_ones() + self.0[1].count_ones() >= 80
    }

    pub(crate) fn members(self) -> impl Iterator<Item = u32> {
        (0..4).flat_map(move |word| ones(self.0[word]).map(move |bit| 64 * word as u32 + bit))
    }
}
