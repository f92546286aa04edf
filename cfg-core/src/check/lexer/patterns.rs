//! What competes in the lexer, and in which order.

use cfg_runtime::tables::ModeAction;
use itertools::Itertools;

use super::{Tokens, modes};
use crate::check::lower::{Lowered, Occurrence};
use crate::grammar::passes::reduce;
use crate::grammar::{NonterminalId, Symbol, Terminal, TerminalId};
use crate::read::link::Linked;
use crate::read::source::Span;
use crate::read::syntax::{Antlr, Name, Role};

/// Something that the lexer looks for.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    /// What it matches, in the grammar as written.
    pub symbol: Symbol,
    /// `None` if it is skipped.
    pub token: Option<TerminalId>,
    /// For a reserved word, which does not compete, the pattern that it is reserved from.
    pub reserved_from: Option<u32>,
    /// The same as `symbol`, if that is one literal.
    pub literal: Option<Terminal>,
    /// Whether plain rules write it as that literal, so that it wins ties.
    pub is_bare: bool,
    pub modes: Vec<u32>,
    pub actions: Vec<ModeAction>,
    pub name: String,
    /// The definition that it is, or that first mentions it.
    pub owner: NonterminalId,
    pub span: Span,
}

impl Pattern {
    /// The definition that it is.
    pub fn rule(&self) -> Option<NonterminalId> {
        (self.symbol == self.owner.into()).then_some(self.owner)
    }
}

impl Tokens {
    /// All that competes, in the order that breaks ties: literals, then by rule.
    pub(super) fn patterns(
        &self,
        linked: &Linked,
        [written, lowered]: [&Lowered; 2],
        modes: &[Name],
    ) -> Vec<Pattern> {
        let mut is_wanted = vec![false; lowered.grammar.terminals.len()];
        for terminal in reduce(lowered.grammar.clone()).used_terminals() {
            is_wanted[terminal.index()] = true;
        }
        let of_rule = |owner: NonterminalId, token| {
            let definition = &linked.definitions[owner.index()];
            Pattern {
                symbol: owner.into(),
                token,
                reserved_from: None,
                literal: definition.literal().cloned(),
                is_bare: definition.alias().is_some() && definition.antlr.is_none(),
                modes: modes::of(&definition.marks, modes),
                actions: modes::actions(&definition.marks, modes),
                name: definition.name.text.clone(),
                owner,
                span: definition.name.span,
            }
        };
        let mut patterns =
            linked.with_role(Role::Skip).map(|skip| of_rule(skip, None)).collect_vec();
        for rule in linked.standing_tokens() {
            let other = linked.definitions[rule.index()].marks.counts_as.as_ref();
            let token = other.map_or(Some(rule), |it| written.grammar.names.find(&it.text));
            let token = token.and_then(|it| self.terminals[it.index()]);
            patterns.extend(token.map(|it| of_rule(rule, Some(it))));
            token.into_iter().for_each(|it| is_wanted[it.index()] = false);
        }
        // ANTLR makes a token of each literal, whether or not the start reaches it.
        let is_of_antlr = |it: &Occurrence| linked.antlr(it.owner) == Some(Antlr::Parser);
        for place in written.occurrences.iter().filter(|it| is_of_antlr(it)) {
            if let Symbol::Terminal(literal) = place.symbol {
                is_wanted[literal.index()] = true;
            }
        }
        let places = written.occurrences.iter().filter(|it| !it.is_in_difference);
        for place in places.filter(|it| self.in_syntax[it.owner.index()] || is_of_antlr(it)) {
            let token = match place.symbol {
                Symbol::Terminal(terminal) => Some(terminal),
                Symbol::Nonterminal(nonterminal) => self.terminals[nonterminal.index()],
            };
            let Some(terminal) = token.filter(|it| std::mem::take(&mut is_wanted[it.index()]))
            else {
                continue;
            };
            let literal =
                Some(&lowered.grammar.terminals[terminal.index()]).filter(|it| it.is_literal());
            patterns.push(match place.symbol {
                Symbol::Nonterminal(rule) if linked.role(rule) == Role::Layout => continue,
                Symbol::Nonterminal(rule) if linked.role(rule) == Role::Token => {
                    of_rule(rule, token)
                }
                symbol => Pattern {
                    symbol,
                    token,
                    reserved_from: None,
                    literal: literal.cloned(),
                    is_bare: literal.is_some(),
                    modes: vec![0],
                    actions: Vec::new(),
                    name: lowered.terminal_names[terminal.index()].text.clone(),
                    owner: place.owner,
                    span: place.span,
                },
            });
        }
        patterns.sort_by_key(|it| match &it.literal {
            Some(Terminal::Caseless(_)) if it.is_bare => (1, it.owner),
            _ if it.is_bare => (0, it.owner),
            _ => (2, it.owner),
        });
        patterns
    }
}

/// Adds a pattern for each reserved word, whose terminal joins `terminals`.
pub(super) fn add_reserved(
    linked: &Linked,
    patterns: &mut Vec<Pattern>,
    terminals: &mut Vec<Terminal>,
) {
    for from in 0..patterns.len() {
        let Some(rule) = patterns[from].rule() else { continue };
        for (word, span) in
            linked.definitions[rule.index()].marks.reserved.iter().unique_by(|it| &it.0)
        {
            terminals.push(word.clone());
            patterns.push(Pattern {
                symbol: Symbol::Terminal(TerminalId(terminals.len() as u32 - 1)),
                reserved_from: Some(from as u32),
                literal: Some(word.clone()),
                is_bare: false,
                actions: Vec::new(),
                name: word.to_string(),
                span: *span,
                ..patterns[from].clone()
            });
        }
    }
}
