//! How short a sentence with a given top of the stack can be. The search is guided by this.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use cfg_runtime::collections::Lists;
use cfg_runtime::lr::{Label, Symbol as Next};
use itertools::Itertools;

use super::automaton::Automaton;
use super::productions::{FAR, Productions};
use super::{Budget, Spent};

/// A kernel item continues one of the state before, or else is at the left edge of it.
#[derive(Clone, Copy)]
struct Descent {
    /// Places in the two kernels.
    from: u32,
    to: u32,
    /// The fewest letters between the end of `to` and the end of `from`.
    after: u32,
}

#[derive(Clone, Copy)]
struct Context {
    /// The fewest letters before the dot of a kernel item and after its end.
    len: u32,
    /// The place among the state's sources, and in that one's kernel, that gives this.
    via: Option<(u32, u32)>,
}

pub(super) struct Distances<'a> {
    productions: &'a Productions,
    automaton: &'a Automaton,
    /// For each state, and each of its sources.
    descents: Vec<Lists<Descent>>,
    /// For each state, and each of its kernel items.
    contexts: Vec<Vec<Context>>,
}

impl<'a> Distances<'a> {
    pub fn new(
        productions: &'a Productions,
        automaton: &'a Automaton,
        budget: &mut Budget,
    ) -> Result<Self, Spent> {
        let mut corners = HashMap::new();
        let mut descents = Vec::new();
        for state in &automaton.states {
            let mut lists = Lists::default();
            for &(source, _) in &state.sources {
                let before = &automaton.states[source as usize].kernel;
                budget.spend(before.len() * state.kernel.len())?;
                let mut list = Vec::new();
                for (&outer, from) in before.iter().zip(0..) {
                    list.extend(state.kernel.binary_search(&(outer + 1)).map(|to| Descent {
                        from,
                        to: to as u32,
                        after: 0,
                    }));
                    let Some(Next::Nonterminal(awaited)) = productions.item(outer).next else {
                        continue;
                    };
                    let corners = corners
                        .entry(awaited)
                        .or_insert_with(|| left_corners(productions, awaited));
                    for (item, to) in state.kernel.iter().map(|&it| productions.item(it)).zip(0..) {
                        if let Some(inside) = corners.get(&item.head).filter(|_| item.dot == 1) {
                            list.push(Descent {
                                from,
                                to,
                                after: inside + productions.rest_lens[outer as usize + 1],
                            });
                        }
                    }
                }
                lists.push(&list);
            }
            descents.push(lists);
        }
        let contexts = automaton
            .states
            .iter()
            .map(|it| vec![Context { len: FAR, via: None }; it.kernel.len()]);
        let mut distances =
            Self { productions, automaton, descents, contexts: contexts.collect_vec() };
        distances.find_contexts(budget)?;
        Ok(distances)
    }

    /// The fewest letters of a label.
    pub fn len(&self, label: Label) -> u32 {
        match label {
            Label::Letter(class) => (class != self.automaton.end).into(),
            Label::Nonterminal(it) => self.productions.len(Next::Nonterminal(it)),
        }
    }

    fn source_place(&self, from: u32, to: u32) -> u32 {
        self.automaton.states[to as usize].sources.partition_point(|source| source.0 < from) as u32
    }

    fn find_contexts(&mut self, budget: &mut Budget) -> Result<(), Spent> {
        let mut queue = BinaryHeap::new();
        for start in 0..self.productions.starts.len() as u32 {
            self.contexts[start as usize][0].len = 0;
            queue.push(Reverse((0, start, 0)));
        }
        while let Some(Reverse((len, state, item))) = queue.pop() {
            if len > self.contexts[state as usize][item as usize].len {
                continue;
            }
            for &(label, target) in &self.automaton.states[state as usize].edges {
                let source = self.source_place(state, target);
                let descents = &self.descents[target as usize][source];
                budget.spend(1 + descents.len() / 4)?;
                for &Descent { to, after, .. } in
                    descents.iter().filter(|descent| descent.from == item)
                {
                    let len = len + self.len(label) + after;
                    let context = &mut self.contexts[target as usize][to as usize];
                    if len < context.len {
                        *context = Context { len, via: Some((source, item)) };
                        queue.push(Reverse((len, target, to)));
                    }
                }
            }
        }
        Ok(())
    }

    /// The fewest letters before the first state of `stack` and after its last, and the kernel item
    /// of the first state that gives this. `scratch` is only there to be reused.
    pub fn around(&self, stack: &[u32], scratch: &mut Vec<(u32, u32)>) -> (u32, u32) {
        scratch.clear();
        scratch.extend(self.contexts[stack[0] as usize].iter().map(|context| context.len).zip(0..));
        let mut first = 0;
        for pair in stack.windows(2) {
            let next = scratch.len();
            scratch.resize(next + self.contexts[pair[1] as usize].len(), (FAR, 0));
            for descent in &self.descents[pair[1] as usize][self.source_place(pair[0], pair[1])] {
                let (len, origin) = scratch[first + descent.from as usize];
                let known = &mut scratch[next + descent.to as usize];
                *known = (len + descent.after, origin).min(*known);
            }
            first = next;
        }
        let kernel = &self.automaton.states[stack[stack.len() - 1] as usize].kernel;
        let totals = kernel.iter().zip(&scratch[first..]).map(|(&item, &(len, origin))| {
            (len + self.productions.rest_lens[item as usize], origin)
        });
        totals.min().map_or((FAR, 0), |(len, origin)| (len.min(FAR), origin))
    }

    /// The states below a kernel item in its shortest context, nearest first, each with the label
    /// that leads on from it.
    pub fn way_back(&self, mut state: u32, mut item: u32) -> Vec<(u32, Label)> {
        let mut way = Vec::new();
        while let Some((source, outer)) = self.contexts[state as usize][item as usize].via {
            way.push(self.automaton.states[state as usize].sources[source as usize]);
            (state, item) = (way[way.len() - 1].0, outer);
        }
        way
    }

    /// The symbols that finish a sentence soonest after a whole `stack`: a shortest path down it,
    /// which finishes one kernel item at a time.
    pub fn completion(&self, stack: Vec<u32>) -> Vec<Label> {
        let states = &self.automaton.states;
        // A place is a state, and how many of `stack` lie below it.
        let top = (stack[stack.len() - 1], stack.len() - 1);
        let mut queue = BinaryHeap::from([Reverse((0, top, None))]);
        let mut reached_by = HashMap::new();
        let mut last = None;
        while let Some(Reverse((len, place @ (state, below), via))) = queue.pop() {
            if reached_by.contains_key(&place) {
                continue;
            }
            reached_by.insert(place, via);
            // The productions of the entries come last.
            if states[state as usize].kernel.last() >= self.productions.starts.first() {
                last = via;
                break;
            }
            for &number in &states[state as usize].kernel {
                let item = self.productions.item(number);
                let base = below - item.dot as usize;
                let target = states[stack[base] as usize].target(Label::Nonterminal(item.head));
                queue.push(Reverse((
                    FAR.min(len + self.productions.rest_lens[number as usize]),
                    (target, base + 1),
                    Some((place, number)),
                )));
            }
        }
        let items = std::iter::successors(last, |(place, _)| reached_by[place])
            .map(|via| via.1)
            .collect_vec();
        let symbols = items.into_iter().rev().flat_map(|item| self.productions.items.rest(item));
        symbols
            .map(|symbol| match symbol {
                Next::Terminal(set) => Label::Letter(self.productions.items.letters[set][0]),
                Next::Nonterminal(nonterminal) => Label::Nonterminal(nonterminal),
            })
            .collect_vec()
    }
}

/// For each nonterminal that can begin `root`, the fewest letters of `root` that then follow it.
fn left_corners(productions: &Productions, root: u32) -> HashMap<u32, u32> {
    let mut corners = HashMap::new();
    let mut queue = BinaryHeap::from([Reverse((0, root))]);
    while let Some(Reverse((len, corner))) = queue.pop() {
        if corners.contains_key(&corner) {
            continue;
        }
        corners.insert(corner, len);
        for &item in &productions.items.by_head[corner] {
            if let Some(Next::Nonterminal(inner)) = productions.item(item).next {
                queue.push(Reverse((
                    FAR.min(len + productions.rest_lens[item as usize + 1]),
                    inner,
                )));
            }
        }
    }
    corners
}
