//! What a notation leaves out, or needs to be told, though the sentences stay the same.

use itertools::Itertools;

use super::sheet::Sheet;
use crate::grammar::NonterminalId;
use crate::grammar::analysis::{BottomUp, left_recursive_groups};
use crate::grammar::weights::improper_head;
use crate::read::diagnostic::quoted_list;
use crate::read::syntax::Notation;

impl Sheet<'_> {
    pub(super) fn note_weights_left_out(&mut self) {
        let notation = self.notation;
        self.notes.push(format!(
            "the probabilities are left out: {notation} has none; dsl and nltk keep them"
        ));
    }

    /// Gives every alternative a weight if any has one, or none if the notation cannot take them.
    pub(super) fn settle_weights(&mut self) {
        if self.productions.iter().all(|it| it.weights.is_empty()) {
            return;
        }
        for production in &mut self.productions {
            production.weights.resize(production.alternatives.len(), 1.0);
        }
        let weights =
            self.productions.iter().flat_map(|it| it.weights.iter().map(|&w| (it.head, w)));
        match (self.notation, improper_head(weights.collect())) {
            (Notation::Dsl, _) | (Notation::Nltk, None) => return,
            (Notation::Nltk, Some((head, sum))) => self.notes.push(format!(
                "the probabilities are left out: those of `{}` sum to {sum:.4}, and NLTK takes only \
                 sums of 1; dsl keeps them",
                &self.names[head]
            )),
            _ => self.note_weights_left_out(),
        }
        self.productions.iter_mut().for_each(|it| it.weights.clear());
    }

    /// `spellings` holds the names as they are written.
    pub(super) fn add_notes(&mut self, spellings: &[String]) {
        let notation = self.notation;
        let listed = |ids: &[NonterminalId]| {
            quoted_list(ids.iter().map(|it| spellings[it.index()].as_str()))
        };
        if let [_, further @ ..] = &self.grammar.entries[..]
            && !further.is_empty()
            && notation != Notation::Dsl
        {
            self.notes.push(format!(
                "{notation} has one start symbol, so further entry points are plain rules: {}",
                listed(further)
            ));
        }
        let dead = self.productions.iter().filter(|it| it.alternatives.is_empty());
        let dead = dead.map(|it| it.head).collect_vec();
        if !dead.is_empty() && !matches!(notation, Notation::Dsl | Notation::Textbook) {
            self.notes.push(format!(
                "{notation} has no rule without alternatives, so what derives nothing is defined \
                 as {}: {}",
                match notation {
                    Notation::Gbnf => "a class with no member",
                    Notation::Antlr => "what no input has",
                    _ => "itself",
                },
                listed(&dead)
            ));
        }
        if !self.tokens.is_empty() {
            self.notes.push(format!(
                "there is no sentence without the undefined names, so these are now tokens: {}",
                listed(&self.tokens)
            ));
        }
        if notation == Notation::Abnf && self.alphabet.octets {
            self.notes.push("its numbers are bytes: read it with `--octets` or `#[octets]`".into());
        }
        if !self.rewritten.is_empty() {
            self.notes.push(format!(
                "{} left recursion, so these rules are rewritten, and give other trees: {}",
                if notation == Notation::Antlr {
                    "ANTLR takes only some"
                } else {
                    "llama.cpp refuses"
                },
                quoted_list(self.rewritten.iter().map(|&it| &self.names[it]))
            ));
        }
        if notation == Notation::Yacc && !self.has_sentence(&self.tokens) {
            self.notes.push("the language is empty, and Bison refuses such a grammar".into());
        }
    }

    /// Plain rules keep their form, whatever llama.cpp makes of it.
    pub(super) fn note_left_recursion(&mut self) {
        if let Some(first) = left_recursive_groups(self.grammar).iter().map(|it| it[0]).min() {
            self.notes.push(format!(
                "`{}` is left-recursive, which llama.cpp refuses; Greibach normal form has no left \
                 recursion, nor have the rules when they are written in no form",
                &self.names[first]
            ));
        }
    }

    /// Whether the language would have a sentence if the names `tokens` were terminals.
    pub(super) fn has_sentence(&self, tokens: &[NonterminalId]) -> bool {
        let mut generating = BottomUp::new(self.grammar, true);
        generating.assume(
            tokens.iter().copied().filter(|it| it.index() < self.grammar.names.count()).collect(),
        );
        self.grammar.entries.first().is_none_or(|it| generating.holds[it.index()])
    }
}
