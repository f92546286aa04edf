//! The cache of steps already taken, and the loop that runs on it.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::store::{ColumnId, FrameId};

/// The offset of a column's row in the table.
pub(super) type State = u32;

// A cell holds the next state, or one of these.
/// Plus an index into `pushes`.
const PUSH: u32 = 1 << 31;
pub(super) const POP: u32 = u32::MAX - 3;
pub(super) const DEAD: u32 = u32::MAX - 2;
pub(super) const TOO_WIDE: u32 = u32::MAX - 1;
pub(super) const UNKNOWN: u32 = u32::MAX;

/// Keeps every state below [`PUSH`].
pub(super) const MAX_BYTES: usize = 1 << 30;

/// Where a parse stands.
#[derive(Clone, Default)]
pub(super) struct Cursor {
    pub state: State,
    pub stack: Vec<FrameId>,
}

#[derive(Clone)]
pub(super) struct Transitions {
    class_count: usize,
    /// A row is a cell for each class, then the column's number.
    table: Vec<u32>,
    states: HashMap<ColumnId, State>,
    pushes: Vec<(State, FrameId)>,
    pub pops: HashMap<(State, FrameId), State>,
}

impl Transitions {
    pub fn new(class_count: usize) -> Self {
        Self {
            class_count,
            table: Vec::new(),
            states: HashMap::new(),
            pushes: Vec::new(),
            pops: HashMap::new(),
        }
    }

    pub fn state(&mut self, column: ColumnId) -> State {
        *self.states.entry(column).or_insert_with(|| {
            let state = self.table.len();
            self.table.resize(state + self.class_count, UNKNOWN);
            self.table.push(column);
            state as State
        })
    }

    pub fn column(&self, state: State) -> ColumnId {
        self.table[state as usize + self.class_count]
    }

    pub fn cell(&mut self, state: State, class: u32) -> &mut u32 {
        &mut self.table[(state + class) as usize]
    }

    /// The cell that pushes `frame` and goes on at `column`.
    pub fn push_cell(&mut self, column: ColumnId, frame: FrameId) -> u32 {
        let state = self.state(column);
        self.pushes.push((state, frame));
        PUSH + (self.pushes.len() as u32 - 1)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.table)
            + size_of_val(&*self.pushes)
            + 16 * self.states.len()
            + 24 * self.pops.len()
    }

    /// Reads letters for as long as their steps are cached, and returns how many.
    pub fn follow<L: Copy>(
        &self,
        cursor: &mut Cursor,
        letters: &[L],
        class_of: impl Fn(L) -> usize,
    ) -> usize {
        let table = &self.table[..];
        let mut state = cursor.state;
        let mut read = 0;
        while let Some(&letter) = letters.get(read) {
            let cell = table[state as usize + class_of(letter)];
            if cell == state {
                // In a run, no look-up waits for the one before.
                let row = &table[state as usize..];
                read += 1;
                while letters.get(read).is_some_and(|&letter| row[class_of(letter)] == state) {
                    read += 1;
                }
            } else if cell < PUSH {
                state = cell;
                read += 1;
            } else if cell < POP {
                let (next, frame) = self.pushes[(cell - PUSH) as usize];
                cursor.stack.push(frame);
                state = next;
                read += 1;
            } else if cell == POP
                && let Some(&frame) = cursor.stack.last()
                && let Some(&filled) = self.pops.get(&(state, frame))
            {
                cursor.stack.pop();
                state = filled;
            } else {
                break;
            }
        }
        cursor.state = state;
        read
    }
}
