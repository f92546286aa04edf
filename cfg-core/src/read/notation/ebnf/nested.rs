//! Comments that nest, as white space.
//!
//! Standards say in prose where such a comment ends: by its rules alone, the longest match would run
//! on to the end of the last one. So a skipped rule `C ::= open … close` that holds itself is read as
//! its delimiters say.

use std::collections::{HashMap, HashSet};

use crate::grammar::Terminal;
use crate::read::notation::Reading;
use crate::read::notation::extended::any_character;
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Definition, Expr, ExprKind, Name, Role};

type Definitions<'a> = HashMap<&'a str, &'a Definition>;

pub(super) fn read_by_delimiters(reading: &mut Reading) {
    let definitions: Definitions<'_> =
        reading.definitions.iter().map(|it| (it.name.text.as_str(), it)).collect();
    let mut comments = HashMap::new();
    for skip in reading.definitions.iter().filter(|it| it.role == Role::Skip) {
        for name in references(skip) {
            comments.entry(name).or_insert_with_key(|name| delimiters(name, &definitions));
        }
    }
    let mut taken: HashSet<_> = definitions.keys().map(|&it| it.to_owned()).collect();
    let mut fresh = |stem: String, span| {
        let names = std::iter::successors(Some(stem), |it| Some(format!("{it}_")));
        Name {
            text: { names }.find(|it| taken.insert(it.clone())).expect("there is no end of them"),
            span,
        }
    };
    let (mut remarks, mut added) = (Vec::new(), Vec::new());
    for skip in reading.definitions.iter_mut().filter(|it| it.role == Role::Skip) {
        let mut whole = Vec::new();
        skip.walk_mut(&mut |expr| {
            if let ExprKind::Reference(name) = &expr.kind
                && let Some(Some((open, close))) = comments.get(name)
            {
                remarks.push((
                    expr.span,
                    format!(
                        "`{name}` is skipped as any text between `{open}` and `{close}`, which nest"
                    ),
                ));
                whole.push(fresh(format!("{name}_skipped"), expr.span));
                added.push(rest_of_comment(fresh(format!("{name}_rest"), expr.span), open, close));
                let rest = Expr::new(
                    ExprKind::Reference(added[added.len() - 1].name.text.clone()),
                    expr.span,
                );
                *expr = sequence(vec![text(open, expr.span), rest], expr.span);
            }
        });
        // As a rule of its own, it leaves other white space to the automaton.
        for name in whole {
            let is_it =
                |it: &Alternative| matches!(&it.items[..], [only] if only.span == name.span);
            if let Some(place) =
                skip.alternatives.iter().position(is_it).filter(|_| skip.alternatives.len() > 1)
            {
                added.push(Definition {
                    role: Role::Skip,
                    ..Definition::new(name, vec![skip.alternatives.remove(place)])
                });
            }
        }
    }
    reading.definitions.append(&mut added);
    for (span, message) in remarks {
        reading.remark(
            span,
            message,
            "to go by its rule, use it in the others instead of skipping it",
        );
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

fn sequence(items: Vec<Expr>, span: Span) -> Expr {
    Expr::group(vec![Alternative::new(items, span)], span)
}

fn text(text: &str, span: Span) -> Expr {
    Expr::terminal(Terminal::Text(text.into()), span)
}

/// What follows the opening of a comment.
fn rest_of_comment(name: Name, open: &str, close: &str) -> Definition {
    let span = name.span;
    let at_least = |min| Expr::repeat(Expr::terminal(any_character(), span), min, None, span);
    // Text that ends with the first delimiter in it.
    let up_to = |delimiter| {
        let past =
            [open, close].map(|it| sequence(vec![at_least(0), text(it, span), at_least(1)], span));
        Expr::difference(
            sequence(vec![at_least(0), text(delimiter, span)], span),
            past.into(),
            span,
        )
    };
    let itself = Expr::new(ExprKind::Reference(name.text.clone()), span);
    let inner = Expr::repeat(sequence(vec![up_to(open), itself], span), 0, None, span);
    Definition::new(name, vec![Alternative::new(vec![inner, up_to(close)], span)])
}
