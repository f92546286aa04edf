//! The rules that a lexed grammar must carry with it to accept the same text.

use std::collections::HashMap;

use itertools::Itertools;

use super::token_rules::makers;
use super::translate::faulty;
use crate::check::lower::Origin;
use crate::check::{Checked, lexical_symbols};
use crate::grammar::{Names, NonterminalId, Terminal, TerminalId};
use crate::read::syntax::{Alternative, Definition, Expr, ExprKind, Name, Role};

#[derive(Default)]
pub(super) struct Lexical {
    /// The tokens and skips in the order that breaks ties, and then the rules that they use. Each
    /// comes with the definition that it was, if there was one.
    pub definitions: Vec<(Definition, Option<NonterminalId>)>,
    /// The rules whose matches are a terminal.
    pub tokens: HashMap<TerminalId, Vec<NonterminalId>>,
    /// The tokens and skips that compete.
    pub competing: Vec<NonterminalId>,
    /// The terminal of each `regex!` and each difference, by its text.
    patterns: HashMap<String, TerminalId>,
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
        let mut lexical = Self { tokens: makers(checked), ..Self::default() };
        let mut patterns = lexical.find_patterns(checked);
        let mut is_pending = lexical_symbols(checked);
        for (is_pending, is_faulty) in is_pending.iter_mut().zip(faulty(checked).0) {
            *is_pending &= !is_faulty;
        }
        let mut carry = |id: NonterminalId| {
            let is_new = std::mem::take(&mut is_pending[id.index()]);
            let definition = &linked.definitions[id.index()];
            (is_new && !definition.marks.is_union).then(|| (definition.clone(), Some(id)))
        };

        for token in linked.with_role(Role::Layout) {
            lexical.tokens.extend(lowered.token(&names[token]).map(|it| (it, vec![token])));
            lexical.definitions.push((linked.definitions[token.index()].clone(), Some(token)));
        }
        let all = checked.lexer.iter().flat_map(|lexer| &lexer.patterns);
        for pattern in all.filter(|it| it.reserved_from.is_none()) {
            let Some(token) = pattern.token else {
                lexical.competing.push(pattern.owner);
                lexical.definitions.extend(carry(pattern.owner));
                continue;
            };
            let terminal = &lowered.grammar.terminals[token.index()];
            let (stem, expr) = match (terminal, patterns.remove(&token)) {
                (_, Some(pattern)) => ("Pattern".to_owned(), pattern),
                (Terminal::Token(_), _) => {
                    lexical.competing.extend(pattern.rule());
                    lexical.definitions.extend(pattern.rule().and_then(&mut carry));
                    continue;
                }
                _ if stays_inline(terminal) => continue,
                _ => (terminal.word(), Expr::terminal(terminal.clone(), linked.span)),
            };
            let rule = names.add(&stem);
            let name = Name { text: names[rule].to_owned(), span: linked.span };
            let definition = Definition::new(name, vec![Alternative::new(vec![expr], linked.span)]);
            lexical.definitions.push((Definition { role: Role::Token, ..definition }, None));
            lexical.tokens.insert(token, vec![rule]);
            lexical.competing.push(rule);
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

    /// Notes each `regex!` or difference that is a token. Returns the expression of each.
    fn find_patterns(&mut self, checked: &Checked) -> HashMap<TerminalId, Expr> {
        let Checked { linked, written, lowered, .. } = checked;
        let mut expressions = HashMap::new();
        let token_of = |helper| lowered.token(written.patterns.get(&helper)?);
        self.patterns.extend(
            written.leaves.iter().filter_map(|(text, &it)| Some((text.clone(), token_of(it)?))),
        );
        let places = written
            .occurrences
            .iter()
            .filter(|it| it.symbol.nonterminal().and_then(token_of).is_some());
        for owner in places.map(|it| it.owner).dedup() {
            linked.definitions[owner.index()].clone().walk_mut(&mut |expr| {
                if let Some(token) = self.token(expr) {
                    expressions
                        .entry(token)
                        .or_insert_with(|| Expr { field: None, ..expr.clone() });
                }
            });
        }
        expressions
    }

    /// The terminal that a `regex!` or a difference is, outside tokens.
    pub fn token(&self, expr: &Expr) -> Option<TerminalId> {
        let is_leaf = matches!(expr.kind, ExprKind::Regex(..) | ExprKind::Difference(_));
        self.patterns.get(&is_leaf.then(|| expr.kind.to_string())?).copied()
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
