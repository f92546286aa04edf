//! LALR(1) lookaheads, passed from state to state until none grows.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use cfg_runtime::collections::{BitSet, Lists};
use itertools::Itertools;

use super::automaton::{Automaton, State};
use super::productions::{Next, Productions};
use super::{Budget, Spent};
use crate::tables::Letters;

/// Fills in the reductions of each state.
pub(super) fn add(
    automaton: &mut Automaton,
    productions: &Productions,
    letters: &Letters,
    budget: &mut Budget,
) -> Result<(), Spent> {
    let nothing = BitSet::new(automaton.end as usize + 1);
    let cost = 1 + nothing.bytes() / 64;
    budget.spend(productions.items.len() * nothing.bytes() / 8)?;
    let first = first_sets(productions, letters, &nothing, budget)?;
    let mut kernels: Vec<_> =
        automaton.states.iter().map(|it| vec![nothing.clone(); it.kernel.len()]).collect_vec();
    // Sweeping in order lets many changes reach a state before it is done again.
    let mut pending = BinaryHeap::new();
    (0..automaton.states.len() as u32).for_each(|state| pending.push(Reverse((0_u32, state))));
    let mut is_pending = vec![true; automaton.states.len()];
    while let Some(Reverse((sweep, current))) = pending.pop() {
        let number = current as usize;
        is_pending[number] = false;
        let (state, kernel) = (&automaton.states[number], kernels[number].clone());
        let follows = follows(state, &kernel, productions, &first, budget)?;
        let lookahead = |item: u32| match state.kernel.binary_search(&item) {
            Ok(place) => &kernel[place],
            Err(_) => &follows[&productions.items[item as usize].head],
        };
        for &(_, target) in &state.edges {
            let items = &automaton.states[target as usize].kernel;
            budget.spend(items.len() * cost)?;
            for (&item, classes) in items.iter().zip(&mut kernels[target as usize]) {
                if classes.absorb(lookahead(item - 1))
                    && !std::mem::replace(&mut is_pending[target as usize], true)
                {
                    pending.push(Reverse((sweep + u32::from(target <= current), target)));
                }
            }
        }
        let complete =
            state.items().filter(|&item| productions.items[item as usize].next.is_none());
        automaton.states[number].reductions =
            complete.map(|item| (item, lookahead(item).clone())).collect_vec();
    }
    Ok(())
}

/// The classes that can follow each nonterminal that a state predicts.
fn follows(
    state: &State,
    kernel: &[BitSet],
    productions: &Productions,
    first: &[BitSet],
    budget: &mut Budget,
) -> Result<HashMap<u32, BitSet>, Spent> {
    let mut follows: HashMap<u32, BitSet> = HashMap::new();
    let mut pending: Vec<(Vec<u32>, BitSet)> =
        state.kernel.iter().map(|&item| vec![item]).zip(kernel.iter().cloned()).collect_vec();
    while let Some((items, lookahead)) = pending.pop() {
        budget.spend(2 * items.len())?;
        for item in items {
            let Some(Next::Nonterminal(awaited)) = productions.items[item as usize].next else {
                continue;
            };
            let is_new = !follows.contains_key(&awaited);
            let classes = follows.entry(awaited).or_insert_with(|| lookahead.emptied());
            let is_last = productions.items[item as usize + 1].rest_len == 0;
            if classes.absorb(&first[item as usize + 1])
                | (is_last && classes.absorb(&lookahead))
                | is_new
            {
                pending.push((productions.by_head[awaited].to_vec(), classes.clone()));
            }
        }
    }
    Ok(follows)
}

/// The classes that can come first after the dot of each item.
fn first_sets(
    productions: &Productions,
    letters: &Letters,
    nothing: &BitSet,
    budget: &mut Budget,
) -> Result<Vec<BitSet>, Spent> {
    let items = &productions.items;
    let mut first = vec![nothing.clone(); items.len()];
    let mut waiting = Vec::new();
    for (item, classes) in (0..).zip(&mut first) {
        match items[item as usize].next {
            Some(Next::Set(set)) => {
                letters.sets[set as usize].iter().for_each(|&it| _ = classes.insert(it))
            }
            Some(Next::End) => _ = classes.insert(letters.class_count),
            Some(Next::Nonterminal(awaited)) => waiting.push((awaited, item)),
            None => {}
        }
    }
    let waiting = Lists::group(productions.by_head.count(), waiting);
    let mut pending = (0..items.len() as u32).collect_vec();
    while let Some(item) = pending.pop() {
        let passes_over = |before: &u32| matches!(items[*before as usize].next, Some(it @ Next::Nonterminal(_)) if productions.len(it) == 0);
        let heirs = match items[item as usize].dot {
            0 => waiting[items[item as usize].head].to_vec(),
            _ => Vec::from_iter(Some(item - 1).filter(passes_over)),
        };
        budget.spend(1 + heirs.len())?;
        let classes = first[item as usize].clone();
        pending.extend(heirs.into_iter().filter(|&heir| first[heir as usize].absorb(&classes)));
    }
    Ok(first)
}
