//! The table of the plain stack: for a state and a letter, as many actions as can be one step.
//!
//! After a unit rule, the state follows from the one below the top. So a row belongs to both, and
//! a whole chain of unit rules is one look-up. Each cell is worked out when it is first needed.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::actions::Action;
use super::choices::{Choice, Chooser, spell};
use super::precedents::{Inquiry, Precedents};
use crate::input::Letters;
use crate::tables::Role;
use crate::tree::{Grammar, Join, Record, ShapeBook};

/// The most symbols that [`Kind::Node`] joins.
pub(super) const FEW: usize = 4;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Kind {
    #[default]
    Unknown,
    /// Adds a record with `label` and `link` for one letter, and goes to the row `next`.
    Shift,
    /// Adds a letter to the terminal on top, and goes to the row `next`.
    Spell,
    /// The same as `Shift` for no letter.
    Empty,
    /// Joins `len` symbols by the production `link` into a node with `label`, and goes to the row in
    /// the column `next` of the state below.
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
    /// The letter does not decide.
    Choose,
    Reject,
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

/// The index of a step, and its kind. The branch on that is often foreseen wrongly, and so should
/// not wait for the step.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Cell(u32);

impl Cell {
    const KIND_BITS: u32 = 4;

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        (self.0 >> Self::KIND_BITS) as usize
    }

    #[inline(always)]
    pub(super) fn is(self, kind: Kind) -> bool {
        self.0 & ((1 << Self::KIND_BITS) - 1) == kind as u32
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Row {
    state: u32,
    /// The state below, if a chain can begin here.
    below: Option<u32>,
    /// What is left of the terminal on top, before it leads to that state.
    rest: Option<u32>,
}

/// A row is the offset of its first cell.
#[derive(Clone)]
pub(super) struct Steps {
    /// For each row and class.
    pub cells: Vec<Cell>,
    /// The first is unknown.
    pub steps: Vec<Step>,
    pub precedents: Precedents<Cell>,
    /// For each state with a mark: the state, then the row after each head, or 0 if unknown.
    pub gotos: Vec<u32>,
    /// The place of each head among those.
    columns: Vec<u32>,
    head_count: usize,
    width: usize,
    marks: Vec<u32>,
    rows: Vec<Row>,
    row_of: HashMap<Row, u32>,
    generation: u64,
}

impl Steps {
    pub fn new(grammar: &Grammar, class_count: usize) -> Self {
        let (mut columns, mut head_count) = (vec![0; grammar.symbols.len()], 0);
        for production in &grammar.productions {
            if columns[production.head as usize] == 0 {
                head_count += 1;
                columns[production.head as usize] = head_count as u32;
            }
        }
        // Growing would copy what a first parse learns, and touch twice the memory.
        let (width, likely) = (class_count + 1, grammar.productions.len().min(512));
        let room = |len: usize| (likely * len).min(1 << 16);
        let (mut cells, mut steps) =
            (Vec::with_capacity(room(2 * width)), Vec::with_capacity(room(4)));
        let (gotos, row_of) =
            (Vec::with_capacity(room(head_count / 2)), HashMap::with_capacity(room(2)));
        // No row is 0, and no step.
        cells.resize(width, Cell::default());
        steps.push(Step::default());
        let (marks, rows) = (Vec::new(), vec![Row::default()]);
        let (precedents, generation) = Default::default();
        Self {
            cells,
            steps,
            precedents,
            gotos,
            columns,
            head_count,
            width,
            marks,
            rows,
            row_of,
            generation,
        }
    }

    pub fn bytes(&self) -> usize {
        let rows = 3 * size_of_val(&*self.rows) + self.precedents.bytes();
        size_of_val(&*self.cells) + size_of_val(&*self.steps) + size_of_val(&*self.gotos) + rows
    }

    /// Forgets the steps if the choices that they rest on are void. Returns whether it did.
    pub fn catch_up(&mut self, generation: u64) -> bool {
        let is_behind = core::mem::replace(&mut self.generation, generation) != generation;
        if is_behind {
            self.cells.fill(Cell::default());
            self.steps.truncate(1);
            self.precedents.clear();
        }
        is_behind
    }

    /// What a frame keeps of the state before it: where that state's gotos are.
    pub fn mark(&mut self, chooser: &Chooser<'_>, state: u32) -> u32 {
        let states = &chooser.cache.actions.automaton.states;
        self.marks.resize(states.len(), u32::MAX);
        if self.marks[state as usize] == u32::MAX {
            self.marks[state as usize] = self.gotos.len() as u32;
            self.gotos.push(state);
            if !states[state as usize].predicted.is_empty() {
                self.gotos.resize(self.gotos.len() + self.head_count, 0);
            }
        }
        self.marks[state as usize]
    }

    pub fn state(&self, mark: u32) -> u32 {
        self.gotos[mark as usize]
    }

    /// Without the state `below`, it begins no chain: the top record may have one already.
    pub fn row(&mut self, chooser: &Chooser<'_>, state: u32, below: Option<u32>) -> u32 {
        let automaton = &chooser.cache.actions.automaton;
        let is_unit = |it: &(u32, u32)| automaton.items.all[it.0 as usize].dot == 1;
        let below = below.filter(|_| automaton.states[state as usize].complete.iter().any(is_unit));
        self.number(Row { state, below, rest: None })
    }

    fn number(&mut self, row: Row) -> u32 {
        *self.row_of.entry(row).or_insert_with(|| {
            self.rows.push(row);
            self.cells.resize(self.cells.len() + self.width, Cell::default());
            (self.cells.len() - self.width) as u32
        })
    }

    fn add(&mut self, step: Step) -> Cell {
        self.steps.push(step);
        Cell((self.steps.len() as u32 - 1) << Cell::KIND_BITS | step.kind as u32)
    }

    pub fn step(&self, row: u32, class: u32) -> (Cell, Step) {
        let cell = self.cells[(row + class) as usize];
        (cell, self.steps[cell.index()])
    }

    /// The row after a nonterminal whose frame has this mark.
    #[inline]
    pub fn goto(&mut self, chooser: &mut Chooser<'_>, mark: u32, head: u32) -> u32 {
        let cell = (mark + self.columns[head as usize]) as usize;
        if self.gotos[cell] == 0 {
            let below = self.state(mark);
            let state = chooser.goto(below, head);
            self.gotos[cell] = self.row(chooser, state, Some(below));
        }
        self.gotos[cell]
    }
}

/// The first action of the way that won a fork.
#[derive(Clone, Copy)]
pub(super) enum Opening {
    /// Of the symbol of a terminal.
    Shift(u32),
    Reduce(u32),
}

/// Works out the step of one cell.
pub(super) struct Learner<'a, 'c> {
    pub chooser: &'a mut Chooser<'c>,
    pub steps: &'a mut Steps,
    pub shapes: &'a mut ShapeBook,
    pub class: u32,
    pub bytes: Option<Letters<'a>>,
}

impl Learner<'_, '_> {
    pub fn learn(mut self, row: u32) {
        let place = row as usize / self.steps.width;
        let step = loop {
            let step = self.step(self.steps.rows[place]);
            // The edges that it took may have changed a lookahead that it went by.
            if !self.steps.catch_up(self.chooser.cache.generation()) {
                break step;
            }
        };
        let Steps { cells, steps, width, .. } = self.steps;
        let cells = &cells[row as usize..][..*width];
        let is_same_run = |cell: &Cell| {
            let known = steps[cell.index()];
            (known.kind, known.link, known.next) == (Kind::Run, step.link, step.next)
        };
        let same = cells.iter().copied().take_while(|_| step.kind == Kind::Run).find(is_same_run);
        let cell = same.unwrap_or_else(|| self.steps.add(step));
        self.steps.cells[(row + self.class) as usize] = cell;
    }

    /// Notes that a fork in `state` went the way that begins with `opening`.
    pub fn set_precedent(mut self, state: u32, opening: Opening, inquiry: &Inquiry) {
        let mark = self.steps.mark(self.chooser, state);
        let step = match opening {
            Opening::Reduce(production) => self.reduce(state, production),
            Opening::Shift(symbol) => {
                let shift = self.chooser.work_out(state, self.class).iter().find_map(|it| match it
                    .action
                {
                    Action::Shift { terminal, target } if terminal == symbol => {
                        Some((terminal, target))
                    }
                    _ => None,
                });
                self.shift(state, shift.expect("the fork has taken it"))
            }
        };
        if !self.steps.catch_up(self.chooser.cache.generation()) {
            let cell = self.steps.add(Step { mark, ..step });
            self.steps.precedents.add(inquiry, cell);
        }
    }

    fn only_action(&mut self, state: u32) -> Option<Action> {
        match self.chooser.work_out(state, self.class) {
            &[Choice { action, begun: None, .. }] => Some(action),
            _ => None,
        }
    }

    /// Follows unit rules from `state`, whose symbol is a list only if `is_list`. Returns their chain
    /// and the state after them.
    fn chain(&mut self, below: u32, mut state: u32, mut is_list: bool) -> (u32, u32) {
        let (grammar, mut chain) = (self.chooser.grammar, 0);
        // Rules that go round in a circle are left to the limits.
        for _ in 0..self.steps.head_count {
            let Some(Action::Reduce { production, .. }) = self.only_action(state) else { break };
            let Some(longer) = self.lengthen(chain, production, is_list) else { break };
            let head = grammar.productions[production as usize].head;
            (chain, state, is_list) = (longer, self.chooser.goto(below, head), false);
        }
        (chain, state)
    }

    fn lengthen(&mut self, chain: u32, production: u32, is_list: bool) -> Option<u32> {
        let grammar = self.chooser.grammar;
        let [only] = grammar.productions[production as usize].body[..] else { return None };
        let fits = if is_list { grammar.is_headed(only) } else { !grammar.is_open(only) };
        (fits && grammar.join(production) == Join::Node).then_some(())?;
        self.shapes.chain(Grammar::label_of_production(production), chain, grammar.chain_shift)
    }

    fn step(&mut self, row @ Row { state, below, rest }: Row) -> Step {
        if let Some(rest) = rest {
            let is_letter = (self.class as usize) < self.chooser.rules.class_count;
            return match is_letter.then(|| self.after_letter(rest, row)).flatten() {
                Some(next) => Step { kind: Kind::Spell, next, ..Step::default() },
                None => Step { kind: Kind::Reject, ..Step::default() },
            };
        }
        let (chain, state) = below.map_or((0, state), |below| self.chain(below, state, false));
        let mark = self.steps.mark(self.chooser, state);
        let step = match *self.chooser.work_out(state, self.class) {
            [] => Step { kind: Kind::Reject, ..Step::default() },
            [Choice { action: Action::Shift { terminal, target }, begun, .. }] => {
                let label = self.chooser.grammar.label_of_symbol(terminal);
                let run = begun.is_none().then(|| self.run(state, label, target)).flatten();
                run.unwrap_or_else(|| self.shift(state, (terminal, target)))
            }
            [Choice { action: Action::Reduce { production, .. }, .. }] => {
                self.close(state, below).unwrap_or_else(|| self.reduce(state, production))
            }
            _ => Step { kind: Kind::Choose, ..Step::default() },
        };
        Step { chain, mark, ..step }
    }

    fn shift(&mut self, state: u32, (terminal, target): (u32, u32)) -> Step {
        let row = Row { state: target, below: Some(state), rest: None };
        let next = self.after_letter(terminal, row).expect("the letter begins it");
        let label = self.chooser.grammar.label_of_symbol(terminal);
        Step { kind: Kind::Shift, label, next, ..Step::default() }
    }

    /// The row after the letter, on the way through a terminal or its rest to the state of `row`.
    fn after_letter(&mut self, symbol: u32, row: Row) -> Option<u32> {
        Some(match spell(self.chooser.rules, symbol, self.class)? {
            None => self.steps.row(self.chooser, row.state, row.below),
            rest => self.steps.number(Row { rest, ..row }),
        })
    }

    fn close(&mut self, state: u32, below: Option<u32>) -> Option<Step> {
        let (label, state) = self.chain(below?, state, true);
        let next = (label != 0).then(|| self.steps.row(self.chooser, state, None))?;
        Some(Step { kind: Kind::Close, label, next, ..Step::default() })
    }

    fn reduce(&mut self, state: u32, production: u32) -> Step {
        let grammar = self.chooser.grammar;
        let (rule, join) = (&grammar.productions[production as usize], grammar.join(production));
        let label = Grammar::label_of_production(production);
        if rule.body.is_empty() && matches!(join, Join::Node | Join::FirstItems) {
            let target = self.chooser.goto(state, rule.head);
            let (chain, target) = self.chain(state, target, join != Join::Node);
            let label = chain | if join == Join::Node { label } else { Record::RUN };
            let next = self.steps.row(self.chooser, target, (chain == 0).then_some(state));
            return Step { kind: Kind::Empty, label, next, ..Step::default() };
        }
        // A headed list that is one record needs no closing.
        let is_plain = |&it: &u32| !grammar.is_open(it) || grammar.is_headed(it);
        let has_no_list = rule.body.iter().all(|&it| !grammar.is_list_within(it, rule));
        let kind = match join {
            _ if !(1..=FEW).contains(&rule.body.len()) => Kind::Reduce,
            Join::Node if rule.body.iter().all(is_plain) => Kind::Node,
            Join::Items if has_no_list => Kind::Items,
            Join::List if has_no_list => Kind::List,
            _ => Kind::Reduce,
        };
        let (len, next) = (rule.body.len() as u8, self.steps.columns[rule.head as usize]);
        Step { kind, len, label, link: production, next, ..Step::default() }
    }

    /// The step for a byte that becomes an item of a list, whatever follows it.
    fn run(&mut self, state: u32, leaf: u32, mut target: u32) -> Option<Step> {
        let Letters::Bytes { class_of, .. } = self.bytes? else { return None };
        let (grammar, mut chain) = (self.chooser.grammar, 0);
        let production = loop {
            let automaton = &self.chooser.cache.actions.automaton;
            let &[item] = automaton.kernel(target) else { return None };
            let item = automaton.items.all[item as usize];
            let production = item.next.is_none().then_some(item.production)?;
            let Some(longer) = self.lengthen(chain, production, false) else { break production };
            (chain, target) = (longer, self.chooser.goto(state, item.head));
        };
        let rule = &grammar.productions[production as usize];
        let is_first = grammar.join(production) == Join::FirstItems && rule.body.len() == 1;
        let is_more = grammar.repeats(production) && rule.body.len() == 2;
        if grammar.role(rule.head) != Role::List || !(is_first || is_more) {
            return None;
        }
        let class = self.class;
        let bytes = (0..256).filter(|&byte| u32::from(class_of[byte]) == class);
        let link = self.shapes.run(rule.head, bytes, chain | leaf);
        if is_more {
            return Some(Step { kind: Kind::Run, link, next: target, ..Step::default() });
        }
        let list = self.chooser.goto(state, rule.head);
        let next = self.steps.row(self.chooser, list, Some(state));
        Some(Step { kind: Kind::Shift, label: Record::RUN, link, next, ..Step::default() })
    }
}
