//! Weights through DEL.
//!
//! With e(A) the weight of all the ways that `A` derives ε, leaving `A` out of a rule costs e(A).
//! In a proper grammar keeping it costs 1 − e(A), and the rules of `A` are divided by as much: the
//! two cancel in every derivation, and the grammar stays proper.

use std::collections::HashMap;

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use super::{ROUNDING, Weighted, WeightsLost, Work};
use crate::grammar::analysis::{BottomUp, components, nullable};
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol};

pub(super) fn carry(
    before: Weighted<'_>,
    after: &Grammar,
    is_proper: bool,
    work: &mut Work,
) -> Result<Vec<f64>, WeightsLost> {
    let nullable = nullable(before.grammar);
    let empty = empty_weights(before, work)?;
    let rest = |&empty: &f64| if is_proper && empty < 1.0 - ROUNDING { 1.0 - empty } else { 1.0 };
    let mut scales = empty.iter().map(rest).collect_vec();
    for entry in &after.entries {
        scales[entry.index()] = 1.0;
    }

    let mut sums: HashMap<Rule, f64> = HashMap::new();
    for (&Rule { head, ref body }, weight) in before.rules() {
        // No variant gets more than two terms, so their order does not change its sum.
        let mut variants = HashMap::from([(Vec::new(), weight / scales[head.index()])]);
        for &symbol in body {
            let optional = symbol.nonterminal().filter(|it| nullable[it.index()]);
            for (mut variant, weight) in std::mem::take(&mut variants) {
                let mut kept = weight;
                if let Some(optional) = optional {
                    work.spend(1 + variant.len(), || before.name(head))?;
                    *variants.entry(variant.clone()).or_default() +=
                        weight * empty[optional.index()];
                    kept *= scales[optional.index()];
                }
                variant.push(symbol);
                *variants.entry(variant).or_default() += kept;
            }
        }
        for (body, weight) in variants {
            *sums.entry(Rule { head, body }).or_default() += weight;
        }
    }
    // What derived only ε derives nothing now, and its cycles must not count against UNIT.
    let generating = BottomUp::new(after, true);
    let weight = |(rule, index)| if generating.holds_of_rule(index) { sums[rule] } else { 0.0 };
    Ok(after.rules.iter().zip(0..).map(weight).collect_vec())
}

/// e(A) for each `A`: the least solution of polynomial equations, approached from below one
/// recursive group at a time.
fn empty_weights(before: Weighted<'_>, work: &mut Work) -> Result<Vec<f64>, WeightsLost> {
    let grammar = before.grammar;
    let count = grammar.names.count();
    let nullable = BottomUp::new(grammar, false);
    let rules = || grammar.rules.iter().zip(0..).filter(|it| nullable.holds_of_rule(it.1));
    let by_head = Lists::group(count, rules().map(|(rule, index)| (rule.head.0, index)));
    let uses = rules().flat_map(|(rule, _)| rule.nonterminals().map(|it| (rule.head.0, it)));
    let groups = components(&Lists::group(count, uses));

    let mut empty = vec![0.0; count];
    for group in 0..groups.count() as u32 {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &head in &groups[group] {
                let mut sum = 0.0;
                for (rule, weight) in by_head[head.0].iter().map(|&rule| before.rule(rule)) {
                    work.spend(1 + rule.body.len(), || before.name(head))?;
                    sum += weight * product(&rule.body, &empty);
                }
                if !sum.is_finite() {
                    return Err(WeightsLost::Diverges(before.name(head)));
                }
                has_grown |= sum > std::mem::replace(&mut empty[head.index()], sum);
            }
        }
    }
    Ok(empty)
}

fn product(body: &[Symbol], empty: &[f64]) -> f64 {
    let of = |nonterminal: NonterminalId| empty[nonterminal.index()];
    body.iter().map(|symbol| symbol.nonterminal().map_or(0.0, of)).product()
}
