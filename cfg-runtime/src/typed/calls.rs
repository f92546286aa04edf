//! What generated functions call: the methods of a parser, with this thread's cache.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::ops::Range;

use super::{Entry, Forest, Recovered, Root, Stream, Symbols, TakesTokens, Terminal, Tree};
use crate::{Error, Input};

/// Tokens as [`Input`] takes them.
pub fn numbers<E: Entry<Symbols: TakesTokens>>(
    tokens: impl IntoIterator<Item: Borrow<Terminal<E>>>,
) -> Vec<u32> {
    tokens.into_iter().map(|token| E::Symbols::number(*token.borrow())).collect()
}

/// Spanned tokens, likewise.
pub fn spanned<E: Entry<Symbols: TakesTokens>>(
    tokens: impl IntoIterator<Item: Borrow<(Terminal<E>, Range<usize>)>>,
) -> Vec<(u32, Range<usize>)> {
    let number =
        |(terminal, span): &(_, Range<usize>)| (E::Symbols::number(*terminal), span.clone());
    tokens.into_iter().map(|token| number(token.borrow())).collect()
}

/// See [`super::Parser::recognize`].
pub fn recognize<E: Entry>(input: Input<'_, '_>) -> Result<(), Error> {
    E::Symbols::GRAMMAR.recognize(E::INDEX, input)
}

/// See [`super::Parser::stream`].
pub fn stream<E: Entry>() -> Stream<E::Symbols> {
    Stream::new(E::Symbols::GRAMMAR.stream(E::INDEX))
}

/// See [`super::Parser::parse`].
pub fn parse<'i, E: Root>(input: Input<'i, '_>) -> Result<Tree<'i, E>, Error> {
    E::Symbols::GRAMMAR.parse(E::INDEX, input).map(Tree::new)
}

/// See [`super::Parser::forest`].
pub fn forest<'i, E: Root>(input: Input<'i, '_>) -> Result<Forest<'i, E>, Error> {
    E::Symbols::GRAMMAR.forest(E::INDEX, input).map(Forest::new)
}

/// See [`super::Parser::recover`].
pub fn recover<'i, E: Root>(input: Input<'i, '_>) -> Result<Recovered<'i, E>, Error> {
    E::Symbols::GRAMMAR.recover(E::INDEX, input).map(Recovered::new)
}
