//! One parse: the plain stack for as long as it will do, and all the stacks in between.

use alloc::{boxed::Box, vec::Vec};

use super::actions::Action;
use super::choices::{Chooser, Move};
use super::graph::graph;
use super::learner::Learner;
use super::pick::Derivations;
use super::policy::Mode;
use super::precedents::{Inquiry, LEAST_WAITED};
use super::rejoin::{Rejoiner, add_leaf, could_meet_rival, junction, shift_of};
use super::sprint::{Course, Sprint, Stop};
use super::stacks::{Arrival, Level, Source, Stacks};
use super::steps::{Details, Kind, Steps};
use crate::forest::Graph;
use crate::limits::{Budget, Exceeded, Limit, Limits};
use crate::tree::{Builder, Grammar, Nodes, Room, ShapeBook};

/// Past this work of the stacks, and so much more for each byte or token, the chart will do better.
const FIRST_WORK: u64 = 1 << 14;
const WORK_PER_LETTER: u64 = 256;
/// More nodes than these at one letter, beyond those that wait for a parent, are rules in a circle.
const MOST_AT_A_LETTER: usize = 1 << 16;

pub(crate) struct Found {
    /// The tree or, if there is a graph, its leaves.
    pub nodes: Nodes,
    /// For a forest of several trees.
    pub graph: Option<Box<Graph>>,
    /// What is left of the limits.
    pub budget: Budget,
}

pub(crate) enum Halt {
    /// It found no tree in this mode.
    NoTree,
    /// It has learnt something that its first steps should have gone by.
    Again,
    /// The chart should take over.
    GaveUp,
    Exceeded(Exceeded),
}

impl Halt {
    pub(super) fn give_up(mode: Mode, grammar: &Grammar, exceeded: Exceeded) -> Self {
        if mode.suits_chart(grammar) { Self::GaveUp } else { Self::Exceeded(exceeded) }
    }
}

/// What a parse works with. A short one would spend much of its time on allocating it.
#[derive(Clone, Default)]
pub(super) struct Workshop {
    stacks: Stacks,
    rejoiner: Rejoiner,
    inquiry: Inquiry,
    moves: Vec<Move>,
    room: Room,
}

impl Workshop {
    /// Readies it for the next parse, and frees what a long one has left.
    pub fn tidy(&mut self) {
        if self.stacks.work > FIRST_WORK {
            *self = Self::default();
        }
        self.stacks.clear();
    }
}

pub(super) struct Run<'a> {
    chooser: Chooser<'a>,
    steps: &'a mut Steps,
    shapes: &'a mut ShapeBook,
    feed: &'a mut dyn Sprint,
    limits: &'a Limits,
    /// How much the automaton and the steps may hold.
    most_bytes: usize,
    builder: Builder<'a>,
    stacks: &'a mut Stacks,
    rejoiner: &'a mut Rejoiner,
    inquiry: &'a mut Inquiry,
    moves: &'a mut Vec<Move>,
    room: &'a mut Room,
    /// The latest letter at which room was made, and the size that may be reached there.
    progress: (u32, usize),
    /// The letters that were read to tell terminals apart.
    reading: u64,
}

impl<'a> Run<'a> {
    pub fn new(
        chooser: Chooser<'a>,
        (steps, shapes): (&'a mut Steps, &'a mut ShapeBook),
        Workshop { stacks, rejoiner, inquiry, moves, room }: &'a mut Workshop,
        feed: &'a mut dyn Sprint,
        limits: &'a Limits,
        most_bytes: usize,
    ) -> Self {
        let builder = Builder::in_room(chooser.grammar, room);
        let (progress, reading) = ((u32::MAX, 0), 0);
        Self {
            chooser,
            steps,
            shapes,
            feed,
            limits,
            most_bytes,
            builder,
            stacks,
            rejoiner,
            inquiry,
            moves,
            room,
            progress,
            reading,
        }
    }

    pub fn run(&mut self, entry: usize) -> Result<Found, Halt> {
        let mut row = self.steps.start(&mut self.chooser, entry);
        loop {
            self.steps.catch_up(self.chooser.cache.generation());
            if self.builder.is_full() {
                self.make_room()?;
            }
            let floor = self.stacks.floors.last().map_or(0, |it| it.depth as usize);
            let stop =
                self.feed.sprint(Course { steps: self.steps, row, floor }, &mut self.builder);
            match self.take_slowly(stop, floor)? {
                Some(next) => row = next,
                None => return self.finish(),
            }
        }
    }

    /// The row after a step that stopped the hot loop, or `None` if the input is accepted.
    fn take_slowly(&mut self, Stop { row, cell }: Stop, floor: usize) -> Result<Option<u32>, Halt> {
        let Details { mark, link, .. } = self.steps.details[cell.index()];
        match cell.kind() {
            _ if cell.empties() > 0 => {}
            Kind::Node
            | Kind::LongNode
            | Kind::Items
            | Kind::FirstItems
            | Kind::List
            | Kind::Reduce => {
                return self.reduce(link, mark, floor);
            }
            Kind::Choose => return self.choose(mark, cell.next(), floor),
            Kind::Accept => return Ok(None),
            Kind::Reject => return Err(Halt::NoTree),
            Kind::Close => self.builder.close_latest_list(),
            Kind::Unknown => {
                self.check_debt()?;
                let Self { chooser, steps, shapes, feed, .. } = self;
                Learner { chooser, steps, shapes, class: feed.class(), bytes: feed.bytes() }
                    .learn(row);
                self.check_cache()?;
            }
            // They only lack room.
            Kind::Shift | Kind::Empty | Kind::Spell | Kind::Run | Kind::Pass => {}
        }
        Ok(Some(row))
    }

    fn reduce(&mut self, production: u32, mark: u32, floor: usize) -> Result<Option<u32>, Halt> {
        let rule = &self.chooser.grammar.productions[production as usize];
        if self.builder.frames.len - floor < rule.body.len() {
            return self.fork(self.steps.state(mark), 0);
        }
        self.builder.reduce(production, mark);
        let mark = self.builder.frames[self.builder.frames.len - 1].mark;
        Ok(Some(self.steps.goto(&mut self.chooser, mark, rule.head)))
    }

    fn choose(&mut self, mark: u32, root: u32, floor: usize) -> Result<Option<u32>, Halt> {
        let (state, letter) = (self.steps.state(mark), (self.feed.class(), self.feed.position()));
        self.reading += self.chooser.moves(state, letter, self.feed.bytes(), self.moves);
        match self.moves[..] {
            [] => Err(Halt::NoTree),
            [(choice, end)] => match choice.action {
                Action::Shift { terminal, target } => {
                    Ok(Some(self.shift(state, Source::Terminal(terminal), target, end)))
                }
                Action::Reduce { production, .. } => self.reduce(production, mark, floor),
                Action::Accept => Ok(None),
            },
            _ if self.feed.bytes().is_some() => self.fork(state, 0),
            _ => {
                let stack = (&self.builder.frames[floor..], &self.builder.loose[..]);
                let patience = self.steps.precedents.find(root, stack, self.feed).err();
                self.fork(state, patience.unwrap_or(0))
            }
        }
    }

    fn shift(&mut self, state: u32, source: Source, target: u32, end: u32) -> u32 {
        add_leaf(&mut self.builder, source, end, self.steps.mark(state));
        (self.feed.position()..end).for_each(|_| self.feed.advance());
        self.steps.row(&self.chooser, target, Some(state))
    }

    /// Follows all the stacks from `state` until one way is left. Returns the row after its shift.
    fn fork(&mut self, state: u32, patience: u32) -> Result<Option<u32>, Halt> {
        let (mut plain_state, first_class) = (Some(state), self.feed.class());
        let (generation, floor_count) = (self.chooser.cache.generation(), self.stacks.floors.len());
        let (first_position, has_bytes) = (self.feed.position(), self.feed.bytes().is_some());
        self.inquiry.begin(self.builder.frames.len);
        loop {
            self.check_debt()?;
            let most_work = self.most_work();
            let Self { stacks, chooser, steps, builder, feed, .. } = self;
            let (class, position, bytes) = (feed.class(), feed.position(), feed.bytes());
            Level { stacks, chooser, steps, builder, class, position, bytes }
                .run(plain_state.take(), most_work);
            self.lengthen_arrivals();
            self.check_cache()?;
            self.check_stacks(most_work)?;
            let Self { stacks, chooser, steps, shapes, builder, inquiry, .. } = self;
            inquiry.note_frames(stacks.lowest_reached as usize, &builder.frames, &builder.loose);
            let is_above_floor =
                stacks.floors.last().is_none_or(|it| it.depth < stacks.lowest_reached);
            let has_turns = chooser.grammar.has_turns && !chooser.mode.wants_all;
            // A fork that ends with no floor can be remembered, so that is worth a few more tokens.
            let may_wait = is_above_floor
                && !has_bytes
                && position - first_position < patience.max(LEAST_WAITED);
            let must_wait = |top, stacks: &mut Stacks| {
                let junction = (has_turns || may_wait).then(|| junction(top, stacks)).flatten();
                junction.is_some_and(|it| may_wait || could_meet_rival(it, stacks))
            };
            let only = stacks.arrivals.first().copied().filter(|_| stacks.arrivals.len() == 1);
            let (top, only) = match (stacks.accepting, only) {
                (Some(top), _) => (top, None),
                (_, Some(only)) if !must_wait(only.from, stacks) => (only.from, Some(only)),
                _ => {
                    let next = stacks.arrivals.iter().map(|it| it.end).min().ok_or(Halt::NoTree)?;
                    (position..next).for_each(|_| self.feed.advance());
                    inquiry.note_token(self.feed.class());
                    continue;
                }
            };
            let top_state = stacks.nodes[top as usize].state;
            stacks.arrivals.clear();
            let opening = self.rejoiner.rejoin(top, stacks, chooser, steps, builder);
            if is_above_floor
                && !has_bytes
                && chooser.cache.generation() == generation
                && !steps.precedents.is_full()
            {
                let opening = opening.or(only.and_then(|it| shift_of(it.source)));
                let opening = opening.filter(|_| stacks.floors.len() == floor_count);
                Learner { chooser, steps, shapes, class: first_class, bytes: None }
                    .set_precedent(state, opening, inquiry);
            }
            return Ok(only.map(|it| self.shift(top_state, it.source, it.target, it.end)));
        }
    }

    /// Lets a stack that has no choice in a run take all of it as one item. A forest needs each.
    fn lengthen_arrivals(&mut self) {
        let Self { stacks, chooser, steps, shapes, feed, .. } = self;
        let Some(bytes) = feed.bytes().filter(|_| !chooser.mode.wants_all) else { return };
        let (class, position) = (feed.class(), feed.position());
        for Arrival { from, source, target, end, .. } in &mut stacks.arrivals {
            let node = stacks.nodes[*from as usize];
            if node.position != position {
                continue;
            }
            steps.catch_up(chooser.cache.generation());
            let row = steps.row(chooser, node.state, None);
            if steps.step(row, class).0.is(Kind::Unknown) {
                Learner { chooser, steps, shapes, class, bytes: Some(bytes) }.learn(row);
            }
            let (cell, Details { link, .. }) = steps.step(row, class);
            if cell.is(Kind::Run) {
                let classes = (*end as usize..).map_while(|it| bytes.class(it));
                let more = classes.take_while(|&it| steps.cells.get(it, row) == cell).count();
                (*source, *target, *end) = (Source::Run(link), cell.next(), *end + more as u32);
                stacks.work += more as u64 / 8;
            }
        }
    }

    fn finish(&mut self) -> Result<Found, Halt> {
        self.check()?;
        let limits = self.limits.less_memory(self.bytes());
        let mut budget =
            Budget { limits, position: self.feed.position() as usize, work: self.work() };
        let Self { chooser, stacks, .. } = &*self;
        let items = &chooser.cache.actions.automaton.items;
        let all = Derivations { grammar: chooser.grammar, items, stacks };
        // Only an ambiguous root has not been built.
        let root = stacks.floors.last().map(|it| stacks.nodes[it.node as usize].latest_edge);
        let graph = root.map(|root| graph(all, root, &mut budget).map(Box::new)).transpose();
        let graph = graph.map_err(|exceeded| self.give_up(exceeded))?;
        let nodes = self.builder.leave_room(self.shapes.shapes.clone(), self.room);
        budget.limits = self.limits.less_memory(nodes.bytes() + self.feed.held());
        Ok(Found { nodes, graph, budget })
    }

    fn make_room(&mut self) -> Result<(), Halt> {
        self.check()?;
        let (position, size) = (self.feed.position(), self.builder.size());
        if self.progress.0 != position {
            self.progress = (position, size + MOST_AT_A_LETTER + 16 * self.builder.loose.len);
        } else if size > self.progress.1 {
            return Err(Halt::NoTree);
        }
        self.builder.make_room(self.feed.progress(), self.limits.memory);
        Ok(())
    }

    fn work(&self) -> u64 {
        self.builder.size() as u64 + self.stacks.work + self.reading
    }

    fn bytes(&self) -> usize {
        (self.builder.bytes() + self.feed.held()).saturating_add(self.stacks.bytes())
    }

    fn give_up(&self, exceeded: Exceeded) -> Halt {
        Halt::give_up(self.chooser.mode, self.chooser.grammar, exceeded)
    }

    fn check(&self) -> Result<(), Halt> {
        let outcome = self.limits.check(self.feed.position() as usize, self.work(), self.bytes());
        // The chart may need less than several stacks do, but not less than one.
        outcome
            .map_err(|it| if self.stacks.work > 0 { self.give_up(it) } else { Halt::Exceeded(it) })
    }

    /// The work of the stacks at which a level is cut short. No step takes more than 32 bytes.
    fn most_work(&self) -> u64 {
        let for_memory = (self.limits.memory.saturating_sub(self.bytes()) / 32) as u64;
        let most = self.stacks.work.saturating_add(for_memory.max(FIRST_WORK));
        match self.chooser.mode.suits_chart(self.chooser.grammar) {
            true => most.min(FIRST_WORK + WORK_PER_LETTER * self.feed.progress().1 as u64),
            false => most,
        }
    }

    fn check_stacks(&self, most_work: u64) -> Result<(), Halt> {
        self.check()?;
        if self.stacks.work > most_work {
            return Err(self.give_up(self.out_of_memory()));
        }
        if self.stacks.needs_chart { Err(Halt::GaveUp) } else { Ok(()) }
    }

    fn check_debt(&self) -> Result<(), Halt> {
        let Chooser { cache, mode, grammar, .. } = &self.chooser;
        if cache.is_in_debt() && mode.suits_chart(grammar) { Err(Halt::GaveUp) } else { Ok(()) }
    }

    fn out_of_memory(&self) -> Exceeded {
        Exceeded { limit: Limit::Memory, position: self.feed.position() as usize }
    }

    fn check_cache(&mut self) -> Result<(), Halt> {
        let cache = &mut *self.chooser.cache;
        if cache.has_yacc_conflict && !cache.actions.is_complete {
            return Err(match cache.actions.complete(self.most_bytes) {
                true => Halt::Again,
                false => self.give_up(self.out_of_memory()),
            });
        }
        match cache.bytes() + self.steps.bytes() + self.shapes.bytes() > self.most_bytes {
            true => Err(self.give_up(self.out_of_memory())),
            false => Ok(()),
        }
    }
}
