use alloc::{boxed::Box, vec};

/// A set of the numbers below a fixed bound.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitSet(Box<[u64]>);

impl BitSet {
    /// An empty set.
    pub fn new(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)].into())
    }

    pub(crate) fn from_words(words: impl IntoIterator<Item = u64>) -> Self {
        Self(words.into_iter().collect())
    }

    /// Whether a number is a member.
    pub fn contains(&self, number: u32) -> bool {
        self.0.get(number as usize / 64).is_some_and(|it| it >> (number % 64) & 1 != 0)
    }

    /// Returns whether the number is new.
    pub fn insert(&mut self, number: u32) -> bool {
        let (word, bit) = (&mut self.0[number as usize / 64], 1 << (number % 64));
        core::mem::replace(word, *word | bit) & bit == 0
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.0
    }

    pub(crate) fn clear(&mut self) {
        self.0.fill(0);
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

    /// Adds each sum of a member of `first` and one of `second` that fits. Returns whether any is
    /// new, and the steps it took.
    pub(crate) fn absorb_sums(&mut self, first: &Self, second: &Self) -> (bool, u64) {
        let (mut fresh, mut steps) = (0, 0);
        for shift in first.members() {
            let mut carry = 0;
            for (word, &bits) in self.0[shift as usize / 64..].iter_mut().zip(&second.0) {
                let shifted = u128::from(bits) << (shift % 64);
                let bits = shifted as u64 | carry;
                carry = (shifted >> 64) as u64;
                fresh |= bits & !*word;
                *word |= bits;
                steps += 1;
            }
        }
        (fresh != 0, steps)
    }

    /// The members that a set with the same bound has too.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect())
    }

    /// An empty set with the same bound.
    #[must_use]
    pub fn emptied(&self) -> Self {
        Self::new(64 * self.0.len())
    }

    /// The members, in order.
    pub fn members(&self) -> impl Iterator<Item = u32> {
        self.0.iter().zip(0..).flat_map(|(&bits, word)| ones(bits).map(move |bit| 64 * word + bit))
    }

    /// How much it holds.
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
