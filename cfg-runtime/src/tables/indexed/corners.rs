//! Left corners: the symbols that can begin a symbol.

use alloc::{vec, vec::Vec};

use crate::collections::{BitSet, Lists};
use crate::tables::indexed::Rules;

/// The `roots`, and all that `edges` lead to from them. Adds its steps to `work`.
pub(crate) fn closure(edges: &Lists<u32>, roots: Vec<u32>, work: &mut u64) -> BitSet {
    widen(BitSet::new(edges.count()), edges, roots, work)
}

/// The same together with a `set` that no edge leads out of.
pub(crate) fn widen(
    mut set: BitSet,
    edges: &Lists<u32>,
    mut roots: Vec<u32>,
    work: &mut u64,
) -> BitSet {
    *work += set.bytes() as u64 / 64;
    roots.retain(|&root| set.insert(root));
    // A queue, so that a look-up need not wait for the one before.
    let (mut queue, mut done) = (roots, 0);
    let mut len = queue.len();
    while done < len {
        let targets = &edges[queue[done]];
        (done, *work) = (done + 1, *work + 1 + targets.len() as u64);
        if queue.len() < len + targets.len() {
            queue.resize(2 * (len + targets.len()), 0);
        }
        // Whether one is new is a toss-up, so it takes no branch.
        for &target in targets {
            queue[len] = target;
            len += usize::from(set.insert(target));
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
            let corners =
                widen(BitSet::new(rules.first_bound as usize), &rules.firsts, firsts, work);
            self.bytes += corners.bytes();
            corners
        })
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
