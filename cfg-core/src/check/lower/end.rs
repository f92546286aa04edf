//! `eof!()`, as a change to the grammar.
//!
//! Lowering leaves it as ε. Here each nonterminal that can hold it gets a copy that does not, for
//! the places that text follows. The original then stands only where no text follows. An alternative
//! is split by which of its items has the last text, so each tree keeps exactly one derivation.
//!
//! `S -> L | S L; L -> "a" ";" | "a" eof!();` becomes
//!
//! ```text
//! S       -> L | S_inner L                L       -> "a" ";" | "a"
//! S_inner -> L_inner | S_inner L_inner    L_inner -> "a" ";"
//! ```

use std::collections::{BTreeSet, HashMap};

use cfg_runtime::tables::Turn;
use itertools::Itertools;

use super::{Lowered, Origin, RuleOrigin};
use crate::grammar::analysis::{self, BottomUp, TopDown};
use crate::grammar::{Budget, NonterminalId, Rule, Symbol, TooManyRules};
use crate::read::diagnostic::{Diagnostic, Lint};
use crate::read::link::Linked;

/// Which trees of a nonterminal may stand in some place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    /// Text follows: those without `eof!()`.
    Inner,
    /// No text follows: all that have none after an `eof!()`.
    Last,
    /// Of those, the ones with text.
    LastText,
    /// The ones without.
    Empty,
}

/// Afterwards no rule needs to know where the input ends.
pub(crate) fn apply_end(
    linked: &Linked,
    mut lowered: Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lowered {
    let Some(end) = lowered.marks.end else { return lowered };
    let had_sentences = starts_a_sentence(&lowered);
    let mut unmatched = alternatives_with_end(&lowered, end);
    let mut copier = Copier::new(&mut lowered, end);
    let rules = match copier.rules(linked.settings.limits.rules) {
        Ok(rules) => rules,
        Err(error) => {
            diagnostics.push(error.at(linked.span));
            return lowered;
        }
    };
    let Copier { holds_end, originals, .. } = copier;
    install(&mut lowered, rules, &holds_end);

    let useful = analysis::useful(&lowered.grammar);
    for (rule, origin) in lowered.grammar.rules.iter().zip(&lowered.rule_origins) {
        if useful[rule.head.index()] {
            let head = originals.get(&rule.head).copied().unwrap_or(rule.head);
            unmatched.remove(&(lowered.as_written(head), origin.alternative));
        }
    }
    let is_emptied = had_sentences && !starts_a_sentence(&lowered);
    report(linked, &lowered, unmatched, is_emptied, diagnostics);
    part_lists(&mut lowered, &originals);
    lowered.marks.repetitions.retain(|list, _| !holds_end[list.index()]);
    lowered.holds_end = holds_end;
    lowered
}

fn starts_a_sentence(Lowered { grammar, .. }: &Lowered) -> bool {
    grammar.entries.first().is_some_and(|start| analysis::generating(grammar)[start.index()])
}

/// The useful alternatives in which `eof!()` itself is an item.
fn alternatives_with_end(lowered: &Lowered, end: NonterminalId) -> BTreeSet<(NonterminalId, u32)> {
    let grammar = &lowered.grammar;
    let (useful, generating) = (analysis::useful(grammar), BottomUp::new(grammar, true));
    let rules = grammar.rules.iter().zip(&lowered.rule_origins).zip(0..);
    rules
        .filter(|((rule, _), index)| useful[rule.head.index()] && generating.holds_of_rule(*index))
        .filter(|((rule, _), _)| rule.body.contains(&end.into()))
        .map(|((rule, origin), _)| (lowered.as_written(rule.head), origin.alternative))
        .collect()
}

fn report(
    linked: &Linked,
    lowered: &Lowered,
    unmatched: BTreeSet<(NonterminalId, u32)>,
    is_emptied: bool,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let place = |(head, alternative): (NonterminalId, u32)| {
        if let Some(definition) = linked.definitions.get(head.index()) {
            return Some((head, definition.alternatives[alternative as usize].span));
        }
        let place = lowered.occurrences.iter().find(|it| it.symbol == head.into())?;
        let span = place.alternatives.get(alternative as usize).unwrap_or(&place.span);
        Some((place.owner, *span))
    };
    let lint = if is_emptied { Lint::NonGenerating } else { Lint::Unreachable };
    for (owner, span) in unmatched.into_iter().filter_map(place).unique() {
        let mut fault =
            Diagnostic::error(span, "this needs the end of the input, but text always follows it")
                .help("remove it, or make what follows optional");
        if is_emptied {
            fault = fault.note("the language is empty: the grammar accepts nothing");
        }
        let name = lowered.grammar.names.brief(owner);
        diagnostics.extend(fault.linted(lint, linked.level(lint, owner), name));
    }
}

struct Copier<'l> {
    lowered: &'l mut Lowered,
    end: NonterminalId,
    holds_end: Vec<bool>,
    nullable: Vec<bool>,
    /// False only of what derives nothing but ε.
    has_text: Vec<bool>,
    copies: HashMap<(NonterminalId, Place), NonterminalId>,
    originals: HashMap<NonterminalId, NonterminalId>,
    /// Nonterminals that need rules, with what they are a copy of.
    pending: Vec<(NonterminalId, NonterminalId, Place)>,
}

impl<'l> Copier<'l> {
    fn new(lowered: &'l mut Lowered, end: NonterminalId) -> Self {
        let grammar = &lowered.grammar;
        let holds_end = lowered.marks.holders_of_end(grammar);
        let readers = grammar.rules.iter().filter(|it| it.nonterminals().count() < it.body.len());
        let holders = grammar.names.ids().rev().filter(|it| holds_end[it.index()]);
        Self {
            end,
            nullable: analysis::nullable(grammar),
            has_text: analysis::users(grammar, readers.map(|rule| rule.head).collect()),
            copies: HashMap::new(),
            originals: HashMap::new(),
            pending: holders.map(|it| (it, it, Place::Last)).collect(),
            holds_end,
            lowered,
        }
    }

    /// The new rules of all that holds `eof!()`, and those of the copies.
    fn rules(&mut self, limit: usize) -> Result<Vec<(Rule, RuleOrigin)>, TooManyRules> {
        let mut budget = Budget::new(limit, "placing the end of the input");
        let by_head = self.lowered.grammar.rules_by_head();
        let mut rules = Vec::new();
        while let Some((head, original, place)) = self.pending.pop() {
            // An option or a list needs a part for each item.
            let shows_end = !matches!(
                self.lowered.origins[head.index()],
                Origin::Definition | Origin::Operand(_) | Origin::Group
            );
            for &index in &by_head[original.0] {
                let written = self.lowered.grammar.rules[index as usize].body.clone();
                for (last, of_last) in self.splits(&written, place) {
                    budget.spend(1, written.len())?;
                    let body = written.iter().enumerate().map(|(at, &symbol)| {
                        let place = [Place::Inner, of_last, Place::Empty];
                        self.symbol(symbol, place[usize::from(at >= last) + usize::from(at > last)])
                    });
                    let Some(mut body) = body.collect::<Option<Vec<_>>>() else { continue };
                    body.retain(|&it| shows_end || it != self.end.into());
                    rules.push((Rule { head, body }, self.lowered.rule_origins[index as usize]));
                }
            }
        }
        Ok(rules)
    }

    /// The ways for `body` to stand in `place`. Each is an index and the place of the item there.
    /// The items before it are inner ones, and those after it are empty.
    fn splits(&self, body: &[Symbol], place: Place) -> Vec<(usize, Place)> {
        let is_in = |set: &[bool], it: &Symbol| it.nonterminal().is_some_and(|it| set[it.index()]);
        let earliest = body.iter().rposition(|it| !is_in(&self.nullable, it));
        let first_holder = body.iter().position(|it| is_in(&self.holds_end, it));
        let from = |first: usize| (first..body.len()).map(|at| (at, Place::LastText));
        match (place, first_holder) {
            (Place::Empty, _) if earliest.is_some() => Vec::new(),
            (Place::Empty, _) => vec![(0, Place::Empty)],
            (Place::LastText, _) if earliest.is_none() => from(0).collect(),
            (Place::Inner, _) | (_, None) => vec![(body.len(), Place::Inner)],
            (_, Some(first)) => match earliest.filter(|&it| it > first) {
                Some(earliest) => from(earliest).collect(),
                None => [(first, Place::Last)].into_iter().chain(from(first + 1)).collect(),
            },
        }
    }

    /// What stands for `symbol` in `place`, unless nothing can.
    fn symbol(&mut self, symbol: Symbol, place: Place) -> Option<Symbol> {
        let Symbol::Nonterminal(original) = symbol else { return Some(symbol) };
        let index = original.index();
        let suffix = match place {
            Place::Inner if original == self.end => return None,
            Place::Inner if self.holds_end[index] => "inner",
            Place::LastText if !self.has_text[index] => return None,
            Place::LastText if self.nullable[index] => "some",
            Place::Empty if self.has_text[index] => "empty",
            _ => return Some(symbol),
        };
        let copy = *self.copies.entry((original, place)).or_insert_with(|| {
            let name = format!("{}_{suffix}", self.lowered.grammar.names.brief(original));
            let origin = match self.lowered.origins[index] {
                Origin::Definition => Origin::Operand(original),
                origin => origin,
            };
            let copy = self.lowered.add_nonterminal(&name, origin);
            self.originals.insert(copy, original);
            self.pending.push((copy, original, place));
            copy
        });
        Some(copy.into())
    }
}

/// Puts `rules` in the place of those of all that `holds_end`, but for the ones that nothing can use.
fn install(lowered: &mut Lowered, rules: Vec<(Rule, RuleOrigin)>, holds_end: &[bool]) {
    let kept = lowered.take_rules().filter(|(rule, _)| !holds_end[rule.head.index()]).collect_vec();
    let first_new = kept.len() as u32;
    kept.into_iter().chain(rules).for_each(|(rule, origin)| lowered.add_rule(rule, origin));

    let grammar = &lowered.grammar;
    let generating = BottomUp::new(grammar, true);
    let is_live = |index: u32| index < first_new || generating.holds_of_rule(index);
    let mut search = TopDown::new(grammar);
    search.reach(grammar.names.ids().take(holds_end.len()).collect(), is_live);
    let rules = grammar.rules.iter().zip(0..);
    let is_used = rules.map(|(it, index)| search.reached[it.head.index()] && is_live(index));
    for (is_used, (rule, origin)) in is_used.collect_vec().into_iter().zip(lowered.take_rules()) {
        if is_used {
            lowered.add_rule(rule, origin);
        }
    }
}

/// In `L -> L_inner X`, the items of `L_inner` are those of `L`, and no list in it. So it hands its
/// rules to a part, which both use.
fn part_lists(lowered: &mut Lowered, originals: &HashMap<NonterminalId, NonterminalId>) {
    let original = |it: NonterminalId| originals.get(&it).copied().unwrap_or(it);
    let continued = |rule: &Rule| {
        let is_list = lowered.origins[rule.head.index()] == Origin::List;
        rule.left_corner().filter(|&it| is_list && original(it) == original(rule.head))
    };
    let continued = lowered.grammar.rules.iter().map(continued).collect_vec();
    let heads = lowered.grammar.rules.iter().map(|rule| rule.head);
    let shared = continued.iter().zip(heads).filter_map(|(it, head)| it.filter(|&it| it != head));
    let mut parts = HashMap::new();
    for list in shared.unique().collect_vec() {
        let name = format!("{}_items", lowered.grammar.names.brief(list));
        let part = lowered.add_nonterminal(&name, Origin::ListPart);
        lowered.add_rule(
            Rule { head: list, body: vec![part.into()] },
            RuleOrigin { turn: Turn::Through, ..RuleOrigin::ONLY },
        );
        parts.insert(list, part);
    }
    for (rule, continued) in lowered.grammar.rules.iter_mut().zip(continued) {
        rule.head = parts.get(&rule.head).copied().unwrap_or(rule.head);
        if let Some(&part) = continued.and_then(|it| parts.get(&it)) {
            rule.body[0] = part.into();
        }
    }
}
