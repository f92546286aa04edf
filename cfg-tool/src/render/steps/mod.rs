//! Working, such as the record of a conversion, put into words once and then laid out in several formats.

pub mod handout;
mod latex;
mod markdown;
pub mod table;
pub mod text;

use cfg_core::grammar::passes::{Change, FixedPoint, Piece, Step};
use cfg_core::grammar::{Symbol, TerminalId};
use cfg_core::write::Speller;
use itertools::Itertools;

/// A stretch of a sentence.
pub enum Part {
    Words(String),
    /// Something in the grammar's notation.
    Code(String),
    /// Code that plain text must set off from the words around it.
    Quoted(String),
    /// Code that stands out.
    Marked(String),
}

pub fn words(text: impl Into<String>) -> Part {
    Part::Words(text.into())
}

pub fn separated(parts: impl Iterator<Item = Part>, separator: &str) -> Phrase {
    parts.flat_map(|part| [words(separator), part]).skip(1).collect()
}

pub type Phrase = Vec<Part>;

/// A pass, or the grammar at either end.
#[derive(Default)]
pub struct Section {
    pub title: String,
    pub sets: Vec<Set>,
    pub removed: Vec<Edit>,
    pub added: Vec<Edit>,
    /// How the alphabet shrinks, if it does.
    pub alphabet: Option<Phrase>,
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
            alphabet: alphabet(step, speller),
            grammar: changes_rules(step).then(|| speller.lines(&step.grammar).join("\n")),
        }
    }

    /// The lists that are not empty, with their headings.
    fn edits(&self) -> impl Iterator<Item = (&'static str, &[Edit])> {
        let lists = [("Removed", &self.removed[..]), ("Added", &self.added[..])];
        lists.into_iter().filter(|it| !it.1.is_empty())
    }
}

pub fn alphabet(step: &Step, speller: &Speller) -> Option<Phrase> {
    let set = |terminals: Vec<TerminalId>| {
        let members = terminals.into_iter().map(|it| speller.symbol(Symbol::Terminal(it)));
        Part::Code(format!("{{{}}}", members.format(", ")))
    };
    let lost = Some(step.lost_terminals()).filter(|it| !it.is_empty())?;
    let kept = step.grammar.used_terminals();
    Some(vec![
        words("The alphabet loses "),
        set(lost),
        words(", and is now "),
        set(kept),
        words("."),
    ])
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
        Piece::Text(text) => words(text),
        Piece::Symbol(symbol) => Part::Code(speller.symbol(symbol)),
        Piece::Rule(rule) => Part::Code(speller.rule(rule)),
    };
    pieces.iter().map(part).collect()
}
