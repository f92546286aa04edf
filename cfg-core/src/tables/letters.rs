//! Terminals as words over classes of letters. Letters that no terminal tells apart share a class.

use cfg_runtime::collections::Lists;
use cfg_runtime::tables::{Interval, Letter};
use itertools::Itertools;

use crate::check::Checked;
use crate::grammar::automata::{ByteSets, CharacterClasses, Spelling, Step};
use crate::grammar::{Class, Terminal, TooManyRules};
use crate::read::link::Input;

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
            _ => Self::tokens(checked),
        }
    }

    /// What people count: characters where that can be done.
    pub fn for_counting(checked: &Checked) -> Result<Self, TooManyRules> {
        match checked.linked.input() {
            Input::Characters if !has_raw_bytes(checked) => Self::characters(checked),
            _ => Ok(Self::for_parsing(checked)),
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

    fn tokens(Checked { vocabulary, lexer, .. }: &Checked) -> Self {
        let count = vocabulary.terminals.len() as u32;
        let mut sets = (0..count).map(|token| vec![token]).collect_vec();
        for &(caseless, exact) in lexer.iter().flat_map(|lexer| &lexer.ties) {
            let set = &mut sets[vocabulary.terminal_number(caseless) as usize];
            set.push(vocabulary.terminal_number(exact));
            set.sort_unstable();
        }
        Self {
            letter: Letter::Token,
            words: (0..count).map(|token| Word::chain(vec![token])).collect(),
            // One more class stands for input that is no token.
            class_count: count + 1,
            sets,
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

    fn characters(checked: &Checked) -> Result<Self, TooManyRules> {
        let CharacterClasses { words, sets, count, intervals } =
            CharacterClasses::of(&checked.terminals().collect_vec(), checked.rule_limit())?;
        let words = words.into_iter().map(Word::chain).collect_vec();
        Ok(Self { letter: Letter::Character, words, class_count: count, sets, intervals })
    }
}

/// The member of a class that is best shown to people.
pub(crate) fn readable(class: &Class) -> u32 {
    let has = |it: &u32| class.ranges().iter().any(|range| (range.0..=range.1).contains(it));
    let preferred = ['a'..='z', '0'..='9', 'A'..='Z', ' '..='~', '\n'..='\n', '¡'..='ÿ'];
    preferred.into_iter().flatten().map(u32::from).find(has).unwrap_or(class.ranges()[0].0)
}
