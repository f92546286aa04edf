//! Rules that recurse in their middle, as automata that call one another. All that is regular in
//! them is spelled out as in any token, and only the named rules of a recursion are called.

use std::collections::HashMap;

use cfg_runtime::collections::Lists;
use cfg_runtime::tables::{Move, NestedTable, NestedToken};
use itertools::Itertools;

use super::Recursion;
use super::outline::Builder;
use crate::grammar::{Grammar, Marks, NonterminalId, Rule, Symbol, TooManyRules, analysis};

/// Where every call ends, and every token.
const RETURN: u32 = 0;

#[derive(Default)]
pub(super) struct Calls {
    pub moves: Vec<(u32, Move)>,
    /// By what is called, and whether in order.
    starts: HashMap<(Symbol, bool), u32>,
    /// Whether each nonterminal reaches a recursion that must close.
    holds_nesting: Vec<bool>,
    /// Whether coming to each from its own recursion ends the opening text of that.
    is_anchor: Vec<bool>,
}

impl Calls {
    /// Whether the item of a lazy repetition can open a recursion.
    pub fn must_close(&self, item: Symbol) -> bool {
        item.nonterminal().and_then(|it| self.holds_nesting.get(it.index())) == Some(&true)
    }
}

/// The automata of `tokens`, each of which is a rule, the number of its pattern, and its modes. None
/// may have a [`left_recursion`].
pub(crate) fn nested_table(
    grammar: &Grammar,
    marks: &Marks,
    recursion: &Recursion,
    tokens: Vec<(Symbol, u32, Vec<u32>)>,
    limit: usize,
) -> Result<NestedTable, TooManyRules> {
    if tokens.is_empty() {
        return Ok(NestedTable::default());
    }
    let mut builder = Builder::new(grammar, marks, recursion, limit);
    builder.calls.holds_nesting = recursion.holders_of_nesting(grammar);
    let falling_back = marks.falling_back.iter().copied().filter(|&it| recursion.is_nested(it));
    let falls_back = analysis::users(grammar, falling_back.collect());
    builder.calls.holds_nesting.iter_mut().zip(falls_back).for_each(|(it, falls)| *it &= !falls);
    builder.calls.is_anchor = anchors(grammar, marks);
    for token in &tokens {
        builder.add_pattern(Some(token.0), RETURN)?;
    }
    let Builder { mut outline, calls, .. } = builder;
    let (steps, byte_sets) = outline.spell(grammar, limit)?;
    let mut is_lazy = vec![false; outline.state_count as usize];
    outline.lazy_choices.iter().for_each(|&state| is_lazy[state as usize] = true);
    let empty = |&(from, to): &(u32, u32)| {
        (from, if is_lazy[from as usize] { Move::Lazy(to) } else { Move::Empty(to) })
    };
    let all = (steps.into_iter().map(|(from, (set, to))| (from, Move::Read(set, to))))
        .chain(outline.empty_steps.iter().map(empty))
        .chain(outline.end_steps.iter().map(|&(from, to)| (from, Move::End(to))))
        .chain(calls.moves)
        .chain([(RETURN, Move::Return)]);
    let mut moves = vec![Vec::new(); is_lazy.len()];
    all.for_each(|(from, step)| moves[from as usize].push(step));
    let token = |((_, pattern, modes), (start, is_ordered))| NestedToken {
        pattern,
        start,
        modes,
        is_ordered,
    };
    let tokens = tokens.into_iter().zip(outline.starts).map(token).collect();
    Ok(NestedTable { tokens, moves, sets: byte_sets.sets })
}

/// The symbols of a rule, less a first one that is its head and so makes it a loop.
fn after_loop(rule: &Rule) -> &[Symbol] {
    &rule.body[usize::from(rule.left_corner() == Some(rule.head))..]
}

/// A recursion has opened when it comes to its loop or, if it has none, to itself again.
fn anchors(grammar: &Grammar, marks: &Marks) -> Vec<bool> {
    let is_named = |it: NonterminalId| it.index() < marks.named;
    let mut is_anchor = vec![false; grammar.names.count()];
    let lists = grammar.rules.iter().filter(|it| !is_named(it.head) && after_loop(it) != it.body);
    for list in marks.repetitions.keys().copied().chain(lists.map(|it| it.head)) {
        is_anchor[list.index()] = true;
    }
    let mut uses = Vec::new();
    for rule in grammar.rules.iter().filter(|it| !is_anchor[it.head.index()]) {
        uses.extend(
            after_loop(rule).iter().filter_map(|it| Some((rule.head.0, it.nonterminal()?))),
        );
    }
    for member in analysis::cycles(&Lists::group(is_anchor.len(), uses)).concat() {
        is_anchor[member.index()] = is_named(member);
    }
    is_anchor
}

/// For each nonterminal, whether it nests and can begin with itself other than as a plain loop. The
/// ways through such a one have no order.
pub(crate) fn left_recursion(grammar: &Grammar, recursion: &Recursion) -> Vec<bool> {
    let (nullable, mut corners) = (analysis::nullable(grammar), Vec::new());
    for rule in &grammar.rules {
        for (place, symbol) in rule.body.iter().enumerate() {
            let &Symbol::Nonterminal(corner) = symbol else { break };
            corners.extend((place > 0 || corner != rule.head).then_some((rule.head.0, corner)));
            if !nullable[corner.index()] {
                break;
            }
        }
    }
    let mut is_left_recursive = vec![false; nullable.len()];
    for member in analysis::cycles(&Lists::group(nullable.len(), corners)).concat() {
        is_left_recursive[member.index()] = recursion.is_nested(member);
    }
    is_left_recursive
}

impl Builder<'_> {
    /// Spells out or calls a member of a recursion.
    pub(super) fn add_nested(&mut self, from: u32, symbol: NonterminalId, to: u32) {
        if symbol.index() >= self.marks.named {
            return self.add_rules(from, symbol, to);
        }
        let start = self.start_of(symbol.into());
        // What ends its caller needs no frame of its own.
        self.calls
            .moves
            .push((from, if to == RETURN { Move::Empty(start) } else { Move::Call(start, to) }));
    }

    pub(super) fn add_round(&mut self, from: u32, item: Symbol, to: u32) {
        let start = self.start_of(item);
        self.calls.moves.push((from, Move::Round(start, to)));
    }

    fn start_of(&mut self, symbol: Symbol) -> u32 {
        if let Some(&known) = self.calls.starts.get(&(symbol, self.is_ordered)) {
            return known;
        }
        let start = self.outline.add_states(1);
        self.calls.starts.insert((symbol, self.is_ordered), start);
        match symbol
            .nonterminal()
            .filter(|&it| it.index() < self.marks.named && self.recursion.is_nested(it))
        {
            Some(named) => self.add_rules(start, named, RETURN),
            None => self.pending.push((start, symbol, RETURN)),
        }
        start
    }

    fn add_rules(&mut self, from: u32, head: NonterminalId, to: u32) {
        let grammar = self.grammar;
        let rules =
            self.by_head[head.0].iter().map(|&it| &grammar.rules[it as usize]).collect_vec();
        let has_loop = rules.iter().any(|it| it.left_corner() == Some(head));
        let after = if has_loop { self.outline.add_states(1) } else { to };
        let before = |this: &mut Self, from: u32, symbol: Symbol| {
            let is_member = this.recursion.place_in_group(head, symbol).is_some();
            if !symbol.nonterminal().is_some_and(|it| is_member && this.calls.is_anchor[it.index()])
            {
                return from;
            }
            let opened = this.outline.add_states(1);
            this.calls.moves.push((from, Move::Open(opened)));
            opened
        };
        for rule in rules {
            let from = if rule.left_corner() == Some(head) { after } else { from };
            self.add_sequence_with(from, after_loop(rule), after, before);
        }
        // Last, so that a loop prefers to go on.
        self.outline.empty_steps.extend(has_loop.then_some((after, to)));
    }
}
