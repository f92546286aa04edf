//! Reading bytes with an eye for *runs*. Where a column leads to itself, a search for the first byte
//! outside a set takes many at once.

use alloc::vec::Vec;
use core::hint::black_box;

use super::rows::Rows;
use super::store::FrameId;
use super::strides::{MARKED_RUNS, Pairs};
use super::transitions::{State, Transitions};
use crate::engines::cyk::vector::{Job, Skip};
use crate::input::PADDING;

/// The letters of a run that make up for finding it.
const BREAK_EVEN: isize = 4;

/// It gives how many bytes were read.
pub(super) struct WithRuns<'a, const IN_PAIRS: bool> {
    pub state: &'a mut State,
    pub stack: &'a mut Vec<FrameId>,
    /// The letters that looking for runs has saved.
    pub credit: &'a mut isize,
    pub transitions: &'a Transitions,
    pub pairs: Pairs<'a>,
    pub bytes: &'a [u8],
    pub class_of: &'a [u8; 256],
}

/// The searches for the runs that have a mark.
struct Searches<S> {
    all: [S; MARKED_RUNS as usize],
    latest_start: usize,
    credit: isize,
}

impl<S: Skip> Searches<S> {
    #[inline(always)]
    fn skip(&mut self, mark: u32, bytes: &[u8], start: usize) -> usize {
        let earlier = core::mem::replace(&mut self.latest_start, start);
        // With a branch for each set, the search need not wait for the state. `black_box` keeps the
        // compiler from making a choice of data or a slow jump of them.
        let end = if mark & 2 == 0 {
            black_box(());
            self.all[0].skip_near(bytes, earlier, start)
        } else if mark & 1 == 0 {
            black_box(1);
            self.all[1].skip_near(bytes, earlier, start)
        } else {
            black_box(2);
            self.all[2].skip_near(bytes, earlier, start)
        };
        self.count(start, end)
    }

    #[inline(always)]
    fn count(&mut self, start: usize, end: usize) -> usize {
        self.credit += (end - start) as isize - BREAK_EVEN;
        end
    }
}

impl<const IN_PAIRS: bool> Job for WithRuns<'_, IN_PAIRS> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Skip>(self) -> usize {
        let Self { transitions, pairs, bytes, class_of, .. } = self;
        let (rows, runs) = (Rows::<PADDING>::new(&transitions.table), &transitions.runs[..]);
        let (mut row, mut read) = (rows.get(*self.state).expect("a state"), 0);
        let run_cell = transitions.run_cell() as u8;
        let set = |number: usize| runs.get(number).unwrap_or(&runs[0]);
        let all = [S::of(set(0)), S::of(set(1)), S::of(set(2))];
        let mut searches = Searches { all, latest_start: 0, credit: *self.credit };
        while !IN_PAIRS
            || pairs.follow::<false>(
                rows,
                (&mut row, &mut read),
                bytes,
                #[inline(always)]
                |mark, start| searches.skip(mark, bytes, start),
            )
        {
            let Some(&byte) = bytes.get(read) else { break };
            let (state, cell) = (row.offset(), row.cell(class_of[usize::from(byte)]));
            if cell == state {
                let (number, start) = (row.cell(run_cell), read + 1);
                read = if !IN_PAIRS && number < MARKED_RUNS {
                    searches.skip(number + 1, bytes, start)
                } else if let Some(run) = runs.get(number as usize) {
                    searches.count(start, S::of(run).skip(bytes, start))
                } else {
                    searches.count(start, start)
                };
            } else if let Some(next) = rows.get(cell) {
                if byte >= 0xC0
                    && let characters = transitions.characters(state)
                    && characters.begin_with(byte)
                    && let Some(run) = runs.get(row.cell(run_cell) as usize)
                    && let end = S::of(run).skip_text(characters, bytes, read)
                    && end > read
                {
                    read = searches.count(read, end);
                } else {
                    (row, read) = (next, read + 1);
                }
            } else if let Some((next, len)) = transitions.change_frame(self.stack, state, cell) {
                (row, read) = (rows.get(next).expect("a state"), read + len);
            } else {
                break;
            }
        }
        (*self.state, *self.credit) = (row.offset(), searches.credit);
        read
    }
}
