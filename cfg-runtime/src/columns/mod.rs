//! CYK from left to right, with cached transitions.
//!
//! A column holds what is awaited at a position, but no position. Equal situations are therefore
//! the same column, and a step taken once is afterwards one look-up in a table.

mod frames;
mod patience;
mod prefixes;
mod step;
mod store;
mod transitions;

use alloc::{vec, vec::Vec};

pub use frames::FrameShape;
use patience::Patience;
pub(crate) use prefixes::Prefixes;
use step::{Step, Stepper};
use store::{ColumnId, Store};
use transitions::{Cursor, DEAD, MAX_BYTES, POP, State, TOO_WIDE, Transitions, UNKNOWN};

use crate::corners::CornerCache;
use crate::input::Letters;
use crate::limits::{Exceeded, Limits};
use crate::recognizer::Frontier;
use crate::rules::Rules;

/// A column with more items than this is unlikely to come again. A programming language with
/// ambiguous white space has several hundred in columns that do.
const MAX_WIDTH: usize = 4096;
/// How many letters are read between checks of the limits.
const STRIDE: usize = 1 << 16;

pub(crate) enum Halt {
    /// The chart will do better.
    GaveUp,
    Exceeded(Exceeded),
}

#[derive(Clone)]
pub(crate) struct Columns {
    shape: FrameShape,
    may_give_up: bool,
    patience: Patience,
    store: Store,
    corners: CornerCache,
    transitions: Transitions,
    starts: Vec<Option<State>>,
    /// The bytes that emptying the cache last had to keep.
    kept_bytes: usize,
    cursor: Cursor,
    work: u64,
}

impl Columns {
    pub fn new(rules: &Rules, shape: FrameShape, may_give_up: bool) -> Self {
        Self {
            shape,
            may_give_up,
            patience: Patience::new(),
            store: Store::default(),
            corners: CornerCache::new(rules),
            transitions: Transitions::new(rules.class_count),
            starts: vec![None; rules.entries.len()],
            kept_bytes: 0,
            cursor: Cursor::default(),
            work: 0,
        }
    }

    /// Reads the longest prefix of `letters` that some sentence begins with, and returns its length.
    pub fn read(
        &mut self,
        rules: &Rules,
        entry: usize,
        letters: Letters<'_>,
        limits: &Limits,
    ) -> Result<usize, Halt> {
        let patience = self.patience.renew(self.work, letters.len());
        self.start(rules, entry);
        self.resume(rules, letters, limits, patience)
    }

    /// [`read`](Self::read), from where the last call stopped.
    pub fn resume(
        &mut self,
        rules: &Rules,
        letters: Letters<'_>,
        limits: &Limits,
        patience: u64,
    ) -> Result<usize, Halt> {
        let mut position = 0;
        loop {
            position += self.follow(letters, position);
            let memory = size_of_val(&*self.cursor.stack) + self.kept_bytes;
            limits.check(position, self.work, memory).map_err(Halt::Exceeded)?;
            let Some(class) = letters.class(position) else { return Ok(position) };
            match *self.transitions.cell(self.cursor.state, class) {
                DEAD => return Ok(position),
                TOO_WIDE => return Err(Halt::GaveUp),
                UNKNOWN | POP if self.may_give_up && self.work > patience => {
                    return Err(Halt::GaveUp);
                }
                UNKNOWN | POP => self.fill_cell(rules, class, limits),
                _ => {}
            }
        }
    }

    /// Whether some sentence goes on with a letter of `class`.
    pub fn can_read(&mut self, rules: &Rules, class: u32, limits: &Limits) -> bool {
        while matches!(*self.transitions.cell(self.cursor.state, class), UNKNOWN | POP) {
            self.fill_cell(rules, class, limits);
        }
        *self.transitions.cell(self.cursor.state, class) != DEAD
    }

    /// Takes a step that is not cached, or pops the frame that it needs.
    fn fill_cell(&mut self, rules: &Rules, class: u32, limits: &Limits) {
        let needs_frame = *self.transitions.cell(self.cursor.state, class) == POP;
        self.make_room(rules, limits);
        if needs_frame {
            self.pop();
        } else {
            *self.transitions.cell(self.cursor.state, class) = self.take_step(rules, class);
        }
    }

    pub fn is_accepting(&self) -> bool {
        self.store.is_accepting(self.column())
    }

    pub fn frontier_at(&self, column: ColumnId, position: usize) -> Frontier {
        let awaited = self.store.items(column).iter().map(|item| item.awaited).collect();
        Frontier { position, awaited, is_complete: self.store.is_accepting(column) }
    }

    pub fn column(&self) -> ColumnId {
        self.transitions.column(self.cursor.state)
    }

    pub fn start(&mut self, rules: &Rules, entry: usize) {
        self.work = 0;
        self.kept_bytes = 0;
        self.cursor.stack.clear();
        self.cursor.stack.shrink_to(STRIDE);
        self.cursor.state = *self.starts[entry].get_or_insert_with(|| {
            self.transitions.state(self.store.intern_start(rules.entries[entry]))
        });
    }

    fn follow(&mut self, letters: Letters<'_>, position: usize) -> usize {
        let stride = position..letters.len().min(position + STRIDE);
        match letters {
            Letters::Bytes { bytes, class_of } => {
                let class_of = |byte| usize::from(class_of[usize::from(byte)]);
                self.transitions.follow(&mut self.cursor, &bytes[stride], class_of)
            }
            Letters::Tokens(classes) => {
                self.transitions.follow(&mut self.cursor, &classes[stride], |class| class as usize)
            }
        }
    }

    /// Works out the cell for the current column and `class`.
    fn take_step(&mut self, rules: &Rules, class: u32) -> u32 {
        let column = self.column();
        let Self { store, corners, work, .. } = self;
        *work += 32;
        let next = match (Stepper { rules, store, corners, work }).step(column, class) {
            Step::Next(next) => next,
            Step::Dead => return DEAD,
            Step::NeedsFrame => return POP,
        };
        if self.may_give_up && store.items(next).len() > MAX_WIDTH {
            return TOO_WIDE;
        }
        match frames::push(store, next, self.shape, work) {
            Some((shallow, frame)) => self.transitions.push_cell(shallow, frame),
            None => self.transitions.state(next),
        }
    }

    fn pop(&mut self) {
        let column = self.column();
        let frame = self.cursor.stack.pop().expect("a hole refers to the top frame");
        let key = (self.cursor.state, frame);
        self.cursor.state = self.transitions.pops.get(&key).copied().unwrap_or_else(|| {
            let filled = frames::pop(&mut self.store, column, frame, &mut self.work);
            let filled = self.transitions.state(filled);
            self.transitions.pops.insert(key, filled);
            filled
        });
    }

    /// Empties a full cache.
    pub fn make_room(&mut self, rules: &Rules, limits: &Limits) {
        let bytes = self.store.bytes() + self.transitions.bytes() + self.corners.bytes();
        // Emptying costs as much as what it keeps, so the cache must first have outgrown that.
        let floor = 2 * self.kept_bytes + size_of_val(&*self.cursor.stack);
        if bytes <= limits.cache.max(floor).min(MAX_BYTES) {
            return;
        }
        let mut column = self.column();
        self.store =
            frames::retain(&self.store, &mut column, &mut self.cursor.stack, &mut self.work);
        self.kept_bytes = self.store.bytes();
        self.corners = CornerCache::new(rules);
        self.transitions = Transitions::new(rules.class_count);
        self.starts.fill(None);
        self.cursor.state = self.transitions.state(column);
    }
}
