//! The shortest word that only one of two grammars has.

use std::collections::BTreeMap;

use cfg_runtime::Limits;
use cfg_runtime::sentences::{GenerateError, first_difference};
use cfg_runtime::tables::{Interval, Letter};
use itertools::Itertools;

use crate::check::Checked;
use crate::grammar::{Class, Terminal, TooManyRules};
use crate::read::link::Input;
use crate::read::syntax::Role;
use crate::tables::{self, Letters, readable};

/// A word that only one of two grammars has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// Its text, or its tokens with spaces between them.
    pub word: Vec<u8>,
    /// Which grammar has it: 0 or 1.
    pub side: usize,
}

/// Why two grammars could not be compared.
#[derive(Clone, Debug)]
pub enum CompareError {
    /// One has `#[token]` rules, and the other reads characters.
    UnlikeInput,
    /// The normal form of the one on this side is too large.
    Rules(usize, TooManyRules),
    /// The search passed a limit.
    Search(GenerateError),
}

/// Compares two grammars that have no error, on all words up to a length.
///
/// Tokens are compared by name. Against a grammar that reads characters, the caller's tokens are
/// taken as the text of their names, and nothing is skipped.
pub fn compare(
    grammars: [&Checked; 2],
    max_len: usize,
    limits: Limits,
) -> Result<Option<Difference>, CompareError> {
    let inputs = grammars.map(|it| it.linked.input());
    let reads_characters = inputs.contains(&Input::Characters);
    if reads_characters && grammars.into_iter().any(has_token_rules) {
        return Err(CompareError::UnlikeInput);
    }
    let grammars =
        grammars.map(|it| if reads_characters { over_characters(it) } else { it.clone() });
    let letters_of = |side: usize| {
        Letters::for_counting(&grammars[side]).map_err(|error| CompareError::Rules(side, error))
    };
    let mut letters = [letters_of(0)?, letters_of(1)?];
    if letters[0].letter != letters[1].letter {
        letters = grammars.each_ref().map(Letters::for_parsing);
    }
    let letter = letters[0].letter;
    let (spellings, alphabet): (Vec<_>, Vec<_>) = match letter {
        Letter::Token => shared_tokens(&grammars).into_iter().unzip(),
        _ => shared_letters(&letters)
            .into_iter()
            .map(|(it, classes)| (letter.spell(it), classes))
            .unzip(),
    };

    let language = |side: usize, letters| {
        let checked = &grammars[side];
        let cnf = checked.cnf().map_err(|error| CompareError::Rules(side, error))?;
        Ok(tables::unweighted_language(checked, &cnf, letters))
    };
    let [first, second] = &letters;
    let languages = [&language(0, first)?, &language(1, second)?];
    let found =
        first_difference(languages, &alphabet, max_len, limits).map_err(CompareError::Search)?;
    Ok(found.map(|found| {
        let parts = found.word.iter().map(|&it| spellings[it].clone()).collect_vec();
        Difference {
            word: parts.join(if letter == Letter::Token { &b" "[..] } else { b"" }),
            side: found.side,
        }
    }))
}

fn has_token_rules(checked: &Checked) -> bool {
    checked.lexer.is_some() && checked.terminals().any(|it| matches!(it, Terminal::Token(_)))
}

fn over_characters(checked: &Checked) -> Checked {
    let mut checked = checked.clone();
    checked.linked.settings.takes_tokens = false;
    (checked.lexer, checked.linked.settings.lexer) = Default::default();
    checked.linked.definitions.iter_mut().for_each(|definition| definition.role = Role::Rule);
    for terminal in &mut checked.lowered.grammar.terminals {
        if let Terminal::Token(name) = terminal {
            *terminal = Terminal::Text(std::mem::take(name));
        }
    }
    checked
}

type Classes = [Option<u32>; 2];

fn shared_tokens(grammars: &[Checked; 2]) -> BTreeMap<Vec<u8>, Classes> {
    let mut tokens: BTreeMap<_, Classes> = BTreeMap::new();
    for (side, checked) in grammars.iter().enumerate() {
        for (terminal, number) in checked.terminals().zip(0..) {
            let word = tables::word(terminal);
            tokens.entry(word.into_bytes()).or_default()[side].get_or_insert(number);
        }
    }
    tokens
}

/// One letter for each pair of classes, in order.
fn shared_letters(letters: &[Letters; 2]) -> Vec<(u32, Classes)> {
    let bounds = letters.iter().flat_map(|it| &it.intervals).flat_map(|it| [it.low, it.high + 1]);
    let class_at = |intervals: &[Interval], letter: u32| {
        let interval = intervals.get(intervals.partition_point(|it| it.high < letter))?;
        (interval.low <= letter).then_some(interval.class)
    };
    let mut ranges: BTreeMap<Classes, Vec<(u32, u32)>> = BTreeMap::new();
    for (low, next) in bounds.sorted().dedup().tuple_windows() {
        let classes = letters.each_ref().map(|it| class_at(&it.intervals, low));
        ranges.entry(classes).or_default().push((low, next - 1));
    }
    ranges.remove(&[None; 2]);
    ranges
        .into_iter()
        .map(|(classes, ranges)| (readable(&Class::new(ranges)), classes))
        .sorted()
        .dedup()
        .collect_vec()
}
