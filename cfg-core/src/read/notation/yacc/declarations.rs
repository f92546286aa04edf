//! `%token`, `%left`, `%start` and their kin. All other directives only configure a parser.

use std::collections::HashMap;

use itertools::Itertools;

use super::begins_rule;
use super::lexer::{Kind, Token};
use crate::read::source::Span;
use crate::read::syntax::{Associativity, Name};

/// One line of `%left`, `%right`, `%nonassoc` or `%precedence`.
pub(super) struct Level<'t> {
    /// `None` for `%precedence`.
    pub associativity: Option<Associativity>,
    pub symbols: Vec<&'t Token<'t>>,
    pub span: Span,
}

#[derive(Default)]
pub(super) struct Declarations<'t> {
    pub tokens: Vec<&'t Token<'t>>,
    /// Loosest first.
    pub levels: Vec<Level<'t>>,
    pub start: Option<Name>,
    /// Whether only `%prec` gives a rule a precedence.
    pub needs_prec: bool,
    aliases: HashMap<&'t Kind<'t>, &'t Kind<'t>>,
    /// The token with the number 0.
    end: Option<&'t Kind<'t>>,
}

impl<'t> Declarations<'t> {
    /// Reads the declaration that begins `tokens`, and returns the rest.
    pub fn read(&mut self, tokens: &'t [Token<'t>]) -> &'t [Token<'t>] {
        let ends = |at: &usize| {
            matches!(tokens[*at].kind, Kind::Directive(_) | Kind::Sign(';'))
                || begins_rule(&tokens[*at..])
        };
        let (declaration, rest) =
            tokens.split_at((1..tokens.len()).find(ends).unwrap_or(tokens.len()));
        let Kind::Directive(directive) = declaration[0].kind else { return rest };
        let symbols = || declaration.iter().filter(|it| it.kind.is_symbol());
        let mut level = |associativity| {
            self.levels.push(Level {
                associativity,
                symbols: symbols().collect_vec(),
                span: declaration[0].span,
            });
        };
        match directive {
            "left" => level(Some(Associativity::Left)),
            "right" => level(Some(Associativity::Right)),
            "nonassoc" | "binary" => level(Some(Associativity::None)),
            "precedence" => level(None),
            "token" | "term" => self.read_tokens(declaration),
            "start" if self.start.is_none() => {
                self.start =
                    symbols().next().map(|it| Name { text: spell(&it.kind), span: it.span });
            }
            "no-default-prec" | "default-prec" => self.needs_prec = directive != "default-prec",
            _ => {}
        }
        rest
    }

    /// `NAME 258 "alias"`, any number of times.
    fn read_tokens(&mut self, declaration: &'t [Token<'t>]) {
        let mut last = None;
        for token in declaration {
            match (&token.kind, last) {
                (Kind::Name(_) | Kind::Character(_), _) => {
                    self.tokens.push(token);
                    last = Some(&token.kind);
                }
                (Kind::Number(number), _) if number.chars().all(|it| "0xX".contains(it)) => {
                    self.end = last
                }
                (Kind::String(_), Some(name)) => _ = self.aliases.insert(&token.kind, name),
                _ => {}
            }
        }
    }

    /// The symbol that an alias stands for, or else the symbol itself.
    pub fn symbol(&self, written: &'t Kind<'t>) -> &'t Kind<'t> {
        self.aliases.get(written).unwrap_or(&written)
    }

    pub fn is_end(&self, symbol: &Kind<'_>) -> bool {
        self.end == Some(symbol) || *symbol == Kind::Name("YYEOF")
    }
}

/// A token as messages show it.
pub(super) fn spell(kind: &Kind<'_>) -> String {
    match kind {
        Kind::Name(text) | Kind::Number(text) => (*text).into(),
        Kind::Character(text) => format!("'{}'", text.escape_debug()),
        Kind::String(text) => format!("{text:?}"),
        Kind::Directive(name) => format!("%{name}"),
        Kind::Separator => "%%".into(),
        Kind::Code => "{".into(),
        Kind::Sign(sign) => sign.escape_debug().to_string(),
    }
}
