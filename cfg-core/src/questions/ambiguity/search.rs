//! Two runs of the automaton side by side, from a conflict until their stacks are equal again.
//!
//! What lies below the conflict is unknown at first, and is guessed one state at a time when a
//! reduction needs it. Pairs are taken in the order of the shortest sentence that they could be part
//! of, so the first to meet gives a shortest ambiguous sentence. If that takes too long, the search
//! begins again and favours the pairs that have the least left to do, which reaches much further.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cfg_runtime::collections::{BitSet, Interner};
use cfg_runtime::lr::Label;
use itertools::Itertools;

use super::automaton::Automaton;
use super::distances::Distances;
use super::productions::{FAR, Productions};
use super::{Budget, Spent, Verdict, Witness};

/// No longer sentence is spelled out.
const MAX_LEN: u32 = 100_000;
/// What one run must do next: this, `SHIFT`, or reduce by the item with that number.
const ANYTHING: u32 = u32::MAX;
const SHIFT: u32 = u32::MAX - 1;

#[derive(Clone)]
struct Pair {
    /// They have the same first state.
    stacks: [Vec<u32>; 2],
    duties: [u32; 2],
    /// The classes that can still come next.
    next: BitSet,
}

/// How a pair was reached.
#[derive(Clone, Copy)]
struct Trail {
    /// The letters since the first state.
    len: u32,
    before: Option<u32>,
    growth: Growth,
}

#[derive(Clone, Copy)]
enum Growth {
    None,
    Left(Label),
    Right(u32),
}

/// A pair in the queue. The least goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    priority: u32,
    /// Empty reductions can pile up at no cost in letters, and must not starve the other pairs.
    height: u32,
    len: Reverse<u32>,
    number: u32,
}

pub(super) struct Search<'a> {
    productions: &'a Productions,
    automaton: &'a Automaton,
    distances: &'a Distances<'a>,
    budget: &'a mut Budget,
    is_exact: bool,
    pairs: Interner<u32>,
    trails: Vec<Trail>,
    queue: BinaryHeap<Reverse<Waiting>>,
    every_class: BitSet,
    key: Vec<u32>,
    scratch: Vec<(u32, u32)>,
    /// No shorter sentence has two trees.
    shortest: u32,
    /// Whether some pair met and gave no witness, or was too long to follow.
    has_passed_over: bool,
}

impl<'a> Search<'a> {
    pub fn new(
        productions: &'a Productions,
        automaton: &'a Automaton,
        distances: &'a Distances<'a>,
        budget: &'a mut Budget,
    ) -> Self {
        let mut every_class = BitSet::new(automaton.end as usize + 1);
        (0..=automaton.end).for_each(|class| _ = every_class.insert(class));
        Self {
            productions,
            automaton,
            distances,
            budget,
            is_exact: true,
            pairs: Interner::default(),
            trails: Vec::new(),
            queue: BinaryHeap::new(),
            every_class,
            key: Vec::new(),
            scratch: Vec::new(),
            shortest: 0,
            has_passed_over: false,
        }
    }

    /// `judge` takes the index of an entry and the classes of a sentence, and has the last word.
    pub fn run(mut self, mut judge: impl FnMut(usize, &[u32]) -> Option<Witness>) -> Verdict {
        let half = self.budget.0 / 2;
        for is_exact in [true, false] {
            (self.is_exact, self.budget.0) = (is_exact, half);
            (self.pairs, self.trails, self.queue) = Default::default();
            match self.find(&mut judge) {
                Ok(Some(witness)) => return Verdict::Ambiguous(Box::new(witness)),
                Ok(None) if !self.has_passed_over => return Verdict::Unambiguous,
                Ok(None) => break,
                Err(Spent) => {}
            }
        }
        Verdict::Undecided { shortest: self.shortest as usize }
    }

    fn find(
        &mut self,
        judge: &mut impl FnMut(usize, &[u32]) -> Option<Witness>,
    ) -> Result<Option<Witness>, Spent> {
        for (state, number) in
            self.automaton.states.iter().zip(0..).filter(|it| it.0.has_conflict())
        {
            self.budget
                .spend(state.reductions.len().pow(2) * (1 + state.shifts.bytes() / 64) / 4)?;
            for (first, second, next) in state.conflicts() {
                let pair = Pair {
                    stacks: [vec![number], vec![number]],
                    duties: [first, second.unwrap_or(SHIFT)],
                    next,
                };
                self.offer(&pair, Trail { len: 0, before: None, growth: Growth::None })?;
            }
        }
        while let Some(Reverse(Waiting { priority, len: Reverse(len), number, .. })) =
            self.queue.pop()
        {
            if self.is_exact && !self.has_passed_over {
                self.shortest = self.shortest.max(priority);
            }
            if len > self.trails[number as usize].len {
                continue;
            }
            let pair = self.pair(number);
            if pair.duties != [ANYTHING; 2] || pair.stacks[0] != pair.stacks[1] {
                self.expand(pair, number)?;
                continue;
            }
            let (entry, classes) = self.sentence(number, &pair.stacks[0]);
            if let Some(witness) = judge(entry, &classes) {
                return Ok(Some(witness));
            }
            self.has_passed_over = true;
            // The judge has parsed it.
            self.budget.spend(200 * (1 + classes.len()))?;
        }
        Ok(None)
    }

    fn offer(&mut self, pair: &Pair, trail: Trail) -> Result<(), Spent> {
        let [first, second] = &pair.stacks;
        self.key.clear();
        self.key.extend([pair.duties[0], pair.duties[1], first.len() as u32, second.len() as u32]);
        self.key.extend(first.iter().chain(second));
        if pair.next != self.every_class {
            self.key.extend(pair.next.members());
        }
        self.budget.spend(8 + self.key.len())?;
        let number = self.pairs.intern(&self.key);
        match self.trails.get_mut(number as usize) {
            None => self.trails.push(trail),
            Some(known) if trail.len < known.len => *known = trail,
            Some(_) => return Ok(()),
        }
        let around = [first, second].map(|stack| self.distances.around(stack, &mut self.scratch).0);
        // That went through the items of every state on the stacks.
        self.budget.spend(self.scratch.len() / 8)?;
        let total = trail.len + around[0].max(around[1]);
        if total > MAX_LEN {
            self.has_passed_over = true;
            self.shortest = self.shortest.min(MAX_LEN);
            return Ok(());
        }
        let height = (first.len() + second.len()) as u32;
        let priority = match self.is_exact {
            true => total,
            false => {
                trail.len + height + around[0].abs_diff(around[1]) + around[0].min(around[1]) / 2
            }
        };
        self.queue.push(Reverse(Waiting { priority, height, len: Reverse(trail.len), number }));
        Ok(())
    }

    fn pair(&self, number: u32) -> Pair {
        let (header, rest) = self.pairs[number].split_at(4);
        let (first, rest) = rest.split_at(header[2] as usize);
        let (second, classes) = rest.split_at(header[3] as usize);
        let mut next =
            if classes.is_empty() { self.every_class.clone() } else { self.every_class.emptied() };
        classes.iter().for_each(|&class| _ = next.insert(class));
        Pair { stacks: [first.to_vec(), second.to_vec()], duties: [header[0], header[1]], next }
    }

    /// Offers all that follows from a pair by one letter, one guess or one empty reduction.
    fn expand(&mut self, pair: Pair, number: u32) -> Result<(), Spent> {
        let len = self.trails[number as usize].len;
        let trail =
            |growth, more: u32| Trail { len: FAR.min(len + more), before: Some(number), growth };
        let states = &self.automaton.states;
        // With how many reductions led to each, since unit rules may go round in a circle.
        let mut pending = vec![(pair, 0)];
        while let Some((mut pair, reductions)) = pending.pop() {
            self.budget.spend(6)?;
            // The run that has reduced less goes first, or the other could guess without end.
            let unshifted = (0..2).filter(|&side| pair.duties[side] != SHIFT);
            let Some(side) = unshifted.max_by_key(|&side| pair.stacks[side].len()) else {
                for class in std::mem::replace(&mut pair.next, self.every_class.clone()).members() {
                    pair.duties = [ANYTHING; 2];
                    for stack in &mut pair.stacks {
                        stack.push(
                            states[stack[stack.len() - 1] as usize].target(Label::Letter(class)),
                        );
                    }
                    self.offer(
                        &pair,
                        trail(Growth::Right(class), self.distances.len(Label::Letter(class))),
                    )?;
                    pair.stacks.iter_mut().for_each(|stack| _ = stack.pop());
                }
                continue;
            };
            let stack = &mut pair.stacks[side];
            if pair.duties[side] == ANYTHING {
                let state = &states[stack[stack.len() - 1] as usize];
                let duties = state.reductions.iter().map(|(item, classes)| (*item, classes));
                for (duty, classes) in duties.chain([(SHIFT, &state.shifts)]) {
                    let next = pair.next.intersection(classes);
                    if next.members().next().is_some() {
                        let mut duties = pair.duties;
                        duties[side] = duty;
                        pending
                            .push((Pair { stacks: pair.stacks.clone(), duties, next }, reductions));
                    }
                }
                continue;
            }
            let item = self.productions.item(pair.duties[side]);
            if stack.len() <= item.dot as usize {
                let sources = &states[stack[0] as usize].sources;
                pair.stacks.iter_mut().for_each(|stack| stack.insert(0, 0));
                for &(source, label) in sources {
                    pair.stacks.iter_mut().for_each(|stack| stack[0] = source);
                    self.offer(&pair, trail(Growth::Left(label), self.distances.len(label)))?;
                }
                continue;
            }
            stack.truncate(stack.len() - item.dot as usize);
            let top = states[stack[stack.len() - 1] as usize].target(Label::Nonterminal(item.head));
            stack.push(top);
            pair.duties[side] = ANYTHING;
            // Only pairs that are offered are known again, so every choice and circle goes there.
            let has_choice = states[top as usize].reductions.len() > 1;
            if item.dot == 0 || has_choice || reductions == 64 || pair.stacks[0] == pair.stacks[1] {
                self.offer(&pair, trail(Growth::None, 0))?;
            } else {
                pending.push((pair, reductions + 1));
            }
        }
        Ok(())
    }

    /// The shortest sentence around a pair that has met in `stack`, with the index of its entry.
    fn sentence(&mut self, number: u32, stack: &[u32]) -> (usize, Vec<u32>) {
        let (_, item) = self.distances.around(stack, &mut self.scratch);
        let way_back = self.distances.way_back(stack[0], item);
        let mut labels = way_back.iter().rev().map(|source| source.1).collect_vec();
        let mut shifted = Vec::new();
        for number in std::iter::successors(Some(number), |&it| self.trails[it as usize].before) {
            match self.trails[number as usize].growth {
                Growth::None => {}
                Growth::Left(label) => labels.push(label),
                Growth::Right(class) => shifted.push(Label::Letter(class)),
            }
        }
        labels.extend(shifted.into_iter().rev());
        let whole =
            way_back.iter().rev().map(|source| source.0).chain(stack.iter().copied()).collect_vec();
        let entry = whole[0] as usize;
        labels.extend(self.distances.completion(whole));

        let mut classes = Vec::new();
        for label in labels {
            match label {
                Label::Letter(class) => {
                    classes.extend((class != self.automaton.end).then_some(class))
                }
                Label::Nonterminal(nonterminal) => {
                    self.productions.spell(nonterminal, &mut classes)
                }
            }
        }
        (entry, classes)
    }
}
