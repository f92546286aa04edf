//! Letters one after the other, for a parser that need not see them all at once.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Letters, Lexeme, Lexer, run_length};
use crate::limits::Limits;

/// Input at some letter. At the end, the class is one that no letter has.
pub(crate) trait Feed {
    fn class(&self) -> u32;

    /// How many letters come before this one.
    fn position(&self) -> u32;

    fn advance(&mut self);

    /// Advances for as long as `stays` holds of the class.
    #[inline(always)]
    fn advance_while(&mut self, stays: impl Fn(u32) -> bool)
    where
        Self: Sized,
    {
        while stays(self.class()) {
            self.advance();
        }
    }

    /// How much of the input has been read, and how much there is, in any one unit.
    fn progress(&self) -> (usize, usize);

    /// All the letters, if they are bytes.
    #[inline(always)]
    fn bytes(&self) -> Option<Letters<'_>> {
        None
    }

    /// How much memory it has taken.
    fn held(&self) -> usize {
        0
    }
}

pub(crate) struct ByteFeed<'a> {
    pub bytes: &'a [u8],
    pub class_of: &'a [u8; 256],
    pub end: u32,
    pub position: usize,
}

impl Feed for ByteFeed<'_> {
    #[inline(always)]
    fn class(&self) -> u32 {
        self.bytes.get(self.position).map_or(self.end, |&it| self.class_of[usize::from(it)].into())
    }

    #[inline(always)]
    fn position(&self) -> u32 {
        self.position as u32
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.position += 1;
    }

    #[inline(always)]
    fn advance_while(&mut self, stays: impl Fn(u32) -> bool) {
        let rest = &self.bytes[self.position..];
        self.position += run_length(rest, |byte| stays(self.class_of[usize::from(byte)].into()));
    }

    fn progress(&self) -> (usize, usize) {
        (self.position, self.bytes.len())
    }

    #[inline(always)]
    fn bytes(&self) -> Option<Letters<'_>> {
        Some(Letters::Bytes { bytes: self.bytes, class_of: self.class_of })
    }
}

pub(crate) struct TokenFeed<'a> {
    pub classes: &'a [u32],
    pub end: u32,
    pub position: usize,
}

impl Feed for TokenFeed<'_> {
    #[inline(always)]
    fn class(&self) -> u32 {
        self.classes.get(self.position).copied().unwrap_or(self.end)
    }

    #[inline(always)]
    fn position(&self) -> u32 {
        self.position as u32
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.position += 1;
    }

    fn progress(&self) -> (usize, usize) {
        (self.position, self.classes.len())
    }
}

/// Finds each token when it is asked for, so the branches of the parser can be foreseen from the
/// lexer's. Where lexing passes a limit, it finds text that is no token.
pub(crate) struct TextFeed<'a> {
    lexer: &'a Lexer,
    text: &'a [u8],
    /// The class of text that is no token. The next is that of the end.
    unknown: u32,
    limits: Limits,
    class: u32,
    position: u32,
    offset: usize,
    /// The bytes that were read past the ends of tokens.
    work: u64,
    pub spans: Vec<Range<u32>>,
}

impl<'a> TextFeed<'a> {
    pub fn new(lexer: &'a Lexer, text: &'a [u8], unknown: u32, limits: Limits) -> Self {
        let spans = Vec::with_capacity((text.len() / 4).min(1024));
        let (class, position, offset, work) = (0, u32::MAX, 0, 0);
        let mut feed = Self { lexer, text, unknown, limits, class, position, offset, work, spans };
        feed.advance();
        feed
    }

    /// Finds any token, and the end.
    #[inline(never)]
    fn find_slowly(&mut self) {
        while self.offset < self.text.len() {
            let (start, mut scan) = (self.offset, self.lexer.start());
            self.lexer.advance(&mut scan, &self.text[start..], true, |_, best| best);
            let (lexeme, len) = scan.outcome(&self.text[start..]);
            self.offset += len;
            self.work += scan.reach.saturating_sub(len) as u64;
            self.class = match lexeme {
                _ if self.limits.check(self.offset, self.work, 0).is_err() => self.unknown,
                Lexeme::Token(terminal) => terminal,
                Lexeme::Skipped => continue,
                Lexeme::Unknown => self.unknown,
            };
            return self.keep(start);
        }
        self.class = self.unknown + 1;
    }

    #[inline(always)]
    fn keep(&mut self, start: usize) {
        if self.spans.len() == self.spans.capacity() {
            self.grow();
        }
        self.spans.push(start as u32..self.offset as u32);
    }

    /// Makes room for the tokens that there will be, if the text goes on as it began.
    #[cold]
    fn grow(&mut self) {
        let (count, rest) = (self.spans.len() as u64, (self.text.len() - self.offset) as u64);
        let more = (count * rest / self.offset as u64).min(16 * count);
        self.spans.reserve_exact((more + (count + more) / 8) as usize + 8);
    }
}

impl Feed for TextFeed<'_> {
    #[inline(always)]
    fn class(&self) -> u32 {
        self.class
    }

    #[inline(always)]
    fn position(&self) -> u32 {
        self.position
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.position = self.position.wrapping_add(1);
        match self.lexer.plain_token(self.text, self.offset) {
            Ok((class, span)) => {
                (self.class, self.offset) = (class, span.end);
                self.keep(span.start);
            }
            Err(start) => {
                self.offset = start;
                self.find_slowly();
            }
        }
    }

    fn progress(&self) -> (usize, usize) {
        (self.offset, self.text.len())
    }

    fn held(&self) -> usize {
        size_of_val(&*self.spans)
    }
}
