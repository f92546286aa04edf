//! CYK from left to right, over the symbols that are predicted and can begin with the next letter.
//!
//! A *node* is a symbol that has begun at some position, with a list of *waits*: what follows when
//! it ends. For `A -> B C`, the node of `B` has the wait "`C`, then `A` ends", and that of `C` has "`A`
//! ends". A symbol that can only be the one letter needs no node: its wait is *due* at once. Nothing
//! is changed once its position is past, so going back to a [`Place`] costs nothing.

use super::budget::Budget;
use super::table::{ALONE, LONGER, MAX_SYMBOLS, Rules};

pub(super) const MAX_WAITS: usize = 1 << 16;
pub(super) const MAX_NODES: usize = 1 << 15;

/// The end of a list of waits or of nodes.
const NIL: u16 = 0;
/// The node that ends where a sentence does, and the wait for the entry point.
const ROOT: u16 = 1;
/// The symbol of a wait that has none.
const DONE: u16 = u16::MAX;

/// `symbol` is awaited, and then the node `parent` ends.
#[derive(Clone, Copy)]
pub(super) struct Wait {
    symbol: u16,
    parent: u16,
    next: u16,
}

impl Wait {
    pub const BLANK: Self = Self { symbol: 0, parent: NIL, next: NIL };
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    symbol: u16,
    waits: u16,
    /// The latest round in which it ended, and the node before it on that round's agenda.
    round: u16,
    next: u16,
}

impl Node {
    pub const BLANK: Self = Self { symbol: 0, waits: NIL, round: 0, next: NIL };
}

/// Where a parse stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// What follows the latest letter.
    due: u16,
    wait_count: usize,
    node_count: usize,
}

/// The caller's arrays, since moving them would take their size again in stack.
type Room<'c> = (&'c mut [Wait; MAX_WAITS], &'c mut [Node; MAX_NODES], &'c mut [u16; MAX_SYMBOLS]);

pub(super) struct Chart<'c> {
    pub rules: &'c Rules<'c>,
    pub place: Place,
    pub budget: Budget,
    is_nullable: bool,
    /// How many letters have been tried.
    round: u16,
    waits: &'c mut [Wait; MAX_WAITS],
    nodes: &'c mut [Node; MAX_NODES],
    /// The newest node of each symbol, unless the parse has gone back since.
    latest: &'c mut [u16; MAX_SYMBOLS],
}

impl<'c> Chart<'c> {
    pub const fn new(rules: &'c Rules<'c>, entry: usize, (waits, nodes, latest): Room<'c>) -> Self {
        let [symbol, is_nullable] = rules.entries[entry];
        waits[ROOT as usize] = Wait { symbol: symbol as u16, parent: ROOT, next: NIL };
        let place = Place { due: ROOT, wait_count: 2, node_count: 2 };
        let (budget, is_nullable) = (Budget::FULL, is_nullable != 0);
        Self { rules, place, budget, is_nullable, round: 0, waits, nodes, latest }
    }

    /// Reads a letter, if some sentence goes on with it and the budget lasts.
    pub const fn read(&mut self, class: u32) -> bool {
        let Self { waits, nodes, latest, .. } = self;
        let (waits, nodes, latest) = (&mut **waits, &mut **nodes, &mut **latest);
        let Rules { rows, beginnings, pairs, .. } = *self.rules;
        let Place { due: mut wait, mut wait_count, mut node_count } = self.place;
        let (word, shift) = (class / 16, class % 16 * 2);
        let (longer, alone) = (LONGER << shift, ALONE << shift);
        let (either, first_node) = (longer | alone, node_count);
        let (mut due, mut steps) = (NIL, 5);
        if self.round == u16::MAX {
            self.budget.give_up();
            return false;
        }
        self.round += 1;
        let round = self.round;

        macro_rules! prepend {
            ($list:expr, $symbol:expr, $parent:expr) => {{
                waits[wait_count] = Wait { symbol: $symbol, parent: $parent, next: $list };
                $list = wait_count as u16;
                wait_count += 1;
            }};
        }
        // Begins a symbol whose bits are `$ways`, with `$then` and `$parent` as its wait.
        macro_rules! begin {
            ($symbol:expr, $ways:expr, $then:expr, $parent:expr) => {
                if wait_count > const { MAX_WAITS - 2 } || node_count == MAX_NODES {
                    self.budget.give_up();
                    return false;
                } else if $ways & longer == 0 {
                    prepend!(due, $then, $parent);
                } else {
                    let mut node = latest[$symbol as usize] as usize;
                    if node < first_node || node >= node_count || nodes[node].symbol != $symbol {
                        node = node_count;
                        node_count += 1;
                        nodes[node] = Node { symbol: $symbol, waits: NIL, round: 0, next: NIL };
                        latest[$symbol as usize] = node as u16;
                        if $ways & alone != 0 {
                            prepend!(due, DONE, node as u16);
                        }
                    }
                    prepend!(nodes[node].waits, $then, $parent);
                }
            };
        }

        // What the latest letter has ended, from the bottom up.
        let mut agenda = NIL;
        loop {
            while wait != NIL {
                let Wait { symbol, mut parent, next } = waits[wait as usize];
                wait = next;
                steps += 1;
                if symbol == DONE {
                    let node = &mut nodes[parent as usize];
                    if node.round != round {
                        node.round = round;
                        node.next = agenda;
                        agenda = parent;
                    }
                    continue;
                }
                let ways = beginnings[(rows[symbol as usize] + word) as usize];
                if ways & either != 0 {
                    // A parent that only ends its own is skipped, so right recursion leaves no trail.
                    if let Wait { symbol: DONE, parent: above, next: NIL } =
                        waits[nodes[parent as usize].waits as usize]
                    {
                        parent = above;
                    }
                    begin!(symbol, ways, DONE, parent);
                }
            }
            if agenda == NIL {
                break;
            }
            Node { waits: wait, next: agenda, .. } = nodes[agenda as usize];
            steps += 1;
        }

        // What this letter begins, from the top down.
        let mut parent = first_node;
        while parent < node_count {
            let head = nodes[parent].symbol as usize;
            let (mut pair, end) = (pairs.bounds[head] as usize, pairs.bounds[head + 1] as usize);
            steps += 1 + end - pair;
            while pair < end {
                let [left, right] = pairs.items[pair];
                pair += 1;
                let ways = beginnings[(rows[left as usize] + word) as usize];
                if ways & either != 0 {
                    let left = left as u16;
                    begin!(left, ways, right as u16, parent as u16);
                }
            }
            parent += 1;
        }

        if !self.budget.spend(steps) || due == NIL {
            return false;
        }
        self.place = Place { due, wait_count, node_count };
        true
    }

    /// Whether some sentence goes on with a letter.
    pub const fn can_read(&mut self, class: u32) -> bool {
        let place = self.place;
        let can = self.read(class);
        self.place = place;
        can
    }

    /// Whether the letters so far are a sentence, and the budget has lasted.
    pub const fn is_complete(&mut self) -> bool {
        self.read(self.rules.end);
        let is_complete = match self.place.due {
            ROOT => self.is_nullable,
            _ => self.nodes[ROOT as usize].round == self.round,
        };
        is_complete && !self.budget.is_spent()
    }

    /// Begins all that is predicted, and returns the place before that.
    pub const fn predict(&mut self) -> Place {
        let place = self.place;
        self.read(self.rules.end + 1);
        place
    }

    /// Whether a symbol has begun since a place that is one letter back.
    pub const fn has_begun(&self, symbol: u32, since: &Place) -> bool {
        let node = self.latest[symbol as usize] as usize;
        since.node_count <= node
            && node < self.place.node_count
            && self.nodes[node].symbol as u32 == symbol
    }
}
