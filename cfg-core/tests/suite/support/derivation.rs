//! The oracle that knows only the definition of a grammar: it derives every short word.

use std::collections::BTreeSet;

use cfg_core::grammar::{Grammar, Symbol, Terminal};

type Words = BTreeSet<String>;

/// What an entry derives, with each word cut off after `max_len + 1` characters.
pub struct Language(Words);

impl Language {
    pub fn of(grammar: &Grammar, entry: usize, max_len: usize) -> Self {
        let mut derived = vec![Words::new(); grammar.names.count()];
        loop {
            let mut has_grown = false;
            for rule in &grammar.rules {
                let mut words = Words::from([String::new()]);
                for symbol in &rule.body {
                    let next = match *symbol {
                        Symbol::Nonterminal(it) => &derived[it.index()],
                        Symbol::Terminal(it) => &spellings(&grammar.terminals[it.index()]),
                    };
                    words = concatenate(&words, next, max_len + 1);
                }
                for word in words {
                    has_grown |= derived[rule.head.index()].insert(word);
                }
            }
            if !has_grown {
                return Self(derived.swap_remove(grammar.entries[entry].index()));
            }
        }
    }

    pub fn words(&self) -> &Words {
        &self.0
    }

    /// `Err` holds the offset of the first character that no sentence continues with.
    pub fn judge(&self, word: &str) -> Result<(), usize> {
        if self.0.contains(word) {
            return Ok(());
        }
        let is_prefix = |end: usize| self.0.iter().any(|it| it.starts_with(&word[..end]));
        let dead = word.char_indices().find(|(at, letter)| !is_prefix(at + letter.len_utf8()));
        Err(dead.map_or(word.len(), |(at, _)| at))
    }
}

fn concatenate(left: &Words, right: &Words, len: usize) -> Words {
    let mut words = Words::new();
    for first in left {
        let room = len - first.chars().count();
        let rests = right.iter().take(if room == 0 { 1 } else { usize::MAX });
        words.extend(rests.map(|rest| first.chars().chain(rest.chars().take(room)).collect()));
    }
    words
}

fn spellings(terminal: &Terminal) -> Words {
    match terminal {
        Terminal::Text(text) => Words::from([text.clone()]),
        Terminal::Class(class) => {
            let members = class.ranges().iter().flat_map(|&(low, high)| low..=high);
            members.map(|member| char::from_u32(member).unwrap().into()).collect()
        }
        other => panic!("the oracle cannot spell {other}"),
    }
}
