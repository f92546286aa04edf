//! The loops that run on cached steps.
//!
//! Each look-up waits for the one before, so a letter takes as long as a load. But a *run*, where a
//! column leads to itself, is a search for the first byte outside a set, and takes many at once.
//! Whether one begins is a branch that is hard to predict, so that pays only while they are long.

use alloc::vec::Vec;
use core::hint::black_box;

use super::rows::{Row, Rows};
use super::store::FrameId;
use super::transitions::{POP, PUSH, State, Transitions};
use crate::engines::cyk::vector::{Job, Skip, VectorWidth};
use crate::input::Letters;

/// The letters of a run that make up for finding it.
const BREAK_EVEN: isize = 4;
/// In less input than this, runs are too few to matter.
pub(super) const SHORT: usize = 128;
const MAX_CREDIT: isize = 1 << 12;
/// This many letters pay off one of debt, and then runs get another try.
const LETTERS_PER_CREDIT: usize = 128;
/// The bytes from this one on begin characters of three or more.
const LONG_CHARACTER: u8 = 0xE0;

/// Where a parse stands.
#[derive(Clone, Default)]
pub(super) struct Cursor {
    pub state: State,
    pub stack: Vec<FrameId>,
    pub vectors: VectorWidth,
    /// What looking for runs has saved lately, in letters.
    credit: isize,
}

/// Reading bytes with an eye for runs.
struct WithRuns<'a> {
    cursor: &'a mut Cursor,
    transitions: &'a Transitions,
    bytes: &'a [u8],
    class_of: &'a [u8; 256],
}

impl Cursor {
    pub fn new(vectors: VectorWidth) -> Self {
        Self { vectors, ..Self::default() }
    }

    /// Reads letters for as long as their steps are cached, and returns how many.
    #[inline]
    pub fn follow(&mut self, transitions: &Transitions, letters: Letters<'_>) -> usize {
        let (bytes, class_of) = match letters {
            Letters::Bytes { bytes, class_of } => (bytes, class_of),
            Letters::Tokens(classes) => return self.follow_tokens(transitions, classes),
        };
        if self.credit >= 0 && bytes.len() >= SHORT && !transitions.runs.is_empty() {
            return self.vectors.run(WithRuns { cursor: self, transitions, bytes, class_of });
        }
        let read = self.follow_bytes(transitions, bytes, class_of);
        self.credit = MAX_CREDIT.min(self.credit + (read / LETTERS_PER_CREDIT) as isize);
        read
    }

    #[inline(never)]
    fn follow_tokens(&mut self, transitions: &Transitions, classes: &[u32]) -> usize {
        let (mut state, mut read) = (self.state, 0);
        while let Some(&class) = classes.get(read) {
            let cell = transitions.cell(state, class);
            let next = if cell < PUSH {
                Some((cell, 1))
            } else {
                self.change_frame(transitions, state, cell)
            };
            let Some((next, len)) = next else { break };
            (state, read) = (next, read + len);
        }
        self.state = state;
        read
    }

    #[inline]
    fn follow_bytes(
        &mut self,
        transitions: &Transitions,
        bytes: &[u8],
        class_of: &[u8; 256],
    ) -> usize {
        let rows = Rows::new(&transitions.table);
        let (mut row, mut read) = (rows.get(self.state).expect("a state"), 0);
        while let Some(&byte) = bytes.get(read) {
            let cell = row.cell(class_of[usize::from(byte)]);
            if let Some(next) = rows.get(cell) {
                (row, read) = (next, read + 1);
            } else if let Some((next, len)) = self.change_frame(transitions, row.state(), cell) {
                (row, read) = (rows.get(next).expect("a state"), read + len);
            } else {
                break;
            }
        }
        self.state = row.state();
        read
    }

    /// Pushes or pops, if a cell says so and that is cached. Returns the next state, and how many
    /// letters were read.
    #[inline(always)]
    fn change_frame(
        &mut self,
        transitions: &Transitions,
        state: State,
        cell: u32,
    ) -> Option<(State, usize)> {
        if cell < POP {
            let (next, frame) = transitions.pushes[(cell - PUSH) as usize];
            self.stack.push(frame);
            return Some((next, 1));
        }
        let filled = transitions.known_pop(state, *self.stack.last().filter(|_| cell == POP)?)?;
        self.stack.pop();
        Some((filled, 0))
    }
}

impl Job for WithRuns<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Skip>(self) -> usize {
        let Self { cursor, transitions, bytes, class_of } = self;
        let (rows, runs) = (Rows::new(&transitions.table), &transitions.runs[..]);
        let (mut row, mut read) = (rows.get(cursor.state).expect("a state"), 0);
        let set = |number: usize| runs.get(number).unwrap_or(&runs[0]);
        let (first, second, third) = (S::of(set(0)), S::of(set(1)), S::of(set(2)));
        let run_cell = transitions.run_cell().expect("it has runs");
        let mut credit = cursor.credit;
        while let Some(&byte) = bytes.get(read) {
            let cell = row.cell(class_of[usize::from(byte)]);
            if cell == row.state() {
                let start = read + 1;
                // With a branch for each set, the search need not wait for the state. `black_box`
                // keeps the compiler from making a choice of data or a slow jump of them.
                let number = row.cell(run_cell);
                read = if number == 0 {
                    first.skip(bytes, start)
                } else if black_box(number) == 1 {
                    second.skip(bytes, start)
                } else if number < 3 {
                    black_box(2);
                    third.skip(bytes, start)
                } else {
                    runs.get(number as usize).map_or(start, |it| S::of(it).skip(bytes, start))
                };
                credit += (read - start) as isize - BREAK_EVEN;
            } else if let Some(next) = rows.get(cell) {
                match (byte >= LONG_CHARACTER)
                    .then(|| skip_characters(rows, row, &bytes[read..], class_of))
                {
                    Some(len @ 1..) => read += len,
                    _ => (row, read) = (next, read + 1),
                }
            } else if let Some((next, len)) = cursor.change_frame(transitions, row.state(), cell) {
                (row, read) = (rows.get(next).expect("a state"), read + len);
            } else {
                break;
            }
        }
        (cursor.state, cursor.credit) = (row.state(), credit.min(MAX_CREDIT));
        read
    }
}

/// How many bytes are characters of three that each lead back to `row`. Their look-ups overlap.
#[inline(always)]
fn skip_characters(rows: Rows<'_>, row: Row<'_>, bytes: &[u8], class_of: &[u8; 256]) -> usize {
    let class = |byte: u8| class_of[usize::from(byte)];
    let leads_back = |&&[first, second, third]: &&[u8; 3]| {
        let after = || {
            Some(
                rows.get(rows.get(row.cell(class(first)))?.cell(class(second)))?.cell(class(third)),
            )
        };
        first >= LONG_CHARACTER && after() == Some(row.state())
    };
    3 * bytes.as_chunks().0.iter().take_while(leads_back).count()
}
