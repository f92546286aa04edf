//! Carrying weights through the passes, so that each sentence keeps its probability: the sum, over
//! its derivations, of the product of their rules' weights.
//!
//! The weights follow the record of the passes, which therefore know nothing of them. Where the
//! rules of each nonterminal summed to 1, they still do, unless a non-generating rule had a share.

mod empty_rules;
mod unit_rules;

use std::collections::HashMap;
use std::fmt;

use itertools::Itertools;

use super::passes::{Pass, Step};
use crate::grammar::{Grammar, NonterminalId, Rule};

/// Why a normal form has no weights.
#[derive(Clone, Debug, PartialEq)]
pub enum WeightsLost {
    /// They are not carried through the passes that change how rules begin.
    NotCarried,
    /// The derivations that go round a cycle of this nonterminal have no finite sum.
    Diverges(String),
    /// Summing the derivations of this nonterminal takes too long.
    TooMuchWork(String),
    /// A rule of this nonterminal would need this weight, which is above 1.
    AboveOne(String, f64),
}

impl fmt::Display for WeightsLost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const PROPER: &str = "make the weights of each rule's alternatives sum to 1";
        f.write_str("the probabilities are left out: ")?;
        match self {
            Self::NotCarried => {
                f.write_str("only `reduced`, `clean`, `well-formed` and `cnf` keep them")
            }
            Self::Diverges(name) => write!(
                f,
                "`{name}` derives itself with a weight of 1 or more, so they have no finite sum; \
                 {PROPER}"
            ),
            Self::TooMuchWork(name) => write!(
                f,
                "their sum over the ε-rules and unit rules of `{name}` does not settle within the \
                 work allowed; remove some of those rules, or lower their weights"
            ),
            Self::AboveOne(name, weight) => {
                write!(f, "a rule of `{name}` would need the weight {weight}; {PROPER}")
            }
        }
    }
}

/// What rounding may add to a sum of probabilities.
const ROUNDING: f64 = 1e-9;

/// The first nonterminal whose weights do not sum to 1, and their sum. Files round their
/// probabilities, so NLTK lets a sum be off by less than 0.01.
pub(crate) fn improper_head(weights: Vec<(NonterminalId, f64)>) -> Option<(NonterminalId, f64)> {
    let sums = weights.into_iter().into_grouping_map().sum().into_iter();
    sums.filter(|(_, sum)| !(0.99 < *sum && *sum < 1.01)).min_by_key(|it| it.0)
}

/// The weights of the last step's rules. `weights` are those of `original`, where the steps began.
pub(crate) fn carry(
    original: &Grammar,
    mut weights: Vec<f64>,
    steps: &[Step],
) -> Result<Vec<f64>, WeightsLost> {
    let heads = original.rules.iter().map(|rule| rule.head);
    let is_proper = improper_head(heads.zip(weights.iter().copied()).collect_vec()).is_none();
    let mut work = Work(200_000_000);
    let mut before = original;
    for Step { pass, grammar: after, .. } in steps {
        let weighted = Weighted { grammar: before, weights: &weights };
        weights = match pass {
            Pass::NonGenerating | Pass::Unreachable => weighted.of_survivors(after),
            Pass::Unnecessary => without_loops(weighted, after)?,
            // Old rules keep their places, and a new nonterminal has just one rule.
            Pass::Start | Pass::Terminals | Pass::Binarize => {
                weights.resize(after.rules.len(), 1.0);
                weights
            }
            Pass::EmptyRules => empty_rules::carry(weighted, after, is_proper, &mut work)?,
            Pass::UnitRules => unit_rules::carry(weighted, after, &mut work)?,
            Pass::LeftCorners
            | Pass::Substitute
            | Pass::IndirectRecursion
            | Pass::LeftRecursion
            | Pass::LeftFactoring => return Err(WeightsLost::NotCarried),
        };
        before = after;
    }
    // Sums that were rounded up in the file may pass 1 by as much. That has no spelling either.
    match before.rules.iter().zip(&weights).find(|it| it.1.is_nan() || *it.1 > 1.0 + ROUNDING) {
        Some((rule, &weight)) => Err(WeightsLost::AboveOne(before.names[rule.head].into(), weight)),
        None => Ok(weights.into_iter().map(|weight| weight.min(1.0)).collect_vec()),
    }
}

#[derive(Clone, Copy)]
struct Weighted<'g> {
    grammar: &'g Grammar,
    weights: &'g [f64],
}

impl<'g> Weighted<'g> {
    fn rules(self) -> impl Iterator<Item = (&'g Rule, f64)> {
        self.grammar.rules.iter().zip(self.weights.iter().copied())
    }

    fn rule(self, index: u32) -> (&'g Rule, f64) {
        (&self.grammar.rules[index as usize], self.weights[index as usize])
    }

    fn name(self, nonterminal: NonterminalId) -> String {
        self.grammar.names[nonterminal].to_owned()
    }

    /// The weights of `after`, which has some of these rules in their order.
    fn of_survivors(self, after: &Grammar) -> Vec<f64> {
        let mut survivors = after.rules.iter().peekable();
        self.rules().filter_map(|(rule, it)| survivors.next_if_eq(&rule).map(|_| it)).collect()
    }
}

/// The multiplications that are left.
struct Work(usize);

impl Work {
    fn spend(&mut self, amount: usize, on: impl FnOnce() -> String) -> Result<(), WeightsLost> {
        self.0 = self.0.checked_sub(amount).ok_or_else(|| WeightsLost::TooMuchWork(on()))?;
        Ok(())
    }
}

/// `1 + w + w² + …`, the weight of going round a loop any number of times, if that is finite.
fn any_number_of_times(weight: f64) -> Option<f64> {
    (weight < 1.0 - f64::EPSILON * 4.0).then(|| 1.0 / (1.0 - weight))
}

/// The other rules of `U` take over the weight of `U -> U`.
fn without_loops(before: Weighted<'_>, after: &Grammar) -> Result<Vec<f64>, WeightsLost> {
    let mut loops = HashMap::new();
    for (rule, weight) in before.rules().filter(|(rule, _)| rule.unit() == Some(rule.head)) {
        *loops.entry(rule.head).or_insert(0.0) += weight;
    }
    let scaled = |(rule, weight): (&Rule, f64)| {
        let factor = any_number_of_times(loops.get(&rule.head).copied().unwrap_or(0.0));
        Ok(weight * factor.ok_or_else(|| WeightsLost::Diverges(before.name(rule.head)))?)
    };
    after.rules.iter().zip(before.of_survivors(after)).map(scaled).collect()
}
