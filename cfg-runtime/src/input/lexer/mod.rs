//! Splitting text at the longest matches.
//!
//! ```text
//! Lexer ─▶ plain, keywords               the quick way, for nearly every token
//!   └────▶ scan, nested ─▶ lexing        any token, with the modes that it changes
//!                layout ───┘  ├─▶ blame  lines and blocks; what was never closed
//!                             └─▶ leniency       going on past errors
//! ```

mod blame;
mod keywords;
mod layout;
mod leniency;
mod lexing;
mod nested;
mod plain;
mod scan;

use alloc::{vec, vec::Vec};

pub(crate) use lexing::{Context, Fault, Lexing, NoContext, Sequel, Token, Window};
pub(crate) use nested::Nested;
use plain::Shortcuts;

use crate::collections::Lists;
use crate::input::Run;
use crate::tables::{EndStep, LayoutTable, LexerTable, Outcome, Pattern, Stretch};

const DEAD: usize = 0;
/// What a cell holds if there is none of its kind.
const NOTHING: u32 = u32::MAX;
/// A plain match that is dropped.
const SKIP: u32 = u32::MAX - 1;
/// The cells of a row after those of the classes.
const EXTRA: usize = 3;

pub(crate) struct Lexer {
    class_of: [u8; 256],
    class_count: usize,
    /// A row is the offset of the next row for each class, then the state's plain token, the index
    /// of its run, and its best pattern.
    table: Vec<u32>,
    /// Bytes that lead from a state to itself.
    runs: Vec<Run>,
    /// For each mode.
    shortcuts: Vec<Shortcuts>,
    /// All the patterns that end in each state, best first.
    accepts: Lists<u32>,
    ends: Vec<EndStep>,
    word: Option<u32>,
    pub patterns: Vec<Pattern>,
    pub nested: Nested,
    pub entry_modes: Vec<u32>,
    pub layout: Option<LayoutTable>,
    pub is_contextual: bool,
}

/// The terminal of a pattern, or [`SKIP`], if matching it changes nothing else.
fn plain_outcome(pattern: &Pattern) -> u32 {
    match pattern.outcome {
        _ if !pattern.actions.is_empty() || pattern.opens_bracket.is_some() => NOTHING,
        Outcome::Token(terminal) => terminal,
        Outcome::Skip => SKIP,
        Outcome::Reserved(_) | Outcome::More => NOTHING,
    }
}

impl Lexer {
    pub fn new(source: &LexerTable) -> Self {
        let class_count = source.class_count as usize;
        let class_of: [u8; 256] = core::array::from_fn(|byte| source.class_of[byte]);
        let width = class_count + EXTRA;
        let mut table = Vec::with_capacity(width * source.accepts.len());
        let (mut accepts, mut runs) = (Lists::default(), Vec::new());
        let mut stretches = source.next.iter();
        for ending in &source.accepts {
            let (row, mut has_loop) = (table.len(), false);
            while table.len() < row + class_count {
                let Stretch { len, state } = *stretches.next().expect("each row is whole");
                has_loop |= state as usize * width == row;
                table.resize(table.len() + len as usize, state * width as u32);
            }
            let stays =
                |byte: u8| table[row + usize::from(class_of[usize::from(byte)])] as usize == row;
            let run = (row != DEAD && has_loop).then(|| Run::new(stays)).flatten();
            table.extend([
                ending.first().map_or(NOTHING, |&it| plain_outcome(&source.patterns[it as usize])),
                run.map_or(NOTHING, |_| runs.len() as u32),
                ending.first().copied().unwrap_or(NOTHING),
            ]);
            runs.extend(run);
            accepts.push(ending);
        }
        let mut lexer = Self {
            class_of,
            class_count,
            table,
            runs,
            shortcuts: Vec::new(),
            accepts,
            ends: source.ends.clone(),
            word: source.word,
            patterns: source.patterns.clone(),
            nested: Nested::new(&source.nested),
            entry_modes: source.entry_modes.clone(),
            layout: source.layout.clone(),
            is_contextual: source.is_contextual,
        };
        lexer.shortcuts = (0..source.mode_count).map(|mode| Shortcuts::of(&lexer, mode)).collect();
        if lexer.layout.is_some() {
            lexer.leave_line_ends_to_layout();
        }
        lexer
    }

    /// White space with a line end in it is never plain.
    fn leave_line_ends_to_layout(&mut self) {
        let mut is_seen = vec![[false; 2]; self.state_count()];
        let mut pending: Vec<_> =
            (0..self.mode_count()).map(|it| (self.start(it), false)).collect();
        while let Some((row, has_end)) = pending.pop() {
            if core::mem::replace(
                &mut is_seen[self.state(row) as usize][usize::from(has_end)],
                true,
            ) {
                continue;
            }
            if has_end && self.plain(row) == SKIP {
                self.table[row + self.class_count] = NOTHING;
            }
            let spaces = (0..=b' ').filter(u8::is_ascii_whitespace);
            pending
                .extend(spaces.map(|it| (self.after(row, it), has_end || layout::ends_line(it))));
        }
    }

    #[inline(always)]
    fn class(&self, byte: u8) -> usize {
        self.class_of[usize::from(byte)].into()
    }

    /// The row that a byte leads to.
    #[inline(always)]
    fn after(&self, row: usize, byte: u8) -> usize {
        self.table[row + self.class(byte)] as usize
    }

    /// What a match that ends in a row is, if that is all there is to it.
    #[inline(always)]
    fn plain(&self, row: usize) -> u32 {
        self.table[row + self.class_count]
    }

    #[inline(always)]
    fn run(&self, row: usize) -> Option<&Run> {
        self.runs.get(self.table[row + self.class_count + 1] as usize)
    }

    #[inline(always)]
    fn best(&self, row: usize) -> u32 {
        self.table[row + self.class_count + 2]
    }

    fn row(&self, state: u32) -> usize {
        state as usize * (self.class_count + EXTRA)
    }

    fn state(&self, row: usize) -> u32 {
        (row / (self.class_count + EXTRA)) as u32
    }

    fn start(&self, mode: u32) -> usize {
        self.row(1 + mode)
    }

    /// Whether neither a byte nor the end of the input leads on from a row.
    fn leads_nowhere(&self, row: usize) -> bool {
        self.table[row..][..self.class_count].iter().all(|&next| next as usize == DEAD)
            && self.end_state(self.state(row)).is_none()
    }

    /// Whether a row ends a plain token, and not skipped text.
    fn ends_token(&self, row: usize) -> bool {
        ![NOTHING, SKIP].contains(&self.plain(row))
    }

    pub fn mode_count(&self) -> u32 {
        self.shortcuts.len() as u32
    }

    pub fn state_count(&self) -> usize {
        self.accepts.count()
    }

    /// The state after a byte, unless it is the dead one.
    pub fn next_state(&self, state: u32, byte: u8) -> Option<u32> {
        let row = self.after(self.row(state), byte);
        (row != DEAD).then(|| self.state(row))
    }

    /// The state after the end of the input, if that completes a token.
    pub fn end_state(&self, state: u32) -> Option<u32> {
        let found = self.ends.binary_search_by_key(&state, |step| step.state);
        found.ok().map(|at| self.ends[at].next)
    }

    /// The patterns that can win in a state.
    pub fn winners(&self, state: u32) -> impl Iterator<Item = u32> {
        let ending = self.accepts[state].iter().copied().filter(|&it| self.competes(it));
        ending.take(if self.is_contextual { usize::MAX } else { 1 })
    }

    fn competes(&self, pattern: u32) -> bool {
        !matches!(self.patterns[pattern as usize].outcome, Outcome::Reserved(_))
    }

    /// The patterns that can win from a state on, the nearest first.
    fn winners_from(&self, state: u32) -> Vec<u32> {
        let mut is_seen = vec![false; self.state_count()];
        let (mut states, mut patterns, mut next) = (vec![state], Vec::new(), 0);
        while let Some(&state) = states.get(next) {
            next += 1;
            patterns.extend(self.winners(state));
            let row = &self.table[self.row(state)..][..self.class_count];
            let targets =
                row.iter().map(|&it| self.state(it as usize)).chain(self.end_state(state));
            states
                .extend(targets.filter(|&it| !core::mem::replace(&mut is_seen[it as usize], true)));
        }
        patterns
    }
}
