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
use crate::tables::Deferred;
use crate::tables::indexed::Rules;

/// Two normal forms of one grammar. The network's rules lean to the right, which costs columns
/// nothing and can make the chart quadratic.
pub(crate) struct Forms {
    pub cnf: Deferred,
    pub network: Option<Deferred>,
}

impl Forms {
    /// It is what `columns` have, unless there is a network.
    pub fn indexed_cnf(&self, columns: &Arc<Rules>) -> Arc<Rules> {
        match self.network {
            Some(_) => Arc::new(Rules::new(&self.cnf.get())),
            None => columns.clone(),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Recognizer {
    forms: Arc<Forms>,
    /// Those of the columns.
    pub rules: Arc<Rules>,
    columns: Columns,
    chart: Option<(Arc<Rules>, ChartCache)>,
    strategy: Strategy,
    estate: Estate,
}

impl Recognizer {
    pub fn new(forms: Arc<Forms>, strategy: Strategy) -> Self {
        let rules = Arc::new(Rules::new(&forms.network.as_ref().unwrap_or(&forms.cnf).get()));
        let columns = Columns::new(&rules, strategy);
        Self { forms, rules, columns, chart: None, strategy, estate: Estate::default() }
    }

    /// A short cut for short sentences, which take less time to read than a parse takes to set up.
    /// `false` says nothing.
    #[inline]
    pub fn accepts_at_once(&mut self, entry: usize, letters: Letters<'_>) -> bool {
        self.columns.accepts_at_once(entry, letters)
    }

    /// Judges `letters`. A rejection is placed at `settle` of the first letter that no sentence
    /// continues with, which may move it back. It comes with the rules whose symbols it names.
    pub fn recognize(
        &mut self,
        entry: usize,
        letters: Letters<'_>,
        limits: &Limits,
        settle: &dyn Fn(usize) -> usize,
    ) -> Result<(), (Failure, Arc<Rules>)> {
        let Self { forms, rules, columns, chart, strategy, .. } = self;
        let by_columns = |columns: &mut Columns, read| {
            let verdict = columns.verdict((rules, entry), (letters, read), limits, settle);
            verdict.map_err(|it| (it, rules.clone()))
        };
        let mut left_at = None;
        if strategy.engine != Engine::Chart {
            match columns.read(rules, entry, letters, limits) {
                Ok(read) => return by_columns(columns, read),
                Err(Halt::Exceeded(exceeded)) => return Err((exceeded.into(), rules.clone())),
                Err(Halt::Impatient(position)) => left_at = Some(position),
                Err(Halt::TooWide) => {}
            }
        }
        let (mut chance, mut earlier) = (SecondChance::after(columns.work), None);
        let mut rival = |position, work| {
            if let Some(from) = left_at
                && let Some(most) = chance.earned(position, work)
            {
                match columns.read_on(rules, (letters, from), limits, most) {
                    Ok(read) => earlier = Some(by_columns(columns, read)),
                    Err(Halt::Impatient(position)) => left_at = Some(position),
                    Err(Halt::TooWide | Halt::Exceeded(_)) => left_at = None,
                }
            }
            earlier.is_some()
        };
        let (cnf, cache) = chart.get_or_insert_with(|| {
            let cnf = forms.indexed_cnf(rules);
            let cache = ChartCache::new(&cnf);
            (cnf, cache)
        });
        let chart = Chart::new(cnf, cache, entry, letters, strategy.vectors, limits);
        let (verdict, work) = chart.recognize(settle, &mut rival);
        columns.patience.learn_from_chart(work);
        earlier.unwrap_or_else(|| verdict.map_err(|it| (it, cnf.clone())))
    }

    /// Columns of their own, at the start of an entry.
    pub fn follower(&self, entry: usize) -> Follower {
        Follower::new(self.rules.clone(), self.strategy, entry, self.estate.clone())
    }
}
