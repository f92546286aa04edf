//! What may come next, and one kind of ambiguity that this settles in advance.
//!
//! Standards let two stretches of optional white space meet, as in `ws "]" ws ws ","`. Where a
//! list of some item is followed directly by `item*`, moving an item from the second to the first
//! keeps every alternative and makes an earlier child longer. So in the tree that `parse` picks,
//! the second is empty. A lookahead therefore says whether its terminal would begin such a second
//! list, and a list never ends only for that.

use alloc::{collections::VecDeque, vec, vec::Vec};

use crate::collections::{BitSet, Lists};
use crate::tree::Grammar;

/// A lookahead is a set with two members for each terminal, and one for the end of the input.
#[derive(Clone)]
pub(super) struct Lookaheads {
    /// What each symbol can begin with.
    pub first: Vec<BitSet>,
    /// For each terminal, the item of the nearest `item*` that it can begin.
    starred_item: Vec<Option<u32>>,
}

fn member(terminal: u32, begins_star: bool) -> u32 {
    2 * terminal + u32::from(begins_star)
}

/// The item of a list that has no separator and no upper bound.
fn repeated_item(grammar: &Grammar, list: u32) -> Option<u32> {
    let more = grammar.by_head[list].last().filter(|&&it| grammar.repeats(it))?;
    match grammar.productions[*more as usize].body[..] {
        [_, item] => Some(item),
        _ => None,
    }
}

impl Lookaheads {
    /// About how much the sets of a grammar take.
    pub fn bytes(grammar: &Grammar) -> usize {
        grammar.symbols.len().saturating_mul(grammar.terminal_names.len() / 4)
    }

    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.symbols.len();
        let is_nullable = |symbol: u32| grammar.symbols[symbol as usize].nullable;
        let begins = grammar.productions.iter().flat_map(|production| {
            let nullable = production.body.iter().take_while(|&&it| is_nullable(it)).count();
            production.body.iter().take(nullable + 1).map(|&symbol| (symbol, production.head))
        });
        let begins = Lists::group(count, begins);
        // With a cycle, moving an item might give a tree that `parse` must not pick.
        let has_cycle = grammar.symbols.iter().any(|symbol| symbol.cycle.is_some());

        let mut sets =
            Self { first: Vec::new(), starred_item: vec![None; grammar.terminal_names.len()] };
        sets.first = vec![sets.nothing(); count];
        for terminal in 0..count as u32 {
            let Some(number) = grammar.terminal_number(terminal) else { continue };
            let starred_item = &mut sets.starred_item[number as usize];
            let mut pending = VecDeque::from([(terminal, false)]);
            while let Some((symbol, begins_star)) = pending.pop_front() {
                if !sets.first[symbol as usize].insert(member(number, begins_star)) {
                    continue;
                }
                for &head in &begins[symbol] {
                    let is_star = !has_cycle
                        && is_nullable(head)
                        && repeated_item(grammar, head) == Some(symbol);
                    pending.push_back((
                        head,
                        begins_star || (is_star && *starred_item.get_or_insert(symbol) == symbol),
                    ));
                }
            }
        }
        sets
    }

    pub fn nothing(&self) -> BitSet {
        BitSet::new(self.end() as usize + 1)
    }

    /// The member for the end of the input.
    pub fn end(&self) -> u32 {
        member(self.starred_item.len() as u32, false)
    }

    /// Whether a right side with this `lookahead` may be reduced before a terminal, or the end.
    pub fn allow(
        &self,
        grammar: &Grammar,
        body: &[u32],
        lookahead: &BitSet,
        terminal: Option<u32>,
    ) -> bool {
        let Some(terminal) = terminal else { return lookahead.contains(self.end()) };
        let ended_item = body.last().and_then(|&last| repeated_item(grammar, last));
        lookahead.contains(member(terminal, false))
            || (lookahead.contains(member(terminal, true))
                && ended_item != self.starred_item[terminal as usize])
    }
}
