//! Which terminals close something, and which open it.

use alloc::{vec, vec::Vec};

use super::glossary::{Sort, Term};
use crate::tree::Grammar;

const BRACKETS: [[u8; 2]; 3] = [*b"()", *b"[]", *b"{}"];

/// The pairs of an opener and a closer, sorted. The `terms` of the closers are marked so.
pub(super) fn pairs(grammar: &Grammar, terms: &mut [Term]) -> Vec<(u32, u32)> {
    let mut pairs = Vec::new();
    if terms.is_empty() {
        let characters = BRACKETS.into_iter().chain([*b"\"\"", *b"''"]);
        pairs.extend(characters.map(|[open, close]| (u32::from(open), u32::from(close))));
    } else {
        pairs.extend(by_rules(grammar, terms));
    }
    for [open, close] in BRACKETS {
        let having = |has: &dyn Fn(&[u8]) -> bool| -> Vec<_> {
            let literals = terms.iter().zip(0..).filter(|it| it.0.sort != Sort::Name);
            literals.filter(|it| has(&it.0.text)).map(|it| it.1).collect()
        };
        let closers = having(&|it| it.first() == Some(&close));
        for opener in having(&|it| it.last() == Some(&open)) {
            pairs.extend(closers.iter().map(|&it| (opener, it)));
        }
    }
    for &(_, closer) in &pairs {
        terms.get_mut(closer as usize).into_iter().for_each(|it| it.sort = Sort::Closer);
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

/// A word such as `end` closes something if it is the last of several terminals in every rule that
/// has it. Those of them that a nonterminal follows open it.
fn by_rules(grammar: &Grammar, terms: &[Term]) -> Vec<(u32, u32)> {
    let may_close = |it: &Term| match it.sort {
        Sort::Closer => !BRACKETS.iter().any(|pair| it.text.first() == Some(&pair[1])),
        Sort::Name => it.text.is_empty(),
        sort => sort == Sort::Keyword,
    };
    let mut closes: Vec<_> = terms.iter().map(may_close).collect();
    let mut pairs = vec![];
    for production in &grammar.productions {
        let body: Vec<_> = production.body.iter().map(|&it| grammar.terminal_number(it)).collect();
        let terminals: Vec<_> = body.iter().flatten().copied().collect();
        let Some((&last, others)) = terminals.split_last() else { continue };
        others.iter().for_each(|&it| closes[it as usize] = false);
        closes[last as usize] &= !others.is_empty();
        let openers = body
            .windows(2)
            .filter_map(|it| it[0].filter(|&first| first != last && it[1].is_none()));
        pairs.extend(openers.map(|it| (it, last)));
    }
    pairs.retain(|it| closes[it.1 as usize]);
    pairs
}
