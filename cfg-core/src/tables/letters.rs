//! Terminals as words over classes of letters. Letters that no terminal tells apart share a class.

use std::collections::HashMap;

use cfg_runtime::collections::Lists;
use cfg_runtime::tables::{Interval, Letter};

use super::byte_classes::ByteSets;
use super::spelling::{Spelling, Step};
use crate::Checked;
use crate::grammar::{Class, Terminal};
use crate::iter::Gather;
use crate::link::Input;

/// One letter of a terminal: the number of its set of classes, and the index of what must follow.
pub(crate) type WordStep = (u32, Option<u32>);

/// A deterministic automaton with no cycle.
pub(crate) struct Word {
    pub first: Vec<WordStep>,
    pub rests: Vec<Vec<WordStep>>,
}

impl Word {
    fn chain(sets: Vec<u32>) -> Self {
        let mut rests: Vec<Vec<WordStep>> = Vec::new();
        for set in sets.into_iter().rev() {
            rests.push(vec![(set, (rests.len() as u32).checked_sub(1))]);
        }
        Self { first: rests.pop().unwrap_or_default(), rests }
    }
}

pub(crate) struct Letters {
    pub letter: Letter,
    /// For each terminal of the vocabulary.
    pub words: Vec<Word>,
    pub class_count: u32,
    /// The classes of each set.
    pub sets: Vec<Vec<u32>>,
    /// The class of each letter, in order.
    pub intervals: Vec<Interval>,
}

pub(crate) fn has_raw_bytes(checked: &Checked) -> bool {
    checked.terminals().any(|it| matches!(it, Terminal::Bytes(_) | Terminal::ByteClass(_)))
}

impl Letters {
    /// What the engines read: bytes or tokens.
    pub fn for_parsing(checked: &Checked) -> Self {
        match checked.linked.input() {
            Input::Characters => Self::bytes(checked),
            _ => Self::tokens(checked.vocabulary.terminals.len() as u32),
        }
    }

    /// What people count: characters where that can be done.
    pub fn for_counting(checked: &Checked) -> Self {
        match checked.linked.input() {
            Input::Characters if !has_raw_bytes(checked) => Self::characters(checked),
            _ => Self::for_parsing(checked),
        }
    }

    /// A readable word of characters or bytes with these classes.
    pub fn text(&self, classes: &[u32]) -> Vec<u8> {
        let ranges = self.intervals.iter().map(|it| (it.class, (it.low, it.high)));
        let ranges = Lists::group(self.class_count as usize, ranges);
        classes
            .iter()
            .flat_map(|&class| self.letter.spell(readable(&Class::new(ranges[class].to_vec()))))
            .collect()
    }

    fn tokens(count: u32) -> Self {
        Self {
            letter: Letter::Token,
            words: (0..count).map(|token| Word::chain(vec![token])).collect(),
            // One more class stands for input that is no token.
            class_count: count + 1,
            sets: (0..count).map(|token| vec![token]).collect(),
            intervals: (0..count).map(|it| Interval { low: it, high: it, class: it }).collect(),
        }
    }

    fn bytes(checked: &Checked) -> Self {
        let mut byte_sets = ByteSets::default();
        let mut numbered =
            |steps: &[Step]| steps.iter().map(|it| (byte_sets.number(it.bytes), it.rest)).collect();
        let words = checked.terminals().map(Spelling::of).map(|Spelling { first, rests }| Word {
            first: numbered(&first),
            rests: rests.iter().map(|steps| numbered(steps)).collect(),
        });
        let words = words.collect();
        let classes = byte_sets.classes();
        let interval =
            |(&class, byte): (&u8, u32)| Interval { low: byte, high: byte, class: class.into() };
        let intervals = classes.class_of.iter().zip(0..).map(interval).collect();
        Self {
            letter: Letter::Byte,
            words,
            class_count: classes.count,
            sets: classes.sets,
            intervals,
        }
    }

    fn characters(checked: &Checked) -> Self {
        let (mut sets, mut numbers) = (Vec::new(), HashMap::new());
        let mut number = |set: Class| {
            *numbers.entry(set).or_insert_with_key(|set| {
                sets.push(set.clone());
                sets.len() as u32 - 1
            })
        };
        let one_of = |members: [char; 2]| Class::new(members.map(|it| (it.into(), it.into())));
        let words = checked.terminals().map(|terminal| {
            Word::chain(match terminal {
                Terminal::Text(text) => text.chars().map(|it| number(one_of([it, it]))).collect(),
                Terminal::Caseless(text) => {
                    text.chars().map(|it| number(one_of([it, it.to_ascii_uppercase()]))).collect()
                }
                Terminal::Class(class) => vec![number(class.clone())],
                other => unreachable!("{other} is not made of characters"),
            })
        });
        let words = words.collect();
        let (intervals, class_count, sets) = partition(&sets);
        Self { letter: Letter::Character, words, class_count, sets, intervals }
    }
}

/// The member of a class that is best shown to people.
pub(crate) fn readable(class: &Class) -> u32 {
    let has = |it: &u32| class.ranges().iter().any(|range| (range.0..=range.1).contains(it));
    let preferred = ['a'..='z', '0'..='9', 'A'..='Z', ' '..='~', '\n'..='\n', '¡'..='ÿ'];
    preferred.into_iter().flatten().map(u32::from).find(has).unwrap_or(class.ranges()[0].0)
}

/// The intervals that some set covers, the number of their classes, and the classes of each set.
fn partition(sets: &[Class]) -> (Vec<Interval>, u32, Vec<Vec<u32>>) {
    let bounds = sets.iter().flat_map(Class::ranges).flat_map(|&(low, high)| [low, high + 1]);
    let bounds = bounds.sorted_set();
    let covered = |set: &Class| {
        let place = |bound: u32| bounds.partition_point(|&it| it < bound);
        set.ranges().iter().flat_map(|&(low, high)| place(low)..place(high + 1)).collect_vec()
    };
    let covered = sets.iter().map(covered).collect_vec();
    let mut covering = vec![Vec::new(); bounds.len()];
    for (set, pieces) in covered.iter().enumerate() {
        pieces.iter().for_each(|&piece| covering[piece].push(set));
    }

    let mut classes = HashMap::new();
    let mut class_of = vec![0; bounds.len()];
    let mut intervals = Vec::new();
    for (piece, sets) in covering.iter().enumerate().filter(|it| !it.1.is_empty()) {
        let fresh = classes.len() as u32;
        class_of[piece] = *classes.entry(sets).or_insert(fresh);
        intervals.push(Interval {
            low: bounds[piece],
            high: bounds[piece + 1] - 1,
            class: class_of[piece],
        });
    }
    let classes_of = |pieces: &Vec<usize>| pieces.iter().map(|&it| class_of[it]).sorted_set();
    (intervals, classes.len() as u32, covered.iter().map(classes_of).collect())
}
