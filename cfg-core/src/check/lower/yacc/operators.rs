//! yacc's operators, as a change to the grammar.
//!
//! Two operators meet over an operand `E`: one rule ends with it, and one begins with it and goes on
//! with a token. Either may lie any number of rules below another `E`, at that edge of it. Precedence
//! rules out one of the two groupings, and the other is a tree of the same text. So leaving out the
//! first loses no sentence, and keeps the recognizer linear. Only `%nonassoc` leaves out both.
//!
//! Where precedence settles any other conflict, the loser may be the only tree, and it stays.

use std::collections::{BTreeMap, HashMap};

use cfg_runtime::tables::Tie;
use itertools::Itertools;

use super::Ranks;
use super::bounds::{Bound, LEFT, Level, RIGHT};
use super::hubs::Hubs;
use crate::check::lower::{Lowered, Origin};
use crate::grammar::analysis::BottomUp;
use crate::grammar::{Budget, NonterminalId, Rule, TooManyRules};
use crate::read::link::Linked;

/// What is asked of the trees of a nonterminal in some place.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Place {
    /// For each edge, the hubs that it is at that edge of, with their bounds.
    edges: [BTreeMap<NonterminalId, Bound>; 2],
    /// The level of its first token, where that matters and is open.
    first: Option<Level>,
}

/// The rules with those groupings left out, unless there are none.
pub(crate) fn group_operators(
    linked: &Linked,
    lowered: &Lowered,
) -> Result<Option<Lowered>, TooManyRules> {
    let Some(ranks) = Ranks::of(linked, lowered) else { return Ok(None) };
    let hubs = Hubs::new(&lowered.grammar, &ranks);
    if hubs.all.is_empty() {
        return Ok(None);
    }
    let mut copier =
        Copier { hubs, result: lowered.clone(), copies: HashMap::new(), pending: Vec::new() };
    copier.result.take_rules().for_each(drop);
    for symbol in lowered.grammar.names.ids() {
        let place = copier.settled(symbol, Place::default());
        copier.copies.insert((symbol, place.clone()), symbol);
        copier.pending.push((symbol, place, symbol));
    }
    let budget = &mut Budget::new(linked.settings.limits.rules, "applying precedence");
    let by_head = lowered.grammar.rules_by_head();
    let mut next = 0;
    while let Some((original, place, head)) = copier.pending.get(next).cloned() {
        for &index in &by_head[original.0] {
            let rule = &lowered.grammar.rules[index as usize];
            for places in copier.places_in(index as usize, rule, &place) {
                budget.spend(1, rule.body.len())?;
                let mut body = rule.body.clone();
                for (at, place) in places.into_iter().filter(|it| it.1 != Place::default()) {
                    body[at] =
                        body[at].nonterminal().map_or(body[at], |it| copier.copy(it, place).into());
                }
                copier.result.add_rule(Rule { head, body }, lowered.rule_origins[index as usize]);
            }
        }
        next += 1;
    }
    Ok(Some(without_empty_copies(copier.result, lowered)))
}

struct Copier<'g> {
    hubs: Hubs<'g>,
    result: Lowered,
    copies: HashMap<(NonterminalId, Place), NonterminalId>,
    pending: Vec<(NonterminalId, Place, NonterminalId)>,
}

impl Copier<'_> {
    /// What an operator of `level` asks of the `edge` of its operand that faces it.
    fn facing(&self, edge: usize, level: Level) -> Bound {
        let tie = |level| self.hubs.ranks.ties.get(&level).copied().unwrap_or(Tie::Open);
        level.map_or(Bound::default(), |level| Bound::facing(edge, level, tie(level)))
    }

    /// The same where no `E` is above, and so the other grouping need not be a tree.
    fn unchained(&self, level: Level) -> Bound {
        let is_nonassoc = |level: &u32| self.hubs.ranks.ties.get(level) == Some(&Tie::Error);
        level.filter(is_nonassoc).map_or(Bound::default(), Bound::only)
    }

    /// `place` in its one form, with only what bears on `symbol`.
    fn settled(&self, symbol: NonterminalId, mut place: Place) -> Place {
        for (edge, bounds) in place.edges.iter_mut().enumerate() {
            bounds.retain(|&hub, _| self.hubs.are_linked(edge, hub, symbol));
        }
        if let Some(hub) = self.hubs.all.get(&symbol) {
            let bounds =
                place.edges.each_ref().map(|it| it.get(&symbol).copied().unwrap_or_default());
            let bounds = hub.operators.tighten(bounds, |edge, level| self.facing(edge, level));
            place.edges.iter_mut().zip(bounds).for_each(|(it, bound)| _ = it.insert(symbol, bound));
        }
        place
    }

    fn copy(&mut self, symbol: NonterminalId, place: Place) -> NonterminalId {
        let key = (symbol, self.settled(symbol, place));
        *self.copies.entry(key).or_insert_with_key(|(_, place)| {
            let name = self.result.grammar.names.brief(symbol).to_owned();
            let copy =
                self.result.add_nonterminal(&name, Origin::Operand(self.result.as_written(symbol)));
            self.pending.push((symbol, place.clone(), copy));
            copy
        })
    }

    /// For each copy that a rule has in `place`, the places of those of its symbols that need one.
    fn places_in(&self, index: usize, rule: &Rule, place: &Place) -> Vec<BTreeMap<usize, Place>> {
        let hubs = &self.hubs;
        let mut places: BTreeMap<usize, Place> = BTreeMap::new();
        let last = rule.body.len().saturating_sub(1);
        let operands = [LEFT, RIGHT].map(|edge| hubs.operand(index, edge));
        for (edge, at) in
            [(LEFT, 0), (RIGHT, last)].into_iter().filter(|it| operands[it.0].is_some())
        {
            places.entry(at).or_default().edges[edge].clone_from(&place.edges[edge]);
        }
        if let Some(wanted) = place.first {
            let levels = hubs.levels_at(index, 0);
            if !levels.contains(&wanted) {
                return Vec::new();
            }
            places.entry(0).or_default().first = (levels.len() > 1).then_some(wanted);
        }
        // In `E LIKE E ESCAPE E`, the middle operand is where the one of `E LIKE E` would be.
        let has_no_action = hubs.ranks.rules[index].is_some_and(|it| it.actions.is_empty());
        if let Some(hub) = hubs.all.get(&rule.head).filter(|_| has_no_action) {
            for at in (1..last).filter(|&at| rule.body[at] == rule.head.into()) {
                let bound = self.unchained(hub.open_bodies.get(&rule.body[..=at]).copied());
                places.entry(at).or_default().edges[LEFT].insert(rule.head, bound);
            }
        }
        let [left, right] = operands.map(|it| it.filter(|it| hubs.all.contains_key(it)));

        // A rule that is only its operand, and is at the left edge too, goes round a cycle.
        if let Some(hub) = right.filter(|it| last > 0 || !place.edges[LEFT].contains_key(it)) {
            let level = hubs.ranks.rules[index].and_then(|it| it.rule.level);
            let bound = match place.edges[RIGHT].get(&hub) {
                Some(bound) if !bound.allows(level) => return Vec::new(),
                Some(_) => self.facing(LEFT, level),
                // Only then is Bison sure to see the conflict.
                None if left == right && hubs.all[&hub].units.contains(&rule.head) => {
                    self.unchained(level)
                }
                None => Bound::default(),
            };
            places.entry(last).or_default().edges[LEFT].insert(hub, bound);
        }
        let Some(hub) = left.filter(|_| last > 0) else { return vec![places] };
        let (tokens, outer) = (hubs.levels_at(index, 1), place.edges[LEFT].get(&hub));
        let copy = |&token: &Level| {
            let bound = outer.map_or(self.unchained(token), |_| self.facing(RIGHT, token));
            let mut places = places.clone();
            places.entry(0).or_default().edges[RIGHT].insert(hub, bound);
            places.entry(1).or_default().first = (tokens.len() > 1).then_some(token);
            places
        };
        tokens
            .iter()
            .filter(|&&it| outer.is_none_or(|bound| bound.allows(it)))
            .map(copy)
            .collect_vec()
    }
}

/// Drops the rules that use a copy which is left with no tree, though its original has one.
fn without_empty_copies(mut result: Lowered, before: &Lowered) -> Lowered {
    let had_tree = BottomUp::new(&before.grammar, true).holds;
    let has_tree = BottomUp::new(&result.grammar, true).holds;
    let is_empty = |it: NonterminalId, result: &Lowered| {
        !has_tree[it.index()] && had_tree[result.as_written(it).index()]
    };
    for (rule, origin) in result.take_rules() {
        if !rule.nonterminals().chain([rule.head]).any(|it| is_empty(it, &result)) {
            result.add_rule(rule, origin);
        }
    }
    result
}
