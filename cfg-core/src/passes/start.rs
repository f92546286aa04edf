//! START: a new start symbol.

use crate::grammar::{Grammar, Rule};

/// Afterwards no entry occurs on a right side: such an entry `S` gives way to `S0 -> S`.
pub fn isolate_entries(mut grammar: Grammar) -> Grammar {
    let mentions = grammar.rules_by_mention();
    for entry in &mut grammar.entries {
        if !mentions[entry.0].is_empty() {
            let head = grammar.names.add(&format!("{}0", &grammar.names[*entry]));
            grammar.rules.push(Rule { head, body: vec![(*entry).into()] });
            *entry = head;
        }
    }
    grammar
}
