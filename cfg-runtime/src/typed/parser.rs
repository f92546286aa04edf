//! The calls that take input.

use core::borrow::Borrow;
use core::marker::PhantomData;

use super::forward::forward;
use super::{Entry, Forest, Root, Stream, Symbols, TakesTokens, Terminal, Tree, calls};
use crate::{Error, Input, Limits};

/// A parser with its own cache and [`Limits`], for the entry point `E`.
///
/// A generated module calls the one for its start symbol `Parser`. A further entry point has
/// `parser()`. The cache fills as input is read, so keep a parser rather than making a new one.
///
/// Each call fails if its input is no sentence, or if a limit is passed.
///
/// ```
/// kasami::cfg! { grammar word { Word -> ['a'..='z']+; } }
///
/// let mut parser = word::Parser::new().limits(kasami::Limits::new().memory(1 << 20));
/// assert!(parser.recognize("one").is_ok());
/// assert_eq!(parser.parse("two").unwrap().root().text(), "two");
/// ```
pub struct Parser<E> {
    untyped: crate::Parser,
    entry: PhantomData<fn() -> E>,
}

impl<E: Entry> Parser<E> {
    /// A parser with an empty cache and the default limits.
    #[must_use]
    pub fn new() -> Self {
        Self { untyped: E::Symbols::GRAMMAR.parser(), entry: PhantomData }
    }

    /// Replaces the limits.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.untyped.set_limits(limits);
        self
    }

    /// Checks that `input` is a sentence.
    pub fn recognize(&mut self, input: impl AsRef<[u8]>) -> Result<(), Error> {
        self.untyped.recognize(E::INDEX, Input::Text(input.as_ref()))
    }

    /// A recognizer to feed piece by piece, with these limits and a cache of its own.
    #[must_use]
    pub fn stream(&self) -> Stream<E::Symbols> {
        Stream::new(self.untyped.stream(E::INDEX))
    }
}

impl<E: Root> Parser<E> {
    /// One tree. Of several it takes the earliest alternative, then makes each child and each
    /// repeated item as long as it can, from the left. It never goes round a cycle.
    pub fn parse<'i>(&mut self, input: &'i str) -> Result<Tree<'i, E>, Error> {
        self.untyped.parse(E::INDEX, Input::Str(input)).map(Tree::new)
    }

    /// [`parse`](Self::parse), for input that need not be UTF-8.
    pub fn parse_bytes<'i>(&mut self, input: &'i [u8]) -> Result<Tree<'i, E>, Error> {
        self.untyped.parse(E::INDEX, Input::Text(input)).map(Tree::new)
    }

    /// All the trees.
    pub fn forest<'i>(&mut self, input: &'i str) -> Result<Forest<'i, E>, Error> {
        self.untyped.forest(E::INDEX, Input::Str(input)).map(Forest::new)
    }
}

impl<E: Entry<Symbols: TakesTokens>> Parser<E> {
    /// [`recognize`](Self::recognize), for the caller's tokens.
    pub fn recognize_tokens(
        &mut self,
        tokens: impl IntoIterator<Item: Borrow<Terminal<E>>>,
    ) -> Result<(), Error> {
        self.untyped.recognize(E::INDEX, Input::Tokens(&calls::numbers::<E>(tokens)))
    }
}

impl<E: Root<Symbols: TakesTokens>> Parser<E> {
    /// [`parse`](Self::parse), for the caller's tokens.
    pub fn parse_tokens(
        &mut self,
        tokens: impl IntoIterator<Item: Borrow<Terminal<E>>>,
    ) -> Result<Tree<'static, E>, Error> {
        self.untyped.parse(E::INDEX, Input::Tokens(&calls::numbers::<E>(tokens))).map(Tree::new)
    }

    /// [`forest`](Self::forest), for the caller's tokens.
    pub fn forest_tokens(
        &mut self,
        tokens: impl IntoIterator<Item: Borrow<Terminal<E>>>,
    ) -> Result<Forest<'static, E>, Error> {
        self.untyped.forest(E::INDEX, Input::Tokens(&calls::numbers::<E>(tokens))).map(Forest::new)
    }
}

impl<E: Entry> Default for Parser<E> {
    fn default() -> Self {
        Self::new()
    }
}

forward!(impl<E> Clone, Debug for Parser<E>);
