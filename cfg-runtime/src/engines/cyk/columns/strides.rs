//! Steps of two bytes. Each look-up waits for the one before, so half as many take half as long.
//!
//! A row has a cell for each pair of classes that has been met. It takes as long to make as some kilobytes
//! take to read, so pairs begin late.

use alloc::{vec, vec::Vec};

use super::rows::{Cell, Row, Rows};
use super::transitions::{DEAD, POP, PUSH, State, Transitions, UNKNOWN};
use crate::input::PADDING;

const PAIRS_OF_BYTES: usize = 1 << 16;
/// A row begins with a cell that stays unknown, and its state.
const STATE: u16 = 1;
const FEWEST_CELLS: usize = 16;
const MOST_CELLS: usize = 1 << 11;
/// Pairs begin once they would have saved what they cost: after so many single steps, and so many
/// more for each byte of the table of those, up to a most.
const LEAST_WAIT: usize = 1 << 18;
const WAIT_PER_BYTE: usize = 16;
const LONGEST_WAIT: usize = 1 << 23;

// A cell holds the next row plus a multiple of `MARK`, or `UNKNOWN`, or else `SINGLE`.
/// Every row is below it.
const MARK: u32 = 1 << 22;
/// Plus the state in which a step is taken alone, plus 1 if that is the second byte's.
const SINGLE: u32 = 1 << 31;

/// Only so many runs have a mark.
pub(super) const MARKED_RUNS: u32 = 3;

/// What the marks of a table mean. A mark is a number plus 1.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marks {
    /// The run that begins after the pair.
    Runs,
    /// The frame that the pair pushes.
    Frames,
}

#[derive(Clone)]
pub(super) struct Strides {
    marks: Marks,
    cells: Vec<Cell>,
    /// The cells of a row.
    width: usize,
    /// The row of each state, or [`UNKNOWN`]. A state is shifted as far as tells it from the next.
    rows: Vec<u32>,
    shift: u32,
    /// The index in a row for each pair of bytes, and for each pair of classes. It is 0 until that is met.
    by_bytes: Vec<u16>,
    by_classes: Vec<u16>,
    latest_index: u16,
}

/// What a loop needs of [`Strides`].
#[derive(Clone, Copy)]
pub(super) struct Pairs<'s> {
    cells: Rows<'s, MOST_CELLS>,
    rows: &'s [u32],
    shift: u32,
    indices: &'s [u16],
}

impl Pairs<'_> {
    /// Reads pairs, and moves a state and a position past them. Returns whether it stops at a step
    /// that is taken alone, and not at the end or at a pair that is unknown.
    ///
    /// `take` gets a mark and the position after its pair, and says where to go on. With `EACH_PAIR`,
    /// it also gets the 0 of a pair that has none, which saves a branch.
    #[inline(always)]
    pub fn follow<'t, const EACH_PAIR: bool>(
        self,
        states: Rows<'t, PADDING>,
        (state, read): (&mut Row<'t, PADDING>, &mut usize),
        bytes: &[u8],
        mut take: impl FnMut(u32, usize) -> usize,
    ) -> bool {
        let known = self.rows.get((state.offset() >> self.shift) as usize);
        let Some(mut row) = known.and_then(|&it| self.cells.get(it)) else { return false };
        let Some(indices) = self.indices.first_chunk::<PAIRS_OF_BYTES>() else { return false };
        while let Some(&pair) = bytes[*read..].first_chunk() {
            let cell = row.cell(indices[usize::from(u16::from_ne_bytes(pair))]);
            if !EACH_PAIR && let Some(next) = self.cells.get(cell) {
                (row, *read) = (next, *read + 2);
            } else if cell < SINGLE {
                row = self.cells.get(cell % MARK).expect("a row");
                *read = take(cell / MARK, *read + 2);
            } else if cell != UNKNOWN {
                *state = states.get((cell - SINGLE) & !1).expect("a state");
                *read += (cell & 1) as usize;
                return true;
            } else {
                break;
            }
        }
        *state = states.get(row.cell(STATE)).expect("a state");
        false
    }
}

impl Strides {
    pub fn new(marks: Marks) -> Self {
        Self {
            marks,
            cells: Vec::new(),
            width: FEWEST_CELLS,
            rows: Vec::new(),
            shift: 0,
            by_bytes: Vec::new(),
            by_classes: Vec::new(),
            latest_index: STATE,
        }
    }

    /// Whether pairs are worth their rows, after so many `steps`.
    pub fn are_earned(transitions: &Transitions, steps: usize) -> bool {
        let table = size_of_val(&*transitions.table).min(LONGEST_WAIT / WAIT_PER_BYTE);
        steps >= LEAST_WAIT + WAIT_PER_BYTE * table
    }

    #[inline(always)]
    pub fn pairs(&self) -> Pairs<'_> {
        Pairs {
            cells: Rows::new(&self.cells),
            rows: &self.rows,
            shift: self.shift,
            indices: &self.by_bytes,
        }
    }

    /// Fills the cell for a pair. `None` if it was known, a step is not cached, or there is no `room`.
    #[inline(never)]
    pub fn learn(
        &mut self,
        transitions: &Transitions,
        (state, pair): (State, [u8; 2]),
        class_of: &[u8; 256],
        room: usize,
    ) -> Option<()> {
        if self.by_bytes.is_empty() {
            let indices = PAIRS_OF_BYTES + transitions.class_count.pow(2);
            (indices * size_of::<u16>() + (FEWEST_CELLS + MOST_CELLS) * size_of::<Cell>() < room)
                .then_some(())?;
            self.by_bytes = vec![0; PAIRS_OF_BYTES];
            self.by_classes = vec![0; transitions.class_count.pow(2)];
            self.shift = transitions.row_bytes().ilog2();
        }
        let [first, second] = pair.map(|it| usize::from(class_of[usize::from(it)]));
        let index = self.index(first * transitions.class_count + second)?;
        let old_index =
            core::mem::replace(&mut self.by_bytes[usize::from(u16::from_ne_bytes(pair))], index);
        let cell = self.work_out(transitions, (state, pair), class_of, room)?;
        let row = self.row(state, room)? as usize / size_of::<Cell>();
        let old = core::mem::replace(&mut self.cells[row + usize::from(index)], cell.to_ne_bytes());
        (old_index == 0 || old == UNKNOWN.to_ne_bytes()).then_some(())
    }

    /// When rows must grow for it, they are made anew.
    fn index(&mut self, classes: usize) -> Option<u16> {
        if self.by_classes[classes] == 0 {
            if usize::from(self.latest_index) + 1 == self.width {
                (self.width < MOST_CELLS).then_some(())?;
                // With a power of two, all rows would want the same lines of the processor's cache.
                self.width = MOST_CELLS.min(self.width * 3 / 2);
                self.cells.clear();
                self.rows.clear();
            }
            self.latest_index += 1;
            self.by_classes[classes] = self.latest_index;
        }
        Some(self.by_classes[classes])
    }

    fn work_out(
        &mut self,
        transitions: &Transitions,
        (first, pair): (State, [u8; 2]),
        class_of: &[u8; 256],
        room: usize,
    ) -> Option<u32> {
        let (mut state, mut mark) = (first, 0);
        for (index, byte) in (0..).zip(pair) {
            let alone = if mark == 0 { SINGLE + state + index } else { SINGLE + first };
            let has_runs = self.marks == Marks::Runs;
            match transitions.cell(state, class_of[usize::from(byte)].into()) {
                POP => return Some(alone),
                push @ PUSH..POP => {
                    let (next, frame) = transitions.pushes[(push - PUSH) as usize];
                    if has_runs || mark != 0 || frame + 1 >= SINGLE / MARK {
                        return Some(alone);
                    }
                    (state, mark) = (next, frame + 1);
                }
                DEAD.. => return None,
                _ if has_runs && transitions.characters(state).begin_with(byte) => {
                    return Some(alone);
                }
                next if has_runs && next == state && index == 1 => {
                    match transitions.run_number(state) {
                        Some(run @ ..MARKED_RUNS) => mark = run + 1,
                        Some(_) => return Some(alone),
                        None => {}
                    }
                }
                next => state = next,
            }
        }
        Some(mark * MARK + self.row(state, room)?)
    }

    fn row(&mut self, state: State, room: usize) -> Option<u32> {
        let place = (state >> self.shift) as usize;
        if let Some(&row) = self.rows.get(place).filter(|&&it| it != UNKNOWN) {
            return Some(row);
        }
        let first = self.cells.len().saturating_sub(MOST_CELLS);
        let len = first + self.width + MOST_CELLS;
        let more = (len - self.cells.len() + (place + 1).saturating_sub(self.rows.len()))
            * size_of::<Cell>();
        (self.bytes() + more <= room.min(MARK as usize)).then_some(())?;
        self.cells.resize(len, UNKNOWN.to_ne_bytes());
        self.cells[first + usize::from(STATE)] = state.to_ne_bytes();
        self.rows.resize(self.rows.len().max(place + 1), UNKNOWN);
        self.rows[place] = (first * size_of::<Cell>()) as u32;
        Some(self.rows[place])
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.cells)
            + size_of_val(&*self.rows)
            + size_of_val(&*self.by_bytes)
            + size_of_val(&*self.by_classes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pairs_keep_to_their_room() {
        let mut transitions = Transitions::new(1);
        let states: Vec<_> = (0..1000).map(|column| transitions.state(column)).collect();
        states.iter().for_each(|&state| transitions.set_cell(state, 0, state));
        for (room, expected) in
            [(0, 0..1), (130_000, 0..1), (150_000, 100..200), (300_000, 1000..1001)]
        {
            let mut strides = Strides::new(Marks::Frames);
            let learn = |&state| strides.learn(&transitions, (state, [0; 2]), &[0; 256], room);
            assert!(expected.contains(&states.iter().filter_map(learn).count()), "{room}");
            assert!(strides.bytes() <= room);
        }
    }
}
