//! A grammar with its caches and limits.

use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::fmt;

use crate::engines::cyk::Strategy;
use crate::engines::{Engines, Query};
use crate::error::Error;
use crate::forest::Forest;
use crate::input::{Input, Reader};
use crate::limits::Limits;
use crate::recovery::{Mender, Recovered};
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
    /// Made at the first error.
    mender: Option<Box<Mender>>,
}

impl Parser {
    /// A parser with an empty cache and the default limits.
    pub fn new(tables: Tables, strategy: Strategy) -> Self {
        let engines = Engines::new(tables, strategy);
        Self { reader: engines.reader.clone(), engines, mender: None }
    }

    /// Replaces the limits.
    pub fn set_limits(&mut self, limits: Limits) {
        self.engines.limits = limits;
    }

    /// Whether `input` is a sentence.
    pub fn recognize(&mut self, entry: usize, input: Input<'_, '_>) -> Result<(), Error> {
        if let Some(letters) = self.reader.plain_letters(input)
            && self.engines.recognizer().accepts_at_once(entry, letters)
        {
            return Ok(());
        }
        self.engines.recognize(Query { reader: &self.reader, entry, input })
    }

    /// The tree of `input` that has the preferred or else the earliest alternatives and, from the left, the longest
    /// children.
    pub fn parse<'t>(&mut self, entry: usize, input: Input<'t, '_>) -> Result<Tree<'t>, Error> {
        self.engines.parse(Query { reader: &self.reader, entry, input })
    }

    /// A tree of `input` or else of the least repair of it, and the errors that were repaired.
    pub fn recover<'t>(
        &mut self,
        entry: usize,
        input: Input<'t, '_>,
    ) -> Result<Recovered<'t>, Error> {
        let query = Query { reader: &self.reader, entry, input };
        if let Some(tree) = self.engines.try_parse(query)? {
            return Ok(Recovered { tree, errors: Vec::new() });
        }
        let mender = self.mender.get_or_insert_with(|| Box::new(Mender::new(&mut self.engines)));
        let limit = match mender.recover(&mut self.engines, query) {
            Ok(Some(recovered)) => return Ok(recovered),
            outcome => outcome.err(),
        };
        match self.engines.parse(query) {
            Ok(tree) => Ok(Recovered { tree, errors: Vec::new() }),
            Err(error) => Err(limit.unwrap_or(error)),
        }
    }

    /// All the trees of `input`.
    pub fn forest<'t>(&mut self, entry: usize, input: Input<'t, '_>) -> Result<Forest<'t>, Error> {
        self.engines.forest(Query { reader: &self.reader, entry, input })
    }

    /// [`stream`](Self::stream), keeping the rules that it indexes for the next one.
    pub(crate) fn shared_stream(&mut self, entry: usize) -> Stream {
        self.engines.recognizer();
        self.stream(entry)
    }

    /// A stream with these limits. With `std`, it has the cache of the latest one that was finished.
    pub fn stream(&self, entry: usize) -> Stream {
        let Engines { terminal_names, limits, .. } = &self.engines;
        Stream::new(
            self.reader.clone(),
            terminal_names.clone(),
            (entry, self.engines.follower(entry)),
            *limits,
        )
    }
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("limits", &self.engines.limits).finish_non_exhaustive()
    }
}
