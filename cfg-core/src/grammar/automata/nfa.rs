//! A nondeterministic automaton for regular rules.

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use super::lazy;
use super::outline::{ByteStep, Outline};
use crate::grammar::{Grammar, TooManyRules};

/// State `1 + p` accepts pattern `p`.
pub(super) struct Nfa {
    pattern_count: u32,
    pub letter_count: u32,
    /// For each pattern.
    pub starts: Vec<u32>,
    /// Sets of letters.
    pub sets: Vec<Vec<u32>>,
    /// For each state, the number of a set and the state that it leads to.
    pub steps: Lists<(u32, u32)>,
    pub empty_steps: Lists<u32>,
    /// For each state, the pattern that it accepts if the input ends there.
    pub accepts_at_end: Vec<Option<u32>>,
}

impl Nfa {
    /// Its letters are classes of bytes. Returns the class of each byte too.
    pub fn over_bytes(
        mut outline: Outline,
        grammar: &Grammar,
        limit: usize,
    ) -> Result<(Self, Vec<u8>), TooManyRules> {
        let (steps, byte_sets) = outline.spell(grammar, limit)?;
        let classes = byte_sets.classes();
        Ok((Self::new(outline, steps, classes.sets, classes.count, limit)?, classes.class_of))
    }

    /// The automaton in which the terminals of `outline` are spelled out as `steps`.
    pub fn new(
        outline: Outline,
        steps: Vec<ByteStep>,
        sets: Vec<Vec<u32>>,
        letter_count: u32,
        limit: usize,
    ) -> Result<Self, TooManyRules> {
        let count = outline.state_count as usize;
        let mut nfa = Self {
            pattern_count: outline.pattern_count,
            letter_count,
            starts: Vec::new(),
            sets,
            steps: Lists::group(count, steps),
            accepts_at_end: accepts_at_end(&outline),
            empty_steps: Lists::group(count, outline.empty_steps),
        };
        let (choices, mut size) = (outline.lazy_choices.into_iter().collect(), 0);
        for (mut start, is_ordered) in outline.starts {
            if is_ordered {
                start = lazy::resolve(&mut nfa, start, &choices, &mut size, limit)?;
            }
            nfa.starts.push(start);
        }
        Ok(nfa)
    }

    /// The pattern that a state accepts.
    pub fn accepts(&self, state: u32) -> Option<u32> {
        state.checked_sub(1).filter(|&pattern| pattern < self.pattern_count)
    }
}

fn accepts_at_end(outline: &Outline) -> Vec<Option<u32>> {
    let mut accepts = vec![None; outline.state_count as usize];
    if outline.end_steps.is_empty() {
        return accepts;
    }
    let steps = outline.empty_steps.iter().chain(&outline.end_steps);
    let sources = Lists::group(accepts.len(), steps.map(|&(from, to)| (to, from)));
    let mut pending = (0..outline.pattern_count).map(|it| (1 + it, it)).collect_vec();
    while let Some((state, pattern)) = pending.pop() {
        if accepts[state as usize].replace(pattern).is_none() {
            pending.extend(sources[state].iter().map(|&source| (source, pattern)));
        }
    }
    accepts
}
