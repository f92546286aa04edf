//! Faults of a grammar that parses.
//!
//! Only root causes are reported. Each lint looks at the grammar as it would be once the faults
//! reported before it were mended; an allowed fault stays, and what it makes useless is reported.

mod cycle;
mod habits;
mod lazy;
mod non_generating;
mod precedence;
mod redundant;
mod tokens;
mod undefined;
mod unreachable;

use std::collections::{HashMap, VecDeque};

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use crate::check::lower::{Lowered, Occurrence, Origin};
use crate::grammar::analysis::{self, BottomUp};
use crate::grammar::{Grammar, NonterminalId, spell_name};
use crate::read::diagnostic::{Cause, Diagnostic, Level, Lint};
use crate::read::link::Linked;
use crate::read::notation::textbook;

/// Runs every lint.
pub(crate) fn lint(linked: &Linked, lowered: &Lowered) -> Vec<Diagnostic> {
    let grammar = &lowered.grammar;
    let mut linter = Linter {
        linked,
        lowered,
        grammar,
        by_head: grammar.rules_by_head(),
        reachable: analysis::reachable(grammar),
        mended: BottomUp::new(grammar, true),
        meant: Vec::new(),
        diagnostics: Vec::new(),
    };
    linter.mended.assume(lowered.broken.clone());
    linter.deferred_faults();
    linter.undefined();
    linter.non_generating();
    linter.unreachable();
    linter.redundant();
    linter.cycles();
    linter.misplaced_laziness();
    linter.forgotten_tokens();
    linter.patterns_as_literals();
    linter.operators_without_level();
    linter.diagnostics
}

struct Linter<'a> {
    linked: &'a Linked,
    lowered: &'a Lowered,
    grammar: &'a Grammar,
    by_head: Lists<u32>,
    reachable: Vec<bool>,
    /// What would be generating with the faults reported so far mended.
    mended: BottomUp<'a>,
    /// The definitions that misspelled names probably mean.
    meant: Vec<NonterminalId>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Linter<'a> {
    fn definitions(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        (0..self.linked.definitions.len() as u32).map(NonterminalId)
    }

    fn is_definition(&self, nonterminal: NonterminalId) -> bool {
        self.lowered.origins[nonterminal.index()] == Origin::Definition
    }

    /// The places of helpers and undefined names.
    fn helpers(&self) -> Vec<(NonterminalId, &'a Occurrence)> {
        let places = self.lowered.occurrences.iter();
        let nonterminals = places.filter_map(|place| Some((place.symbol.nonterminal()?, place)));
        nonterminals.filter(|it| !self.is_definition(it.0)).collect_vec()
    }

    fn name(&self, nonterminal: NonterminalId) -> &'a str {
        self.grammar.names.brief(nonterminal)
    }

    /// The names of those of `nonterminals` that the user defined, each once.
    fn user_names(&self, nonterminals: &[NonterminalId]) -> Vec<&'a str> {
        let defined = nonterminals.iter().copied().filter(|&it| self.is_definition(it));
        defined.sorted().dedup().map(|it| self.name(it)).collect_vec()
    }

    /// An error at the name of a definition.
    fn at_definition(&self, definition: NonterminalId, message: String) -> Diagnostic {
        Diagnostic::error(self.linked.definitions[definition.index()].name.span, message)
    }

    /// The level of a lint in a definition. A file's faults count only where an entry reaches.
    fn level(&self, lint: Lint, owner: NonterminalId) -> Level {
        let is_included = self.linked.definitions[owner.index()].name.span.is_in_file();
        let is_out_of_reach = is_included && !self.reachable[owner.index()];
        let is_broken = self.lowered.is_broken(owner);
        if lint != Lint::Unreachable && (is_out_of_reach || is_broken) {
            return Level::Allow;
        }
        self.linked.level(lint, owner)
    }

    /// Reports a fault of the definition `owner`. Returns false if it is allowed there.
    fn report(&mut self, lint: Lint, owner: NonterminalId, fault: Diagnostic) -> bool {
        let level = self.level(lint, owner);
        self.diagnostics.extend(fault.linted(lint, level, self.name(owner)));
        level != Level::Allow
    }

    fn deferred_faults(&mut self) {
        for owner in self.definitions() {
            let faults = &self.linked.definitions[owner.index()].faults;
            let is_included = self.linked.definitions[owner.index()].name.span.is_in_file();
            if is_included && !self.reachable[owner.index()] {
                continue;
            }
            for fault in faults {
                match fault.cause {
                    Cause::Lint(lint) => _ = self.report(lint, owner, fault.clone()),
                    _ => self.diagnostics.push(fault.clone()),
                }
            }
        }
    }

    /// Such as "`A -> B -> A`": a shortest way from `start` back to itself, through the sorted
    /// `members` of its component. Helpers are left out.
    fn show_cycle(
        &self,
        start: NonterminalId,
        members: &[NonterminalId],
        edges: &Lists<NonterminalId>,
    ) -> String {
        const SHOWN: usize = 10;
        let mut reached_from = HashMap::new();
        let mut pending = VecDeque::from([start]);
        while let Some(node) = pending.pop_front().filter(|_| !reached_from.contains_key(&start)) {
            for &next in edges[node.0].iter().filter(|it| members.binary_search(it).is_ok()) {
                reached_from.entry(next).or_insert_with(|| {
                    pending.push_back(next);
                    node
                });
            }
        }
        let backwards = std::iter::successors(reached_from.get(&start), |it| reached_from.get(it));
        let between =
            backwards.take_while(|&&it| it != start).filter(|&&it| self.is_definition(it));
        let is_textbook = self.linked.is_textbook(self.linked.definitions[start.index()].name.span);
        let spell_name = if is_textbook { textbook::spell_name } else { spell_name };
        let mut names = between.map(|&it| spell_name(self.name(it))).collect_vec();
        names.reverse();
        if names.len() > SHOWN {
            names.splice(SHOWN - 1..names.len() - 1, ["…".to_owned()]);
        }
        let ends = [spell_name(self.name(start))];
        format!("`{}`", ends.iter().chain(&names).chain(&ends).join(" -> "))
    }
}
