//! What plain rules cannot say of themselves.

use std::collections::BTreeMap;

use super::{Grammar, NonterminalId, Repetition, analysis};

/// The nonterminals that mean more than their rules do.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    /// How many of the first ones the user has named. Every recursion but that of a list has one.
    pub named: usize,
    /// The one that stands for the end of the input. Its rule derives ε.
    pub end: Option<NonterminalId>,
    /// The rules in which a recursion that does not close is text like any other, as in ANTLR.
    pub falling_back: Vec<NonterminalId>,
    /// Those that stand for an option or a repetition.
    pub repetitions: BTreeMap<NonterminalId, Repetition>,
}

impl Marks {
    /// Whether each nonterminal can reach the end of the input.
    pub(crate) fn holders_of_end(&self, grammar: &Grammar) -> Vec<bool> {
        analysis::users(grammar, self.end.into_iter().collect())
    }

    /// Whether each nonterminal can reach a lazy repetition.
    pub(crate) fn holders_of_lazy(&self, grammar: &Grammar) -> Vec<bool> {
        let lazy = self.repetitions.iter().filter(|it| it.1.is_lazy);
        analysis::users(grammar, lazy.map(|it| *it.0).collect())
    }
}
