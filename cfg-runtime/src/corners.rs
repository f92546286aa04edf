//! Left corners: the symbols that can begin a symbol.

use alloc::{vec, vec::Vec};

use crate::collections::BitSet;
use crate::rules::Rules;

/// The symbols that can begin one of `roots` in one or more steps. Adds its steps to `work`.
pub(crate) fn left_corners(rules: &Rules, roots: &[u32], work: &mut u64) -> BitSet {
    let mut corners = BitSet::new(rules.symbol_count);
    let mut pending = roots.to_vec();
    *work += corners.bytes() as u64 / 64;
    while let Some(symbol) = pending.pop() {
        let (pairs, units) = (&rules.by_head[symbol], &rules.unit_children[symbol]);
        *work += (pairs.len() + units.len()) as u64;
        let firsts = pairs.iter().map(|pair| pair.left).chain(units.iter().copied());
        pending.extend(firsts.filter(|&first| corners.insert(first)));
    }
    corners
}

/// The awaited symbols, and those that can begin them.
pub(crate) fn predicted(rules: &Rules, awaited: &[u32], work: &mut u64) -> BitSet {
    let mut predicted = left_corners(rules, awaited, work);
    for &symbol in awaited {
        predicted.insert(symbol);
    }
    predicted
}

/// The left corners of single symbols, computed on demand: all of them would be quadratic.
#[derive(Clone)]
pub(crate) struct CornerCache {
    sets: Vec<Option<BitSet>>,
    bytes: usize,
}

impl CornerCache {
    pub fn new(rules: &Rules) -> Self {
        Self { sets: vec![None; rules.symbol_count], bytes: 0 }
    }

    pub fn of(&mut self, rules: &Rules, symbol: u32, work: &mut u64) -> &BitSet {
        self.sets[symbol as usize].get_or_insert_with(|| {
            let corners = left_corners(rules, &[symbol], work);
            self.bytes += corners.bytes();
            corners
        })
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
