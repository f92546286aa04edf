//! The LR automaton as far as it is built, with the shortest way to each state.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cfg_runtime::collections::Lists;
use cfg_runtime::lr::{Automaton, Label, Symbol as Next};
use itertools::Itertools;

use super::augmented::Augmented;

pub(super) struct States<'a> {
    pub rules: &'a Augmented,
    pub automaton: &'a Automaton,
    /// The nearest first.
    pub order: Vec<u32>,
    /// The fewest letters that lead to each.
    pub distances: Vec<u64>,
    /// The states that lead to each, with one of their labels.
    pub sources: Lists<(u32, Label)>,
    /// The last edge of the shortest way to each.
    parents: Vec<Option<(u32, Label)>>,
    /// The first items that await each nonterminal.
    corners: Lists<u32>,
}

impl<'a> States<'a> {
    pub fn new(rules: &'a Augmented, automaton: &'a Automaton) -> Self {
        let count = automaton.states.len();
        let (mut distances, mut parents) = (vec![u64::MAX; count], vec![None; count]);
        let starts = 0..rules.productions.starts.len() as u32;
        let mut queue: BinaryHeap<_> = starts.map(|it| Reverse((0, it))).collect();
        distances[..queue.len()].fill(0);
        let (mut order, mut sources) = (Vec::new(), Vec::new());
        while let Some(Reverse((distance, from))) = queue.pop() {
            if distance > distances[from as usize] {
                continue;
            }
            order.push(from);
            for &(label, to) in &automaton.states[from as usize].edges {
                sources.push((to, (from, label)));
                let further = distance + rules.cost(label);
                if further < distances[to as usize] {
                    (distances[to as usize], parents[to as usize]) = (further, Some((from, label)));
                    queue.push(Reverse((further, to)));
                }
            }
        }
        let corners =
            rules.items().all.iter().zip(0..).filter_map(|(item, number)| match item.next {
                Some(Next::Nonterminal(it)) if item.dot == 0 => Some((it, number)),
                _ => None,
            });
        let corners = Lists::group(rules.items().by_head.count(), corners);
        let sources = Lists::group(count, sources);
        Self { rules, automaton, order, distances, sources, parents, corners }
    }

    pub fn way_to(&self, state: u32) -> Vec<Label> {
        let edges =
            std::iter::successors(self.parents[state as usize], |it| self.parents[it.0 as usize]);
        edges.map(|it| it.1).collect_vec().into_iter().rev().collect()
    }

    /// The items of a state that await a nonterminal.
    pub fn awaiting(&self, state: u32, nonterminal: u32) -> impl Iterator<Item = u32> {
        let (all, predicted) =
            (&self.rules.items().all, &self.automaton.states[state as usize].predicted);
        let kernel = self.automaton.kernel(state).iter();
        let kernel = kernel
            .filter(move |&&it| all[it as usize].next == Some(Next::Nonterminal(nonterminal)));
        let corners = self.corners[nonterminal].iter();
        kernel
            .chain(corners.filter(|&&it| predicted.binary_search(&all[it as usize].head).is_ok()))
            .copied()
    }

    /// The first item of a state that can shift a letter.
    pub fn shifting(&self, state: u32, letter: u32) -> Option<u32> {
        let items = self.rules.items();
        let predicted = self.automaton.states[state as usize].predicted.iter();
        let mut all = self
            .automaton
            .kernel(state)
            .iter()
            .chain(predicted.flat_map(|&it| &items.by_head[it]))
            .copied();
        all.find(|&it| {
            matches!(items.all[it as usize].next, Some(Next::Terminal(set)) if items.letters[set].contains(&letter))
        })
    }
}
