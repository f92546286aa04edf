//! Reading the tape for good, and making the edits that were chosen.

use alloc::vec;

use hashbrown::HashMap;

use super::{CREDIT_PER_LETTER, FIRST_CREDIT, Head, Op, Reach, Read, Script, Stop, Trials};
use crate::limits::Exceeded;
use crate::recovery::tape::{Cursor, Piece};

/// A lexer is kept after every so many tokens.
const CHECKPOINT_GAP: usize = 8;
/// About what an error holds.
const BYTES_PER_ERROR: usize = 512;

impl Trials<'_> {
    /// Reads up to the next failure, if there is one.
    pub fn read_on(&mut self, mut head: Head) -> Result<Option<Stop>, Exceeded> {
        (self.reaches, self.weight) = (HashMap::new(), 1);
        let (credit, first) = (self.credit, self.tape.done.len());
        let stop = loop {
            let position = self.tape.done.len();
            if position.is_multiple_of(1024) || position == first {
                self.make_room(&mut head)?;
            }
            if self
                .checkpoints
                .last()
                .is_some_and(|it| it.0 + CHECKPOINT_GAP.max(head.cursor.depth()) <= position)
            {
                self.checkpoints.push((position, head.cursor.clone()));
            }
            match self.read(&mut head)? {
                Read::Taken(piece) => self.push(&mut head, piece, false),
                Read::Refused(piece) => {
                    break Stop { piece: Some(piece), reach: Reach::Piece(piece.start) };
                }
                Read::End => break Stop { piece: None, reach: self.reach_at_end(head.at) },
            }
        };
        if self.lexes_again() {
            self.tape.rest = stop.piece.into_iter().collect();
        }
        let earned = CREDIT_PER_LETTER * (self.tape.done.len() - first) as i64;
        self.credit = FIRST_CREDIT.min(credit + earned);
        self.weight = 1 + self.walker.width(head.at) as i64 / 128;
        self.walker.check()?;
        Ok((stop.reach != Reach::Sentence).then_some(stop))
    }

    fn push(&mut self, head: &mut Head, piece: Piece, is_new: bool) {
        self.tape.done.push(piece);
        self.situations.push(head.at);
        if let Cursor::At(position) = &mut head.cursor {
            *position = self.tape.done.len();
            self.tape.rest.truncate(self.tape.rest.len() - usize::from(!is_new));
        }
    }

    /// Makes the edits of a script that has been tried, and returns the parse after them.
    pub fn commit(&mut self, Script { position, ops, .. }: Script) -> Result<Head, Exceeded> {
        let (mut head, error) = (self.head_at(position)?, self.errors as u32);
        // What is read again earns nothing.
        self.credit -= CREDIT_PER_LETTER * (self.tape.done.len() - position) as i64;
        self.tape.rest.extend(self.tape.done.drain(position..).rev());
        self.situations.truncate(position + 1);
        for op in ops {
            let (piece, letter) = match op {
                Op::Keep => (self.next_piece(&mut head)?, None),
                Op::Insert(it) => {
                    (Some(Piece::inserted(it, self.tape.offset() as u32, error)), Some(it))
                }
                Op::Delete => (self.delete(&mut head)?.map(|it| it.edited(None, error)), None),
                Op::Replace(it) => {
                    (self.delete(&mut head)?.map(|old| old.edited(Some(it), error)), Some(it))
                }
            };
            let piece = piece.expect("the trial has read it");
            let is_read = match letter {
                Some(letter) => self.insert(&mut head, letter)?,
                None => self.pass(&mut head, piece)?,
            };
            assert!(is_read, "the trial has read it");
            self.push(&mut head, piece, matches!(op, Op::Insert(_)));
        }
        if self.lexes_again() {
            self.checkpoints = vec![(self.tape.done.len(), head.cursor.clone())];
            self.tape.rest.clear();
        }
        self.errors += 1;
        Ok(head)
    }

    /// The memory that is left.
    pub fn room(&self) -> usize {
        self.walker.limits.memory.saturating_sub(self.walker.bytes())
    }

    /// Checks the limits, and makes room in a full cache.
    fn make_room(&mut self, head: &mut Head) -> Result<(), Exceeded> {
        let held =
            self.tape.held() + size_of_val(&*self.situations) + BYTES_PER_ERROR * self.errors;
        let is_full = self.walker.bytes() > self.limits.cache.max(2 * self.kept_bytes + held);
        self.earlier_work += if is_full { self.walker.work() } else { 0 };
        self.walker.limits =
            self.limits.after(self.tape.end()).less_memory(held).less_work(self.earlier_work);
        if is_full {
            self.start_again(head)?;
        }
        self.walker.check()
    }

    /// A new start voids the situations, so they are found again.
    fn start_again(&mut self, head: &mut Head) -> Result<(), Exceeded> {
        let credit = self.credit;
        head.at = self.walker.start(self.tape.entry, self.limits.cache);
        self.situations[0] = head.at;
        for position in 0..self.tape.done.len() {
            assert!(self.pass(head, self.tape.done[position])?, "it was read before");
            self.situations[position + 1] = head.at;
        }
        (self.credit, self.kept_bytes) = (credit, self.walker.bytes());
        Ok(())
    }
}
