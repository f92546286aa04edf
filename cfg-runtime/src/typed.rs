//! Thin typed fronts for generated modules. They hold no engine code, so that little is compiled
//! for each grammar.

use core::fmt;
use core::marker::PhantomData;

use crate::{Embedded, Error, Limits};

/// The generated type of an entry point.
pub trait Entry {
    /// The grammar that it belongs to.
    const GRAMMAR: &'static Embedded;
    /// Its place among the grammar's entry points.
    const INDEX: usize;
}

/// A parser with its own cache and [`Limits`], for the entry point `E`.
///
/// A generated module calls the one for its start symbol `Parser`. A further entry point has
/// `parser()`. The cache fills as input is read, so keep a parser rather than making a new one.
pub struct Parser<E> {
    untyped: crate::Parser,
    entry: PhantomData<fn() -> E>,
}

impl<E: Entry> Parser<E> {
    /// A parser with an empty cache and the default limits.
    #[must_use]
    pub fn new() -> Self {
        Self { untyped: E::GRAMMAR.parser(), entry: PhantomData }
    }

    /// Replaces the limits.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.untyped.set_limits(limits);
        self
    }

    /// Checks that `input` is a sentence.
    ///
    /// # Errors
    ///
    /// If it is not, or if a limit is passed.
    pub fn recognize(&mut self, input: impl AsRef<[u8]>) -> Result<(), Error> {
        self.untyped.recognize(E::INDEX, input.as_ref())
    }
}

impl<E: Entry> Default for Parser<E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<E> Clone for Parser<E> {
    fn clone(&self) -> Self {
        Self { untyped: self.untyped.clone(), entry: PhantomData }
    }
}

impl<E> fmt::Debug for Parser<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.untyped.fmt(f)
    }
}
