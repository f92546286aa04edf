//! Collections of a fixed size. One that overflows spends the budget.

use super::budget::Budget;

pub(super) struct Stack<T, const N: usize> {
    pub items: [T; N],
    pub len: usize,
}

impl<T: Copy, const N: usize> Stack<T, N> {
    /// An empty one.
    pub const fn new(blank: T) -> Self {
        Self { items: [blank; N], len: 0 }
    }

    pub const fn push(&mut self, item: T, budget: &mut Budget) {
        if self.len == N {
            return budget.give_up();
        }
        self.items[self.len] = item;
        self.len += 1;
    }

    pub const fn pop(&mut self) -> Option<T> {
        if self.len == 0 {
            return None;
        }
        self.len -= 1;
        Some(self.items[self.len])
    }
}

impl<const N: usize> Stack<u32, N> {
    pub const fn position(&self, item: u32, budget: &mut Budget) -> Option<usize> {
        budget.spend(2 + self.len);
        let mut at = 0;
        while at < self.len {
            if self.items[at] == item {
                return Some(at);
            }
            at += 1;
        }
        None
    }
}

/// A prime, since the remainder is all the hashing that there is.
const SLOTS: usize = 2039;

#[derive(Clone, Copy)]
struct Slot {
    key: u64,
    value: u32,
    /// The slot is free unless this is the map's.
    age: u32,
}

pub(super) struct Map {
    slots: [Slot; SLOTS],
    age: u32,
    len: usize,
}

impl Map {
    pub const fn new() -> Self {
        Self { slots: [Slot { key: 0, value: 0, age: 0 }; SLOTS], age: 1, len: 0 }
    }

    pub const fn clear(&mut self) {
        self.age += 1;
        self.len = 0;
    }

    /// The value of a key. If it has none, it gets `value`.
    pub const fn get_or_set(&mut self, key: u64, value: u32, budget: &mut Budget) -> Option<u32> {
        let mut at = (key % SLOTS as u64) as usize;
        while self.slots[at].age == self.age {
            if self.slots[at].key == key {
                return Some(self.slots[at].value);
            }
            budget.spend(2);
            at = (at + 1) % SLOTS;
        }
        if self.len == SLOTS / 2 {
            budget.give_up();
        } else {
            self.slots[at] = Slot { key, value, age: self.age };
            self.len += 1;
        }
        None
    }
}
