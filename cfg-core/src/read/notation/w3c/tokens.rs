//! The names of tokens.

use std::collections::{HashMap, HashSet};

use super::Rule;
use crate::read::notation::extended::Kind;
use crate::read::syntax::{ExprKind, Role};

/// Names each `@pass`, and each token that has the name of a rule.
///
/// REx keeps the names of its two sections apart: a token sees only tokens, and a rule sees a rule
/// first, unless it writes a context, as in `name^token`.
pub(super) fn separate_names(rules: &mut [Rule]) {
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
        for token in &mut rule.tokens {
            let Kind::Leaf(ExprKind::Reference(name)) = &mut token.kind else { continue };
            let context = name.find('^');
            name.truncate(context.unwrap_or(name.len()));
            if let Some(new) =
                renamed.get(name).filter(|_| context.is_some() || place >= first_token)
            {
                name.clone_from(new);
            }
        }
    }
}
