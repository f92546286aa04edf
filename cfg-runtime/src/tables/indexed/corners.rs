//! Left corners: the symbols that can begin a symbol.

use alloc::{vec, vec::Vec};

use crate::collections::{BitSet, Lists};
use crate::tables::indexed::Rules;

/// The `roots`, and all that `edges` lead to from them. Adds its steps to `work`.
pub(crate) fn closure(edges: &Lists<u32>, roots: Vec<u32>, work: &mut u64) -> BitSet {
    closure_below(edges.count(), edges, roots, work)
}

fn closure_below(bound: usize, edges: &Lists<u32>, mut roots: Vec<u32>, work: &mut u64) -> BitSet {
    let mut set = BitSet::new(bound);
    *work += set.bytes() as u64 / 64;
    roots.retain(|&root| set.insert(root));
    while let Some(symbol) = roots.pop() {
        *work += 1 + edges[symbol].len() as u64;
        for &next in &edges[symbol] {
            if set.insert(next) {
                roots.push(next);
            }
        }
    }
    set
}

/// The awaited symbols, and those that can begin them.
pub(crate) fn predicted(rules: &Rules, awaited: &[u32], work: &mut u64) -> BitSet {
    closure(&rules.firsts, awaited.to_vec(), work)
}

/// What can begin single symbols in one or more steps, on demand: all of it would be quadratic.
#[derive(Clone)]
pub(crate) struct CornerCache {
    sets: Vec<Option<BitSet>>,
    bytes: usize,
}

impl CornerCache {
    pub fn new(rules: &Rules) -> Self {
        Self { sets: vec![None; rules.symbol_count], bytes: 0 }
    }

    #[inline]
    pub fn of(&mut self, rules: &Rules, symbol: u32, work: &mut u64) -> &BitSet {
        self.sets[symbol as usize].get_or_insert_with(|| {
            let firsts = rules.firsts[symbol].to_vec();
            let corners = closure_below(rules.first_bound as usize, &rules.firsts, firsts, work);
            self.bytes += corners.bytes();
            corners
        })
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
