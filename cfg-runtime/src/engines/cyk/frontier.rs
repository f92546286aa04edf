//! Where a parse stands when it cannot go on.

use alloc::{string::String, vec::Vec};

use crate::error::{Cause, Expected, Found};
use crate::limits::Exceeded;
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
    /// The terminals that could read the next letter, sorted, and whether each must have begun.
    pub fn terminals(&self, rules: &Rules) -> Vec<(u32, bool)> {
        let predicted = corners::predicted(rules, &self.awaited, &mut 0);
        let leaves = rules.leaves.iter().filter(|leaf| predicted.contains(leaf.head));
        let mut terminals: Vec<_> = leaves.map(|leaf| (leaf.terminal, leaf.continues)).collect();
        terminals.sort_unstable();
        terminals.dedup_by_key(|&mut (terminal, _)| terminal);
        terminals
    }

    /// Why `found` cannot come here.
    pub fn rejection(&self, rules: &Rules, names: &[String], found: Found) -> Cause {
        let named = |(terminal, is_begun): (u32, bool)| Expected {
            name: names[terminal as usize].clone(),
            is_begun,
        };
        let expected = self.terminals(rules).into_iter().map(named).collect();
        Cause::Syntax { expected, expects_end: self.is_complete, found }
    }
}
