//! The one tree that `parse` gives: at each node the earliest alternative, then each child as long
//! as it can be, from the left, and never a nonterminal inside itself over the same text.

mod children;
mod counted;
mod rivals;

use alloc::{vec, vec::Vec};

use children::ChildFinder;
use hashbrown::HashSet;

use super::spans::Spans;
use crate::limits::{Budget, Exceeded};
use crate::tables::Role;
use crate::tree::{Builder, Nodes};

/// A symbol over a stretch of letters.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Goal {
    symbol: u32,
    start: u32,
    end: u32,
}

#[derive(Clone, Copy)]
enum Task {
    Derive(Goal),
    Reduce(u32),
    BeginList,
    /// The latest symbol, which is this one, belongs to that list.
    AddItem(u32),
    EndList(u32),
    /// The latest of the `ancestors` is complete.
    Leave,
}

/// `None` only if the spans are loose ones, and have led to a list with too many items.
pub(crate) fn tree(spans: &Spans<'_>, budget: &mut Budget) -> Result<Option<Nodes>, Exceeded> {
    let grammar = spans.grammar;
    let mut builder = Builder::new(grammar);
    let mut finder = ChildFinder::new(spans);
    let mut tasks = vec![Task::Derive(Goal { symbol: spans.root, start: 0, end: spans.len })];
    // The open nonterminals that are on a cycle.
    let mut ancestors: Vec<Goal> = Vec::new();
    while let Some(task) = tasks.pop() {
        let goal = match task {
            Task::Derive(goal) => goal,
            Task::Reduce(production) => {
                builder.reduce(production, 0);
                continue;
            }
            Task::BeginList => {
                builder.begin_list();
                continue;
            }
            Task::AddItem(item) => {
                builder.add_item(item);
                continue;
            }
            Task::EndList(symbol) => {
                builder.end_list(symbol);
                continue;
            }
            Task::Leave => {
                ancestors.pop();
                continue;
            }
        };
        let symbol = grammar.symbols[goal.symbol as usize];
        if matches!(symbol.role, Role::Terminal(_) | Role::Regex) {
            builder.shift(goal.symbol, goal.end, 0);
            continue;
        }
        let mut escapes = HashSet::new();
        if let Some(cycle) = symbol.cycle {
            if matches!(symbol.role, Role::Nonterminal(_)) {
                ancestors.push(goal);
                tasks.push(Task::Leave);
            }
            escapes = ways_out(&mut finder, goal, cycle, &ancestors, budget)?;
        }
        let first = tasks.len();
        if !plan(&mut finder, goal, &escapes, &mut tasks, budget)? {
            return Ok(None);
        }
        tasks[first..].reverse();
        budget.check(builder.bytes() + size_of_val(&*tasks) + finder.bytes())?;
    }
    Ok(Some(builder.finish(Default::default())))
}

/// Appends the tasks that build `goal`, in order, if it can be built. A child on the same cycle may
/// have all of the text only if it is among `escapes`.
fn plan(
    finder: &mut ChildFinder<'_>,
    goal: Goal,
    escapes: &HashSet<u32>,
    tasks: &mut Vec<Task>,
    budget: &mut Budget,
) -> Result<bool, Exceeded> {
    let grammar = finder.spans.grammar;
    let cycle = grammar.symbols[goal.symbol as usize].cycle;
    let is_allowed = &|child: Goal| {
        cycle.is_none()
            || (child.start, child.end) != (goal.start, goal.end)
            || grammar.symbols[child.symbol as usize].cycle != cycle
            || escapes.contains(&child.symbol)
    };
    if let Ok(at) = grammar.counted.binary_search_by_key(&goal.symbol, |list| list.symbol) {
        return counted::find(finder.spans, grammar.counted[at], goal, is_allowed, tasks, budget);
    }
    let first = tasks.len();
    if !finder.find(goal, is_allowed, tasks, budget) {
        return Ok(false);
    }
    if let Some(&Task::Reduce(found)) = tasks.last()
        && let Some(better) = rivals::best(finder, goal, found, is_allowed, budget)?
    {
        tasks.splice(first.., better);
    }
    Ok(true)
}

/// The symbols of a cycle that derive the text of `goal` without any ancestor over that text.
fn ways_out(
    finder: &mut ChildFinder<'_>,
    goal: Goal,
    cycle: u32,
    ancestors: &[Goal],
    budget: &mut Budget,
) -> Result<HashSet<u32>, Exceeded> {
    let same_text =
        ancestors.iter().rev().take_while(|it| (it.start, it.end) == (goal.start, goal.end));
    let barred: HashSet<u32> = same_text.map(|ancestor| ancestor.symbol).collect();
    let mut candidates = finder.spans.grammar.cycles[cycle].to_vec();
    candidates.retain(|it| !barred.contains(it) && finder.spans.derives(*it, goal.start, goal.end));
    let mut escapes = HashSet::new();
    let mut unused = Vec::new();
    loop {
        let known = escapes.len();
        budget.work += 8 * (barred.len() + candidates.len()) as u64;
        for &symbol in &candidates {
            unused.clear();
            if plan(finder, Goal { symbol, ..goal }, &escapes, &mut unused, budget)? {
                escapes.insert(symbol);
            }
        }
        candidates.retain(|symbol| !escapes.contains(symbol));
        budget.check(0)?;
        if escapes.len() == known {
            return Ok(escapes);
        }
        // A chain is then done in two rounds, whichever way it is numbered.
        candidates.reverse();
    }
}
