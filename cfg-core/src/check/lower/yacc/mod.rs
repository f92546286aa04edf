//! What yacc's precedence says of the rules.
//!
//! Bison weighs a finished rule against the token that comes next. The parser of trees does the
//! same, by these [`Ranks`], on the rules as they were written. The language needs rules of its own
//! for what `%nonassoc` forbids, and those come from [`operators`].

mod bounds;
mod hubs;
mod operators;

use std::collections::HashMap;

use cfg_runtime::tables::{Tie, YaccRule};
pub(crate) use operators::group_operators;

use super::{Lowered, Origin};
use crate::grammar::{Symbol, TerminalId};
use crate::read::link::Linked;
use crate::read::syntax::{Associativity, Definition};

/// What Bison knows of a rule.
#[derive(Clone, Copy)]
pub(crate) struct Rank<'l> {
    pub rule: YaccRule,
    /// The places before which it has an action. Their empty rules come just before it in order.
    pub actions: &'l [u32],
}

pub(crate) struct Ranks<'l> {
    /// For each rule.
    pub rules: Vec<Option<Rank<'l>>>,
    pub tokens: HashMap<TerminalId, u32>,
    /// For each level that a token has.
    pub ties: HashMap<u32, Tie>,
}

pub(super) fn is_of_yacc(definition: &Definition) -> bool {
    definition.alternatives.iter().any(|it| it.yacc.is_some())
}

impl<'l> Ranks<'l> {
    /// `None` if no rule is from a yacc file.
    pub fn of(linked: &'l Linked, lowered: &Lowered) -> Option<Self> {
        let of_yacc: Vec<_> = linked.definitions.iter().map(is_of_yacc).collect();
        of_yacc.contains(&true).then_some(())?;
        let mut ranks = Self { rules: Vec::new(), tokens: HashMap::new(), ties: HashMap::new() };
        let mut inline = Vec::new();
        for (rule, origin) in lowered.grammar.rules.iter().zip(&lowered.rule_origins) {
            let head = lowered.as_written(rule.head).index();
            let definition = linked.definitions.get(head).filter(|_| of_yacc[head]);
            let alternative =
                definition.and_then(|it| it.alternatives.get(origin.alternative as usize));
            let rank = |order, level, actions| Rank { rule: YaccRule { order, level }, actions };
            let found = match alternative.map(|it| (&it.yacc, it.precedence)) {
                Some((Some(marks), _)) => {
                    for (&symbol, level) in rule.body.iter().zip(&marks.item_levels) {
                        level.iter().for_each(|&(level, tie)| ranks.add_token(symbol, level, tie));
                    }
                    Some(rank(marks.order, marks.level, &marks.actions))
                }
                // An operator that is added to a file's is one of them, after all its rules.
                Some((None, Some(precedence))) => {
                    let is_open = rule.body.first() == Some(&rule.head.into());
                    inline.extend(rule.body.get(1).filter(|_| is_open).map(|&it| (it, precedence)));
                    Some(rank(u32::MAX / 2 + origin.alternative, Some(precedence.level), &[]))
                }
                // Bison shifts the end of the input, so it goes before any other rule.
                _ => (lowered.origins[head] == Origin::End).then(|| rank(0, None, &[])),
            };
            ranks.rules.push(found);
        }
        for (symbol, precedence) in inline {
            let tie = match precedence.associativity {
                Associativity::Left => Tie::Reduce,
                Associativity::Right => Tie::Shift,
                Associativity::None => Tie::Error,
            };
            ranks.add_token(symbol, precedence.level, tie);
        }
        Some(ranks)
    }

    fn add_token(&mut self, symbol: Symbol, level: u32, tie: Tie) {
        if let Symbol::Terminal(terminal) = symbol {
            self.tokens.entry(terminal).or_insert(level);
            self.ties.entry(level).or_insert(tie);
        }
    }
}
