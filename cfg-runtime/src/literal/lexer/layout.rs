//! Lines and their indentation.

use crate::literal::budget::Budget;
use crate::literal::rejection::Fault;
use crate::literal::scratch::Stack;
use crate::literal::table::Lexer;
use crate::literal::utf8::Span;

pub(super) const fn ends_line(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// How deep a line is indented, with a tab as up to eight columns and as one.
#[derive(Clone, Copy)]
struct Depth {
    columns: usize,
    characters: usize,
}

const FLUSH: Depth = Depth { columns: 0, characters: 0 };

/// A terminal that is to come `count` times.
#[derive(Clone, Copy)]
pub(super) struct Due {
    pub terminal: u32,
    pub span: Span,
    pub count: usize,
}

pub(super) const NOTHING_DUE: Due = Due { terminal: 0, span: (0, 0), count: 0 };

pub(super) struct Layout {
    newline: u32,
    indent: u32,
    dedent: u32,
    levels: Stack<Depth, 256>,
    brackets: usize,
    has_lines: bool,
    /// Whether only white space has come since the latest line end.
    is_in_margin: bool,
    /// The indentation of the current line, until that has a token.
    margin: Option<(Span, Depth)>,
}

impl Layout {
    pub const fn new(lexer: &Lexer<'_>, entry: usize) -> Option<Self> {
        let &[newline, indent, dedent] = lexer.layout else { return None };
        let (levels, has_lines) = (Stack::new(FLUSH), lexer.has_lines[entry] != 0);
        let margin = if has_lines { Some(((0, 0), FLUSH)) } else { None };
        let (brackets, is_in_margin) = (0, true);
        Some(Self { newline, indent, dedent, levels, brackets, has_lines, is_in_margin, margin })
    }

    pub const fn is_on_blank_line(&self) -> bool {
        matches!(self.margin, Some((_, _)))
    }

    /// Takes any indentation at an offset, and returns where it ends.
    pub const fn take_margin(&mut self, text: &[u8], offset: usize, budget: &mut Budget) -> usize {
        if !self.is_in_margin {
            return offset;
        }
        let (mut at, len, mut depth) = (offset, text.len(), FLUSH);
        while at < len {
            let Depth { columns, characters } = depth;
            depth = match text[at] {
                b' ' => Depth { columns: columns + 1, characters: characters + 1 },
                b'\t' => Depth { columns: columns / 8 * 8 + 8, characters: characters + 1 },
                b'\x0C' => FLUSH,
                _ => break,
            };
            at += 1;
        }
        budget.spend(at - offset);
        self.is_in_margin = false;
        if matches!(self.margin, Some(((_, end), _)) if end == offset) {
            self.margin = Some(((offset, at), depth));
        }
        at
    }

    /// Takes a line end that is between tokens.
    pub const fn end_line(&mut self, span: Span, is_mode_pushed: bool) -> Due {
        self.is_in_margin = true;
        if self.brackets > 0 || is_mode_pushed { NOTHING_DUE } else { self.next_line(span) }
    }

    const fn next_line(&mut self, span: Span) -> Due {
        let had_token = self.has_lines && self.margin.replace(((span.1, span.1), FLUSH)).is_none();
        Due { terminal: self.newline, span, count: had_token as usize }
    }

    pub const fn count_bracket(&mut self, opens: bool) {
        self.brackets = if opens { self.brackets + 1 } else { self.brackets.saturating_sub(1) };
    }

    /// The tokens that come before the first one of this line, or the fault and its offset.
    pub const fn blocks(&self, budget: &mut Budget) -> Result<Due, (Fault, usize)> {
        let Some((span, depth)) = self.margin else { return Ok(NOTHING_DUE) };
        let Stack { items: levels, len } = &self.levels;
        budget.spend(*len);
        let (mut kept, mut at, mut is_alike) = (0, 0, true);
        while at < *len {
            let Depth { columns, characters } = levels[at];
            kept += (columns <= depth.columns) as usize;
            is_alike &= (characters < columns) == (depth.characters < depth.columns);
            at += 1;
        }
        let outer = if kept == 0 { FLUSH } else { levels[kept - 1] };
        if depth.columns == outer.columns && depth.characters == outer.characters {
            Ok(Due { terminal: self.dedent, span: (span.1, span.1), count: *len - kept })
        } else if depth.columns > outer.columns && kept < *len && is_alike {
            Err((Fault::NoSuchLevel, span.1))
        } else if depth.columns > outer.columns
            && kept == *len
            && depth.characters > outer.characters
        {
            Ok(Due { terminal: self.indent, span, count: 1 })
        } else {
            Err((Fault::TabsAgainstSpaces, span.1))
        }
    }

    /// Opens or closes what [`blocks`](Self::blocks) gave.
    pub const fn begin_line(&mut self, due: Due, budget: &mut Budget) {
        match self.margin.take() {
            Some((_, depth)) if due.terminal == self.indent => self.levels.push(depth, budget),
            _ => self.levels.len -= due.count,
        }
    }

    /// The line or else the blocks that the end of the input leaves open.
    pub const fn close(&mut self, end: usize) -> Due {
        match self.next_line((end, end)) {
            Due { count: 0, span, .. } => {
                let count = core::mem::replace(&mut self.levels.len, 0);
                Due { terminal: self.dedent, span, count }
            }
            newline => newline,
        }
    }
}
