//! Rewriting a sheet so that llama.cpp takes it. The sentences stay the same.

use super::layout::Node;
use super::sheet::Sheet;
use crate::grammar::NonterminalId;
use crate::read::notation::gbnf::REPETITION_CAP;
use crate::read::syntax::Role;

/// Gives a rule of its own to each group that llama.cpp finds too large for its count.
pub(super) fn name_large_groups(sheet: &mut Sheet<'_>) {
    for mut production in std::mem::take(&mut sheet.productions) {
        for item in production.alternatives.iter_mut().flatten() {
            *item = within_cap(item, production.head, sheet).0;
        }
        sheet.push(production);
    }
}

/// `node`, and a bound on the rules and names that llama.cpp makes for it.
fn within_cap(node: &Node, owner: NonterminalId, sheet: &mut Sheet<'_>) -> (Node, u64) {
    match node {
        Node::Choice(choices) => {
            let mut size = 1;
            let mut fit = |item| {
                let (item, own) = within_cap(item, owner, sheet);
                size += own;
                item
            };
            let choices = choices.iter().map(|items| items.iter().map(&mut fit).collect());
            (Node::Choice(choices.collect()), size)
        }
        &Node::Repeat(ref item, min, max) => {
            let (mut item, mut size) = within_cap(item, owner, sheet);
            // A repetition of a repetition has parentheses.
            size += u64::from(matches!(item, Node::Repeat(..)));
            let copies = u64::from(max.unwrap_or(min).max(1));
            if !matches!(item, Node::Name(_)) && size * copies >= REPETITION_CAP.into() {
                (item, size) = (sheet.helper(item, owner, Role::Rule), 1);
            }
            (item.repeat(min, max), size + u64::from(max.map_or(1, |max| max - min)))
        }
        _ => (node.clone(), u64::from(matches!(node, Node::Name(_)))),
    }
}
