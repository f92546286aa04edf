//! Terminals as small automata over bytes.

use std::collections::{BTreeMap, HashMap};

use cfg_runtime::collections::ByteSet;
use itertools::Itertools;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use crate::grammar::{Class, Terminal};

/// One byte of a terminal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Step {
    pub bytes: ByteSet,
    /// What must follow, as an index into [`Spelling::rests`].
    pub rest: Option<u32>,
}

/// An automaton with no cycle.
#[derive(Default)]
pub(crate) struct Spelling {
    pub first: Vec<Step>,
    pub rests: Vec<Vec<Step>>,
}

impl Spelling {
    pub fn of(terminal: &Terminal) -> Self {
        let exactly = |byte: u8| ByteSet::range(byte, byte);
        match terminal {
            Terminal::Text(text) => Self::chain(text.bytes().map(exactly)),
            Terminal::Bytes(bytes) => Self::chain(bytes.iter().copied().map(exactly)),
            Terminal::Caseless(text) => Self::chain(
                text.bytes().map(|byte| exactly(byte).union(exactly(byte.to_ascii_uppercase()))),
            ),
            Terminal::ByteClass(class) => {
                let ranges = class.ranges().iter().map(|it| ByteSet::range(it.0 as u8, it.1 as u8));
                Self::chain([ranges.fold(ByteSet::default(), ByteSet::union)].into_iter())
            }
            Terminal::Class(class) => Self::utf8(class),
            // The caller's tokens are spelled by no bytes.
            Terminal::Token(_) => Self::default(),
        }
    }

    fn chain(sets: impl DoubleEndedIterator<Item = ByteSet>) -> Self {
        let mut spelling = Self::default();
        let mut rest = None;
        for bytes in sets.rev() {
            spelling.rests.push(vec![Step { bytes, rest }]);
            rest = Some(spelling.rests.len() as u32 - 1);
        }
        spelling.first = spelling.rests.pop().unwrap_or_default();
        spelling
    }

    fn utf8(class: &Class) -> Self {
        let character = |value| char::from_u32(value).expect("a class holds scalar values");
        let ranges = class.ranges().iter();
        let sequences = ranges
            .flat_map(|it| Utf8Sequences::new(character(it.0), character(it.1)))
            .collect_vec();
        let sequences = sequences.iter().map(Utf8Sequence::as_slice).collect_vec();
        let mut spelling = Self::default();
        spelling.first = spelling.trie(&sequences, &mut HashMap::new());
        spelling
    }

    /// The first steps of sorted `sequences`. Equal rests are shared through `known`.
    fn trie(
        &mut self,
        sequences: &[&[Utf8Range]],
        known: &mut HashMap<Vec<Step>, u32>,
    ) -> Vec<Step> {
        let mut by_rest = BTreeMap::<_, ByteSet>::new();
        for branch in sequences.chunk_by(|a, b| a[0] == b[0]) {
            let rest = (branch[0].len() > 1).then(|| {
                let steps = self.trie(&branch.iter().map(|it| &it[1..]).collect_vec(), known);
                *known.entry(steps).or_insert_with_key(|steps| {
                    self.rests.push(steps.clone());
                    self.rests.len() as u32 - 1
                })
            });
            let bytes = by_rest.entry(rest).or_default();
            *bytes = bytes.union(ByteSet::range(branch[0][0].start, branch[0][0].end));
        }
        by_rest.into_iter().map(|(rest, bytes)| Step { bytes, rest }).collect()
    }
}
