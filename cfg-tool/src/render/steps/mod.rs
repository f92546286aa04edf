//! The record of a conversion, put into words once and then laid out in several formats.

pub mod latex;
pub mod markdown;
pub mod text;

use cfg_core::grammar::passes::{Change, FixedPoint, Piece, Step};
use cfg_core::write::Speller;
use itertools::Itertools;

/// A stretch of a sentence.
pub enum Part {
    Words(&'static str),
    /// Something in the grammar's notation.
    Code(String),
}

pub type Phrase = Vec<Part>;

/// A pass, or the grammar at either end.
#[derive(Default)]
pub struct Section {
    pub title: String,
    pub sets: Vec<Set>,
    pub removed: Vec<Edit>,
    pub added: Vec<Edit>,
    /// `None` for a pass that changes nothing.
    pub grammar: Option<String>,
}

pub struct Set {
    pub name: Phrase,
    /// Such as `{A, B}`. A large set lists only what each round adds, as `+ {C}`.
    pub rounds: Vec<String>,
}

pub struct Edit {
    pub rule: String,
    pub reason: Phrase,
}

pub const NO_CHANGE: &str = "Nothing changes.";

impl Section {
    pub fn of_grammar(title: &str, grammar: String) -> Self {
        Self { title: title.into(), grammar: Some(grammar), ..Self::default() }
    }

    pub fn of_step(number: usize, step: &Step, speller: &Speller) -> Self {
        let edits = |changes: &[Change]| changes.iter().map(|it| Edit::new(it, speller)).collect();
        Self {
            title: format!("{number}. {}", step.pass.name()),
            sets: step.sets.iter().map(|it| Set::new(it, speller)).collect(),
            removed: edits(&step.removed),
            added: edits(&step.added),
            grammar: changes_rules(step).then(|| speller.lines(&step.grammar).join("\n")),
        }
    }

    /// The lists that are not empty, with their headings.
    fn edits(&self) -> impl Iterator<Item = (&'static str, &[Edit])> {
        let lists = [("Removed", &self.removed[..]), ("Added", &self.added[..])];
        lists.into_iter().filter(|it| !it.1.is_empty())
    }
}

pub fn changes_rules(step: &Step) -> bool {
    !(step.removed.is_empty() && step.added.is_empty())
}

impl Set {
    pub fn new(set: &FixedPoint, speller: &Speller) -> Self {
        const MAX_REPEATED: usize = 24;
        let is_small = set.rounds.iter().map(Vec::len).sum::<usize>() <= MAX_REPEATED;
        let round = |index| {
            let first = if is_small { 0 } else { index };
            let members = set.rounds[first..=index].iter().flatten();
            let members = members.map(|&it| speller.symbol(it)).join(", ");
            format!("{}{{{members}}}", if first > 0 { "+ " } else { "" })
        };
        let rounds = match set.rounds.len() {
            0 => vec!["{}".into()],
            count => (0..count).map(round).collect(),
        };
        Self { name: phrase(&set.property.phrase(), speller), rounds }
    }
}

impl Edit {
    pub fn new(change: &Change, speller: &Speller) -> Self {
        Self { rule: speller.rule(&change.rule), reason: phrase(&change.reason.phrase(), speller) }
    }
}

pub fn phrase(pieces: &[Piece<'_>], speller: &Speller) -> Phrase {
    let part = |piece: &Piece<'_>| match *piece {
        Piece::Text(words) => Part::Words(words),
        Piece::Symbol(symbol) => Part::Code(speller.symbol(symbol)),
        Piece::Rule(rule) => Part::Code(speller.rule(rule)),
    };
    pieces.iter().map(part).collect()
}

/// Joins a phrase, given how a format writes words and code.
pub fn join(phrase: &[Part], words: fn(&str) -> String, code: fn(&str) -> String) -> String {
    let parts = phrase.iter().map(|part| match part {
        Part::Words(text) => words(text),
        Part::Code(text) => code(text),
    });
    parts.collect()
}
