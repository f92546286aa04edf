//! The right side of an ABNF rule.

use super::lexer::{Kind, Token};
use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Expr, ExprKind, Settings};

pub(super) struct Elements<'a> {
    tokens: &'a [Token<'a>],
    next: usize,
    settings: &'a Settings,
    faults: Vec<Diagnostic>,
}

impl<'a> Elements<'a> {
    /// Reads the tokens from a rule's `=` on. Returns the alternatives, and the faults that count
    /// only if the rule is used.
    pub fn read(
        tokens: &'a [Token<'a>],
        settings: &'a Settings,
    ) -> Result<(Vec<Alternative>, Vec<Diagnostic>), Diagnostic> {
        let mut elements = Self { tokens, next: 1, settings, faults: Vec::new() };
        let alternatives = elements.alternation(0)?;
        match elements.peek() {
            Some(Token { kind: Kind::Close(bracket), span, .. }) => {
                Err(Diagnostic::error(*span, format!("this `{bracket}` closes nothing"))
                    .help("remove it, or open it"))
            }
            _ => Ok((alternatives, elements.faults)),
        }
    }

    fn peek(&self) -> Option<&'a Token<'a>> {
        self.tokens.get(self.next)
    }

    fn previous_span(&self) -> Span {
        self.tokens[self.next - 1].span
    }

    fn alternation(&mut self, depth: usize) -> Result<Vec<Alternative>, Diagnostic> {
        let mut alternatives = Vec::new();
        loop {
            let first = self.next;
            let mut items = vec![self.repetition(depth)?];
            while self.peek().is_some_and(|it| !matches!(it.kind, Kind::Slash | Kind::Close(_))) {
                items.push(self.repetition(depth)?);
            }
            alternatives
                .push(Alternative::new(items, self.tokens[first].span.to(self.previous_span())));
            if !self.peek().is_some_and(|token| matches!(token.kind, Kind::Slash)) {
                return Ok(alternatives);
            }
            self.next += 1;
        }
    }

    fn repetition(&mut self, depth: usize) -> Result<Expr, Diagnostic> {
        let Some(&Token { kind: Kind::Repeat { min, max }, span, .. }) = self.peek() else {
            return self.element(depth);
        };
        self.next += 1;
        if let Some(max) = max.filter(|&max| max < min) {
            let message = format!("nothing occurs at least {min} and at most {max} times");
            self.faults.push(Diagnostic::error(span, message).help(format!("write `{max}*{min}`")));
        }
        let item = self.element(depth)?;
        Ok(Expr::repeat(item, min, max.map(|max| max.max(min)), span.to(self.previous_span())))
    }

    fn element(&mut self, depth: usize) -> Result<Expr, Diagnostic> {
        let missing = Diagnostic::error(self.previous_span(), "expected an element after this")
            .help("an element is a name, a string, a value or a group; nothing at all is `\"\"`");
        let Some(token @ &Token { span, .. }) = self.peek() else { return Err(missing) };
        self.next += 1;
        let terminal = match token.kind {
            Kind::Name(name) => return Ok(Expr::new(ExprKind::Reference(name.into()), span)),
            // Prose is a name for other rules to define, and no name is empty.
            Kind::Prose("") => return Ok(Expr::new(ExprKind::Prose("…".into()), span)),
            Kind::Prose(text) => return Ok(Expr::new(ExprKind::Prose(text.into()), span)),
            Kind::Open(bracket) => return self.group(bracket, span, depth + 1),
            Kind::String { ref text, is_caseless: true } => Terminal::caseless(text),
            Kind::String { ref text, is_caseless: false } => Terminal::Text(text.into()),
            Kind::Values(ref values) => self.values(values, span),
            Kind::Range(low, high) => self.range(low, high, span),
            Kind::Defines { is_incremental: true } if token.indent.is_some() => {
                return Err(super::nameless_increment(span));
            }
            Kind::Defines { .. } => {
                return Err(Diagnostic::error(span, "unexpected `=` inside a rule")
                    .help("begin each rule on a line of its own, with its name"));
            }
            _ => return Err(token.mistake().unwrap_or(missing)),
        };
        Ok(Expr::terminal(terminal, span))
    }

    fn group(&mut self, open: char, open_span: Span, depth: usize) -> Result<Expr, Diagnostic> {
        if depth > self.settings.limits.nesting {
            return Err(self.settings.limits.nested_too_deeply(open_span));
        }
        let alternatives = self.alternation(depth)?;
        let close = if open == '(' { ')' } else { ']' };
        if !self.peek().is_some_and(|token| matches!(token.kind, Kind::Close(it) if it == close)) {
            return Err(Diagnostic::error(open_span, format!("this `{open}` is never closed"))
                .help(format!("add `{close}`")));
        }
        self.next += 1;
        let span = open_span.to(self.previous_span());
        let group = Expr::group(alternatives, span);
        Ok(if open == '[' { Expr::repeat(group, 0, Some(1), span) } else { group })
    }

    fn values(&mut self, values: &[u32], span: Span) -> Terminal {
        let terminal = if self.settings.octets {
            let bytes = values.iter().map(|&value| u8::try_from(value).ok());
            bytes.collect::<Option<_>>().map(Terminal::bytes)
        } else {
            let characters = values.iter().map(|&value| char::from_u32(value));
            characters.collect::<Option<_>>().map(Terminal::Text)
        };
        terminal.unwrap_or_else(|| self.out_of_range(span))
    }

    fn range(&mut self, low: u32, high: u32, span: Span) -> Terminal {
        if low > high {
            let error = Diagnostic::error(span, "this range runs backwards");
            self.faults.push(error.help("put the lower value first"));
            return Terminal::Text(String::new());
        }
        let class = Class::new([(low, high)]);
        match self.settings.octets {
            true if high <= Class::MAX_BYTE => Terminal::byte_class(class),
            false if !class.ranges().is_empty() => Terminal::class(class),
            _ => self.out_of_range(span),
        }
    }

    /// Records the fault, and returns a stand-in that causes no other.
    fn out_of_range(&mut self, span: Span) -> Terminal {
        self.faults.push(if self.settings.octets {
            Diagnostic::error(span, "this value is more than an octet holds")
                .help("without `#[octets]`, values are Unicode characters")
        } else {
            Diagnostic::error(span, "this value is not a Unicode character")
                .help("characters are `%x0-D7FF` and `%xE000-10FFFF`")
        });
        Terminal::Text(String::new())
    }
}
