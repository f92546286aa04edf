//! ABNF, as RFC 5234 and RFC 7405 define it and as RFCs print it.

mod core_rules;
mod elements;
mod lexer;
mod pages;
mod rfc;

pub(crate) use core_rules::{CORE_RULE_NAMES, core_rule};
use elements::Elements;
use itertools::Itertools;
use lexer::{Kind, Token};
pub(super) use pages::is_rfc;
pub(super) use rfc::read as read_rfc;

use super::{Reading, Scanner};
use crate::read::diagnostic::{Cause, Diagnostic, Level, Lint};
use crate::read::source::Span;
use crate::read::syntax::{Definition, ExprKind, Name, Settings};

/// Names stay as they are written.
pub(super) fn read(file: Scanner<'_>, settings: &Settings) -> Reading {
    let tokens = lexer::tokens(file);
    let mut reading = Reading::default();
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        let (rule, after) = rest.split_at(rule_len(rest));
        rest = after;
        if let Some(definition) = read_rule(rule, settings, &mut reading.diagnostics) {
            reading.definitions.push(definition);
            reading.is_incremental.push(rule.get(1).is_some_and(Token::is_incremental));
        }
    }
    reading
}

fn begins_rule(tokens: &[Token<'_>]) -> bool {
    matches!(
        tokens,
        [Token { kind: Kind::Name(_), .. }, Token { kind: Kind::Defines { .. }, .. }, ..]
    )
}

/// How many tokens belong to the rule that begins `tokens`.
///
/// RFCs indent their rules, and not always evenly. So `name =` begins a rule on any line, and
/// indentation only decides about a line that the rule could do without.
fn rule_len(tokens: &[Token<'_>]) -> usize {
    let margin = tokens[0].indent.unwrap_or(0);
    let mut depth = 0_usize;
    for at in 1..tokens.len() {
        let (previous, token) = (&tokens[at - 1], &tokens[at]);
        match previous.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        let Some(indent) = token.indent else { continue };
        let goes_on = indent > margin
            || depth > 0
            || matches!(previous.kind, Kind::Slash | Kind::Defines { .. })
            || matches!(token.kind, Kind::Slash | Kind::Close(_))
            || (at == 1 && begins_rule(tokens));
        if !goes_on || begins_rule(&tokens[at..]) {
            return at;
        }
    }
    tokens.len()
}

fn read_rule(
    tokens: &[Token<'_>],
    settings: &Settings,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Definition> {
    let Some(name) = tokens[0].name() else {
        let error = match tokens[0].is_incremental() {
            true => nameless_increment(tokens[0].span),
            false => Diagnostic::error(tokens[0].span, "expected the name of a rule")
                .help("write `name = …`, or indent the line if it continues the rule above"),
        };
        diagnostics.push(tokens[0].mistake().unwrap_or(error));
        return None;
    };
    let definition = read_definition(name.clone(), tokens, settings).unwrap_or_else(|error| {
        diagnostics.push(error);
        Definition::broken(name, tokens[1..].iter().filter_map(Token::name).collect_vec())
    });
    Some(definition)
}

fn nameless_increment(span: Span) -> Diagnostic {
    Diagnostic::error(span, "`=/` needs the rule's name before it")
        .help("write `name =/ …`, or continue the rule above with `/` alone")
}

fn read_definition(
    name: Name,
    tokens: &[Token<'_>],
    settings: &Settings,
) -> Result<Definition, Diagnostic> {
    if !begins_rule(tokens) {
        let error = Diagnostic::error(name.span, format!("expected `=` after `{}`", name.text))
            .help("write `name = …`, indent a line that continues a rule, or begin a comment with `;`");
        return Err(tokens.get(1).and_then(Token::mistake).unwrap_or(error));
    }
    let (alternatives, faults) = Elements::read(&tokens[1..], settings)?;
    let mut definition = Definition { faults, ..Definition::new(name, alternatives) };
    // What a lone surrogate makes useless has had its warning.
    let mut has_surrogate = false;
    definition.walk_mut(&mut |expr| {
        has_surrogate |= matches!(&expr.kind, ExprKind::Terminal(it) if it.matches_nothing());
    });
    if has_surrogate {
        definition.levels.set(Lint::NonGenerating, Level::Allow);
    }
    Ok(definition)
}

/// A warning that counts only if its rule is used.
fn deferred_remark(span: Span, message: impl Into<String>, help: &str) -> Diagnostic {
    Diagnostic { cause: Cause::Lint(Lint::Notation), ..Diagnostic::error(span, message).help(help) }
}
