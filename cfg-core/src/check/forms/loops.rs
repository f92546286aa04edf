//! Repetition as a parser that works from the top down reads it.
//!
//! Lowering makes `X*` left-recursive, which is no fault of whoever wrote it.

use itertools::Itertools;

use crate::check::lower::{Lowered, Origin};
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol};

/// The rules with each repetition recursing on the right, and with its alternatives factored. Each
/// comes with the index of the rule that it was made from. A wide repetition loses its upper bound.
pub(crate) fn with_right_recursion(lowered: &Lowered) -> (Grammar, Vec<usize>) {
    let old = &lowered.grammar;
    let by_head = old.rules_by_head();
    let bodies = |head: NonterminalId| {
        by_head[head.0].iter().map(|&it| &old.rules[it as usize].body[..]).collect_vec()
    };
    let (mut grammar, mut sources) = (Grammar { rules: Vec::new(), ..old.clone() }, Vec::new());
    for head in old.names.ids().filter(|it| !by_head[it.0].is_empty()) {
        let (own, indices) = (bodies(head), &by_head[head.0]);
        let mut add = |head, parts: &[&[Symbol]], place: usize| {
            grammar.rules.push(Rule { head, body: parts.concat() });
            sources.push(indices[place] as usize);
        };
        let itself = [head.into()];
        let is_list = matches!(lowered.origins[head.index()], Origin::List | Origin::ListPart);
        let wide = lowered.marks.repetitions.get(&head).filter(|it| it.is_wide());
        if is_list && own.iter().any(|body| body.starts_with(&itself)) {
            let is_star = own.iter().all(|body| body.is_empty() || body.starts_with(&itself));
            let tail = if is_star { head } else { grammar.names.add_primed(head) };
            for (place, body) in own.iter().enumerate() {
                match body.strip_prefix(&itself) {
                    Some(rest) => add(tail, &[rest, &[tail.into()]], place),
                    None if is_star => {}
                    None => add(head, &[body, &[tail.into()]], place),
                }
            }
            add(tail, &[], 0);
        } else if let [[], &[Symbol::Nonterminal(list)], &[again, separator]] = own[..]
            && is_list
            && again == list.into()
            && let [item @ [_], _] = bodies(list)[..]
        {
            // A list whose last separator is optional.
            let tail = grammar.names.add_primed(head);
            add(head, &[item, &[tail.into()]], 1);
            add(head, &[], 0);
            add(tail, &[&[separator], &itself], 2);
            add(tail, &[], 1);
        } else if let Some(wide) = wide.filter(|it| it.max.is_some_and(|max| max - it.min > 1))
            && let [[needed @ .., _]] = own[..]
        {
            let tail = grammar.names.add_primed(head);
            add(head, &[needed, &[tail.into()]], 0);
            add(tail, &[&[wide.item, tail.into()]], 0);
            add(tail, &[], 0);
        } else {
            own.iter().enumerate().for_each(|(place, body)| add(head, &[body], place));
        }
    }
    (grammar, sources)
}
