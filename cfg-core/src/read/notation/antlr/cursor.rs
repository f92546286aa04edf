//! Words, signs and code, with the white space and comments between them.

use crate::read::diagnostic::Diagnostic;
use crate::read::notation::scanner::{Scanner, is_line_end, is_word_part, never_closed, straight};
use crate::read::source::Span;
use crate::read::syntax::Name;

/// It always stands at something other than white space or a comment.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub scanner: Scanner<'a>,
    /// The latest thing that was passed.
    pub last: Span,
}

impl<'a> Cursor<'a> {
    pub fn new(scanner: Scanner<'a>) -> Self {
        let mut cursor = Self { scanner, last: scanner.span(0) };
        cursor.settle(scanner);
        cursor
    }

    /// Goes on after something that was read from `start`. A comment that never ends stays.
    pub fn settle(&mut self, start: Scanner<'a>) -> Span {
        let Self { scanner, last } = self;
        *last = scanner.since(start);
        loop {
            scanner.skip_space();
            let mut after = *scanner;
            if scanner.sees("//") {
                scanner.skip_line();
            } else if scanner.sees("/*") && after.enclosed("/*", "*/").is_ok() {
                *scanner = after;
            } else {
                return *last;
            }
        }
    }

    pub fn here(&self) -> Span {
        self.scanner.span(self.scanner.peek().map_or(0, char::len_utf8))
    }

    pub fn sees(&self, sign: &str) -> bool {
        self.scanner.sees(sign)
    }

    /// A word processor may have curled its quotes.
    pub fn sees_literal(&self) -> bool {
        self.scanner.peek().map(straight) == Some('\'')
    }

    pub fn eat(&mut self, sign: &str) -> bool {
        let start = self.scanner;
        self.scanner.eat(sign).then(|| self.settle(start)).is_some()
    }

    pub fn expect(&mut self, sign: &str) -> Result<(), Diagnostic> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    /// A name or a number.
    pub fn word(&mut self) -> Option<Name> {
        let start = self.scanner;
        let text = self.scanner.take_while(|it| is_word_part(it) || it == '·');
        (!text.is_empty()).then(|| Name { text: text.into(), span: self.settle(start) })
    }

    pub fn name(&mut self, what: &str) -> Result<Name, Diagnostic> {
        self.word().ok_or_else(|| self.expected(what))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let mut after = *self;
        after.word().filter(|it| it.text == word).map(|_| *self = after).is_some()
    }

    /// Passes a word and a `{`, as in `options {`.
    pub fn eat_block(&mut self, word: &str) -> bool {
        let mut after = *self;
        (after.eat_word(word) && after.eat("{")).then(|| *self = after).is_some()
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        if self.sees("/*") {
            return never_closed(self.scanner.span(2), "/*", "*/");
        }
        let (span, found) = match ({ *self }.word(), self.scanner.peek()) {
            (Some(word), _) => (word.span, format!("`{}`", word.text)),
            (None, Some(it)) if it.is_ascii_graphic() => (self.here(), format!("`{it}`")),
            (None, Some(it)) => (self.here(), format!("U+{:04X}", u32::from(it))),
            (None, None) => (self.last, "the end of the file".into()),
        };
        Diagnostic::error(span, format!("expected {what}, found {found}"))
    }

    /// Passes code in braces or brackets, which is next.
    pub fn code(&mut self, [open, close]: [&str; 2]) -> Result<Span, Diagnostic> {
        let (start, scanner, mut depth) = (self.scanner, &mut self.scanner, 0_usize);
        loop {
            let mut after = *scanner;
            if scanner.eat(open) {
                depth += 1;
            } else if scanner.eat(close) {
                depth -= 1;
            } else if scanner.sees("/*") {
                scanner.enclosed("/*", "*/")?;
            } else if scanner.sees("//") && !closes_line(scanner.line(), close) {
                scanner.skip_line();
            } else if matches!(scanner.peek(), Some('"' | '\'')) && after.quoted(true).is_ok() {
                *scanner = after;
            } else if scanner.bump().ok_or(never_closed(start.span(1), open, close))? == '\\' {
                scanner.bump();
            }
            if depth == 0 {
                return Ok(self.settle(start));
            }
        }
    }

    /// Passes the rest of a rule that has an error.
    pub fn recover(&mut self) {
        while !self.scanner.is_empty() && !self.eat(";") {
            let (start, mut after) = (self.scanner, self.scanner);
            if self.sees("/*") {
                self.scanner.take(self.scanner.rest().len());
            } else if self.sees_literal() && after.quoted(true).is_ok() {
                self.scanner = after;
            } else if self.sees_literal() {
                self.scanner.take_while(|it| it != ';' && !is_line_end(it));
            } else {
                self.scanner.bump();
            }
            self.settle(start);
        }
    }
}

/// Whether a comment in code ends with the predicate around it, as Python's `{a // b}?` seems to.
fn closes_line(line: &str, close: &str) -> bool {
    line.trim_end().strip_suffix('?').is_some_and(|it| it.ends_with(close))
}
