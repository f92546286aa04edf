use core::hash::{BuildHasher, Hash};
use core::ops::Index;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::Lists;

/// Numbers slices by content, in order of first appearance.
#[derive(Clone)]
pub struct Interner<T> {
    slices: Lists<T>,
    /// Each with half of its hash, so that growing need not look at the slices.
    numbers: HashTable<(u32, u32)>,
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
        let half = hasher.hash_one(slice) as u32;
        let is_same = |it: &(u32, u32)| it.1 == half && slices[it.0].iter().eq(slice);
        if let Some(&(number, _)) = numbers.find(spread(&(0, half)), is_same) {
            return number;
        }
        let entry = (slices.push(slice), half);
        numbers.insert_unique(spread(&entry), entry, spread);
        entry.0
    }

    /// How many slices there are.
    pub fn count(&self) -> usize {
        self.slices.count()
    }

    /// Keeps the first `count` slices.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.slices.truncate(count);
        self.slices.shrink_to_fit();
        self.numbers.retain(|it| (it.0 as usize) < count);
        self.numbers.shrink_to_fit(spread);
    }

    /// About how much it holds.
    pub fn bytes(&self) -> usize {
        self.slices.bytes() + 2 * size_of::<(u32, u32)>() * self.numbers.len()
    }
}

/// The table takes bits from both ends of a hash.
#[inline]
fn spread(&(_, half): &(u32, u32)) -> u64 {
    u64::from(half) << 32 | u64::from(half)
}

impl<T> Index<u32> for Interner<T> {
    type Output = [T];

    fn index(&self, number: u32) -> &[T] {
        &self.slices[number]
    }
}
