//! The right side of an ABNF rule.

use itertools::Itertools;

use super::deferred_remark;
use super::lexer::{Kind, Token};
use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Count, Expr, ExprKind, Repeat, Settings};

pub(super) struct Elements<'a> {
    tokens: &'a [Token<'a>],
    next: usize,
    settings: &'a Settings,
    faults: Vec<Diagnostic>,
    /// How many lists with counts have been read. Each has its item twice.
    counted_lists: usize,
}

impl<'a> Elements<'a> {
    /// Reads the tokens from a rule's `=` on. Returns the alternatives, and the faults that count
    /// only if the rule is used.
    pub fn read(
        tokens: &'a [Token<'a>],
        settings: &'a Settings,
    ) -> Result<(Vec<Alternative>, Vec<Diagnostic>), Diagnostic> {
        let mut elements = Self { tokens, next: 1, settings, faults: Vec::new(), counted_lists: 0 };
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
        let lists_before = self.counted_lists;
        match self.peek() {
            Some(count @ Token { kind: Kind::Repeat { .. } | Kind::List { .. }, .. }) => {
                self.next += 1;
                self.element(depth).and_then(|item| self.counted(count, item, lists_before))
            }
            _ => match self.surrogate_pair() {
                Some(pair) => Ok(pair),
                None => self.element(depth),
            },
        }
    }

    /// `item`, which has just been read, as often as `count` says.
    fn counted(
        &mut self,
        count: &Token<'_>,
        item: Expr,
        lists_before: usize,
    ) -> Result<Expr, Diagnostic> {
        let (Kind::Repeat { min, max } | Kind::List { min, max }) = count.kind else {
            return Ok(item);
        };
        let is_list = matches!(count.kind, Kind::List { .. });
        if let Some(max) = max.filter(|&max| max < min) {
            let message = format!("nothing occurs at least {min} and at most {max} times");
            let help = format!("write `{max}{}{min}`", if is_list { '#' } else { '*' });
            self.faults.push(Diagnostic::error(count.span, message).help(help));
        }
        let (max, span) = (max.map(|max| max.max(min)), count.span.to(self.previous_span()));
        if !is_list || max.is_some_and(|max| max < 2) {
            return Ok(Expr::repeat(item, min, max, span));
        }
        let is_counted = min > 1 || max.is_some();
        if is_counted && self.counted_lists > lists_before {
            return Err(Diagnostic::error(span, "this list with a count holds another")
                .help("give the inner list a rule of its own"));
        }
        self.counted_lists += usize::from(is_counted);
        Ok(list(item, min, max, span))
    }

    /// Passes a high and a low surrogate, if they are next, and gives the characters that they
    /// encode in UTF-16.
    fn surrogate_pair(&mut self) -> Option<Expr> {
        let [high, low] = self.tokens.get(self.next..)?.first_chunk()?;
        let within = |token: &Token<'_>, first: u32| {
            let (from, to) = match &token.kind {
                &Kind::Range(from, to) => (from, to),
                Kind::Values(values) => values.iter().map(|&it| (it, it)).exactly_one().ok()?,
                _ => return None,
            };
            (first <= from && from <= to && to < first + 0x400).then(|| (from - first, to - first))
        };
        let (highs, lows) =
            within(high, 0xD800).zip(within(low, 0xDC00)).filter(|_| !self.settings.octets)?;
        let planes = (highs.0..=highs.1).map(|high| 0x10000 + (high << 10));
        let class = Class::new(planes.map(|base| (base + lows.0, base + lows.1)));
        self.next += 2;
        Some(Expr::terminal(Terminal::class(class), high.span.to(low.span)))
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
            let units: Option<Vec<_>> = values.iter().map(|&it| u16::try_from(it).ok()).collect();
            characters.collect::<Option<_>>().map(Terminal::Text).or_else(|| {
                let text = String::from_utf16(&units?);
                Some(text.map_or_else(|_| self.lone_surrogate(span), Terminal::Text))
            })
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
            false if high <= Class::MAX_CHAR => self.lone_surrogate(span),
            _ => self.out_of_range(span),
        }
    }

    fn lone_surrogate(&mut self, span: Span) -> Terminal {
        let message = "this is half a character of UTF-16, so it matches nothing";
        self.faults.push(deferred_remark(
            span,
            message,
            "the characters beyond `%xFFFF` are `%x10000-10FFFF`",
        ));
        Terminal::class(Class::new([]))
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

/// `<min>#<max>item`, as RFC 9110 has senders write it in section 5.6.1.1. `max` is at least 2.
fn list(item: Expr, min: u32, max: Option<u32>, span: Span) -> Expr {
    let sequence = |items| Expr::group(vec![Alternative::new(items, span)], span);
    let blank = Terminal::class(Class::new([' ', '\t'].map(|it| (it.into(), it.into()))));
    let blanks = Expr::repeat(Expr::terminal(blank, span), 0, None, span);
    let comma = Expr::terminal(Terminal::Text(",".into()), span);
    let separator = sequence(vec![blanks.clone(), comma, blanks]);
    if min <= 1 && max.is_none() {
        let count = Count::Separated { separator, may_be_empty: min == 0, may_trail: false };
        return Expr::new(ExprKind::Repeat(Box::new(Repeat { item, count, is_lazy: false })), span);
    }
    let further = sequence(vec![separator, item.clone()]);
    let further = Expr::repeat(further, min.saturating_sub(1), max.map(|max| max - 1), span);
    let some = sequence(vec![item, further]);
    if min == 0 { Expr::repeat(some, 0, Some(1), span) } else { some }
}
