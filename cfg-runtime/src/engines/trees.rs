//! The engines that find trees in the user's own rules, with what they have learnt.

use alloc::sync::Arc;

use super::cyk::{Chart, ChartCache, Engine, Failure, Spans, Strategy, VectorWidth};
use super::glr::{Found, Glr, Halt, Mode, Sprint};
use crate::input::Scanned;
use crate::limits::{Budget, Exceeded, Limits};
use crate::tables::indexed::Rules;
use crate::tables::{Deferred, TreeTables};
use crate::tree::Grammar;

#[derive(Clone)]
pub(super) struct TreeParser {
    pub grammar: Arc<Grammar>,
    pub spellings: Arc<Rules>,
    pub exact: SpanFinder,
    /// By [`TreeTables::loose_spans`].
    pub loose: Option<SpanFinder>,
    strategy: Strategy,
    glr: Glr,
}

/// The chart, and the rules by which it finds the spans of the user's symbols.
#[derive(Clone)]
pub(super) struct SpanFinder {
    grammar: Arc<Grammar>,
    table: Arc<Deferred>,
    vectors: VectorWidth,
    cache: Option<(Arc<Rules>, ChartCache)>,
}

impl TreeParser {
    /// `grammar` has taken its part of `tables`.
    pub fn new(grammar: Arc<Grammar>, tables: TreeTables, strategy: Strategy) -> Self {
        let finder = |table: Deferred| SpanFinder {
            grammar: grammar.clone(),
            table: Arc::new(table),
            vectors: strategy.vectors,
            cache: None,
        };
        let (exact, loose) = (finder(tables.spans), tables.loose_spans.map(finder));
        let spellings = Arc::new(Rules::new(&tables.spellings));
        Self { grammar, spellings, exact, loose, strategy, glr: Glr::default() }
    }

    pub fn on_stacks(
        &mut self,
        entry: usize,
        mode: Mode,
        feed: &mut dyn Sprint,
        limits: &Limits,
    ) -> Result<Found, Halt> {
        if self.strategy.engine == Engine::Chart && mode.suits_chart(&self.grammar) {
            return Err(Halt::GaveUp);
        }
        self.glr.parse((&self.grammar, &self.spellings), (entry, mode), feed, limits)
    }
}

impl SpanFinder {
    pub fn parts(&mut self) -> (&Rules, &mut ChartCache) {
        let (rules, cache) = self.cache.get_or_insert_with(|| {
            let rules = Rules::new(&self.table.get());
            let cache = ChartCache::new(&rules);
            (Arc::new(rules), cache)
        });
        (rules, cache)
    }

    /// Fills the chart, and has `read` make something of it with what is left of the limits.
    pub fn on_chart<T>(
        &mut self,
        entry: usize,
        scanned: &Scanned<'_, '_>,
        limits: &Limits,
        read: fn(&Spans<'_>, &mut Budget) -> Result<T, Exceeded>,
    ) -> Result<T, Failure> {
        let (grammar, vectors, letters) = (&self.grammar.clone(), self.vectors, scanned.letters());
        let (rules, cache) = self.parts();
        let chart = Chart::new(rules, cache, entry, letters, vectors, limits);
        let (recording, work) =
            chart.record(grammar.symbols.len() as u32, &|it| scanned.settle(it))?;
        let mut budget =
            Budget { limits: limits.less_memory(recording.bytes()), position: letters.len(), work };
        let (root, len) = (rules.entries[entry].symbol, letters.len() as u32);
        Ok(read(&Spans { grammar, recording, root, len }, &mut budget)?)
    }
}
