//! The front door of the engines, which picks among them: [`cyk`] judges any input and can read its
//! trees, and [`shift_reduce`] builds trees sooner where it can.

pub(crate) mod cyk;
mod shift_reduce;
mod trees;

use alloc::{string::String, sync::Arc, vec::Vec};

use cyk::{Failure, Follower, Recognizer, Spans, Strategy};
use trees::TreeParser;

use crate::error::{Cause, Error};
use crate::forest::Forest;
use crate::input::{Input, Reader, Scanned, Tokens};
use crate::limits::{Budget, Exceeded, Limits};
use crate::tables::Tables;
use crate::tables::indexed::Rules;
use crate::tree::{Record, Tree};

#[derive(Clone)]
pub(crate) struct Engines {
    /// Tells a contextual lexer what is expected.
    context: Option<Follower>,
    pub terminal_names: Arc<[String]>,
    pub recognizer: Recognizer,
    trees: Option<TreeParser>,
    room: Tokens,
    pub limits: Limits,
}

impl Engines {
    pub fn new(tables: Tables, strategy: Strategy) -> Self {
        let terminal_names: Arc<[String]> = tables.terminal_names.into();
        Self {
            context: None,
            recognizer: Recognizer::new(&tables.cnf, strategy),
            trees: tables.trees.map(|it| TreeParser::new(it, terminal_names.clone(), strategy)),
            terminal_names,
            room: Tokens::default(),
            limits: Limits::new(),
        }
    }

    #[inline(never)]
    pub fn recognize(
        &mut self,
        reader: &Reader,
        entry: usize,
        input: Input<'_, '_>,
    ) -> Result<(), Error> {
        let scanned = self.scan(reader, entry, input)?;
        let verdict = self.judge(entry, &scanned);
        self.keep_room(scanned);
        verdict
    }

    pub fn parse<'t>(
        &mut self,
        reader: &Reader,
        entry: usize,
        input: Input<'t, '_>,
    ) -> Result<Tree<'t>, Error> {
        let scanned = self.scan(reader, entry, input)?;
        let limits = self.limits.less_memory(scanned.bytes());
        let quick = self.trees().parse_if_deterministic(entry, &scanned, &limits);
        let nodes = match quick.map_err(|exceeded| limit_error(exceeded, &scanned))? {
            Some(nodes) => nodes,
            None => self.pick(entry, &scanned)?,
        };
        let tree = Tree::new(self.trees().grammar().clone(), nodes, scanned.text());
        self.keep_room(scanned);
        Ok(tree)
    }

    pub fn forest<'t>(
        &mut self,
        reader: &Reader,
        entry: usize,
        input: Input<'t, '_>,
    ) -> Result<Forest<'t>, Error> {
        let scanned = self.scan(reader, entry, input)?;
        let graph = self.on_chart(entry, &scanned, |spans, budget| {
            cyk::graph(spans, budget)?.finish(spans.grammar, budget)
        })?;
        Ok(Forest::new(self.trees().grammar().clone(), graph, scanned.into_source()))
    }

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

    fn judge(&mut self, entry: usize, scanned: &Scanned<'_, '_>) -> Result<(), Error> {
        let limits = self.limits.less_memory(scanned.bytes());
        let outcome =
            self.recognizer.recognize(entry, scanned.letters(), &limits, &|it| scanned.settle(it));
        outcome.map_err(|failure| {
            error(failure, scanned, &self.recognizer.rules, &self.terminal_names)
        })
    }

    fn pick(&mut self, entry: usize, scanned: &Scanned<'_, '_>) -> Result<Vec<Record>, Error> {
        if self.trees().loose.is_some() {
            self.judge(entry, scanned)?;
        }
        let limits = self.limits.less_memory(scanned.bytes());
        let loose = self.trees().loose.as_mut();
        if let Some(Ok(Some(nodes))) =
            loose.map(|it| it.on_chart(entry, scanned, &limits, cyk::pick_tree))
        {
            return Ok(nodes);
        }
        let nodes = self.on_chart(entry, scanned, cyk::pick_tree)?;
        Ok(nodes.expect("a goal is set only where the chart has a derivation"))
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
            self.judge(entry, scanned)?;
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
