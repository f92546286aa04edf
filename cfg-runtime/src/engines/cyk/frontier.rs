//! Where a parse stands when it cannot go on.

use alloc::{string::String, sync::Arc, vec, vec::Vec};

use crate::error::{Cause, Expected, Found};
use crate::limits::Exceeded;
use crate::tables::Leaf;
use crate::tables::indexed::{Rules, corners};

pub(crate) enum Failure {
    Rejected(Frontier),
    Exceeded(Exceeded),
}

impl From<Exceeded> for Failure {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

/// The state of a parse after a prefix of some sentence.
pub(crate) struct Frontier {
    pub position: usize,
    pub awaited: Vec<u32>,
    /// Whether the prefix is itself a sentence.
    pub is_complete: bool,
}

impl Frontier {
    /// The leaves that could read the next letter.
    pub fn leaves<'r>(&self, rules: &'r Rules) -> impl Iterator<Item = &'r Leaf> + use<'r> {
        let predicted = corners::predicted(rules, &self.awaited, &mut 0);
        rules.leaves.iter().filter(move |leaf| predicted.contains(leaf.head))
    }

    /// Why `found` cannot come here.
    pub fn rejection(&self, rules: &Rules, names: &[String], found: Found) -> Cause {
        Cause::Syntax {
            expected: self.expected(rules, names),
            expects_end: self.is_complete,
            found,
        }
    }

    pub fn expected(&self, rules: &Rules, names: &[String]) -> Arc<[Expected]> {
        let leaves = self.leaves(rules).map(|it| (it.terminal, it.label, it.continues));
        let mut leaves: Vec<_> = leaves.collect();
        leaves.sort_unstable();
        leaves.dedup_by_key(|&mut (terminal, label, _)| (terminal, label));
        let mut is_said = vec![false; rules.labels.len()];
        let named = |(terminal, label, is_begun): (u32, Option<u32>, bool)| {
            let name = match label.map(|it| it as usize) {
                Some(label) if core::mem::replace(&mut is_said[label], true) => return None,
                Some(label) => &rules.labels[label],
                None => &names[terminal as usize],
            };
            Some(Expected { name: name.clone(), is_begun })
        };
        leaves.into_iter().filter_map(named).collect()
    }
}
