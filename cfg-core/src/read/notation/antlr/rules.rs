//! What the shape of parser rules says: precedence, lists and the start.

use super::elements::any_token_but;
use crate::grammar::Terminal;
use crate::read::source::Span;
use crate::read::syntax::{
    Alternative, Antlr, Associativity, Count, Definition, Expr, ExprKind, Name, Precedence, Repeat,
};

fn is_name(item: Option<&Expr>, name: &str) -> bool {
    matches!(item, Some(Expr { kind: ExprKind::Reference(it), .. }) if it == name)
}

/// In a left-recursive rule, an earlier operator binds tighter.
pub(super) fn give_precedence(Definition { name, alternatives, .. }: &mut Definition) {
    let open_sides = |Alternative { items, .. }: &Alternative| {
        [items.first(), items.last()].map(|it| items.len() > 1 && is_name(it, &name.text))
    };
    let is_left_recursive = alternatives.iter().any(|it| open_sides(it)[0]);
    for (alternative, level) in alternatives.iter_mut().rev().zip(1..) {
        let associativity =
            alternative.precedence.map_or(Associativity::Left, |it| it.associativity);
        alternative.precedence = (is_left_recursive && open_sides(alternative).contains(&true))
            .then_some(Precedence { level, associativity, span: alternative.span });
    }
}

/// Makes `x (',' x)*` one list, so that one field has all its items.
pub(super) fn find_lists(rule: &mut Definition) {
    let owner = rule.name.text.clone();
    let join = |alternative: &mut Alternative| {
        let (items, mut place) = (&mut alternative.items, 0);
        while let [first, more, ..] = &items[place..] {
            // Its own name there is an operand.
            if let Some(separator) = separator(first, more)
                && !(place == 0 && is_name(Some(first), &owner) && alternative.precedence.is_some())
            {
                let count = Count::Separated { separator, may_be_empty: false, may_trail: false };
                let list = Repeat { item: first.clone(), count, is_lazy: false };
                let list = Expr::new(ExprKind::Repeat(Box::new(list)), first.span.to(more.span));
                items.splice(place..place + 2, [list]);
            }
            place += 1;
        }
    };
    rule.alternatives.iter_mut().for_each(join);
    rule.walk_mut(&mut |expr| {
        if let ExprKind::Group(alternatives) = &mut expr.kind {
            alternatives.iter_mut().for_each(join);
        }
    });
}

/// The token between the items, if `more` is any number of it and `first`.
fn separator(first: &Expr, more: &Expr) -> Option<Expr> {
    let (ExprKind::Reference(name), ExprKind::Repeat(repeat)) = (&first.kind, &more.kind) else {
        return None;
    };
    let Repeat { item, count: Count::Range { min: 0, max: None }, is_lazy: false } = &**repeat
    else {
        return None;
    };
    let Expr { kind: ExprKind::Group(alternatives), field: None, .. } = item else { return None };
    let [Alternative { items, .. }] = &alternatives[..] else { return None };
    let [separator @ Expr { field: None, .. }, again] = &items[..] else { return None };
    let is_token = match &separator.kind {
        ExprKind::Terminal(terminal) => {
            matches!(terminal, Terminal::Text(_) | Terminal::Caseless(_))
        }
        ExprKind::Reference(name) => name.starts_with(char::is_uppercase),
        _ => false,
    };
    let [field, other] = [first, again].map(|it| it.field.as_ref().map(|it| &it.text));
    (is_token && is_name(Some(again), name) && field == other).then(|| separator.clone())
}

/// The first rule that ends with `EOF`, or else the first.
pub(super) fn start(rules: &[Definition]) -> Option<Name> {
    let whole = rules.iter().find(|it| it.ends_input());
    whole.or(rules.first()).map(|it| it.name.clone())
}

/// `tokens : .* EOF;`, by a name that no rule of ANTLR's can have.
pub(super) fn any_tokens(span: Span) -> Definition {
    let all = Expr::repeat(any_token_but(Vec::new(), span), 0, None, span);
    let name = Name { text: "tokens".into(), span };
    let rule = Definition::new(name, vec![Alternative::new(vec![all], span)]);
    Definition { antlr: Some(Antlr::Parser), ..rule }
}
