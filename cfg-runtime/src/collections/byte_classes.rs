use super::ones;

/// A set of classes, in an alphabet that has no more of them than there are bytes.
#[derive(Clone, Copy, Default)]
pub(crate) struct ByteClasses([u64; 4]);

impl ByteClasses {
    pub const BOUND: usize = 256;

    pub fn below(bound: usize) -> Self {
        let word = |index: usize| u64::MAX.unbounded_shl(bound.saturating_sub(64 * index) as u32);
        Self(core::array::from_fn(|index| !word(index)))
    }

    pub fn insert(&mut self, class: u32) {
        self.0[class as usize / 64] |= 1 << (class % 64);
    }

    pub fn contains(&self, class: u32) -> bool {
        self.0[class as usize / 64] >> (class % 64) & 1 != 0
    }

    /// The members that are in `other` if `class` is, and else those that are not.
    pub fn on_the_side_of(self, class: u32, other: Self) -> Self {
        let flip = u64::from(other.contains(class)).wrapping_sub(1);
        Self(core::array::from_fn(|index| self.0[index] & (other.0[index] ^ flip)))
    }

    pub fn members(self) -> impl Iterator<Item = u32> {
        (0..4).flat_map(move |word| ones(self.0[word]).map(move |bit| 64 * word as u32 + bit))
    }
}
