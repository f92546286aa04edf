//! The body of a rule.

use super::characters;
use super::cursor::Cursor;
use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::limits::Limits;
use crate::read::notation::regex::Patterns;
use crate::read::source::Span;
use crate::read::syntax::{
    Alternative, Associativity, Definition, Expr, ExprKind, Name, Precedence,
};

pub(super) struct Elements<'c, 'a> {
    cursor: &'c mut Cursor<'a>,
    is_lexer: bool,
    is_caseless: bool,
    limits: Limits,
    patterns: &'c Patterns,
    owner: String,
    depth: usize,
    /// The first action.
    pub action: Option<Span>,
    predicate: Option<Span>,
}

/// Any token but the `excluded`, until all tokens are known.
pub(super) fn any_token_but(excluded: Vec<Expr>, span: Span) -> Expr {
    Expr::new(ExprKind::Use(Box::new((Name { text: "~".into(), span }, excluded))), span)
}

impl<'c, 'a> Elements<'c, 'a> {
    pub fn new(
        cursor: &'c mut Cursor<'a>,
        (is_lexer, is_caseless): (bool, bool),
        limits: Limits,
        patterns: &'c Patterns,
    ) -> Self {
        let (owner, depth, action, predicate) = Default::default();
        Self { cursor, is_lexer, is_caseless, limits, patterns, owner, depth, action, predicate }
    }

    /// `<assoc=right>` is kept as a precedence of level 0.
    pub fn rule(&mut self, name: Name) -> Result<Definition, Diagnostic> {
        self.owner.clone_from(&name.text);
        let literal = self.sole_literal();
        let mut rule = Definition::new(name, self.alternatives()?);
        rule.marks.stands_for = literal;
        if let Some(span) = self.predicate {
            let name = &self.owner;
            let error = Diagnostic::error(
                span,
                format!("a predicate decides what `{name}` matches, and code is not run"),
            );
            rule.is_broken = true;
            rule.faults.push(error.help(format!(
                "say what it matches in a rule `{name} -> …;` beside an `include!` of this file"
            )));
        }
        Ok(rule)
    }

    /// The literal that is all of a lexer rule's body, as it is written.
    fn sole_literal(&self) -> Option<Terminal> {
        let mut after = *self.cursor;
        (self.is_lexer && after.sees_literal()).then_some(())?;
        let (codes, _) = characters::literal(&mut after).ok()?;
        if after.sees("{") {
            after.code(["{", "}"]).ok()?;
            after.eat("?");
        }
        let text: Option<String> = codes.into_iter().map(char::from_u32).collect();
        text.filter(|_| after.sees(";") || after.sees("->")).map(Terminal::Text)
    }

    fn alternatives(&mut self) -> Result<Vec<Alternative>, Diagnostic> {
        let mut alternatives = vec![self.alternative()?];
        while self.cursor.eat("|") {
            alternatives.push(self.alternative()?);
        }
        Ok(alternatives)
    }

    fn alternative(&mut self) -> Result<Alternative, Diagnostic> {
        let (before, first) = (self.cursor.last, self.cursor.here());
        let is_right = self.options()?;
        let mut items = Vec::new();
        while !["|", ";", ")", "#", "->"].iter().any(|it| self.cursor.sees(it)) {
            items.extend(self.element()?);
        }
        let span = if self.cursor.last == before { before } else { first.to(self.cursor.last) };
        let mut alternative = Alternative::new(items, span);
        if is_right && self.depth == 0 && !self.is_lexer {
            let associativity = Associativity::Right;
            alternative.precedence = Some(Precedence { level: 0, associativity, span });
        }
        if !self.is_lexer && self.depth == 0 && self.cursor.eat("#") {
            alternative.label = Some(self.cursor.name("a label")?);
        } else if self.cursor.sees("#") {
            return Err(self.cursor.expected("`|` or the end of the alternatives"));
        }
        Ok(alternative)
    }

    /// Passes `<…>`, if it is next. Returns whether it has `assoc=right`.
    fn options(&mut self) -> Result<bool, Diagnostic> {
        let (cursor, mut is_right) = (&mut *self.cursor, false);
        if !cursor.eat("<") {
            return Ok(false);
        }
        while !cursor.eat(">") {
            let name = cursor.name("an option")?;
            if cursor.eat("=") || cursor.eat(".") {
                match cursor.word() {
                    Some(value) => is_right |= name.text == "assoc" && value.text == "right",
                    None if cursor.sees("{") => _ = cursor.code(["{", "}"])?,
                    None if cursor.sees_literal() => _ = characters::literal(cursor)?,
                    None => return Err(cursor.expected("a value")),
                }
            }
            _ = cursor.eat(",") || cursor.eat(".");
        }
        Ok(is_right)
    }

    fn element(&mut self) -> Result<Option<Expr>, Diagnostic> {
        if self.cursor.sees("{") {
            let (open, code) = (self.cursor.here(), self.cursor.code(["{", "}"])?);
            match self.cursor.eat("?") {
                true => self.predicate.get_or_insert(code.to(self.cursor.last)),
                false => self.action.get_or_insert(open),
            };
            return self.options().map(|_| None);
        }
        let mut after = *self.cursor;
        let field = after.word().filter(|_| after.eat("=") || after.eat("+="));
        if field.is_some() {
            *self.cursor = after;
        }
        let first = self.cursor.here();
        let mut item = self.atom()?;
        self.options()?;
        item.field = field.filter(|_| !self.is_lexer).or(item.field);
        let counts = [("?", 0, Some(1)), ("*", 0, None), ("+", 1, None)];
        if let Some((_, min, max)) = counts.into_iter().find(|it| self.cursor.eat(it.0)) {
            let is_lazy = self.cursor.eat("?");
            item = Expr::repeat(item, min, max, first.to(self.cursor.last)).lazy_if(is_lazy);
        }
        Ok(Some(item))
    }

    fn atom(&mut self) -> Result<Expr, Diagnostic> {
        let first = self.cursor.here();
        if self.cursor.eat("(") {
            return self.group(first);
        } else if self.cursor.eat("~") {
            return self.complement(first);
        } else if self.cursor.eat(".") {
            return Ok(match self.is_lexer {
                true => class(Class::new([(0, Class::MAX_CHAR)]), first),
                false => any_token_but(Vec::new(), first),
            });
        } else if self.is_lexer && (self.cursor.sees("[") || self.sees_range()) {
            let ranges = self.characters()?;
            return Ok(class(Class::new(ranges), first.to(self.cursor.last)));
        } else if self.cursor.sees_literal() {
            let (codes, span) = characters::literal(self.cursor)?;
            return Ok(characters::spell(&codes, span, self.is_lexer && self.is_caseless));
        }
        let mut after = *self.cursor;
        let Some(Name { text, span }) = after.word().filter(|_| !after.sees(":")) else {
            let error = self.cursor.expected("a symbol or `;`");
            return Err(match after.sees(":") {
                true => error.help("end the rule before it with `;`"),
                false => error,
            });
        };
        *self.cursor = after;
        if self.is_lexer && !text.starts_with(char::is_uppercase) {
            let message = format!("a lexer rule cannot use the parser rule `{text}`");
            return Err(Diagnostic::error(span, message).help("begin its name with a capital"));
        } else if !self.is_lexer && self.cursor.sees("[") {
            self.action.get_or_insert(self.cursor.here());
            self.cursor.code(["[", "]"])?;
        }
        Ok(Expr::new(if text == "EOF" { ExprKind::End } else { ExprKind::Reference(text) }, span))
    }

    fn group(&mut self, open: Span) -> Result<Expr, Diagnostic> {
        if self.depth == self.limits.nesting {
            return Err(self.limits.nested_too_deeply(open));
        }
        let mut after = *self.cursor;
        if after.eat_word("options") && after.sees("{") {
            after.code(["{", "}"])?;
            *self.cursor = after;
        }
        self.cursor.eat(":");
        self.depth += 1;
        let alternatives = self.alternatives()?;
        self.depth -= 1;
        self.cursor.expect(")")?;
        let span = open.to(self.cursor.last);
        // In parentheses, a rule's own name is no operand.
        let is_own = |it: &Expr| matches!(&it.kind, ExprKind::Reference(it) if *it == self.owner);
        Ok(match &alternatives[..] {
            [only] if only.items.iter().any(is_own) => {
                Expr::new(ExprKind::Group(alternatives), span)
            }
            _ => Expr::group(alternatives, span),
        })
    }

    /// What follows `~`.
    fn complement(&mut self, first: Span) -> Result<Expr, Diagnostic> {
        let (mut ranges, mut tokens, mut open) = (Vec::new(), Vec::new(), 0_usize);
        loop {
            while self.cursor.eat("(") {
                open += 1;
            }
            if self.is_lexer {
                ranges.extend(self.characters()?);
            } else if self.cursor.sees_literal() || { *self.cursor }.word().is_some() {
                tokens.push(self.atom()?);
            } else {
                return Err(self.cursor.expected("a token"));
            }
            self.options()?;
            while open > 0 && self.cursor.eat(")") {
                open -= 1;
            }
            if open == 0 {
                break;
            }
            self.cursor.expect("|")?;
        }
        let span = first.to(self.cursor.last);
        Ok(match self.is_lexer {
            true => class(Class::new(ranges).complement(Class::MAX_CHAR), span),
            false => any_token_but(tokens, span),
        })
    }

    fn sees_range(&self) -> bool {
        let mut after = *self.cursor;
        after.sees_literal() && characters::literal(&mut after).is_ok() && after.sees("..")
    }

    /// A set, a range or one character.
    fn characters(&mut self) -> Result<Vec<(u32, u32)>, Diagnostic> {
        if self.cursor.sees("[") {
            return characters::set(self.cursor, self.is_caseless, self.patterns);
        }
        let (first, low) = (self.cursor.here(), self.character()?);
        let high = if self.cursor.eat("..") { self.character()? } else { low };
        characters::range((low, high), first.to(self.cursor.last), self.is_caseless)
    }

    fn character(&mut self) -> Result<u32, Diagnostic> {
        let help = "a range and a `~` have single characters, ranges and sets";
        if !self.cursor.sees_literal() {
            return Err(self.cursor.expected("a character").help(help));
        }
        match characters::literal(self.cursor)? {
            (codes, _) if codes.len() == 1 => Ok(codes[0]),
            (_, span) => Err(Diagnostic::error(span, "this is several characters").help(help)),
        }
    }
}

fn class(class: Class, span: Span) -> Expr {
    Expr::terminal(Terminal::class(class), span)
}
