//! The input in pieces, as it is read and edited.
//!
//! Most input is split once. But where tokens depend on those before them, an edit changes what
//! comes after it, and each reader of the tape then has a lexer of its own.

use alloc::{boxed::Box, vec::Vec};

use hashbrown::HashMap;

use super::glossary::{Glossary, first_letter};
use crate::input::{Context, Fault, Input, Lexing, Method, NoContext, Token, Window};
use crate::limits::{Exceeded, Limit, Limits};
use crate::text;

/// A letter of the input, one that was put in, or one for the other.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    /// [`Piece::NONE`] if it is deleted.
    letter: u32,
    /// [`Piece::NONE`] if it is inserted.
    was: u32,
    pub start: u32,
    pub end: u32,
    /// The number of the error that it was edited for.
    pub error: u32,
}

impl Piece {
    const NONE: u32 = u32::MAX;

    fn new(letter: u32, span: core::ops::Range<usize>) -> Self {
        Self { letter, was: letter, start: span.start as u32, end: span.end as u32, error: 0 }
    }

    pub fn inserted(letter: u32, offset: u32, error: u32) -> Self {
        Self { letter, was: Self::NONE, start: offset, end: offset, error }
    }

    pub fn edited(self, letter: Option<u32>, error: u32) -> Self {
        Self { letter: letter.unwrap_or(Self::NONE), error, ..self }
    }

    #[inline]
    pub fn letter(self) -> Option<u32> {
        (self.letter != Self::NONE).then_some(self.letter)
    }

    pub fn was(self) -> Option<u32> {
        (self.was != Self::NONE).then_some(self.was)
    }

    pub fn is_kept(self) -> bool {
        self.letter == self.was
    }

    pub fn span(self) -> core::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A place between two pieces.
pub(super) enum Cursor {
    /// Before the one with this number.
    At(usize),
    Lexing(Box<Lexing>),
}

impl Clone for Cursor {
    fn clone(&self) -> Self {
        match self {
            Self::At(position) => Self::At(*position),
            Self::Lexing(lexing) => Self::Lexing(Box::new(lexing.fork())),
        }
    }
}

impl Cursor {
    /// About how many tokens take as long to read as it takes to copy.
    pub fn depth(&self) -> usize {
        match self {
            Self::At(_) => 0,
            Self::Lexing(lexing) => lexing.bytes() / 32,
        }
    }

    /// The same for cursors at one place.
    #[inline]
    pub fn key(&self) -> u32 {
        match self {
            Self::At(position) => *position as u32,
            Self::Lexing(lexing) => lexing.offset() as u32,
        }
    }
}

pub(super) struct Tape<'a> {
    pub glossary: &'a Glossary,
    pub text: Option<&'a [u8]>,
    pub entry: usize,
    /// Whether the text is made of the names of tokens.
    pub has_words: bool,
    /// The pieces of the input before any edit. Where tokens depend on edits, it is only a guide.
    pub survey: Vec<Piece>,
    /// What has been read.
    pub done: Vec<Piece>,
    /// What is known to come next, the next last.
    pub rest: Vec<Piece>,
    /// A lexer at the start, if its tokens depend on those before them.
    pub lexing: Option<Lexing>,
    /// What is wrong with the text that is no token, by where it starts.
    pub faults: HashMap<u32, Fault>,
    /// Where a string or a comment was read as other tokens since it never closes.
    pub suspect: Option<u32>,
    limits: Limits,
}

impl<'a> Tape<'a> {
    pub fn new<'t: 'a>(
        glossary: &'a Glossary,
        (entry, input): (usize, Input<'t, '_>),
        refuses_unclosed: bool,
        limits: Limits,
    ) -> Result<Self, Exceeded> {
        let (survey, done, rest, faults) = Default::default();
        let has_words = matches!(
            (&glossary.reader.method, input),
            (Method::Words(_), Input::Text(_) | Input::Str(_))
        );
        let (text, lexing, suspect) = (input.text(), None, None);
        let mut tape = Self {
            glossary,
            text,
            entry,
            has_words,
            survey,
            done,
            rest,
            lexing,
            faults,
            suspect,
            limits,
        };
        tape.split(input, refuses_unclosed)?;
        tape.done.reserve(tape.survey.len() + 8);
        if tape.lexing.is_none() {
            tape.rest.extend(tape.survey.iter().rev());
        }
        Ok(tape)
    }

    fn split(&mut self, input: Input<'_, '_>, refuses_unclosed: bool) -> Result<(), Exceeded> {
        let (reader, text) = (&*self.glossary.reader, self.text.unwrap_or_default());
        let token = |number: u32| number.min(reader.unknown);
        if text.len() >= u32::MAX as usize {
            return Err(Exceeded { limit: Limit::Memory, position: 0 });
        }
        match (input, &reader.method) {
            (Input::Tokens(numbers), _) => {
                let pieces =
                    numbers.iter().zip(0..).map(|(&it, at)| Piece::new(token(it), at..at + 1));
                self.survey.extend(pieces);
            }
            (Input::Spanned(_, tokens), _) => {
                self.survey.extend(tokens.iter().map(|it| Piece::new(token(it.0), it.1.clone())));
            }
            (_, Method::Bytes { .. }) => {
                self.limits.check(0, 0, text.len().saturating_mul(size_of::<Piece>()))?;
                let mut end = 0;
                while let Some((letter, len)) = first_letter(&text[end..]) {
                    self.survey.push(Piece::new(letter, end..end + len));
                    end += len;
                }
            }
            (_, Method::Words(words)) => self.survey.extend(text::words(text).map(|span| {
                Piece::new(words.terminal(&text[span.clone()]).unwrap_or(reader.unknown), span)
            })),
            (_, Method::Lexed(lexer)) => {
                let mut lexing = Lexing::lenient(lexer, self.entry, refuses_unclosed);
                self.lexing = lexer.has_state().then(|| lexing.fork());
                self.survey.reserve((text.len() / 6).min(1 << 16));
                loop {
                    lexer.split_plain(text, &mut lexing, |it, span| {
                        self.survey.push(Piece::new(it, span))
                    });
                    self.limits.check(0, 0, size_of_val(&*self.survey))?;
                    let Some(piece) = self.lex(&mut lexing, None::<&mut NoContext>)? else { break };
                    self.survey.push(piece);
                }
                self.suspect = lexing.suspect.map(|it| it.0.start as u32);
            }
        }
        Ok(())
    }

    pub fn lex(
        &mut self,
        lexing: &mut Lexing,
        context: Option<&mut impl Context>,
    ) -> Result<Option<Piece>, Exceeded> {
        let lexer = self.glossary.lexer().expect("it is lexed");
        let window = Window::whole(self.text.unwrap_or_default());
        let Some(Token { terminal, span }) = lexing.next(lexer, window, context, &self.limits)?
        else {
            return Ok(None);
        };
        if terminal.is_none() {
            self.faults.remove(&(span.start as u32));
            self.faults.extend(lexing.fault.map(|it| (span.start as u32, it)));
        }
        Ok(Some(Piece::new(terminal.unwrap_or(self.glossary.reader.unknown), span)))
    }

    #[inline]
    pub fn get(&self, position: usize) -> Option<Piece> {
        match position.checked_sub(self.done.len()) {
            None => Some(self.done[position]),
            Some(ahead) => self.rest.len().checked_sub(ahead + 1).map(|it| self.rest[it]),
        }
    }

    /// The nearest letter before a position, unless much has been deleted there.
    pub fn letter_before(&self, position: usize) -> Option<u32> {
        self.done[..position].iter().rev().take(4).find_map(|it| it.letter())
    }

    /// The same from a position on.
    pub fn letter_from(&self, position: usize) -> Option<u32> {
        (position..position + 4).map_while(|it| self.get(it)).find_map(Piece::letter)
    }

    /// The input of a piece.
    pub fn bytes(&self, piece: Piece) -> &'a [u8] {
        self.text.map_or(&[], |it| &it[piece.span()])
    }

    /// What to write for a token.
    pub fn token_text(&self, token: u32) -> &'a [u8] {
        match &self.glossary.reader.method {
            Method::Words(words) if self.has_words => words.all[token as usize].as_bytes(),
            _ => self.glossary.text(token),
        }
    }

    /// How far it has been read.
    pub fn offset(&self) -> usize {
        self.done.last().map_or(0, |it| it.end as usize)
    }

    /// The offset of the end.
    pub fn end(&self) -> usize {
        self.text.map_or(self.survey.len(), <[u8]>::len)
    }

    pub fn held(&self) -> usize {
        (self.survey.len() + self.done.len() + self.rest.len()) * size_of::<Piece>()
    }
}
