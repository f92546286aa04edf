//! Finding trees in the user's own rules.
//!
//! A shift-reduce pass builds the tree of input that leaves no lasting choice. Anything else goes on
//! the chart, and its trees are read from the top down.

use alloc::{boxed::Box, string::String, sync::Arc, vec::Vec};

use super::cyk::{Chart, ChartCache, Engine, Failure, Spans, Strategy};
use super::shift_reduce::{self, Automaton};
use crate::input::Scanned;
use crate::limits::{Budget, Exceeded, Limits};
use crate::tables::indexed::Rules;
use crate::tables::{RuleTable, TreeTables};
use crate::tree::{Grammar, Record};

#[derive(Clone)]
pub(crate) struct TreeParser {
    grammar: Arc<Grammar>,
    strategy: Strategy,
    table: RuleTable,
    /// Made on first use, so that recognizing does not pay for them.
    caches: Option<Box<Caches>>,
    /// The same over [`TreeTables::loose_spans`].
    pub loose: Option<Box<Self>>,
}

#[derive(Clone)]
struct Caches {
    rules: Rules,
    automaton: Automaton,
    chart: ChartCache,
}

impl TreeParser {
    pub fn new(tables: TreeTables, terminal_names: Arc<[String]>, strategy: Strategy) -> Self {
        let TreeTables { symbols, productions, spans, loose_spans, counted, nonterminal_names } =
            tables;
        let grammar = Arc::new(Grammar::new(
            symbols,
            productions,
            counted,
            nonterminal_names,
            terminal_names,
        ));
        let with =
            |table, loose| Self { grammar: grammar.clone(), strategy, table, caches: None, loose };
        with(spans, loose_spans.map(|table| Box::new(with(table, None))))
    }

    pub fn grammar(&self) -> &Arc<Grammar> {
        &self.grammar
    }

    fn caches(&mut self) -> (&Grammar, &mut Caches) {
        let caches = self.caches.get_or_insert_with(|| {
            let rules = Rules::new(&core::mem::take(&mut self.table));
            let automaton = Automaton::new(&rules);
            Box::new(Caches { chart: ChartCache::new(&rules), automaton, rules })
        });
        (&self.grammar, caches)
    }

    /// `None` if the letters are no sentence, or if they leave a choice that lasts.
    pub fn parse_if_deterministic(
        &mut self,
        entry: usize,
        scanned: &Scanned<'_, '_>,
        limits: &Limits,
    ) -> Result<Option<Vec<Record>>, Exceeded> {
        if self.strategy.engine == Engine::Chart {
            return Ok(None);
        }
        let (grammar, Caches { rules, automaton, .. }) = self.caches();
        shift_reduce::parse(grammar, rules, automaton, entry, scanned, limits)
    }

    /// The rules that the frontier of a rejection refers to.
    pub fn rules(&mut self) -> &Rules {
        &self.caches().1.rules
    }

    /// Fills the chart, and has `read` make something of it with what is left of the limits.
    pub fn on_chart<T>(
        &mut self,
        entry: usize,
        scanned: &Scanned<'_, '_>,
        limits: &Limits,
        read: fn(&Spans<'_>, &mut Budget) -> Result<T, Exceeded>,
    ) -> Result<T, Failure> {
        let (letters, vectors) = (scanned.letters(), self.strategy.vectors);
        let (grammar, Caches { rules, chart, .. }) = self.caches();
        let chart = Chart::new(rules, chart, entry, letters, vectors, limits);
        let (recording, work) =
            chart.record(grammar.symbols.len() as u32, &|it| scanned.settle(it))?;
        let mut budget =
            Budget { limits: limits.less_memory(recording.bytes()), position: letters.len(), work };
        let spans = Spans {
            grammar,
            recording,
            root: rules.entries[entry].symbol,
            len: letters.len() as u32,
            token_spans: scanned.token_spans(),
        };
        Ok(read(&spans, &mut budget)?)
    }
}
