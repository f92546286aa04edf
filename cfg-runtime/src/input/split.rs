//! All the tokens of a text at once.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Context, Letters, Lexer, Lexing, NoContext, Token, Tokens, Window};
use crate::limits::{Exceeded, Limits};
use crate::tables::LexerTable;

/// How many bytes are read between checks of the limits.
const STRIDE: usize = 1 << 13;

impl Lexer {
    /// Stops after the first text that is no token, which gets the class `unknown`. A `context`
    /// reads the tokens too, and only those that it can read compete.
    pub(super) fn split(
        &self,
        (text, lexing): (&[u8], &mut Lexing),
        unknown: u32,
        mut context: Option<&mut impl Context>,
        limits: &Limits,
        tokens: &mut Tokens,
    ) -> Result<(), Exceeded> {
        loop {
            if context.is_none() {
                self.split_plain(text, lexing, |class, span| tokens.push(class, span));
            }
            let left = limits.less_memory(tokens.bytes());
            limits.check(lexing.offset(), 0, tokens.bytes())?;
            let next = lexing.next(self, Window::whole(text), context.as_deref_mut(), &left)?;
            let Some(Token { terminal, span }) = next else { return Ok(()) };
            let (class, position) = (terminal.unwrap_or(unknown), span.start);
            tokens.push(class, span);
            let read =
                context.as_mut().map_or(Ok(1), |it| it.read(Letters::Tokens(&[class]), limits));
            if read.map_err(|exceeded| Exceeded { position, ..exceeded })? == 0 || class == unknown
            {
                return Ok(());
            }
        }
    }

    /// Takes [plain tokens](Self::plain_token) for as long as there are any.
    #[inline(never)]
    pub fn split_plain(
        &self,
        text: &[u8],
        lexing: &mut Lexing,
        mut take: impl FnMut(u32, Range<usize>),
    ) {
        let (shortcuts, mut start) = (lexing.shortcuts(self), lexing.offset());
        let text = &text[..text.len().min(start + STRIDE)];
        loop {
            match self.plain_token(shortcuts, text, start) {
                Ok((terminal, span)) => {
                    start = span.end;
                    take(terminal, span);
                }
                Err(next) => return lexing.resume(self, next),
            }
        }
    }
}

/// A lexer without its parser.
pub struct Tokenizer(Lexer);

impl Tokenizer {
    /// It takes no notice of what is expected.
    pub fn new(table: &LexerTable) -> Self {
        Self(Lexer::new(table))
    }

    /// The terminal and the span of each token, and `None` for what is no token, until a limit.
    pub fn tokens(&self, text: &[u8], limits: &Limits) -> Vec<(Option<u32>, Range<usize>)> {
        let (mut lexing, window) = (Lexing::new(&self.0, 0), Window::whole(text));
        let next = || lexing.next(&self.0, window, None::<&mut NoContext>, limits).ok()?;
        core::iter::from_fn(next).map(|it| (it.terminal, it.span)).collect()
    }

    /// Whether the pattern with this index takes all of `text`.
    pub fn matches(&self, pattern: u32, text: &[u8], limits: &Limits) -> bool {
        self.0.matches(pattern, text, limits)
    }
}
