//! What the BNF family has in common: rules of alternatives, with groups and repetition. Each
//! member only has to spell its tokens.

use itertools::Itertools;

use super::Reading;
use super::scanner::never_closed;
use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::limits::Limits;
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Count, Definition, Expr, ExprKind, Name};

pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

pub(super) enum Kind {
    /// A name, a terminal or prose.
    Leaf(ExprKind),
    Bar,
    /// ISO's `,`.
    Comma,
    Minus,
    Open(Bracket),
    Close(Bracket),
    /// The least and the most times that the item before it occurs.
    Postfix(u32, Option<u32>),
    /// ISO's `3 *`.
    Times(u32),
    Mistake(Box<Diagnostic>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bracket {
    Group,
    Option,
    Repetition,
}

impl Bracket {
    fn signs(self) -> (&'static str, &'static str) {
        [("(", ")"), ("[", "]"), ("{", "}")][self as usize]
    }
}

impl Kind {
    /// What a sign means in every member that has it.
    pub fn of_sign(sign: char) -> Option<Self> {
        Some(match sign {
            '|' => Self::Bar,
            '(' => Self::Open(Bracket::Group),
            ')' => Self::Close(Bracket::Group),
            '[' => Self::Open(Bracket::Option),
            ']' => Self::Close(Bracket::Option),
            '{' => Self::Open(Bracket::Repetition),
            '}' => Self::Close(Bracket::Repetition),
            '?' => Self::Postfix(0, Some(1)),
            '*' => Self::Postfix(0, None),
            '+' => Self::Postfix(1, None),
            _ => return None,
        })
    }

    pub fn reference(name: impl Into<String>) -> Self {
        Self::Leaf(ExprKind::Reference(name.into()))
    }

    pub fn text(text: String) -> Self {
        if text.is_empty() {
            Self::Leaf(ExprKind::Empty)
        } else {
            Self::terminal(Terminal::Text(text))
        }
    }

    pub fn terminal(terminal: Terminal) -> Self {
        Self::Leaf(ExprKind::Terminal(terminal))
    }

    pub fn mistake(error: Diagnostic) -> Self {
        Self::Mistake(Box::new(error))
    }
}

pub(super) fn any_character() -> Terminal {
    Terminal::class(Class::new([(0, Class::MAX_CHAR)]))
}

/// Reads a right side. After a mistake, the definition only says which names it mentions.
pub(super) fn definition(
    name: Name,
    tokens: &[Token],
    limits: Limits,
    reading: &mut Reading,
) -> Definition {
    let mut parser = Parser { tokens, previous: name.span, limits };
    let mistake = tokens.iter().find_map(|token| match &token.kind {
        Kind::Mistake(error) => Some(Err((**error).clone())),
        _ => None,
    });
    match mistake.unwrap_or_else(|| parser.right_side()) {
        Ok(alternatives) => Definition::new(name, alternatives),
        Err(error) => {
            reading.diagnostics.push(error);
            Definition::broken(name, mentions(tokens))
        }
    }
}

pub(super) fn mentions(tokens: &[Token]) -> Vec<Name> {
    let name = |token: &Token| match &token.kind {
        Kind::Leaf(ExprKind::Reference(text)) => {
            Some(Name { text: text.clone(), span: token.span })
        }
        _ => None,
    };
    tokens.iter().filter_map(name).collect_vec()
}

type Parsed<T> = Result<T, Diagnostic>;

struct Parser<'t> {
    tokens: &'t [Token],
    /// The place of the last token that was passed.
    previous: Span,
    limits: Limits,
}

impl<'t> Parser<'t> {
    fn peek(&self) -> Option<&'t Kind> {
        self.tokens.first().map(|token| &token.kind)
    }

    fn next_span(&self) -> Span {
        self.tokens.first().map_or(self.previous, |token| token.span)
    }

    fn skip(&mut self) {
        self.previous = self.next_span();
        self.tokens = self.tokens.get(1..).unwrap_or_default();
    }

    fn eat(&mut self, is_wanted: impl Fn(&Kind) -> bool) -> bool {
        let is_next = self.peek().is_some_and(is_wanted);
        if is_next {
            self.skip();
        }
        is_next
    }

    fn ends_sequence(&self) -> bool {
        matches!(self.peek(), None | Some(Kind::Bar | Kind::Close(_)))
    }

    fn right_side(&mut self) -> Parsed<Vec<Alternative>> {
        let alternatives = self.alternatives(0)?;
        let Some(Kind::Close(bracket)) = self.peek() else { return Ok(alternatives) };
        let message = format!("this `{}` closes nothing", bracket.signs().1);
        Err(Diagnostic::error(self.next_span(), message).help("remove it, or put it in quotes"))
    }

    fn alternatives(&mut self, depth: usize) -> Parsed<Vec<Alternative>> {
        let mut alternatives = Vec::new();
        loop {
            let start = if self.ends_sequence() { self.previous } else { self.next_span() };
            let mut items = Vec::new();
            while !self.ends_sequence() {
                if !self.eat(|it| matches!(it, Kind::Comma)) {
                    items.push(self.difference(depth)?);
                }
            }
            alternatives.push(Alternative::new(items, start.to(self.previous)));
            if !self.eat(|it| matches!(it, Kind::Bar)) {
                return Ok(alternatives);
            }
        }
    }

    fn difference(&mut self, depth: usize) -> Parsed<Expr> {
        let start = self.next_span();
        let mut kept = self.repeated(depth)?;
        let mut removed = Vec::new();
        while self.eat(|it| matches!(it, Kind::Minus)) {
            if !self.ends_sequence() && !matches!(self.peek(), Some(Kind::Comma)) {
                removed.push(self.repeated(depth)?);
            } else if let ExprKind::Repeat(repeat) = &mut kept.kind
                && let Count::Range { min: min @ 0, max: None } = &mut repeat.count
            {
                // `{item}-` is ISO's way to say "one or more".
                *min = 1;
            } else {
                return Err(Diagnostic::error(
                    self.previous,
                    "expected what to leave out after this",
                )
                .help("write `kept - removed`; a minus sign is `\"-\"`"));
            }
        }
        Ok(Expr::difference(kept, removed, start.to(self.previous)))
    }

    fn repeated(&mut self, depth: usize) -> Parsed<Expr> {
        /// Each makes the tree deeper, which only groups may do without end.
        const MAX_STACKED: usize = 2;
        let start = self.next_span();
        let mut counts = Vec::new();
        if let Some(&Kind::Times(times)) = self.peek() {
            self.skip();
            counts.push((times, Some(times)));
        }
        let mut item = self.primary(depth)?;
        while let Some(&Kind::Postfix(min, max)) = self.peek() {
            self.skip();
            counts.push((min, max));
            if counts.len() > MAX_STACKED {
                return Err(Diagnostic::error(
                    self.previous,
                    "this repeats a repetition of a repetition",
                )
                .help("write one of `?`, `*` and `+`, or use parentheses"));
            }
        }
        for (min, max) in counts {
            if let Some(max) = max.filter(|&max| max < min) {
                let message = format!("nothing occurs at least {min} and at most {max} times");
                return Err(Diagnostic::error(self.previous, message)
                    .help(format!("write `{{{max},{min}}}`")));
            }
            item = Expr::repeat(item, min, max, start.to(self.previous));
        }
        Ok(item)
    }

    fn primary(&mut self, depth: usize) -> Parsed<Expr> {
        let (kind, start) = (self.peek(), self.next_span());
        self.skip();
        let bracket = match kind {
            Some(Kind::Leaf(leaf)) => return Ok(Expr::new(leaf.clone(), start)),
            Some(Kind::Open(_)) if depth >= self.limits.nesting => {
                return Err(self.limits.nested_too_deeply(start));
            }
            Some(&Kind::Open(bracket)) => bracket,
            _ => {
                return Err(Diagnostic::error(start, "expected a name, a string or a group here")
                    .help("an operator needs something to apply to; as text, it goes in quotes"));
            }
        };
        let alternatives = self.alternatives(depth + 1)?;
        if !self.eat(|it| matches!(it, Kind::Close(close) if *close == bracket)) {
            return Err(never_closed(start, bracket.signs().0, bracket.signs().1));
        }
        let span = start.to(self.previous);
        let group = Expr::group(alternatives, span);
        Ok(match bracket {
            Bracket::Group => group,
            Bracket::Option => Expr::repeat(group, 0, Some(1), span),
            Bracket::Repetition => Expr::repeat(group, 0, None, span),
        })
    }
}
