//! What follows from one letter alone. It is the same wherever the prediction and the lookahead are.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::lookahead::Lookahead;
use super::predictions::{Prediction, Predictions};
use crate::collections::BitSet;
use crate::tables::Pair;
use crate::tables::indexed::Rules;

#[derive(Clone)]
pub(super) struct Scan {
    /// Whether a predicted symbol derives the letter.
    pub is_viable: bool,
    /// The symbols that derive just the letter. The first `awaited_count` complete something.
    pub found: Vec<u32>,
    pub awaited_count: usize,
    /// The rules that they are the left child of.
    pub pairs: Vec<Pair>,
    /// The heads of further such rules, which the next letter is certain to complete.
    pub due: Vec<u32>,
    /// What `pairs` predict.
    pub prediction: Prediction,
}

#[derive(Clone, Default)]
pub(super) struct Scans {
    /// By prediction, class and the number of the lookahead.
    known: HashMap<(Prediction, u64), Scan>,
    bytes: usize,
}

impl Scans {
    #[inline]
    pub fn get(
        &mut self,
        rules: &Rules,
        predictions: &mut Predictions,
        (before, class): (Prediction, u32),
        lookahead: &Lookahead,
        work: &mut u64,
    ) -> &Scan {
        let key = (before, u64::from(class) << 32 | u64::from(lookahead.number));
        self.known.entry(key).or_insert_with(|| {
            let scan = Scan::new(rules, predictions, (before, class), lookahead, work);
            self.bytes += 2 * size_of::<Scan>()
                + size_of_val(&*scan.found)
                + size_of_val(&*scan.pairs)
                + size_of_val(&*scan.due);
            scan
        })
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

impl Scan {
    #[cold]
    fn new(
        rules: &Rules,
        predictions: &mut Predictions,
        (before, class): (Prediction, u32),
        lookahead: &Lookahead,
        work: &mut u64,
    ) -> Self {
        let is_predicted = |&symbol: &u32| predictions.predicts(before, symbol);
        let leaves = &rules.leaf_heads[class];
        let mut seen = BitSet::new(rules.symbol_count);
        let mut is_fresh = |symbol: &u32| {
            is_predicted(symbol) && lookahead.can_end.contains(*symbol) && seen.insert(*symbol)
        };
        let mut found: Vec<_> = leaves.iter().copied().filter(&mut is_fresh).collect();
        let mut pairs = Vec::new();
        let mut done = 0;
        while let Some(&symbol) = found.get(done) {
            done += 1;
            let (heads, begun) = (&rules.unit_heads[symbol], &lookahead.by_left[symbol]);
            *work += (heads.len() + begun.len()) as u64;
            found.extend(heads.iter().copied().filter(&mut is_fresh));
            pairs.extend(begun.iter().filter(|pair| is_predicted(&pair.head)));
        }
        *work += 32 + leaves.len() as u64 / 4 + seen.bytes() as u64 / 64;
        let mut awaited_count = 0;
        for place in 0..found.len() {
            if predictions.awaits(before, found[place]) {
                found.swap(awaited_count, place);
                awaited_count += 1;
            }
        }
        let due = pairs.extract_if(.., |it: &mut Pair| lookahead.certain.contains(it.right));
        let due = due.map(|it| it.head).collect();
        Self {
            is_viable: leaves.iter().any(is_predicted),
            awaited_count,
            prediction: predictions.of(rules, pairs.iter().map(|it: &Pair| it.right), work),
            found,
            pairs,
            due,
        }
    }
}
