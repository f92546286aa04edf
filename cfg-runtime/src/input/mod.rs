//! From the caller's input to letters, and from a letter back to its place.

mod feed;
mod letters;
mod lexer;
mod run;
mod source;
mod split;
mod text_feed;
mod words;

use alloc::{boxed::Box, format, string::String, sync::Arc, vec::Vec};
use core::ops::Range;

pub(crate) use feed::{ByteFeed, Feed, MOST_AHEAD, TokenFeed};
pub(crate) use letters::{Letters, PADDING, run_length};
pub(crate) use lexer::{Context, Fault, Lexer, Lexing, NoContext, Sequel, Token, Window};
pub(crate) use run::Run;
pub(crate) use source::{Repairs, Source};
pub use split::Tokenizer;
pub(crate) use text_feed::TextFeed;
pub(crate) use words::Words;

use crate::error::{Cause, Error, Found, Place};
use crate::limits::{Exceeded, Limit, Limits};
use crate::tables::Alphabet;
use crate::text;

/// What a parser reads.
#[derive(Clone, Copy, Debug)]
pub enum Input<'t, 'n> {
    /// Text, which need not be UTF-8.
    Text(&'t [u8]),
    /// Text that a tree need not check again.
    Str(&'t str),
    /// The numbers of terminals, for a grammar that takes tokens.
    Tokens(&'n [u32]),
    /// The same, each with its span in a text.
    Spanned(&'t str, &'n [(u32, Range<usize>)]),
}

/// An [`Alphabet`], ready for use.
pub(crate) struct Reader {
    pub method: Method,
    /// The class of input that is no token.
    pub unknown: u32,
}

pub(crate) enum Method {
    Bytes { class_of: Box<[u8; 256]>, has_raw_bytes: bool },
    Lexed(Box<Lexer>),
    Words(Words),
}

/// Tokens that were found in text. Only the last can be of the unknown class.
#[derive(Clone, Default)]
pub(crate) struct Tokens {
    classes: Vec<u32>,
    spans: Vec<Range<u32>>,
}

impl Tokens {
    #[inline]
    fn push(&mut self, class: u32, span: Range<usize>) {
        self.classes.push(class);
        self.spans.push(span.start as u32..span.end as u32);
    }

    fn push_spanned(
        &mut self,
        text: &str,
        spanned: &[(u32, Range<usize>)],
        unknown: u32,
    ) -> Result<(), Error> {
        let (mut end, place) = (0, |offset| Place::in_text(text.as_bytes(), offset));
        if text.len() >= u32::MAX as usize {
            return Err(Error::new(place(0), Cause::Limit(Limit::Memory)));
        }
        for ((number, span), count) in spanned.iter().zip(1_usize..) {
            if span.start < end || text.get(span.clone()).is_none() {
                let fault = match span.start < end {
                    true => "begins before the token before it ends",
                    false => "is no stretch of the text's characters",
                };
                let found =
                    Found::fault(format!("the span {span:?} of token {count} {fault}"), &[]);
                let cause = Cause::Syntax { expected: Arc::default(), expects_end: false, found };
                return Err(Error::new(place(end), cause));
            }
            end = span.end;
            self.push(unknown.min(*number), span.clone());
        }
        Ok(())
    }

    fn bytes(&self) -> usize {
        size_of_val(&*self.classes) + size_of_val(&*self.spans)
    }
}

/// Input with its letters.
pub(crate) struct Scanned<'r, 't> {
    reader: &'r Reader,
    text: Option<&'t [u8]>,
    tokens: Tokens,
    /// How the lexer ended.
    lexing: Option<Lexing>,
}

impl Reader {
    pub fn new(alphabet: &Alphabet, terminal_count: u32) -> Self {
        let method = match alphabet {
            Alphabet::Bytes { class_of, has_raw_bytes } => Method::Bytes {
                class_of: Box::new(core::array::from_fn(|byte| class_of[byte])),
                has_raw_bytes: *has_raw_bytes,
            },
            Alphabet::Lexed(table) => Method::Lexed(Box::new(Lexer::new(table))),
            Alphabet::Words(words) => Method::Words(Words::new(words.clone())),
        };
        Self { method, unknown: terminal_count }
    }

    pub fn is_contextual(&self) -> bool {
        matches!(&self.method, Method::Lexed(lexer) if lexer.is_contextual)
    }

    /// The letters of input that needs no scanning.
    #[inline]
    pub fn plain_letters<'a>(&'a self, input: Input<'a, '_>) -> Option<Letters<'a>> {
        match (&self.method, input) {
            (Method::Bytes { class_of, .. }, Input::Text(bytes)) => {
                Some(Letters::Bytes { bytes, class_of })
            }
            _ => None,
        }
    }

    /// A contextual lexer needs a `context` at the start of the entry. `tokens` must be empty.
    pub fn scan<'t>(
        &self,
        (entry, input): (usize, Input<'t, '_>),
        context: Option<&mut impl Context>,
        limits: &Limits,
        mut tokens: Tokens,
    ) -> Result<Scanned<'_, 't>, Error> {
        let text = match input {
            Input::Text(text) => text,
            Input::Str(text) => text.as_bytes(),
            Input::Tokens(numbers) => {
                tokens.classes.extend(numbers.iter().map(|&number| number.min(self.unknown)));
                return Ok(Scanned { reader: self, text: None, tokens, lexing: None });
            }
            Input::Spanned(text, spanned) => {
                tokens.push_spanned(text, spanned, self.unknown)?;
                let text = Some(text.as_bytes());
                return Ok(Scanned { reader: self, text, tokens, lexing: None });
            }
        };
        let mut lexing = None;
        let outcome = match &self.method {
            Method::Bytes { .. } => Ok(()),
            _ if text.len() >= u32::MAX as usize => {
                Err(Exceeded { limit: Limit::Memory, position: 0 })
            }
            Method::Lexed(lexer) => {
                let lexing = lexing.insert(Lexing::new(lexer, entry));
                lexer.split((text, lexing), self.unknown, context, limits, &mut tokens)
            }
            Method::Words(words) => words.split(text, self.unknown, limits, &mut tokens),
        };
        match outcome {
            Ok(()) => Ok(Scanned { reader: self, text: Some(text), tokens, lexing }),
            Err(Exceeded { limit, position }) => {
                let offset = text::character_start(text, position, true);
                Err(Error::new(Place::in_text(text, offset), Cause::Limit(limit)))
            }
        }
    }
}

impl<'t> Scanned<'_, 't> {
    pub fn letters(&self) -> Letters<'_> {
        match (&self.reader.method, self.text) {
            (Method::Bytes { class_of, .. }, text) => Letters::Bytes {
                bytes: text.expect("only a grammar of tokens is given tokens"),
                class_of,
            },
            _ => Letters::Tokens(&self.tokens.classes),
        }
    }

    /// The bytes that the tokens take.
    pub fn bytes(&self) -> usize {
        self.tokens.bytes()
    }

    /// Moves the position of a letter out of the middle of a character.
    pub fn settle(&self, position: usize) -> usize {
        match (&self.reader.method, self.text) {
            (&Method::Bytes { has_raw_bytes, .. }, Some(text)) => {
                text::character_start(text, position, has_raw_bytes)
            }
            _ => position,
        }
    }

    pub fn place(&self, position: usize) -> Place {
        match (self.text, self.letters()) {
            (None, _) => Place::among_tokens(position),
            (Some(text), Letters::Bytes { .. }) => Place::in_text(text, self.settle(position)),
            (Some(text), Letters::Tokens(_)) => Place::in_text(
                text,
                self.tokens.spans.get(position).map_or(text.len(), |it| it.start as usize),
            ),
        }
    }

    /// Where the error lies when the letter at a position cannot be read, and what is there.
    pub fn blame(&self, position: usize, terminal_names: &[String]) -> (Place, Found) {
        let (Method::Lexed(lexer), Some(lexing), Some(text)) =
            (&self.reader.method, &self.lexing, self.text)
        else {
            return (self.place(position), self.found(position, terminal_names));
        };
        let token = self.tokens.spans.get(position).map(|span| Token {
            terminal: Some(self.tokens.classes[position]).filter(|&it| it != self.reader.unknown),
            span: span.start as usize..span.end as usize,
        });
        lexing.blame((lexer, terminal_names), (Window::whole(text), Place::in_text(text, 0)), token)
    }

    fn found(&self, position: usize, terminal_names: &[String]) -> Found {
        let classes = match self.letters() {
            Letters::Bytes { bytes, .. } => return Found::at_start_of(&bytes[position..]),
            Letters::Tokens(classes) => classes,
        };
        let Some(&class) = classes.get(position) else { return Found::END };
        let name = terminal_names.get(class as usize).map(String::as_str);
        let span = self.tokens.spans.get(position).map(|it| it.start as usize..it.end as usize);
        Found::token(name, self.text.zip(span).map(|(text, span)| &text[span]))
    }

    /// Takes where each letter is, if letters are tokens in text.
    pub fn take_token_spans(&mut self) -> Option<Vec<Range<u32>>> {
        let has_spans = self.text.is_some() && matches!(self.letters(), Letters::Tokens(_));
        has_spans.then(|| core::mem::take(&mut self.tokens.spans))
    }

    /// The room that the tokens took, for the next input. Fresh memory costs more than lexing.
    pub fn into_room(self, most_bytes: usize) -> Tokens {
        let mut tokens = self.tokens;
        if 2 * tokens.bytes() > most_bytes {
            return Tokens::default();
        }
        tokens.classes.clear();
        tokens.spans.clear();
        tokens
    }
}
