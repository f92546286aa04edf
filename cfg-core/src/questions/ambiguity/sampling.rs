//! Trying random short sentences, for a grammar whose automaton is too large to search.
//!
//! Drawing is uniform over derivations, so it favours the sentences that have many.

use std::sync::Arc;

use cfg_runtime::Limits;
use cfg_runtime::sentences::Sampler;
use itertools::Itertools;

use super::witness::Judge;
use super::{Budget, Witness};
use crate::check::Checked;
use crate::tables::{self, Letters};

const MAX_LEN: usize = 24;
const DRAWS_A_LENGTH: u64 = 16;

pub(super) fn witness(
    checked: &Checked,
    letters: &Letters,
    judge: &mut Judge<'_>,
    mut budget: Budget,
) -> Option<Witness> {
    let cnf = checked.cnf().ok()?;
    let size = cnf.grammar().rules.len();
    let language = Arc::new(tables::unweighted_language(checked, &cnf, letters));
    let class = |letter: &u32| {
        letters.intervals[letters.intervals.partition_point(|it| it.high < *letter)].class
    };
    for entry in 0..cnf.grammar().entries.len() {
        budget.spend(size * MAX_LEN).ok()?;
        let sampler = Sampler::new(language.clone(), entry, MAX_LEN, false, Limits::new()).ok()?;
        for (len, seed) in
            sampler.lengths().flat_map(|len| (0..DRAWS_A_LENGTH).map(move |seed| (len, seed)))
        {
            budget.spend(len * (200 + size / 16)).ok()?;
            let classes = sampler
                .sample_of_length(len, seed)
                .map(|it| it.letters.iter().map(class).collect_vec());
            if let Some(witness) = classes.and_then(|classes| judge.witness(entry, &classes)) {
                return Some(witness);
            }
        }
    }
    None
}
