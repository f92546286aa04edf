//! Plainer rules for the repetitions that leave their count open.
//!
//! In `("a"?){0,9000}` and `("a"{0,90}){0,100}`, one text has countless trees. A forest needs them
//! all, but a verdict does not: both have the words of `"a"{0,9000}`.

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use super::{Blocks, Repetition};
use crate::grammar::passes::{binarize, reduce, remove_empty_rules};
use crate::grammar::{Grammar, Marks, NonterminalId, Rule, Symbol, TooManyRules, analysis};

/// Other ways to derive the words of a repetition, less ε, from those of an item, less ε.
pub(crate) struct Shortcut {
    pub head: NonterminalId,
    /// It has just those words.
    pub exact: Repetition,
    /// It has the item as written, and may have more words.
    pub loose: Repetition,
}

/// One for each wide repetition of an item that can be empty, or that is a repetition itself.
pub(crate) fn shortcuts(grammar: &Grammar, marks: &Marks) -> Vec<Shortcut> {
    let is_counted = |it: &Repetition| it.max.unwrap_or(it.min) > 1;
    if !marks.repetitions.values().any(is_counted) {
        return Vec::new();
    }
    let (by_head, nullable) = (grammar.rules_by_head(), analysis::nullable(grammar));
    let without_empty = |it: Repetition| {
        let is_nullable = it.item.nonterminal().is_some_and(|it| nullable[it.index()]);
        (Repetition { min: if is_nullable { 1 } else { it.min.max(1) }, ..it }, is_nullable)
    };
    let shortcut = |(&head, &written): (&NonterminalId, &Repetition)| {
        let merged = merged(written, grammar, &by_head, marks);
        let (loose, is_nullable) = without_empty(written);
        let is_open = is_nullable || merged != written;
        let max = loose.max.filter(|_| merged.max == loose.max);
        (is_counted(&written) && is_open && (written.is_wide() || merged.is_wide())).then(|| {
            Shortcut { head, exact: without_empty(merged).0, loose: Repetition { max, ..loose } }
        })
    };
    marks.repetitions.iter().filter_map(shortcut).collect()
}

/// A repetition with the words of `outer`, which has taken in the repetitions that its item is.
pub(crate) fn merged(
    mut outer: Repetition,
    grammar: &Grammar,
    by_head: &Lists<u32>,
    marks: &Marks,
) -> Repetition {
    /// Rules may go round in a circle.
    const DEEPEST: usize = 16;
    let mut item = outer.item.nonterminal();
    for _ in 0..DEEPEST {
        let Some(symbol) = item else { break };
        item = match (marks.repetitions.get(&symbol), &by_head[symbol.0]) {
            (Some(&inner), _) => product(outer, inner).and_then(|both| {
                outer = both;
                both.item.nonterminal()
            }),
            (None, &[only]) => grammar.rules[only as usize].unit(),
            _ => None,
        };
    }
    outer
}

/// `(X{a,b}){c,d}` as `X{ac,bd}`, if that skips no count and the inner one is not fixed.
fn product(outer: Repetition, inner: Repetition) -> Option<Repetition> {
    let (fewest, times) = (u64::from(inner.min), u64::from(outer.min));
    // The gaps shrink as the outer count grows, so the first one decides.
    let has_gap = match inner.max {
        _ if outer.max == Some(outer.min) => false,
        Some(most) => (times + 1) * fewest > times * u64::from(most) + 1,
        None => times == 0 && fewest > 1,
    };
    if has_gap || inner.max == Some(inner.min) {
        return None;
    }
    let max = match outer.max.zip(inner.max) {
        Some((outer, inner)) => Some(outer.checked_mul(inner)?),
        None => None,
    };
    Some(Repetition { item: inner.item, min: outer.min.checked_mul(inner.min)?, max, ..outer })
}

/// Gives each head the rules of its repetition, which is of one item or more. Before and after, no
/// right side is longer than two, and only entries have ε-rules.
pub(crate) fn respell(
    mut grammar: Grammar,
    repetitions: &[(NonterminalId, Repetition)],
    limit: usize,
) -> Result<Grammar, TooManyRules> {
    let empty_rules = grammar.rules.extract_if(.., |rule| rule.body.is_empty()).collect_vec();
    let mut is_respelled = vec![false; grammar.names.count()];
    repetitions.iter().for_each(|(head, _)| is_respelled[head.index()] = true);
    grammar.rules.retain(|rule| !is_respelled[rule.head.index()]);
    for &(head, Repetition { item, min, max, .. }) in repetitions {
        let define = |suffix: String, bodies: Vec<Vec<Symbol>>| {
            let head = grammar.names.add(&suffix);
            grammar.rules.extend(bodies.into_iter().map(|body| Rule { head, body }));
            head.into()
        };
        let body = Blocks::new(item, define).between(min, max.unwrap_or(min));
        grammar.rules.push(Rule { head, body });
        grammar.rules.extend(max.is_none().then(|| Rule { head, body: vec![head.into(), item] }));
    }
    let mut grammar = reduce(remove_empty_rules(binarize(grammar, limit)?, limit)?);
    grammar.rules.extend(empty_rules);
    Ok(grammar)
}

/// The same entries, none of which is nullable, by rules in which no wide repetition can pass over
/// its items. An automaton would be at all the later counts at once. `None` if there is no need, or
/// if the order of the rules matters.
pub(crate) fn without_empty_items(
    grammar: &Grammar,
    marks: &Marks,
    limit: usize,
) -> Result<Option<(Grammar, Marks)>, TooManyRules> {
    if !marks.repetitions.values().any(Repetition::is_wide)
        || marks.repetitions.values().any(|it| it.is_lazy)
    {
        return Ok(None);
    }
    let mut grammar = grammar.clone();
    grammar.rules.retain(|rule| Some(rule.head) != marks.end);
    let shortcuts = shortcuts(&grammar, marks);
    if shortcuts.is_empty() {
        return Ok(None);
    }
    let wide = marks.repetitions.iter().filter(|it| it.1.is_wide());
    let wide = wide.map(|(&head, &it)| (head, Repetition { min: it.min.max(1), ..it }));
    let repetitions = wide.chain(shortcuts.iter().map(|it| (it.head, it.exact))).collect();
    let grammar = remove_empty_rules(binarize(grammar, limit)?, limit)?;
    Ok(Some((grammar, Marks { repetitions, ..marks.clone() })))
}
