//! The cache of steps already taken.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::rows::Cell;
use super::store::{ColumnId, FrameId};
use crate::collections::ByteSet;
use crate::engines::cyk::vector::{Characters, RunSet};
use crate::input::PADDING;

/// Where a column's row begins in the table. It counts bytes, because each look-up waits for the
/// one before, and an index that needs no scaling arrives a cycle sooner.
pub(super) type State = u32;

// A cell holds the next state, or one of these.
/// Plus an index into `pushes`.
pub(super) const PUSH: u32 = 1 << 31;
pub(super) const POP: u32 = u32::MAX - 3;
pub(super) const DEAD: u32 = u32::MAX - 2;
pub(super) const TOO_WIDE: u32 = u32::MAX - 1;
pub(super) const UNKNOWN: u32 = u32::MAX;

/// Keeps every state below [`PUSH`].
pub(super) const MAX_BYTES: usize = 1 << 30;

/// The cells of a row that follow those of its classes.
const NOTES: usize = 3;

/// There are so many places for each pop, up to a most.
const PLACES_PER_POP: usize = 8;
const MOST_PLACES: usize = 1 << 15;

#[derive(Clone, Copy)]
struct Pop {
    key: (State, FrameId),
    filled: State,
}

impl Pop {
    const NONE: Self = Self { key: (UNKNOWN, 0), filled: 0 };
}

#[derive(Clone)]
pub(super) struct Transitions {
    pub class_count: usize,
    /// A row is a cell for each class, then the column's number, the index of its run, and the
    /// [`Characters`] that the run may have.
    pub table: Vec<Cell>,
    /// The bytes that lead from some state to itself, and the index of each set by its classes.
    pub runs: Vec<RunSet>,
    run_numbers: HashMap<ByteSet, u32>,
    /// For each column, its state or [`UNKNOWN`].
    states: Vec<State>,
    /// For each column, the cell of a step that leads to it, or [`UNKNOWN`].
    arrivals: Vec<u32>,
    pub pushes: Vec<(State, FrameId)>,
    pops: HashMap<(State, FrameId), State>,
    /// Some of `pops`, each at the one place where it can be. Empty until the first pop.
    placed_pops: Vec<Pop>,
}

impl Transitions {
    pub fn new(class_count: usize) -> Self {
        Self {
            class_count,
            table: vec![UNKNOWN.to_ne_bytes(); PADDING],
            runs: Vec::new(),
            run_numbers: HashMap::new(),
            states: Vec::new(),
            arrivals: Vec::new(),
            pushes: Vec::new(),
            pops: HashMap::new(),
            placed_pops: Vec::new(),
        }
    }

    pub fn state(&mut self, column: ColumnId) -> State {
        let state = slot(&mut self.states, column);
        if *state == UNKNOWN {
            let row = self.table.len() - PADDING;
            self.table.resize(self.table.len() + self.class_count + NOTES, UNKNOWN.to_ne_bytes());
            self.table[row + self.class_count + 2] = Cell::default();
            self.table[row + self.class_count] = column.to_ne_bytes();
            *state = (row * size_of::<Cell>()) as State;
        }
        *state
    }

    pub fn row_bytes(&self) -> usize {
        (self.class_count + NOTES) * size_of::<Cell>()
    }

    pub fn column(&self, state: State) -> ColumnId {
        self.cell(state, self.class_count as u32)
    }

    /// Where a row has the index of its run.
    #[inline(always)]
    pub fn run_cell(&self) -> u32 {
        self.class_count as u32 + 1
    }

    #[inline(always)]
    pub fn run_number(&self, state: State) -> Option<u32> {
        Some(self.cell(state, self.run_cell())).filter(|&it| it != UNKNOWN)
    }

    #[inline(always)]
    pub fn characters(&self, state: State) -> Characters {
        Characters::from_bits(self.cell(state, self.run_cell() + 1))
    }

    /// Notes what a run may now have, since the step from `state` by `byte` was worked out.
    pub fn update_run(&mut self, state: State, byte: u8, class_of: &[u8; 256]) {
        let next = self.cell(state, class_of[usize::from(byte)].into());
        if next == state {
            self.update_set(state, class_of);
        } else if !byte.is_ascii() {
            self.update_characters(next, class_of);
        }
    }

    /// `next` is the cell for some byte of a character.
    fn update_characters(&mut self, mut next: u32, class_of: &[u8; 256]) {
        // The steps that are left of it may have been known before.
        for _ in 0..3 {
            if next >= PUSH {
                return;
            }
            let step = |state, byte: u8| {
                Some(self.cell(state, class_of[usize::from(byte)].into())).filter(|&it| it < PUSH)
            };
            let (characters, after) = (Characters::leading_back(next, step), step(next, 0x80));
            self.set_cell(next, self.run_cell() + 1, characters.bits());
            next = after.unwrap_or(UNKNOWN);
        }
    }

    fn update_set(&mut self, state: State, class_of: &[u8; 256]) {
        // The loops name a cell by one byte.
        if self.run_cell() as usize >= PADDING {
            return;
        }
        let mut classes = ByteSet::default();
        (0..self.class_count as u32)
            .filter(|&it| self.cell(state, it) == state)
            .for_each(|it| classes.insert(it));
        let number = *self.run_numbers.entry(classes).or_insert_with(|| {
            let run = RunSet::new(|byte| classes.contains(class_of[usize::from(byte)].into()));
            self.runs.extend(run);
            run.map_or(UNKNOWN, |_| self.runs.len() as u32 - 1)
        });
        self.set_cell(state, self.run_cell(), number);
    }

    #[inline(always)]
    pub fn cell(&self, state: State, class: u32) -> u32 {
        u32::from_ne_bytes(self.table[state as usize / size_of::<Cell>() + class as usize])
    }

    pub fn set_cell(&mut self, state: State, class: u32, cell: u32) {
        self.table[state as usize / size_of::<Cell>() + class as usize] = cell.to_ne_bytes();
    }

    /// The cell of a step that leads to `column`. `cut` may split that into a column and a frame.
    pub fn arrival(
        &mut self,
        column: ColumnId,
        cut: impl FnOnce() -> Option<(ColumnId, FrameId)>,
    ) -> u32 {
        if *slot(&mut self.arrivals, column) == UNKNOWN {
            self.arrivals[column as usize] = match cut() {
                None => self.state(column),
                Some((shallow, frame)) => {
                    let state = self.state(shallow);
                    self.pushes.push((state, frame));
                    PUSH + (self.pushes.len() as u32 - 1)
                }
            };
        }
        self.arrivals[column as usize]
    }

    /// Pushes or pops, if a cell says so and that is cached. Returns the next state, and how many
    /// letters were read.
    #[inline(always)]
    pub fn change_frame(
        &self,
        stack: &mut Vec<FrameId>,
        state: State,
        cell: u32,
    ) -> Option<(State, usize)> {
        if cell < POP {
            let (next, frame) = self.pushes[(cell - PUSH) as usize];
            stack.push(frame);
            return Some((next, 1));
        }
        let filled = self.known_pop(state, *stack.last().filter(|_| cell == POP)?)?;
        stack.pop();
        Some((filled, 0))
    }

    /// The state after a pop that has been made before.
    #[inline(always)]
    pub fn known_pop(&self, state: State, frame: FrameId) -> Option<State> {
        let pop = self.placed_pops.get(self.place_of_pop((state, frame)))?;
        if pop.key == (state, frame) { Some(pop.filled) } else { self.earlier_pop(state, frame) }
    }

    #[inline(always)]
    fn place_of_pop(&self, (state, frame): (State, FrameId)) -> usize {
        let mixed = (state ^ frame.rotate_left(20)).wrapping_mul(0x9E37_79B1);
        (mixed >> (32 - MOST_PLACES.ilog2())) as usize & self.placed_pops.len().wrapping_sub(1)
    }

    #[cold]
    fn earlier_pop(&self, state: State, frame: FrameId) -> Option<State> {
        self.pops.get(&(state, frame)).copied()
    }

    /// Notes the column after a pop, and returns its state.
    pub fn add_pop(&mut self, state: State, frame: FrameId, filled: ColumnId) -> State {
        let (key, filled) = ((state, frame), self.state(filled));
        self.pops.insert(key, filled);
        if self.placed_pops.len() < self.places() {
            self.place_pops();
        } else {
            self.place(Pop { key, filled });
        }
        filled
    }

    fn places(&self) -> usize {
        (PLACES_PER_POP * self.pops.len()).next_power_of_two().clamp(256, MOST_PLACES)
    }

    fn place_pops(&mut self) {
        self.placed_pops = vec![Pop::NONE; if self.pops.is_empty() { 0 } else { self.places() }];
        for (key, filled) in Vec::from_iter(self.pops.iter().map(|it| (*it.0, *it.1))) {
            self.place(Pop { key, filled });
        }
    }

    fn place(&mut self, pop: Pop) {
        let place = self.place_of_pop(pop.key);
        self.placed_pops[place] = pop;
    }

    /// How many cells and pushes it has.
    pub fn sizes(&self) -> [usize; 2] {
        [self.table.len() - PADDING, self.pushes.len()]
    }

    /// Goes back to earlier sizes, and those of the store. Steps among what is left stay known.
    pub fn truncate(&mut self, [cells, pushes]: [usize; 2], [columns, frames]: [usize; 2]) {
        let is_kept = |cell: u32| match cell {
            ..PUSH => (cell as usize) < cells * size_of::<Cell>(),
            PUSH..POP => ((cell - PUSH) as usize) < pushes,
            _ => true,
        };
        let kept = |cell| if is_kept(cell) { cell } else { UNKNOWN };
        self.table.truncate(cells);
        for row in self.table.chunks_mut(self.class_count + NOTES) {
            for cell in &mut row[..self.class_count] {
                *cell = kept(u32::from_ne_bytes(*cell)).to_ne_bytes();
            }
        }
        self.table.resize(cells + PADDING, UNKNOWN.to_ne_bytes());
        self.table.shrink_to_fit();
        self.pushes.truncate(pushes);
        for by_column in [&mut self.states, &mut self.arrivals] {
            by_column.truncate(columns);
            by_column.iter_mut().for_each(|it| *it = kept(*it));
        }
        self.pops.retain(|&(state, frame), filled| {
            is_kept(state) && (frame as usize) < frames && is_kept(*filled)
        });
        self.pops.shrink_to_fit();
        self.place_pops();
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.table[PADDING..])
            + 2 * size_of_val(&*self.runs)
            + size_of_val(&*self.pushes)
            + size_of_val(&*self.states)
            + size_of_val(&*self.arrivals)
            + size_of_val(&*self.placed_pops)
            + 24 * self.pops.len()
    }
}

fn slot(by_column: &mut Vec<u32>, column: ColumnId) -> &mut u32 {
    by_column.resize(by_column.len().max(column as usize + 1), UNKNOWN);
    &mut by_column[column as usize]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn going_back_frees_what_came_later() {
        let mut transitions = Transitions::new(1);
        let state = transitions.state(0);
        transitions.add_pop(state, 0, 0);
        let (sizes, bytes) = (transitions.sizes(), transitions.bytes());
        (1..1000).for_each(|it| _ = transitions.add_pop(state, it, it));
        transitions.truncate(sizes, [1, 1]);
        assert_eq!(transitions.bytes(), bytes);
        assert_eq!([0, 1].map(|it| transitions.known_pop(state, it)), [Some(state), None]);
    }
}
