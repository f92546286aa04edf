//! The rules that a lexed grammar must carry with it to accept the same text.

use std::collections::HashMap;

use super::translate::faulty;
use crate::check::lower::{Lowered, Occurrence, Origin};
use crate::check::{Checked, lexical_symbols};
use crate::grammar::{Names, NonterminalId, Terminal, TerminalId};
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Definition, Expr, ExprKind, Name, Role};

#[derive(Default)]
pub(super) struct Lexical {
    /// The tokens and skips in the order that breaks ties, and then the rules that they use. Each
    /// comes with the definition that it was, if there was one.
    pub definitions: Vec<(Definition, Option<NonterminalId>)>,
    /// The rule that stands for a terminal.
    pub tokens: HashMap<TerminalId, NonterminalId>,
    /// The terminal of each `regex!` and each difference.
    pub patterns: HashMap<Span, TerminalId>,
}

/// Each `regex!` and each difference, with its helper.
pub(super) fn leaves(written: &Lowered) -> impl Iterator<Item = (&Occurrence, NonterminalId)> {
    let helpers = written.occurrences.iter().filter_map(|it| Some((it, it.symbol.nonterminal()?)));
    helpers.filter(|(_, helper)| written.patterns.contains_key(helper))
}

impl Lexical {
    /// `syntax` holds the nonterminals that are written outside tokens. Passes may have changed
    /// what they derive, so a token gets its own copy of any that it uses.
    ///
    /// A terminal that `stays_inline` refuses becomes a token. That fixes its place in a tie, which
    /// otherwise depends on the rule that first mentions it.
    pub fn new(
        checked: &Checked,
        names: &mut Names,
        syntax: &[NonterminalId],
        stays_inline: impl Fn(&Terminal) -> bool,
    ) -> Self {
        let Checked { linked, lowered, .. } = checked;
        let mut lexical = Self::default();
        let mut patterns = lexical.find_patterns(checked);
        let mut is_pending = lexical_symbols(checked);
        for (is_pending, is_faulty) in is_pending.iter_mut().zip(faulty(checked).0) {
            *is_pending &= !is_faulty;
        }
        let mut carry = |id: NonterminalId| {
            let is_new = std::mem::take(&mut is_pending[id.index()]);
            is_new.then(|| (linked.definitions[id.index()].clone(), Some(id)))
        };

        let mut skips = linked.with_role(Role::Skip);
        for &token in checked.lexer.iter().flat_map(|lexer| &lexer.tokens) {
            let Some(token) = token else {
                lexical.definitions.extend(skips.next().and_then(&mut carry));
                continue;
            };
            let terminal = &lowered.grammar.terminals[token.index()];
            let (stem, expr) = match (terminal, patterns.remove(&token)) {
                (_, Some(pattern)) => ("Pattern".to_owned(), pattern),
                (Terminal::Token(name), _) => {
                    lexical.tokens.extend(names.find(name).map(|rule| (token, rule)));
                    lexical.definitions.extend(names.find(name).and_then(&mut carry));
                    continue;
                }
                _ if stays_inline(terminal) => continue,
                _ => (terminal.word(), Expr::terminal(terminal.clone(), linked.span)),
            };
            let rule = names.add(&stem);
            let name = Name { text: names[rule].to_owned(), span: linked.span };
            let definition = Definition::new(name, vec![Alternative::new(vec![expr], linked.span)]);
            lexical.definitions.push((Definition { role: Role::Token, ..definition }, None));
            lexical.tokens.insert(token, rule);
        }
        let others = (0..linked.definitions.len() as u32).map(NonterminalId);
        lexical.definitions.extend(others.filter_map(carry));

        let shared = lexical_symbols(checked);
        let is_shared = |id: &&NonterminalId| {
            lowered.origins.get(id.index()) == Some(&Origin::Definition)
                && linked.role(**id) == Role::Rule
                && shared[id.index()]
        };
        let copies = syntax.iter().filter(is_shared).map(|&id| {
            let name = names[id].to_owned();
            let copy = names.add(&format!("{name}_in_token"));
            (name, names[copy].to_owned())
        });
        lexical.rename(&copies.collect());
        lexical
    }

    /// Notes where each `regex!` or difference that is a token stands. Returns the expression of each.
    fn find_patterns(&mut self, checked: &Checked) -> HashMap<TerminalId, Expr> {
        let Checked { linked, written, lowered, .. } = checked;
        let mut expressions = HashMap::new();
        let terminals = lowered.grammar.terminals.iter().zip((0..).map(TerminalId));
        let terminals: HashMap<_, _> = terminals.collect();
        for (place, helper) in leaves(written) {
            let Some(&token) = terminals.get(&Terminal::Token(written.patterns[&helper].clone()))
            else {
                continue;
            };
            self.patterns.insert(place.span, token);
            if expressions.contains_key(&token) {
                continue;
            }
            let mut owner = linked.definitions[place.owner.index()].clone();
            owner.walk_mut(&mut |expr| {
                if expr.span == place.span {
                    expressions.insert(token, Expr { field: None, ..expr.clone() });
                }
            });
        }
        expressions
    }

    fn rename(&mut self, new_names: &HashMap<String, String>) {
        let rename = |name: &mut String| {
            if let Some(new) = new_names.get(name) {
                name.clone_from(new);
            }
        };
        for (definition, _) in &mut self.definitions {
            definition.is_entry = false;
            rename(&mut definition.name.text);
            definition.walk_mut(&mut |expr| {
                if let ExprKind::Reference(name) = &mut expr.kind {
                    rename(name);
                }
            });
        }
    }
}
