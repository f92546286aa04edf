//! Tokens that recurse in their middle: every way through them at once, each with its calls.
//!
//! Without a lazy repetition, the ways that make one call at one place share its frame, so any rules
//! take polynomial time. With one, the order of the ways matters, and each keeps a stack of its own.
//! A round of the repetition that has opened a recursion then drops the ways after it, and does so
//! again when it closes. That leaves a few ways at any depth.

use alloc::{vec, vec::Vec};
use core::mem::{replace, swap};

use hashbrown::{HashMap, HashSet};

use crate::collections::ByteSet;
use crate::input::run_length;
use crate::limits::{Exceeded, Limits};
use crate::tables::ways::{Caller, Frame, Round, Way};
use crate::tables::{Move, NestedTable, NestedToken};

const NONE: u32 = u32::MAX;

pub(crate) struct Nested {
    pub table: NestedTable,
    /// What each token can begin with.
    first_bytes: Vec<ByteSet>,
}

impl Nested {
    pub(super) fn new(table: &NestedTable) -> Self {
        let first_bytes = |token| {
            let mut matcher = Matcher::default();
            matcher.begin(token);
            matcher.step(table, token.is_ordered, Some(0)).any
        };
        Self { table: table.clone(), first_bytes: table.tokens.iter().map(first_bytes).collect() }
    }

    pub(super) fn first_bytes(&self, mode: u32) -> ByteSet {
        let all = self.table.tokens.iter().zip(&self.first_bytes);
        all.filter(|it| it.0.modes.contains(&mode))
            .fold(ByteSet::default(), |all, it| all.union(*it.1))
    }

    /// Whether the token with an index may begin with a byte in a mode.
    pub(super) fn may_begin(&self, index: usize, mode: u32, byte: u8) -> bool {
        self.first_bytes[index].contains(byte.into())
            && self.table.tokens[index].modes.contains(&mode)
    }
}

/// What a [`Matcher`] has found. Offsets are from the start of the token.
#[derive(Clone, Copy, Default)]
pub(super) struct Match {
    pub reach: usize,
    /// The longest.
    pub len: Option<usize>,
    /// Where nearly any character could first come next.
    pub inside: Option<usize>,
    /// Where a recursion that must close had first opened.
    pub opened: Option<usize>,
    /// Whether more input could have made a match.
    pub is_cut_short: bool,
}

/// What the ways at one place read.
struct Readable {
    any: ByteSet,
    /// The bytes that they all take as they took the one that came.
    alike: ByteSet,
}

#[derive(Clone, Default)]
pub(super) struct Matcher {
    pub found: Match,
    pub work: u64,
    /// After the latest byte, the preferred first.
    ways: Vec<Way>,
    next: Vec<Way>,
    /// The preferred last.
    pending: Vec<Way>,
    seen: HashSet<Way>,
    frames: Vec<Frame>,
    /// Each with the one before it of the same frame.
    callers: Vec<(Caller, u32)>,
    known_frames: HashMap<Caller, u32>,
}

impl Matcher {
    pub fn begin(&mut self, token: &NestedToken) {
        (self.found, self.work) = Default::default();
        self.ways =
            vec![Way { state: token.start, frame: NONE, is_lazy: false, round: Round::None }];
        self.frames.clear();
        self.callers.clear();
        // Clearing takes as long as the map has ever been large.
        self.known_frames = HashMap::new();
        self.seen.shrink_to(64);
    }

    /// Reads on in `text`, which begins with the token. Returns whether no way is left.
    pub fn advance(
        &mut self,
        (table, token): (&NestedTable, &NestedToken),
        text: &[u8],
        is_last: bool,
        limits: &Limits,
    ) -> Result<bool, Exceeded> {
        while !self.ways.is_empty() {
            let byte = text.get(self.found.reach).copied();
            if byte.is_none() && !is_last {
                return Ok(false);
            }
            let Readable { any, alike } = self.step(table, token.is_ordered, byte);
            let found = &mut self.found;
            found.inside = found.inside.or(any.is_wide().then_some(found.reach));
            found.is_cut_short = byte.is_none() && any != ByteSet::default();
            found.reach += usize::from(!self.next.is_empty());
            if self.next == self.ways {
                let len = run_length(&text[found.reach..], |it| alike.contains(it.into()));
                found.reach += len;
                self.work += len as u64;
            }
            swap(&mut self.ways, &mut self.next);
            limits.check(found.reach, self.work, 64 * (self.callers.len() + self.seen.len()))?;
        }
        Ok(true)
    }

    /// Takes every move before a byte or the end, and puts the ways after it into `next`.
    fn step(&mut self, table: &NestedTable, is_ordered: bool, byte: Option<u8>) -> Readable {
        let mut readable = Readable { any: ByteSet::default(), alike: ByteSet::below(256) };
        let (known, mut has_matched) = ((self.frames.len(), self.callers.len()), false);
        self.next.clear();
        self.seen.clear();
        self.pending.extend(self.ways.iter().rev());
        while let Some(way) = self.pending.pop() {
            self.work += 4;
            if (way.is_lazy && has_matched) || !self.seen.insert(way) {
                continue;
            }
            for &step in table.moves[way.state as usize].iter().rev() {
                match step {
                    Move::Read(set, state) => {
                        let (set, class) = (table.sets[set as usize], byte.unwrap_or(0).into());
                        readable.any = readable.any.union(set);
                        readable.alike = readable.alike.on_the_side_of(class, set);
                        if byte.is_some() && set.contains(class) {
                            self.next.push(Way { state, round: way.round.with_text(), ..way });
                        }
                    }
                    Move::End(_) if byte.is_some() => {}
                    Move::Empty(state) | Move::End(state) => {
                        self.pending.push(Way { state, ..way })
                    }
                    Move::Lazy(state) => self.pending.push(Way { state, is_lazy: true, ..way }),
                    Move::Open(state) => self.open(Way { state, ..way }),
                    Move::Call(start, state) => {
                        let caller = Caller { state, frame: way.frame, round: None };
                        self.call(Way { state: start, ..way }, caller, is_ordered)
                    }
                    Move::Round(start, state) => {
                        let caller = Caller { state, frame: way.frame, round: Some(way.round) };
                        self.call(Way { state: start, round: Round::Begun, ..way }, caller, true)
                    }
                    Move::Return if way.frame == NONE => has_matched = true,
                    Move::Return => self.end_call(way),
                }
            }
        }
        self.found.len = if has_matched { Some(self.found.reach) } else { self.found.len };
        if !is_ordered {
            self.known_frames.clear();
            if self.next.iter().all(|it| it.frame == NONE || (it.frame as usize) < known.0) {
                self.frames.truncate(known.0);
                self.callers.truncate(known.1);
            }
        }
        readable
    }

    fn open(&mut self, mut way: Way) {
        if way.round == Round::HasText {
            way.round = Round::HasOpened;
            self.found.opened.get_or_insert(self.found.reach);
            self.drop_later_ways();
        }
        self.pending.push(way);
    }

    fn drop_later_ways(&mut self) {
        self.work += self.pending.len() as u64;
        self.pending.retain(|it| !it.is_lazy);
    }

    /// `way` is at the start of what is called.
    fn call(&mut self, way: Way, caller: Caller, is_ordered: bool) {
        let key =
            if is_ordered { caller } else { Caller { state: way.state, frame: 0, round: None } };
        let fresh = self.frames.len() as u32;
        let number = *self.known_frames.entry(key).or_insert(fresh);
        if number == fresh {
            self.frames.push(Frame { latest_caller: NONE, has_returned: false });
        }
        if number == fresh || !is_ordered {
            let frame = &mut self.frames[number as usize];
            self.callers
                .push((caller, replace(&mut frame.latest_caller, self.callers.len() as u32)));
            if frame.has_returned {
                self.pending.push(Way { state: caller.state, frame: caller.frame, ..way });
            }
        }
        self.pending.push(Way { frame: number, ..way });
    }

    fn end_call(&mut self, way: Way) {
        let frame = &mut self.frames[way.frame as usize];
        frame.has_returned = true;
        let mut number = frame.latest_caller;
        while let Some(&(Caller { state, frame, round }, earlier)) =
            self.callers.get(number as usize)
        {
            if round.is_some() && way.round == Round::HasOpened {
                self.drop_later_ways();
            }
            let round = match round {
                None => way.round,
                Some(outer) if way.round == Round::Begun => outer,
                Some(outer) => outer.with_text(),
            };
            self.pending.push(Way { state, frame, round, ..way });
            number = earlier;
        }
    }
}
