//! yacc's precedence, which no notation but its own can declare, as the rules that it comes to.

use std::collections::HashMap;

use itertools::Itertools;

use crate::check::Checked;
use crate::grammar::analysis::reachable;
use crate::grammar::{NonterminalId, Symbol};
use crate::read::syntax::{Alternative, Definition, ExprKind, Name, Role};

pub(super) const NOTE: &str = "precedence is written as further rules, one for each level";

/// For each nonterminal as written, whether copies of it stand wherever it stood.
pub(super) fn replaced(checked: &Checked) -> Vec<bool> {
    let (before, after) =
        (reachable(&checked.tree_rules().grammar), reachable(&checked.lowered.grammar));
    before.into_iter().zip(after).map(|(before, after)| before && !after).collect()
}

/// What stands for each plain definition that an entry reaches, if yacc's operators have been
/// grouped: itself if it is still used, and its copies.
pub(super) fn definitions(checked: &Checked) -> HashMap<NonterminalId, Vec<Definition>> {
    let Checked { linked, lowered, ungrouped, .. } = checked;
    let (grammar, by_head) = (&lowered.grammar, lowered.grammar.rules_by_head());
    let is_used = ungrouped.as_ref().map_or(Vec::new(), |_| reachable(grammar));
    let definition = |head: NonterminalId| {
        let id = lowered.as_written(head);
        let original = linked.definitions.get(id.index()).filter(|it| it.role == Role::Rule)?;
        let alternative = |&rule: &u32| {
            let written =
                &original.alternatives[lowered.rule_origins[rule as usize].alternative as usize];
            let mut alternative = written.clone();
            for (item, symbol) in
                alternative.items.iter_mut().zip(&grammar.rules[rule as usize].body)
            {
                if let (ExprKind::Reference(name), &Symbol::Nonterminal(used)) =
                    (&mut item.kind, symbol)
                    && lowered.as_written(used) != used
                {
                    grammar.names[used].clone_into(name);
                }
            }
            Alternative { precedence: None, ..alternative }
        };
        let alternatives = by_head[head.0].iter().map(alternative).collect();
        let name = Name { text: grammar.names[head].to_owned(), span: original.name.span };
        Some(match id == head {
            true => (id, Definition { alternatives, ..original.clone() }),
            false => {
                (id, Definition { antlr: original.antlr, ..Definition::new(name, alternatives) })
            }
        })
    };
    let used = grammar.names.ids().zip(is_used).filter(|it| it.1);
    used.filter_map(|it| definition(it.0)).into_group_map()
}
