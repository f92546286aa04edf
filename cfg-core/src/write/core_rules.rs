//! ABNF's core rules are built into its tools, some of which refuse to have them defined again.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::input::Carrier;
use super::sheet::Sheet;
use crate::grammar::{NonterminalId, Terminal};
use crate::read::notation::abnf::core_rule;
use crate::read::syntax::{Alternative, Expr, ExprKind};

/// No core rule has more words, or is built from others more deeply.
const MOST_WORDS: usize = 256;
const DEEPEST: usize = 4;

impl Sheet<'_> {
    /// Whether a definition has the name and the language of a core rule, and so need not be written.
    pub(super) fn is_core_rule(&self, head: NonterminalId) -> bool {
        let linked = &self.checked.linked;
        let own = &linked.definitions[head.index()];
        let Some(core) = core_rule(&own.name.text, self.alphabet.octets, own.name.span) else {
            return false;
        };
        let is_copy = own.alternatives.iter().join("|") == core.alternatives.iter().join("|");
        let words = self.words(&own.alternatives, DEEPEST);
        self.carrier == Carrier::Nothing
            && linked.entries.first() != Some(&head)
            && (is_copy || (words.is_some() && words == self.words(&core.alternatives, DEEPEST)))
    }

    /// The language of `alternatives`, if it is small and plain to see.
    fn words(&self, alternatives: &[Alternative], depth: usize) -> Option<BTreeSet<String>> {
        let mut all = BTreeSet::new();
        for Alternative { items, .. } in alternatives.get(..).filter(|it| it.len() <= MOST_WORDS)? {
            let mut words = BTreeSet::from([String::new()]);
            for item in items.get(..).filter(|it| it.len() <= 2)? {
                let ends = self.words_of_item(item, depth.checked_sub(1)?)?;
                if words.len() * ends.len() > MOST_WORDS {
                    return None;
                }
                words =
                    words.iter().cartesian_product(&ends).map(|(a, b)| format!("{a}{b}")).collect();
            }
            all.extend(words);
        }
        Some(all)
    }

    fn words_of_item(&self, item: &Expr, depth: usize) -> Option<BTreeSet<String>> {
        match &item.kind {
            ExprKind::Terminal(Terminal::Text(text)) => Some([text.clone()].into()),
            ExprKind::Terminal(Terminal::Caseless(letter)) if letter.len() == 1 => {
                Some([letter.to_ascii_lowercase(), letter.to_ascii_uppercase()].into())
            }
            ExprKind::Terminal(Terminal::Class(class)) if class.len() as usize <= MOST_WORDS => {
                let members = class.ranges().iter().flat_map(|&(low, high)| low..=high);
                members.map(|it| char::from_u32(it).map(String::from)).collect()
            }
            ExprKind::Group(alternatives) => self.words(alternatives, depth),
            ExprKind::Reference(name) => {
                let definition =
                    self.checked.linked.definitions.get(self.names.find(name)?.index())?;
                // What has no alternative may be a token.
                self.words(&definition.alternatives, depth).filter(|it| !it.is_empty())
            }
            _ => None,
        }
    }
}
