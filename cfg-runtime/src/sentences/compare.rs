//! The shortest word in one language and not in another: a breadth-first search through pairs of
//! columns, in which prefixes with the same future are followed once.

use alloc::{vec, vec::Vec};

use hashbrown::HashSet;

use super::{GenerateError, Language, lengths};
use crate::engines::cyk::Prefixes;
use crate::limits::{Budget, Limits};

/// A word that only one of two languages has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// Indices into the alphabet.
    pub word: Vec<usize>,
    /// Which language has it: 0 or 1.
    pub side: usize,
}

/// A prefix, as the one before it and its last letter.
struct Prefix {
    columns: [Option<u32>; 2],
    len: usize,
    before: usize,
    letter: usize,
}

/// Compares the start symbols up to a length. `alphabet` gives the class that each letter has in
/// each language. Of the shortest words, the first in its order is found.
pub fn first_difference(
    languages: [&Language; 2],
    alphabet: &[[Option<u32>; 2]],
    max_len: usize,
    limits: Limits,
) -> Result<Option<Difference>, GenerateError> {
    let budget = &mut Budget { limits, position: 0, work: 0 };
    let rules = languages.map(|language| &*language.rules);
    let longest = rules.map(|rules| lengths::longest(rules, rules.entries[0].symbol));
    let max_len = max_len.min(longest[0].max(longest[1]));
    let bound = max_len.saturating_add(2);
    let [first, second] = rules
        .map(|it| lengths::possible(it, bound, budget).map(|lengths| Prefixes::new(it, lengths)));
    let mut sides = [first?, second?];

    let start = [0, 1].map(|side| Some(sides[side].start(rules[side], 0)));
    let mut prefixes = vec![Prefix { columns: start, len: 0, before: 0, letter: 0 }];
    let mut seen: HashSet<_> = [start].into();
    let mut next = 0;
    while let Some(&Prefix { columns, len, .. }) = prefixes.get(next) {
        let [ends_first, ends_second] = [0, 1].map(|side| {
            columns[side].is_some_and(|it| sides[side].remaining(rules[side], it).contains(0))
        });
        if ends_first != ends_second {
            let path =
                core::iter::successors(Some(&prefixes[next]), |it| Some(&prefixes[it.before]));
            let mut word: Vec<_> = path.take(len).map(|prefix| prefix.letter).collect();
            word.reverse();
            return Ok(Some(Difference { word, side: ends_second.into() }));
        }
        for (letter, classes) in alphabet.iter().enumerate().filter(|_| len < max_len) {
            let columns = [0, 1].map(|side| {
                let column = sides[side].step(rules[side], columns[side]?, classes[side]?)?;
                let fewest = sides[side].remaining(rules[side], column).members().next()?;
                (len + (fewest as usize) < max_len).then_some(column)
            });
            if columns != [None; 2] && seen.insert(columns) {
                prefixes.push(Prefix { columns, len: len + 1, before: next, letter });
            }
            budget.work +=
                sides.iter_mut().map(|side| core::mem::take(&mut side.work)).sum::<u64>();
            budget.check(sides[0].bytes() + sides[1].bytes() + 2 * size_of_val(&*prefixes))?;
        }
        next += 1;
    }
    Ok(None)
}
