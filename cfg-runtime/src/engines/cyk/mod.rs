//! The CYK recognizer: [`columns`] first, and the [`chart`] when they stop paying. Trees and forests
//! are read from the [`spans`] of a filled chart.

mod chart;
mod columns;
mod explore;
mod frontier;
mod pick;
mod spans;
mod strategy;
mod vector;

use alloc::sync::Arc;

pub(super) use chart::{Chart, ChartCache};
use columns::{Columns, Halt, SecondChance};
pub(crate) use columns::{Estate, Follower, Prefixes, Situation, Walker};
pub(super) use explore::graph;
pub(crate) use frontier::{Failure, Frontier};
pub(super) use pick::tree as pick_tree;
pub(super) use spans::Spans;
pub use strategy::{Engine, FrameShape, Strategy};
pub use vector::VectorWidth;

use crate::input::Letters;
use crate::limits::Limits;
use crate::tables::RuleTable;
use crate::tables::indexed::Rules;

#[derive(Clone)]
pub(crate) struct Recognizer {
    pub rules: Arc<Rules>,
    columns: Columns,
    chart: Option<ChartCache>,
    strategy: Strategy,
    estate: Estate,
}

impl Recognizer {
    pub fn new(table: &RuleTable, strategy: Strategy) -> Self {
        let rules = Arc::new(Rules::new(table));
        let columns = Columns::new(&rules, strategy);
        Self { rules, columns, chart: None, strategy, estate: Estate::default() }
    }

    /// A short cut for short sentences, which take less time to read than a parse takes to set up.
    /// `false` says nothing.
    #[inline]
    pub fn accepts_at_once(&mut self, entry: usize, letters: Letters<'_>) -> bool {
        self.columns.accepts_at_once(entry, letters)
    }

    /// Judges `letters`. A rejection is placed at `settle` of the first letter that no sentence
    /// continues with, which may move it back.
    pub fn recognize(
        &mut self,
        entry: usize,
        letters: Letters<'_>,
        limits: &Limits,
        settle: &dyn Fn(usize) -> usize,
    ) -> Result<(), Failure> {
        let Self { rules, columns, chart, strategy, .. } = self;
        let mut left_at = None;
        if strategy.engine != Engine::Chart {
            match columns.read(rules, entry, letters, limits) {
                Ok(read) => {
                    return columns.verdict((rules, entry), (letters, read), limits, settle);
                }
                Err(Halt::Exceeded(exceeded)) => return Err(exceeded.into()),
                Err(Halt::Impatient(position)) => left_at = Some(position),
                Err(Halt::TooWide) => {}
            }
        }
        let mut chance = SecondChance::default();
        let mut rival = |position, work| {
            let (from, steps) = (left_at?, chance.earned(position, work)?);
            match columns.read_on(rules, (letters, from), limits, steps) {
                Ok(read) => {
                    return Some(columns.verdict((rules, entry), (letters, read), limits, settle));
                }
                Err(Halt::Impatient(position)) => left_at = Some(position),
                Err(Halt::TooWide | Halt::Exceeded(_)) => left_at = None,
            }
            None
        };
        let cache = chart.get_or_insert_with(|| ChartCache::new(rules));
        let chart = Chart::new(rules, cache, entry, letters, strategy.vectors, limits);
        let (verdict, work) = chart.recognize(settle, &mut rival);
        columns.patience.learn_from_chart(work);
        verdict
    }

    /// Columns of their own, at the start of an entry.
    pub fn follower(&self, entry: usize) -> Follower {
        Follower::new(self.rules.clone(), self.strategy, entry, self.estate.clone())
    }
}
