//! The names of nonterminals.

use std::collections::HashMap;
use std::ops::Index;

use super::NonterminalId;

/// Distinct names, numbered in order of arrival.
#[derive(Clone, Debug, Default)]
pub struct Names {
    names: Vec<String>,
    ids: HashMap<String, NonterminalId>,
    /// The last number that was put after each stem.
    numbers: HashMap<String, u32>,
    /// For each primed name, the nonterminal that it is named after.
    stems: HashMap<NonterminalId, NonterminalId>,
}

impl Names {
    /// The most bytes of a [brief](Self::brief) name.
    pub const BRIEF: usize = 128;

    /// How many there are.
    pub fn count(&self) -> usize {
        self.names.len()
    }

    /// Every nonterminal.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NonterminalId> + use<> {
        (0..self.names.len() as u32).map(NonterminalId)
    }

    /// The nonterminal with this name.
    pub fn find(&self, name: &str) -> Option<NonterminalId> {
        self.ids.get(name).copied()
    }

    /// A name, or the beginning of a very long one. It is for what may be made of one name a million
    /// times: further names, and messages.
    pub fn brief(&self, nonterminal: NonterminalId) -> &str {
        let name = &self[nonterminal];
        (0..=name.len().min(Self::BRIEF)).rev().find_map(|end| name.get(..end)).unwrap_or_default()
    }

    /// Adds a nonterminal called `name` or, if that is taken, `name_2`, `name_3` and so on.
    pub fn add(&mut self, name: &str) -> NonterminalId {
        if self.ids.contains_key(name) { self.number(name, 1) } else { self.push(name.to_owned()) }
    }

    /// Adds a nonterminal with the first free name of `stem_1`, `stem_2` and so on.
    pub fn add_numbered(&mut self, stem: &str) -> NonterminalId {
        self.number(stem, 0)
    }

    /// Adds `A'` for `A`, or `A''` or `A'''` if that is taken, and after those a numbered name.
    #[cfg(feature = "tools")]
    pub fn add_primed(&mut self, of: NonterminalId) -> NonterminalId {
        let stem = self.stem(of);
        let name = self.brief(stem).to_owned();
        let mut primed = (1..=3).map(|count| name.clone() + &"'".repeat(count));
        let added = match primed.find(|it| !self.ids.contains_key(it)) {
            Some(free) => self.push(free),
            None => self.add_numbered(&name),
        };
        self.stems.insert(added, stem);
        added
    }

    /// The nonterminal that a primed one is named after. Any other is its own.
    pub(super) fn stem(&self, nonterminal: NonterminalId) -> NonterminalId {
        self.stems.get(&nonterminal).copied().unwrap_or(nonterminal)
    }

    pub(super) fn has_primes(&self) -> bool {
        !self.stems.is_empty()
    }

    fn number(&mut self, stem: &str, after: u32) -> NonterminalId {
        let number = self.numbers.entry(stem.to_owned()).or_insert(after);
        let name = loop {
            *number += 1;
            let name = format!("{stem}_{number}");
            if !self.ids.contains_key(&name) {
                break name;
            }
        };
        self.push(name)
    }

    fn push(&mut self, name: String) -> NonterminalId {
        let id = NonterminalId(self.names.len() as u32);
        self.ids.insert(name.clone(), id);
        self.names.push(name);
        id
    }
}

impl Index<NonterminalId> for Names {
    type Output = str;

    fn index(&self, nonterminal: NonterminalId) -> &str {
        &self.names[nonterminal.index()]
    }
}

/// A name as the macro's language writes it: bare, as `<my-rule>`, or as `<"any name">`.
pub fn spell_name(name: &str) -> String {
    let is_identifier = |word: &str| {
        word.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_')
            && word.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_')
    };
    if is_identifier(name) && !["_", "pub", "extern"].contains(&name) {
        name.to_owned()
    } else if name.split('-').all(is_identifier) {
        format!("<{name}>")
    } else {
        format!("<{name:?}>")
    }
}
