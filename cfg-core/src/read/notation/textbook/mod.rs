//! Grammars as course notes print them.

mod layout;
mod names;
mod remarks;
mod symbols;

use itertools::Itertools;
pub(super) use layout::ARROWS;
pub(crate) use names::mixed_symbols;
pub(super) use names::{bracketed_name, is_short_name};
pub(super) use symbols::EMPTY_WORDS;
use symbols::Symbols;

use super::{Reading, Scanner};
use crate::read::syntax::{Definition, Settings};

pub(super) fn read(file: Scanner<'_>, settings: &Settings) -> Reading {
    let mut reading = Reading::default();
    let rules = layout::rules(file, &mut reading);
    let mut symbols = Symbols::new(&rules, settings.epsilon.as_deref());
    for rule in &rules {
        let alternatives = rule.alternatives.iter().filter_map(|&it| symbols.alternative(it));
        reading.definitions.push(match rule.is_broken {
            true => Definition::broken(rule.head.clone(), Vec::new()),
            false => Definition::new(rule.head.clone(), alternatives.collect_vec()),
        });
    }
    symbols.remark(&rules, &mut reading);
    // Where terminals are words, input may have spaces too.
    reading.white_space = symbols.words.first().filter(|_| symbols.is_spaced).map(|it| it.1);
    reading
}
