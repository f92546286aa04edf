//! What the derivations of a level cost, and whether more than one is left.

use super::choices::Chooser;
use super::policy::Standing;
use super::stacks::{NONE, Source, Stacks, Task};
use crate::tables::Role;

impl Stacks {
    /// Sets the worth of the tasks from `first` on, and of their edges, if the mode needs it.
    pub fn weigh(&mut self, first: usize, chooser: &Chooser<'_>, most_work: u64) {
        if chooser.mode.worst > Standing::Taken {
            for Task { latest_way, worth, edge, .. } in &mut self.tasks[first..] {
                worth.cost = if *latest_way == NONE { worth.cost } else { u64::MAX };
                self.edges
                    .get_mut(*edge as usize)
                    .into_iter()
                    .for_each(|it| it.worth.cost = u64::MAX);
            }
            self.until_settled(first, most_work, Self::lower_cost);
        }
        if chooser.mode.wants_all {
            // A `regex!` is one leaf, however it matches.
            let is_leaf = |symbol: u32| chooser.grammar.role(symbol) == Role::Regex;
            self.until_settled(first, most_work, |this, task| this.find_ambiguity(task, is_leaf));
        }
    }

    /// Tasks mostly come after those that they rest on, so this takes few rounds.
    fn until_settled(
        &mut self,
        first: usize,
        most_work: u64,
        improve: impl Fn(&mut Self, u32) -> bool,
    ) {
        let tasks = first as u32..self.tasks.len() as u32;
        while self.work <= most_work
            && tasks.clone().fold(false, |any, task| improve(self, task) | any)
        {
            self.work += tasks.len() as u64;
        }
    }

    fn lower_cost(&mut self, task: u32) -> bool {
        let Task { worth, edge, .. } = self.tasks[task as usize];
        let cost = self.all_ways(task).map(|it| it.1).fold(worth.cost, u64::min);
        self.tasks[task as usize].worth.cost = cost;
        let edge = self.edges.get_mut(edge as usize).filter(|it| cost < it.worth.cost);
        edge.map(|it| it.worth.cost = cost).is_some() || cost < worth.cost
    }

    fn find_ambiguity(&mut self, task: u32, is_leaf: impl Fn(u32) -> bool) -> bool {
        let Task { worth, edge, .. } = self.tasks[task as usize];
        let is_ambiguous = self.ways(task).enumerate().any(|(place, way)| {
            let (first, rest) = (&self.edges[way.edge as usize], &self.tasks[way.rest as usize]);
            place > 0 || first.worth.is_ambiguous || rest.worth.is_ambiguous
        });
        self.tasks[task as usize].worth.is_ambiguous = is_ambiguous;
        let has_changed = is_ambiguous != worth.is_ambiguous;
        let Some(known) = self.edges.get(edge as usize).filter(|it| !it.worth.is_ambiguous) else {
            return has_changed;
        };
        let mut sides = self.right_sides(edge).enumerate();
        let is_ambiguous = matches!(known.source, Source::Derived { symbol, .. } if !is_leaf(symbol))
            && sides.any(|(place, it)| place > 0 || self.tasks[it as usize].worth.is_ambiguous);
        drop(sides);
        self.edges[edge as usize].worth.is_ambiguous = is_ambiguous;
        has_changed || is_ambiguous
    }
}
