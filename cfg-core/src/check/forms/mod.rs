//! A checked grammar in one of the textbook's forms: converting to it, and testing for it.

#[cfg(feature = "tools")]
mod loops;
#[cfg(feature = "tools")]
mod membership;

use itertools::Itertools;
#[cfg(feature = "tools")]
pub(crate) use loops::with_right_recursion;
#[cfg(feature = "tools")]
pub use membership::{Fault, Violation, rule_span, violation, violation_among};

use super::Checked;
use crate::grammar::passes::{Form, Step, convert};
use crate::grammar::weights::{self, WeightsLost};
use crate::grammar::{Grammar, TooManyRules};

/// A grammar in some form.
#[derive(Clone, Debug)]
pub struct Normalized {
    /// The rules.
    pub grammar: Grammar,
    /// If the user gave weights, one for each rule, such that each sentence keeps its probability.
    pub weights: Option<Vec<f64>>,
    /// Why there are no weights although the user gave some.
    pub weights_lost: Option<WeightsLost>,
}

/// [Converts](convert) the rules that input is parsed by, within their own limit and with their
/// weights.
pub fn normalize(
    checked: &Checked,
    form: Form,
    steps: Option<&mut Vec<Step>>,
) -> Result<Normalized, TooManyRules> {
    let original = &checked.lowered.grammar;
    let limit = checked.rule_limit();
    let given = given_weights(checked);
    let weights_lost =
        (given.is_some() && !form.keeps_weights()).then_some(WeightsLost::NotCarried);
    let Some(given) = given.filter(|_| weights_lost.is_none()) else {
        let grammar = convert(original.clone(), form, limit, steps)?;
        return Ok(Normalized { grammar, weights: None, weights_lost });
    };
    let mut own_steps = Vec::new();
    let steps = steps.unwrap_or(&mut own_steps);
    let earlier = steps.len();
    let grammar = convert(original.clone(), form, limit, Some(steps))?;
    Ok(match weights::carry(original, given, &steps[earlier..]) {
        Ok(weights) => Normalized { grammar, weights: Some(weights), weights_lost: None },
        Err(why) => Normalized { grammar, weights: None, weights_lost: Some(why) },
    })
}

/// The weight of each rule of `checked.lowered`, if the user gave any.
pub(crate) fn given_weights(checked: &Checked) -> Option<Vec<f64>> {
    let weights = checked.lowered.rule_origins.iter().map(|it| it.weight).collect_vec();
    let mut alternatives = checked.linked.definitions.iter().flat_map(|it| &it.alternatives);
    let is_weighted =
        alternatives.any(|it| it.weight.is_some()) || weights.iter().any(|&weight| weight != 1.0);
    is_weighted.then_some(weights)
}
