//! The automata that the entries need, as rules in Chomsky normal form.

use std::collections::HashMap;

use cfg_runtime::tables::{Entry, Leaf, Pair, RuleTable};
use itertools::Itertools;

use super::Network;
use super::automaton::{Automaton, Label, Reads};
use crate::grammar::{NonterminalId, TooManyRules};

/// What a rule counts as. It takes room in the user's program.
const STEPS_PER_RULE: usize = 12;

/// A state of the automaton of a nonterminal.
type State = (NonterminalId, u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Meaning {
    /// One letter of the choice with this number.
    Letter(u32),
    /// What leads from a state to a final one, but for ε.
    Rest(State),
}

impl Meaning {
    fn of(label: Label) -> Self {
        match label.reads() {
            Reads::Letter(choice) => Self::Letter(choice),
            Reads::Word(callee) => Self::Rest((callee, 0)),
        }
    }
}

impl Network<'_> {
    pub(super) fn into_table(mut self) -> Result<RuleTable, TooManyRules> {
        let meanings = self.meanings();
        let symbols: HashMap<_, _> = meanings.iter().copied().zip(0..).collect();
        let entry = |&it: &NonterminalId| Entry {
            symbol: symbols[&Meaning::Rest((it, 0))],
            nullable: self.is_nullable[it.index()],
        };
        let mut table = RuleTable {
            symbol_count: meanings.len() as u32,
            class_count: self.letters.class_count,
            entries: self.grammar.entries.iter().map(entry).collect(),
            class_sets: self.letters.sets.clone(),
            labels: self.labels.texts.clone(),
            ..RuleTable::default()
        };
        for (&meaning, head) in meanings.iter().zip(0..) {
            // A call that may end a word would be a unit rule, so the head gets the rules of its callee.
            let (mut sources, mut done) = (vec![meaning], 0);
            while let Some(&source) = sources.get(done) {
                done += 1;
                let earlier = table.pairs.len() + table.leaves.len();
                let last_children = self.add_rules(head, source, &symbols, &mut table);
                let added = table.pairs.len() + table.leaves.len() - earlier;
                let search = last_children.len() * (sources.len() + last_children.len()) / 16;
                self.budget.spend(1 + STEPS_PER_RULE * added + search, 0)?;
                for child in last_children {
                    sources.extend((!sources.contains(&child)).then_some(child));
                }
            }
        }
        Ok(table)
    }

    /// Gives `head` the rules of a meaning. Returns what it derives by unit rules.
    fn add_rules(
        &self,
        head: u32,
        meaning: Meaning,
        symbols: &HashMap<Meaning, u32>,
        table: &mut RuleTable,
    ) -> Vec<Meaning> {
        let (owner, state) = match meaning {
            Meaning::Rest(state) => state,
            Meaning::Letter(choice) => {
                let leaves = self.choices[choice].iter().map(|&it| self.leaves[it as usize]);
                table.leaves.extend(leaves.map(|it| Leaf { head, ..it }));
                return Vec::new();
            }
        };
        let Automaton { edges, is_final, .. } = self.automaton(owner);
        for &(label, next) in edges[state].iter().filter(|it| !edges[it.1].is_empty()) {
            let [left, right] = [Meaning::of(label), Meaning::Rest((owner, next))];
            table.pairs.push(Pair { head, left: symbols[&left], right: symbols[&right] });
        }
        edges[state]
            .iter()
            .filter(|it| is_final[it.1 as usize])
            .map(|it| Meaning::of(it.0))
            .collect()
    }

    /// Those of the symbols. First children come first, so that sets of them are small.
    fn meanings(&self) -> Vec<Meaning> {
        let (mut firsts, mut others) = (Vec::new(), Vec::new());
        let mut pending = self.grammar.entries.clone();
        let mut is_needed = vec![false; self.automata.len()];
        while let Some(owner) = pending.pop() {
            if std::mem::replace(&mut is_needed[owner.index()], true) {
                continue;
            }
            let automaton @ Automaton { edges, .. } = self.automaton(owner);
            for state in (0..automaton.state_count()).filter(|&it| it == 0 || !edges[it].is_empty())
            {
                others.push(Meaning::Rest((owner, state)));
                for &(label, next) in &edges[state] {
                    firsts.extend((!edges[next].is_empty()).then_some(Meaning::of(label)));
                    if let Reads::Word(callee) = label.reads() {
                        pending.push(callee);
                    }
                }
            }
        }
        firsts.into_iter().chain(others).unique().collect()
    }

    fn automaton(&self, owner: NonterminalId) -> &Automaton {
        self.automata[owner.index()].as_ref().expect("it is reachable")
    }
}
