//! A grammar with its caches and limits.

use alloc::{string::String, sync::Arc, vec::Vec};
use core::fmt;

use crate::error::{Cause, Error, Expected};
use crate::forest::Forest;
use crate::input::{Input, Reader, Scanned};
use crate::limits::{Exceeded, Limits};
use crate::parsing::TreeParser;
use crate::recognizer::{Failure, Frontier, Recognizer, Strategy};
use crate::tables::Tables;
use crate::tree::Tree;

/// Parses input by one grammar, and gets faster as its cache fills.
///
/// Each method takes the index of an entry point. Those that give trees panic if the tables omit
/// them.
#[derive(Clone)]
pub struct Parser {
    reader: Reader,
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
            reader: Reader::new(&tables.alphabet, &terminal_names),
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
        let scanned = self.reader.scan(input, &self.limits)?;
        judge(&mut self.recognizer, entry, &scanned, &self.limits, &self.terminal_names)
    }

    /// The tree of `input` that has the earliest alternatives and, from the left, the longest
    /// children.
    pub fn parse<'t>(&mut self, entry: usize, input: Input<'t, '_>) -> Result<Tree<'t>, Error> {
        let scanned = self.reader.scan(input, &self.limits)?;
        let limits = self.limits.less_memory(scanned.bytes());
        let trees = self.trees.as_mut().expect(HAS_TREES);
        let nodes = match trees
            .parse_if_deterministic(entry, scanned.letters(), &limits)
            .transpose()
        {
            Some(outcome) => outcome,
            None => {
                // Recognizing is much the cheapest way to find an error, and the only exact one.
                judge(&mut self.recognizer, entry, &scanned, &self.limits, &self.terminal_names)?;
                trees.parse_sentence(entry, scanned.letters(), &limits)
            }
        };
        let nodes = nodes.map_err(|exceeded| limit_error(exceeded, &scanned))?;
        Ok(Tree::new(trees.grammar().clone(), nodes, &scanned.into_source()))
    }

    /// All the trees of `input`.
    pub fn forest<'t>(&mut self, entry: usize, input: Input<'t, '_>) -> Result<Forest<'t>, Error> {
        let scanned = self.reader.scan(input, &self.limits)?;
        judge(&mut self.recognizer, entry, &scanned, &self.limits, &self.terminal_names)?;
        let trees = self.trees.as_mut().expect(HAS_TREES);
        let graph = trees.graph_of_sentence(
            entry,
            scanned.letters(),
            &self.limits.less_memory(scanned.bytes()),
        );
        let graph = graph.map_err(|exceeded| limit_error(exceeded, &scanned))?;
        Ok(Forest::new(trees.grammar().clone(), graph, scanned.into_source()))
    }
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
            let cause = Cause::Syntax {
                expected: expected(recognizer, &frontier, terminal_names),
                expects_end: frontier.is_complete,
                found: scanned.found(frontier.position, terminal_names),
            };
            Err(Error::new(scanned.place(frontier.position), cause))
        }
    }
}

fn limit_error(Exceeded { limit, position }: Exceeded, scanned: &Scanned<'_, '_>) -> Error {
    Error::new(scanned.place(position), Cause::Limit(limit))
}

fn expected(recognizer: &Recognizer, frontier: &Frontier, names: &[String]) -> Vec<Expected> {
    let leaves = recognizer.expected(frontier);
    let mut terminals: Vec<_> = leaves.map(|leaf| (leaf.terminal, leaf.continues)).collect();
    terminals.sort_unstable();
    terminals.dedup_by_key(|&mut (terminal, _)| terminal);
    let named = |(terminal, is_begun): (u32, bool)| Expected {
        name: names[terminal as usize].clone(),
        is_begun,
    };
    terminals.into_iter().map(named).collect()
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("limits", &self.limits).finish_non_exhaustive()
    }
}
