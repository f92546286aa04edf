//! The LALR(1) automaton, with its conflicts left in.

use cfg_runtime::collections::BitSet;
use cfg_runtime::lr::{self, Label};

use super::productions::Productions;
use super::{Budget, Spent};
use crate::tables::Letters;

pub(super) struct State {
    /// Sorted. The state's other items have their dots at the start.
    pub kernel: Vec<u32>,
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
        let mut source = lr::Automaton::new(productions.items.clone());
        for &start in &productions.starts {
            source.start(productions.item(start).head);
        }
        source.complete(budget.0);
        budget.spend(source.work() as usize)?;
        let state = |(state, number): (&lr::State, u32)| State {
            kernel: source.kernel(number).to_vec(),
            edges: state.edges.clone(),
            sources: Vec::new(),
            shifts: BitSet::new(letters.class_count as usize + 1),
            reductions: Vec::from_iter(
                state
                    .complete
                    .iter()
                    .map(|&(item, lookahead)| (item, source.lookahead(lookahead).to_set())),
            ),
        };
        let mut states: Vec<_> = source.states.iter().zip(0..).map(state).collect();
        for (state, from) in source.states.iter().zip(0..) {
            for &(label, to) in &state.edges {
                if let Label::Letter(class) = label {
                    states[from as usize].shifts.insert(class);
                }
                let sources = &mut states[to as usize].sources;
                if sources.last().is_none_or(|last| last.0 != from) {
                    sources.push((from, label));
                }
            }
        }
        Ok(Self { states, end: letters.class_count })
    }

    pub fn has_conflict(&self) -> bool {
        self.states.iter().any(State::has_conflict)
    }
}
