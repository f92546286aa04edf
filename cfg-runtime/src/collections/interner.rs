use core::hash::{BuildHasher, Hash};
use core::ops::Index;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::Lists;

/// Numbers slices by content, in order of first appearance.
#[derive(Clone)]
pub struct Interner<T> {
    slices: Lists<T>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self {
            slices: Lists::default(),
            numbers: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
        }
    }
}

impl<T: Copy + Eq + Hash> Interner<T> {
    /// The number of a slice. A new one gets the next.
    pub fn intern(&mut self, slice: &[T]) -> u32 {
        let Self { slices, numbers, hasher } = self;
        let hash = hasher.hash_one(slice);
        if let Some(&number) = numbers.find(hash, |&known| slices[known].iter().eq(slice)) {
            return number;
        }
        let number = slices.push(slice);
        numbers.insert_unique(hash, number, |&known| hasher.hash_one(&slices[known]));
        number
    }

    /// How many slices there are.
    pub fn count(&self) -> usize {
        self.slices.count()
    }

    /// Keeps the first `count` slices.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.slices.truncate(count);
        self.slices.shrink_to_fit();
        self.numbers.retain(|it| (*it as usize) < count);
        self.numbers.shrink_to_fit(|&known| self.hasher.hash_one(&self.slices[known]));
    }

    /// About how much it holds.
    pub fn bytes(&self) -> usize {
        self.slices.bytes() + 2 * size_of::<u32>() * self.numbers.len()
    }
}

impl<T> Index<u32> for Interner<T> {
    type Output = [T];

    fn index(&self, number: u32) -> &[T] {
        &self.slices[number]
    }
}
