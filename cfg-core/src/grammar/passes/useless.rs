//! Removing useless symbols and unnecessary rules.

use super::Pipeline;
use super::steps::{Pass, Property, Reason};
use crate::grammar::analysis::{BottomUp, TopDown};

impl Pipeline<'_> {
    /// Afterwards every symbol in a rule is useful.
    ///
    /// Non-generating symbols go first, since their rules may be all that reaches another symbol.
    pub fn reduce(self) -> Self {
        self.remove_non_generating().remove_unreachable()
    }

    /// Afterwards the grammar is reduced, and has no rule `U -> U`.
    pub fn clean(self) -> Self {
        self.reduce().remove_unnecessary()
    }

    fn remove_non_generating(mut self) -> Self {
        let generating = BottomUp::new(&self.grammar, true);
        self.recorder.set(Property::Generating, || generating.rounds.to_vec());
        let generating = generating.holds;
        if generating.contains(&false) {
            self.grammar.rules.retain(|rule| {
                let Some(dead) = rule.nonterminals().find(|it| !generating[it.index()]) else {
                    return true;
                };
                self.recorder.explain(rule, || Reason::NonGenerating(dead));
                false
            });
        }
        self.end(Pass::NonGenerating)
    }

    pub(super) fn remove_unreachable(mut self) -> Self {
        let mut search = TopDown::new(&self.grammar);
        search.reach(self.grammar.entries.clone(), |_| true);
        self.recorder.set(Property::Reachable, || search.rounds.to_vec());
        let reachable = search.reached;
        self.grammar.rules.retain(|rule| {
            if !reachable[rule.head.index()] {
                self.recorder.explain(rule, || Reason::Unreachable(rule.head));
            }
            reachable[rule.head.index()]
        });
        self.end(Pass::Unreachable)
    }

    fn remove_unnecessary(mut self) -> Self {
        self.grammar.rules.retain(|rule| {
            let is_unnecessary = rule.unit() == Some(rule.head);
            if is_unnecessary {
                self.recorder.explain(rule, || Reason::Unnecessary);
            }
            !is_unnecessary
        });
        self.end(Pass::Unnecessary)
    }
}
