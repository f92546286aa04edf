//! The tokens of a text, found a few at a time so that they are still in the cache when they are read.

use alloc::vec::Vec;
use core::ops::Range;

use super::feed::{Feed, MOST_AHEAD};
use super::{Lexer, Lexing, NoContext, Token, Window};
use crate::limits::Limits;

const RING: usize = 256;
const BATCH: u32 = 64;
const _: () = assert!(MOST_AHEAD + (BATCH as usize) < RING);

/// Where lexing passes a limit, it finds text that is no token.
pub(crate) struct TextFeed<'a> {
    lexer: &'a Lexer,
    lexing: &'a mut Lexing,
    text: &'a [u8],
    /// The class of text that is no token. The next is that of the end.
    unknown: u32,
    limits: Limits,
    position: u32,
    /// How many classes have been found, and where the next token begins.
    found: u32,
    offset: usize,
    spans: Vec<Range<u32>>,
    /// The latest, by their positions.
    classes: [u32; RING],
}

impl TextFeed<'_> {
    /// Gives `read` the feed of a text, and returns the spans too. It is too large to move.
    #[inline(always)]
    pub fn with<T>(
        lexer: &Lexer,
        (entry, text): (usize, &[u8]),
        (unknown, limits): (u32, Limits),
        read: impl FnOnce(&mut TextFeed<'_>) -> T,
    ) -> (T, Vec<Range<u32>>) {
        let mut feed = TextFeed {
            lexer,
            lexing: &mut Lexing::new(lexer, entry),
            text,
            unknown,
            limits,
            position: 0,
            found: 0,
            offset: 0,
            spans: Vec::with_capacity((text.len() / 4 + 8).min(1024)),
            classes: [0; RING],
        };
        feed.find_more();
        (read(&mut feed), feed.spans)
    }

    #[inline(never)]
    fn find_more(&mut self) {
        let Self { lexer, text, mut offset, found, .. } = *self;
        let (mut shortcuts, mut last) = (self.lexing.shortcuts(lexer), found + BATCH);
        for position in found..last {
            let class = &mut self.classes[position as usize % RING];
            match lexer.plain_token(shortcuts, text, offset) {
                Ok((terminal, span)) => {
                    (*class, offset) = (terminal, span.end);
                    self.keep(span);
                }
                Err(start) => {
                    let class = self.find_slowly(start);
                    self.classes[position as usize % RING] = class;
                    (offset, shortcuts) = (self.lexing.offset(), self.lexing.shortcuts(lexer));
                    if class >= self.unknown {
                        last = position + 1;
                        break;
                    }
                }
            }
        }
        (self.offset, self.found) = (offset, last);
    }

    /// Finds any token from `start` on, and the end.
    #[inline(never)]
    fn find_slowly(&mut self, start: usize) -> u32 {
        let Self { lexer, lexing, limits, .. } = self;
        lexing.resume(lexer, start);
        if start == self.text.len() && lexing.is_idle() {
            return self.unknown + 1;
        }
        let next = lexing.next(lexer, Window::whole(self.text), None::<&mut NoContext>, limits);
        let Some(Token { terminal, span }) =
            next.unwrap_or(Some(Token { terminal: None, span: start..start }))
        else {
            return self.unknown + 1;
        };
        self.keep(span);
        terminal.unwrap_or(self.unknown)
    }

    #[inline(always)]
    fn keep(&mut self, span: Range<usize>) {
        if self.spans.len() == self.spans.capacity() {
            self.grow(span.end);
        }
        self.spans.push(span.start as u32..span.end as u32);
    }

    /// Makes room for the tokens that there will be, if the text goes on as it did up to `offset`.
    #[cold]
    fn grow(&mut self, offset: usize) {
        let (count, rest) = (self.spans.len() as u64, (self.text.len() - offset) as u64);
        let more = (count * rest / offset.max(1) as u64).min(16 * count);
        self.spans.reserve_exact((more + (count + more) / 8) as usize + 8);
    }
}

impl Feed for TextFeed<'_> {
    #[inline(always)]
    fn class(&self) -> u32 {
        self.classes[self.position as usize % RING]
    }

    #[inline(always)]
    fn position(&self) -> u32 {
        self.position
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.position += 1;
        if self.position == self.found {
            self.find_more();
        }
    }

    #[inline]
    fn peek(&mut self, distance: usize) -> u32 {
        let position = self.position + distance as u32;
        while self.found <= position {
            self.find_more();
        }
        self.classes[position as usize % RING]
    }

    fn progress(&self) -> (usize, usize) {
        let read = self.spans.get(self.position as usize).map(|it| it.end as usize);
        (read.unwrap_or(self.offset), self.text.len())
    }

    fn held(&self) -> usize {
        size_of_val(&*self.spans) + self.lexing.bytes()
    }
}
