//! Leaving out trees that `#[prefer]` is sure to rule out, so that the search need not meet them.
//!
//! Let `A -> α` be preferred over `A -> α β`, as with a dangling `else`. If the `α` of the longer one
//! ends in a rule `B -> γ`, and `B -> γ β` is a rule too, then `β` can move down there. So the
//! preferred rule derives the same text. Without those trees, the rules are the textbook's for
//! matched and unmatched statements.

use std::collections::{HashMap, HashSet};

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use crate::check::lower::Lowered;
use crate::grammar::analysis::Closures;
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol};

pub(super) fn without_overruled(Lowered { grammar, rule_origins, .. }: &Lowered) -> Grammar {
    let (by_head, mut result) = (grammar.rules_by_head(), grammar.clone());
    let mut copier = Copier { grammar, closings: HashMap::new(), pending: Vec::new() };
    for (short, _) in grammar.rules.iter().zip(rule_origins).filter(|it| it.1.is_preferred) {
        for &index in
            by_head[short.head.0].iter().filter(|&&it| !rule_origins[it as usize].is_preferred)
        {
            let tail = grammar.rules[index as usize].body.strip_prefix(&short.body[..]);
            if let (Some(tail @ [_, ..]), Some(&Symbol::Nonterminal(last))) =
                (tail, short.body.last())
            {
                let closed = copier.closed(last, tail, &mut result);
                result.rules[index as usize].body[short.body.len() - 1] = closed.into();
            }
        }
    }
    while let Some((head, original, tail)) = copier.pending.pop() {
        for &index in &by_head[original.0] {
            if copier.closings[tail].open_rules.contains(&grammar.rules[index as usize]) {
                continue;
            }
            let mut body = result.rules[index as usize].body.clone();
            if let Some(Symbol::Nonterminal(last)) = body.last_mut() {
                *last = copier.closed(*last, tail, &mut result);
            }
            result.rules.push(Rule { head, body });
        }
    }
    result
}

struct Copier<'g> {
    grammar: &'g Grammar,
    /// By the tail.
    closings: HashMap<&'g [Symbol], Closing>,
    /// The copies that need rules, each with its original and its tail.
    pending: Vec<(NonterminalId, NonterminalId, &'g [Symbol])>,
}

struct Closing {
    /// Those that can take the tail.
    open_rules: HashSet<Rule>,
    /// What can end in one of them, each with its copy that does not, once there is one.
    copies: HashMap<NonterminalId, Option<NonterminalId>>,
}

impl<'g> Copier<'g> {
    /// The nonterminal for the trees of `original` that cannot take `tail` at their end.
    fn closed(
        &mut self,
        original: NonterminalId,
        tail: &'g [Symbol],
        result: &mut Grammar,
    ) -> NonterminalId {
        let closing = self.closings.entry(tail).or_insert_with(|| Closing::new(self.grammar, tail));
        let Some(copy) = closing.copies.get_mut(&original) else { return original };
        *copy.get_or_insert_with(|| {
            let copy = result.names.add_numbered("Closed");
            self.pending.push((copy, original, tail));
            copy
        })
    }
}

impl Closing {
    fn new(grammar: &Grammar, tail: &[Symbol]) -> Self {
        let shorter =
            |it: &Rule| Some(Rule { head: it.head, body: it.body.strip_suffix(tail)?.to_vec() });
        let shorter: HashSet<_> = grammar.rules.iter().filter_map(shorter).collect();
        let open_rules =
            grammar.rules.iter().filter(|it| shorter.contains(it)).cloned().collect_vec();
        let ends =
            grammar.rules.iter().filter_map(|it| Some((it.body.last()?.nonterminal()?.0, it.head)));
        let ends = Lists::group(grammar.names.count(), ends);
        let copies = Closures::new(&ends)
            .of(open_rules.iter().map(|it| it.head))
            .members()
            .iter()
            .map(|&it| (it, None))
            .collect();
        Self { open_rules: open_rules.into_iter().collect(), copies }
    }
}
