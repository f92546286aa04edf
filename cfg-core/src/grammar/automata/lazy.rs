//! Lazy repetition: the subset construction over lists, in which the preferred way comes first.
//!
//! Once a way has matched the whole pattern, the later ones that have come to a lazy choice are
//! dropped. So `"/*" _*? "*/"` ends at the first `*/`. Other ways go on, as the longest match needs.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::nfa::Nfa;
use super::outline::STEP;
use crate::grammar::TooManyRules;

/// How far one way through a pattern has come.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Way {
    state: u32,
    is_lazy: bool,
}

/// Adds states to `nfa` that accept what the pattern at `start` does lazily, and in which order no
/// longer matters. Returns the first. `size` counts towards `limit`.
pub(super) fn resolve(
    nfa: &mut Nfa,
    start: u32,
    choices: &HashSet<u32>,
    size: &mut usize,
    limit: usize,
) -> Result<u32, TooManyRules> {
    let first = nfa.steps.count() as u32;
    let mut kernels = vec![vec![Way { state: start, is_lazy: false }]];
    let mut numbers = HashMap::new();
    let mut targets = vec![Vec::new(); nfa.letter_count as usize];
    while let Some(kernel) = kernels.get_mut(nfa.steps.count() - first as usize) {
        let ways = closure(nfa, std::mem::take(kernel), choices);
        for &Way { state, is_lazy } in &ways {
            for &(set, state) in &nfa.steps[state] {
                for &letter in &nfa.sets[set as usize] {
                    targets[letter as usize].push(Way { state, is_lazy });
                }
            }
        }
        let mut letters = Vec::new();
        for (kernel, letter) in targets.iter_mut().zip(0..).filter(|it| !it.0.is_empty()) {
            let next = *numbers.entry(std::mem::take(kernel)).or_insert_with_key(|kernel| {
                kernels.push(kernel.clone());
                first + kernels.len() as u32 - 1
            });
            letters.push((next, letter));
        }
        *size += ways.len().max(targets.len());
        TooManyRules::check(*size, limit, STEP)?;

        letters.sort_unstable();
        let steps = letters.chunk_by(|a, b| a.0 == b.0).map(|letters| {
            nfa.sets.push(letters.iter().map(|it| it.1).collect());
            (nfa.sets.len() as u32 - 1, letters[0].0)
        });
        nfa.steps.push(&steps.collect_vec());
        let states = ways.iter().map(|way| way.state);
        nfa.empty_steps.push(&states.clone().filter(|&it| nfa.accepts(it).is_some()).collect_vec());
        let at_end = states.filter_map(|it| nfa.accepts_at_end[it as usize]).next();
        nfa.accepts_at_end.push(at_end);
    }
    Ok(first)
}

/// The ways that empty steps lead to and that are not dropped, the preferred first.
fn closure(nfa: &Nfa, mut pending: Vec<Way>, choices: &HashSet<u32>) -> Vec<Way> {
    let (mut ways, mut seen, mut has_matched) = (Vec::new(), HashSet::new(), false);
    pending.reverse();
    while let Some(Way { state, is_lazy }) = pending.pop() {
        let way = Way { state, is_lazy: is_lazy || choices.contains(&state) };
        // An earlier way that cannot be dropped does all that this one could.
        if (way.is_lazy && has_matched)
            || seen.contains(&Way { state, is_lazy: false })
            || !seen.insert(way)
        {
            continue;
        }
        has_matched |= nfa.accepts(state).is_some();
        ways.push(way);
        pending.extend(nfa.empty_steps[state].iter().rev().map(|&state| Way { state, ..way }));
    }
    ways
}
