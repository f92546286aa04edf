//! Finding the nonterminals whose operators have a precedence, and the rules at their edges.

use std::collections::{BTreeSet, HashMap, HashSet};

use cfg_runtime::collections::Lists;

use super::Ranks;
use super::bounds::{LEFT, Level, Operators, RIGHT};
use crate::grammar::analysis::{Closures, components};
use crate::grammar::{Grammar, NonterminalId, Symbol};

/// A nonterminal that is an operand of its own operators.
#[derive(Default)]
pub(super) struct Hub {
    pub operators: Operators,
    /// What it derives by unit rules.
    pub units: HashSet<NonterminalId>,
    /// Those of its own right sides that end with it and have no action, with their levels.
    pub open_bodies: HashMap<Vec<Symbol>, u32>,
}

pub(super) struct Hubs<'g> {
    grammar: &'g Grammar,
    pub ranks: &'g Ranks<'g>,
    /// For each edge and nonterminal, a number that it shares with those that it can have at that
    /// edge and that can have it there.
    groups: [Vec<u32>; 2],
    /// For each nonterminal, the levels of the tokens that it can begin with. There is no level for
    /// one that has none, nor where something is reduced before the first is shifted.
    first_levels: Vec<BTreeSet<Level>>,
    pub all: HashMap<NonterminalId, Hub>,
}

impl<'g> Hubs<'g> {
    pub fn new(grammar: &'g Grammar, ranks: &'g Ranks<'g>) -> Self {
        let (groups, first_levels, all) = Default::default();
        let mut hubs = Self { grammar, ranks, groups, first_levels, all };
        let edges = [LEFT, RIGHT].map(|edge| {
            let heads = grammar.rules.iter().map(|rule| rule.head.0).enumerate();
            let pairs = heads.filter_map(|(rule, head)| Some((head, hubs.at_edge(rule, edge)?)));
            Lists::group(grammar.names.count(), pairs)
        });
        let groups = edges.each_ref().map(components);
        hubs.groups = groups.each_ref().map(|groups| {
            let mut numbers = vec![0; grammar.names.count()];
            for group in 0..groups.count() as u32 {
                groups[group].iter().for_each(|member| numbers[member.index()] = group);
            }
            numbers
        });
        hubs.find_first_levels(&groups[LEFT]);
        hubs.find_operators();
        hubs
    }

    /// The symbol at a place of a yacc rule, unless an action comes before it.
    fn next_at(&self, rule: usize, place: usize) -> Option<Symbol> {
        let rank = self.ranks.rules[rule].filter(|it| !it.actions.contains(&(place as u32)));
        rank.and(self.grammar.rules[rule].body.get(place).copied())
    }

    /// The nonterminal that a yacc rule begins or ends with.
    pub fn at_edge(&self, rule: usize, edge: usize) -> Option<NonterminalId> {
        let (rank, body) = (self.ranks.rules[rule]?, &self.grammar.rules[rule].body);
        let is_covered = rank.actions.contains(&[0, body.len() as u32][edge]);
        [body.first(), body.last()][edge].filter(|_| !is_covered)?.nonterminal()
    }

    /// Whether each of two nonterminals can have the other at an edge.
    pub fn are_linked(&self, edge: usize, first: NonterminalId, second: NonterminalId) -> bool {
        self.groups[edge][first.index()] == self.groups[edge][second.index()]
    }

    /// The nonterminal that a rule has at an edge, if that can have the rule there in turn.
    pub fn operand(&self, rule: usize, edge: usize) -> Option<NonterminalId> {
        let head = self.grammar.rules[rule].head;
        self.at_edge(rule, edge).filter(|&it| self.are_linked(edge, head, it))
    }

    /// The levels of the tokens that can come first from a place of a rule on.
    pub fn levels_at(&self, rule: usize, place: usize) -> BTreeSet<Level> {
        match self.next_at(rule, place) {
            Some(Symbol::Nonterminal(it)) => self.first_levels[it.index()].clone(),
            Some(Symbol::Terminal(it)) => [self.ranks.tokens.get(&it).copied()].into(),
            None => [None].into(),
        }
    }

    /// Each group comes after those that it can begin with.
    fn find_first_levels(&mut self, groups: &Lists<NonterminalId>) {
        let by_head = self.grammar.rules_by_head();
        self.first_levels = vec![BTreeSet::new(); self.grammar.names.count()];
        for group in (0..groups.count() as u32).map(|group| &groups[group]) {
            let rules = group.iter().flat_map(|member| &by_head[member.0]);
            let levels: BTreeSet<_> =
                rules.flat_map(|&it| self.levels_at(it as usize, 0)).collect();
            group.iter().for_each(|member| self.first_levels[member.index()].clone_from(&levels));
        }
    }

    fn find_operators(&mut self) {
        let rules = &self.grammar.rules;
        let level = |rule: usize| self.ranks.rules[rule].and_then(|it| it.rule.level);
        let mut all: HashMap<_, Hub> = HashMap::new();
        let closed = (0..rules.len()).filter(|&rule| level(rule).is_some());
        all.extend(closed.filter_map(|it| self.operand(it, RIGHT)).map(|it| (it, Hub::default())));
        for (rule, head) in rules.iter().map(|it| it.head).enumerate() {
            let operands = [
                self.operand(rule, LEFT).filter(|_| rules[rule].body.len() > 1),
                self.operand(rule, RIGHT),
            ];
            let is_infix = operands == [Some(head); 2];
            if let Some(Hub { operators, .. }) = operands[LEFT].and_then(|it| all.get_mut(&it)) {
                let tokens = self.levels_at(rule, 1).into_iter();
                match is_infix {
                    true => operators.infix.extend(tokens.map(|token| [token, level(rule)])),
                    false => operators.others[LEFT].extend(tokens),
                }
            }
            if let Some(rank) = self.ranks.rules[rule].filter(|it| it.actions.is_empty())
                && let Some(level) = rank.rule.level.filter(|_| operands[RIGHT] == Some(head))
            {
                all.entry(head).or_default().open_bodies.insert(rules[rule].body.clone(), level);
            }
            if let Some(hub) = operands[RIGHT].filter(|_| !is_infix).and_then(|it| all.get_mut(&it))
            {
                hub.operators.others[RIGHT].insert(level(rule));
            }
        }
        all.retain(|_, Hub { operators, .. }| {
            operators
                .infix
                .iter()
                .map(|it| &it[LEFT])
                .chain(&operators.others[LEFT])
                .any(Option::is_some)
        });

        let is_unit =
            |rule: &usize| rules[*rule].body.len() == 1 && self.at_edge(*rule, RIGHT).is_some();
        let units = (0..rules.len()).filter(is_unit);
        let units = units.filter_map(|rule| Some((rules[rule].head.0, self.at_edge(rule, LEFT)?)));
        let units = Lists::group(self.grammar.names.count(), units);
        let mut closures = Closures::new(&units);
        for (&symbol, hub) in &mut all {
            hub.units = closures.of([symbol]).members().iter().copied().collect();
        }
        self.all = all;
    }
}
