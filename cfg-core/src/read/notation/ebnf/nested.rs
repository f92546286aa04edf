//! Comments that nest, as white space.
//!
//! Only what is regular can be skipped. So a skipped rule `C ::= open … close` that holds itself is
//! read as its delimiters say, to a depth that no real comment reaches.

use std::collections::{HashMap, HashSet};

use crate::grammar::Terminal;
use crate::read::notation::Reading;
use crate::read::notation::extended::any_character;
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Definition, Expr, ExprKind, Role};

const MAX_DEPTH: usize = 16;

type Definitions<'a> = HashMap<&'a str, &'a Definition>;

pub(super) fn unroll_nested(reading: &mut Reading) {
    let definitions: Definitions<'_> =
        reading.definitions.iter().map(|it| (it.name.text.as_str(), it)).collect();
    let mut comments = HashMap::new();
    for skip in reading.definitions.iter().filter(|it| it.role == Role::Skip) {
        for name in references(skip) {
            comments.entry(name).or_insert_with_key(|name| delimiters(name, &definitions));
        }
    }
    let mut remarks = Vec::new();
    for skip in reading.definitions.iter_mut().filter(|it| it.role == Role::Skip) {
        skip.walk_mut(&mut |expr| {
            if let ExprKind::Reference(name) = &expr.kind
                && let Some(Some((open, close))) = comments.get(name)
            {
                let message = format!(
                    "`{name}` is skipped as any text between `{open}` and `{close}`, nested at most {MAX_DEPTH} deep"
                );
                remarks.push((expr.span, message));
                *expr = comment(open, close, expr.span);
            }
        });
    }
    for (span, message) in remarks {
        reading.remark(span, message, "for any depth, use it in the rules instead of skipping it");
    }
}

fn references(definition: &Definition) -> Vec<String> {
    let mut names = Vec::new();
    definition.clone().walk_mut(&mut |expr| {
        if let ExprKind::Reference(name) = &expr.kind {
            names.push(name.clone());
        }
    });
    names
}

/// The literals around a rule that holds itself.
fn delimiters(name: &str, definitions: &Definitions<'_>) -> Option<(String, String)> {
    let [Alternative { items, .. }] = &definitions.get(name)?.alternatives[..] else { return None };
    let [open, _, close] = &items[..] else { return None };
    let literal = |expr: &Expr| {
        let expr = match &expr.kind {
            ExprKind::Reference(name) => match &definitions.get(name.as_str())?.alternatives[..] {
                [Alternative { items, .. }] if items.len() == 1 => &items[0],
                _ => return None,
            },
            _ => expr,
        };
        let ExprKind::Terminal(Terminal::Text(text)) = &expr.kind else { return None };
        Some(text.clone())
    };
    let pair = (literal(open)?, literal(close)?);
    let mut seen = HashSet::new();
    let mut pending = references(definitions[name]);
    while let Some(next) = pending.pop() {
        if let Some(definition) =
            definitions.get(next.as_str()).filter(|_| seen.insert(next.clone()))
        {
            pending.extend(references(definition));
        }
    }
    (seen.contains(name) && pair.0 != pair.1).then_some(pair)
}

fn comment(open: &str, close: &str, span: Span) -> Expr {
    let sequence = |items| Expr::group(vec![Alternative::new(items, span)], span);
    let text = |text: &str| Expr::terminal(Terminal::Text(text.into()), span);
    let any = Expr::terminal(any_character(), span);
    let at_least = |min| Expr::repeat(any.clone(), min, None, span);
    // Text that ends with the first delimiter in it.
    let up_to = |delimiter| {
        let past = [open, close].map(|it| sequence(vec![at_least(0), text(it), at_least(1)]));
        Expr::difference(sequence(vec![at_least(0), text(delimiter)]), past.into(), span)
    };
    let mut rest = up_to(close);
    for _ in 1..MAX_DEPTH {
        let inner = Expr::repeat(sequence(vec![up_to(open), rest]), 0, None, span);
        rest = sequence(vec![inner, up_to(close)]);
    }
    sequence(vec![text(open), rest])
}
