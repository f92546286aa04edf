//! Probabilities that do not add up.

use std::collections::HashMap;

use itertools::Itertools;

use super::Reading;
use crate::read::syntax::{Definition, Name};

/// How far from 1 NLTK lets the probabilities of one nonterminal add up.
pub(super) const TOLERANCE: f64 = 0.01;

/// NLTK refuses these. They are usable all the same, so here they are warnings.
pub(super) fn check(reading: &mut Reading) {
    let alternatives = || reading.definitions.iter().flat_map(|it| &it.alternatives);
    if reading.is_incomplete || alternatives().all(|it| it.weight.is_none()) {
        return;
    }
    if let Some(bare) = alternatives().find(|it| it.weight.is_none()) {
        let message = "this alternative has no probability, so it counts as 1";
        return reading.remark(bare.span, message, "give it one, as in `[0.25]`");
    }
    let mut sums: HashMap<&str, f64> = HashMap::new();
    for Definition { name, alternatives, .. } in &reading.definitions {
        *sums.entry(&name.text).or_default() +=
            alternatives.iter().filter_map(|it| it.weight).sum::<f64>();
    }
    let totals = reading.definitions.iter().filter_map(|it| {
        let sum = sums.remove(it.name.text.as_str())?;
        ((sum - 1.0).abs() > TOLERANCE).then(|| (it.name.clone(), sum))
    });
    for (Name { text, span }, sum) in totals.collect_vec() {
        let message = format!("the probabilities of `{text}` add up to {sum:.3}");
        reading.remark(span, message, "make them add up to 1; they are used as they are");
    }
}
