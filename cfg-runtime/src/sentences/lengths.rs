//! How long the words of each symbol can be.

use alloc::{vec, vec::Vec};

use crate::collections::{BitSet, Lists};
use crate::limits::{Budget, Exceeded};
use crate::tables::indexed::Rules;

/// The lengths below `bound` that each symbol derives.
pub(super) fn possible(
    rules: &Rules,
    bound: usize,
    budget: &mut Budget,
) -> Result<Vec<BitSet>, Exceeded> {
    budget.check(rules.symbol_count.saturating_mul(bound / 8))?;
    let mut lengths = vec![BitSet::new(bound); rules.symbol_count];
    for leaf in &rules.leaves {
        lengths[leaf.head as usize].insert(1);
    }
    for len in 2..bound as u32 {
        for head in 0..rules.symbol_count as u32 {
            let is_possible = rules.by_head[head].iter().any(|pair| {
                budget.work += 2 + u64::from(len / 64);
                let mut firsts =
                    lengths[pair.left as usize].members().take_while(|&first| first < len);
                firsts.any(|first| {
                    budget.work += 1;
                    lengths[pair.right as usize].contains(len - first)
                })
            });
            if is_possible {
                lengths[head as usize].insert(len);
            }
        }
        budget.check(0)?;
    }
    Ok(lengths)
}

/// The length of the longest word of `symbol`, or `usize::MAX` if there is none.
pub(super) fn longest(rules: &Rules, symbol: u32) -> usize {
    let heads = 0..rules.symbol_count as u32;
    let pairs = heads.clone().flat_map(|head| &rules.by_head[head]);
    let users = Lists::group(
        rules.symbol_count,
        pairs.flat_map(|it| [(it.left, it.head), (it.right, it.head)]),
    );
    let mut unknown_children: Vec<_> =
        heads.clone().map(|head| 2 * rules.by_head[head].len()).collect();
    let mut ready: Vec<_> = heads.filter(|&head| unknown_children[head as usize] == 0).collect();
    // What is on a cycle, or above one, never gets ready.
    let mut longest = vec![usize::MAX; rules.symbol_count];
    while let Some(head) = ready.pop() {
        let sums = rules.by_head[head]
            .iter()
            .map(|it| longest[it.left as usize].saturating_add(longest[it.right as usize]));
        longest[head as usize] = sums.max().unwrap_or(1);
        for &user in &users[head] {
            unknown_children[user as usize] -= 1;
            ready.extend((unknown_children[user as usize] == 0).then_some(user));
        }
    }
    longest[symbol as usize]
}
