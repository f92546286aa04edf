//! Automata whose edges read a letter or call a nonterminal.

use cfg_runtime::collections::{Interner, Lists};
use itertools::Itertools;

use crate::grammar::{Budget, NonterminalId, TooManyRules};

/// What an edge reads, as one number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Label(u32);

pub(super) enum Reads {
    /// A letter of any leaf in the choice with this number.
    Letter(u32),
    /// A word of this nonterminal, other than ε.
    Word(NonterminalId),
}

impl Label {
    pub fn letter(choice: u32) -> Self {
        Self(2 * choice)
    }

    pub fn call(callee: NonterminalId) -> Self {
        Self(2 * callee.0 + 1)
    }

    pub fn reads(self) -> Reads {
        match self.0 % 2 {
            0 => Reads::Letter(self.0 / 2),
            _ => Reads::Word(NonterminalId(self.0 / 2)),
        }
    }
}

pub(super) type Edge = (Label, u32);

/// It begins in state 0, and each state leads to a final one.
#[derive(Default)]
pub(super) struct Automaton {
    pub edges: Lists<Edge>,
    pub is_final: Vec<bool>,
}

/// An automaton in the making, with edges for ε. It leads from [`START`] to [`END`].
pub(super) struct Sketch {
    state_count: u32,
    edges: Vec<(u32, Edge)>,
    empty_edges: Vec<(u32, u32)>,
}

pub(super) const START: u32 = 0;
pub(super) const END: u32 = 1;

impl Sketch {
    pub fn new() -> Self {
        Self { state_count: 2, edges: Vec::new(), empty_edges: Vec::new() }
    }

    /// Returns the first of them.
    pub fn add_states(&mut self, count: u32) -> u32 {
        self.state_count += count;
        self.state_count - count
    }

    /// With no label, it reads ε.
    pub fn link(&mut self, from: u32, label: Option<Label>, to: u32) {
        match label {
            Some(label) => self.edges.push((from, (label, to))),
            None => self.empty_edges.push((from, to)),
        }
    }

    /// Puts a copy of an automaton between two states.
    pub fn embed(&mut self, from: u32, inner: &Automaton, to: u32) {
        let first = self.add_states(inner.state_count());
        self.link(from, None, first);
        for state in 0..inner.state_count() {
            for &(label, next) in &inner.edges[state] {
                self.link(first + state, Some(label), first + next);
            }
            if inner.is_final[state as usize] {
                self.link(first + state, None, to);
            }
        }
    }

    /// The least automaton that has at most one edge with a label in each state.
    pub fn finish(self, budget: &mut Budget) -> Result<Automaton, TooManyRules> {
        self.determinize(budget)?.minimize(budget)
    }

    /// The subset construction.
    fn determinize(self, budget: &mut Budget) -> Result<Automaton, TooManyRules> {
        let count = self.state_count as usize;
        budget.spend(count + self.edges.len(), 0)?;
        let (edges, empty_edges) =
            (Lists::group(count, self.edges), Lists::group(count, self.empty_edges));
        let (mut subsets, mut seen_in, mut round) = (Interner::default(), vec![0; count], 0);
        let mut close = |pending: &mut Vec<u32>, subsets: &mut Interner<u32>| {
            let (mut subset, mut steps) = (Vec::new(), 0);
            round += 1;
            while let Some(state) = pending.pop() {
                steps += 1;
                if std::mem::replace(&mut seen_in[state as usize], round) != round {
                    pending.extend_from_slice(&empty_edges[state]);
                    subset.extend((state == END || !edges[state].is_empty()).then_some(state));
                }
            }
            subset.sort_unstable();
            (subsets.intern(&subset), steps)
        };
        let (mut all, mut targets) = (Automaton::default(), vec![START]);
        close(&mut targets, &mut subsets);
        while (all.state_count() as usize) < subsets.count() {
            let subset = &subsets[all.state_count()];
            let is_final = subset.contains(&END);
            let leaving = subset.iter().flat_map(|&it| &edges[it]).copied().sorted_unstable();
            let mut joined = Vec::new();
            for alike in leaving.as_slice().chunk_by(|a, b| a.0 == b.0) {
                targets.extend(alike.iter().map(|it| it.1));
                let (next, steps) = close(&mut targets, &mut subsets);
                budget.spend(steps, 0)?;
                joined.push((alike[0].0, next));
            }
            all.add_state(&joined, is_final);
        }
        Ok(all)
    }
}

impl Automaton {
    pub fn state_count(&self) -> u32 {
        self.is_final.len() as u32
    }

    pub fn edge_count(&self) -> usize {
        self.edges.value_count()
    }

    pub fn add_state(&mut self, edges: &[Edge], is_final: bool) {
        self.edges.push(edges);
        self.is_final.push(is_final);
    }

    pub fn has(&self, label: Label) -> bool {
        (0..self.state_count()).any(|state| self.edges[state].iter().any(|it| it.0 == label))
    }

    fn reached_from<'e>(&self, edges: impl Iterator<Item = &'e Edge>) -> Vec<bool> {
        let mut is_reached = vec![false; self.is_final.len()];
        let mut pending = edges.map(|it| it.1).collect_vec();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state as usize], true) {
                pending.extend(self.edges[state].iter().map(|it| it.1));
            }
        }
        is_reached
    }

    /// Moore's algorithm: states stay in one group for as long as their edges lead to the same groups.
    fn minimize(self, budget: &mut Budget) -> Result<Self, TooManyRules> {
        let mut groups = self.is_final.iter().map(|&it| u32::from(it)).collect_vec();
        let (mut group_count, mut signature) = (0, Vec::new());
        while group_count < groups.len() {
            budget.spend(groups.len() + self.edge_count() / 4, 0)?;
            let mut signatures = Interner::default();
            let finer = (0..self.state_count()).map(|state| {
                signature.clear();
                signature.push(groups[state as usize]);
                for &(label, next) in &self.edges[state] {
                    signature.extend([label.0, groups[next as usize]]);
                }
                signatures.intern(&signature)
            });
            groups = finer.collect();
            if std::mem::replace(&mut group_count, signatures.count()) == signatures.count() {
                break;
            }
        }
        let mut least = Self::default();
        for (&group, state) in groups.iter().zip(0..) {
            if group == least.state_count() {
                let edges = self.edges[state].iter().map(|it| (it.0, groups[it.1 as usize]));
                least.add_state(&edges.collect_vec(), self.is_final[state as usize]);
            }
        }
        Ok(least)
    }

    /// Turns the calls of itself that begin or end a word into loops, by Arden's rule: `A -> A x | y A | z`
    /// is `y* z x*`. One that ends an `x` stays a call: programs count on `S -> S S` to pass a limit on
    /// work, as the manual's example does.
    pub fn with_loops(self, own: Label, budget: &mut Budget) -> Result<Self, TooManyRules> {
        let mut sketch = Sketch::new();
        let first = sketch.add_states(self.state_count());
        let is_in_loop = self.reached_from(self.edges[0].iter().filter(|it| it.0 == own));
        // The start has a copy of its own, as an edge that leads back to it begins no word.
        let copies = (0..self.state_count()).map(|it| (first + it, it)).chain([(START, 0)]);
        for (copy, state) in copies {
            for &(label, next) in &self.edges[state] {
                match label == own {
                    true if copy == START => sketch.link(END, None, first + next),
                    true if self.edges[next].is_empty() && !is_in_loop[state as usize] => {
                        sketch.link(copy, None, START)
                    }
                    _ => sketch.link(copy, Some(label), first + next),
                }
            }
            if self.is_final[state as usize] {
                sketch.link(copy, None, END);
            }
        }
        sketch.finish(budget)
    }
}
