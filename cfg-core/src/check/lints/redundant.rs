//! `redundant`: an alternative that adds no sentence.

use std::collections::HashSet;

use itertools::Itertools;

use super::Linter;
use crate::grammar::NonterminalId;
use crate::read::diagnostic::{Diagnostic, Lint};
use crate::read::source::Span;

impl Linter<'_> {
    pub(super) fn redundant(&mut self) {
        for (owner, definition) in self.definitions().zip(&self.linked.definitions) {
            // Two definitions of one name are reported as that.
            if definition.faults.is_empty() {
                let spans = definition.alternatives.iter().map(|it| it.span).collect_vec();
                self.redundant_among(owner, owner, &spans);
            }
        }
        for (group, place) in self.helpers() {
            self.redundant_among(group, place.owner, &place.alternatives);
        }
    }

    fn redundant_among(&mut self, head: NonterminalId, owner: NonterminalId, spans: &[Span]) {
        let mut seen = HashSet::new();
        for (place, &span) in spans.iter().enumerate() {
            let rule = &self.grammar.rules[self.by_head[head.0][place] as usize];
            let name = self.name(owner);
            let message = if rule.unit() == Some(head)
                && self.mended.holds[head.index()]
                && spans.len() > 1
            {
                format!("this alternative only says that `{name}` may be `{name}`")
            } else if !seen.insert(&rule.body) {
                format!("this alternative of `{name}` repeats an earlier one")
            } else {
                continue;
            };
            let fault =
                Diagnostic::error(span, message).help("remove it: it adds trees, but no sentence");
            self.report(Lint::Redundant, owner, fault);
        }
    }
}
