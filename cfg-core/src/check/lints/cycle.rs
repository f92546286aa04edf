//! `cycle`: a nonterminal that derives itself, and so has infinitely many trees.

use std::borrow::Cow;

use itertools::Itertools;

use super::Linter;
use crate::grammar::analysis::{self, BottomUp, TopDown, components};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::read::diagnostic::{Diagnostic, Lint};
use crate::read::syntax::Role;

const CONSEQUENCE: &str = "so some input has infinitely many trees";

impl Linter<'_> {
    pub(super) fn cycles(&mut self) {
        let generating = BottomUp::new(self.grammar, true);
        let steps = analysis::steps_that_read_nothing(&self.with_solid_tokens(), |index| {
            let rule = &self.grammar.rules[index as usize];
            // `U -> U` is left to `redundant`.
            generating.holds_of_rule(index) && rule.unit() != Some(rule.head)
        });
        let cycles = components(&steps);
        let has_trees = self.outside_tokens();
        for cycle in 0..cycles.count() as u32 {
            let members = &cycles[cycle];
            // Definitions have the lowest numbers.
            let first = members[0];
            let is_cycle = members.len() > 1 || steps[first.0].contains(&first);
            if is_cycle && self.is_definition(first) && has_trees[first.index()] {
                let message = format!("`{}` can derive itself, {CONSEQUENCE}", self.name(first));
                let way = self.show_cycle(first, members, &steps);
                let help = format!("make some step of {way} read input, or remove one");
                self.report(Lint::Cycle, first, self.at_definition(first, message).help(help));
            }
        }
        self.preferred_cycles();
        for (list, place) in self.helpers() {
            if steps[list.0].contains(&list) && has_trees[place.owner.index()] {
                let message = format!("this repeats something that can be empty, {CONSEQUENCE}");
                let fault = Diagnostic::error(place.span, message)
                    .help("make the repeated part read at least one character");
                self.report(Lint::Cycle, place.owner, fault);
            }
        }
    }

    /// The same rules, but each of ANTLR's tokens reads something: it is a letter even with no text.
    fn with_solid_tokens(&self) -> Cow<'_, Grammar> {
        let is_token = |it| self.linked.role(it) == Role::Token && self.linked.antlr(it).is_some();
        let mut grammar = Cow::Borrowed(self.grammar);
        for token in self.definitions().filter(|&it| is_token(it)) {
            for &rule in &self.by_head[token.0] {
                grammar.to_mut().rules[rule as usize].body.push(Symbol::Terminal(TerminalId(0)));
            }
        }
        grammar
    }

    /// An alternative that can derive its own head would leave only trees that never end.
    fn preferred_cycles(&mut self) {
        let origins = &self.lowered.rule_origins;
        if origins.iter().all(|it| !it.is_preferred) {
            return;
        }
        let preferred =
            analysis::steps_that_read_nothing(self.grammar, |it| origins[it as usize].is_preferred);
        for members in analysis::cycles(&analysis::steps_that_read_nothing(self.grammar, |_| true))
        {
            let stays = |it: &&NonterminalId| preferred[it.0].iter().any(|to| members.contains(to));
            let Some(&head) = members.iter().find(stays) else { continue };
            let place = self.helpers().into_iter().find(|it| it.0 == head);
            let owner = place.map_or(head, |it| it.1.owner);
            let message = format!(
                "a preferred alternative of `{}` can derive itself, so no tree would count",
                self.name(owner)
            );
            self.diagnostics.push(
                self.at_definition(owner, message)
                    .help("make it read input, or remove `#[prefer]`"),
            );
        }
    }

    /// Whether each nonterminal can be seen in a tree. A token is a leaf, whatever is inside it.
    pub(super) fn outside_tokens(&self) -> Vec<bool> {
        let is_rule = |symbol: NonterminalId| self.linked.role(symbol) == Role::Rule;
        let mut search = TopDown::new(self.grammar);
        search.reach(self.linked.entries.clone(), |rule| {
            is_rule(self.grammar.rules[rule as usize].head)
        });
        let is_outside =
            |it: NonterminalId| search.reached[it.index()] || !self.reachable[it.index()];
        self.grammar.names.ids().map(|it| is_rule(it) && is_outside(it)).collect_vec()
    }
}
