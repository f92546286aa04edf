//! yacc and Bison: their rules, their tokens and the precedence of their operators.

mod declarations;
mod lexer;
mod marks;

use std::collections::HashSet;

use declarations::Declarations;
use itertools::Itertools;
use lexer::{Kind, Token};

use super::{Reading, Scanner};
use crate::grammar::Terminal;
use crate::read::diagnostic::{Diagnostic, Level, Lint};
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Definition, Expr, ExprKind, Name, Role};

/// One alternative.
struct Rule<'t> {
    head: Name,
    body: Vec<&'t Token<'t>>,
    /// For each action, how many symbols come before it.
    actions: Vec<u32>,
    /// The symbol after `%prec`.
    prec: Option<&'t Token<'t>>,
    span: Span,
}

impl Rule<'_> {
    fn new(head: Name, span: Span) -> Self {
        Self { head, body: Vec::new(), actions: Vec::new(), prec: None, span }
    }
}

pub(super) fn read(file: Scanner<'_>) -> Reading {
    let mut reading = Reading { takes_tokens: true, ..Reading::default() };
    let Ok(tokens) = lexer::tokens(file).map_err(|error| reading.give_up(error)) else {
        return reading;
    };
    // Rules alone, as manuals print them, need no `%%`.
    let separator = tokens.iter().position(|it| it.kind == Kind::Separator);
    let (mut prologue, rest) =
        separator.map_or((&[][..], &tokens[..]), |at| (&tokens[..at], &tokens[at + 1..]));
    let mut declarations = Declarations::default();
    while !prologue.is_empty() {
        prologue = declarations.read(prologue);
    }
    let rules = rules(rest, &mut declarations, &mut reading);
    let marks = marks::of_rules(&rules, &declarations, &mut reading);

    for (rule, marks) in rules.iter().zip(marks) {
        let items =
            rule.body.iter().map(|it| expr(declarations.symbol(&it.kind), it.span, &declarations));
        let alternative = Alternative {
            yacc: Some(Box::new(marks)),
            ..Alternative::new(items.collect_vec(), rule.span)
        };
        match reading.definitions.last_mut().filter(|it| it.name.span == rule.head.span) {
            Some(definition) => definition.alternatives.push(alternative),
            None => reading.definitions.push(Definition::new(rule.head.clone(), vec![alternative])),
        }
    }
    add_tokens(&rules, &declarations, &mut reading);
    reading.start = declarations.start.take();
    reading
}

fn expr(symbol: &Kind<'_>, span: Span, declarations: &Declarations<'_>) -> Expr {
    match symbol {
        _ if declarations.is_end(symbol) => Expr::new(ExprKind::End, span),
        Kind::Character(text) | Kind::String(text) => {
            Expr::terminal(Terminal::Text(text.clone()), span)
        }
        _ => Expr::new(ExprKind::Reference(declarations::spell(symbol)), span),
    }
}

/// Defines the named tokens, but for those that only name a level of precedence.
fn add_tokens(rules: &[Rule<'_>], declarations: &Declarations<'_>, reading: &mut Reading) {
    let body = || rules.iter().flat_map(|it| &it.body).copied();
    let used: HashSet<_> = body().map(|it| declarations.symbol(&it.kind)).collect();
    let heads: HashSet<_> = rules.iter().map(|it| it.head.text.as_str()).collect();
    let ranked = declarations.levels.iter().flat_map(|it| &it.symbols).copied();
    let predefined = body().filter(|it| {
        matches!(it.kind, Kind::Name(name @ ("error" | "YYerror" | "YYUNDEF")) if !heads.contains(name))
    });
    let implied = ranked.chain(predefined).filter(|it| used.contains(&it.kind));
    let mut seen = HashSet::new();
    for token in declarations.tokens.iter().copied().chain(implied) {
        let Kind::Name(text) = token.kind else { continue };
        if declarations.is_end(&token.kind) || !seen.insert(text) {
            continue;
        }
        if heads.contains(text) {
            let message = format!("`{text}` is declared as a token, but has rules");
            reading.diagnostics.push(
                Diagnostic::error(token.span, message).help("remove the declaration, or the rules"),
            );
            continue;
        }
        let mut definition =
            Definition::new(Name { text: text.into(), span: token.span }, Vec::new());
        definition.role = Role::Extern;
        // A lexer often has more tokens than its grammar uses.
        definition.levels.set(Lint::Unreachable, Level::Allow);
        reading.definitions.push(definition);
    }
}

fn begins_rule(tokens: &[Token<'_>]) -> bool {
    matches!(tokens, [Token { kind: Kind::Name(_), .. }, Token { kind: Kind::Sign(':'), .. }, ..])
}

fn rules<'t>(
    mut tokens: &'t [Token<'t>],
    declarations: &mut Declarations<'t>,
    reading: &mut Reading,
) -> Vec<Rule<'t>> {
    let mut rules: Vec<Rule<'t>> = Vec::new();
    let mut is_open = false;
    while let [token, rest @ ..] = tokens {
        let mut begin = |head, span| rules.push(Rule::new(head, span));
        if let (Kind::Name(text), true) = (&token.kind, begins_rule(tokens)) {
            begin(Name { text: (*text).into(), span: token.span }, rest[0].span);
            (tokens, is_open) = (&rest[1..], true);
            continue;
        }
        let whole = std::mem::replace(&mut tokens, rest);
        match (&token.kind, rules.last_mut()) {
            (Kind::Sign('|'), Some(Rule { head, .. })) => {
                let head = head.clone();
                rules.push(Rule::new(head, token.span));
                is_open = true;
            }
            (Kind::Sign(';'), _) => is_open = false,
            (Kind::Code, Some(rule)) if is_open => rule.actions.push(rule.body.len() as u32),
            // Old yacc writes `= { action }`.
            (Kind::Code | Kind::Tag | Kind::Sign('=') | Kind::Directive("empty" | "merge"), _) => {}
            (Kind::Directive("dprec" | "expect" | "expect-rr"), _) => {
                tokens = rest.get(1..).unwrap_or_default()
            }
            (Kind::Directive("prec"), Some(rule))
                if is_open && rest.first().is_some_and(|it| it.kind.is_symbol()) =>
            {
                (rule.prec, tokens) = (rest.first(), &rest[1..]);
            }
            (Kind::Directive(name), _) if *name != "prec" => {
                (tokens, is_open) = (declarations.read(whole), false)
            }
            (kind, Some(rule)) if is_open && kind.is_symbol() => {
                rule.span = rule.body.first().map_or(token.span, |first| first.span.to(token.span));
                rule.body.push(token);
            }
            (kind, _) => {
                let error = Diagnostic::error(
                    token.span,
                    format!("unexpected `{}`", declarations::spell(kind)),
                );
                reading.give_up(error.help(
                    "a rule is `name: symbol 'c' | symbol;`, and `%%` stands before the first",
                ));
                while !tokens.is_empty() && !begins_rule(tokens) {
                    tokens = &tokens[1..];
                }
            }
        }
    }
    rules
}
