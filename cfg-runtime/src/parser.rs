//! A grammar with its caches and limits.

use alloc::{string::String, sync::Arc};
use core::fmt;

use crate::error::{Cause, Error};
use crate::follower::Follower;
use crate::forest::Forest;
use crate::input::{Input, Reader, Scanned};
use crate::limits::{Exceeded, Limits};
use crate::parsing::TreeParser;
use crate::recognizer::{Failure, Recognizer, Strategy};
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
    /// Tells a contextual lexer what is expected.
    context: Option<Follower>,
    terminal_names: Arc<[String]>,
    recognizer: Recognizer,
    trees: Option<TreeParser>,
    limits: Limits,
}

const HAS_TREES: &str = "the tables do not omit trees";

impl Parser {
    /// A parser with an empty cache and the default limits.
    pub fn new(tables: Tables, strategy: Strategy) -> Self {
        let terminal_names: Arc<[String]> = tables.terminal_names.into();
        Self {
            reader: Arc::new(Reader::new(&tables.alphabet, terminal_names.len() as u32)),
            context: None,
            recognizer: Recognizer::new(&tables.cnf, strategy),
            trees: tables.trees.map(|it| TreeParser::new(it, terminal_names.clone(), strategy)),
            terminal_names,
            limits: Limits::new(),
        }
    }

    /// Replaces the limits.
    pub fn set_limits(&mut self, limits: Limits) {
        self.limits = limits;
    }

    /// Whether `input` is a sentence.
    pub fn recognize(&mut self, entry: usize, input: Input<'_, '_>) -> Result<(), Error> {
        let context = context(&mut self.context, &self.reader, &self.recognizer, entry);
        let scanned = self.reader.scan(input, context, &self.limits)?;
        judge(&mut self.recognizer, entry, &scanned, &self.limits, &self.terminal_names)
    }

    /// The tree of `input` that has the earliest alternatives and, from the left, the longest
    /// children.
    pub fn parse<'t>(&mut self, entry: usize, input: Input<'t, '_>) -> Result<Tree<'t>, Error> {
        let context = context(&mut self.context, &self.reader, &self.recognizer, entry);
        let scanned = self.reader.scan(input, context, &self.limits)?;
        let limits = self.limits.less_memory(scanned.bytes());
        let trees = self.trees.as_mut().expect(HAS_TREES);
        let quick = trees.parse_if_deterministic(entry, scanned.letters(), &limits);
        let nodes = match quick.map_err(|exceeded| limit_error(exceeded, &scanned))? {
            Some(nodes) => nodes,
            None => on_chart(
                &scanned,
                || judge(&mut self.recognizer, entry, &scanned, &self.limits, &self.terminal_names),
                || trees.parse_on_chart(entry, scanned.letters(), &limits),
            )?,
        };
        Ok(Tree::new(trees.grammar().clone(), nodes, &scanned.into_source()))
    }

    /// A stream with these limits and a cache of its own.
    pub fn stream(&self, entry: usize) -> Stream {
        Stream::new(
            self.reader.clone(),
            self.terminal_names.clone(),
            self.recognizer.follower(entry),
            self.limits,
        )
    }

    /// All the trees of `input`.
    pub fn forest<'t>(&mut self, entry: usize, input: Input<'t, '_>) -> Result<Forest<'t>, Error> {
        let context = context(&mut self.context, &self.reader, &self.recognizer, entry);
        let scanned = self.reader.scan(input, context, &self.limits)?;
        let limits = self.limits.less_memory(scanned.bytes());
        let trees = self.trees.as_mut().expect(HAS_TREES);
        let graph = on_chart(
            &scanned,
            || judge(&mut self.recognizer, entry, &scanned, &self.limits, &self.terminal_names),
            || trees.graph(entry, scanned.letters(), &limits),
        )?;
        Ok(Forest::new(trees.grammar().clone(), graph, scanned.into_source()))
    }
}

/// Runs a `job` that gives nothing unless the input is a sentence.
///
/// Only `judge` can say why it is not. For long input that is much the cheapest way to find out, so
/// it goes first; for short input it would mostly be wasted.
fn on_chart<T>(
    scanned: &Scanned<'_, '_>,
    mut judge: impl FnMut() -> Result<(), Error>,
    job: impl FnOnce() -> Result<Option<T>, Exceeded>,
) -> Result<T, Error> {
    const SHORT: usize = 256;
    if scanned.letters().len() > SHORT {
        judge()?;
    }
    job()
        .map_err(|exceeded| limit_error(exceeded, scanned))?
        .ok_or_else(|| judge().expect_err("the normal form and the user's rules have one language"))
}

fn judge(
    recognizer: &mut Recognizer,
    entry: usize,
    scanned: &Scanned<'_, '_>,
    limits: &Limits,
    terminal_names: &[String],
) -> Result<(), Error> {
    let limits = limits.less_memory(scanned.bytes());
    match recognizer.recognize(entry, scanned.letters(), &limits, &|it| scanned.settle(it)) {
        Ok(()) => Ok(()),
        Err(Failure::Exceeded(exceeded)) => Err(limit_error(exceeded, scanned)),
        Err(Failure::Rejected(frontier)) => {
            let found = scanned.found(frontier.position, terminal_names);
            let cause = frontier.rejection(&recognizer.rules, terminal_names, found);
            Err(Error::new(scanned.place(frontier.position), cause))
        }
    }
}

fn limit_error(Exceeded { limit, position }: Exceeded, scanned: &Scanned<'_, '_>) -> Error {
    Error::new(scanned.place(position), Cause::Limit(limit))
}

/// What a contextual lexer asks, at the start of an entry.
fn context<'c>(
    kept: &'c mut Option<Follower>,
    reader: &Reader,
    recognizer: &Recognizer,
    entry: usize,
) -> Option<&'c mut Follower> {
    reader.is_contextual().then(|| {
        let follower = kept.get_or_insert_with(|| recognizer.follower(entry));
        follower.restart(entry);
        follower
    })
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("limits", &self.limits).finish_non_exhaustive()
    }
}
