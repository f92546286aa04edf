//! Tokens that recurse in their middle: every way through them at once, each with its calls.

use crate::literal::budget::Budget;
use crate::literal::scratch::{Map, Stack};
use crate::literal::table::{Lexer, NONE};
use crate::tables::Move;
use crate::tables::ways::{Caller, Frame, Round, Way};

/// The size of a table leaves states less than 24 bits.
const fn key(state: u32, frame: u32, flags: u8) -> u64 {
    state as u64 | (frame as u64) << 24 | (flags as u64) << 56
}

/// What a [`Matcher`] has found, as offsets in the text. One that is absent is 0.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub pattern: u32,
    pub reach: usize,
    /// That of the longest.
    pub end: usize,
    /// Where nearly any character could first come next.
    pub inside: Option<usize>,
    /// Where a recursion that must close had first opened.
    pub opened: usize,
    /// Whether more input could have made a match.
    pub is_cut_short: bool,
}

pub(super) const NO_MATCH: Match =
    Match { pattern: NONE, reach: 0, end: 0, inside: None, opened: 0, is_cut_short: false };

pub(super) struct Matcher {
    found: Match,
    /// After the latest byte, the preferred first.
    ways: Stack<Way, 512>,
    /// The preferred last.
    pending: Stack<Way, 512>,
    seen: Map,
    frames: Stack<Frame, 1024>,
    /// Each with the one before it of the same frame.
    callers: Stack<(Caller, u32), 1024>,
    known_frames: Map,
}

const FIRST_WAY: Way = Way { state: 0, frame: NONE, is_lazy: false, round: Round::None };
const NEW_FRAME: Frame = Frame { latest_caller: NONE, has_returned: false };

impl Matcher {
    pub const fn new() -> Self {
        Self {
            found: NO_MATCH,
            ways: Stack::new(FIRST_WAY),
            pending: Stack::new(FIRST_WAY),
            seen: Map::new(),
            frames: Stack::new(NEW_FRAME),
            callers: Stack::new((Caller { state: 0, frame: NONE, round: None }, NONE)),
            known_frames: Map::new(),
        }
    }

    /// Tries a token of [`Lexer::nested`] at an offset.
    pub const fn run(
        &mut self,
        lexer: &Lexer<'_>,
        [pattern, state, is_ordered]: [u32; 3],
        (text, start): (&[u8], usize),
        budget: &mut Budget,
    ) -> Match {
        self.found = Match { pattern, reach: start, ..NO_MATCH };
        (self.ways.len, self.frames.len, self.callers.len) = (0, 0, 0);
        self.known_frames.clear();
        self.ways.push(Way { state, ..FIRST_WAY }, budget);
        let len = text.len();
        while self.ways.len > 0 && budget.spend(24 + 4 * self.ways.len) {
            let byte = if self.found.reach < len { Some(text[self.found.reach]) } else { None };
            let known = (self.frames.len, self.callers.len);
            self.step(lexer, is_ordered != 0, byte, budget);
            self.found.reach += (self.ways.len > 0) as usize;
            if is_ordered == 0 {
                self.forget_calls_since(known, budget);
            }
        }
        self.found
    }

    /// Takes every move before a byte or the end, and leaves the ways after it.
    const fn step(
        &mut self,
        lexer: &Lexer<'_>,
        is_ordered: bool,
        byte: Option<u8>,
        budget: &mut Budget,
    ) {
        let (mut has_matched, mut readable_ascii) = (false, 0_u128);
        self.seen.clear();
        while let Some(way) = self.ways.pop() {
            self.pending.push(way, budget);
        }
        while let Some(way) = self.pending.pop() {
            let (first, mut at) = lexer.moves.span(way.state);
            if !budget.spend(7 + 4 * (at - first)) {
                return;
            }
            let flags = (way.round as u8) << 1 | way.is_lazy as u8;
            if way.is_lazy && has_matched
                || self.seen.get_or_set(key(way.state, way.frame, flags), 0, budget).is_some()
            {
                continue;
            }
            while at > first {
                at -= 1;
                match (lexer.nested_move(at), byte) {
                    (Move::Read(..), None) => self.found.is_cut_short = true,
                    (Move::Read(set, state), Some(byte)) => {
                        let set = &lexer.sets[set as usize];
                        if set[byte as usize / 32] >> (byte % 32) & 1 != 0 {
                            let round = way.round.with_text();
                            self.ways.push(Way { state, round, ..way }, budget);
                        }
                    }
                    (Move::End(_), Some(_)) => {}
                    (Move::Empty(state) | Move::End(state), _) => {
                        self.pending.push(Way { state, ..way }, budget)
                    }
                    (Move::Lazy(state), _) => {
                        self.pending.push(Way { state, is_lazy: true, ..way }, budget)
                    }
                    (Move::Open(state), _) => self.open(Way { state, ..way }, budget),
                    (Move::Call(start, state), _) => {
                        let caller = Caller { state, frame: way.frame, round: None };
                        self.call(Way { state: start, ..way }, caller, is_ordered, budget)
                    }
                    (Move::Round(start, state), _) => {
                        let caller = Caller { state, frame: way.frame, round: Some(way.round) };
                        let way = Way { state: start, round: Round::Begun, ..way };
                        self.call(way, caller, true, budget)
                    }
                    (Move::Return, _) if way.frame == NONE => has_matched = true,
                    (Move::Return, _) => self.end_call(way, budget),
                }
                if let Match { inside: None, .. } = self.found
                    && let Move::Read(set, _) = lexer.nested_move(at)
                {
                    let [a, b, c, d, ..] = lexer.sets[set as usize];
                    readable_ascii |=
                        a as u128 | (b as u128) << 32 | (c as u128) << 64 | (d as u128) << 96;
                    budget.spend(2);
                }
            }
        }
        if has_matched {
            self.found.end = self.found.reach;
        }
        if readable_ascii.count_ones() >= WIDE {
            self.found.inside = Some(self.found.reach);
        }
    }

    /// Without an order, calls are shared only at one place, and kept only if a way is in one.
    const fn forget_calls_since(&mut self, known: (usize, usize), budget: &mut Budget) {
        self.known_frames.clear();
        budget.spend(self.ways.len);
        let mut at = 0;
        while at < self.ways.len {
            let frame = self.ways.items[at].frame;
            if frame != NONE && frame as usize >= known.0 {
                return;
            }
            at += 1;
        }
        (self.frames.len, self.callers.len) = known;
    }

    const fn open(&mut self, mut way: Way, budget: &mut Budget) {
        if matches!(way.round, Round::HasText) {
            way.round = Round::HasOpened;
            if self.found.opened == 0 {
                self.found.opened = self.found.reach;
            }
            self.drop_later_ways(budget);
        }
        self.pending.push(way, budget);
    }

    const fn drop_later_ways(&mut self, budget: &mut Budget) {
        let Stack { items, len } = &mut self.pending;
        budget.spend(2 + *len);
        let (mut at, mut kept) = (0, 0);
        while at < *len {
            items[kept] = items[at];
            kept += !items[at].is_lazy as usize;
            at += 1;
        }
        *len = kept;
    }

    /// `way` is at the start of what is called.
    const fn call(&mut self, way: Way, caller: Caller, is_ordered: bool, budget: &mut Budget) {
        let key = match caller.round {
            _ if !is_ordered => key(way.state, 0, 0),
            None => key(caller.state, caller.frame, 0),
            Some(round) => key(caller.state, caller.frame, 1 + round as u8),
        };
        let fresh = self.frames.len as u32;
        let number = match self.known_frames.get_or_set(key, fresh, budget) {
            Some(number) => number,
            None => {
                self.frames.push(NEW_FRAME, budget);
                fresh
            }
        };
        if !budget.spend(8) {
            return;
        }
        if number == fresh || !is_ordered {
            let Frame { latest_caller, has_returned } = self.frames.items[number as usize];
            self.frames.items[number as usize].latest_caller = self.callers.len as u32;
            self.callers.push((caller, latest_caller), budget);
            if has_returned {
                self.pending.push(Way { state: caller.state, frame: caller.frame, ..way }, budget);
            }
        }
        self.pending.push(Way { frame: number, ..way }, budget);
    }

    const fn end_call(&mut self, way: Way, budget: &mut Budget) {
        let frame = &mut self.frames.items[way.frame as usize];
        frame.has_returned = true;
        let mut number = frame.latest_caller as usize;
        while number < self.callers.len && budget.spend(5) {
            let (Caller { state, frame, round }, earlier) = self.callers.items[number];
            if matches!((round, way.round), (Some(_), Round::HasOpened)) {
                self.drop_later_ways(budget);
            }
            let round = match (round, way.round) {
                (None, own) => own,
                (Some(outer), Round::Begun) => outer,
                (Some(outer), _) => outer.with_text(),
            };
            self.pending.push(Way { state, frame, round, ..way }, budget);
            number = earlier as usize;
        }
    }
}

/// So much of ASCII can come next only inside a string or a comment.
pub(super) const WIDE: u32 = 80;
