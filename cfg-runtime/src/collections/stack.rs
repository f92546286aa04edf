use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

/// A stack with filled slots above its top, which a hot loop can write to as a plain slice.
#[derive(Clone, Default)]
pub(crate) struct Stack<T> {
    pub slots: Vec<T>,
    pub len: usize,
}

impl<T: Copy + Default> Stack<T> {
    pub fn room(&self) -> usize {
        self.slots.len() - self.len
    }

    pub fn make_room(&mut self, room: usize) {
        if self.room() < room {
            self.slots.resize(self.len + room, T::default());
        }
    }

    #[inline]
    pub fn push(&mut self, value: T) {
        match self.slots.get_mut(self.len) {
            Some(slot) => *slot = value,
            None => self.slots.push(value),
        }
        self.len += 1;
    }

    #[inline]
    pub fn extend(&mut self, values: &[T]) {
        match self.slots.get_mut(self.len..self.len + values.len()) {
            Some(slots) => slots.copy_from_slice(values),
            None => {
                self.slots.truncate(self.len);
                self.slots.extend_from_slice(values);
            }
        }
        self.len += values.len();
    }

    pub fn into_vec(mut self) -> Vec<T> {
        self.slots.truncate(self.len);
        self.slots
    }
}

impl<T> Deref for Stack<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.slots[..self.len]
    }
}

impl<T> DerefMut for Stack<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.slots[..self.len]
    }
}
