//! `#[label]`, as a change to the recognizer's rules.
//!
//! The normal form has lost the user's rules, so the label goes where errors look: on terminals. A
//! rule with a label gets copies of all that it can begin with, down to copies of the terminals.

use std::collections::HashMap;

use crate::check::Checked;
use crate::grammar::{
    Budget, Grammar, NonterminalId, Rule, Symbol, Terminal, TerminalId, TooManyRules,
};
use crate::read::syntax::Role;

#[derive(Default)]
pub(super) struct Labels {
    pub texts: Vec<String>,
    /// The label of each rule that has one.
    of_rules: HashMap<NonterminalId, u32>,
    /// The label of each terminal that has one, and the terminal that it is or is a copy of.
    of_terminals: HashMap<TerminalId, (TerminalId, u32)>,
}

impl Labels {
    pub fn of(Checked { linked, lowered, .. }: &Checked) -> Self {
        let mut labels = Self::default();
        let mut numbers = HashMap::new();
        let grammar = &lowered.grammar;
        for symbol in grammar.names.ids() {
            let Some(definition) = linked.definitions.get(lowered.as_written(symbol).index())
            else {
                continue;
            };
            // A token that stands for a literal is written as that.
            let Some(text) =
                definition.label.clone().or(definition.alias().map(Terminal::to_string))
            else {
                continue;
            };
            let label = *numbers.entry(text).or_insert_with_key(|text| {
                labels.texts.push(text.clone());
                labels.texts.len() as u32 - 1
            });
            if definition.role == Role::Rule {
                labels.of_rules.insert(symbol, label);
            } else if let Some(token) = lowered.token(&definition.name.text) {
                labels.of_terminals.insert(token, (token, label));
            }
        }
        labels
    }

    pub fn has_rules(&self) -> bool {
        !self.of_rules.is_empty()
    }

    /// The terminal that one stands for, and its label.
    pub fn look_up(&self, terminal: TerminalId) -> (TerminalId, Option<u32>) {
        self.of_terminals.get(&terminal).map_or((terminal, None), |it| (it.0, Some(it.1)))
    }

    /// Of rules that begin together, the outermost gives the label. Only entries may have ε-rules.
    pub fn mark(&mut self, mut grammar: Grammar, limit: usize) -> Result<Grammar, TooManyRules> {
        let (by_head, written) = (grammar.rules_by_head(), grammar.rules.clone());
        let mut budget = Budget::new(limit, "placing labels");
        let mut copies: HashMap<(Symbol, u32), Symbol> = HashMap::new();
        let labelled =
            grammar.names.ids().filter_map(|it| Some((it, it, *self.of_rules.get(&it)?)));
        let mut pending: Vec<_> = labelled.collect();
        grammar.rules.retain(|it| it.body.is_empty() || !self.of_rules.contains_key(&it.head));
        while let Some((head, original, label)) = pending.pop() {
            for &index in &by_head[original.0] {
                let mut body = written[index as usize].body.clone();
                let Some(first) = body.first_mut() else { continue };
                *first = *copies.entry((*first, label)).or_insert_with(|| match *first {
                    Symbol::Nonterminal(it) => {
                        let copy = grammar.names.add_numbered("Labelled");
                        pending.push((copy, it, label));
                        copy.into()
                    }
                    Symbol::Terminal(it) => {
                        let copy = TerminalId(grammar.terminals.len() as u32);
                        grammar.terminals.push(grammar.terminals[it.index()].clone());
                        self.of_terminals.insert(copy, (it, label));
                        Symbol::Terminal(copy)
                    }
                });
                budget.spend(1, body.len())?;
                grammar.rules.push(Rule { head, body });
            }
        }
        Ok(grammar)
    }
}
