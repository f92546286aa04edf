//! The single edit that takes a parse furthest, wherever it lies before the failure.

use alloc::{vec, vec::Vec};

use super::taste::{Site, Taste};
use super::trials::{FIRST_CREDIT, Op, Reach, Script, Trials};
use crate::engines::cyk::Situation;
use crate::limits::Exceeded;

/// How many positions are tried first. Each further stretch is [`GROWTH`] times as long.
const FIRST_STRETCH: usize = 10;
const GROWTH: usize = 8;
/// So far back an edit is sought that cannot make a sentence, since there are other errors.
const MOST_BACK: usize = 768;
/// How many of the latest hints are tried with the first stretch.
const MOST_HINTS: usize = 48;
const FAR_LESS_LIKELY: u32 = 6;
/// What it adds to the cost if an edit opens a comment or a string, which hides the mistake.
const HIDING: u32 = 30;

/// The best of them.
pub(super) struct Single {
    pub script: Script,
    pub reach: Reach,
    pub is_hinted: bool,
}

#[derive(Clone, Copy)]
struct Candidate {
    cost: u32,
    position: usize,
    op: Op,
    is_hinted: bool,
    hides: bool,
}

struct Search<'s, 'a> {
    trials: &'s mut Trials<'a>,
    taste: &'s Taste,
    candidates: Vec<Candidate>,
    best: Option<(Reach, Candidate)>,
    /// No edit for this failure can take a parse further.
    utmost: Reach,
    /// Once an edit gets so far, those that are far less likely are not tried.
    plenty: Reach,
}

/// It looks further back until one gets `plenty` far or, at the first error, until one makes a sentence.
pub(super) fn find(
    trials: &mut Trials<'_>,
    taste: &Taste,
    (plenty, is_first): (Reach, bool),
) -> Result<Option<Single>, Exceeded> {
    let (failure, tape) = (trials.tape.done.len(), &trials.tape);
    // No edit elsewhere can part two letters that never meet.
    let is_fixed = !trials.lexes_again();
    let is_local =
        is_fixed && !tape.glossary.can_meet(tape.letter_before(failure), tape.letter_from(failure));
    let earliest = if is_local { failure.saturating_sub(1) } else { trials.earliest() };
    let utmost = next_obstacle(trials).filter(|_| is_fixed).unwrap_or(Reach::Sentence);
    let may_be_alone = is_first && utmost == Reach::Sentence;

    let plenty = if may_be_alone { Reach::Sentence } else { plenty };
    let mut search = Search { trials, taste, candidates: Vec::new(), best: None, utmost, plenty };
    let (mut end, mut len) = (failure + 1, FIRST_STRETCH);
    search.add_hinted(earliest..end.saturating_sub(len));
    while search.trials.credit > 0 {
        let start = end.saturating_sub(len).max(earliest);
        // Later errors need their share.
        let reserve = if end > failure { 0 } else { FIRST_CREDIT / 4 };
        for position in (start..end).rev() {
            if search.trials.credit > 2 * reserve {
                search.add_edits(position)?;
            }
        }
        search.try_all(reserve)?;
        let reach = search.best.map(|it| it.0);
        (end, len) = (start, len * GROWTH);
        let is_weak = reach < Some(plenty) && (may_be_alone || failure - end < MOST_BACK);
        if end == earliest || reach >= Some(utmost) || !is_weak {
            break;
        }
    }
    Ok(search.best.map(|(reach, Candidate { position, op, is_hinted, .. })| {
        let script = Script { position, ops: vec![op], is_last: reach == Reach::Sentence };
        Single { script, reach, is_hinted }
    }))
}

/// The first letter that cannot follow the one before it, and that no edit for this failure can reach.
fn next_obstacle(trials: &mut Trials<'_>) -> Option<Reach> {
    let tape = &trials.tape;
    let later = &tape.rest[..tape.rest.len().saturating_sub(1)];
    let most = later.len().min(trials.credit.max(0) as usize * 8);
    let mut pairs = later.windows(2).rev().take(most);
    let place = pairs.position(|it| !tape.glossary.can_meet(it[1].letter(), it[0].letter()));
    trials.credit -= place.unwrap_or(most) as i64 / 8;
    place.map(|it| Reach::Piece(later[later.len() - 2 - it].start))
}

impl Search<'_, '_> {
    /// `None` where an earlier error has its edit.
    fn site(&self, position: usize) -> Option<Site> {
        let tape = &self.trials.tape;
        let (before, after) = (tape.letter_before(position), tape.letter_from(position + 1));
        let piece = tape.get(position);
        let inserted = tape.done[..position]
            .iter()
            .rev()
            .take(MOST_HINTS)
            .take_while(|it| it.was().is_none())
            .count();
        piece.is_none_or(|it| it.is_kept()).then_some(Site { before, piece, after, inserted })
    }

    fn add(&mut self, position: usize, site: Site, op: Op) {
        let (tape, is_hinted) = (&self.trials.tape, self.taste.is_hinted(site, op));
        let [first, second] = match op {
            Op::Insert(letter) => [Some(letter), site.piece.and_then(|it| it.letter())],
            Op::Replace(letter) => [Some(letter), site.after],
            _ => [site.before, site.after],
        };
        if self.trials.lexes_again() || tape.glossary.can_meet(first, second) {
            let distance = if is_hinted { 0 } else { (1 + tape.done.len() - position).ilog2() };
            let cost = self.taste.cost(tape, site, op) + distance;
            self.candidates.push(Candidate { cost, position, op, is_hinted, hides: false });
            self.trials.credit -= 2;
        }
    }

    fn add_edits(&mut self, position: usize) -> Result<(), Exceeded> {
        let Some(site) = self.site(position) else { return Ok(()) };
        let at = self.trials.situation(position);
        let is_free = self.trials.takes_any_text(at)?;
        for letter in self.trials.offers(at, site.before)? {
            let first = self.candidates.len();
            self.add(position, site, Op::Insert(letter));
            if self.trials.may_replace(site.piece, letter) {
                self.add(position, site, Op::Replace(letter));
            }
            if !self.trials.tape.glossary.has_tokens() {
                self.weigh_hiding(first, at, letter, is_free)?;
            }
        }
        if site.piece.is_some() {
            self.add(position, site, Op::Delete);
        }
        Ok(())
    }

    /// The candidates from `first` on put a character in at `at`. They are dropped if it cannot come
    /// there, and cost more if it opens a comment or a string.
    fn weigh_hiding(
        &mut self,
        first: usize,
        at: Situation,
        letter: u32,
        is_free: bool,
    ) -> Result<(), Exceeded> {
        match self.trials.step(at, letter)? {
            Some(next) if !is_free && self.trials.takes_any_text(next)? => {
                for candidate in &mut self.candidates[first..] {
                    (candidate.cost, candidate.hides) = (candidate.cost + HIDING, true);
                }
            }
            Some(_) => {}
            None => self.candidates.truncate(first),
        }
        Ok(())
    }

    fn add_hinted(&mut self, positions: core::ops::Range<usize>) {
        let Some(last) = self.trials.tape.get(positions.end).filter(|_| !positions.is_empty())
        else {
            return;
        };
        let hints = &self.taste.hints[..self.taste.hints.partition_point(|it| it.0 < last.start)];
        for &(offset, letter) in hints.iter().rev().take(MOST_HINTS) {
            let position = self.trials.tape.done.partition_point(|it| it.end <= offset);
            if let Some(site) = self.site(position).filter(|_| positions.contains(&position)) {
                self.add(position, site, letter.map_or(Op::Delete, Op::Insert));
            }
        }
    }

    /// The likeliest first, until one cannot be bettered or only `reserve` is left of the credit.
    fn try_all(&mut self, reserve: i64) -> Result<(), Exceeded> {
        let Self { trials, candidates, best, utmost, plenty, .. } = self;
        candidates.sort_by_key(|it| (it.cost, !it.position));
        for candidate @ Candidate { position, op, .. } in candidates.drain(..) {
            let is_settled = |(reach, it): (Reach, Candidate)| {
                reach >= *utmost || reach >= *plenty && candidate.cost > it.cost + FAR_LESS_LIKELY
            };
            if trials.credit <= reserve || best.is_some_and(is_settled) {
                break;
            }
            if let Some(letter) = op.letter()
                && trials.lexes_again()
                && trials.step(trials.situation(position), letter)?.is_none()
            {
                continue;
            }
            let mut head = trials.head_at(position)?;
            if trials.apply(&mut head, op)? {
                let reach = trials.reach(head)?;
                // To take in all that is left is no way to get far.
                let is_empty_success = candidate.hides && matches!(reach, Reach::End(_));
                if !is_empty_success
                    && best.is_none_or(|(known, it)| (reach, it.cost) > (known, candidate.cost))
                {
                    *best = Some((reach, candidate));
                }
            }
        }
        Ok(())
    }
}
