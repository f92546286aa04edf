//! START: a new start symbol.

use super::Pipeline;
use super::steps::{Pass, Property, Reason};
use crate::grammar::analysis::BottomUp;
use crate::grammar::{Grammar, NonterminalId, Rule};

impl Pipeline<'_> {
    /// Afterwards no entry occurs on a right side: such an entry `S` gives way to `S0 -> S`.
    pub(super) fn isolate_entries(self) -> Self {
        self.isolate_entries_if(|_| true)
    }

    /// Afterwards no nullable entry occurs on a right side.
    pub(super) fn isolate_nullable_entries(mut self) -> Self {
        let nullable = BottomUp::new(&self.grammar, false);
        self.recorder.set(Property::Nullable, || nullable.rounds.to_vec());
        let nullable = nullable.holds;
        self.isolate_entries_if(|entry| nullable[entry.index()])
    }

    fn isolate_entries_if(mut self, applies: impl Fn(NonterminalId) -> bool) -> Self {
        let mentions = self.grammar.rules_by_mention();
        let Grammar { names, rules, entries, .. } = &mut self.grammar;
        for entry in entries {
            if !mentions[entry.0].is_empty() && applies(*entry) {
                let head = names.add(&format!("{}0", &names[*entry]));
                let rule = Rule { head, body: vec![(*entry).into()] };
                self.recorder.explain(&rule, || Reason::NewStart(*entry));
                rules.push(rule);
                *entry = head;
            }
        }
        self.end(Pass::Start)
    }
}
