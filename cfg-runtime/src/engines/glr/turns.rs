//! The derivation of an edge that ANTLR finds: at each choice from the top down and from the left,
//! the first way that lets the input be read.
//!
//! Of two derivations from one place, the better is the one that is better at their first different
//! choice, wherever they end. So each edge and each task has one best way, whatever is around it.
//! A loop is left recursion here. Two of its derivations part at their last common beginning, where
//! each takes another step or stops.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::pick::{Derivations, Job};
use super::stacks::{NONE, Source};
use crate::tables::Turn;

/// A task, and the edge and the rest of one of its ways. Both are [`NONE`] for a complete item.
#[derive(Clone, Copy, Default)]
struct Way {
    task: u32,
    edge: u32,
    rest: u32,
}

/// Whose best way must be known first.
#[derive(Clone, Copy)]
enum Need {
    Edge(u32),
    Task(u32),
}

/// What is left of a comparison after a step.
enum Outcome {
    Decided(Ordering),
    /// That of two edges decides.
    Edges([u32; 2]),
}

/// The best ways that have been chosen among several, each with the round in which it was.
#[derive(Clone, Default)]
pub(super) struct Turns {
    round: u64,
    of_edges: Vec<(u64, Way)>,
    of_tasks: Vec<(u64, Way)>,
    needs: Vec<Need>,
}

impl Turns {
    /// The stacks have changed.
    pub fn forget(&mut self) {
        self.round += 1;
    }

    /// Adds the jobs that derive an edge, last first.
    pub fn expand(&mut self, all: Derivations<'_>, edge: u32, jobs: &mut Vec<Job>) {
        let mut way = self.settle(all, Need::Edge(edge));
        jobs.push(all.reduction(way.task));
        let first = jobs.len();
        while way.edge != NONE {
            jobs.push(Job::Derive(way.edge));
            way = self.settle(all, Need::Task(way.rest));
        }
        jobs[first..].reverse();
    }

    /// Choices rest on others as deeply as trees nest, so these wait on a stack of their own.
    fn settle(&mut self, all: Derivations<'_>, goal: Need) -> Way {
        loop {
            match self.known(all, goal) {
                Ok(way) => return way,
                Err(need) => self.needs.push(need),
            }
            while let Some(&need) = self.needs.last() {
                match self.choose(all, need) {
                    Ok(way) => {
                        let (all, index) = match need {
                            Need::Edge(it) => (&mut self.of_edges, it as usize),
                            Need::Task(it) => (&mut self.of_tasks, it as usize),
                        };
                        all.resize(all.len().max(index + 1), Default::default());
                        all[index] = (self.round, way);
                        self.needs.pop();
                    }
                    Err(first) => self.needs.push(first),
                }
            }
        }
    }

    #[inline]
    fn known(&self, all: Derivations<'_>, need: Need) -> Result<Way, Need> {
        let (task, chosen) = match need {
            Need::Edge(edge) => {
                let mut sides = all.stacks.right_sides(edge);
                (sides.next().filter(|_| sides.next().is_none()), self.of_edges.get(edge as usize))
            }
            Need::Task(task) => (Some(task), self.of_tasks.get(task as usize)),
        };
        let only = |task| {
            let mut ways = ways(all, task);
            ways.next().filter(|_| ways.next().is_none())
        };
        let chosen = || chosen.filter(|it| it.0 == self.round).map(|it| it.1);
        task.and_then(only).or_else(chosen).ok_or(need)
    }

    fn choose(&self, all: Derivations<'_>, need: Need) -> Result<Way, Need> {
        let mut best = None;
        let mut offer = |way: Way| {
            let outcome = match (best, need) {
                (None, _) => Outcome::Decided(Ordering::Less),
                (Some(best), Need::Edge(_)) => self.compare(all, [way, best])?,
                (Some(Way { edge, .. }), Need::Task(_)) => Outcome::Edges([way.edge, edge]),
            };
            best = if self.decide(all, outcome)?.is_lt() { Some(way) } else { best };
            Ok(())
        };
        match need {
            Need::Edge(edge) => all
                .stacks
                .right_sides(edge)
                .flat_map(|it| ways(all, it))
                .try_for_each(&mut offer)?,
            Need::Task(task) => ways(all, task).try_for_each(&mut offer)?,
        }
        Ok(best.expect("each has a derivation"))
    }

    /// The better is the lesser.
    fn decide(&self, all: Derivations<'_>, mut outcome: Outcome) -> Result<Ordering, Need> {
        loop {
            outcome = match outcome {
                Outcome::Decided(order) => return Ok(order),
                Outcome::Edges(edges) => {
                    let [first, second] = edges.map(|it| self.derivation(all, it));
                    self.descend(all, edges.map(|it| all.end(it)), [first?, second?])?
                }
            }
        }
    }

    /// The best way of an edge, unless it is a leaf or has been built.
    fn derivation(&self, all: Derivations<'_>, mut edge: u32) -> Result<Option<Way>, Need> {
        while let Source::Derived { .. } = all.stacks.edges[edge as usize].source {
            match self.known(all, Need::Edge(edge))? {
                way if turn(all, way) == Turn::Through => edge = way.edge,
                way => return Ok(Some(way)),
            }
        }
        Ok(None)
    }

    /// Two ways of one edge.
    fn compare(&self, all: Derivations<'_>, ways: [Way; 2]) -> Result<Outcome, Need> {
        let [first, second] = ways.map(|it| match turn(all, it) {
            Turn::Through => self.derivation(all, it.edge),
            _ => Ok(Some(it)),
        });
        // Their own end is no common beginning.
        self.descend(all, [NONE, NONE - 1], [first?, second?])
    }

    /// Goes down two loops to their last common beginning. `ways` are those that end at `ends`.
    fn descend(
        &self,
        all: Derivations<'_>,
        mut ends: [u32; 2],
        mut ways: [Option<Way>; 2],
    ) -> Result<Outcome, Need> {
        let is_step = |it: &Way| matches!(turn(all, *it), Turn::Step(_) | Turn::LazyStep);
        // Those that were taken from there.
        let mut steps = [None; 2];
        while ends[0] != ends[1] {
            let longer = usize::from(ends[1] > ends[0]);
            let step_of = |side: usize| Some((side, ways[side].filter(is_step)?));
            let Some((side, step)) = step_of(longer).or_else(|| step_of(1 - longer)) else {
                return match ways {
                    [Some(first), Some(second)] => self.side_by_side(all, [first, second], false),
                    // What was built had no rival but what goes on from it.
                    _ => Ok(Outcome::Decided(ends[1].cmp(&ends[0]))),
                };
            };
            (ends[side], steps[side]) = (all.end(step.edge), Some(step));
            ways[side] = self.derivation(all, step.edge)?;
        }
        let against_stopping = |step| match turn(all, step) {
            Turn::LazyStep => Ordering::Greater,
            _ => Ordering::Less,
        };
        Ok(Outcome::Decided(match steps {
            [Some(first), Some(second)] => return self.side_by_side(all, [first, second], true),
            [Some(step), None] => against_stopping(step),
            [None, Some(step)] => against_stopping(step).reverse(),
            [None, None] => Ordering::Equal,
        }))
    }

    /// Two ways that were chosen at one place: by rank, and then by their first children that differ.
    fn side_by_side(
        &self,
        all: Derivations<'_>,
        mut ways: [Way; 2],
        mut share_first: bool,
    ) -> Result<Outcome, Need> {
        let [first, second] = ways.map(|it| match turn(all, it) {
            Turn::Choice(rank) | Turn::Step(rank) => rank,
            Turn::LazyStep | Turn::Through => 0,
        });
        while first == second && ways.iter().all(|it| it.edge != NONE) {
            let edges = ways.map(|it| it.edge);
            if !core::mem::take(&mut share_first) && all.end(edges[0]) != all.end(edges[1]) {
                return Ok(Outcome::Edges(edges));
            }
            for way in &mut ways {
                *way = self.known(all, Need::Task(way.rest))?;
            }
        }
        Ok(Outcome::Decided(first.cmp(&second)))
    }
}

fn ways(all: Derivations<'_>, task: u32) -> impl Iterator<Item = Way> {
    let is_complete = all.stacks.tasks[task as usize].latest_way == NONE;
    let ways = all.stacks.ways(task).map(move |it| Way { task, edge: it.edge, rest: it.rest });
    ways.chain(is_complete.then_some(Way { task, edge: NONE, rest: NONE }))
}

fn turn(all: Derivations<'_>, way: Way) -> Turn {
    all.grammar.productions[all.production(way.task) as usize].turn.unwrap_or(Turn::Choice(0))
}
