//! Finding one stack on which a letter can follow each of two items.
//!
//! That is what a conflict of the canonical LR(1) automaton is. Its states can be exponential in
//! number, so they are never built: the search goes back through the LR(0) states, and follows both
//! items to the rules that awaited them, until each has met one in which the letter comes next.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use cfg_runtime::lr::Label;

use super::states::States;

/// The steps that a place counts as, for the memory that it takes.
const STEPS_A_PLACE: u64 = 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub state: u32,
    /// The items of the state that the letter has yet to be seen to follow.
    pub items: [Option<u32>; 2],
    pub letter: u32,
}

/// The steps have run out.
pub(super) struct Spent;

pub(super) struct Search<'a> {
    states: &'a States<'a>,
    steps: u64,
    /// After a search that failed, these lead nowhere, and the next one passes them over.
    seen: HashSet<Place>,
}

struct Visit {
    place: Place,
    /// The letters from here to the conflict.
    cost: u64,
    /// The visit that it was found from, and the label that leads there if the state is another.
    later: Option<(usize, Option<Label>)>,
}

impl<'a> Search<'a> {
    pub fn new(states: &'a States<'a>, steps: u64) -> Self {
        Self { states, steps, seen: HashSet::new() }
    }

    /// The stack with the shortest input, if there is any.
    pub fn way_to(&mut self, place: Place) -> Result<Option<Vec<Label>>, Spent> {
        let mut visits = vec![Visit { place, cost: 0, later: None }];
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((_, number))) = queue.pop() {
            let Visit { place, cost, .. } = visits[number];
            if place.items == [None; 2] {
                self.seen.clear();
                let later = std::iter::successors(visits[number].later, |it| visits[it.0].later);
                let mut way = self.states.way_to(place.state);
                way.extend(later.filter_map(|it| it.1));
                return Ok(Some(way));
            }
            let earlier = if self.seen.insert(place) { self.before(place) } else { Vec::new() };
            let steps = STEPS_A_PLACE * (1 + earlier.len() as u64);
            self.steps = self.steps.checked_sub(steps).ok_or(Spent)?;
            for (place, label) in earlier {
                let cost = cost + label.map_or(0, |it| self.states.rules.cost(it));
                queue.push(Reverse((
                    cost + self.states.distances[place.state as usize],
                    visits.len(),
                )));
                visits.push(Visit { place, cost, later: Some((number, label)) });
            }
        }
        Ok(None)
    }

    /// An item at the start of its rule goes up. Otherwise both go back over a symbol.
    fn before(&self, place: Place) -> Vec<(Place, Option<Label>)> {
        let (states, rules) = (self.states, self.states.rules);
        let items = place.items.map(|it| it.map(|it| rules.productions.item(it)));
        let Some((side, item)) =
            (0..2).find_map(|side| Some((side, items[side].filter(|it| it.dot == 0)?)))
        else {
            let items = place.items.map(|it| it.map(|it| it - 1));
            let back = |&(state, label)| (Place { state, items, ..place }, Some(label));
            return states.sources[place.state].iter().map(back).collect();
        };
        let up = |parent: u32| {
            let (letters, is_nullable) = rules.first(parent + 1);
            let mut items = place.items;
            items[side] = if letters.contains(place.letter) {
                None
            } else {
                Some(is_nullable.then_some(parent)?)
            };
            Some((Place { items, ..place }, None))
        };
        states.awaiting(place.state, item.head).filter_map(up).collect()
    }
}
