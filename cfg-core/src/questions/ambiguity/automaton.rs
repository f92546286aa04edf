//! The LALR(1) automaton, with its conflicts left in.

use std::collections::HashMap;

use cfg_runtime::collections::BitSet;
use itertools::Itertools;

use super::productions::{Next, Productions};
use super::{Budget, Spent, lookaheads};
use crate::tables::Letters;

/// What leads from one state to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Label {
    /// A class of letters, or the end of the input.
    Class(u32),
    Nonterminal(u32),
}

#[derive(Default)]
pub(super) struct State {
    /// Sorted. The state's other items have their dots at the start.
    pub kernel: Vec<u32>,
    pub predicted: Vec<u32>,
    /// Sorted.
    pub edges: Vec<(Label, u32)>,
    /// The states that lead here, sorted, each with one of its labels.
    pub sources: Vec<(u32, Label)>,
    /// The classes that it can shift.
    pub shifts: BitSet,
    /// The complete items, with the classes that may follow.
    pub reductions: Vec<(u32, BitSet)>,
}

pub(super) struct Automaton {
    /// The first are those of the entries.
    pub states: Vec<State>,
    /// The class that stands for the end of the input.
    pub end: u32,
}

impl State {
    pub fn target(&self, label: Label) -> u32 {
        self.edges[self.edges.partition_point(|edge| edge.0 < label)].1
    }

    pub fn items(&self) -> impl Iterator<Item = u32> {
        self.kernel.iter().chain(&self.predicted).copied()
    }

    pub fn has_conflict(&self) -> bool {
        let mut taken = self.shifts.clone();
        self.reductions.iter().any(|(_, classes)| {
            let is_shared = taken.intersection(classes).members().next().is_some();
            taken.absorb(classes);
            is_shared
        })
    }

    /// Each reduction with each later one, or with shifting, and the classes that both allow.
    pub fn conflicts(&self) -> impl Iterator<Item = (u32, Option<u32>, BitSet)> {
        let pairs = self.reductions.iter().enumerate().flat_map(move |(place, (item, classes))| {
            let others =
                self.reductions[place + 1..].iter().map(|(other, classes)| (Some(*other), classes));
            others
                .chain([(None, &self.shifts)])
                .map(move |(other, its)| (*item, other, classes.intersection(its)))
        });
        pairs.filter(|(_, _, classes)| classes.members().next().is_some())
    }
}

impl Automaton {
    pub fn new(
        productions: &Productions,
        letters: &Letters,
        budget: &mut Budget,
    ) -> Result<Self, Spent> {
        let start = |&item: &u32| State { kernel: vec![item], ..State::default() };
        let mut automaton = Self {
            states: productions.starts.iter().map(start).collect_vec(),
            end: letters.class_count,
        };
        let mut numbers = HashMap::new();
        let mut predicted_in = vec![u32::MAX; productions.by_head.count()];
        let mut number = 0;
        while let Some(state) = automaton.states.get_mut(number as usize) {
            let mut advanced = Vec::new();
            let mut pending = state.kernel.clone();
            while let Some(item) = pending.pop() {
                let mut advance = |label| advanced.push((label, item + 1));
                match productions.items[item as usize].next {
                    None => {}
                    Some(Next::End) => advance(Label::Class(letters.class_count)),
                    Some(Next::Set(set)) => {
                        letters.sets[set as usize].iter().for_each(|&it| advance(Label::Class(it)))
                    }
                    Some(Next::Nonterminal(awaited)) => {
                        advance(Label::Nonterminal(awaited));
                        if std::mem::replace(&mut predicted_in[awaited as usize], number) != number
                        {
                            pending.extend_from_slice(&productions.by_head[awaited]);
                            state.predicted.extend_from_slice(&productions.by_head[awaited]);
                        }
                    }
                }
            }
            budget.spend(advanced.len())?;
            let kernels =
                advanced.into_iter().into_group_map().into_iter().sorted_by_key(|it| it.0);
            budget.spend(4 * kernels.len())?;
            state.shifts = BitSet::new(letters.class_count as usize + 1);
            for (label, mut kernel) in kernels {
                kernel.sort_unstable();
                let target = *numbers.entry(kernel).or_insert_with_key(|kernel| {
                    automaton.states.push(State { kernel: kernel.clone(), ..State::default() });
                    automaton.states.len() as u32 - 1
                });
                automaton.link(number, label, target);
            }
            number += 1;
        }
        lookaheads::add(&mut automaton, productions, letters, budget)?;
        Ok(automaton)
    }

    fn link(&mut self, from: u32, label: Label, to: u32) {
        self.states[from as usize].edges.push((label, to));
        if let Label::Class(class) = label {
            self.states[from as usize].shifts.insert(class);
        }
        let sources = &mut self.states[to as usize].sources;
        if sources.last().is_none_or(|last| last.0 != from) {
            sources.push((from, label));
        }
    }

    pub fn has_conflict(&self) -> bool {
        self.states.iter().any(State::has_conflict)
    }
}
