//! The symbols that users see.

use crate::Checked;
use crate::diagnostic::{Cause, Diagnostic};
use crate::grammar::{NonterminalId, Terminal, TerminalId};
use crate::link::{Input, Linked};
use crate::lower::{Lowered, Origin};
use crate::passes::reduce;
use crate::syntax::Role;

/// The variants of the generated `Nonterminal` and `Terminal`. The tables number symbols so too.
#[derive(Clone, Debug)]
pub struct Vocabulary {
    /// Definitions that are no tokens, sorted.
    pub nonterminals: Vec<NonterminalId>,
    /// Sorted.
    pub terminals: Vec<TerminalId>,
}

impl Vocabulary {
    /// Everything, so that after an error no use of a symbol is a further error.
    pub(crate) fn all(linked: &Linked, lowered: &Lowered) -> Self {
        let terminals = (0..lowered.grammar.terminals.len() as u32).map(TerminalId).collect();
        Self { nonterminals: linked.with_role(Role::Rule).collect(), terminals }
    }

    /// The entries and the useful symbols, and every token that the caller may supply.
    pub(crate) fn useful(linked: &Linked, lowered: &Lowered) -> Self {
        let reduced = reduce(lowered.grammar.clone());
        let mut nonterminals = reduced.nonterminals();
        nonterminals.retain(|it| lowered.origins[it.index()] == Origin::Definition);
        nonterminals.sort_unstable();

        let mut terminals = reduced.used_terminals();
        if linked.input() == Input::Tokens {
            let is_extern =
                |it: &TerminalId| matches!(reduced.terminals[it.index()], Terminal::Token(_));
            terminals.extend((0..reduced.terminals.len() as u32).map(TerminalId).filter(is_extern));
            terminals.sort_unstable();
            terminals.dedup();
        }
        Self { nonterminals, terminals }
    }

    /// The place of a terminal that is in the vocabulary.
    pub fn terminal_number(&self, terminal: TerminalId) -> u32 {
        self.terminals.partition_point(|&it| it < terminal) as u32
    }

    /// The place of a nonterminal that is in the vocabulary.
    pub fn nonterminal_number(&self, nonterminal: NonterminalId) -> u32 {
        self.nonterminals.partition_point(|&it| it < nonterminal) as u32
    }
}

impl Checked {
    /// Makes the grammar fit to parse with if its only errors are lints, as if those were allowed.
    pub fn overlook_lints(&mut self, diagnostics: &[Diagnostic]) {
        if !self.is_sound
            && diagnostics.iter().all(|it| !it.is_error() || matches!(it.cause, Cause::Lint(_)))
        {
            self.vocabulary = Vocabulary::useful(&self.linked, &self.lowered);
            self.is_sound = true;
        }
    }
}
