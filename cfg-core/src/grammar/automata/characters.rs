//! Characters that no terminal tells apart, as one class.

use std::collections::HashMap;

use cfg_runtime::tables::Interval;
use itertools::Itertools;

use crate::grammar::{Class, Terminal, TooManyRules};

pub(crate) struct CharacterClasses {
    /// For each terminal, the number of the set that may stand at each place.
    pub words: Vec<Vec<u32>>,
    /// The classes of each set, sorted.
    pub sets: Vec<Vec<u32>>,
    pub count: u32,
    /// The characters that some terminal has, in order.
    pub intervals: Vec<Interval>,
}

impl CharacterClasses {
    /// `limit` bounds the pieces into which the sets cut one another, which can be the square of
    /// their number.
    pub fn of(terminals: &[&Terminal], limit: usize) -> Result<Self, TooManyRules> {
        let (mut sets, mut numbers) = (Vec::new(), HashMap::new());
        let mut number = |set: Class| {
            *numbers.entry(set).or_insert_with_key(|set| {
                sets.push(set.clone());
                sets.len() as u32 - 1
            })
        };
        let word = |it: &&Terminal| spelling(it).into_iter().map(&mut number).collect_vec();
        let words = terminals.iter().map(word).collect_vec();

        let bounds = sets.iter().flat_map(Class::ranges).flat_map(|&(low, high)| [low, high + 1]);
        let bounds = bounds.sorted().dedup().collect_vec();
        let place = |bound: u32| bounds.partition_point(|&it| it < bound);
        let (mut covering, mut size) = (vec![Vec::new(); bounds.len()], 0);
        for (number, set) in sets.iter().enumerate() {
            for &(low, high) in set.ranges() {
                for piece in &mut covering[place(low)..place(high + 1)] {
                    piece.push(number);
                    size += 1;
                }
            }
            TooManyRules::check(size, limit, "telling the character classes apart")?;
        }

        let mut classes = HashMap::new();
        let (mut sets, mut intervals) = (vec![Vec::new(); sets.len()], Vec::new());
        for (piece, members) in covering.iter().enumerate().filter(|it| !it.1.is_empty()) {
            let fresh = classes.len() as u32;
            let class = *classes.entry(members).or_insert_with(|| {
                members.iter().for_each(|&set| sets[set].push(fresh));
                fresh
            });
            intervals.push(Interval { low: bounds[piece], high: bounds[piece + 1] - 1, class });
        }
        Ok(Self { words, sets, count: classes.len() as u32, intervals })
    }
}

/// The characters that may stand at each place of a terminal.
fn spelling(terminal: &Terminal) -> Vec<Class> {
    let any_of = |members: [char; 2]| Class::new(members.map(|it| (it.into(), it.into())));
    match terminal {
        Terminal::Text(text) => text.chars().map(|it| any_of([it, it])).collect_vec(),
        Terminal::Caseless(text) => {
            text.chars().map(|it| any_of([it, it.to_ascii_uppercase()])).collect_vec()
        }
        Terminal::Class(class) => vec![class.clone()],
        Terminal::Bytes(_) | Terminal::ByteClass(_) | Terminal::Token(_) => Vec::new(),
    }
}
