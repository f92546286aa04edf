//! Several stacks at once, as a graph: those that reach one state at one letter share a node.
//!
//! A reduction goes down the graph one symbol at a time, as a *task* at each node that it passes,
//! and tasks that meet are one from there on. So the work is at most cubic, empty rules need no
//! care, and the tasks are also a record of every derivation.
//!
//! The frames of the plain stack become nodes only when a task reaches them. A plain stack can also
//! stand on a node, its *floor*, when the stacks differ only further down.

use alloc::vec::Vec;
use core::iter::successors;

use super::actions::Action;
use super::choices::{Chooser, Move};
use super::steps::Steps;
use crate::input::Letters;
use crate::tree::Builder;

pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub state: u32,
    pub position: u32,
    /// How many frames there are below it.
    pub height: u32,
    /// Whether it is the state after the last of those.
    pub is_of_frame: bool,
    pub latest_edge: u32,
    /// Valid if `level` is the current one.
    latest_task: u32,
    level: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Source {
    Terminal(u32),
    /// Items of a list, as a run with this link.
    Run(u32),
    /// A frame with these loose records.
    Built {
        first: u32,
        end: u32,
    },
    /// A nonterminal, and the latest of the tasks that are a whole right side of it.
    Derived {
        symbol: u32,
        latest: u32,
    },
}

/// What the derivations of an edge or a task come to.
#[derive(Clone, Copy, Default)]
pub(super) struct Worth {
    /// The least. Derivations that cost more do not count.
    pub cost: u64,
    pub is_ambiguous: bool,
}

/// A symbol, from a node down to the one before it.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub below: u32,
    pub end: u32,
    pub source: Source,
    pub worth: Worth,
    /// The next edge from the same node.
    pub earlier: u32,
}

/// The symbols after the dot of `item` lead from `node` to the level that made the task.
#[derive(Clone, Copy)]
pub(super) struct Task {
    pub item: u32,
    pub node: u32,
    /// There is none for a complete item.
    pub latest_way: u32,
    pub worth: Worth,
    /// For a whole right side, its edge and the next such task of that.
    pub edge: u32,
    earlier_of_edge: u32,
    earlier_of_node: u32,
}

/// The edge of a task's first symbol, and the task for the rest.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub edge: u32,
    pub rest: u32,
    earlier: u32,
}

/// A shift that has yet to arrive.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    pub from: u32,
    pub source: Source,
    pub target: u32,
    pub end: u32,
    pub cost: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Floor {
    pub node: u32,
    /// The first frame above it.
    pub depth: u32,
    /// How many nodes, edges, tasks and ways it may need.
    pub sizes: [usize; 4],
}

#[derive(Clone, Default)]
pub(super) struct Stacks {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub tasks: Vec<Task>,
    ways: Vec<Way>,
    pub arrivals: Vec<Arrival>,
    pub floors: Vec<Floor>,
    /// The oldest node that has gained an edge since the plain stack was left.
    pub oldest_changed: u32,
    /// The least height of a node that has had a task since then.
    pub lowest_reached: u32,
    /// The node that accepts the input.
    pub accepting: Option<u32>,
    /// Whether two derivations have met that only the chart can put in order.
    pub needs_chart: bool,
    pub work: u64,
    level: u32,
    /// For each state, its latest level and its node there.
    by_state: Vec<(u32, u32)>,
    /// The nodes whose actions have yet to be tried.
    fresh: Vec<u32>,
    next_task: usize,
    moves: Vec<Move>,
}

/// What the stacks do at one letter.
pub(super) struct Level<'a, 'c> {
    pub stacks: &'a mut Stacks,
    pub chooser: &'a mut Chooser<'c>,
    pub steps: &'a Steps,
    pub builder: &'a Builder<'c>,
    pub class: u32,
    pub position: u32,
    pub bytes: Option<Letters<'a>>,
}

impl Stacks {
    pub fn sizes(&self) -> [usize; 4] {
        [self.nodes.len(), self.edges.len(), self.tasks.len(), self.ways.len()]
    }

    pub fn truncate(&mut self, [nodes, edges, tasks, ways]: [usize; 4]) {
        self.nodes.truncate(nodes);
        self.edges.truncate(edges);
        self.tasks.truncate(tasks);
        self.ways.truncate(ways);
    }

    /// Empties it for the next parse.
    pub fn clear(&mut self) {
        self.truncate([0; 4]);
        self.arrivals.clear();
        self.floors.clear();
        (self.needs_chart, self.work) = (false, 0);
        if self.level > u32::MAX / 2 {
            (self.level, self.by_state) = Default::default();
        }
    }

    pub fn bytes(&self) -> usize {
        // Past what an index can number, no limit is enough.
        if self.sizes().into_iter().any(|it| it > u32::MAX as usize / 4) {
            return usize::MAX / 2;
        }
        let tasks = size_of_val(&*self.tasks) + size_of_val(&*self.ways);
        size_of_val(&*self.nodes) + size_of_val(&*self.edges) + tasks
    }

    /// The ways of a task, whatever they cost, each with its cost.
    pub fn all_ways(&self, task: u32) -> impl Iterator<Item = (Way, u64)> {
        let way = |number: u32| self.ways.get(number as usize).copied();
        successors(way(self.tasks[task as usize].latest_way), move |it| way(it.earlier)).map(|it| {
            let (first, rest) = (&self.edges[it.edge as usize], &self.tasks[it.rest as usize]);
            (it, first.worth.cost.saturating_add(rest.worth.cost))
        })
    }

    /// The ways of a task that count.
    pub fn ways(&self, task: u32) -> impl Iterator<Item = Way> {
        let cost = self.tasks[task as usize].worth.cost;
        self.all_ways(task).filter(move |it| it.1 == cost).map(|it| it.0)
    }

    /// The right sides of an edge that count.
    pub fn right_sides(&self, edge: u32) -> impl Iterator<Item = u32> {
        let Edge { source, worth, .. } = self.edges[edge as usize];
        let latest = if let Source::Derived { latest, .. } = source { latest } else { NONE };
        let some = |task: u32| (task != NONE).then_some(task);
        let tasks =
            successors(some(latest), move |&it| some(self.tasks[it as usize].earlier_of_edge));
        tasks.filter(move |&it| self.tasks[it as usize].worth.cost == worth.cost)
    }

    fn tasks_at(&self, node: u32) -> impl Iterator<Item = u32> {
        let Node { latest_task, level, .. } = self.nodes[node as usize];
        let some = |task: u32| (task != NONE).then_some(task);
        let latest = some(latest_task).filter(|_| level == self.level);
        successors(latest, move |&it| some(self.tasks[it as usize].earlier_of_node))
    }

    fn add_node(&mut self, state: u32, position: u32, height: usize, is_of_frame: bool) -> u32 {
        let (height, latest_edge, latest_task) = (height as u32, NONE, NONE);
        let node =
            Node { state, position, height, is_of_frame, latest_edge, latest_task, level: 0 };
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }

    fn add_edge(&mut self, above: u32, below: u32, source: Source, cost: u64) -> u32 {
        let (number, node) = (self.edges.len() as u32, &mut self.nodes[above as usize]);
        let earlier = core::mem::replace(&mut node.latest_edge, number);
        let worth = Worth { cost, is_ambiguous: false };
        self.edges.push(Edge { below, end: node.position, source, worth, earlier });
        number
    }
}

impl Level<'_, '_> {
    /// Takes every action before the letter, from the arrivals, or from the plain stack if its state
    /// is given. Stops early if the stacks' work passes `most_work`.
    pub fn run(&mut self, plain_state: Option<u32>, most_work: u64) {
        let plain = plain_state.map(|state| self.leave_plain_stack(state));
        let waiting = self.stacks.arrivals.len();
        loop {
            let (generation, first_task) =
                (self.chooser.cache.generation(), self.stacks.tasks.len());
            self.begin(plain);
            while self.stacks.work <= most_work {
                if self.stacks.next_task < self.stacks.tasks.len() {
                    self.stacks.next_task += 1;
                    self.perform(self.stacks.next_task as u32 - 1);
                } else if let Some(node) = self.stacks.fresh.pop() {
                    self.try_actions(node);
                } else {
                    break;
                }
            }
            if self.chooser.cache.generation() == generation {
                self.stacks.arrivals.retain(|it| it.end > self.position);
                return self.stacks.weigh(first_task, self.chooser, most_work);
            }
            // A lookahead has grown, so an action may have been missed.
            self.stacks.arrivals.truncate(waiting);
        }
    }

    fn leave_plain_stack(&mut self, state: u32) -> u32 {
        let node = self.stacks.add_node(state, self.position, self.builder.frames.len, true);
        (self.stacks.oldest_changed, self.stacks.lowest_reached) =
            (node, self.builder.frames.len as u32);
        self.reach_frame(node, self.builder.loose.len as u32);
        node
    }

    fn begin(&mut self, plain: Option<u32>) {
        let stacks = &mut *self.stacks;
        (stacks.level, stacks.next_task, stacks.accepting) =
            (stacks.level + 1, stacks.tasks.len(), None);
        stacks.fresh.clear();
        stacks.fresh.extend(plain);
        for place in 0..stacks.arrivals.len() {
            let Arrival { from, source, target, end, cost } = self.stacks.arrivals[place];
            if end == self.position {
                let node = self.node(target);
                self.stacks.add_edge(node, from, source, cost);
            }
        }
        self.stacks.work += 4 + self.stacks.arrivals.len() as u64;
    }

    /// The node of a state at this level.
    fn node(&mut self, state: u32) -> u32 {
        let stacks = &mut *self.stacks;
        if stacks.by_state.len() <= state as usize {
            stacks.by_state.resize(2 * state as usize + 1, (0, 0));
        }
        if stacks.by_state[state as usize].0 != stacks.level {
            let node = stacks.add_node(state, self.position, self.builder.frames.len, false);
            stacks.by_state[state as usize] = (stacks.level, node);
            stacks.fresh.push(node);
        }
        stacks.by_state[state as usize].1
    }

    /// Gives the node of a frame its edge. The frame's loose records stop at `end`.
    fn reach_frame(&mut self, node: u32, end: u32) {
        let Self { stacks, builder, .. } = self;
        let Some(depth) = stacks.nodes[node as usize].height.checked_sub(1) else { return };
        let frame = builder.frames[depth as usize];
        let below = match stacks.floors.binary_search_by_key(&depth, |floor| floor.depth) {
            Ok(floor) => stacks.floors[floor].node,
            Err(_) => {
                let position = builder.loose[frame.first as usize - 1].end;
                stacks.add_node(self.steps.state(frame.mark), position, depth as usize, true)
            }
        };
        stacks.oldest_changed = stacks.oldest_changed.min(node);
        stacks.add_edge(node, below, Source::Built { first: frame.first, end }, 0);
    }

    fn try_actions(&mut self, node: u32) {
        let mut moves = core::mem::take(&mut self.stacks.moves);
        let state = self.stacks.nodes[node as usize].state;
        let letter = (self.class, self.position);
        self.stacks.work += 2 + self.chooser.moves(state, letter, self.bytes, &mut moves);
        for &(choice, end) in &moves {
            let cost = self.chooser.mode.cost(choice.standing);
            match choice.action {
                Action::Shift { terminal, target } => {
                    let source = Source::Terminal(terminal);
                    self.stacks.arrivals.push(Arrival { from: node, source, target, end, cost })
                }
                Action::Reduce { item, .. } => {
                    let task = self.task(node, item);
                    self.stacks.tasks[task as usize].worth.cost = cost;
                }
                Action::Accept => self.stacks.accepting = Some(node),
            }
        }
        self.stacks.moves = moves;
    }

    /// The task of an item at a node, which is made if there is none.
    fn task(&mut self, node: u32, item: u32) -> u32 {
        let stacks = &mut *self.stacks;
        if let Some(known) =
            stacks.tasks_at(node).find(|&it| stacks.tasks[it as usize].item == item)
        {
            return known;
        }
        let (number, earlier_of_node) = (stacks.tasks.len() as u32, stacks.tasks_at(node).next());
        stacks.tasks.push(Task {
            item,
            node,
            latest_way: NONE,
            worth: Worth::default(),
            edge: NONE,
            earlier_of_edge: NONE,
            earlier_of_node: earlier_of_node.unwrap_or(NONE),
        });
        let node = &mut stacks.nodes[node as usize];
        (node.latest_task, node.level) = (number, stacks.level);
        stacks.lowest_reached = stacks.lowest_reached.min(node.height);
        number
    }

    fn perform(&mut self, task: u32) {
        let Task { item, node, .. } = self.stacks.tasks[task as usize];
        let item = self.chooser.cache.actions.automaton.items.all[item as usize];
        if item.dot == 0 {
            return self.complete(task, item.head);
        }
        if let Node { is_of_frame: true, latest_edge: NONE, height, .. } =
            self.stacks.nodes[node as usize]
        {
            self.reach_frame(node, self.builder.frames[height as usize].first);
        }
        let mut edge = self.stacks.nodes[node as usize].latest_edge;
        while edge != NONE {
            self.go_down(task, edge);
            edge = self.stacks.edges[edge as usize].earlier;
        }
    }

    fn go_down(&mut self, rest: u32, edge: u32) {
        let item = self.stacks.tasks[rest as usize].item - 1;
        let task = self.task(self.stacks.edges[edge as usize].below, item);
        let stacks = &mut *self.stacks;
        let latest = &mut stacks.tasks[task as usize].latest_way;
        let earlier = core::mem::replace(latest, stacks.ways.len() as u32);
        stacks.ways.push(Way { edge, rest, earlier });
        stacks.work += 2;
        if earlier != NONE {
            self.meet(self.chooser.cache.actions.automaton.items.all[item as usize].head);
        }
    }

    /// Notes that a symbol has a second derivation.
    fn meet(&mut self, symbol: u32) {
        let Chooser { grammar, mode, cache, .. } = &*self.chooser;
        self.stacks.needs_chart |= match mode.wants_all {
            true => grammar.symbols[symbol as usize].cycle.is_some(),
            false => cache.is_beyond_pick[symbol as usize],
        };
    }

    fn complete(&mut self, task: u32, head: u32) {
        let stacks = &mut *self.stacks;
        let below = stacks.tasks[task as usize].node;
        let edges = stacks.tasks_at(below).map(|it| stacks.tasks[it as usize].edge);
        let is_of_head = |edge: &u32| {
            let source = stacks.edges.get(*edge as usize).map(|it| it.source);
            matches!(source, Some(Source::Derived { symbol, .. }) if symbol == head)
        };
        let source = Source::Derived { symbol: head, latest: task };
        let known = edges.into_iter().find(is_of_head);
        if let Some(edge) = known {
            let known = core::mem::replace(&mut stacks.edges[edge as usize].source, source);
            if let Source::Derived { latest, .. } = known {
                let task = &mut stacks.tasks[task as usize];
                (task.edge, task.earlier_of_edge) = (edge, latest);
            }
            return self.meet(head);
        }
        let state = self.chooser.goto(stacks.nodes[below as usize].state, head);
        let above = self.node(state);
        let edge = self.stacks.add_edge(above, below, source, 0);
        self.stacks.tasks[task as usize].edge = edge;
        self.stacks.work += 2;
        // The tasks that have been done at that node have not seen this edge.
        let mut done = self.stacks.tasks_at(above).next().unwrap_or(NONE);
        while let Some(&Task { item, earlier_of_node, .. }) = self.stacks.tasks.get(done as usize) {
            let dot = self.chooser.cache.actions.automaton.items.all[item as usize].dot;
            if (done as usize) < self.stacks.next_task && dot > 0 {
                self.go_down(done, edge);
            }
            done = earlier_of_node;
        }
    }
}
