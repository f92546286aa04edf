//! Which of several trees a grammar prefers.
//!
//! A policy belongs to rules, so one grammar can have several. It can speak at two places. Where
//! the actions of a state conflict, it gives each a [`Standing`]: yacc's rules do. Where two
//! derivations of a symbol meet, those with the best standings are left, and `pick` compares them, or
//! `turns` if the grammar has ANTLR's rules.

use super::actions::Action;
use crate::lr::Automaton;
use crate::tables::{Tie, YaccRule};
use crate::tree::Grammar;

/// What Bison makes of an action.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Standing {
    /// It takes it, or has no say.
    Taken,
    /// Only a default decides against it: to shift, and then to take the earlier rule.
    PassedOver,
    /// Precedence decides against it.
    RuledOut,
    /// It would chain operators that are `%nonassoc`.
    Forbidden,
}

/// What a parse looks for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Mode {
    /// Every tree, and not the preferred one.
    pub wants_all: bool,
    /// Actions of a worse standing are not tried.
    pub worst: Standing,
}

impl Mode {
    /// The modes to try until one finds a tree. Each finds those of the least cost if it finds any,
    /// and the earlier ones have fewer ways to follow.
    pub fn in_turn(grammar: &Grammar, wants_all: bool) -> impl Iterator<Item = Self> + use<> {
        let standings: &[_] = match (grammar.has_yacc_rules, wants_all) {
            (false, _) => &[Standing::Taken],
            (true, false) => &[Standing::Taken, Standing::PassedOver, Standing::Forbidden],
            (true, true) => &[Standing::PassedOver, Standing::Forbidden],
        };
        standings.iter().map(move |&worst| Self { wants_all, worst })
    }

    /// Whether the chart, which knows no standings and no turns, would find the same.
    pub fn suits_chart(self, grammar: &Grammar) -> bool {
        match self.wants_all {
            true => !grammar.has_yacc_rules || grammar.token_levels.is_empty(),
            false => !grammar.has_yacc_rules && !grammar.has_turns,
        }
    }

    /// The costs of a tree's actions add up. Any number of a better standing cost less than one.
    pub(super) fn cost(self, standing: Standing) -> u64 {
        match standing {
            Standing::Taken => 0,
            Standing::PassedOver => (!self.wants_all).into(),
            Standing::RuledOut => 1 << 24,
            Standing::Forbidden => 1 << 48,
        }
    }
}

/// Sets the standings of all the actions of a state before a terminal, if yacc's rules have a
/// conflict there. Returns whether they do.
pub(super) fn settle_as_bison(
    grammar: &Grammar,
    automaton: &Automaton,
    terminal: u32,
    actions: &mut [(Action, Standing)],
) -> bool {
    let rule = |production: u32| grammar.productions.get(production as usize)?.yacc;
    let rule_of_item = |&item: &u32| rule(automaton.items.all[item as usize].production);
    let is_of_yacc = |action: Action| match action {
        Action::Shift { target, .. } => {
            automaton.kernel(target).iter().any(|item| rule_of_item(item).is_some())
        }
        Action::Reduce { production, .. } => rule(production).is_some(),
        Action::Accept => true,
    };
    let reduced = |action: Action| match action {
        Action::Reduce { production, .. } => rule(production),
        _ => None,
    };
    actions.sort_by_key(|it| (!is_of_yacc(it.0), reduced(it.0).map(|rule| rule.order)));
    let count = actions.iter().take_while(|it| is_of_yacc(it.0)).count();
    let [first, others @ ..] = &mut actions[..count] else { return false };

    let token = grammar.token_levels.iter().find(|it| it.terminal == terminal);
    if let Some(token) = token.filter(|_| reduced(first.0).is_none()) {
        for (action, standing) in others {
            let Some(YaccRule { level: Some(level), .. }) = reduced(*action) else { continue };
            let (of_shift, of_reduction) = match token.tie.between(level, token.level) {
                Tie::Shift => (Standing::Taken, Standing::RuledOut),
                Tie::Reduce => (Standing::RuledOut, Standing::Taken),
                Tie::Error => (Standing::Forbidden, Standing::Forbidden),
                Tie::Open => continue,
            };
            (first.1, *standing) = (first.1.max(of_shift), of_reduction);
        }
    }
    // Copies of one rule stand alike.
    let mut taken = None;
    for (action, standing) in actions[..count].iter_mut().filter(|it| it.1 == Standing::Taken) {
        if *taken.get_or_insert(reduced(*action)) != reduced(*action) {
            *standing = Standing::PassedOver;
        }
    }
    count > 1
}
