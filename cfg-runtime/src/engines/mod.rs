//! The front door of the engines, which picks among them. [`cyk`] judges input, and says why it is
//! no sentence. [`glr`] finds trees, and leaves densely ambiguous input to the chart of [`cyk`].

pub(crate) mod cyk;
mod glr;
mod trees;

use alloc::{string::String, sync::Arc, vec::Vec};
use core::ops::Range;

use cyk::{Failure, Follower, Forms, Recognizer, Spans, Strategy};
use glr::{Found, Halt, Mode};
use trees::TreeParser;

use crate::error::{Cause, Error};
use crate::forest::{Forest, Graph};
use crate::input::{
    ByteFeed, Input, Letters, Method, Reader, Scanned, TextFeed, TokenFeed, Tokens,
};
use crate::limits::{Budget, Exceeded, Limit, Limits};
use crate::tables::indexed::Rules;
use crate::tables::{Deferred, Tables, TreeTables};
use crate::tree::{Grammar, Nodes, Tree};

/// Where each letter is, if letters are tokens in text.
type TokenSpans = Option<Vec<Range<u32>>>;

/// Each engine is made on first use, so that no call pays for one that it does not need.
#[derive(Clone)]
pub(crate) struct Engines {
    pub reader: Arc<Reader>,
    pub terminal_names: Arc<[String]>,
    pub limits: Limits,
    strategy: Strategy,
    pub forms: Arc<Forms>,
    recognizer: Option<Recognizer>,
    /// Tells a contextual lexer what is expected.
    context: Option<Follower>,
    tree_tables: Option<Arc<Deferred<TreeTables>>>,
    trees: Option<TreeParser>,
    room: Tokens,
}

/// What a parser is asked about.
#[derive(Clone, Copy)]
pub(crate) struct Query<'r, 't, 'n> {
    pub reader: &'r Reader,
    pub entry: usize,
    pub input: Input<'t, 'n>,
}

impl Engines {
    pub fn new(tables: Tables, strategy: Strategy) -> Self {
        Self {
            reader: Arc::new(Reader::new(&tables.alphabet, tables.terminal_names.len() as u32)),
            terminal_names: tables.terminal_names.into(),
            limits: Limits::new(),
            strategy,
            forms: Arc::new(Forms { cnf: tables.cnf, network: tables.network }),
            recognizer: None,
            context: None,
            tree_tables: tables.trees.map(Arc::new),
            trees: None,
            room: Tokens::default(),
        }
    }

    #[inline]
    pub fn recognizer(&mut self) -> &mut Recognizer {
        self.recognizer.get_or_insert_with(|| Recognizer::new(self.forms.clone(), self.strategy))
    }

    /// Columns of their own, at the start of an entry.
    pub fn follower(&self, entry: usize) -> Follower {
        match &self.recognizer {
            Some(recognizer) => recognizer.follower(entry),
            None => Recognizer::new(self.forms.clone(), self.strategy).follower(entry),
        }
    }

    pub fn grammar(&mut self) -> Arc<Grammar> {
        self.trees().grammar.clone()
    }

    fn trees(&mut self) -> &mut TreeParser {
        self.trees.get_or_insert_with(|| {
            let tables = self.tree_tables.take().expect("the tables do not omit trees");
            let mut tables = Arc::unwrap_or_clone(tables).into_table();
            let grammar =
                Grammar::new(&mut tables, self.terminal_names.clone(), self.reader.clone());
            TreeParser::new(Arc::new(grammar), tables, self.strategy)
        })
    }

    #[inline(never)]
    pub fn recognize(&mut self, query: Query<'_, '_, '_>) -> Result<(), Error> {
        let scanned = self.scan(query)?;
        let limits = self.limits.less_memory(scanned.bytes());
        let settle = |position| scanned.settle(position);
        let outcome = self.recognizer().recognize(query.entry, scanned.letters(), &limits, &settle);
        let verdict = outcome
            .map_err(|(failure, rules)| error(failure, &scanned, &rules, &self.terminal_names));
        self.keep_room(scanned);
        verdict
    }

    pub fn parse<'t>(&mut self, query: Query<'_, 't, '_>) -> Result<Tree<'t>, Error> {
        let (nodes, spans) = match self.on_stacks(query, false)? {
            Some((found, spans)) => (found.nodes, spans),
            None => self.pick_on_chart(query)?,
        };
        Ok(Tree::new(self.grammar(), nodes, query.input.source(spans)))
    }

    /// The tree of [`parse`](Self::parse), unless the first way to look for one finds none. The input
    /// is then most likely no sentence, and no time goes into saying why.
    pub fn try_parse<'t>(&mut self, query: Query<'_, 't, '_>) -> Result<Option<Tree<'t>>, Error> {
        let mode = Mode::in_turn(&self.trees().grammar, false).next().expect("there is a mode");
        match self.in_mode(query, mode)? {
            Ok((found, spans)) => {
                Ok(Some(Tree::new(self.grammar(), found.nodes, query.input.source(spans))))
            }
            Err(Halt::NoTree) => Ok(None),
            Err(_) => {
                self.parse(query).map(Some).or_else(|it| it.limit().map_or(Ok(None), |_| Err(it)))
            }
        }
    }

    pub fn forest<'t>(&mut self, query: Query<'_, 't, '_>) -> Result<Forest<'t>, Error> {
        let grammar = self.grammar();
        let (graph, built, spans) = match self.on_stacks(query, true)? {
            Some((Found { nodes, graph, mut budget }, spans)) => {
                let graph =
                    graph.map_or_else(Graph::of_one_tree, |it| *it).finish(&grammar, &mut budget);
                (graph.map_err(|exceeded| self.limit_error(query, exceeded))?, nodes, spans)
            }
            None => {
                let (graph, spans) = self.on_chart(query, |spans, budget| {
                    cyk::graph(spans, budget)?.finish(spans.grammar, budget)
                })?;
                (graph, Nodes::default(), spans)
            }
        };
        Ok(Forest::new(grammar, graph, built, query.input.source(spans)))
    }

    fn scan<'r, 't>(
        &mut self,
        Query { reader, entry, input }: Query<'r, 't, '_>,
    ) -> Result<Scanned<'r, 't>, Error> {
        if reader.is_contextual() && self.context.is_none() {
            self.context = Some(self.recognizer().follower(entry));
        }
        self.context.iter_mut().for_each(|follower| follower.restart(entry));
        reader.scan(
            (entry, input),
            self.context.as_mut(),
            &self.limits,
            core::mem::take(&mut self.room),
        )
    }

    fn keep_room(&mut self, scanned: Scanned<'_, '_>) {
        self.room = scanned.into_room(self.limits.cache / 2);
    }

    /// `None` if the trees are left to the chart.
    fn on_stacks(
        &mut self,
        query: Query<'_, '_, '_>,
        wants_all: bool,
    ) -> Result<Option<(Found, TokenSpans)>, Error> {
        let mut is_sentence = false;
        for mode in Mode::in_turn(&self.trees().grammar, wants_all) {
            let halt = loop {
                match self.in_mode(query, mode)? {
                    Ok(found) => return Ok(Some(found)),
                    Err(Halt::Again) => {}
                    Err(Halt::Exceeded(exceeded)) => return Err(self.limit_error(query, exceeded)),
                    Err(halt) => break halt,
                }
            };
            if matches!(halt, Halt::GaveUp) {
                break;
            } else if !core::mem::replace(&mut is_sentence, true) {
                self.recognize(query)?;
            }
        }
        Ok(None)
    }

    fn in_mode(
        &mut self,
        query: Query<'_, '_, '_>,
        mode: Mode,
    ) -> Result<Result<(Found, TokenSpans), Halt>, Error> {
        let Query { reader, entry, input } = query;
        if let (Method::Lexed(lexer), Some(text)) = (&reader.method, input.text())
            && !lexer.is_contextual
            && text.len() < u32::MAX as usize
        {
            let (limits, trees) = (self.limits, self.trees());
            let (found, spans) =
                TextFeed::with(lexer, (entry, text), (reader.unknown, limits), |feed| {
                    trees.on_stacks(entry, mode, feed, &limits)
                });
            return Ok(found.map(|found| (found, Some(spans))));
        }
        let mut scanned = self.scan(query)?;
        let (limits, trees) = (self.limits.less_memory(scanned.bytes()), self.trees());
        let (end, position) = (trees.spellings.class_count as u32, 0);
        let found = match scanned.letters() {
            letters if letters.len() >= u32::MAX as usize => {
                Err(Halt::Exceeded(Exceeded { limit: Limit::Memory, position }))
            }
            Letters::Bytes { bytes, class_of } => trees.on_stacks(
                entry,
                mode,
                &mut ByteFeed { bytes, class_of, end, position },
                &limits,
            ),
            Letters::Tokens(classes) => {
                trees.on_stacks(entry, mode, &mut TokenFeed { classes, end, position }, &limits)
            }
        };
        let found = found.map(|found| (found, scanned.take_token_spans()));
        self.keep_room(scanned);
        Ok(found)
    }

    fn pick_on_chart(&mut self, query: Query<'_, '_, '_>) -> Result<(Nodes, TokenSpans), Error> {
        if self.trees().loose.is_some() {
            let mut scanned = self.scan(query)?;
            let (limits, loose) =
                (self.limits.less_memory(scanned.bytes()), &mut self.trees().loose);
            let found = loose
                .as_mut()
                .map(|it| it.on_chart(query.entry, &scanned, &limits, cyk::pick_tree));
            if let Some(Ok(Some(nodes))) = found {
                return Ok((nodes, scanned.take_token_spans()));
            }
        }
        let (nodes, spans) = self.on_chart(query, cyk::pick_tree)?;
        Ok((nodes.expect("a goal is set only where the chart has a derivation"), spans))
    }

    fn on_chart<T>(
        &mut self,
        query: Query<'_, '_, '_>,
        read: fn(&Spans<'_>, &mut Budget) -> Result<T, Exceeded>,
    ) -> Result<(T, TokenSpans), Error> {
        let mut scanned = self.scan(query)?;
        let (limits, trees) = (self.limits.less_memory(scanned.bytes()), self.trees());
        let error = match trees.exact.on_chart(query.entry, &scanned, &limits, read) {
            Ok(found) => return Ok((found, scanned.take_token_spans())),
            Err(it) => error(it, &scanned, trees.exact.parts().0, &trees.grammar.terminal_names),
        };
        drop(scanned);
        // Only the recognizer knows the labels and yacc's `%nonassoc`, and it may find a fault where the
        // chart met a limit.
        let is_plain = error.limit().is_none() && !self.trees().grammar.has_yacc_rules;
        if is_plain && self.recognizer().rules.labels.is_empty() {
            return Err(error);
        }
        Err(self.recognize(query).err().unwrap_or(error))
    }

    /// The tokens are found again, to tell where the limit was passed.
    fn limit_error(&mut self, query: Query<'_, '_, '_>, exceeded: Exceeded) -> Error {
        self.scan(query).map_or_else(|error| error, |scanned| limit_error(exceeded, &scanned))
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
            let (place, found) = scanned.blame(frontier.position, terminal_names);
            Error::new(place, frontier.rejection(rules, terminal_names, found))
        }
    }
}

fn limit_error(Exceeded { limit, position }: Exceeded, scanned: &Scanned<'_, '_>) -> Error {
    Error::new(scanned.place(position), Cause::Limit(limit))
}
