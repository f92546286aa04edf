//! What `parse` needs to know of repetitions with large bounds.

use cfg_runtime::tables::{Counted, Role, RuleTable, TreeSymbol};

use super::labels::Labels;
use super::letters::Letters;
use super::rule_table::rule_table;
use crate::check::Checked;
use crate::grammar::counting::{self, Shortcut};
use crate::grammar::{Grammar, NonterminalId, Repetition, Symbol, TooManyRules};

/// See [`TreeTables::counted`](cfg_runtime::tables::TreeTables::counted).
pub(super) fn lists(
    checked @ Checked { vocabulary, .. }: &Checked,
    symbols: &[TreeSymbol],
    shortcuts: &[Shortcut],
) -> Vec<Counted> {
    let first_terminal = symbols.iter().position(|it| it.role == Role::Terminal(0));
    let list = |(head, repetition): (&NonterminalId, &Repetition)| {
        let has_shortcut = shortcuts.binary_search_by_key(head, |it| it.head).is_ok();
        let Repetition { item, min, max, .. } = *repetition;
        let item = match item {
            _ if !repetition.is_wide() && !has_shortcut => return None,
            Symbol::Nonterminal(item) => item.0,
            Symbol::Terminal(it) => {
                (first_terminal? + vocabulary.terminals.binary_search(&it).ok()?) as u32
            }
        };
        Some(Counted { symbol: head.0, item, min, max: max.unwrap_or(u32::MAX) })
    };
    checked.tree_rules().marks.repetitions.iter().filter_map(list).collect()
}

/// See [`TreeTables::loose_spans`](cfg_runtime::tables::TreeTables::loose_spans). `spans` are the
/// exact ones.
pub(super) fn loose_spans(
    checked: &Checked,
    letters: &Letters,
    spans: &Grammar,
    shortcuts: &[Shortcut],
) -> Result<Option<RuleTable>, TooManyRules> {
    if shortcuts.is_empty() {
        return Ok(None);
    }
    let repetitions: Vec<_> = shortcuts.iter().map(|it| (it.head, it.loose)).collect();
    let loose = counting::respell(spans.clone(), &repetitions, checked.rule_limit())?;
    let numbers: Vec<_> = loose.names.ids().map(|it| it.0).collect();
    Ok(Some(
        rule_table(&loose, &numbers, (&checked.vocabulary, &Labels::default()), letters, |_| 1.0).0,
    ))
}
