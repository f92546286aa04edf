//! The rules that are judged: those that were written, over tokens, and before precedence.

use crate::check::forms::with_right_recursion;
use crate::check::lower::Lowered;
use crate::check::{Checked, lexer};
use crate::grammar::analysis::{BottomUp, TopDown};
use crate::grammar::{Grammar, NonterminalId, Symbol, Terminal, TerminalId};

/// The side on which repetition recurses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Loops {
    Left,
    Right,
}

pub(super) struct Subject {
    pub grammar: Grammar,
    /// For each rule, the index of the lowered one that it stands for.
    pub sources: Vec<usize>,
    /// The end marker, which `eof!()` stands for too.
    pub end: TerminalId,
}

pub(super) fn before_precedence(checked: &Checked) -> Lowered {
    lexer::split_off_tokens(&checked.linked, &checked.written, &mut Vec::new()).0
}

impl Subject {
    pub fn reduced(lowered: &Lowered, loops: Loops) -> Self {
        Self::under(lowered.grammar.entries.clone(), lowered, loops)
    }

    /// The rules by which `roots` derive words.
    pub fn under(roots: Vec<NonterminalId>, lowered: &Lowered, loops: Loops) -> Self {
        let (mut grammar, sources) = match loops {
            Loops::Left => (lowered.grammar.clone(), (0..lowered.grammar.rules.len()).collect()),
            Loops::Right => with_right_recursion(lowered),
        };
        let end = TerminalId(grammar.terminals.len() as u32);
        grammar.terminals.push(Terminal::Token("$".into()));
        for symbol in grammar.rules.iter_mut().flat_map(|rule| &mut rule.body) {
            if symbol.nonterminal().is_some_and(|it| Some(it) == lowered.marks.end) {
                *symbol = Symbol::Terminal(end);
            }
        }

        let (generating, mut search) = (BottomUp::new(&grammar, true), TopDown::new(&grammar));
        search.reach(roots, |rule| generating.holds_of_rule(rule));
        let rules = grammar.rules.iter().zip(sources).zip(0..);
        let (rules, sources) = rules
            .filter(|(it, index)| {
                search.reached[it.0.head.index()] && generating.holds_of_rule(*index)
            })
            .map(|((rule, source), _)| (rule.clone(), source))
            .unzip();
        Self { grammar: Grammar { rules, ..grammar }, sources, end }
    }
}
