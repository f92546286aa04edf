//! The derivation of an edge that `parse` prefers: the earliest alternative, then each child as
//! long as it can be, from the left. A list is one node with all its items as children.
//!
//! The rule looks at one node alone, so it gives the same on a stretch as on the whole input.

use alloc::{collections::BinaryHeap, vec, vec::Vec};
use core::iter::successors;

use super::stacks::{NONE, Source, Stacks, Way};
use crate::lr::Items;
use crate::tables::Role;
use crate::tree::Grammar;

#[derive(Clone, Copy)]
pub(super) enum Job {
    Derive(u32),
    /// By a production, in a state.
    Reduce(u32, u32),
}

/// Some first items of a list, and one way to go on from them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Beginning {
    end: u32,
    edge: u32,
    /// The task for the next item, and the place among those `taken` of the list with that.
    rest: u32,
    longer: u32,
}

#[derive(Clone, Default)]
pub(super) struct Picker {
    /// Last first.
    pub jobs: Vec<Job>,
    queue: BinaryHeap<Beginning>,
    taken: Vec<Beginning>,
}

#[derive(Clone, Copy)]
pub(super) struct Derivations<'a> {
    pub grammar: &'a Grammar,
    pub items: &'a Items,
    pub stacks: &'a Stacks,
}

impl Derivations<'_> {
    pub fn production(self, task: u32) -> u32 {
        self.items.all[self.stacks.tasks[task as usize].item as usize].production
    }

    pub fn end(self, edge: u32) -> u32 {
        self.stacks.edges[edge as usize].end
    }

    /// The edges of a task's symbols.
    fn children(self, task: u32) -> impl Iterator<Item = u32> {
        let longest = move |task| self.stacks.ways(task).max_by_key(|it| self.end(it.edge));
        successors(longest(task), move |it| longest(it.rest)).map(|it| it.edge)
    }

    /// Whether the first task has a longer child before the second has.
    fn is_better(self, first: u32, second: u32) -> bool {
        let ends = |task| self.children(task).map(|it| self.end(it));
        ends(first).gt(ends(second))
    }

    fn add_jobs(self, task: u32, jobs: &mut Vec<Job>) {
        jobs.extend(self.children(task).map(Job::Derive));
        jobs.push(self.reduction(task));
    }

    pub fn reduction(self, task: u32) -> Job {
        let state = self.stacks.nodes[self.stacks.tasks[task as usize].node as usize].state;
        Job::Reduce(self.production(task), state)
    }
}

impl Picker {
    /// Adds the jobs that derive an edge of `symbol`.
    pub fn expand(&mut self, all: Derivations<'_>, edge: u32, symbol: u32) {
        let first = self.jobs.len();
        if all.grammar.by_head[symbol].last().is_some_and(|&it| all.grammar.repeats(it)) {
            self.expand_list(all, edge);
        } else {
            let task = all.stacks.right_sides(edge).min_by_key(|&it| all.production(it));
            all.add_jobs(task.expect("an edge has a derivation"), &mut self.jobs);
        }
        self.jobs[first..].reverse();
    }

    /// Goes back from the end of a list. Each of its beginnings keeps the best way on.
    fn expand_list(&mut self, all: Derivations<'_>, edge: u32) {
        let Self { jobs, queue, taken } = self;
        taken.clear();
        queue.push(Beginning { end: all.end(edge), edge, rest: NONE, longer: NONE });
        let mut first_items = None;
        while let Some(mut best) = queue.pop() {
            while let Some(other) = queue.peek().copied().filter(|it| it.edge == best.edge) {
                best = if all.is_better(other.rest, best.rest) { other } else { best };
                queue.pop();
            }
            let longer = taken.len() as u32;
            taken.push(best);
            for task in all.stacks.right_sides(best.edge) {
                if all.grammar.repeats(all.production(task)) {
                    let shorter = |Way { edge, rest, .. }| Beginning {
                        end: all.end(edge),
                        edge,
                        rest,
                        longer,
                    };
                    queue.extend(all.stacks.ways(task).map(shorter));
                } else if first_items.is_none_or(|(known, _)| all.is_better(task, known)) {
                    first_items = Some((task, longer));
                }
            }
        }
        let mut place = match first_items {
            Some((task, place)) => {
                all.add_jobs(task, jobs);
                place
            }
            // It began on the plain stack. Any other first item would have all of that in it.
            None => {
                let shortest = taken[taken.len() - 1].edge;
                debug_assert!(matches!(
                    all.stacks.edges[shortest as usize].source,
                    Source::Built { .. }
                ));
                jobs.push(Job::Derive(shortest));
                taken.len() as u32 - 1
            }
        };
        while place > 0 {
            let Beginning { rest, longer, .. } = taken[place as usize];
            all.add_jobs(rest, jobs);
            place = longer;
        }
    }
}

/// For each symbol, whether its productions and their children's ends fail to tell which of its
/// derivations is preferred. That is so on a cycle, where a count is kept in blocks, and where the
/// end of the input has split an alternative.
pub(super) fn beyond_reach(grammar: &Grammar) -> Vec<bool> {
    if grammar.has_turns {
        return grammar.symbols.iter().map(|it| it.cycle.is_some()).collect();
    }
    let mut pending: Vec<_> = grammar.counted.iter().map(|list| list.symbol).collect();
    for symbol in 0..grammar.symbols.len() as u32 {
        let productions = &grammar.by_head[symbol];
        let alternative = |place: u32| grammar.productions[place as usize].alternative;
        let is_split = productions.windows(2).any(|it| alternative(it[0]) == alternative(it[1]));
        let is_parted = |&it: &u32| grammar.is_list(symbol) && grammar.earlier_items(it).is_some();
        pending.extend((is_split || productions.iter().any(is_parted)).then_some(symbol));
    }
    let mut is_beyond = vec![false; grammar.symbols.len()];
    while let Some(symbol) = pending.pop() {
        if !core::mem::replace(&mut is_beyond[symbol as usize], true) && grammar.is_list(symbol) {
            let bodies =
                grammar.by_head[symbol].iter().map(|&it| &grammar.productions[it as usize].body);
            pending.extend(bodies.flatten().filter(|&&it| grammar.role(it) == Role::ListPart));
        }
    }
    grammar
        .symbols
        .iter()
        .zip(is_beyond)
        .map(|(it, is_beyond)| is_beyond || it.cycle.is_some())
        .collect()
}
