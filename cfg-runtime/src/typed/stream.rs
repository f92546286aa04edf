//! Input that comes in pieces.

use core::borrow::Borrow;
use core::marker::PhantomData;

use super::forward::forward;
use super::{Symbols, TakesTokens};
use crate::Error;

/// A recognizer that is fed piece by piece. `N` is the grammar's `Nonterminal` enum.
///
/// However the input is split, even inside a character, the verdict is that of `recognize`. Its
/// memory follows the nesting of the input, not its length. Clone it to try a continuation; the
/// clone gets a copy of its cache.
///
/// It cannot go back over its input, so on very ambiguous input it is slower than `recognize`, and
/// meets a limit sooner.
///
/// ```
/// kasami::cfg! { grammar brackets { S -> ("(" S ")")*; } }
///
/// let mut stream = brackets::stream();
/// stream.feed("(()").unwrap();
/// assert!(!stream.is_complete());
/// stream.feed(")").unwrap();
/// assert!(stream.finish().is_ok());
/// ```
pub struct Stream<N> {
    untyped: crate::Stream,
    symbols: PhantomData<fn() -> N>,
}

impl<N: Symbols> Stream<N> {
    pub(super) fn new(untyped: crate::Stream) -> Self {
        Self { untyped, symbols: PhantomData }
    }

    /// Reads more input.
    ///
    /// # Errors
    ///
    /// As soon as no sentence can begin so, or a limit is passed. A character or a token is judged
    /// once it is known to be whole. From then on every call gives the same error.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), Error> {
        self.untyped.feed(chunk.as_ref())
    }

    /// The terminals that some sentence goes on with, in the order of `Terminal::ALL`. If the input
    /// stops inside a terminal that cannot end there, they are the ones that it can become.
    #[must_use]
    pub fn expected(&self) -> impl ExactSizeIterator<Item = N::Terminal> + use<N> {
        self.untyped.expected().into_iter().map(|number| N::TERMINALS[number as usize])
    }

    /// Whether the input so far is a sentence.
    #[must_use]
    pub fn is_complete(&self) -> bool {
        self.untyped.is_complete()
    }

    /// Ends the input.
    ///
    /// # Errors
    ///
    /// If it is no sentence, or if a limit was passed.
    pub fn finish(self) -> Result<(), Error> {
        self.untyped.finish()
    }
}

impl<N: TakesTokens> Stream<N> {
    /// [`feed`](Self::feed), for the caller's tokens.
    pub fn feed_tokens(
        &mut self,
        tokens: impl IntoIterator<Item: Borrow<N::Terminal>>,
    ) -> Result<(), Error> {
        tokens
            .into_iter()
            .try_for_each(|token| self.untyped.feed_tokens(&[N::number(*token.borrow())]))
    }
}

forward!(impl<N> Clone, Debug for Stream<N>);
