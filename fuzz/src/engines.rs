//! Every way to judge a word, side by side.

use cfg_core::check::Checked;
use cfg_core::tables;
use cfg_runtime::{Engine, Error, ErrorKind, FrameShape, Limits, Parser, Strategy, VectorWidth};

use crate::choices::Choices;
use crate::support::text;
use crate::support::written::Choose;

/// A word that passes these is left alone.
const LIMITS: Limits = Limits::new().work(300_000).work_per_byte(0);

/// The first is the chart.
pub struct Engines(pub Vec<(Strategy, Parser)>);

impl Engines {
    pub fn new(checked: &Checked, choices: &mut Choices<'_>) -> Self {
        let tables = tables::tables(checked, &checked.cnf().unwrap()).unwrap();
        let usual = Strategy::default();
        let widths: Vec<_> = VectorWidth::available().collect();
        let vectors = widths[choices.usize(..widths.len())];
        let columns = |depth: usize, kept: usize| Strategy {
            engine: Engine::Columns,
            frames: Some(FrameShape { depth: depth as u8, kept: kept as u8 }),
            ..usual
        };
        let depth = choices.usize(..5);
        let tiny_cache = LIMITS.cache(16 * choices.usize(..256));
        let setups = [
            (Strategy { engine: Engine::Chart, vectors, ..usual }, LIMITS),
            (usual, LIMITS),
            (usual, tiny_cache),
            (Strategy { engine: Engine::Columns, vectors, pairs_at_once: true, ..usual }, LIMITS),
            (
                Strategy {
                    pairs_at_once: depth % 2 == 1,
                    ..columns(depth, choices.usize(..=depth))
                },
                LIMITS,
            ),
            (columns(1, choices.usize(..2)), tiny_cache),
        ];
        let parser = |(strategy, limits)| {
            let mut parser = Parser::new(tables.clone(), strategy);
            parser.set_limits(limits);
            (strategy, parser)
        };
        Self(setups.map(parser).into())
    }

    /// The offset of the error that all agree on, unless the chart passed a limit. `chunk` is how
    /// many bytes a stream gets at once.
    pub fn judge(&mut self, entry: usize, word: &str, chunk: usize) -> Option<Result<(), usize>> {
        let chart = &mut self.0[0].1;
        let verdict = decided(chart.recognize(entry, text(word)))?;
        let tree = decided(chart.parse(entry, text(word)));
        let agree = |what: &str, strategy: &Strategy, outcome: Result<(), Error>| {
            if let Some(outcome) = decided(outcome) {
                assert_eq!(outcome, verdict, "{what} of {word:?} from entry {entry}, {strategy:?}");
            }
        };
        for (strategy, parser) in &mut self.0 {
            // The second time, the cache is warm.
            for _ in 0..2 {
                agree("recognize", strategy, parser.recognize(entry, text(word)));
            }
            if strategy.engine != Engine::Chart {
                let mut stream = parser.stream(entry);
                let fed = word.as_bytes().chunks(chunk).try_for_each(|it| stream.feed(it));
                agree("stream", strategy, fed.and_then(|()| stream.finish()));
            }
            if strategy.engine != Engine::Columns {
                let own = parser.parse(entry, text(word));
                if let (Ok(own), Some(Ok(tree))) = (&own, &tree) {
                    assert_eq!(own, tree, "the tree of {word:?} from entry {entry}, {strategy:?}");
                }
                agree("parse", strategy, own.map(drop));
            }
        }
        let [on_chart, on_stacks] = [0, 1].map(|it| self.0[it].1.forest(entry, text(word)));
        if let (Ok(on_chart), Ok(on_stacks)) = (&on_chart, &on_stacks) {
            assert_eq!(on_stacks.count(), on_chart.count(), "the count of {word:?}");
            let is_same = on_stacks.trees().take(8).eq(on_chart.trees().take(8));
            assert!(is_same, "the trees of {word:?} from entry {entry}");
        }
        agree("forest", &self.0[1].0, on_stacks.map(drop));
        Some(verdict.map_err(|error| error.offset()))
    }
}

fn decided<T>(outcome: Result<T, Error>) -> Option<Result<T, Error>> {
    Some(outcome).filter(|it| !it.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit))
}
