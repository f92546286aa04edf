//! Sentences of a generated grammar.

use alloc::{string::String, sync::Arc};
use core::fmt;
use core::marker::PhantomData;

use super::forward::forward;
use super::{Entry, NOT_TEXT, Symbols, Terminal};
use crate::Limits;
use crate::sentences::{self, GenerateError, Language};

fn language<E: Entry>() -> Arc<Language> {
    Arc::new(E::Symbols::GRAMMAR.language(E::Symbols::SENTENCES))
}

/// Input that the entry point `E` accepts.
///
/// Its length is in characters, or in tokens if the grammar has them, or else in bytes if the
/// grammar has raw bytes.
pub struct Sentence<E> {
    untyped: sentences::Sentence,
    entry: PhantomData<fn() -> E>,
}

impl<E: Entry> Sentence<E> {
    fn new(untyped: sentences::Sentence) -> Self {
        Self { untyped, entry: PhantomData }
    }

    /// Its text.
    ///
    /// If it is not UTF-8, which only a grammar with raw bytes allows, this is U+FFFD alone. Use
    /// `as_ref` there.
    #[must_use]
    pub fn text(&self) -> &str {
        str::from_utf8(&self.untyped.text).unwrap_or(NOT_TEXT)
    }

    /// Its length.
    #[must_use]
    pub fn len(&self) -> usize {
        self.untyped.letters.len()
    }

    /// Whether it is ε.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.untyped.letters.is_empty()
    }

    /// Its tokens. A grammar that reads characters has none.
    pub fn tokens(&self) -> impl Iterator<Item = Terminal<E>> {
        let letters = self.untyped.letters.iter().filter(|_| E::Symbols::HAS_TOKENS);
        letters.map(|&number| E::Symbols::TERMINALS[number as usize])
    }
}

impl<E> AsRef<[u8]> for Sentence<E> {
    fn as_ref(&self) -> &[u8] {
        &self.untyped.text
    }
}

forward!(impl<E> Clone, PartialEq, Eq, Hash for Sentence<E>);

/// Its text, with U+FFFD for what is not UTF-8.
impl<E> fmt::Display for Sentence<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&String::from_utf8_lossy(&self.untyped.text))
    }
}

impl<E> fmt::Debug for Sentence<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match str::from_utf8(&self.untyped.text) {
            Ok(text) => write!(f, "{text:?}"),
            Err(_) => write!(f, "b\"{}\"", self.untyped.text.escape_ascii()),
        }
    }
}

/// Every [`Sentence`] of the entry point `E` up to a length, once: shortest first, and then in the
/// order of their characters or tokens. A token has its shortest text.
///
/// If one sentence takes more than the limits allow, that error is the last item.
///
/// ```
/// kasami::cfg! { grammar anbn { S -> "a" S "b" | ε; } }
///
/// let short: Vec<_> = anbn::Sentences::new(4).map(|it| it.unwrap().to_string()).collect();
/// assert_eq!(short, ["", "ab", "aabb"]);
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Sentences<E> {
    untyped: sentences::Sentences,
    entry: PhantomData<fn() -> E>,
}

impl<E: Entry> Sentences<E> {
    /// Those of at most `max_len`. They are found as they are asked for, so it may be `usize::MAX`.
    pub fn new(max_len: usize) -> Self {
        Self::with_limits(max_len, Limits::new())
    }

    /// [`new`](Self::new), with other limits.
    pub fn with_limits(max_len: usize, limits: Limits) -> Self {
        Self {
            untyped: sentences::Sentences::new(language::<E>(), E::INDEX, 0..=max_len, limits),
            entry: PhantomData,
        }
    }
}

impl<E: Entry> Iterator for Sentences<E> {
    type Item = Result<Sentence<E>, GenerateError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.untyped.next().map(|sentence| sentence.map(Sentence::new))
    }
}

forward!(impl<E> Debug for Sentences<E>);

/// Draws random [`Sentence`]s of the entry point `E`. A seed gives the same one on every run,
/// but may give another after an upgrade.
///
/// Making one takes time that is quadratic in `max_len`, and fails if that passes `limits`. Cloning
/// is cheap.
///
/// ```
/// kasami::cfg! { grammar brackets { S -> ("(" S ")")*; } }
///
/// let sampler = brackets::Sampler::uniform(20, kasami::Limits::new()).unwrap();
/// assert!(brackets::recognize(sampler.sample(7).unwrap()).is_ok());
/// ```
pub struct Sampler<E> {
    untyped: Arc<sentences::Sampler>,
    entry: PhantomData<fn() -> E>,
}

impl<E: Entry> Sampler<E> {
    /// At each length, every derivation of the Chomsky normal form is equally likely.
    pub fn uniform(max_len: usize, limits: Limits) -> Result<Self, GenerateError> {
        Self::new(max_len, false, limits)
    }

    /// A sentence is as likely as the `#[weight]`s make it. It also fails if there are none.
    pub fn by_weight(max_len: usize, limits: Limits) -> Result<Self, GenerateError> {
        Self::new(max_len, true, limits)
    }

    fn new(max_len: usize, is_by_weight: bool, limits: Limits) -> Result<Self, GenerateError> {
        let untyped =
            sentences::Sampler::new(language::<E>(), E::INDEX, max_len, is_by_weight, limits)?;
        Ok(Self { untyped: Arc::new(untyped), entry: PhantomData })
    }

    /// The lengths that sentences have, in order.
    #[must_use]
    pub fn lengths(&self) -> impl ExactSizeIterator<Item = usize> {
        self.untyped.lengths()
    }

    /// A sentence, unless none is short enough. Without weights, each length is equally likely.
    pub fn sample(&self, seed: u64) -> Option<Sentence<E>> {
        self.untyped.sample(seed).map(Sentence::new)
    }

    /// A sentence of exactly this length, if there is one.
    pub fn sample_of_length(&self, len: usize, seed: u64) -> Option<Sentence<E>> {
        self.untyped.sample_of_length(len, seed).map(Sentence::new)
    }

    /// A `proptest` strategy. It shrinks towards shorter sentences.
    #[cfg(feature = "proptest")]
    pub fn strategy(self) -> impl proptest::strategy::Strategy<Value = Sentence<E>> {
        use proptest::strategy::Strategy;
        let choices = (0..self.lengths().len().max(1), proptest::num::u64::ANY);
        choices.prop_filter_map("no sentence is short enough", move |(place, seed)| {
            self.sample_of_length(self.lengths().nth(place)?, seed)
        })
    }

    /// The sentence that a fuzzer's bytes choose.
    #[cfg(feature = "arbitrary")]
    pub fn arbitrary(
        &self,
        choices: &mut arbitrary::Unstructured<'_>,
    ) -> arbitrary::Result<Sentence<E>> {
        let len = self.lengths().nth(choices.choose_index(self.lengths().len())?);
        let sentence = self.sample_of_length(len.unwrap_or(0), choices.arbitrary()?);
        sentence.ok_or(arbitrary::Error::IncorrectFormat)
    }
}

forward!(impl<E> Clone, Debug for Sampler<E>);
