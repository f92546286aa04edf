//! Columns whose stacks are shared and never changed, so that a parse in progress is two numbers.
//! A search can then go on from any earlier place, and see when two ways have met.

use alloc::{sync::Arc, vec, vec::Vec};

use hashbrown::HashMap;

use super::Columns;
use super::endings::{Endings, Stacks};
use super::store::FrameId;
use super::transitions::{DEAD, MAX_BYTES, POP, PUSH, State, UNKNOWN};
use crate::engines::cyk::frontier::Frontier;
use crate::engines::cyk::strategy::{Engine, FrameShape, Strategy};
use crate::limits::{Exceeded, Limits};
use crate::tables::indexed::Rules;

/// A search tries what no text has, so few columns count for more than few pushes.
const SHAPE: FrameShape = FrameShape { depth: 1, kept: 1 };

/// An ending is found for so many frames at a time. Deep input tends to repeat them.
const HORIZON: usize = 256;

/// A parse after a prefix of some sentence. Equal ones have the same future.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Situation {
    state: State,
    stack: u32,
}

/// How much the cache had at some time.
#[derive(Clone, Copy, Default)]
struct Extent {
    store: [usize; 2],
    transitions: [usize; 2],
    bytes: usize,
}

#[derive(Clone)]
pub(crate) struct Walker {
    pub rules: Arc<Rules>,
    columns: Columns,
    /// What a full cache goes back to, as it was between two recoveries. A wide search fills it with
    /// columns that never come again, while those that all input needs were among the first.
    kept: Extent,
    /// Each is the stack below and the top frame. The first is empty.
    stacks: Vec<(u32, FrameId)>,
    stack_numbers: HashMap<(u32, FrameId), u32>,
    endings: Endings,
    /// What is left of the limits.
    pub limits: Limits,
}

impl Walker {
    /// An ending costs the `prices` of its classes.
    pub fn new(rules: Arc<Rules>, prices: &[u32]) -> Self {
        Self {
            columns: Columns::new(
                &rules,
                Strategy { engine: Engine::Columns, frames: Some(SHAPE), ..Strategy::default() },
            ),
            kept: Extent::default(),
            stacks: vec![(0, 0)],
            stack_numbers: HashMap::new(),
            endings: Endings::new(&rules, prices),
            limits: Limits::new(),
            rules,
        }
    }

    /// Voids every situation. If the cache has more than `most_bytes`, it keeps at most half of that.
    pub fn start(&mut self, entry: usize, most_bytes: usize) -> Situation {
        let Columns { store, transitions, .. } = &self.columns;
        let bytes = store.bytes() + transitions.bytes();
        if bytes <= most_bytes / 2 {
            self.kept = Extent { store: store.sizes(), transitions: transitions.sizes(), bytes };
        } else if self.kept.bytes > most_bytes / 2 {
            self.kept = Extent::default();
        }
        if self.bytes() > most_bytes {
            self.columns.truncate(&self.rules, self.kept.store, self.kept.transitions);
            self.stacks = vec![(0, 0)];
        }
        self.stacks.truncate(1);
        self.stack_numbers.clear();
        // A table that a wide search has left would be slow for all the others.
        self.stack_numbers.shrink_to(1 << 10);
        self.endings.forget();
        self.columns.start(&self.rules, entry);
        Situation { state: self.columns.cursor.state, stack: 0 }
    }

    pub fn bytes(&self) -> usize {
        self.columns.bytes() + 32 * self.stacks.len() + self.endings.bytes()
    }

    /// The steps since the start that were not cached.
    pub fn work(&self) -> u64 {
        self.columns.work
    }

    /// `None` if no sentence goes on with `class`.
    #[inline]
    pub fn step(&mut self, mut at: Situation, class: u32) -> Result<Option<Situation>, Exceeded> {
        loop {
            let transitions = &self.columns.transitions;
            match transitions.cell(at.state, class) {
                DEAD => return Ok(None),
                UNKNOWN => self.learn(at.state, class)?,
                POP => {
                    let (stack, frame) = self.stacks[at.stack as usize];
                    at = Situation { state: self.columns.pop(at.state, frame), stack };
                }
                push @ PUSH.. => {
                    let (state, frame) = transitions.pushes[(push - PUSH) as usize];
                    return Ok(Some(Situation { state, stack: self.push(at.stack, frame) }));
                }
                state => return Ok(Some(Situation { state, ..at })),
            }
        }
    }

    #[inline]
    fn push(&mut self, below: u32, frame: FrameId) -> u32 {
        *self.stack_numbers.entry((below, frame)).or_insert_with(|| {
            self.stacks.push((below, frame));
            self.stacks.len() as u32 - 1
        })
    }

    /// The top frames of a stack, if it goes beyond the horizon.
    fn cut(&mut self, mut stack: u32) -> Option<u32> {
        let mut frames = Vec::new();
        while stack != 0 && frames.len() < HORIZON {
            frames.push(self.stacks[stack as usize].1);
            stack = self.stacks[stack as usize].0;
        }
        (stack != 0).then(|| frames.into_iter().rev().fold(0, |below, it| self.push(below, it)))
    }

    #[cold]
    fn learn(&mut self, state: State, class: u32) -> Result<(), Exceeded> {
        self.check()?;
        self.columns.cursor.state = state;
        self.columns.learn(&self.rules, class);
        Ok(())
    }

    pub fn check(&self) -> Result<(), Exceeded> {
        let limits = self.limits.memory(self.limits.memory.min(MAX_BYTES));
        limits.check(0, self.columns.work, self.bytes())
    }

    pub fn frontier(&self, at: Situation) -> Frontier {
        self.columns.frontier_at(self.columns.transitions.column(at.state), 0)
    }

    /// How many items its column has. A step takes about so long, unless it is cached.
    pub fn width(&self, at: Situation) -> usize {
        self.columns.store.items(self.columns.transitions.column(at.state)).len()
    }

    /// The price of the cheapest ending, up to the horizon. It is 0 for a sentence, and `None` if the language is empty.
    pub fn distance(&mut self, at: Situation) -> Option<u64> {
        let stack = self.cut(at.stack).unwrap_or(at.stack);
        let (endings, stacks, column) = self.parts(at);
        endings.price(stacks, (column, stack))
    }

    /// The first classes of that ending.
    pub fn ending(&mut self, mut at: Situation, most: usize) -> Result<Vec<u32>, Exceeded> {
        let mut classes = Vec::new();
        loop {
            let cut = self.cut(at.stack);
            let (endings, stacks, column) = self.parts(at);
            let more =
                endings.classes(stacks, (column, cut.unwrap_or(at.stack)), most - classes.len());
            classes.extend(&more);
            if cut.is_none() || more.is_empty() || classes.len() == most {
                return Ok(classes);
            }
            for class in more {
                at = self.step(at, class)?.expect("an ending can be read");
            }
        }
    }

    fn parts(&mut self, at: Situation) -> (&mut Endings, Stacks<'_>, u32) {
        let Self { rules, columns, stacks, endings, .. } = self;
        let all = Stacks { rules, store: &columns.store, stacks };
        (endings, all, columns.transitions.column(at.state))
    }
}
