//! ABNF, as RFC 5234 and RFC 7405 define it and as RFCs print it.

mod core_rules;
mod elements;
mod lexer;

pub(crate) use core_rules::{CORE_RULE_NAMES, core_rule};
use elements::Elements;
use lexer::{Kind, Token};

use crate::diagnostic::Diagnostic;
use crate::syntax::{Definition, Name, Settings};

/// One rule of a file.
pub(crate) struct Rule {
    pub definition: Definition,
    /// Whether it is written with `=/`.
    pub is_incremental: bool,
}

/// Reads the text of the file with the number `file`. Names stay as they are written.
pub(crate) fn read(
    text: &str,
    file: u32,
    settings: &Settings,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Rule> {
    let tokens = lexer::tokens(text, file);
    let mut rules = Vec::new();
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        let (rule, after) = rest.split_at(rule_len(rest));
        rest = after;
        rules.extend(read_rule(rule, settings, diagnostics));
    }
    rules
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
) -> Option<Rule> {
    let Some(name) = tokens[0].name() else {
        let error = Diagnostic::error(tokens[0].span, "expected the name of a rule")
            .help("write `name = …`, or indent the line if it continues the rule above");
        diagnostics.push(tokens[0].mistake().unwrap_or(error));
        return None;
    };
    let is_incremental =
        tokens.get(1).is_some_and(|it| matches!(it.kind, Kind::Defines { is_incremental: true }));
    let definition = read_definition(name.clone(), tokens, settings).unwrap_or_else(|error| {
        diagnostics.push(error);
        Definition::broken(name, tokens[1..].iter().filter_map(Token::name).collect())
    });
    Some(Rule { definition, is_incremental })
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
    Ok(Definition { faults, ..Definition::new(name, alternatives) })
}
