//! The symbols that users see.

use itertools::Itertools;

use crate::check::lexer::Lexer;
use crate::check::lower::{Lowered, Origin};
use crate::grammar::passes::reduce;
use crate::grammar::{Grammar, NonterminalId, Terminal, TerminalId};
use crate::read::link::{Input, Linked};
use crate::read::syntax::{LAYOUT_TOKENS, Role};

/// The variants of the generated `Nonterminal` and `Terminal`. The tables number symbols so too.
#[derive(Clone, Debug)]
pub struct Vocabulary {
    /// Definitions that are no tokens, sorted.
    pub nonterminals: Vec<NonterminalId>,
    /// Sorted.
    pub terminals: Vec<TerminalId>,
    /// Those of them that only the automaton of a difference reads, sorted. Nobody wrote them, and
    /// they may change with the way that it is built.
    pub invented: Vec<TerminalId>,
}

impl Vocabulary {
    /// Every symbol, useful or not.
    pub(crate) fn all(linked: &Linked, lowered: &Lowered) -> Self {
        let terminals = (0..lowered.grammar.terminals.len() as u32).map(TerminalId).collect_vec();
        let nonterminals = linked.with_role(Role::Rule).collect_vec();
        Self { nonterminals, terminals, invented: Vec::new() }
    }

    /// The entries and the useful symbols, and every token that the lexer or the caller may supply.
    pub(crate) fn useful(linked: &Linked, lowered: &Lowered, lexer: Option<&Lexer>) -> Self {
        let reduced = reduce(lowered.grammar.clone());
        let mut nonterminals = reduced.nonterminals();
        nonterminals.iter_mut().for_each(|it| *it = lowered.as_written(*it));
        nonterminals.retain(|it| lowered.origins[it.index()] == Origin::Definition);
        nonterminals.sort_unstable();
        nonterminals.dedup();

        let mut terminals = reduced.used_terminals();
        let is_declared = |it: &TerminalId| match &reduced.terminals[it.index()] {
            Terminal::Token(_) if linked.input() == Input::Tokens => true,
            Terminal::Token(name) => LAYOUT_TOKENS.contains(&&**name),
            _ => false,
        };
        if linked.input() == Input::Tokens || linked.settings.lexer.indent.is_some() {
            terminals
                .extend((0..reduced.terminals.len() as u32).map(TerminalId).filter(is_declared));
        }
        terminals.extend(lexer.iter().flat_map(|it| &it.patterns).filter_map(|it| it.token));
        let terminals = terminals.into_iter().sorted().dedup().collect_vec();
        Self { nonterminals, terminals, invented: invented(lowered, reduced) }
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

fn invented(lowered: &Lowered, mut reduced: Grammar) -> Vec<TerminalId> {
    let mut is_automaton = lowered.origins.iter().map(|&it| it == Origin::State).collect_vec();
    for difference in &lowered.differences {
        is_automaton[difference.symbol.index()] = true;
    }
    let mut terminals = reduced.used_terminals();
    reduced.rules.retain(|rule| !is_automaton[rule.head.index()]);
    let written = reduced.used_terminals();
    terminals.retain(|it| written.binary_search(it).is_err());
    terminals
}
