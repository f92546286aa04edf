//! The table of the plain stack: for a state and a letter, as many actions as can be one step.
//!
//! After a unit rule, the state follows from the one below the top. So a row belongs to both, and
//! a whole chain of unit rules is one look-up. Each cell is worked out when it is first needed.
//!
//! Rows and states are numbered as they are met, and the tables lie by letter and by head. So the
//! steps that follow one another before a letter are close in memory, however large the grammar is.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::choices::Chooser;
use super::precedents::Precedents;
use crate::collections::Ragged;

/// The most symbols that [`Kind::Node`] joins.
pub(super) const FEW: usize = 4;
/// The most that any step joins, and the most empty ones before it.
pub(super) const MOST_JOINED: usize = 15;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Kind {
    #[default]
    Unknown,
    /// Adds a record with `label` and `link` for one letter, and goes to the row `next`.
    Shift,
    /// Adds a letter to the terminal on top, and goes to the row `next`.
    Spell,
    /// The same as `Shift` for no letter. A cell has these before its step, and not as its step.
    Empty,
    /// Joins `len` symbols by the production `link` into a node with `label`, and goes to the row
    /// after the head `next` in the state below.
    Node,
    /// The same for items of a list, which stay as they are.
    Items,
    /// The same for all the items of a list that cannot grow, and so has no run.
    List,
    /// The same for any other production.
    Reduce,
    /// Adds letters to the list on top as a run with `link`, for as long as their step is this one.
    /// After one item, the state would be `next`.
    Run,
    /// Closes the list on top, puts the chain `label` above it, and goes to the row `next`.
    Close,
    /// The letter does not decide. Its precedents begin at `next`.
    Choose,
    Reject,
    Accept,
    /// `Node`, for more than [`FEW`] symbols.
    LongNode,
    /// `Items`, for the first of a list that can grow.
    FirstItems,
    /// Goes to the row `next`.
    Pass,
}

impl Kind {
    const ALL: [Self; 16] = {
        use Kind::*;
        [
            Unknown, Shift, Spell, Empty, Node, Items, List, Reduce, Run, Close, Choose, Reject,
            Accept, LongNode, FirstItems, Pass,
        ]
    };
}

#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    /// The chain that is put above the top symbol first.
    pub chain: u32,
    /// The [`mark`](Steps::mark) of the state after that.
    pub mark: u32,
    pub kind: Kind,
    pub len: u8,
    pub label: u32,
    pub link: u32,
    pub next: u32,
}

/// The parts of a step that the next look-up waits for, and the index of the others. If it adds empty
/// symbols first, their details come first, each with the row after it as its link.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Cell(u64);

#[derive(Clone, Copy, Default)]
pub(super) struct Details {
    pub chain: u32,
    pub mark: u32,
    pub label: u32,
    pub link: u32,
}

impl Cell {
    const INDEX_BITS: u32 = 24;

    fn new(index: usize, empties: usize, Step { kind, len, next, .. }: Step) -> Self {
        let low = (index as u64) << 8 | u64::from(len) << 4 | kind as u64;
        Self((empties as u64) << 60 | u64::from(next) << 32 | low)
    }

    #[inline(always)]
    pub(super) fn is(self, kind: Kind) -> bool {
        self.0 & 0xF == kind as u64
    }

    #[inline(always)]
    pub(super) fn kind(self) -> Kind {
        Kind::ALL[self.0 as usize & 0xF]
    }

    #[inline(always)]
    pub(super) fn len(self) -> usize {
        usize::from(self.0 as u8 >> 4)
    }

    /// Once it has no empty symbols.
    #[inline(always)]
    pub(super) fn next(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline(always)]
    pub(super) fn empties(self) -> usize {
        (self.0 >> 60) as usize
    }

    /// What is left to do after the first empty symbol.
    #[inline(always)]
    pub(super) fn after_empty(self) -> Self {
        Self(self.0 - (1 << 60) + (1 << 8))
    }

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        (self.0 as u32 >> 8) as usize
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Row {
    pub state: u32,
    /// The state below, if a chain can begin here.
    pub below: Option<u32>,
    /// What is left of the terminal on top, before it leads to that state.
    pub rest: Option<u32>,
}

#[derive(Clone)]
pub(super) struct Steps {
    /// By class and row.
    pub cells: Ragged<Cell>,
    /// The first is unknown.
    pub details: Vec<Details>,
    pub precedents: Precedents<Cell>,
    /// By a head and the mark of a state, the row after it, or 0 if unknown.
    pub gotos: Ragged<u32>,
    /// The mark of each state, and the state of each mark.
    marks: Vec<u32>,
    states: Vec<u32>,
    /// The first is none.
    pub rows: Vec<Row>,
    row_of: HashMap<Row, u32>,
    /// The row of each entry, or 0.
    starts: Vec<u32>,
    generation: u64,
}

impl Steps {
    pub fn new(Chooser { grammar, rules, .. }: &Chooser<'_>) -> Self {
        // Growing would copy what a first parse learns, and touch twice the memory.
        let likely = grammar.productions.len().min(512);
        let mut details = Vec::with_capacity(4 * likely);
        details.push(Details::default());
        let heads = grammar.productions.iter().map(|it| it.head as usize + 1);
        Self {
            cells: Ragged::new(rules.class_count + 1),
            details,
            precedents: Precedents::default(),
            gotos: Ragged::new(heads.max().unwrap_or(0)),
            marks: Vec::new(),
            states: Vec::new(),
            rows: vec![Row::default()],
            row_of: HashMap::with_capacity(2 * likely),
            starts: vec![0; rules.entries.len()],
            generation: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        // Near what a cell can number, no limit is enough.
        if self.details.len() > 1 << (Cell::INDEX_BITS - 1) {
            return usize::MAX / 4;
        }
        let rows = 3 * size_of_val(&*self.rows) + self.precedents.bytes();
        self.cells.bytes() + size_of_val(&*self.details) + self.gotos.bytes() + rows
    }

    /// Forgets the steps if the choices that they rest on are void. Returns whether it did.
    pub fn catch_up(&mut self, generation: u64) -> bool {
        let is_behind = core::mem::replace(&mut self.generation, generation) != generation;
        if is_behind {
            self.cells.clear();
            self.details.truncate(1);
            self.precedents.clear();
        }
        is_behind
    }

    /// What a frame keeps of the state before it.
    pub fn mark(&mut self, state: u32) -> u32 {
        self.marks.resize(self.marks.len().max(state as usize + 1), u32::MAX);
        if self.marks[state as usize] == u32::MAX {
            self.marks[state as usize] = self.states.len() as u32;
            self.states.push(state);
        }
        self.marks[state as usize]
    }

    pub fn state(&self, mark: u32) -> u32 {
        self.states[mark as usize]
    }

    pub fn start(&mut self, chooser: &mut Chooser<'_>, entry: usize) -> u32 {
        if self.starts[entry] == 0 {
            let state = chooser.cache.actions.start(entry);
            self.starts[entry] = self.row(chooser, state, None);
        }
        self.starts[entry]
    }

    /// Without the state `below`, it begins no chain: the top record may have one already.
    pub fn row(&mut self, chooser: &Chooser<'_>, state: u32, below: Option<u32>) -> u32 {
        let automaton = &chooser.cache.actions.automaton;
        let is_unit = |it: &(u32, u32)| automaton.items.all[it.0 as usize].dot == 1;
        let below = below.filter(|_| automaton.states[state as usize].complete.iter().any(is_unit));
        self.number(Row { state, below, rest: None })
    }

    pub fn number(&mut self, row: Row) -> u32 {
        *self.row_of.entry(row).or_insert_with(|| {
            self.rows.push(row);
            self.rows.len() as u32 - 1
        })
    }

    /// The cell for `empties` and then `step`.
    pub fn add(&mut self, empties: &[Step], step: Step) -> Cell {
        let details = |&Step { kind, chain, mark, label, link, next, .. }: &Step| Details {
            chain,
            mark,
            label,
            link: if kind == Kind::Empty { next } else { link },
        };
        let index = self.details.len();
        self.details.extend(empties.iter().chain([&step]).map(details));
        Cell::new(index, empties.len(), step)
    }

    pub fn step(&self, row: u32, class: u32) -> (Cell, Details) {
        let cell = self.cells.get(class, row);
        (cell, self.details[cell.index()])
    }

    /// The row after a nonterminal whose frame has this mark.
    #[inline]
    pub fn goto(&mut self, chooser: &mut Chooser<'_>, mark: u32, head: u32) -> u32 {
        if self.gotos.get(head, mark) == 0 {
            let below = self.state(mark);
            let state = chooser.goto(below, head);
            let row = self.row(chooser, state, Some(below));
            self.gotos.set(head, mark, row);
        }
        self.gotos.get(head, mark)
    }
}
