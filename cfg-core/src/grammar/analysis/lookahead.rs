//! FIRST and FOLLOW, as the textbook finds them: each round works from the sets of the one before.

use std::collections::BTreeMap;

use cfg_runtime::collections::{BitSet, Lists};
use itertools::Itertools;

use super::reachable;
use crate::grammar::{Budget, Grammar, NonterminalId, Symbol, TerminalId, TooManyRules};

const STEP: &str = "finding FIRST and FOLLOW";

/// A set of terminals for each nonterminal. The member `None` is ε.
pub struct TerminalSets {
    terminals: Vec<BitSet>,
    has_empty: Vec<bool>,
    /// What each round added, and to whose set. No round is empty.
    pub rounds: Vec<Vec<(NonterminalId, Option<TerminalId>)>>,
    none: BitSet,
    budget: Budget,
}

/// What a round has found for each nonterminal: terminals, and whether ε.
type Findings = BTreeMap<NonterminalId, (BitSet, bool)>;

impl TerminalSets {
    /// What the derivations of each nonterminal can begin with.
    pub fn first(grammar: &Grammar, limit: usize) -> Result<Self, TooManyRules> {
        let mut first = Self::new(grammar, limit)?;
        let mentions = grammar.rules_by_mention();
        let mut due = (0..grammar.rules.len() as u32).collect_vec();
        while !due.is_empty() {
            let mut findings = Findings::new();
            for rule in due.iter().map(|&it| &grammar.rules[it as usize]) {
                let (terminals, has_empty) = first.entry(&mut findings, rule.head);
                *has_empty |= rule.body.iter().all(|&symbol| first.add(symbol, terminals));
            }
            let grown = first.end_round(findings)?;
            due = grown.iter().flat_map(|it| &mentions[it.0]).copied().sorted().dedup().collect();
        }
        Ok(first)
    }

    /// What can come right after each nonterminal in a derivation from an entry, with `end` after it.
    pub fn follow(
        grammar: &Grammar,
        first: &Self,
        end: TerminalId,
        limit: usize,
    ) -> Result<Self, TooManyRules> {
        let mut follow = Self::new(grammar, limit)?;
        let mut findings = Findings::new();
        for &entry in &grammar.entries {
            follow.entry(&mut findings, entry).0.insert(end.0);
        }
        let (reachable, mut endings) = (reachable(grammar), Vec::new());
        for rule in grammar.rules.iter().filter(|rule| reachable[rule.head.index()]) {
            let (mut after, mut is_last) = (follow.none.clone(), true);
            for &symbol in rule.body.iter().rev() {
                if let Symbol::Nonterminal(it) = symbol {
                    follow.entry(&mut findings, it).0.absorb(&after);
                    endings.extend(is_last.then_some((rule.head.0, it)));
                }
                if !symbol.nonterminal().is_some_and(|it| first.has_empty[it.index()]) {
                    (after, is_last) = (follow.none.clone(), false);
                }
                first.add(symbol, &mut after);
            }
        }
        // What follows a nonterminal also follows those that can end it.
        let endings = Lists::group(grammar.names.count(), endings.into_iter().unique());
        while !findings.is_empty() {
            for head in follow.end_round(std::mem::take(&mut findings))? {
                for &last in &endings[head.0] {
                    follow.entry(&mut findings, last).0.absorb(&follow.terminals[head.index()]);
                }
            }
        }
        Ok(follow)
    }

    /// The set of a nonterminal, in order and with ε last.
    pub fn of(&self, nonterminal: NonterminalId) -> impl Iterator<Item = Option<TerminalId>> {
        let terminals = self.terminals[nonterminal.index()].members().map(TerminalId);
        terminals.map(Some).chain(self.has_empty[nonterminal.index()].then_some(None))
    }

    fn new(grammar: &Grammar, limit: usize) -> Result<Self, TooManyRules> {
        /// Even an empty set has a bit for each terminal.
        const BITS_A_RULE: usize = 1024;
        let (count, bits) = (grammar.names.count(), grammar.terminals.len());
        let size = (count + grammar.rules.len()).saturating_mul(bits) / BITS_A_RULE;
        TooManyRules::check(size, limit, STEP)?;
        let none = BitSet::new(bits);
        Ok(Self {
            terminals: vec![none.clone(); count],
            has_empty: vec![false; count],
            rounds: Vec::new(),
            none,
            budget: Budget::new(limit, STEP),
        })
    }

    fn entry<'f>(&self, findings: &'f mut Findings, of: NonterminalId) -> &'f mut (BitSet, bool) {
        findings.entry(of).or_insert_with(|| (self.none.clone(), false))
    }

    /// Adds the terminals of a symbol's set. Returns whether that has ε too.
    fn add(&self, symbol: Symbol, terminals: &mut BitSet) -> bool {
        match symbol {
            Symbol::Terminal(it) => _ = terminals.insert(it.0),
            Symbol::Nonterminal(it) => _ = terminals.absorb(&self.terminals[it.index()]),
        }
        symbol.nonterminal().is_some_and(|it| self.has_empty[it.index()])
    }

    /// Returns the nonterminals whose sets have grown.
    fn end_round(&mut self, findings: Findings) -> Result<Vec<NonterminalId>, TooManyRules> {
        let mut round = Vec::new();
        for (head, (terminals, has_empty)) in findings {
            let known = round.len();
            let fresh = terminals.members().filter(|&it| self.terminals[head.index()].insert(it));
            round.extend(fresh.map(|it| (head, Some(TerminalId(it)))));
            if has_empty && !std::mem::replace(&mut self.has_empty[head.index()], true) {
                round.push((head, None));
            }
            self.budget.spend(round.len() - known, 1)?;
        }
        let grown = round.iter().map(|it| it.0).dedup().collect_vec();
        self.rounds.extend((!round.is_empty()).then_some(round));
        Ok(grown)
    }
}
