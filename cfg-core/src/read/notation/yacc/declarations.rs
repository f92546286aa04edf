//! `%token`, `%left`, `%start` and their kin. All other directives only configure a parser.

use std::collections::HashMap;

use cfg_runtime::tables::Tie;
use itertools::Itertools;

use super::begins_rule;
use super::lexer::{Kind, Token};
use crate::read::syntax::Name;

/// One line of `%left`, `%right`, `%nonassoc` or `%precedence`.
pub(super) struct Level<'t> {
    pub tie: Tie,
    pub symbols: Vec<&'t Token<'t>>,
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
        let mut level = |tie| self.levels.push(Level { tie, symbols: symbols().collect_vec() });
        match directive {
            "left" => level(Tie::Reduce),
            "right" => level(Tie::Shift),
            "nonassoc" | "binary" => level(Tie::Error),
            "precedence" => level(Tie::Open),
            "token" | "term" => self.read_tokens(declaration),
            "start" if self.start.is_none() => {
                self.start =
                    symbols().next().map(|it| Name { text: spell(&it.kind), span: it.span });
            }
            "no-default-prec" | "default-prec" => self.needs_prec = directive != "default-prec",
            _ => {}
        }
        // A line of precedence can number a token too.
        for (symbol, number) in declaration.iter().map(|it| &it.kind).tuple_windows() {
            let is_zero =
                matches!(number, Kind::Number(it) if it.chars().all(|it| "0xX".contains(it)));
            if is_zero && symbol.is_symbol() {
                self.end = Some(symbol);
            }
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
        Kind::Tag => "<".into(),
        Kind::Sign(sign) => sign.escape_debug().to_string(),
    }
}
