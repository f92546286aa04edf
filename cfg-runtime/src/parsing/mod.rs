//! Finding trees in the user's own rules.
//!
//! A shift-reduce pass builds the tree of input that leaves no lasting choice. Anything else goes on
//! the chart, and its trees are read from the top down.

mod lr;
mod pick;
mod spans;

use alloc::{boxed::Box, string::String, sync::Arc, vec::Vec};

use lr::Automaton;
pub(crate) use spans::Spans;

use crate::chart::{Chart, ChartCache};
use crate::forest::Graph;
use crate::input::Letters;
use crate::limits::{Budget, Exceeded, Limits};
use crate::recognizer::{Engine, Strategy};
use crate::rules::Rules;
use crate::tables::{RuleTable, TreeTables};
use crate::tree::{Grammar, Record};

#[derive(Clone)]
pub(crate) struct TreeParser {
    grammar: Arc<Grammar>,
    strategy: Strategy,
    table: RuleTable,
    /// Made on first use, so that recognizing does not pay for them.
    engines: Option<Box<Engines>>,
}

#[derive(Clone)]
struct Engines {
    rules: Rules,
    automaton: Automaton,
    chart: ChartCache,
}

impl TreeParser {
    pub fn new(tables: TreeTables, terminal_names: Arc<[String]>, strategy: Strategy) -> Self {
        let TreeTables { symbols, productions, spans, nonterminal_names } = tables;
        let grammar =
            Arc::new(Grammar::new(symbols, productions, nonterminal_names, terminal_names));
        Self { grammar, strategy, table: spans, engines: None }
    }

    pub fn grammar(&self) -> &Arc<Grammar> {
        &self.grammar
    }

    fn engines(&mut self) -> (&Grammar, &mut Engines) {
        let engines = self.engines.get_or_insert_with(|| {
            let rules = Rules::new(&core::mem::take(&mut self.table));
            let automaton = Automaton::new(&self.grammar, &rules);
            Box::new(Engines { chart: ChartCache::new(&rules), automaton, rules })
        });
        (&self.grammar, engines)
    }

    /// `None` if the letters are no sentence, or if they leave a choice that lasts.
    pub fn parse_if_deterministic(
        &mut self,
        entry: usize,
        letters: Letters<'_>,
        limits: &Limits,
    ) -> Result<Option<Vec<Record>>, Exceeded> {
        if self.strategy.engine == Engine::Chart {
            return Ok(None);
        }
        let (grammar, Engines { rules, automaton, .. }) = self.engines();
        lr::parse(grammar, rules, automaton, entry, letters, limits)
    }

    /// `None` if the letters are no sentence.
    pub fn parse_on_chart(
        &mut self,
        entry: usize,
        letters: Letters<'_>,
        limits: &Limits,
    ) -> Result<Option<Vec<Record>>, Exceeded> {
        let filled = self.spans(entry, letters, limits)?;
        filled.map(|(spans, mut budget)| pick::tree(&spans, &mut budget)).transpose()
    }

    /// `None` if the letters are no sentence.
    pub fn graph(
        &mut self,
        entry: usize,
        letters: Letters<'_>,
        limits: &Limits,
    ) -> Result<Option<Graph>, Exceeded> {
        let filled = self.spans(entry, letters, limits)?;
        filled.map(|(spans, mut budget)| Graph::new(&spans, &mut budget)).transpose()
    }

    /// Fills the chart. Also returns what is left of the limits.
    fn spans(
        &mut self,
        entry: usize,
        letters: Letters<'_>,
        limits: &Limits,
    ) -> Result<Option<(Spans<'_>, Budget)>, Exceeded> {
        let vectors = self.strategy.vectors;
        let (grammar, Engines { rules, chart, .. }) = self.engines();
        let chart = Chart::new(rules, chart, entry, letters, vectors);
        Ok(chart.record(grammar.symbols.len() as u32, limits)?.map(|(recording, work)| {
            let budget = Budget {
                limits: limits.less_memory(recording.bytes()),
                position: letters.len(),
                work,
            };
            (
                Spans {
                    grammar,
                    recording,
                    root: rules.entries[entry].symbol,
                    len: letters.len() as u32,
                },
                budget,
            )
        }))
    }
}
