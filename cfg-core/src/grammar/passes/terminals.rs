//! TERM: a nonterminal for each terminal.

use super::Pipeline;
use super::steps::{Pass, Reason};
use crate::grammar::{Grammar, Rule, Symbol};

impl Pipeline<'_> {
    /// Afterwards a terminal occurs only as a whole right side. Old rules keep their places.
    ///
    /// `A -> "a" B "a"` becomes `A -> T_A B T_A` and `T_A -> "a"`.
    pub(super) fn isolate_terminals(self) -> Self {
        self.isolate_terminals_from(0)
    }

    /// Afterwards a terminal occurs only first in a right side.
    ///
    /// `A -> "a" B "a"` becomes `A -> "a" B T_A` and `T_A -> "a"`.
    pub(super) fn isolate_later_terminals(self) -> Self {
        self.isolate_terminals_from(1)
    }

    fn isolate_terminals_from(mut self, place: usize) -> Self {
        let Grammar { names, terminals, rules, .. } = &mut self.grammar;
        let recorder = &mut self.recorder;
        let mut stand_ins = vec![None; terminals.len()];
        let mut added = Vec::new();
        for rule in rules.iter_mut().filter(|rule| rule.body.len() > 1) {
            let old = recorder.is_on().then(|| rule.clone());
            for symbol in &mut rule.body[place..] {
                let Symbol::Terminal(terminal) = *symbol else { continue };
                let stand_in = *stand_ins[terminal.index()].get_or_insert_with(|| {
                    let head = names.add(&format!("T_{}", terminals[terminal.index()].word()));
                    let rule = Rule { head, body: vec![*symbol] };
                    recorder.explain(&rule, || Reason::StandsFor(*symbol));
                    added.push(rule);
                    head
                });
                *symbol = stand_in.into();
            }
            if let Some(old) = old {
                recorder.explain(&old, || Reason::MisplacedTerminal);
                recorder.explain(rule, || Reason::Replaces(old));
            }
        }
        rules.append(&mut added);
        self.end(Pass::Terminals)
    }
}
