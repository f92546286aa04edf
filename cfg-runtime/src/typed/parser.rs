//! The calls that take input.

use core::borrow::Borrow;
use core::marker::PhantomData;
use core::ops::Range;

use super::forward::forward;
use super::{Entry, Forest, Recovered, Root, Stream, Symbols, TakesTokens, Terminal, Tree, calls};
use crate::{Error, Input, Limits};

/// A parser with its own cache and [`Limits`], for the entry point `E`.
///
/// A generated module calls the one for its start symbol `Parser`. A further entry point has
/// `parser()`. The cache fills as input is read, so keep a parser rather than making a new one.
///
/// Each call fails if a limit is passed, and all but those that recover if the input is no sentence.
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

    /// A recognizer to feed piece by piece, with these limits. With `std`, it has the cache of the
    /// latest stream that was finished.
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

    /// A tree of any input, and every error with the least repair that was found for it. It fails
    /// only at a limit, or if the grammar has no sentence.
    pub fn recover<'i>(&mut self, input: &'i str) -> Result<Recovered<'i, E>, Error> {
        self.untyped.recover(E::INDEX, Input::Str(input)).map(Recovered::new)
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

    /// The same for tokens with their spans in `text`, so that nodes and errors have text and lines.
    /// It fails unless the spans lie in the text, in order.
    pub fn parse_spanned<'i>(
        &mut self,
        text: &'i str,
        tokens: impl IntoIterator<Item: Borrow<(Terminal<E>, Range<usize>)>>,
    ) -> Result<Tree<'i, E>, Error> {
        self.untyped
            .parse(E::INDEX, Input::Spanned(text, &calls::spanned::<E>(tokens)))
            .map(Tree::new)
    }

    /// [`recover`](Self::recover), for the caller's tokens.
    pub fn recover_tokens(
        &mut self,
        tokens: impl IntoIterator<Item: Borrow<Terminal<E>>>,
    ) -> Result<Recovered<'static, E>, Error> {
        self.untyped
            .recover(E::INDEX, Input::Tokens(&calls::numbers::<E>(tokens)))
            .map(Recovered::new)
    }

    /// The same for tokens as [`parse_spanned`](Self::parse_spanned) takes them.
    pub fn recover_spanned<'i>(
        &mut self,
        text: &'i str,
        tokens: impl IntoIterator<Item: Borrow<(Terminal<E>, Range<usize>)>>,
    ) -> Result<Recovered<'i, E>, Error> {
        self.untyped
            .recover(E::INDEX, Input::Spanned(text, &calls::spanned::<E>(tokens)))
            .map(Recovered::new)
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
