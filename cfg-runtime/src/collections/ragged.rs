use alloc::{vec, vec::Vec};

/// A table that is mostly empty. A line is only as long as its last entry needs.
#[derive(Clone)]
pub(crate) struct Ragged<T> {
    lines: Vec<Vec<T>>,
    len: usize,
}

impl<T: Copy + Default> Ragged<T> {
    pub fn new(line_count: usize) -> Self {
        Self { lines: vec![Vec::new(); line_count], len: 0 }
    }

    #[inline(always)]
    pub fn line(&self, line: u32) -> &[T] {
        &self.lines[line as usize]
    }

    #[inline(always)]
    pub fn get(&self, line: u32, place: u32) -> T {
        self.line(line).get(place as usize).copied().unwrap_or_default()
    }

    pub fn set(&mut self, line: u32, place: u32, value: T) {
        let (line, place) = (&mut self.lines[line as usize], place as usize);
        if line.len() <= place {
            self.len += place + 1 - line.len();
            line.resize(place + 1, T::default());
        }
        line[place] = value;
    }

    pub fn clear(&mut self) {
        self.lines.iter_mut().for_each(Vec::clear);
        self.len = 0;
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.lines) + self.len * size_of::<T>()
    }
}
