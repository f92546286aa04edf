//! Letters one after the other, for a parser that need not see them all at once.

use alloc::{collections::VecDeque, vec::Vec};
use core::ops::Range;

use super::{Letters, Lexer, Lexing, NoContext, Shortcuts, Token, Window, run_length};
use crate::limits::Limits;

/// Input at some letter. At the end, the class is one that no letter has.
pub(crate) trait Feed {
    fn class(&self) -> u32;

    /// How many letters come before this one.
    fn position(&self) -> u32;

    fn advance(&mut self);

    /// The class of the letter so many after this one. No text that is no token may lie between.
    fn peek(&mut self, distance: usize) -> u32;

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

    fn peek(&mut self, distance: usize) -> u32 {
        Self { position: self.position + distance, ..*self }.class()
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

    fn peek(&mut self, distance: usize) -> u32 {
        Self { position: self.position + distance, ..*self }.class()
    }

    fn progress(&self) -> (usize, usize) {
        (self.position, self.classes.len())
    }
}

/// Finds each token when it is asked for, so the branches of the parser can be foreseen from the
/// lexer's. Where lexing passes a limit, it finds text that is no token.
pub(crate) struct TextFeed<'a> {
    lexer: &'a Lexer,
    shortcuts: &'a Shortcuts,
    text: &'a [u8],
    /// The class of text that is no token. The next is that of the end.
    unknown: u32,
    limits: Limits,
    class: u32,
    position: u32,
    offset: usize,
    pub spans: Vec<Range<u32>>,
    lexing: &'a mut Lexing,
    /// The classes of the tokens that have been peeked at.
    ahead: VecDeque<u32>,
}

impl<'a> TextFeed<'a> {
    /// `lexing` is at the start. It is too large to move.
    #[inline(always)]
    pub fn new(
        (lexer, lexing): (&'a Lexer, &'a mut Lexing),
        text: &'a [u8],
        unknown: u32,
        limits: Limits,
    ) -> Self {
        let spans = Vec::with_capacity((text.len() / 4 + 8).min(1024));
        let (shortcuts, class, position, offset) = (lexing.shortcuts(lexer), 0, u32::MAX, 0);
        let mut feed = Self {
            lexer,
            shortcuts,
            text,
            unknown,
            limits,
            class,
            position,
            offset,
            spans,
            lexing,
            ahead: VecDeque::new(),
        };
        feed.advance();
        feed
    }

    /// The class of the first token that has not been found.
    #[inline(always)]
    fn find(&mut self) -> u32 {
        match self.lexer.plain_token(self.shortcuts, self.text, self.offset) {
            Ok((class, span)) => {
                self.offset = span.end;
                self.keep(span);
                class
            }
            Err(start) => self.find_slowly(start),
        }
    }

    /// Finds any token from `start` on, and the end.
    #[inline(never)]
    fn find_slowly(&mut self, start: usize) -> u32 {
        let Self { lexer, lexing, limits, .. } = self;
        if start == self.text.len() && lexing.is_idle() {
            self.offset = start;
            return self.unknown + 1;
        }
        lexing.resume(lexer, start);
        let next = lexing.next(lexer, Window::whole(self.text), None::<&mut NoContext>, limits);
        (self.offset, self.shortcuts) = (lexing.offset(), lexing.shortcuts(lexer));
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
            self.grow();
        }
        self.spans.push(span.start as u32..span.end as u32);
    }

    /// Makes room for the tokens that there will be, if the text goes on as it began.
    #[cold]
    fn grow(&mut self) {
        let (count, rest) = (self.spans.len() as u64, (self.text.len() - self.offset) as u64);
        let more = (count * rest / self.offset.max(1) as u64).min(16 * count);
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
        self.class = match self.ahead.pop_front() {
            Some(class) => class,
            None => self.find(),
        };
    }

    fn peek(&mut self, distance: usize) -> u32 {
        while self.ahead.len() < distance {
            let class = self.find();
            self.ahead.push_back(class);
        }
        self.ahead[distance - 1]
    }

    fn progress(&self) -> (usize, usize) {
        (self.offset, self.text.len())
    }

    fn held(&self) -> usize {
        size_of_val(&*self.spans) + self.lexing.bytes()
    }
}
