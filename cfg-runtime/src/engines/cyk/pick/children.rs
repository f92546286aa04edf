//! Choosing the children of one node.
//!
//! The chart says where a symbol can begin, given its end. So a search goes backwards from the end
//! of the node, and each place keeps the longest child that leads on from it. Read forwards, those
//! choices make each child as long as it can be. A list is one such search over all its items.

use alloc::{collections::BinaryHeap, vec::Vec};

use super::{Goal, Task};
use crate::engines::cyk::spans::Spans;
use crate::limits::Budget;

/// A place in a production and in the input. The search takes the greatest first, and so has seen
/// every way on from a place before it takes it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    position: u32,
    production: u32,
    /// How many symbols of the production lie before it.
    dot: u32,
    /// Where the child that begins here ends.
    child_end: u32,
    /// The place after that child, as an index into `taken`.
    next: u32,
}

const NOWHERE: u32 = u32::MAX;

pub(super) struct ChildFinder<'s> {
    pub spans: &'s Spans<'s>,
    queue: BinaryHeap<Place>,
    taken: Vec<Place>,
}

impl<'s> ChildFinder<'s> {
    pub fn new(spans: &'s Spans<'s>) -> Self {
        Self { spans, queue: BinaryHeap::new(), taken: Vec::new() }
    }

    /// Appends the tasks that build `goal`, in order, by the first production that can.
    pub fn find(
        &mut self,
        goal: Goal,
        is_allowed: &impl Fn(Goal) -> bool,
        tasks: &mut Vec<Task>,
        budget: &mut Budget,
    ) -> bool {
        let grammar = self.spans.grammar;
        let productions = &grammar.by_head[goal.symbol];
        if let &[first, more] = productions
            && grammar.repeats(more)
        {
            return self.search(goal, first, Some(more), is_allowed, tasks, budget);
        }
        productions.iter().any(|&production| {
            budget.work += 4;
            match grammar.productions[production as usize].body[..] {
                [] if goal.start == goal.end => tasks.push(Task::Reduce(production)),
                [] => return false,
                [symbol] => {
                    let child = Goal { symbol, ..goal };
                    if !(self.spans.derives(symbol, goal.start, goal.end) && is_allowed(child)) {
                        return false;
                    }
                    tasks.extend([Task::Derive(child), Task::Reduce(production)]);
                }
                _ => return self.search(goal, production, None, is_allowed, tasks, budget),
            }
            true
        })
    }

    /// Derives `goal` by `first`, and then by the list's recursive production `more`, if it has one.
    pub fn search(
        &mut self,
        goal: Goal,
        first: u32,
        more: Option<u32>,
        is_allowed: &impl Fn(Goal) -> bool,
        tasks: &mut Vec<Task>,
        budget: &mut Budget,
    ) -> bool {
        let productions = &self.spans.grammar.productions;
        let end_of = |production: u32, position, next| {
            let dot = productions[production as usize].body.len() as u32;
            Place { position, production, dot, child_end: position, next }
        };
        self.queue.clear();
        self.taken.clear();
        self.queue.extend([first].into_iter().chain(more).map(|it| end_of(it, goal.end, NOWHERE)));
        while let Some(place @ Place { position, production, dot, .. }) = self.queue.pop() {
            let mut here = self.taken.iter().rev().take_while(|it| it.position == position);
            if here.any(|it| (it.production, it.dot) == (production, dot)) {
                continue;
            }
            budget.work += 8;
            let next = self.taken.len() as u32;
            self.taken.push(place);
            if dot == 1 && Some(production) == more {
                // The items so far end here.
                self.queue.extend([first, production].map(|it| end_of(it, position, next)));
                continue;
            }
            let Some(before) = dot.checked_sub(1) else {
                if position > goal.start {
                    continue;
                }
                self.read_forwards(tasks);
                return true;
            };
            let rule = &productions[production as usize];
            let symbol = rule.body[before as usize];
            let mut offer = |start| {
                if is_allowed(Goal { symbol, start, end: position }) {
                    self.queue.push(Place {
                        position: start,
                        production,
                        dot: before,
                        child_end: position,
                        next,
                    });
                }
            };
            match before.checked_sub(1) {
                Some(last) => {
                    budget.work += self.spans.splits(
                        [rule.prefixes[last as usize], symbol],
                        goal.start,
                        position,
                        offer,
                    )
                }
                None if self.spans.derives(symbol, goal.start, position) => offer(goal.start),
                None => {}
            }
        }
        false
    }

    /// Follows the choices from the place that was taken last.
    fn read_forwards(&self, tasks: &mut Vec<Task>) {
        let mut place = self.taken.last();
        while let Some(&Place { position, production, dot, child_end, next }) = place {
            tasks.push(
                match self.spans.grammar.productions[production as usize].body.get(dot as usize) {
                    Some(&symbol) => Task::Derive(Goal { symbol, start: position, end: child_end }),
                    None => Task::Reduce(production),
                },
            );
            place = self.taken.get(next as usize);
        }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Place>() * (self.queue.len() + self.taken.len())
    }
}
