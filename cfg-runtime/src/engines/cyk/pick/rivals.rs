//! Choosing among productions that stand for one alternative.
//!
//! The end of the input splits an alternative by the item that has the last text, and parts the last
//! item of a list from the others. The order of those productions says nothing of their trees.

use alloc::vec::Vec;

use super::{ChildFinder, Goal, Task};
use crate::limits::{Budget, Exceeded};

/// The tasks that give `goal` the longest children, unless the production `found` has no rival.
pub(super) fn best(
    finder: &mut ChildFinder<'_>,
    goal: Goal,
    found: u32,
    is_allowed: &impl Fn(Goal) -> bool,
    budget: &mut Budget,
) -> Result<Option<Vec<Task>>, Exceeded> {
    let grammar = finder.spans.grammar;
    let productions = &grammar.by_head[goal.symbol];
    let alternative = |production: u32| grammar.productions[production as usize].alternative;
    let rest = &productions[productions.partition_point(|&it| it < found)..];
    let is_parted_list =
        grammar.is_list(goal.symbol) && rest.iter().any(|&it| grammar.earlier_items(it).is_some());
    let count =
        rest.iter().take_while(|&&it| is_parted_list || alternative(it) == alternative(found));
    let rivals = &rest[..count.count()];
    if rivals.len() == 1 && !is_parted_list {
        return Ok(None);
    }

    let mut best: Option<(Vec<u32>, Vec<Task>)> = None;
    for &production in rivals.iter().filter(|&&it| !grammar.repeats(it)) {
        let earlier = grammar.earlier_items(production);
        // The earlier items may end in several places, and the last need not be the best.
        let mut bound = Some(goal.end);
        while let Some(last) = bound.take() {
            let is_within = |child: Goal| {
                is_allowed(child) && (Some(child.symbol) != earlier || child.end <= last)
            };
            let mut tasks = Vec::new();
            if !finder.search(goal, production, None, &is_within, &mut tasks, budget) {
                break;
            }
            let mut items = Vec::new();
            let mut others = &tasks[..];
            if let (Some(_), &[Task::Derive(first), ref rest @ ..]) = (earlier, others) {
                finder.find(first, &|_| true, &mut items, budget);
                (bound, others) = (first.end.checked_sub(1), rest);
            }
            let shortfalls = items.iter().chain(others).filter_map(|task| match task {
                Task::Derive(child) => Some(goal.end - child.end),
                _ => None,
            });
            let shortfalls: Vec<_> = shortfalls.collect();
            if best.as_ref().is_none_or(|best| shortfalls < best.0) {
                best = Some((shortfalls, tasks));
            }
            budget.check(0)?;
        }
    }
    Ok(best.map(|it| it.1))
}
