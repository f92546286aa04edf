//! The questions that trees ask of a filled chart. It knows nothing of ε, so that is added here.

use super::chart::Recording;
use crate::tree::Grammar;

/// The chart of a sentence.
pub(crate) struct Spans<'g> {
    pub grammar: &'g Grammar,
    pub recording: Recording,
    /// The entry's symbol.
    pub root: u32,
    /// The number of letters.
    pub len: u32,
}

impl Spans<'_> {
    /// True if some tree has `symbol` from `start` to `end`, and false if it does not derive that.
    pub fn derives(&self, symbol: u32, start: u32, end: u32) -> bool {
        if start == end {
            self.grammar.symbols[symbol as usize].nullable
        } else {
            self.recording.has(symbol, start, end)
        }
    }

    /// Calls `visit` with each place, last first, where `left` can end and `right` begin, so that
    /// the two span `start..end`. Returns the steps it took.
    pub fn splits(
        &self,
        [left, right]: [u32; 2],
        start: u32,
        end: u32,
        mut visit: impl FnMut(u32),
    ) -> u64 {
        if self.derives(right, end, end) && self.derives(left, start, end) {
            visit(end);
        }
        let mut steps = 8;
        if start == end {
            return steps;
        }
        for place in self.recording.candidate_splits(right, start, end) {
            steps += 4;
            if self.recording.has(left, start, place) {
                visit(place);
            }
        }
        if self.derives(left, start, start) && self.derives(right, start, end) {
            visit(start);
        }
        steps
    }
}
