//! CYK from left to right, with cached transitions.
//!
//! A column holds what is awaited at a position, but no position. Equal situations are therefore
//! the same column, and a step taken once is afterwards one look-up in a table.

mod cursor;
mod endings;
mod follower;
mod frames;
mod joins;
mod patience;
mod prefixes;
mod rows;
mod runs;
mod step;
mod store;
mod strides;
mod transitions;
mod walker;

use alloc::{vec, vec::Vec};

use cursor::{Cursor, SHORT};
pub(crate) use follower::{Estate, Follower};
use frames::Walk;
use patience::Patience;
pub(super) use patience::SecondChance;
pub(crate) use prefixes::Prefixes;
use step::{Step, Stepper};
use store::{ColumnId, FrameId, Store};
use transitions::{DEAD, MAX_BYTES, POP, State, TOO_WIDE, Transitions, UNKNOWN};
pub(crate) use walker::{Situation, Walker};

use crate::engines::cyk::frontier::{Failure, Frontier};
use crate::engines::cyk::strategy::{Engine, FrameShape, Strategy};
use crate::input::Letters;
use crate::limits::{Exceeded, Limits};
use crate::tables::indexed::Rules;

/// A column with more items than this is unlikely to come again. A programming language with
/// ambiguous white space has several hundred in columns that do.
const MAX_WIDTH: usize = 4096;
/// How many letters are read between checks of the limits.
const STRIDE: usize = 1 << 13;

/// How much of a deep stack is kept for the next parse.
const KEPT_FRAMES: usize = 1 << 16;
const FEW_FRAMES: usize = 32;

pub(crate) enum Halt {
    /// At this position, the cache has had all the work that it may.
    Impatient(usize),
    TooWide,
    Exceeded(Exceeded),
}

#[derive(Clone)]
pub(crate) struct Columns {
    shape: FrameShape,
    may_give_up: bool,
    pub(super) patience: Patience,
    store: Store,
    stepper: Stepper,
    walk: Walk,
    transitions: Transitions,
    starts: Vec<Option<State>>,
    /// The bytes that emptying the cache last had to keep.
    kept_bytes: usize,
    /// A deeper stack is searched for dead frames.
    deepest_kept: usize,
    cursor: Cursor,
    pub(super) work: u64,
}

impl Columns {
    pub fn new(rules: &Rules, strategy: Strategy) -> Self {
        Self {
            shape: strategy.frames.unwrap_or_else(|| FrameShape::suiting(rules)),
            may_give_up: strategy.engine == Engine::Both,
            patience: Patience::new(rules),
            store: Store::default(),
            stepper: Stepper::new(rules),
            walk: Walk::default(),
            transitions: Transitions::new(rules.class_count),
            starts: vec![None; rules.entries.len()],
            kept_bytes: 0,
            deepest_kept: FEW_FRAMES,
            cursor: Cursor::new(strategy),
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
        self.start(rules, entry);
        let (patience, len) = (self.patience.clone(), letters.len());
        let outcome = self.resume(rules, letters, limits, &|read| patience.allows(read, len));
        let (Ok(read) | Err(Halt::Impatient(read))) = outcome else {
            self.patience.settle(0, len, self.work);
            return outcome;
        };
        self.patience.settle(read, len, self.work);
        outcome
    }

    /// Goes on `from` where it became impatient, until it has taken `most` steps in all.
    pub fn read_on(
        &mut self,
        rules: &Rules,
        (letters, from): (Letters<'_>, usize),
        limits: &Limits,
        most: u64,
    ) -> Result<usize, Halt> {
        match self.resume(rules, letters.slice(from..letters.len()), &limits.after(from), &|_| most)
        {
            Err(Halt::Impatient(read)) => Err(Halt::Impatient(from + read)),
            outcome => outcome.map(|read| from + read),
        }
    }

    /// The verdict on some letters, of which it has `read` all that it can. A rejection is placed at
    /// `settle` of that.
    pub fn verdict(
        &mut self,
        (rules, entry): (&Rules, usize),
        (letters, read): (Letters<'_>, usize),
        limits: &Limits,
        settle: &dyn Fn(usize) -> usize,
    ) -> Result<(), Failure> {
        if read == letters.len() && self.is_accepting() {
            return Ok(());
        }
        let position = settle(read);
        if position < read {
            self.start(rules, entry);
            let again = self.resume(rules, letters.slice(0..position), limits, &|_| u64::MAX);
            if let Err(Halt::Exceeded(exceeded)) = again {
                return Err(exceeded.into());
            }
        }
        Err(Failure::Rejected(self.frontier_at(self.column(), position)))
    }

    /// Whether `letters` are short, and cached steps alone show them to be a sentence.
    #[inline]
    pub fn accepts_at_once(&mut self, entry: usize, letters: Letters<'_>) -> bool {
        let len = letters.len();
        let Some(start) = self.starts[entry].filter(|_| len < SHORT) else { return false };
        self.cursor.state = start;
        self.cursor.stack.clear();
        let read = self.cursor.follow_word(&self.transitions, letters);
        let is_accepted = read == len && self.is_accepting();
        if is_accepted {
            self.patience.settle(len, len, 0);
        }
        is_accepted
    }

    /// [`read`](Self::read), from where the last call stopped. `allows` gives the steps for a position.
    fn resume(
        &mut self,
        rules: &Rules,
        letters: Letters<'_>,
        limits: &Limits,
        allows: &dyn Fn(usize) -> u64,
    ) -> Result<usize, Halt> {
        let (mut position, len) = (0, letters.len());
        self.cursor.share(limits.cache);
        loop {
            let stride = letters.slice(position..len.min(position + STRIDE));
            position += self.cursor.follow(&self.transitions, stride);
            if self.cursor.stack.len() > self.deepest_kept {
                self.drop_dead_frames();
            }
            let memory = size_of_val(&*self.cursor.stack) + self.kept_bytes;
            if let Err(exceeded) = limits.check(position, self.work, memory) {
                break Err(Halt::Exceeded(exceeded));
            }
            let Some(class) = letters.class(position) else { break Ok(position) };
            match self.transitions.cell(self.cursor.state, class) {
                DEAD => break Ok(position),
                TOO_WIDE => break Err(Halt::TooWide),
                UNKNOWN | POP if self.may_give_up && self.work > allows(position) => {
                    break Err(Halt::Impatient(position));
                }
                UNKNOWN | POP => {
                    self.fill_cell(rules, class, limits);
                    if let Letters::Bytes { bytes, class_of } = letters {
                        self.transitions.update_run(self.cursor.state, bytes[position], class_of);
                    }
                }
                _ => {}
            }
        }
    }

    /// A way that fails never pops what it has pushed. No hole leads below a frame that has none.
    fn drop_dead_frames(&mut self) {
        let Self { store, cursor: Cursor { stack, .. }, .. } = self;
        let is_bottom = |&it: &FrameId| !store.frames[it].iter().any(|&it| store.has_holes(it));
        stack.drain(..stack.iter().rposition(is_bottom).unwrap_or(0));
        self.deepest_kept = FEW_FRAMES + 2 * stack.len();
    }

    /// Whether some sentence goes on with a letter of `class`.
    pub fn can_read(&mut self, rules: &Rules, class: u32, limits: &Limits) -> bool {
        while matches!(self.transitions.cell(self.cursor.state, class), UNKNOWN | POP) {
            self.fill_cell(rules, class, limits);
        }
        self.transitions.cell(self.cursor.state, class) != DEAD
    }

    /// Takes a step that is not cached, or pops the frame that it needs.
    fn fill_cell(&mut self, rules: &Rules, class: u32, limits: &Limits) {
        let needs_frame = self.transitions.cell(self.cursor.state, class) == POP;
        self.make_room(rules, limits);
        if needs_frame {
            let frame = self.cursor.stack.pop().expect("a hole refers to the top frame");
            self.cursor.state = self.pop(self.cursor.state, frame);
        } else {
            self.learn(rules, class);
        }
    }

    fn learn(&mut self, rules: &Rules, class: u32) {
        let cell = self.take_step(rules, class);
        let mut fill = |class| self.transitions.set_cell(self.cursor.state, class, cell);
        match self.stepper.classes_like((rules, &self.store), class, &mut self.work) {
            Some(classes) => classes.members().for_each(fill),
            None => fill(class),
        }
    }

    #[inline]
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
        (self.kept_bytes, self.deepest_kept) = (0, FEW_FRAMES);
        self.cursor.stack.clear();
        self.cursor.stack.shrink_to(KEPT_FRAMES);
        self.cursor.state = *self.starts[entry].get_or_insert_with(|| {
            self.transitions.state(self.store.intern_start(rules.entries[entry]))
        });
    }

    /// Works out the cell for the current column and `class`.
    fn take_step(&mut self, rules: &Rules, class: u32) -> u32 {
        let column = self.column();
        let Self { store, stepper, walk, work, .. } = self;
        *work += 32;
        match stepper.step(rules, store, (column, class), work) {
            Step::Dead => DEAD,
            Step::NeedsFrame => POP,
            Step::Next(next) if self.may_give_up && store.items(next).len() > MAX_WIDTH => TOO_WIDE,
            Step::Next(next) => {
                self.transitions.arrival(next, || walk.push(store, next, self.shape, work))
            }
        }
    }

    #[inline]
    fn pop(&mut self, state: State, frame: FrameId) -> State {
        self.transitions.known_pop(state, frame).unwrap_or_else(|| {
            let column = self.transitions.column(state);
            let filled = self.walk.pop(&mut self.store, column, frame, &mut self.work);
            self.transitions.add_pop(state, frame, filled)
        })
    }

    fn bytes(&self) -> usize {
        let steps = self.transitions.bytes() + self.cursor.bytes();
        self.store.bytes() + steps + self.stepper.bytes() + self.walk.bytes()
    }

    /// Goes back to earlier sizes of the store and the transitions. A new start must follow.
    fn truncate(&mut self, rules: &Rules, store: [usize; 2], transitions: [usize; 2]) {
        self.store.truncate(store);
        self.transitions.truncate(transitions, store);
        (self.stepper, self.walk) = (Stepper::new(rules), Walk::default());
        self.cursor.forget_pairs();
        self.starts.fill(None);
    }

    /// Empties a full cache.
    pub fn make_room(&mut self, rules: &Rules, limits: &Limits) {
        // Emptying costs as much as what it keeps, so the cache must first have outgrown that.
        let floor = 2 * self.kept_bytes + size_of_val(&*self.cursor.stack);
        if self.bytes() <= limits.cache.max(floor).min(MAX_BYTES) {
            return;
        }
        let mut column = self.column();
        let walk = core::mem::take(&mut self.walk);
        self.store = walk.retain(&self.store, &mut column, &mut self.cursor.stack, &mut self.work);
        self.kept_bytes = self.store.bytes();
        self.stepper = Stepper::new(rules);
        self.transitions = Transitions::new(rules.class_count);
        self.cursor.forget_pairs();
        self.starts.fill(None);
        self.cursor.state = self.transitions.state(column);
    }
}
