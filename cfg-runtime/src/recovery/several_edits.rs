//! The fewest edits that get a parse past a failure, where one is too few. The search is breadth
//! first, and ways that meet are one from there on.

use alloc::{vec, vec::Vec};

use hashbrown::HashSet;

use super::tape::Piece;
use super::taste::{Site, Taste};
use super::trials::{Head, Op, Reach, Read, Script, Stop, Trials};
use crate::engines::cyk::Situation;
use crate::limits::Exceeded;

/// A way has got past the failure when it reads so many letters in a row.
const ENOUGH: usize = 3;
/// The steps for one failure.
const MOST_STEPS: i64 = 1 << 15;

#[derive(Clone)]
struct Way {
    head: Head,
    ops: Vec<Op>,
    cost: u32,
    /// The latest letter.
    before: Option<u32>,
}

struct Search<'s, 'a> {
    trials: &'s mut Trials<'a>,
    taste: &'s Taste,
    stop: Stop,
    seen: HashSet<(u32, Situation)>,
    /// The ways with one edit more than those that are being extended.
    next: Vec<Way>,
    best: Option<(Reach, Way)>,
}

pub(super) fn find(
    trials: &mut Trials<'_>,
    taste: &Taste,
    stop: Stop,
) -> Result<Option<Script>, Exceeded> {
    let (failure, floor) = (trials.tape.done.len(), 0.max(trials.credit - MOST_STEPS));
    // The letter before the failure is often part of the mistake.
    let steps_back = failure > trials.earliest() && trials.tape.done[failure - 1].is_kept();
    let position = failure - usize::from(steps_back);
    let mut ways = Vec::new();
    for start in (position..=failure).rev() {
        let (head, before) = (trials.head_at(start)?, trials.tape.letter_before(start));
        ways.push(Way { head, ops: vec![Op::Keep; start - position], cost: 0, before });
    }
    let mut search =
        Search { trials, taste, stop, seen: HashSet::new(), next: Vec::new(), best: None };
    while !ways.is_empty() && search.best.is_none() {
        for way in ways {
            if search.trials.credit > floor {
                search.extend(&way)?;
            }
        }
        ways = core::mem::take(&mut search.next);
        ways.sort_by_key(|it| it.cost);
    }
    Ok(search.best.map(|(reach, Way { mut ops, .. })| {
        // An edit that lies apart from those before it mends another error, which will be met.
        let apart = ops.windows(2).position(|it| it == [Op::Keep; 2]);
        ops.truncate(apart.unwrap_or(ops.len()));
        Script { position, ops, is_last: reach == Reach::Sentence && apart.is_none() }
    }))
}

impl Search<'_, '_> {
    fn extend(&mut self, way: &Way) -> Result<(), Exceeded> {
        let mut ahead = way.head.clone();
        let piece = self.trials.delete(&mut ahead)?;
        let after = self.trials.delete(&mut ahead)?.and_then(Piece::letter);
        let site = Site { before: way.before, piece, after, inserted: 0 };
        let mut ops = Vec::from_iter(piece.map(|_| Op::Delete));
        for letter in self.trials.offers(way.head.at, way.before)? {
            if self.trials.step(way.head.at, letter)?.is_some() {
                // To delete and then insert is to replace.
                ops.extend((way.ops.last() != Some(&Op::Delete)).then_some(Op::Insert(letter)));
                ops.extend(
                    piece.filter(|it| it.letter() != Some(letter)).map(|_| Op::Replace(letter)),
                );
            }
        }
        let mut edits: Vec<_> =
            ops.into_iter().map(|it| (self.taste.cost(&self.trials.tape, site, it), it)).collect();
        edits.sort_by_key(|it| it.0);
        for (cost, op) in edits {
            let mut head = way.head.clone();
            if self.trials.apply(&mut head, op)? {
                let before = match op {
                    Op::Insert(letter) | Op::Replace(letter) => Some(letter),
                    _ => way.before,
                };
                self.read_on(Way {
                    head,
                    ops: [&way.ops[..], &[op]].concat(),
                    cost: way.cost + cost,
                    before,
                })?;
            }
        }
        Ok(())
    }

    /// Keeps each place that a way gets to with no further edit.
    fn read_on(&mut self, mut way: Way) -> Result<(), Exceeded> {
        let len = way.ops.len();
        for _ in 0..ENOUGH {
            self.trials.credit -= 4;
            if self.seen.insert((way.head.cursor.key(), way.head.at)) {
                self.next.push(way.clone());
            }
            match self.trials.read(&mut way.head)? {
                Read::Taken(piece) => way.before = piece.letter(),
                Read::End
                    if way.ops.len() > len
                        || self.trials.reach_at_end(way.head.at) == Reach::Sentence =>
                {
                    break;
                }
                Read::Refused(_) | Read::End => return Ok(()),
            }
            way.ops.push(Op::Keep);
        }
        way.ops.truncate(len);
        let reach = self.trials.reach(way.head.clone())?;
        let is_better = |(known, it): &(Reach, Way)| (reach, it.cost) > (*known, way.cost);
        if reach > self.stop.reach && self.best.as_ref().is_none_or(is_better) {
            self.best = Some((reach, way));
        }
        Ok(())
    }
}
