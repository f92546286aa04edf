//! A grammar that the macro compiled into the program.

#[cfg(feature = "std")]
use std::{boxed::Box, cell::RefCell, vec::Vec};

use crate::engines::cyk::Strategy;
use crate::error::Error;
use crate::forest::Forest;
use crate::input::Input;
use crate::parser::Parser;
use crate::recovery::Recovered;
use crate::sentences::Language;
use crate::stream::Stream;
use crate::tables::codec::Codec;
use crate::tables::{Alphabet, SentenceTables, Tables};
use crate::tree::Tree;

#[cfg(feature = "std")]
type Slot = (&'static Embedded, Option<Box<Parser>>);

#[cfg(feature = "std")]
std::thread_local! {
    static PARSERS: RefCell<Vec<Slot>> = const { RefCell::new(Vec::new()) };
}

/// Encoded [`Tables`], to be kept in a `static`.
#[derive(Debug)]
pub struct Embedded(&'static [u8]);

impl Embedded {
    /// Takes what [`Tables::encode`] wrote.
    pub const fn new(encoded: &'static [u8]) -> Self {
        Self(encoded)
    }

    /// A parser with an empty cache.
    pub fn parser(&self) -> Parser {
        Parser::new(Tables::read(&mut { self.0 }), Strategy::default())
    }

    /// Takes what [`SentenceTables::encode`] wrote for the same grammar.
    pub fn language(&self, mut encoded: &'static [u8]) -> Language {
        // The tables begin with the alphabet.
        Language::new(SentenceTables::read(&mut encoded), &Alphabet::read(&mut { self.0 }))
    }

    /// [`Parser::stream`], without decoding the tables again on this thread.
    pub fn stream(&'static self, entry: usize) -> Stream {
        self.with_parser(|parser| parser.shared_stream(entry))
    }

    /// [`Parser::recognize`], with this thread's cache.
    pub fn recognize(&'static self, entry: usize, input: Input<'_, '_>) -> Result<(), Error> {
        self.with_parser(|parser| parser.recognize(entry, input))
    }

    /// [`Parser::parse`], with this thread's cache.
    pub fn parse<'t>(&'static self, entry: usize, input: Input<'t, '_>) -> Result<Tree<'t>, Error> {
        self.with_parser(|parser| parser.parse(entry, input))
    }

    /// [`Parser::recover`], with this thread's cache.
    pub fn recover<'t>(
        &'static self,
        entry: usize,
        input: Input<'t, '_>,
    ) -> Result<Recovered<'t>, Error> {
        self.with_parser(|parser| parser.recover(entry, input))
    }

    /// [`Parser::forest`], with this thread's cache.
    pub fn forest<'t>(
        &'static self,
        entry: usize,
        input: Input<'t, '_>,
    ) -> Result<Forest<'t>, Error> {
        self.with_parser(|parser| parser.forest(entry, input))
    }

    #[cfg(feature = "std")]
    fn with_parser<T>(&'static self, job: impl Fn(&mut Parser) -> T) -> T {
        let cached = PARSERS.try_with(|cell| {
            let mut parsers = cell.try_borrow_mut().ok()?;
            let known = parsers.iter().position(|(grammar, _)| core::ptr::eq(*grammar, self));
            let index = known.unwrap_or_else(|| {
                parsers.push((self, None));
                parsers.len() - 1
            });
            // Taken out, so that an unwinding job leaves no half-updated cache behind.
            let slot = &mut parsers[index].1;
            let mut parser = slot.take().unwrap_or_else(|| Box::new(self.parser()));
            let result = job(&mut parser);
            *slot = Some(parser);
            Some(result)
        });
        // The cache is gone while the thread is being torn down.
        cached.ok().flatten().unwrap_or_else(|| job(&mut self.parser()))
    }

    #[cfg(not(feature = "std"))]
    fn with_parser<T>(&'static self, job: impl Fn(&mut Parser) -> T) -> T {
        job(&mut self.parser())
    }
}
