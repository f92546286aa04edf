//! Every sentence, shortest first: for each length, a depth-first search through prefixes.

use alloc::{sync::Arc, vec::Vec};
use core::fmt;
use core::ops::RangeInclusive;

use super::{GenerateError, Language, Sentence, lengths};
use crate::engines::cyk::Prefixes;
use crate::limits::{Budget, Exceeded, Limits};

/// Each sentence of some lengths once: shortest first, and then in the order of their letters.
///
/// The work limit applies to each sentence. After an error it ends.
pub struct Sentences {
    language: Arc<Language>,
    entry: usize,
    limits: Limits,
    max_len: usize,
    /// The length being listed, or `None` after the last.
    len: Option<usize>,
    /// With the bound on its lengths.
    prefixes: Option<(Prefixes, usize)>,
    /// The latest sentence.
    path: Vec<Choice>,
}

#[derive(Clone, Copy)]
struct Choice {
    /// An index into the intervals of letters.
    interval: usize,
    letter: u32,
    /// The column after it.
    column: u32,
}

impl Sentences {
    /// The sentences of the entry point with this index.
    pub fn new(
        language: Arc<Language>,
        entry: usize,
        lens: RangeInclusive<usize>,
        limits: Limits,
    ) -> Self {
        let (min_len, max_len) = lens.into_inner();
        let max_len =
            max_len.min(lengths::longest(&language.rules, language.rules.entries[entry].symbol));
        Self {
            language,
            entry,
            limits,
            max_len,
            len: (min_len <= max_len).then_some(min_len),
            prefixes: None,
            path: Vec::new(),
        }
    }

    fn next_sentence(&mut self) -> Result<Option<Sentence>, Exceeded> {
        let budget = &mut Budget { limits: self.limits, position: 0, work: 0 };
        while let Some(len) = self.len {
            let is_found = match len {
                0 => self.language.rules.entries[self.entry].nullable,
                _ => self.advance(len, budget)?,
            };
            if len == 0 || !is_found {
                self.len = (len < self.max_len).then_some(len + 1);
            }
            let letters = self.path.iter().map(|choice| choice.letter).collect();
            // Tokens may have no text that is read back as them, however long the search goes on.
            budget.work +=
                4096 * len as u64 * u64::from(is_found && self.language.lexemes.is_some());
            if is_found && let Some(sentence) = self.language.sentence(self.entry, letters, None) {
                return Ok(Some(sentence));
            }
        }
        Ok(None)
    }

    /// Moves `path` to the next sentence of this length. After the last, it is empty.
    fn advance(&mut self, len: usize, budget: &mut Budget) -> Result<bool, Exceeded> {
        let Language { rules, tables, .. } = &*self.language;
        let prefixes = match &mut self.prefixes {
            Some((prefixes, bound)) if len < *bound => prefixes,
            slot => {
                let bound = len.saturating_mul(2).max(64);
                &mut slot
                    .insert((Prefixes::new(rules, lengths::possible(rules, bound, budget)?), bound))
                    .0
            }
        };
        if prefixes.bytes() > self.limits.cache {
            prefixes.clear(rules);
            let mut column = prefixes.start(rules, self.entry);
            for choice in &mut self.path {
                let class = tables.intervals[choice.interval].class;
                column = prefixes.step(rules, column, class).expect("taken before");
                choice.column = column;
            }
        }
        let start = prefixes.start(rules, self.entry);

        // `None` while going back, and else the next interval to try at the end of the path.
        let mut next_interval = self.path.is_empty().then_some(0);
        loop {
            budget.work += core::mem::take(&mut prefixes.work);
            budget.check(prefixes.bytes())?;
            let Some(first) = next_interval else {
                let Some(last) = self.path.pop() else { return Ok(false) };
                next_interval = Some(last.interval + 1);
                if last.letter < tables.intervals[last.interval].high {
                    self.path.push(Choice { letter: last.letter + 1, ..last });
                    next_interval = Some(0);
                }
                continue;
            };
            let Some(left) = len.checked_sub(self.path.len() + 1) else { return Ok(true) };
            let from = self.path.last().map_or(start, |choice| choice.column);
            next_interval = tables.intervals.get(first).map(|letters| {
                let column = prefixes.step(rules, from, letters.class);
                match column.filter(|&it| prefixes.remaining(rules, it).contains(left as u32)) {
                    Some(column) => {
                        self.path.push(Choice { interval: first, letter: letters.low, column });
                        0
                    }
                    None => first + 1,
                }
            });
        }
    }
}

impl Iterator for Sentences {
    type Item = Result<Sentence, GenerateError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_sentence()
            .inspect_err(|_| self.len = None)
            .map_err(GenerateError::from)
            .transpose()
    }
}

impl fmt::Debug for Sentences {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sentences").field("len", &self.len).finish_non_exhaustive()
    }
}
