//! The CYK recognizer: [`columns`] first, and the [`chart`] when they stop paying. Trees and forests
//! are read from the [`spans`] of a filled chart.

mod chart;
mod columns;
mod explore;
mod frontier;
mod pick;
mod spans;

use alloc::sync::Arc;

pub use chart::VectorWidth;
pub(super) use chart::{Chart, ChartCache};
pub use columns::FrameShape;
use columns::{Columns, Halt};
pub(crate) use columns::{Follower, Prefixes, Situation, Walker};
pub(super) use explore::graph;
pub(crate) use frontier::{Failure, Frontier};
pub(super) use pick::tree as pick_tree;
pub(super) use spans::Spans;

use crate::input::Letters;
use crate::limits::Limits;
use crate::tables::RuleTable;
use crate::tables::indexed::Rules;

/// How to recognize. No choice changes a verdict; tests use them to hold the engines together.
#[derive(Clone, Copy, Debug, Default)]
pub struct Strategy {
    /// Which engines run.
    pub engine: Engine,
    /// When columns push a frame.
    pub frames: FrameShape,
    /// The chart's instructions.
    pub vectors: VectorWidth,
}

/// Which engines run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Columns, then the chart if they grow wide or new ones keep coming.
    #[default]
    Both,
    /// Columns alone.
    Columns,
    /// The chart alone.
    Chart,
}

#[derive(Clone)]
pub(crate) struct Recognizer {
    pub rules: Arc<Rules>,
    columns: Columns,
    chart: Option<ChartCache>,
    strategy: Strategy,
}

impl Recognizer {
    pub fn new(table: &RuleTable, strategy: Strategy) -> Self {
        let rules = Arc::new(Rules::new(table));
        let may_give_up = strategy.engine == Engine::Both;
        let columns = Columns::new(&rules, strategy.frames, may_give_up);
        Self { rules, columns, chart: None, strategy }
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
        if self.strategy.engine != Engine::Chart {
            match self.on_columns(entry, letters, limits, settle) {
                Ok(None) => return Ok(()),
                Ok(Some(frontier)) => return Err(Failure::Rejected(frontier)),
                Err(Halt::Exceeded(exceeded)) => return Err(exceeded.into()),
                Err(Halt::GaveUp) => {}
            }
        }
        let cache = self.chart.get_or_insert_with(|| ChartCache::new(&self.rules));
        Chart::new(&self.rules, cache, entry, letters, self.strategy.vectors, limits)
            .recognize(settle)
    }

    fn on_columns(
        &mut self,
        entry: usize,
        letters: Letters<'_>,
        limits: &Limits,
        settle: &dyn Fn(usize) -> usize,
    ) -> Result<Option<Frontier>, Halt> {
        let mut read = self.columns.read(&self.rules, entry, letters, limits)?;
        if read == letters.len() && self.columns.is_accepting() {
            return Ok(None);
        }
        let position = settle(read);
        if position < read {
            read = self.columns.read(&self.rules, entry, letters.slice(0..position), limits)?;
        }
        Ok(Some(self.columns.frontier_at(self.columns.column(), read)))
    }

    /// Columns of their own, at the start of an entry.
    pub fn follower(&self, entry: usize) -> Follower {
        Follower::new(self.rules.clone(), self.strategy.frames, entry)
    }
}
