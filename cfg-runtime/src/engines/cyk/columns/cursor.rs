//! The loops that run on cached steps, and the choice among them.
//!
//! Each look-up waits for the one before, so a letter takes as long as a load, or half as long in
//! [pairs](super::strides). [Runs](super::runs) are faster still. But whether one begins is a branch that is hard
//! to predict, so they pay only while they are long.

use alloc::vec::Vec;

use super::rows::Rows;
use super::runs::WithRuns;
use super::store::FrameId;
use super::strides::{Marks, Strides};
use super::transitions::{PUSH, State, Transitions};
use crate::engines::cyk::strategy::Strategy;
use crate::engines::cyk::vector::VectorWidth;
use crate::input::{Letters, PADDING};

/// In less input than this, runs are too few to matter.
pub(super) const SHORT: usize = 128;
const MAX_CREDIT: isize = 1 << 12;
/// This many letters pay off one of debt, and then runs get another try.
const LETTERS_PER_CREDIT: usize = 128;

/// Where a parse stands.
#[derive(Clone)]
pub(super) struct Cursor {
    pub state: State,
    pub stack: Vec<FrameId>,
    vectors: VectorWidth,
    /// What looking for runs has saved lately, in letters.
    credit: isize,
    /// The bytes read since the cache was empty, less what runs have saved, and what that starts from.
    total: usize,
    head_start: usize,
    with_frames: Strides,
    with_runs: Strides,
    /// The bytes that each of those may have.
    room: usize,
}

impl Cursor {
    pub fn new(strategy: Strategy) -> Self {
        let head_start = if strategy.pairs_at_once { usize::MAX } else { 0 };
        Self {
            state: 0,
            stack: Vec::new(),
            vectors: strategy.vectors,
            credit: 0,
            total: head_start,
            head_start,
            with_frames: Strides::new(Marks::Frames),
            with_runs: Strides::new(Marks::Runs),
            room: 0,
        }
    }

    /// Gives pairs their part of a cache of so many bytes.
    pub fn share(&mut self, cache: usize) {
        self.room = cache / 8;
    }

    pub fn forget_pairs(&mut self) {
        (self.with_frames, self.with_runs) =
            (Strides::new(Marks::Frames), Strides::new(Marks::Runs));
        self.total = self.head_start;
    }

    pub fn bytes(&self) -> usize {
        self.with_frames.bytes() + self.with_runs.bytes()
    }

    /// Reads letters for as long as their steps are cached, and returns how many.
    #[inline(never)]
    pub fn follow(&mut self, transitions: &Transitions, letters: Letters<'_>) -> usize {
        let (bytes, class_of) = match letters {
            Letters::Bytes { bytes, class_of } => (bytes, class_of),
            Letters::Tokens(classes) => return self.follow_tokens(transitions, classes),
        };
        let has_runs = self.credit >= 0 && bytes.len() >= SHORT && !transitions.runs.is_empty();
        let earlier_credit = self.credit;
        let (mut rest, mut in_pairs) = (bytes, Strides::are_earned(transitions, self.total));
        while in_pairs {
            rest = &rest[self.follow_bytes::<true>(transitions, (rest, class_of), has_runs)..];
            let strides = if has_runs { &mut self.with_runs } else { &mut self.with_frames };
            let learn = |&pair| strides.learn(transitions, (self.state, pair), class_of, self.room);
            in_pairs = rest.first_chunk().and_then(learn).is_some();
        }
        let read = bytes.len() - rest.len()
            + self.follow_bytes::<false>(transitions, (rest, class_of), has_runs && rest.len() > 1);
        let steps = read.saturating_add_signed(earlier_credit - self.credit);
        let paid = if has_runs { 0 } else { read / LETTERS_PER_CREDIT };
        self.credit = MAX_CREDIT.min(self.credit + paid as isize);
        self.total = self.total.saturating_add(steps);
        read
    }

    /// The same, with a short cut for a word that takes less time than choosing a loop.
    #[inline]
    pub fn follow_word(&mut self, transitions: &Transitions, letters: Letters<'_>) -> usize {
        let mut read = 0;
        if let Letters::Bytes { bytes, class_of } = letters {
            let rows = Rows::new(&transitions.table);
            let mut row = rows.get(self.state).expect("a state");
            let push = |mark, position| {
                self.stack.push(mark - 1);
                position
            };
            self.with_frames.pairs().follow::<false>(rows, (&mut row, &mut read), bytes, push);
            if let [last] = bytes[read..]
                && let Some(next) = rows.get(row.cell(class_of[usize::from(last)]))
            {
                (row, read) = (next, read + 1);
            }
            self.state = row.offset();
            if read == bytes.len() {
                self.total = self.total.saturating_add(read);
                return read;
            }
        }
        read + self.follow(transitions, letters.slice(read..letters.len()))
    }

    fn follow_tokens(&mut self, transitions: &Transitions, classes: &[u32]) -> usize {
        let (mut state, mut read) = (self.state, 0);
        while let Some(&class) = classes.get(read) {
            let cell = transitions.cell(state, class);
            let next = if cell < PUSH {
                Some((cell, 1))
            } else {
                transitions.change_frame(&mut self.stack, state, cell)
            };
            let Some((next, len)) = next else { break };
            (state, read) = (next, read + len);
        }
        self.state = state;
        read
    }

    /// In pairs, it also stops at one that is unknown.
    #[inline(always)]
    fn follow_bytes<const IN_PAIRS: bool>(
        &mut self,
        transitions: &Transitions,
        (bytes, class_of): (&[u8], &[u8; 256]),
        has_runs: bool,
    ) -> usize {
        if !has_runs {
            return self.follow_plainly::<IN_PAIRS>(transitions, bytes, class_of);
        }
        let Self { state, stack, credit, with_runs, .. } = self;
        let pairs = with_runs.pairs();
        self.vectors.run(WithRuns::<IN_PAIRS> {
            state,
            stack,
            credit,
            transitions,
            pairs,
            bytes,
            class_of,
        })
    }

    #[inline(never)]
    fn follow_plainly<const IN_PAIRS: bool>(
        &mut self,
        transitions: &Transitions,
        bytes: &[u8],
        class_of: &[u8; 256],
    ) -> usize {
        let (rows, pairs) = (Rows::<PADDING>::new(&transitions.table), self.with_frames.pairs());
        let (mut row, mut read, stack) =
            (rows.get(self.state).expect("a state"), 0, &mut self.stack);
        // Where a bracket opens is hard to predict, so every pair pushes, and most take that back.
        let push = |stack: &mut Vec<FrameId>, mark: u32, position| {
            let len = stack.len() + usize::from(mark != 0);
            stack.push(mark.wrapping_sub(1));
            stack.truncate(len);
            position
        };
        while !IN_PAIRS
            || pairs.follow::<true>(rows, (&mut row, &mut read), bytes, |mark, at| {
                push(stack, mark, at)
            })
        {
            let Some(&byte) = bytes.get(read) else { break };
            let cell = row.cell(class_of[usize::from(byte)]);
            if let Some(next) = rows.get(cell) {
                (row, read) = (next, read + 1);
            } else if let Some((next, len)) = transitions.change_frame(stack, row.offset(), cell) {
                (row, read) = (rows.get(next).expect("a state"), read + len);
            } else {
                break;
            }
        }
        self.state = row.offset();
        read
    }
}
