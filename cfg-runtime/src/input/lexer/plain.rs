//! The quick way, for tokens that end just where the automaton stops, as nearly all do.

use core::ops::Range;

use super::keywords::Keywords;
use super::{DEAD, Lexer, NOTHING, SKIP, layout};

/// What a first byte begins.
#[derive(Clone, Copy)]
enum First {
    /// This token, which has no other byte.
    Token(u32),
    /// Most likely a word of the [`Keywords`], and in any case what this row leads to.
    Word(u32),
    Other(u32),
}

/// Those of one mode.
pub(crate) struct Shortcuts {
    firsts: [First; 256],
    /// 1 for a byte that can be skipped on its own, whatever follows it.
    blanks: [u8; 256],
    keywords: Option<Keywords>,
}

/// By these, nothing is plain.
pub(super) static NO_SHORTCUTS: Shortcuts =
    Shortcuts { firsts: [First::Other(DEAD as u32); 256], blanks: [0; 256], keywords: None };

impl Shortcuts {
    pub(super) fn of(lexer: &Lexer, mode: u32) -> Self {
        let keywords = Keywords::new(lexer, lexer.start(mode));
        let nested = lexer.nested.first_bytes(mode);
        let first_row = |byte: u8| {
            let is_layout = lexer.layout.is_some() && layout::ends_line(byte);
            let is_plain = !is_layout && !nested.contains(byte.into());
            if is_plain { lexer.after(lexer.start(mode), byte) } else { DEAD }
        };
        let first = |byte: usize| match first_row(byte as u8) {
            DEAD => First::Other(DEAD as u32),
            row if keywords.as_ref().is_some_and(|it| it.begins[byte]) => First::Word(row as u32),
            row if lexer.ends_token(row) && lexer.leads_nowhere(row) => {
                First::Token(lexer.plain(row))
            }
            row => First::Other(row as u32),
        };
        // All that it can go on with would begin it again.
        let is_blank = |row: usize| {
            let again = |byte| lexer.after(lexer.start(mode), byte);
            let is_again = |byte| [DEAD, again(byte)].contains(&lexer.after(row, byte));
            let stays = |byte: u8| match lexer.after(row, byte) {
                DEAD => true,
                next => next == row && !nested.contains(byte.into()),
            };
            lexer.plain(row) == SKIP
                && lexer.end_state(lexer.state(row)).is_none()
                && (0..=u8::MAX).all(|it| is_again(it) && stays(it))
        };
        let blanks = core::array::from_fn(|byte| is_blank(first_row(byte as u8)).into());
        Self { firsts: core::array::from_fn(first), blanks, keywords }
    }
}

impl Lexer {
    /// The next token from `start` on, if it and what is skipped before it are plain. The error is
    /// where the first other thing begins.
    #[inline(always)]
    pub fn plain_token(
        &self,
        Shortcuts { firsts, blanks, keywords }: &Shortcuts,
        text: &[u8],
        mut start: usize,
    ) -> Result<(u32, Range<usize>), usize> {
        // Whether one space comes first is a toss-up, so it takes no branch.
        start += usize::from(blanks[usize::from(*text.get(start).ok_or(start)?)]);
        loop {
            let row = match firsts[usize::from(*text.get(start).ok_or(start)?)] {
                First::Token(token) => return Ok((token, start..start + 1)),
                First::Word(row) => match keywords
                    .as_ref()
                    .zip(text[start..].first_chunk())
                    .and_then(|it| it.0.word_in(it.1))
                {
                    Some((token, len)) => return Ok((token, start..start + len)),
                    None => row,
                },
                First::Other(row) => row,
            };
            let (mut row, mut end) = (row as usize, start + 1);
            loop {
                end = self.run(row).map_or(end, |run| run.skip(text, end));
                match self.after(row, *text.get(end).ok_or(start)?) {
                    DEAD => break,
                    next => (row, end) = (next, end + 1),
                }
            }
            match self.plain(row) {
                NOTHING => return Err(start),
                SKIP => start = end,
                token => return Ok((token, start..end)),
            }
        }
    }
}
