//! The LALR(1) automaton, made as it is asked for.
//!
//! A lookahead has what can follow its item along the edges that have been taken so far. That covers
//! every stack that was built with them, and once all are taken it is the textbook's.

use alloc::{vec, vec::Vec};

use super::flow::{Flow, Letters};
use super::items::{Items, Symbol};
use crate::collections::Interner;

/// What leads from one state to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Label {
    /// A letter.
    Letter(u32),
    /// A nonterminal.
    Nonterminal(u32),
}

/// The closure of a kernel.
#[derive(Clone)]
pub struct State {
    /// The nonterminals whose first items it has, sorted.
    pub predicted: Vec<u32>,
    /// The complete items, in order, each with the number of its lookahead.
    pub complete: Vec<(u32, u32)>,
    /// The edges that have been taken, sorted.
    pub edges: Vec<(Label, u32)>,
    /// The lookaheads of the kernel begin here, and those of `predicted` follow.
    first_set: u32,
}

/// States, numbered in the order in which they were reached.
#[derive(Clone)]
pub struct Automaton {
    /// Those of its grammar.
    pub items: Items,
    /// By number.
    pub states: Vec<State>,
    kernels: Interner<u32>,
    lookaheads: Flow,
    /// For each nonterminal, the latest state that predicts it, and its lookahead there.
    predictions: Vec<(u32, u32)>,
    /// The items of the kernel that is being made, each with the lookahead that it inherits.
    advanced: Vec<(u32, u32)>,
    kernel: Vec<u32>,
    /// What that kernel predicts, each after something that predicts it.
    found: Vec<u32>,
    /// The states before this one have all their edges.
    expanded: u32,
    state_bytes: usize,
}

impl Automaton {
    /// An automaton with no state.
    pub fn new(items: Items) -> Self {
        Self {
            states: Vec::new(),
            kernels: Interner::default(),
            lookaheads: Flow::new(items.letter_count).with_room((4 * items.all.len()).min(1 << 14)),
            predictions: vec![(u32::MAX, 0); items.by_head.count()],
            advanced: Vec::new(),
            kernel: Vec::new(),
            found: Vec::new(),
            expanded: 0,
            state_bytes: 0,
            items,
        }
    }

    /// The state before the one production of `head`, which must end with the end of the input.
    pub fn start(&mut self, head: u32) -> u32 {
        self.kernel = self.items.by_head[head].to_vec();
        self.advanced.clear();
        let state = self.close();
        self.lookaheads.settle(u64::MAX);
        state
    }

    /// The items of a state that are not predicted, sorted.
    pub fn kernel(&self, state: u32) -> &[u32] {
        &self.kernels[state]
    }

    /// What may follow an item. See [`State::complete`].
    pub fn lookahead(&self, number: u32) -> Letters<'_> {
        self.lookaheads.get(number)
    }

    /// Notes that something rests on a letter not being in a lookahead.
    pub fn watch(&mut self, lookahead: u32, letter: u32) {
        self.lookaheads.watch(lookahead, letter);
    }

    /// Whether such a letter has come since the last call.
    pub fn take_surprise(&mut self) -> bool {
        core::mem::take(&mut self.lookaheads.has_surprise)
    }

    /// Where a label leads, if anywhere.
    pub fn goto(&mut self, state: u32, label: Label) -> Option<u32> {
        let target = self.take_edge(state, label);
        self.lookaheads.settle(u64::MAX);
        target
    }

    /// Takes every edge. Returns false if all its [`work`](Self::work) passes `most_work` first.
    pub fn complete(&mut self, most_work: u64) -> bool {
        let mut labels = Vec::new();
        while let Some(State { predicted, .. }) = self.states.get(self.expanded as usize) {
            labels.clear();
            let predicted = predicted.iter().flat_map(|&it| &self.items.by_head[it]);
            for &item in self.kernels[self.expanded].iter().chain(predicted) {
                match self.items.all[item as usize].next {
                    Some(Symbol::Terminal(it)) => {
                        labels.extend(self.items.letters[it].iter().copied().map(Label::Letter))
                    }
                    Some(Symbol::Nonterminal(it)) => labels.push(Label::Nonterminal(it)),
                    None => {}
                }
            }
            labels.sort_unstable();
            labels.dedup();
            for &label in &labels {
                self.take_edge(self.expanded, label);
                if self.work() > most_work {
                    return false;
                }
            }
            self.expanded += 1;
        }
        self.lookaheads.settle(most_work)
    }

    /// The steps that it has taken. None takes more than a few words of memory.
    pub fn work(&self) -> u64 {
        self.lookaheads.work
    }

    /// About how much its states hold.
    pub fn bytes(&self) -> usize {
        self.state_bytes + self.kernels.bytes() + self.lookaheads.bytes()
    }

    fn take_edge(&mut self, from: u32, label: Label) -> Option<u32> {
        let edges = &self.states[from as usize].edges;
        let place = match edges.binary_search_by_key(&label, |edge| edge.0) {
            Ok(known) => return Some(edges[known].1),
            Err(place) => place,
        };
        self.advance(from, label);
        if self.kernel.is_empty() {
            return None;
        }
        let target = self.close();
        self.lookaheads.work += 4;
        self.states[from as usize].edges.insert(place, (label, target));
        self.state_bytes += size_of::<(Label, u32)>();
        Some(target)
    }

    /// Moves the dots of a state over a label, into `advanced` and `kernel`.
    fn advance(&mut self, from: u32, label: Label) {
        let Self { items, advanced, .. } = self;
        let (state, kernel) = (&self.states[from as usize], &self.kernels[from]);
        let is_next = |item: u32| match (items.all[item as usize].next, label) {
            (Some(Symbol::Terminal(it)), Label::Letter(letter)) => {
                items.letters[it].binary_search(&letter).is_ok()
            }
            (Some(Symbol::Nonterminal(next)), Label::Nonterminal(it)) => next == it,
            _ => false,
        };
        advanced.clear();
        let inner = kernel.iter().zip(state.first_set..).filter(|it| is_next(*it.0));
        advanced.extend(inner.map(|(item, set)| (item + 1, set)));
        let (beginning, symbols) = match &label {
            Label::Letter(it) => (&items.beginning_with[0], &items.terminals[*it]),
            Label::Nonterminal(it) => (&items.beginning_with[1], core::slice::from_ref(it)),
        };
        for &item in symbols.iter().flat_map(|&it| &beginning[it]) {
            if let Ok(place) = state.predicted.binary_search(&items.all[item as usize].head) {
                advanced.push((item + 1, state.first_set + (kernel.len() + place) as u32));
            }
        }
        advanced.sort_unstable();
        self.kernel.clear();
        self.kernel.extend(advanced.iter().map(|it| it.0));
    }

    /// The state of `kernel`, which inherits the lookaheads of `advanced`.
    fn close(&mut self) -> u32 {
        let Self { items, kernel, advanced, found, lookaheads, predictions, .. } = self;
        let inherit = |lookaheads: &mut Flow, first_set: u32| {
            advanced.iter().zip(first_set..).for_each(|(it, set)| lookaheads.link(it.1, set));
        };
        let number = self.kernels.intern(kernel);
        if let Some(known) = self.states.get(number as usize) {
            inherit(lookaheads, known.first_set);
            return number;
        }
        let awaited = |item: u32| match items.all[item as usize].next {
            Some(Symbol::Nonterminal(it)) => Some(it),
            _ => None,
        };
        found.clear();
        let (mut awaiting, mut next) = (&kernel[..], 0);
        loop {
            for it in awaiting.iter().filter_map(|&item| awaited(item)) {
                if core::mem::replace(&mut predictions[it as usize].0, number) != number {
                    found.push(it);
                }
            }
            let Some(&head) = found.get(next) else { break };
            (awaiting, next) = (&items.corners[head], next + 1);
        }
        let mut predicted = found.clone();
        predicted.sort_unstable();
        let first_set = lookaheads.add_sets(kernel.len() + predicted.len());
        for (&it, set) in predicted.iter().zip(first_set + kernel.len() as u32..) {
            predictions[it as usize].1 = set;
        }

        // In this order, most letters flow through all the sets at once.
        inherit(lookaheads, first_set);
        let (mut complete, mut links) = (Vec::new(), Vec::with_capacity(2 * found.len()));
        let mut add = |item: u32, set: u32| match awaited(item) {
            Some(it) if items.add_first(item + 1, lookaheads, predictions[it as usize].1) => {
                links.push((set, predictions[it as usize].1))
            }
            None if items.all[item as usize].next.is_none() => complete.push((item, set)),
            _ => {}
        };
        kernel.iter().zip(first_set..).for_each(|(&item, set)| add(item, set));
        for &head in &*found {
            items.by_head[head].iter().for_each(|&item| add(item, predictions[head as usize].1));
        }
        links.into_iter().for_each(|(from, to)| lookaheads.link(from, to));
        complete.sort_unstable();
        self.state_bytes += size_of::<State>() + size_of_val(&*predicted) + size_of_val(&*complete);
        self.states.push(State { predicted, complete, edges: Vec::new(), first_set });
        number
    }
}
