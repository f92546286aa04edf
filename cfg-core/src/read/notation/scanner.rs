//! A place in a grammar file, and what all notations spell alike.

use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::source::Span;
use crate::read::syntax::Name;

/// What is left to read of a stretch of a file.
#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    /// From the start of the file to the end of the stretch.
    text: &'a str,
    offset: usize,
    file: u32,
    is_included: bool,
}

/// White space, with the invisible characters that come along from a PDF or a web page.
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

/// A letter, a digit, `_`, or an accent that was saved apart from its letter.
pub(super) fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\u{300}'..='\u{36F}')
}

pub(super) fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

/// The quote that a word processor made `character` from, or else `character`.
pub(super) fn straight(character: char) -> char {
    match character {
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        other => other,
    }
}

pub(super) fn is_quote(character: char) -> bool {
    matches!(straight(character), '"' | '\'')
}

impl<'a> Scanner<'a> {
    /// `is_included` is false for rules that count as the user's own.
    pub fn new(text: &'a str, file: u32, is_included: bool) -> Self {
        Self { text, offset: 0, file, is_included }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub fn is_empty(&self) -> bool {
        self.offset == self.text.len()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn sees(&self, text: &str) -> bool {
        self.rest().starts_with(text)
    }

    /// The rest of the line, without its ending.
    pub fn line(&self) -> &'a str {
        { *self }.take_while(|it| !is_line_end(it))
    }

    /// Whether only white space stands before this place on its line.
    pub fn begins_line(&self) -> bool {
        let mut before = self.text[..self.offset].chars().rev();
        before.find(|&it| is_line_end(it) || !is_space(it)).is_none_or(is_line_end)
    }

    /// Whether only white space stands after this place on its line.
    pub fn ends_line(&self) -> bool {
        self.rest().chars().find(|&it| is_line_end(it) || !is_space(it)).is_none_or(is_line_end)
    }

    /// Passes `len` bytes.
    pub fn take(&mut self, len: usize) -> &'a str {
        let taken = &self.rest()[..len];
        self.offset += len;
        taken
    }

    /// Passes `len` bytes, and returns a scanner of only those.
    pub fn split_off(&mut self, len: usize) -> Self {
        let part = Self { text: &self.text[..self.offset + len], ..*self };
        self.offset += len;
        part
    }

    pub fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|it| self.offset += it.len_utf8())
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.sees(text);
        self.offset += if is_next { text.len() } else { 0 };
        is_next
    }

    pub fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest().find(|it| !belongs(it)).unwrap_or(self.rest().len()))
    }

    pub fn skip_space(&mut self) {
        self.take_while(is_space);
    }

    /// Passes white space within the line.
    pub fn skip_blanks(&mut self) {
        self.take_while(|it| is_space(it) && !is_line_end(it));
    }

    /// Goes to the ending of the line.
    pub fn skip_line(&mut self) {
        self.take_while(|it| !is_line_end(it));
    }

    /// Passes `open`, which is next, and all up to and including `close`.
    pub fn enclosed(&mut self, open: &str, close: &str) -> Result<&'a str, Diagnostic> {
        let start = *self;
        self.take(open.len());
        let span = self.since(start);
        let Some(len) = self.rest().find(close) else {
            self.offset = self.text.len();
            return Err(never_closed(span, open, close));
        };
        Ok(&self.take(len + close.len())[..len])
    }

    /// Passes a comment that is next, and that may hold others. `quoted` lists text that hides a delimiter.
    pub fn nested_comment(
        &mut self,
        open: &str,
        close: &str,
        quoted: &[&str],
    ) -> Result<(), Diagnostic> {
        let span = self.span(open.len());
        let mut depth = 0;
        loop {
            if self.eat(open) {
                depth += 1;
            } else if self.eat(close) {
                depth -= 1;
            } else if !quoted.iter().any(|it| self.eat(it)) && self.bump().is_none() {
                return Err(never_closed(span, open, close));
            }
            if depth == 0 {
                return Ok(());
            }
        }
    }

    /// Passes the string that is next, which ends on its line, and returns what is between its
    /// quotes. Between curly quotes, others are straightened too.
    pub fn quoted(&mut self, has_escapes: bool) -> Result<String, Diagnostic> {
        let start = *self;
        let open = self.bump().unwrap_or('"');
        let plain = |it| if straight(open) == open { it } else { straight(it) };
        let mut text = String::new();
        let mut is_escaped = false;
        while let Some(next) = self.peek().filter(|&it| !is_line_end(it)).map(plain) {
            self.bump();
            if next == straight(open) && !is_escaped {
                return Ok(text);
            }
            is_escaped = has_escapes && next == '\\' && !is_escaped;
            text.push(next);
        }
        Err(Diagnostic::error(self.since(start), "this string never ends")
            .help(format!("close it with `{}` on the same line", straight(open))))
    }

    /// Passes a class whose `[` is at `start` and has been passed. `member` reads one character.
    pub fn class(
        &mut self,
        start: Self,
        member: fn(&mut Self) -> Result<u32, Diagnostic>,
    ) -> Result<Terminal, Diagnostic> {
        let is_negated = self.eat("^");
        let mut ranges = Vec::new();
        while !self.eat("]") {
            if self.peek().is_none_or(is_line_end) {
                return Err(never_closed(start.span(1), "[", "]"));
            }
            let at = *self;
            let low = member(self)?;
            let high = if !self.sees("-]") && self.eat("-") { member(self)? } else { low };
            if low > high {
                return Err(Diagnostic::error(self.since(at), "this range runs backwards")
                    .help("put the lower end first, or a `-` that means itself last"));
            }
            ranges.push((low, high));
        }
        let class = Class::new(ranges);
        Ok(Terminal::class(if is_negated { class.complement(Class::MAX_CHAR) } else { class }))
    }

    /// The span of the next `len` bytes.
    pub fn span(&self, len: usize) -> Span {
        let (start, end) = (self.offset as u32, (self.offset + len) as u32);
        Span::Text { file: self.file, start, end, is_included: self.is_included }
    }

    /// The span of all that was passed since `start`.
    pub fn since(&self, start: Self) -> Span {
        start.span(self.offset - start.offset)
    }

    /// All that was passed since `start`.
    pub fn text_since(&self, start: Self) -> &'a str {
        &self.text[start.offset..self.offset]
    }

    /// All that was passed since `start`, as a name.
    pub fn name_since(&self, start: Self) -> Name {
        Name { text: self.text_since(start).to_owned(), span: self.since(start) }
    }

    /// Passes a character that begins nothing, and returns the error for it.
    pub fn unexpected(&mut self) -> Diagnostic {
        let start = *self;
        let message = match self.bump() {
            Some(it) if it.is_ascii_graphic() => format!("unexpected `{it}`"),
            Some(it) if it.is_control() => format!("unexpected U+{:04X}", u32::from(it)),
            Some(it) => format!("unexpected `{it}` (U+{:04X})", u32::from(it)),
            None => "unexpected end of the file".into(),
        };
        Diagnostic::error(self.since(start), message)
    }
}

pub(super) fn never_closed(span: Span, open: &str, close: &str) -> Diagnostic {
    Diagnostic::error(span, format!("this `{open}` is never closed")).help(format!("add `{close}`"))
}
