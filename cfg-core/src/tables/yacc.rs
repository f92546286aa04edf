//! What the parser needs to settle the conflicts of yacc's rules as Bison does.

use std::collections::HashMap;

use cfg_runtime::tables::{TokenLevel, YaccRule};
use itertools::Itertools;

use crate::check::Vocabulary;
use crate::check::lower::{Rank, Ranks};
use crate::grammar::{Names, NonterminalId, Symbol};

pub(super) fn token_levels(ranks: &Ranks<'_>, vocabulary: &Vocabulary) -> Vec<TokenLevel> {
    let level = |(terminal, number)| {
        let level = *ranks.tokens.get(terminal)?;
        Some(TokenLevel { terminal: number, level, tie: ranks.ties[&level] })
    };
    vocabulary.terminals.iter().zip(0..).filter_map(level).collect()
}

/// The symbols for actions in the middle of rules, by their order. To Bison each is an empty rule,
/// which can win or lose a conflict.
#[derive(Default)]
pub(super) struct Actions(HashMap<u32, NonterminalId>);

impl Actions {
    pub fn insert(&mut self, rank: &Rank<'_>, body: &mut Vec<Symbol>, names: &mut Names) {
        let mut plain = std::mem::take(body).into_iter().zip(0..).peekable();
        for (&place, order) in
            rank.actions.iter().zip(rank.rule.order - rank.actions.len() as u32..)
        {
            body.extend(plain.peeking_take_while(|it| it.1 < place).map(|it| it.0));
            body.push((*self.0.entry(order).or_insert_with(|| names.add("A"))).into());
        }
        body.extend(plain.map(|it| it.0));
    }

    /// In the order of their symbols.
    pub fn rules(self) -> impl Iterator<Item = (NonterminalId, YaccRule)> {
        let rules = self.0.into_iter().map(|(order, head)| (head, YaccRule { order, level: None }));
        rules.sorted_by_key(|it| it.0)
    }
}
