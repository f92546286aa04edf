//! Working out the steps of the plain stack.

use alloc::vec::Vec;

use super::actions::Action;
use super::choices::{Choice, Chooser, spell};
use super::precedents::Inquiry;
use super::steps::{Cell, FEW, Kind, MOST_JOINED, Row, Step, Steps};
use crate::input::Letters;
use crate::tables::Role;
use crate::tree::{Grammar, Join, Record, ShapeBook};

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
        let (empties, step) = loop {
            let first = self.step(self.steps.rows[row as usize]);
            let steps = self.past_empties(first);
            // The edges that it took may have changed a lookahead that it went by.
            if !self.steps.catch_up(self.chooser.cache.generation()) {
                break steps;
            }
        };
        let cell = self.same_run(row, step).unwrap_or_else(|| self.steps.add(&empties, step));
        self.steps.cells.set(self.class, row, cell);
    }

    /// The steps from `step` on that add empty symbols, and the one after them.
    fn past_empties(&mut self, mut step: Step) -> (Vec<Step>, Step) {
        let mut empties = Vec::new();
        while let Step { kind: Kind::Empty, next, .. } = step {
            empties.push(step);
            step = self.step(self.steps.rows[next as usize]);
            // The letters of a run are told by their cell, so that must have nothing else.
            if step.chain != 0 || step.kind == Kind::Run || empties.len() == MOST_JOINED {
                step = Step { kind: Kind::Pass, next, ..Step::default() };
            }
        }
        (empties, step)
    }

    /// The cell of another letter that goes on with the same run.
    fn same_run(&self, row: u32, Step { kind, link, next, .. }: Step) -> Option<Cell> {
        (kind == Kind::Run).then_some(())?;
        let mut known =
            (0..self.chooser.rules.class_count).map(|it| self.steps.step(row, it as u32));
        Some(known.find(|(cell, it)| (cell.kind(), it.link, cell.next()) == (kind, link, next))?.0)
    }

    /// Notes that a fork in `state` went the way that begins with `opening`, or left a floor.
    pub fn set_precedent(mut self, state: u32, opening: Option<Opening>, inquiry: &Inquiry) {
        let mark = self.steps.mark(state);
        let step = opening.map(|opening| match opening {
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
        });
        let steps = step.map(|step| self.past_empties(Step { mark, ..step }));
        if !self.steps.catch_up(self.chooser.cache.generation()) {
            let cell = steps.map(|(empties, step)| self.steps.add(&empties, step));
            let root = self.steps.precedents.root(mark, self.class);
            self.steps.precedents.add(root, inquiry, cell);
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
        for _ in 0..grammar.symbols.len() {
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
        let mark = self.steps.mark(state);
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
            [Choice { action: Action::Accept, .. }] => {
                Step { kind: Kind::Accept, ..Step::default() }
            }
            _ => {
                let next = self.steps.precedents.root(mark, self.class);
                Step { kind: Kind::Choose, next, ..Step::default() }
            }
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
        let len = rule.body.len();
        let kind = match join {
            _ if !(1..=MOST_JOINED).contains(&len) => Kind::Reduce,
            Join::Node if !rule.body.iter().all(is_plain) => Kind::Reduce,
            Join::Node if len <= FEW => Kind::Node,
            Join::Node => Kind::LongNode,
            Join::Items if has_no_list => Kind::Items,
            Join::FirstItems if has_no_list => Kind::FirstItems,
            Join::List if has_no_list => Kind::List,
            _ => Kind::Reduce,
        };
        let len = len.min(MOST_JOINED) as u8;
        Step { kind, len, label, link: production, next: rule.head, ..Step::default() }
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
