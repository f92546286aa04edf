//! The EBNF of XML 1.0, section 6, with what later recommendations and the REx parser generator
//! add for tokens.

mod comments;
mod lexer;
mod tokens;

use std::collections::HashSet;

use super::extended::{self, Kind, Token};
use super::{Reading, Scanner};
use crate::grammar::Terminal;
use crate::read::diagnostic::Diagnostic;
use crate::read::source::Span;
use crate::read::syntax::{Definition, ExprKind, Name, Role, Settings};
use lexer::Lexeme;

/// A rule's tokens, and what its comments say.
struct Rule {
    name: Name,
    role: Role,
    tokens: Vec<Token>,
    /// What it has that is not context-free.
    fault: Option<Diagnostic>,
    /// The place of `/* ws: explicit */`.
    explicit: Option<Span>,
}

pub(super) fn read(file: Scanner<'_>, settings: &Settings) -> Reading {
    let mut reading = Reading::default();
    let mut rules: Vec<Rule> = Vec::new();
    let mut role = Role::Rule;
    let mut terminals = None;
    let mut is_open = false;
    let mut remarked = Vec::new();
    let mut classes = Vec::new();
    for (lexeme, span) in lexer::lexemes(file) {
        let mut begin = |text, role| {
            let name = Name { text, span };
            rules.push(Rule { name, role, tokens: Vec::new(), fault: None, explicit: None });
            true
        };
        match lexeme {
            Lexeme::Head(name) => is_open = begin(name, role),
            Lexeme::Pass => is_open = begin(String::new(), Role::Skip),
            Lexeme::Terminals => (role, terminals, is_open) = (Role::Token, Some(span), false),
            Lexeme::Tokens => {
                (role, reading.has_contextual_lexer, is_open) = (Role::Token, true, false)
            }
            Lexeme::Remark(message, help) if !remarked.contains(&message) => {
                remarked.push(message);
                reading.remark(span, message, help);
            }
            Lexeme::Remark(..) => {}
            Lexeme::ClassOfLetters(text) => classes.push((text, span)),
            part => match (rules.last_mut().filter(|_| is_open), part) {
                (Some(rule), Lexeme::Token(kind)) => rule.tokens.push(Token { kind, span }),
                (Some(rule), Lexeme::Unsupported(what)) => {
                    let fault = Diagnostic::error(span, format!("{what} is not context-free"));
                    let name = crate::grammar::spell_name(&rule.name.text);
                    let help =
                        format!("rewrite the rule, or replace it in the macro: `{name} -> …;`");
                    rule.fault.get_or_insert(fault.help(help));
                }
                (Some(rule), Lexeme::WhiteSpace) => rule.role = Role::Skip,
                (Some(rule), Lexeme::Explicit) => rule.explicit = Some(span),
                (None, Lexeme::Token(kind)) if !reading.is_incomplete => {
                    reading.give_up(match kind {
                        Kind::Mistake(error) => *error,
                        _ => Diagnostic::error(span, "expected a rule")
                            .help("write `name ::= …`; a comment is `/* … */`"),
                    })
                }
                _ => {}
            },
        }
    }

    let names: HashSet<_> = rules.iter().map(|it| &it.name.text).collect();
    for (_, span) in classes.iter().filter(|it| names.contains(&it.0)) {
        reading.remark(*span, lexer::READ_AS_CLASS, lexer::OPTION_HELP);
    }

    let is_lexed = role == Role::Token || rules.iter().any(|it| it.name.text.is_empty());
    tokens::separate_names(&mut rules);
    let has_skip = rules.iter().any(|it| it.role == Role::Skip);
    if let Some(span) = rules.iter().filter(|it| it.role == Role::Rule).find_map(|it| it.explicit)
        && has_skip
        && is_lexed
    {
        let message = "`ws: explicit` is not honoured: white space is skipped between all tokens";
        reading.remark(span, message, "make the rule a token, if it is regular");
    }
    if let Some(prose) = rules.iter().flat_map(|it| &it.tokens).find(|it| is_prose(it)) {
        let message = "this looks like prose, but a string is read as the text itself";
        reading.remark(
            prose.span,
            message,
            "write rules in place of the strings that begin with `!!`",
        );
    }
    for Rule { name, role, tokens, fault, .. } in rules {
        let definition = match fault {
            Some(fault) => Definition {
                faults: vec![fault],
                ..Definition::broken(name, extended::mentions(&tokens))
            },
            None => extended::definition(name, &tokens, settings.limits, &mut reading),
        };
        // REx's `EOF ::= $` reads nothing, since all input must be matched anyway.
        let is_empty = matches!(&definition.alternatives[..], [only] if only.items.is_empty());
        let role = if is_lexed && !is_empty { role } else { Role::Rule };
        reading.definitions.push(Definition { role, ..definition });
    }
    reading.white_space = terminals.filter(|_| !has_skip);
    comments::unroll_nested(&mut reading);
    reading
}

/// The SQL standard marks prose with `!!`.
fn is_prose(token: &Token) -> bool {
    matches!(&token.kind, Kind::Leaf(ExprKind::Terminal(Terminal::Text(it))) if it.starts_with("!! "))
}
