use alloc::{vec, vec::Vec};
use core::ops::Index;

/// Numbered lists, stored end to end.
#[derive(Clone, Debug)]
pub struct Lists<T> {
    bounds: Vec<u32>,
    values: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { bounds: vec![0], values: Vec::new() }
    }
}

impl<T: Copy> Lists<T> {
    pub(crate) fn with_capacity(lists: usize, values: usize) -> Self {
        let mut bounds = Vec::with_capacity(lists + 1);
        bounds.push(0);
        Self { bounds, values: Vec::with_capacity(values) }
    }

    /// Deals `(list, value)` pairs into `count` lists, keeping their order.
    pub fn group(count: usize, pairs: impl IntoIterator<Item = (u32, T)>) -> Self {
        let pairs: Vec<_> = pairs.into_iter().collect();
        let mut bounds = vec![0; count + 1];
        for &(list, _) in &pairs {
            bounds[list as usize] += 1;
        }
        for list in 0..count {
            bounds[list + 1] += bounds[list];
        }
        let mut values: Vec<T> = pairs.iter().map(|pair| pair.1).collect();
        for &(list, value) in pairs.iter().rev() {
            bounds[list as usize] -= 1;
            values[bounds[list as usize] as usize] = value;
        }
        Self { bounds, values }
    }

    /// Adds a list and returns its number.
    pub fn push(&mut self, list: &[T]) -> u32 {
        self.values.extend_from_slice(list);
        self.close();
        self.count() as u32 - 1
    }

    /// Adds a value to the list that [`close`](Self::close) will add.
    pub(crate) fn push_value(&mut self, value: T) {
        self.values.push(value);
    }

    pub(crate) fn close(&mut self) {
        self.bounds.push(self.values.len() as u32);
    }

    /// Keeps the first `count` lists.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.bounds.truncate(count + 1);
        self.values.truncate(self.bounds[count] as usize);
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.values.shrink_to_fit();
    }

    /// The same lists, with only the values that `keep` takes.
    pub(crate) fn filtered(&self, keep: impl Fn(&T) -> bool) -> Self {
        let mut values = self.values.clone();
        // How many are kept before each place. Counting without a branch is several times faster.
        let mut kept_before = vec![0; values.len() + 1];
        let mut kept = 0;
        for (value, count) in self.values.iter().zip(&mut kept_before[1..]) {
            values[kept] = *value;
            kept += usize::from(keep(value));
            *count = kept as u32;
        }
        values.truncate(kept);
        values.shrink_to_fit();
        Self {
            bounds: self.bounds.iter().map(|&bound| kept_before[bound as usize]).collect(),
            values,
        }
    }

    /// How many lists there are.
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// How many values there are in all.
    pub fn value_count(&self) -> usize {
        self.values.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&*self.bounds) + size_of_val(&*self.values)
    }
}

impl<T> Index<u32> for Lists<T> {
    type Output = [T];

    fn index(&self, list: u32) -> &[T] {
        let list = list as usize;
        &self.values[self.bounds[list] as usize..self.bounds[list + 1] as usize]
    }
}
