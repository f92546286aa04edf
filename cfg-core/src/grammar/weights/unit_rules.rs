//! Weights through UNIT: a right side weighs as much as all the chains of unit rules that lead to
//! it. Cycles make those sums linear equations, which are solved by eliminating one nonterminal
//! after another.

use std::collections::HashMap;

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use super::{Weighted, WeightsLost, Work, any_number_of_times};
use crate::grammar::analysis::components;
use crate::grammar::{Grammar, Symbol};

/// The right sides of a nonterminal, with their weights.
type Row<'g> = HashMap<&'g [Symbol], f64>;

pub(super) fn carry(
    before: Weighted<'_>,
    after: &Grammar,
    work: &mut Work,
) -> Result<Vec<f64>, WeightsLost> {
    let count = before.grammar.names.count();
    let mut rows = vec![Row::new(); count];
    for (rule, weight) in before.rules() {
        *rows[rule.head.index()].entry(&rule.body).or_default() += weight;
    }
    let units = before.rules().filter_map(|(rule, _)| Some((rule.head.0, rule.unit()?)));
    let units = Lists::group(count, units);
    let cycles = components(&units);
    let mut is_solved = vec![false; count];

    for cycle in 0..cycles.count() as u32 {
        let members = &cycles[cycle];
        for &head in members {
            for &target in units[head.0].iter().filter(|it| is_solved[it.index()]) {
                let [row, solved] =
                    rows.get_disjoint_mut([head.index(), target.index()]).expect(DISTINCT);
                work.spend(substitute(row, target.into(), solved), || before.name(head))?;
            }
        }
        for &pivot in members {
            let row = &mut rows[pivot.index()];
            let around = row.remove(&[pivot.into()][..]).unwrap_or(0.0);
            let factor = any_number_of_times(around);
            let factor = factor.ok_or_else(|| WeightsLost::Diverges(before.name(pivot)))?;
            row.values_mut().for_each(|weight| *weight *= factor);
            for &head in members.iter().filter(|&&head| head != pivot) {
                let [row, solved] =
                    rows.get_disjoint_mut([head.index(), pivot.index()]).expect(DISTINCT);
                work.spend(substitute(row, pivot.into(), solved), || before.name(head))?;
            }
            is_solved[pivot.index()] = true;
        }
    }
    Ok(after.rules.iter().map(|rule| rows[rule.head.index()][&rule.body[..]]).collect_vec())
}

const DISTINCT: &str = "a row is never put into itself";

/// Puts the right sides of `unit` in the place of the unit rule to it. Returns the work done.
fn substitute<'g>(row: &mut Row<'g>, unit: Symbol, of_unit: &Row<'g>) -> usize {
    /// A search in a row costs about this many multiplications.
    const SEARCH: usize = 8;
    let Some(factor) = row.remove(&[unit][..]) else { return SEARCH };
    for (body, weight) in of_unit {
        *row.entry(body).or_default() += factor * weight;
    }
    SEARCH * (1 + of_unit.len())
}
