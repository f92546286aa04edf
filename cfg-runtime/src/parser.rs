//! A grammar with its caches and limits.

use alloc::{string::String, sync::Arc};
use core::fmt;

use crate::columns::Follower;
use crate::error::{Cause, Error};
use crate::forest::{Forest, Graph};
use crate::input::{Input, Reader, Scanned, Tokens};
use crate::limits::{Budget, Exceeded, Limits};
use crate::parsing::{Spans, TreeParser, pick_tree};
use crate::recognizer::{Failure, Recognizer, Strategy};
use crate::rules::Rules;
use crate::stream::Stream;
use crate::tables::Tables;
use crate::tree::Tree;

/// Parses input by one grammar, and gets faster as its cache fills.
///
/// Each method takes the index of an entry point. Those that give trees panic if the tables omit
/// them.
#[derive(Clone)]
pub struct Parser {
    reader: Arc<Reader>,
    engines: Engines,
}

#[derive(Clone)]
struct Engines {
    /// Tells a contextual lexer what is expected.
    context: Option<Follower>,
    terminal_names: Arc<[String]>,
    recognizer: Recognizer,
    trees: Option<TreeParser>,
    room: Tokens,
    limits: Limits,
}

impl Parser {
    /// A parser with an empty cache and the default limits.
    pub fn new(tables: Tables, strategy: Strategy) -> Self {
        let terminal_names: Arc<[String]> = tables.terminal_names.into();
        let reader = Arc::new(Reader::new(&tables.alphabet, terminal_names.len() as u32));
        let engines = Engines {
            context: None,
            recognizer: Recognizer::new(&tables.cnf, strategy),
            trees: tables.trees.map(|it| TreeParser::new(it, terminal_names.clone(), strategy)),
            terminal_names,
            room: Tokens::default(),
            limits: Limits::new(),
        };
        Self { reader, engines }
    }

    /// Replaces the limits.
    pub fn set_limits(&mut self, limits: Limits) {
        self.engines.limits = limits;
    }

    /// Whether `input` is a sentence.
    pub fn recognize(&mut self, entry: usize, input: Input<'_, '_>) -> Result<(), Error> {
        if let Some(letters) = self.reader.plain_letters(input)
            && self.engines.recognizer.accepts_at_once(entry, letters)
        {
            return Ok(());
        }
        self.scan_and_recognize(entry, input)
    }

    #[inline(never)]
    fn scan_and_recognize(&mut self, entry: usize, input: Input<'_, '_>) -> Result<(), Error> {
        let Self { reader, engines } = self;
        let scanned = engines.scan(reader, entry, input)?;
        let verdict = engines.recognize(entry, &scanned);
        engines.keep_room(scanned);
        verdict
    }

    /// The tree of `input` that has the earliest alternatives and, from the left, the longest
    /// children.
    pub fn parse<'t>(&mut self, entry: usize, input: Input<'t, '_>) -> Result<Tree<'t>, Error> {
        let Self { reader, engines } = self;
        let scanned = engines.scan(reader, entry, input)?;
        let limits = engines.limits.less_memory(scanned.bytes());
        let quick = engines.trees().parse_if_deterministic(entry, &scanned, &limits);
        let nodes = match quick.map_err(|exceeded| limit_error(exceeded, &scanned))? {
            Some(nodes) => nodes,
            None => engines.on_chart(entry, &scanned, pick_tree)?,
        };
        let tree = Tree::new(engines.trees().grammar().clone(), nodes, scanned.text());
        engines.keep_room(scanned);
        Ok(tree)
    }

    /// All the trees of `input`.
    pub fn forest<'t>(&mut self, entry: usize, input: Input<'t, '_>) -> Result<Forest<'t>, Error> {
        let Self { reader, engines } = self;
        let scanned = engines.scan(reader, entry, input)?;
        let graph = engines.on_chart(entry, &scanned, Graph::new)?;
        Ok(Forest::new(engines.trees().grammar().clone(), graph, scanned.into_source()))
    }

    /// A stream with these limits and a cache of its own.
    pub fn stream(&self, entry: usize) -> Stream {
        let Engines { terminal_names, recognizer, limits, .. } = &self.engines;
        Stream::new(
            self.reader.clone(),
            terminal_names.clone(),
            recognizer.follower(entry),
            *limits,
        )
    }
}

impl Engines {
    fn scan<'r, 't>(
        &mut self,
        reader: &'r Reader,
        entry: usize,
        input: Input<'t, '_>,
    ) -> Result<Scanned<'r, 't>, Error> {
        let context = reader.is_contextual().then(|| {
            let follower = self.context.get_or_insert_with(|| self.recognizer.follower(entry));
            follower.restart(entry);
            follower
        });
        reader.scan(input, context, &self.limits, core::mem::take(&mut self.room))
    }

    fn keep_room(&mut self, scanned: Scanned<'_, '_>) {
        self.room = scanned.into_room(self.limits.cache / 2);
    }

    fn trees(&mut self) -> &mut TreeParser {
        self.trees.as_mut().expect("the tables do not omit trees")
    }

    fn recognize(&mut self, entry: usize, scanned: &Scanned<'_, '_>) -> Result<(), Error> {
        let limits = self.limits.less_memory(scanned.bytes());
        let outcome =
            self.recognizer.recognize(entry, scanned.letters(), &limits, &|it| scanned.settle(it));
        outcome.map_err(|failure| {
            error(failure, scanned, &self.recognizer.rules, &self.terminal_names)
        })
    }

    fn on_chart<T>(
        &mut self,
        entry: usize,
        scanned: &Scanned<'_, '_>,
        read: fn(&Spans<'_>, &mut Budget) -> Result<T, Exceeded>,
    ) -> Result<T, Error> {
        /// Columns find an error in longer input far sooner than the chart does.
        const SHORT: usize = 256;
        if scanned.letters().len() > SHORT {
            self.recognize(entry, scanned)?;
        }
        let limits = self.limits.less_memory(scanned.bytes());
        self.trees().on_chart(entry, scanned, &limits, read).map_err(|failure| {
            let names = self.terminal_names.clone();
            error(failure, scanned, self.trees().rules(), &names)
        })
    }
}

fn error(
    failure: Failure,
    scanned: &Scanned<'_, '_>,
    rules: &Rules,
    terminal_names: &[String],
) -> Error {
    match failure {
        Failure::Exceeded(exceeded) => limit_error(exceeded, scanned),
        Failure::Rejected(frontier) => {
            let found = scanned.found(frontier.position, terminal_names);
            Error::new(
                scanned.place(frontier.position),
                frontier.rejection(rules, terminal_names, found),
            )
        }
    }
}

fn limit_error(Exceeded { limit, position }: Exceeded, scanned: &Scanned<'_, '_>) -> Error {
    Error::new(scanned.place(position), Cause::Limit(limit))
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("limits", &self.engines.limits).finish_non_exhaustive()
    }
}
