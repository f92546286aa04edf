//! Lines and their indentation, as Python makes tokens of them.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use super::lexing::Token;
use crate::tables::LayoutTable;

pub(super) fn ends_line(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// How deep a line is indented.
#[derive(Clone, Copy, Default)]
struct Depth {
    /// With tab stops eight apart.
    columns: usize,
    /// With a tab as one. Lines must compare alike both ways.
    characters: usize,
    /// Whether a repair has deleted the `Indent` of its block, or put in its `Dedent`.
    is_silent: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Misfit {
    NoSuchLevel,
    TabsAgainstSpaces,
}

#[derive(Clone)]
pub(super) struct Layout {
    /// `Newline`, `Indent` and `Dedent`.
    terminals: [u32; 3],
    /// Those of the open blocks.
    levels: Vec<Depth>,
    brackets: usize,
    has_lines: bool,
    /// Whether only white space has come since the latest line end.
    is_in_margin: bool,
    /// The indentation of the current line, until that has a token.
    margin: Option<(Range<usize>, Depth)>,
    /// Whether a repair has put an `Indent` before the next line, which then counts as one space deeper.
    is_indented: bool,
    /// Tokens that have been made and not taken, the next last.
    due: Vec<Token>,
}

impl Layout {
    pub fn new(table: &LayoutTable, entry: usize) -> Self {
        let has_lines = table.has_lines[entry];
        Self {
            terminals: [table.newline, table.indent, table.dedent],
            levels: Vec::new(),
            brackets: 0,
            has_lines,
            is_in_margin: true,
            margin: has_lines.then(Default::default),
            is_indented: false,
            due: Vec::new(),
        }
    }

    /// Whether the next token needs nothing before it.
    pub fn is_amid_line(&self) -> bool {
        !self.is_in_margin && self.margin.is_none() && self.due.is_empty()
    }

    /// Where the current line begins, if it has no token yet.
    pub fn blank_line(&self) -> Option<usize> {
        self.margin.as_ref().map(|it| it.0.start)
    }

    pub fn take_due(&mut self) -> Option<Token> {
        self.due.pop()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.levels) + size_of_val(&*self.due)
    }

    /// Takes any indentation that begins `text`, which is at `offset`. Returns its length.
    pub fn take_margin(&mut self, text: &[u8], offset: usize) -> usize {
        if !self.is_in_margin {
            return 0;
        }
        let len = text.iter().take_while(|it| matches!(it, b' ' | b'\t' | b'\x0C')).count();
        self.is_in_margin = len == text.len();
        if let Some((span, depth)) = self.margin.as_mut().filter(|it| it.0.end == offset) {
            span.end += len;
            for byte in &text[..len] {
                let Depth { columns, characters, .. } = *depth;
                *depth = match byte {
                    b' ' => Depth { columns: columns + 1, characters: characters + 1, ..*depth },
                    b'\t' => {
                        Depth { columns: columns / 8 * 8 + 8, characters: characters + 1, ..*depth }
                    }
                    _ => Depth::default(),
                };
            }
        }
        len
    }

    /// Takes a line end that is between tokens.
    pub fn end_line(&mut self, span: Range<usize>, is_mode_pushed: bool) {
        self.is_in_margin = true;
        let next = span.end..span.end;
        if self.has_lines
            && self.brackets == 0
            && !is_mode_pushed
            && self.margin.replace((next, Depth::default())).is_none()
        {
            self.due.push(Token { terminal: Some(self.terminals[0]), span });
        }
    }

    pub fn note_inserted(&mut self, terminal: u32) {
        self.is_indented |= terminal == self.terminals[1];
        if terminal == self.terminals[2] {
            self.levels
                .iter_mut()
                .rfind(|it| !it.is_silent)
                .into_iter()
                .for_each(|it| it.is_silent = true);
        }
    }

    pub fn note_deleted(&mut self, terminal: u32) {
        if let Some(level) = self.levels.last_mut().filter(|_| terminal == self.terminals[1]) {
            level.is_silent = true;
        }
    }

    pub fn count_bracket(&mut self, opens: bool) {
        self.brackets = if opens { self.brackets + 1 } else { self.brackets.saturating_sub(1) };
    }

    /// Makes the tokens that come before the first one of a line. After a misfit, the line counts as
    /// one more of the innermost block.
    pub fn begin_line(&mut self) -> Result<(), (Misfit, usize)> {
        let Some((span, mut depth)) = self.margin.take() else { return Ok(()) };
        let is_indented = core::mem::take(&mut self.is_indented);
        depth.columns += usize::from(is_indented);
        depth.characters += usize::from(is_indented);
        let kept = self.levels.partition_point(|it| it.columns <= depth.columns);
        let outer = kept.checked_sub(1).map_or(Depth::default(), |it| self.levels[it]);
        let order = depth.columns.cmp(&outer.columns);
        if order == Ordering::Greater && kept < self.levels.len() {
            let is_tabbed = depth.characters < depth.columns;
            let is_alike = self.levels.iter().all(|it| (it.characters < it.columns) == is_tabbed);
            return Err((
                if is_alike { Misfit::NoSuchLevel } else { Misfit::TabsAgainstSpaces },
                span.end,
            ));
        }
        if order != depth.characters.cmp(&outer.characters) {
            return Err((Misfit::TabsAgainstSpaces, span.end));
        }
        self.close_blocks(kept, span.end);
        if order == Ordering::Greater {
            self.levels.push(depth);
            self.due.extend(
                (!is_indented).then_some(Token { terminal: Some(self.terminals[1]), span }),
            );
        }
        Ok(())
    }

    fn close_blocks(&mut self, kept: usize, offset: usize) {
        let dedent = Token { terminal: Some(self.terminals[2]), span: offset..offset };
        self.due
            .extend(self.levels.drain(kept..).filter(|it| !it.is_silent).map(|_| dedent.clone()));
    }

    /// Closes the line and the blocks that the end of the input leaves open.
    pub fn close(&mut self, end: usize) {
        self.close_blocks(0, end);
        if self.has_lines && self.margin.replace((end..end, Depth::default())).is_none() {
            self.due.push(Token { terminal: Some(self.terminals[0]), span: end..end });
        }
    }
}
