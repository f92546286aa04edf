//! `cycle`: a nonterminal that derives itself, and so has infinitely many trees.

use cfg_runtime::collections::Lists;

use super::Linter;
use crate::analysis::{self, BottomUp, components};
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{NonterminalId, Symbol};

const CONSEQUENCE: &str = "so some input has infinitely many trees";

impl Linter<'_> {
    pub(super) fn cycles(&mut self) {
        let steps = self.steps_that_read_nothing();
        let cycles = components(&steps);
        for cycle in 0..cycles.count() as u32 {
            let members = &cycles[cycle];
            // Definitions have the lowest numbers.
            let first = members[0];
            if self.is_definition(first) && (members.len() > 1 || steps[first.0].contains(&first)) {
                let message = format!("`{}` can derive itself, {CONSEQUENCE}", self.name(first));
                let way = self.show_cycle(first, members, &steps);
                let help = format!("make some step of {way} read input, or remove one");
                self.report(Lint::Cycle, first, self.at_definition(first, message).help(help));
            }
        }
        for place in &self.lowered.occurrences {
            if steps[place.nonterminal.0].contains(&place.nonterminal) {
                let message = format!("this repeats something that can be empty, {CONSEQUENCE}");
                let fault = Diagnostic::error(place.span, message)
                    .help("make the repeated part read at least one character");
                self.report(Lint::Cycle, place.owner, fault);
            }
        }
    }

    /// An edge from A to B for each generating rule of A that is B among nullable symbols.
    /// `U -> U` is left to `redundant`.
    fn steps_that_read_nothing(&self) -> Lists<NonterminalId> {
        let nullable = analysis::nullable(self.grammar);
        let generating = BottomUp::new(self.grammar, true);
        let reads = |symbol: &&Symbol| symbol.nonterminal().is_none_or(|it| !nullable[it.index()]);
        let mut steps = Vec::new();
        for (rule, index) in self.grammar.rules.iter().zip(0..) {
            if !generating.holds_of_rule(index) || rule.unit() == Some(rule.head) {
                continue;
            }
            let mut readers = rule.body.iter().filter(reads);
            match (readers.next(), readers.next()) {
                (None, _) => steps.extend(rule.nonterminals().map(|it| (rule.head.0, it))),
                (Some(&Symbol::Nonterminal(only)), None) => steps.push((rule.head.0, only)),
                _ => {}
            }
        }
        Lists::group(self.grammar.names.count(), steps)
    }
}
