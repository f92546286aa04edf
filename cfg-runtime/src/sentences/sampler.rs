//! Random sentences. The weight of all derivations is summed for each symbol and length, and a
//! derivation is then drawn from the top down, so drawing always ends.

use alloc::{sync::Arc, vec, vec::Vec};
use core::fmt;

use super::{GenerateError, Language, Obstacle, Random, Sentence, lengths};
use crate::collections::Lists;
use crate::limits::{Budget, Limits};
use crate::tables::{Interval, Pair};
use crate::wide::Wide;

/// How often to draw again when tokens cannot be spelled so that they are read back.
const ATTEMPTS: usize = 64;

/// Draws sentences up to a length.
pub struct Sampler {
    language: Arc<Language>,
    entry: usize,
    is_by_weight: bool,
    /// By head, with their weights.
    pairs: Lists<(Pair, Wide)>,
    /// By head, a set of classes and its weight.
    leaves: Lists<(u32, Wide)>,
    /// The letters of each set of classes.
    letters: Lists<Interval>,
    /// For each symbol, the lengths that it derives, each with the weight of its derivations.
    totals: Vec<Vec<(usize, Wide)>>,
    /// Likewise for the entry, with ε.
    sentence_totals: Vec<(usize, Wide)>,
}

impl Sampler {
    /// Draws from the entry point with this index. At each length, all derivations of the Chomsky
    /// normal form are equally likely, or as likely as their weights say.
    pub fn new(
        language: Arc<Language>,
        entry: usize,
        max_len: usize,
        is_by_weight: bool,
        limits: Limits,
    ) -> Result<Self, GenerateError> {
        let tables = &language.tables;
        let table = &tables.rules;
        let weights = match (&tables.weights, &tables.weights_lost) {
            _ if !is_by_weight => None,
            (Some(weights), _) => Some(weights),
            (None, reason) => {
                let reason = reason.clone().unwrap_or_else(|| "the grammar has no weights".into());
                return Err(GenerateError(Obstacle::Weights(reason)));
            }
        };
        let count = table.symbol_count as usize;
        let weight =
            |all: Option<&Vec<f64>>, index: usize| Wide::new(all.map_or(1.0, |all| all[index]));
        let pairs = table
            .pairs
            .iter()
            .enumerate()
            .map(|(index, &it)| (it.head, (it, weight(weights.map(|it| &it.pairs), index))));
        let leaves = table.leaves.iter().enumerate().map(|(index, it)| {
            (it.head, (it.class_set, weight(weights.map(|it| &it.leaves), index)))
        });
        let by_class = Lists::group(
            table.class_count as usize,
            tables.intervals.iter().map(|&it| (it.class, it)),
        );
        let letters = table.class_sets.iter().zip(0..).flat_map(|(classes, set)| {
            classes.iter().flat_map(|&class| &by_class[class]).map(move |&interval| (set, interval))
        });
        let start = table.entries[entry];
        let empty = start.nullable.then(|| (0, weight(weights.map(|it| &it.empty), entry)));
        let mut sampler = Self {
            pairs: Lists::group(count, pairs),
            leaves: Lists::group(count, leaves),
            letters: Lists::group(table.class_sets.len(), letters),
            totals: vec![Vec::new(); count],
            sentence_totals: empty.into_iter().filter(|it| !it.1.is_zero()).collect(),
            language: language.clone(),
            entry,
            is_by_weight,
        };
        sampler.add_up(max_len.min(lengths::longest(&language.rules, start.symbol)), limits)?;
        sampler.sentence_totals.extend_from_slice(&sampler.totals[start.symbol as usize]);
        Ok(sampler)
    }

    fn add_up(&mut self, max_len: usize, limits: Limits) -> Result<(), GenerateError> {
        let mut budget = Budget { limits, position: 0, work: 0 };
        let mut bytes = 0;
        for len in 1..=max_len {
            for head in 0..self.totals.len() as u32 {
                let pairs = &self.pairs[head];
                budget.work += pairs
                    .iter()
                    .map(|it| 2 + 2 * self.totals[it.0.left as usize].len() as u64)
                    .sum::<u64>()
                    + 1;
                let total: Wide = match len {
                    1 => self.leaves[head].iter().map(|leaf| leaf.1).sum(),
                    _ => self.splits(head, len).map(|split| split.1).sum(),
                };
                if !total.is_zero() {
                    self.totals[head as usize].push((len, total));
                    bytes += size_of::<(usize, Wide)>();
                }
            }
            budget.check(bytes)?;
        }
        Ok(())
    }

    /// Each rule of `head` with each length of its left child, and the weight of that.
    fn splits(&self, head: u32, len: usize) -> impl Iterator<Item = ((Pair, usize), Wide)> {
        self.pairs[head].iter().flat_map(move |&(pair, weight)| {
            // The left lengths rise, so the right ones are passed in one sweep.
            let mut rights = self.totals[pair.right as usize].iter().rev().peekable();
            let lefts = self.totals[pair.left as usize].iter().take_while(move |left| left.0 < len);
            lefts.filter_map(move |&(left_len, left)| {
                while rights.next_if(|right| left_len + right.0 > len).is_some() {}
                let right = rights.peek().filter(|right| left_len + right.0 == len)?;
                Some(((pair, left_len), weight * left * right.1))
            })
        })
    }

    /// The lengths that sentences have, in order.
    pub fn lengths(&self) -> impl ExactSizeIterator<Item = usize> {
        self.sentence_totals.iter().map(|total| total.0)
    }

    /// A sentence of any length. Lengths are equally likely, or as likely as the weights say.
    pub fn sample(&self, seed: u64) -> Option<Sentence> {
        let random = &mut Random(seed);
        let weights = self
            .sentence_totals
            .iter()
            .map(|it| (it.0, if self.is_by_weight { it.1 } else { Wide::new(1.0) }));
        let total = weights.clone().map(|it| it.1).sum();
        (0..ATTEMPTS).find_map(|_| self.draw(random.weighted(total, weights.clone())?, random))
    }

    /// A sentence of exactly this length.
    pub fn sample_of_length(&self, len: usize, seed: u64) -> Option<Sentence> {
        let random = &mut Random(seed);
        total_at(&self.sentence_totals, len)?;
        (0..ATTEMPTS).find_map(|_| self.draw(len, random))
    }

    fn draw(&self, len: usize, random: &mut Random) -> Option<Sentence> {
        let mut letters = Vec::with_capacity(len);
        let start = self.language.rules.entries[self.entry].symbol;
        let mut pending = Vec::from_iter((len > 0).then_some((start, len)));
        while let Some((symbol, len)) = pending.pop() {
            let total = total_at(&self.totals[symbol as usize], len)?;
            if len == 1 {
                let set = random.weighted(total, self.leaves[symbol].iter().copied())?;
                letters.push(letter(&self.letters[set], random)?);
            } else {
                let (pair, left_len) = random.weighted(total, self.splits(symbol, len))?;
                pending.extend([(pair.right, len - left_len), (pair.left, left_len)]);
            }
        }
        self.language.sentence(self.entry, letters, Some(random))
    }
}

fn total_at(totals: &[(usize, Wide)], len: usize) -> Option<Wide> {
    totals.binary_search_by_key(&len, |total| total.0).ok().map(|at| totals[at].1)
}

/// A member of a class. An interval is drawn first, or nearly every character would be unassigned.
fn letter(intervals: &[Interval], random: &mut Random) -> Option<u32> {
    /// An interval counts for no more than this many letters.
    const MOST: u32 = 64;
    let weights =
        intervals.iter().map(|it| (it, Wide::new((it.high - it.low + 1).min(MOST).into())));
    let interval = random.weighted(weights.clone().map(|it| it.1).sum(), weights)?;
    Some(interval.low + random.below((interval.high - interval.low + 1) as usize) as u32)
}

impl fmt::Debug for Sampler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sampler").field("is_by_weight", &self.is_by_weight).finish_non_exhaustive()
    }
}
