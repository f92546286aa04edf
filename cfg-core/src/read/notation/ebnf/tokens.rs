//! What the REx parser generator and the W3C add for tokens.

use std::collections::{HashMap, HashSet};

use super::findings::Findings;
use super::layout::Rule;
use super::lexeme::{Lexeme, Shape};
use crate::read::syntax::Role;

const RELATIONS: [&str; 4] = ["<<", ">>", "\\\\", "=="];

/// Takes out REx's `a << b c`, `a >> b c`, `a \\ b c` and `[a] == [b]`.
pub(super) fn remove_relations(lexemes: &mut Vec<Lexeme<'_>>, findings: &mut Findings) {
    let mut rest = std::mem::take(lexemes).into_iter();
    let mut is_in_relation = false;
    while let Some(lexeme) = rest.next() {
        let next = rest.as_slice().first();
        if let Some(sign) = next.filter(|it| lexeme.is_leaf() && it.is_any(&RELATIONS)) {
            let (message, help) = match sign.text {
                "\\\\" => (
                    "`\\\\` is not honoured: any character may follow a token",
                    "expect input such as `1div 2` to be accepted",
                ),
                "==" => (
                    "`==` is not honoured: characters match only themselves",
                    "write both in each token",
                ),
                _ => (
                    "`<<` and `>>` are not honoured: on a tie a literal wins, then the earlier token",
                    "put the preferred token first",
                ),
            };
            findings.doubt(lexeme.span.to(sign.span), message, help);
            rest.next();
            is_in_relation = true;
            continue;
        }
        is_in_relation &= lexeme.is_leaf() && !next.is_some_and(|it| it.is_any(&["::=", "?"]));
        if !is_in_relation {
            lexemes.push(lexeme);
        }
    }
}

/// Names each `@pass`, and each token that has the name of a rule.
///
/// REx keeps the names of its two sections apart: a token sees only tokens, and a rule sees a rule
/// first, unless it writes a context, as in `name^token`.
pub(super) fn separate_names(rules: &mut [Rule<'_>]) {
    let first_token = rules.iter().position(|it| it.role == Role::Token).unwrap_or(rules.len());
    let in_syntax: HashSet<_> =
        rules[..first_token].iter().map(|it| it.name.text.clone()).collect();
    let mut taken: HashSet<_> = rules.iter().map(|it| it.name.text.clone()).collect();
    let mut fresh = |mut name: String| {
        while !taken.insert(name.clone()) {
            name.push('_');
        }
        name
    };
    let pass = fresh("Pass".into());
    let mut renamed = HashMap::new();
    for (place, Rule { name, .. }) in rules.iter_mut().enumerate() {
        if name.text.is_empty() {
            name.text.clone_from(&pass);
        } else if place >= first_token && in_syntax.contains(&name.text) {
            let new = renamed
                .entry(name.text.clone())
                .or_insert_with_key(|it| fresh(format!("{it}_token")));
            name.text.clone_from(new);
        }
    }
    for (place, rule) in rules.iter_mut().enumerate() {
        for lexeme in &mut rule.body {
            let Shape::Name(name) = &mut lexeme.shape else { continue };
            let context = name.find('^').filter(|_| !lexeme.text.starts_with('<'));
            name.truncate(context.unwrap_or(name.len()));
            if let Some(new) =
                renamed.get(name).filter(|_| context.is_some() || place >= first_token)
            {
                name.clone_from(new);
            }
        }
    }
}
