//! TERM: a nonterminal for each terminal.

use crate::grammar::{Grammar, Rule, Symbol};

/// Afterwards a terminal occurs only as a whole right side.
///
/// `A -> "a" B "a"` becomes `A -> T_A B T_A` and `T_A -> "a"`.
pub fn isolate_terminals(mut grammar: Grammar) -> Grammar {
    let Grammar { names, terminals, rules, .. } = &mut grammar;
    let mut stand_ins = vec![None; terminals.len()];
    let mut added = Vec::new();
    for rule in rules.iter_mut().filter(|rule| rule.body.len() > 1) {
        for symbol in &mut rule.body {
            let Symbol::Terminal(terminal) = *symbol else { continue };
            let stand_in = *stand_ins[terminal.index()].get_or_insert_with(|| {
                let head = names.add(&format!("T_{}", terminals[terminal.index()].word()));
                added.push(Rule { head, body: vec![*symbol] });
                head
            });
            *symbol = stand_in.into();
        }
    }
    rules.append(&mut added);
    grammar
}
