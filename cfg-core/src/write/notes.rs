//! What a notation leaves out, or needs to be told, though the sentences stay the same.

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use super::sheet::Sheet;
use crate::grammar::analysis::{components, nullable};
use crate::grammar::weights::improper_head;
use crate::grammar::{NonterminalId, Symbol};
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
                 as itself: {}",
                listed(&dead)
            ));
        }
        if notation == Notation::Abnf && self.alphabet.octets {
            self.notes.push("its numbers are bytes: read it with `--octets` or `#[octets]`".into());
        }
        if let Some(head) = (notation == Notation::Gbnf).then(|| self.left_recursive()).flatten() {
            self.notes.push(format!(
                "`{}` is left-recursive, which llama.cpp refuses; Greibach normal form has no left \
                 recursion",
                spellings[head.index()]
            ));
        }
    }

    /// The first nonterminal that is written as a rule and that can begin with itself.
    fn left_recursive(&self) -> Option<NonterminalId> {
        let nullable = nullable(self.grammar);
        let mut edges = Vec::new();
        for rule in &self.grammar.rules {
            for symbol in &rule.body {
                let &Symbol::Nonterminal(corner) = symbol else { break };
                edges.push((rule.head.0, corner));
                if !nullable[corner.index()] {
                    break;
                }
            }
        }
        let edges = Lists::group(self.names.count(), edges);
        let groups = components(&edges);
        let mut is_recursive = vec![false; self.names.count()];
        for members in (0..groups.count() as u32).map(|group| &groups[group]) {
            for member in members {
                is_recursive[member.index()] =
                    members.len() > 1 || edges[member.0].contains(member);
            }
        }
        self.productions.iter().map(|it| it.head).find(|head| is_recursive[head.index()])
    }
}
