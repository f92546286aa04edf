//! LR(0), SLR(1), LALR(1) and LR(1). They have the same states here, and differ in when they reduce.

use cfg_runtime::collections::BitSet;
use cfg_runtime::lr::{Automaton, Label};
use itertools::Itertools;

use super::augmented::{Augmented, Clash, Kind};
use super::contexts::{Place, Search, Spent};
use super::states::States;
use super::{Class, Verdict};

/// A conflict in a part of the automaton is one of the whole, so a large one is looked at in stages.
const FIRST_STAGE: u64 = 1 << 20;

pub(super) fn judge(rules: &Augmented, classes: &[Class], steps: u64) -> Vec<Verdict<Clash>> {
    let Some(entry) = rules.grammar.entries.first() else {
        return classes.iter().map(|_| Verdict::Holds).collect();
    };
    let mut automaton = Automaton::new(rules.items().clone());
    for &start in &rules.productions.starts {
        automaton.start(rules.productions.item(start).head);
    }
    let mut verdicts = classes.iter().map(|_| Verdict::Undecided).collect_vec();
    let mut allowed = FIRST_STAGE.min(steps);
    loop {
        let is_whole = automaton.complete(allowed);
        // Taking an edge lets the lookaheads of a part flow.
        automaton.goto(0, Label::Nonterminal(entry.0));
        let states = States::new(rules, &automaton);
        let is_open = |it: &Verdict<_>| matches!(it, Verdict::Undecided);
        for (verdict, &class) in verdicts.iter_mut().zip(classes).filter(|it| is_open(it.0)) {
            match first_clash(&states, class, steps) {
                Ok(Some(clash)) => {
                    let is_spurious = clash.is_spurious && is_whole;
                    *verdict = Verdict::Fails(Clash { is_spurious, ..clash });
                }
                Ok(None) if is_whole => *verdict = Verdict::Holds,
                Ok(None) | Err(Spent) => {}
            }
        }
        if is_whole || allowed == steps || !verdicts.iter().any(is_open) {
            return verdicts;
        }
        allowed = allowed.saturating_mul(4).min(steps);
    }
}

fn first_clash(states: &States<'_>, class: Class, steps: u64) -> Result<Option<Clash>, Spent> {
    let mut search = Search::new(states, steps);
    for &state in &states.order {
        let (shifts, reductions) = actions(states, state, class);
        for (items, letter) in conflicts(&shifts, &reductions) {
            let place = Place { state, items, letter };
            let both = match class {
                Class::Lr0 => Ok(Some(states.way_to(state))),
                _ => search.way_to(place),
            };
            let is_spurious = matches!(both, Ok(None));
            let way = match (both, class) {
                (Ok(Some(way)), _) => way,
                (Ok(None), Class::Lr1) => continue,
                (Err(Spent), Class::Lr1) => return Err(Spent),
                (Ok(None), _) => {
                    let one = search.way_to(Place { items: [items[0], None], ..place });
                    one.ok().flatten().unwrap_or_else(|| states.way_to(state))
                }
                (Err(Spent), _) => states.way_to(state),
            };
            let kind = if items[1].is_some() { Kind::ReduceReduce } else { Kind::ShiftReduce };
            let items = items.map(|it| {
                it.or_else(|| states.shifting(state, letter)).expect("an edge has an item")
            });
            return Ok(Some(Clash {
                kind,
                items,
                letter: (class != Class::Lr0).then_some(letter),
                way,
                is_spurious,
            }));
        }
    }
    Ok(None)
}

/// The letters that a state shifts, and its complete items with the letters on which each is reduced.
fn actions(states: &States<'_>, state: u32, class: Class) -> (BitSet, Vec<(u32, BitSet)>) {
    let (rules, state) = (states.rules, &states.automaton.states[state as usize]);
    let mut shifts = rules.no_letters();
    for (label, _) in &state.edges {
        if let Label::Letter(letter) = *label {
            shifts.insert(letter);
        }
    }
    let letters = |item: u32, lookahead: u32| match class {
        Class::Lr0 => {
            let mut all = rules.no_letters();
            (0..rules.alphabet.letters.len() as u32).for_each(|it| _ = all.insert(it));
            all
        }
        Class::Slr1 => rules.follow(rules.productions.item(item).head),
        _ => states.automaton.lookahead(lookahead).to_set(),
    };
    let complete = state.complete.iter().filter(|it| !rules.is_added(it.0));
    (shifts, complete.map(|&(item, lookahead)| (item, letters(item, lookahead))).collect())
}

/// Each letter with a reduction and a shift, and then each with two reductions.
fn conflicts(
    shifts: &BitSet,
    reductions: &[(u32, BitSet)],
) -> impl Iterator<Item = ([Option<u32>; 2], u32)> {
    let with_shifts = reductions.iter().flat_map(|(item, letters)| {
        letters.members().filter(|&it| shifts.contains(it)).map(|it| ([Some(*item), None], it))
    });
    let mut taken = shifts.emptied();
    let with_reductions =
        reductions.iter().enumerate().flat_map(move |(place, (item, letters))| {
            let shared = letters.members().filter(|&it| !taken.insert(it)).collect_vec();
            shared.into_iter().flat_map(move |letter| {
                let earlier = reductions[..place].iter().filter(move |it| it.1.contains(letter));
                earlier.map(move |it| ([Some(it.0), Some(*item)], letter))
            })
        });
    with_shifts.chain(with_reductions)
}
