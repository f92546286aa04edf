//! Reading the tape with edits that are only tried.

mod progress;

use alloc::{boxed::Box, vec, vec::Vec};
use core::cell::RefCell;

use hashbrown::HashMap;

use super::glossary::{first_letter, spell};
use super::tape::{Cursor, Piece, Tape};
use crate::engines::cyk::{Situation, Walker};
use crate::input::{Context, Letters};
use crate::limits::{Exceeded, Limits};

/// The steps that searches may take: so many at first and at most, and some for each letter that is read.
/// They are counted whether they are cached or not, so the repair does not depend on earlier input.
pub(super) const FIRST_CREDIT: i64 = 1 << 21;
const CREDIT_PER_LETTER: i64 = 32;
/// What a lexer's step counts as, and a copy of it.
const LEXING_STEPS: i64 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Op {
    Keep,
    Insert(u32),
    Delete,
    Replace(u32),
}

impl Op {
    /// What it puts in.
    pub fn letter(self) -> Option<u32> {
        match self {
            Self::Insert(letter) | Self::Replace(letter) => Some(letter),
            Self::Keep | Self::Delete => None,
        }
    }
}

/// What to do from a position on.
pub(super) struct Script {
    pub position: usize,
    pub ops: Vec<Op>,
    /// Whether it is known to make a sentence.
    pub is_last: bool,
}

/// How far a parse gets. More is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    /// To the piece at this offset.
    Piece(u32),
    /// To the end, where an ending of this price is missing.
    End(core::cmp::Reverse<u64>),
    Sentence,
}

/// Where the tape fails.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub piece: Option<Piece>,
    pub reach: Reach,
}

/// A parse at a place of the tape.
#[derive(Clone)]
pub(super) struct Head {
    pub at: Situation,
    pub cursor: Cursor,
}

pub(super) enum Read {
    Taken(Piece),
    Refused(Piece),
    End,
}

pub(super) struct Trials<'a> {
    pub walker: &'a mut Walker,
    pub tape: Tape<'a>,
    /// Before each piece that has been read, and after the last.
    situations: Vec<Situation>,
    /// Lexers, each with its position. No edit can come before the first.
    checkpoints: Vec<(usize, Cursor)>,
    pub credit: i64,
    /// What a step counts as. Wide columns are seldom cached.
    weight: i64,
    /// How far earlier trials for this error got from where they have been.
    reaches: HashMap<(u32, Situation), Reach>,
    passed: Vec<(u32, Situation)>,
    limits: Limits,
    /// What emptying the cache has dropped from the walker's work, and what it had to keep.
    earlier_work: u64,
    kept_bytes: usize,
    errors: usize,
}

/// Tells a contextual lexer what is expected.
#[derive(Clone)]
struct Expecting<'a, 'w>(&'a RefCell<&'w mut Walker>, Situation);

impl Context for Expecting<'_, '_> {
    fn read(&mut self, letters: Letters<'_>, _: &Limits) -> Result<usize, Exceeded> {
        for (class, read) in (0..).map_while(|it| letters.class(it)).zip(0..) {
            let Some(next) = self.0.borrow_mut().step(self.1, class)? else { return Ok(read) };
            self.1 = next;
        }
        Ok(letters.len())
    }

    fn can_read(&mut self, class: u32, _: &Limits) -> bool {
        // A limit stays passed, so the next check finds it.
        self.0.borrow_mut().step(self.1, class).is_ok_and(|it| it.is_some())
    }
}

impl<'a> Trials<'a> {
    pub fn new(
        walker: &'a mut Walker,
        mut tape: Tape<'a>,
        start: Situation,
        limits: Limits,
    ) -> Self {
        let mut situations = Vec::with_capacity(tape.done.capacity());
        situations.push(start);
        let first = tape.lexing.take().map(|it| (0, Cursor::Lexing(Box::new(it))));
        Self {
            walker,
            tape,
            situations,
            checkpoints: first.into_iter().collect(),
            credit: FIRST_CREDIT,
            weight: 1,
            reaches: HashMap::new(),
            passed: Vec::new(),
            limits,
            earlier_work: 0,
            kept_bytes: 0,
            errors: 0,
        }
    }

    /// Whether an edit can change the tokens after it.
    pub fn lexes_again(&self) -> bool {
        !self.checkpoints.is_empty()
    }

    /// The first position that may be edited.
    pub fn earliest(&self) -> usize {
        self.checkpoints.first().map_or(0, |it| it.0)
    }

    pub fn situation(&self, position: usize) -> Situation {
        self.situations[position]
    }

    pub fn head_at(&mut self, position: usize) -> Result<Head, Exceeded> {
        let known = self.checkpoints.partition_point(|it| it.0 <= position).checked_sub(1);
        let (from, cursor) =
            known.map_or((position, Cursor::At(position)), |it| self.checkpoints[it].clone());
        let mut head = Head { at: self.situations[from], cursor };
        for next in from + 1..=position {
            self.next_piece(&mut head)?;
            head.at = self.situations[next];
        }
        Ok(head)
    }

    #[inline]
    fn next_piece(&mut self, head: &mut Head) -> Result<Option<Piece>, Exceeded> {
        match &mut head.cursor {
            Cursor::At(position) => Ok(self.tape.get(*position).inspect(|_| *position += 1)),
            Cursor::Lexing(lexing) => {
                self.credit -= LEXING_STEPS;
                let is_contextual = self.tape.glossary.reader.is_contextual();
                let walker = RefCell::new(&mut *self.walker);
                self.tape.lex(lexing, is_contextual.then_some(Expecting(&walker, head.at)).as_mut())
            }
        }
    }

    #[inline]
    pub fn step(&mut self, mut at: Situation, letter: u32) -> Result<Option<Situation>, Exceeded> {
        self.credit -= self.weight;
        let Some(class_of) = self.tape.glossary.class_of() else {
            return self.walker.step(at, letter);
        };
        for &byte in &*spell(letter) {
            let Some(next) = self.walker.step(at, class_of[usize::from(byte)].into())? else {
                return Ok(None);
            };
            at = next;
        }
        Ok(Some(at))
    }

    #[inline]
    pub fn read(&mut self, head: &mut Head) -> Result<Read, Exceeded> {
        let Some(piece) = self.next_piece(head)? else { return Ok(Read::End) };
        Ok(if self.pass(head, piece)? { Read::Taken(piece) } else { Read::Refused(piece) })
    }

    /// Takes the step of a piece, and returns whether some sentence goes on with it.
    #[inline]
    fn pass(&mut self, head: &mut Head, piece: Piece) -> Result<bool, Exceeded> {
        let next = piece.letter().map_or(Ok(Some(head.at)), |it| self.step(head.at, it))?;
        head.at = next.unwrap_or(head.at);
        Ok(next.is_some())
    }

    /// Passes over the next piece, if there is one.
    pub fn delete(&mut self, head: &mut Head) -> Result<Option<Piece>, Exceeded> {
        if let Cursor::Lexing(lexing) = &mut head.cursor {
            lexing.set_deleting(true);
        }
        let piece = self.next_piece(head)?;
        if let Cursor::Lexing(lexing) = &mut head.cursor {
            lexing.set_deleting(false);
            piece.and_then(Piece::was).into_iter().for_each(|it| lexing.note_deleted(it));
        }
        Ok(piece)
    }

    /// Returns whether some sentence goes on with the letter.
    pub fn insert(&mut self, head: &mut Head, letter: u32) -> Result<bool, Exceeded> {
        let Some(next) = self.step(head.at, letter)? else { return Ok(false) };
        head.at = next;
        if let Cursor::Lexing(lexing) = &mut head.cursor {
            lexing.pretend(letter, self.tape.glossary.pattern(letter));
        }
        Ok(true)
    }

    /// Returns whether it could be done.
    pub fn apply(&mut self, head: &mut Head, op: Op) -> Result<bool, Exceeded> {
        Ok(match op {
            Op::Keep => matches!(self.read(head)?, Read::Taken(_)),
            Op::Insert(letter) => self.insert(head, letter)?,
            Op::Delete => self.delete(head)?.is_some(),
            Op::Replace(letter) => self.delete(head)?.is_some() && self.insert(head, letter)?,
        })
    }

    /// Nobody has written a token that has no text, so nobody has written it wrongly.
    pub fn may_replace(&self, piece: Option<Piece>, letter: u32) -> bool {
        piece.is_some_and(|it| {
            it.letter() != Some(letter) && !(self.lexes_again() && it.start == it.end)
        })
    }

    /// Whether a grammar of characters is inside something like a comment or a string.
    pub fn takes_any_text(&mut self, at: Situation) -> Result<bool, Exceeded> {
        let mut takes = !self.tape.glossary.has_tokens();
        for letter in *b"~?a " {
            takes = takes && self.step(at, letter.into())?.is_some();
        }
        Ok(takes)
    }

    /// Letters that may come at `at`, after `before`. Of those that no rule tells apart there is one.
    pub fn offers(&mut self, at: Situation, before: Option<u32>) -> Result<Vec<u32>, Exceeded> {
        let glossary = self.tape.glossary;
        let mut letters: Vec<_> = glossary.letters_after(before).collect();
        self.credit -= 4 + letters.len() as i64 / 4;
        let Some(class_of) = glossary.class_of() else { return Ok(letters) };
        // Characters of several bytes, of which those are one that lead to the same place.
        let (mut begun, mut bytes, mut seen) =
            (vec![(at, Vec::new())], &glossary.leads, Vec::new());
        while !begun.is_empty() {
            for (at, prefix) in core::mem::take(&mut begun) {
                for &byte in bytes {
                    self.credit -= self.weight;
                    let next = self.walker.step(at, class_of[usize::from(byte)].into())?;
                    let Some(next) = next.filter(|it| !seen.contains(it)) else { continue };
                    let longer = [&prefix[..], &[byte]].concat();
                    match first_letter(&longer) {
                        Some((letter, 2..)) => letters.push(letter),
                        _ if longer.len() < 4 => begun.push((next, longer)),
                        _ => continue,
                    }
                    seen.push(next);
                }
            }
            bytes = &glossary.continuations;
        }
        Ok(letters)
    }

    pub fn reach_at_end(&mut self, at: Situation) -> Reach {
        self.credit -= 64;
        match self.walker.distance(at) {
            Some(0) => Reach::Sentence,
            distance => Reach::End(core::cmp::Reverse(distance.unwrap_or(u64::MAX))),
        }
    }

    /// How far a parse gets with no further edit. Most soon meet an earlier trial, and end as it did.
    pub fn reach(&mut self, mut head: Head) -> Result<Reach, Exceeded> {
        let reach = loop {
            let key = (head.cursor.key(), head.at);
            if key.0.is_multiple_of(4) {
                if let Some(&known) = self.reaches.get(&key) {
                    break known;
                }
                self.passed.push(key);
            }
            match self.read(&mut head)? {
                Read::Taken(_) => {}
                Read::Refused(piece) => break Reach::Piece(piece.start),
                Read::End => break self.reach_at_end(head.at),
            }
        };
        self.reaches.extend(self.passed.drain(..).map(|it| (it, reach)));
        Ok(reach)
    }
}
