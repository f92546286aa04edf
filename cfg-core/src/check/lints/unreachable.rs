//! `unreachable`: a nonterminal that no sentence is derived through.

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use super::{Linter, habits};
use crate::grammar::NonterminalId;
use crate::grammar::analysis::{TopDown, recursive_groups};
use crate::read::diagnostic::{Diagnostic, Level, Lint, quoted_list};
use crate::read::syntax::{Antlr, Role};

impl Linter<'_> {
    pub(super) fn unreachable(&mut self) {
        if self.linked.is_incomplete {
            return;
        }
        let grammar = self.grammar;
        let mut search = TopDown::new(grammar);
        // In ANTLR any rule can be the start, and one that ends the input is meant to.
        let is_start = |it: &NonterminalId| {
            let definition = &self.linked.definitions[it.index()];
            // What only `tokens {…}` lists is a token too, though it has no pattern to compete with.
            let is_listed = definition.antlr.is_some() && definition.alternatives.is_empty();
            definition.marks.is_union
                || is_listed && definition.role == Role::Token
                || (definition.antlr == Some(Antlr::Parser) && definition.ends_input())
        };
        let starts = self.definitions().filter(is_start).collect_vec();
        search.reach([&grammar.entries[..], &self.meant, &starts].concat(), |rule| {
            self.mended.holds_of_rule(rule)
                || self.lowered.is_broken(grammar.rules[rule as usize].head)
        });

        let cycles = recursive_groups(grammar);
        let mentions = grammar.rules_by_mention();
        // Users come before what they use, so that one report covers all that hangs on it.
        for &symbol in (0..cycles.count() as u32).rev().flat_map(|cycle| &cycles[cycle]) {
            let is_allowed_dead =
                self.reachable[symbol.index()] && !self.mended.holds[symbol.index()];
            if search.reached[symbol.index()]
                || !self.is_definition(symbol)
                || is_allowed_dead
                || self.level(Lint::Unreachable, symbol) == Level::Allow
            {
                continue;
            }
            let stranded = search.reach(vec![symbol], |_| true);
            let mut fault = self.unused(symbol, &stranded, &mentions);
            let stranded = self.user_names(&stranded[1..]);
            if !stranded.is_empty() {
                fault = fault.note(format!("this also leaves {} unused", quoted_list(stranded)));
            }
            self.report(Lint::Unreachable, symbol, fault);
        }
    }

    fn unused(
        &self,
        symbol: NonterminalId,
        stranded: &[NonterminalId],
        mentions: &Lists<u32>,
    ) -> Diagnostic {
        let name = self.name(symbol);
        let users = self.users(symbol, mentions);
        let stranded = stranded.iter().copied().sorted().dedup().collect_vec();
        let outside = users.iter().find(|user| stranded.binary_search(user).is_err());
        let is_textbook =
            self.linked.is_textbook(self.linked.definitions[symbol.index()].name.span);
        let antlr = self.linked.antlr(symbol);
        let (reason, help) = match outside {
            Some(&user) => (
                format!("only a useless rule of `{}` uses it", self.name(user)),
                if is_textbook {
                    "remove it, or mend that rule"
                } else {
                    "remove it, or mark it `#[allow(unreachable)]` too"
                },
            ),
            None => (
                match users[..] {
                    [] => "no rule uses it".into(),
                    [only] if only == symbol => "no other rule uses it".into(),
                    _ => "only rules that it leads to use it".into(),
                },
                match self.linked.role(symbol) {
                    _ if is_textbook || antlr == Some(Antlr::Parser) => {
                        "use it, remove it, or make it the start symbol"
                    }
                    _ if antlr.is_some() => "use it, or remove it",
                    Role::Rule => habits::for_unused(name)
                        .unwrap_or("use it, remove it, or make it an entry point with `pub`"),
                    Role::Layout => "every line ends with it, so end the rules for lines with it",
                    Role::Extern => "use it in a rule, or remove it",
                    _ => {
                        "use it in a rule, remove it, or mark it `#[skip]` if it may stand anywhere"
                    }
                },
            ),
        };
        self.at_definition(symbol, format!("`{name}` is unreachable: {reason}")).help(help)
    }

    /// The definitions that mention a symbol, themselves or through their helpers.
    fn users(&self, symbol: NonterminalId, mentions: &Lists<u32>) -> Vec<NonterminalId> {
        let mut seen = std::collections::HashSet::new();
        let mut pending = vec![symbol];
        while let Some(used) = pending.pop() {
            let heads = mentions[used.0].iter().map(|&rule| self.grammar.rules[rule as usize].head);
            pending.extend(heads.filter(|&head| seen.insert(head) && !self.is_definition(head)));
        }
        seen.into_iter().filter(|&user| self.is_definition(user)).sorted().dedup().collect_vec()
    }
}
