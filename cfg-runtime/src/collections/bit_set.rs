use alloc::{boxed::Box, vec};

/// A set of the numbers below a fixed bound.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct BitSet(Box<[u64]>);

impl BitSet {
    pub fn new(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)].into())
    }

    pub fn contains(&self, number: u32) -> bool {
        self.0[number as usize / 64] >> (number % 64) & 1 != 0
    }

    /// Returns whether the number is new.
    pub fn insert(&mut self, number: u32) -> bool {
        let is_new = !self.contains(number);
        self.0[number as usize / 64] |= 1 << (number % 64);
        is_new
    }

    /// Adds the members of a set with the same bound. Returns whether any is new.
    pub fn absorb(&mut self, other: &Self) -> bool {
        let mut fresh = 0;
        for (word, other) in self.0.iter_mut().zip(&other.0) {
            fresh |= other & !*word;
            *word |= other;
        }
        fresh != 0
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.0)
    }
}

/// The places of a word's set bits, lowest first.
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = u32> {
    core::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(place)
    })
}
