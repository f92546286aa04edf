//! The loop that runs on cached steps.
//!
//! Each look-up waits for the one before, so a letter takes as long as a load. Only in a *run*,
//! where a column leads to itself, can the look-ups overlap. But the end of a run is a branch that
//! is hard to predict, so looking for runs pays only while they are long.

use alloc::vec::Vec;

use super::store::FrameId;
use super::transitions::{Cell, POP, PUSH, State, Transitions};
use crate::input::{Letters, PADDING, run_length};

/// The letters of a run that make up for its end.
const BREAK_EVEN: isize = 4;
/// In less input than this, runs are too few to matter.
pub(super) const SHORT: usize = 128;
const MAX_CREDIT: isize = 1 << 12;
/// This many letters pay off one of debt, and then runs get another try.
const LETTERS_PER_CREDIT: usize = 32;

/// Where a parse stands.
#[derive(Clone, Default)]
pub(super) struct Cursor {
    pub state: State,
    pub stack: Vec<FrameId>,
    /// What looking for runs has saved lately, in letters.
    credit: isize,
}

impl Cursor {
    /// Reads letters for as long as their steps are cached, and returns how many.
    #[inline]
    pub fn follow(&mut self, transitions: &Transitions, letters: Letters<'_>) -> usize {
        let read = match letters {
            Letters::Bytes { bytes, class_of } => {
                let class_of = |byte| usize::from(class_of[usize::from(byte)]);
                if self.credit >= 0 && bytes.len() >= SHORT {
                    return self.follow_with::<true, _>(transitions, bytes, class_of);
                }
                self.follow_with::<false, _>(transitions, bytes, class_of)
            }
            Letters::Tokens(classes) => {
                self.follow_with::<false, _>(transitions, classes, |class| class as usize)
            }
        };
        self.credit = MAX_CREDIT.min(self.credit + (read / LETTERS_PER_CREDIT) as isize);
        read
    }

    #[inline(never)]
    fn follow_with<const SKIPS_RUNS: bool, L: Copy>(
        &mut self,
        transitions: &Transitions,
        letters: &[L],
        class_of: impl Fn(L) -> usize,
    ) -> usize {
        let table = transitions.table.as_flattened();
        // If the compiler saw that runs use the same table, it would add the state to that first.
        let rows = if SKIPS_RUNS { core::hint::black_box(table) } else { table };
        let (mut state, mut credit) = (self.state as usize, self.credit);
        let mut read = 0;
        while let Some(&letter) = letters.get(read) {
            // The class comes first, as it does not wait for the letter before.
            let cells = &table[class_of(letter) * size_of::<Cell>()..][state..];
            let cell = u32::from_ne_bytes(*cells.first_chunk().expect("a cell"));
            if SKIPS_RUNS && cell as usize == state {
                let row = rows[state..].as_chunks().0.first_chunk::<PADDING>().expect("padded");
                let stays = |letter| row[class_of(letter)] == cell.to_ne_bytes();
                let len = run_length(&letters[read + 1..], stays);
                credit += len as isize - BREAK_EVEN;
                read += 1 + len;
            } else if cell < PUSH {
                state = cell as usize;
                read += 1;
            } else if cell < POP {
                let (next, frame) = transitions.pushes[(cell - PUSH) as usize];
                self.stack.push(frame);
                state = next as usize;
                read += 1;
            } else if cell == POP
                && let Some(&frame) = self.stack.last()
                && let Some(filled) = transitions.recent_pop(state as State, frame)
            {
                self.stack.pop();
                state = filled as usize;
            } else {
                break;
            }
        }
        (self.state, self.credit) = (state as State, credit.min(MAX_CREDIT));
        read
    }
}
