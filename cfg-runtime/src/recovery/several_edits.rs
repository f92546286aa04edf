//! The fewest edits that get a parse past a failure, where one is too few. The search is breadth
//! first, and ways that meet are one from there on.

use alloc::{vec, vec::Vec};

use hashbrown::HashSet;

use super::glossary::Sort;
use super::tape::Piece;
use super::taste::{Site, Taste};
use super::trials::{Head, Op, Reach, Read, Script, Trials};
use crate::engines::cyk::Situation;
use crate::limits::Exceeded;

/// The steps for one search.
const MOST_STEPS: i64 = 1 << 15;
/// How many letters before the failure may be part of the mistake.
const MOST_BACK: usize = 3;
/// Where a way fails again after so many letters, that is another error.
const APART: usize = 2;

/// What a way must do.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    /// Read so many letters in a row, or all that there are,
    pub letters: usize,
    /// get further than this,
    pub beyond: Reach,
    /// and take no more edits than these.
    pub most_edits: usize,
}

#[derive(Clone)]
struct Way {
    head: Head,
    ops: Vec<Op>,
    cost: u32,
    /// The latest letter.
    before: Option<u32>,
    /// How many of the `ops` are for the first error, if there are others.
    own: Option<usize>,
}

struct Search<'s, 'a> {
    trials: &'s mut Trials<'a>,
    taste: &'s Taste,
    goal: Goal,
    /// The offset of the failure.
    failure: u32,
    seen: HashSet<(u32, Situation)>,
    /// The ways with one edit more than those that are being extended, if they may have another.
    next: Option<Vec<Way>>,
    best: Option<(Reach, Way)>,
}

pub(super) fn find(
    trials: &mut Trials<'_>,
    taste: &Taste,
    goal: Goal,
) -> Result<Option<Script>, Exceeded> {
    let (failure, floor) = (trials.tape.done.len(), 0.max(trials.credit - MOST_STEPS));
    let editable = trials.tape.done[trials.earliest()..].iter().rev().take_while(|it| it.is_kept());
    let position = failure - editable.take(MOST_BACK).count();
    let mut ways = Vec::new();
    for start in (position..=failure).rev() {
        let (head, before) = (trials.head_at(start)?, trials.tape.letter_before(start));
        let (ops, cost) = (vec![Op::Keep; start - position], 2 * (failure - start) as u32);
        ways.push(Way { head, ops, cost, before, own: None });
    }
    let failure = trials.tape.get(failure).map_or(u32::MAX, |it| it.start);
    let mut search =
        Search { trials, taste, goal, failure, seen: HashSet::new(), next: None, best: None };
    let mut edits = 0;
    while !ways.is_empty() && search.best.is_none() {
        edits += 1;
        search.next = (edits < goal.most_edits).then(Vec::new);
        for way in ways {
            if search.trials.credit > floor {
                search.extend(&way)?;
            }
        }
        ways = search.next.take().unwrap_or_default();
        ways.sort_by_key(|it| it.cost);
    }
    Ok(search.best.map(|(reach, Way { mut ops, own, .. })| {
        ops.truncate(own.unwrap_or(ops.len()));
        Script { position, ops, is_last: reach == Reach::Sentence && own.is_none() }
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
                ops.extend(self.trials.may_replace(piece, letter).then_some(Op::Replace(letter)));
            }
        }
        let tape = &self.trials.tape;
        let mut edits: Vec<_> =
            ops.into_iter().map(|it| (self.taste.cost(tape, site, it), it)).collect();
        edits.sort_by_key(|it| it.0);
        let is_free = self.trials.takes_any_text(way.head.at)?;
        for (cost, op) in edits {
            let mut head = way.head.clone();
            if self.trials.apply(&mut head, op)? {
                let hides = !is_free && self.trials.takes_any_text(head.at)?;
                // A comment or a string that opens earlier would take in text that has no fault.
                if hides && piece.is_some_and(|it| it.start < self.failure) {
                    continue;
                }
                let before = op.letter().or(way.before);
                let (ops, cost) = ([&way.ops[..], &[op]].concat(), way.cost + cost);
                self.read_on(Way { head, ops, cost, before, own: way.own }, hides)?;
            }
        }
        Ok(())
    }

    /// Keeps each place that a way gets to with no further edit. If the latest `hides` what follows
    /// in a comment or a string, that may be one item.
    fn read_on(&mut self, mut way: Way, hides: bool) -> Result<(), Exceeded> {
        let (len, first) = (way.ops.len(), self.next.as_ref().map_or(0, Vec::len));
        let glossary = self.trials.tape.glossary;
        let is_separator = |letter| glossary.sort(letter) == Sort::Separator;
        for count in 0..self.goal.letters {
            self.trials.credit -= 1;
            if let Some(next) = &mut self.next
                && self.seen.insert((way.head.cursor.key(), way.head.at))
            {
                self.trials.credit -= 3;
                next.push(way.clone());
            }
            match self.trials.read(&mut way.head)? {
                Read::Taken(piece) if hides && piece.letter().is_some_and(is_separator) => {
                    return Ok(());
                }
                Read::Taken(piece) => way.before = piece.letter(),
                Read::Refused(piece) if count >= APART && piece.start > self.failure => {
                    let ways = self.next.iter_mut().flat_map(|it| &mut it[first..]);
                    ways.filter(|it| it.ops.len() > len)
                        .for_each(|it| _ = it.own.get_or_insert(len));
                    return Ok(());
                }
                Read::End
                    if count > 0 || self.trials.reach_at_end(way.head.at) == Reach::Sentence =>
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
        if reach > self.goal.beyond && self.best.as_ref().is_none_or(is_better) {
            self.best = Some((reach, way));
        }
        Ok(())
    }
}
