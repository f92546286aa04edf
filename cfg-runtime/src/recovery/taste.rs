//! Which of several edits a person most likely meant. A lower cost is likelier.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::glossary::{Glossary, Sort, spell};
use super::indentation::{Hint, hints};
use super::tape::{Piece, Tape};
use super::trials::Op;
use crate::input::Fault;
use crate::tables::Outcome;

/// Of a word that is nearly a keyword, and of deleting a token that stands twice.
const MISSPELT: u32 = 2;
const DOUBLED: u32 = 15;
/// Of what the indentation calls for.
const HINTED: u32 = 9;
/// How strange two letters are side by side, if the input never has them so.
const MOST_SURPRISE: u32 = 8;

/// About what each letter of an ending costs.
pub(super) const LETTER_PRICE: u64 = 256;

pub(super) struct Taste {
    pub hints: Vec<Hint>,
    /// How often the input has two letters side by side.
    neighbours: HashMap<(u32, u32), u32>,
}

/// An edit's surroundings.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub before: Option<u32>,
    /// What it deletes, replaces or comes before.
    pub piece: Option<Piece>,
    pub after: Option<u32>,
    /// How many letters have been put in there already.
    pub inserted: usize,
}

fn insertion(sort: Sort) -> u32 {
    match sort {
        Sort::Closer | Sort::Separator | Sort::Indent => 10,
        Sort::Newline => 12,
        Sort::Punctuation | Sort::Blank => 15,
        Sort::Keyword => 17,
        Sort::Name => 24,
        Sort::Constant => 26,
        Sort::Dedent => 34,
        Sort::Unwritable => 60,
    }
}

fn deletion(sort: Sort) -> u32 {
    match sort {
        Sort::Unwritable => 0,
        Sort::Indent => 12,
        Sort::Dedent => 18,
        Sort::Closer | Sort::Separator | Sort::Blank | Sort::Newline => 21,
        Sort::Punctuation => 27,
        Sort::Keyword | Sort::Name | Sort::Constant => 29,
    }
}

/// What a letter adds to the price of an ending. Fewer letters nearly always cost less.
pub(super) fn price(glossary: &Glossary, letter: u32) -> u32 {
    LETTER_PRICE as u32 + insertion(glossary.sort(letter))
}

/// Whether a slip of the fingers could turn one into the other.
fn is_alike(written: &[u8], meant: &[u8]) -> bool {
    let is_same = |it: &(&u8, &u8)| it.0.eq_ignore_ascii_case(it.1);
    let prefix = written.iter().zip(meant).take_while(is_same).count();
    let (rest, meant_rest) = (&written[prefix..], &meant[prefix..]);
    let suffix = rest.iter().rev().zip(meant_rest.iter().rev()).take_while(is_same).count();
    match (&rest[..rest.len() - suffix], &meant_rest[..meant_rest.len() - suffix]) {
        ([a, b], [c, d]) if (a, b) == (d, c) => true,
        (rest, meant_rest) => {
            prefix + suffix >= 2
                && rest.len().max(meant_rest.len()) <= 1 + usize::from(meant.len() > 6)
        }
    }
}

/// The cost of a replacement, if the piece looks like an attempt at the letter.
fn slip(tape: &Tape<'_>, piece: Piece, letter: u32) -> Option<u32> {
    let (glossary, written) = (tape.glossary, tape.bytes(piece));
    if !glossary.has_tokens() {
        return spell(letter).eq_ignore_ascii_case(written).then_some(MISSPELT);
    }
    if let Some((lexer, &Fault::Unclosed(pattern))) =
        glossary.lexer().zip(tape.faults.get(&piece.start))
    {
        return (lexer.patterns[pattern as usize].outcome == Outcome::Token(letter)).then_some(0);
    }
    let meant = glossary.text(letter);
    let shared = meant.iter().filter(|it| written.contains(it)).count();
    match glossary.sort(letter) {
        Sort::Name => None,
        _ if meant.first()?.is_ascii_alphabetic() => is_alike(written, meant).then_some(MISSPELT),
        // Such as `=` for `==`.
        _ => (shared > 0 && written.iter().all(u8::is_ascii_punctuation))
            .then(|| 12 + 8 * (meant.len() - shared) as u32),
    }
}

/// Of two tokens of one kind, whether the second has the text of the first.
fn is_doubled(tape: &Tape<'_>, piece: Option<Piece>) -> bool {
    let Some(piece) = piece else { return false };
    let is_name = piece.was().is_some_and(|it| tape.glossary.sort(it) == Sort::Name);
    let before =
        |text: &[u8]| text[..piece.start as usize].trim_ascii_end().ends_with(tape.bytes(piece));
    !is_name || tape.text.is_some_and(before)
}

impl Taste {
    pub fn new(tape: &Tape<'_>) -> Self {
        let mut neighbours = HashMap::new();
        for pair in tape.survey.windows(2).filter_map(|it| it[0].was().zip(it[1].was())) {
            *neighbours.entry(pair).or_default() += 1;
        }
        Self { hints: hints(tape), neighbours }
    }

    pub fn is_hinted(&self, site: Site, op: Op) -> bool {
        let letter = match op {
            Op::Insert(letter) => Some(letter),
            Op::Delete => None,
            Op::Keep | Op::Replace(_) => return false,
        };
        site.piece.map(|it| (it.start, letter)).is_some_and(|hint| {
            self.hints.get(self.hints.partition_point(|&it| it < hint) + site.inserted)
                == Some(&hint)
        })
    }

    /// The greatest surprise of two neighbours among some letters, less `discount` of their count.
    fn surprise(&self, letters: &[Option<u32>], discount: u32) -> u32 {
        let of_pair = |pair: &[Option<u32>]| {
            let count = pair[0].zip(pair[1]).and_then(|it| self.neighbours.get(&it));
            let count = count.map_or(0, |it| it.saturating_sub(discount));
            MOST_SURPRISE.saturating_sub((1 + u64::from(count)).pow(2).ilog2() * 3 / 4)
        };
        letters.windows(2).map(of_pair).max().unwrap_or(0)
    }

    pub fn cost(
        &self,
        tape: &Tape<'_>,
        site @ Site { before, piece, after, .. }: Site,
        op: Op,
    ) -> u32 {
        let (glossary, old) = (tape.glossary, piece.and_then(Piece::letter));
        let taken_out = old.map_or(0, |it| deletion(glossary.sort(it)));
        let plain = match op {
            Op::Keep => return 0,
            _ if self.is_hinted(site, op) => return HINTED,
            Op::Insert(letter) => insertion(glossary.sort(letter)),
            Op::Delete if old == before && is_doubled(tape, piece) => taken_out.min(DOUBLED),
            Op::Delete => taken_out,
            Op::Replace(letter) => piece
                .and_then(|it| slip(tape, it, letter))
                .unwrap_or(taken_out + insertion(glossary.sort(letter)) / 2),
        };
        let (added, removed) = match op {
            Op::Insert(it) => {
                (self.surprise(&[before, Some(it), old], 0), self.surprise(&[before, old], 1))
            }
            Op::Replace(it) => (
                self.surprise(&[before, Some(it), after], 0),
                self.surprise(&[before, old, after], 1),
            ),
            _ => (self.surprise(&[before, after], 0), self.surprise(&[before, old, after], 1)),
        };
        plain + MOST_SURPRISE + added - removed
    }
}
