//! ANTLR's tokens in other notations, where a literal means no rule, a rule makes only its own token,
//! and only what is used competes.

use std::collections::HashMap;

use itertools::Itertools;

use crate::check::Checked;
use crate::check::lexer::Pattern;
use crate::grammar::passes::reduce;
use crate::grammar::{Names, NonterminalId, Terminal, TerminalId};
use crate::read::syntax::{Alternative, Antlr, Definition, Expr, ExprKind, Role};

pub(super) struct TokenRules<'c> {
    by_name: HashMap<&'c str, TerminalId>,
    by_literal: HashMap<&'c Terminal, TerminalId>,
    makers: HashMap<TerminalId, Vec<NonterminalId>>,
    names: &'c Names,
}

impl<'c> TokenRules<'c> {
    pub fn of(checked @ Checked { linked, lowered, lexer, .. }: &'c Checked) -> Self {
        let (mut by_name, mut by_literal) = (HashMap::new(), HashMap::new());
        for pattern in lexer.iter().flat_map(|it| &it.patterns) {
            let rule = pattern.rule().filter(|&it| linked.antlr(it).is_some());
            if let Some((rule, token)) = rule.zip(pattern.token)
                && let Terminal::Token(name) = &lowered.grammar.terminals[token.index()]
            {
                by_name.insert(&**name, token);
                by_literal.extend(linked.definitions[rule.index()].alias().map(|it| (it, token)));
            }
        }
        Self { by_name, by_literal, makers: makers(checked), names: &lowered.grammar.names }
    }

    /// The token that an item of a plain rule is, if it is one of ANTLR's.
    pub fn terminal(&self, item: &Expr) -> Option<TerminalId> {
        match &item.kind {
            ExprKind::Reference(name) => self.by_name.get(&**name).copied(),
            ExprKind::Terminal(literal) => self.by_literal.get(literal).copied(),
            _ => None,
        }
    }

    /// A plain rule with the names of those rules for each token, and with no lazy repetition if it is ANTLR's.
    pub fn spell_out(&self, mut definition: Definition) -> Definition {
        if definition.role == Role::Rule && definition.antlr != Some(Antlr::Lexer) {
            let items = definition.alternatives.iter_mut().flat_map(|it| &mut it.items);
            items.for_each(|it| self.spell_item(it, definition.antlr.is_some()));
        }
        definition
    }

    fn spell_item(&self, item: &mut Expr, is_antlrs: bool) {
        let span = item.span;
        if let Some(token) = self.terminal(item) {
            let name = |&it| vec![Expr::new(ExprKind::Reference(self.names[it].into()), span)];
            let names = self.makers[&token].iter().map(|it| Alternative::new(name(it), span));
            item.kind = Expr::group(names.collect(), span).kind;
            return;
        } else if let ExprKind::Repeat(repeat) = &mut item.kind {
            repeat.is_lazy &= !is_antlrs;
        }
        item.for_parts(&mut |part| self.spell_item(part, is_antlrs));
    }
}

/// The rules whose matches are each token, in the order that breaks ties.
pub(super) fn makers(checked: &Checked) -> HashMap<TerminalId, Vec<NonterminalId>> {
    let patterns = checked.lexer.iter().flat_map(|it| &it.patterns);
    patterns.filter_map(|it| it.token.zip(it.rule())).into_group_map()
}

/// The tokens that compete though no rule has a use for them.
pub(super) fn idle(Checked { lowered, lexer, .. }: &Checked) -> Vec<&Pattern> {
    let Some(lexer) = lexer else { return Vec::new() };
    let used = reduce(lowered.grammar.clone()).used_terminals();
    let is_idle = |it: &&Pattern| it.token.is_some_and(|it| used.binary_search(&it).is_err());
    lexer.patterns.iter().filter(is_idle).collect_vec()
}
