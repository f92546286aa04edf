//! Dropping the items that nothing can complete any more. Only the trees of a recording need them.
//!
//! An item lives if something that has begun at its position is still open, and is what the item
//! awaits or begins that. Its own head is then open too, from each of its starts.

use alloc::{vec, vec::Vec};

use super::found::Block;
use super::items::Items;
use crate::tables::indexed::{Rules, corners::CornerCache};

/// The latest positions keep all that they have, since an error is worked out from a few letters back.
pub(super) const KEPT: usize = 8;

/// The heads that are open, with their starts.
struct Open {
    rows: Vec<Vec<u64>>,
    /// For each word, the heads whose row is not zero there.
    heads: Vec<Vec<u32>>,
}

impl Open {
    fn add(&mut self, head: u32, first_word: u32, words: &[u64]) {
        let (row, first) = (&mut self.rows[head as usize], first_word as usize);
        row.resize(row.len().max(first + words.len()), 0);
        for ((known, &bits), heads) in
            row[first..].iter_mut().zip(words).zip(&mut self.heads[first..])
        {
            if *known == 0 && bits != 0 {
                heads.push(head);
            }
            *known |= bits;
        }
    }
}

/// `due` has the blocks of the latest positions, of which `end` is the last. Returns the steps it took.
pub(super) fn sweep(
    (rules, corners): (&Rules, &mut CornerCache),
    items: &mut Items,
    due: impl Iterator<Item = Block>,
    end: usize,
) -> u64 {
    let mut open =
        Open { rows: vec![Vec::new(); rules.symbol_count], heads: vec![Vec::new(); end / 64 + 1] };
    due.for_each(|it| open.add(it.symbol, it.word, &[it.bits]));
    let (mut is_live, mut begun, mut work) = (vec![false; items.count()], Vec::new(), end as u64);
    let mut number = items.count();
    for position in (0..=end).rev() {
        let is_begun =
            |&&head: &&u32| open.rows[head as usize][position / 64] >> (position % 64) & 1 != 0;
        begun.clear();
        begun.extend(open.heads[position / 64].iter().filter(is_begun));
        let is_kept = position + KEPT > end;
        number -= items.at(position).len();
        for (item, number) in
            items.at(position).iter().zip(number..).take_while(|_| is_kept || !begun.is_empty())
        {
            let corners = corners.of(rules, item.awaited, &mut work);
            work += 1 + begun.len() as u64 / 8;
            if is_kept || begun.iter().any(|&it| it == item.awaited || corners.contains(it)) {
                is_live[number] = true;
                open.add(item.head, item.first_word, items.words(item));
                work += items.words(item).len() as u64 / 4;
            }
        }
    }
    items.retain(&is_live);
    work
}
