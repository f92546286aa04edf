//! Going back to the plain stack, when only one way is left.

use alloc::vec::Vec;
use core::iter::successors;

use super::choices::Chooser;
use super::learner::Opening;
use super::pick::{Derivations, Job, Picker};
use super::stacks::{Edge, Floor, NONE, Node, Source, Stacks};
use super::steps::Steps;
use super::turns::Turns;
use crate::tables::Role;
use crate::tree::{Builder, Record};

#[derive(Clone, Default)]
pub(super) struct Rejoiner {
    picker: Picker,
    turns: Turns,
    aside: Vec<Record>,
}

impl Rejoiner {
    /// Makes frames of the symbols below `top`, as far down as there is one stack and, if the mode
    /// wants all, one tree. What lies below that becomes a floor. Returns the first action that it built.
    pub fn rejoin(
        &mut self,
        top: u32,
        stacks: &mut Stacks,
        chooser: &Chooser<'_>,
        steps: &mut Steps,
        builder: &mut Builder<'_>,
    ) -> Option<Opening> {
        let mut bottom = top;
        while let Node { is_of_frame: false, latest_edge, .. } = stacks.nodes[bottom as usize]
            && let Edge { earlier: NONE, below, worth, .. } = stacks.edges[latest_edge as usize]
            && !worth.is_ambiguous
        {
            self.picker.jobs.push(Job::Derive(latest_edge));
            bottom = below;
        }
        let Node { height, position, is_of_frame, .. } = stacks.nodes[bottom as usize];
        let kept = stacks.floors.partition_point(|it| it.depth < height || it.node == bottom);
        let is_under_floor = stacks.floors.get(kept).is_some_and(|it| it.depth == height);
        let first =
            builder.frames.get(height as usize).map(|it| it.first - u32::from(is_under_floor));
        let mut leaves = Leaves {
            frame: height as usize,
            record: first.unwrap_or(builder.loose.len as u32),
            is_aside: false,
            aside: &mut self.aside,
        };
        stacks.floors.truncate(kept);
        if !is_of_frame && stacks.floors.last().is_none_or(|it| it.node != bottom) {
            stacks.floors.push(Floor { node: bottom, depth: height, sizes: stacks.sizes() });
            leaves.set_aside(builder);
            builder.loose.push(Record { end: position, ..Record::default() });
        }
        let items = &chooser.cache.actions.automaton.items;
        let all = Derivations { grammar: chooser.grammar, items, stacks };
        self.turns.forget();
        let opening = build(
            (&mut self.picker, &mut self.turns),
            all,
            leaves,
            |state| steps.mark(state),
            builder,
        );

        let (sizes, oldest) = (stacks.sizes(), stacks.oldest_changed as usize);
        let changed = stacks.floors.iter_mut().rev().take_while(|it| it.sizes[0] > oldest);
        changed.for_each(|floor| floor.sizes = sizes);
        stacks.truncate(stacks.floors.last().map_or([0; 4], |floor| floor.sizes));
        opening
    }
}

/// The first node from `top` down that has several edges, and so would become a floor.
pub(super) fn junction(mut top: u32, stacks: &mut Stacks) -> Option<u32> {
    while let Node { is_of_frame: false, latest_edge, .. } = stacks.nodes[top as usize] {
        stacks.work += 1;
        let Edge { earlier: NONE, below, .. } = stacks.edges[latest_edge as usize] else {
            return Some(top);
        };
        top = below;
    }
    None
}

/// Whether what is built above a junction could later be set against a rival with no text, which takes
/// the choices that building forgets. That rival would lead from the floor back to it.
pub(super) fn could_meet_rival(junction: u32, stacks: &Stacks) -> bool {
    let Node { latest_edge, position, .. } = stacks.nodes[junction as usize];
    let edge = |number: u32| stacks.edges.get(number as usize);
    let mut edges = successors(edge(latest_edge), |it| edge(it.earlier));
    edges.any(|it| stacks.nodes[it.below as usize].position == position)
}

/// The frames above the bottom, which are leaves of what is built. As far as they are its first
/// leaves they stay in place, so a long list is not moved at every conflict.
struct Leaves<'a> {
    /// The first that has not been met, and its first record.
    frame: usize,
    record: u32,
    /// Whether the records from that one on have moved.
    is_aside: bool,
    aside: &'a mut Vec<Record>,
}

impl Leaves<'_> {
    fn set_aside(&mut self, builder: &mut Builder<'_>) {
        if !core::mem::replace(&mut self.is_aside, true) {
            self.aside.clear();
            self.aside.extend_from_slice(&builder.loose[self.record as usize..]);
            (builder.frames.len, builder.loose.len) = (self.frame, self.record as usize);
        }
    }
}

fn build(
    (picker, turns): (&mut Picker, &mut Turns),
    all: Derivations<'_>,
    mut leaves: Leaves<'_>,
    mut mark: impl FnMut(u32) -> u32,
    builder: &mut Builder<'_>,
) -> Option<Opening> {
    let mut opening = None;
    while let Some(job) = picker.jobs.pop() {
        let edge = match job {
            Job::Derive(edge) => edge,
            Job::Reduce(production, state) => {
                leaves.set_aside(builder);
                builder.reduce(production, mark(state));
                opening.get_or_insert(Opening::Reduce(production));
                continue;
            }
        };
        let Edge { below, end, source, .. } = all.stacks.edges[edge as usize];
        let state = all.stacks.nodes[below as usize].state;
        match source {
            Source::Built { first, end } if !leaves.is_aside && first == leaves.record => {
                (leaves.frame, leaves.record) = (leaves.frame + 1, end);
            }
            Source::Built { first, end } => {
                leaves.set_aside(builder);
                let records = (first - leaves.record) as usize..(end - leaves.record) as usize;
                builder.take(&leaves.aside[records], mark(state));
            }
            Source::Derived { symbol, .. } if all.grammar.role(symbol) != Role::Regex => {
                match all.grammar.has_turns {
                    true => turns.expand(all, edge, &mut picker.jobs),
                    false => picker.expand(all, edge, symbol),
                }
            }
            _ => {
                leaves.set_aside(builder);
                add_leaf(builder, source, end, mark(state));
                opening = opening.or(shift_of(source));
            }
        }
    }
    opening
}

/// The action that a leaf is, if it is a terminal.
pub(super) fn shift_of(source: Source) -> Option<Opening> {
    if let Source::Terminal(symbol) = source { Some(Opening::Shift(symbol)) } else { None }
}

/// Adds a terminal, a `regex!` or a run.
pub(super) fn add_leaf(builder: &mut Builder<'_>, source: Source, end: u32, mark: u32) {
    match source {
        Source::Terminal(symbol) | Source::Derived { symbol, .. } => {
            builder.shift(symbol, end, mark)
        }
        Source::Run(link) => builder.take(&[Record { label: Record::RUN, end, link }], mark),
        Source::Built { .. } => unreachable!("it has its records"),
    }
}
