//! From groups and repetitions to plain rules.
//!
//! Each item of an alternative becomes one symbol, so a rule keeps the shape that it was written
//! in. Equal items share their helper.

mod labels;
mod repetition;

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol, Terminal, TerminalId};
use crate::limits::TooManyRules;
use crate::link::Linked;
use crate::source::Span;
use crate::syntax::{Alternative, Expr, ExprKind};

/// A plain grammar, and where its parts came from.
#[derive(Clone, Debug, Default)]
pub struct Lowered {
    /// Its first nonterminals are the definitions, and a nonterminal's rules are in the order of
    /// its alternatives.
    pub grammar: Grammar,
    /// What each nonterminal stands for.
    pub origins: Vec<Origin>,
    /// What each terminal is called in errors. No two are the same.
    pub terminal_names: Vec<TerminalName>,
    /// Every place where a helper or an undefined name is written, inner ones first.
    pub occurrences: Vec<Occurrence>,
    /// The undefined names and prose values, as written.
    pub undefined: Vec<(NonterminalId, String)>,
    /// The definitions that could not be lowered whole.
    pub broken: Vec<NonterminalId>,
}

/// What a nonterminal stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// The definition with its number.
    Definition,
    /// A name with no definition.
    Undefined,
    /// A prose value with no definition.
    Prose,
    /// A class with no member. It has no rule.
    EmptyClass,
    /// Alternatives in parentheses.
    Group,
    /// `X?`.
    Option,
    /// A repetition or a separated list, or a part of one.
    List,
    /// A whole `regex!`.
    Regex,
}

/// What a terminal is called.
#[derive(Clone, Debug)]
pub struct TerminalName {
    /// The name.
    pub text: String,
    /// Whether it is the name of a rule that is only this terminal.
    pub is_of_rule: bool,
}

/// A place where a nonterminal other than a definition is written.
#[derive(Clone, Debug)]
pub struct Occurrence {
    /// The helper or the undefined name.
    pub nonterminal: NonterminalId,
    /// The definition that it is in.
    pub owner: NonterminalId,
    /// Its place.
    pub span: Span,
    /// For a group, the places of its alternatives.
    pub alternatives: Vec<Span>,
}

/// Lowers every definition.
pub fn lower(linked: &Linked, diagnostics: &mut Vec<Diagnostic>) -> Lowered {
    let mut lowering = Lowering {
        lowered: Lowered::default(),
        rule_limit: linked.settings.limits.rules,
        size: 0,
        owner: NonterminalId(0),
        pattern: None,
        helpers: HashMap::new(),
        undefined: HashMap::new(),
        terminals: HashMap::new(),
        patterns: Vec::new(),
    };
    for definition in &linked.definitions {
        lowering.nonterminal(&definition.name.text, Origin::Definition);
    }
    for (definition, head) in linked.definitions.iter().zip((0..).map(NonterminalId)) {
        lowering.owner = head;
        let mut is_broken = definition.is_broken;
        for alternative in &definition.alternatives {
            let body = lowering.sequence(alternative).unwrap_or_else(|error| {
                diagnostics.extend((!is_broken).then_some(error));
                is_broken = true;
                Vec::new()
            });
            lowering.lowered.grammar.rules.push(Rule { head, body });
        }
        lowering.lowered.broken.extend(is_broken.then_some(head));
    }
    let Lowering { mut lowered, patterns, .. } = lowering;
    lowered.grammar.entries.clone_from(&linked.entries);
    lowered.terminal_names = labels::terminal_names(&lowered, &patterns);
    lowered
}

/// A helper's right sides, where `None` is the helper itself.
type Bodies = Vec<Vec<Option<Symbol>>>;

struct Lowering<'l> {
    lowered: Lowered,
    rule_limit: usize,
    /// About how many rules the counted repetitions so far will take.
    size: usize,
    owner: NonterminalId,
    /// The `regex!` being lowered.
    pattern: Option<&'l str>,
    helpers: HashMap<(Origin, Bodies), NonterminalId>,
    undefined: HashMap<&'l str, NonterminalId>,
    terminals: HashMap<&'l Terminal, TerminalId>,
    /// For each terminal, the `regex!` that it first stood in.
    patterns: Vec<Option<&'l str>>,
}

impl<'l> Lowering<'l> {
    fn nonterminal(&mut self, name: &str, origin: Origin) -> NonterminalId {
        self.lowered.origins.push(origin);
        self.lowered.grammar.names.add(name)
    }

    /// The helper with these right sides. A new one is named after `source`, with a suffix.
    fn helper(&mut self, origin: Origin, source: Symbol, suffix: &str, bodies: Bodies) -> Symbol {
        let key = (origin, bodies);
        if let Some(&known) = self.helpers.get(&key) {
            return known.into();
        }
        let head =
            self.nonterminal(&format!("{}_{suffix}", self.lowered.grammar.word(source)), origin);
        for body in &key.1 {
            let body = body.iter().map(|symbol| symbol.unwrap_or(head.into())).collect();
            self.lowered.grammar.rules.push(Rule { head, body });
        }
        self.helpers.insert(key, head);
        head.into()
    }

    fn sequence(&mut self, alternative: &'l Alternative) -> Result<Vec<Symbol>, Diagnostic> {
        alternative.items.iter().map(|item| self.symbol(item)).collect()
    }

    fn symbol(&mut self, expr: &'l Expr) -> Result<Symbol, Diagnostic> {
        let owner = self.owner.into();
        let mut spans = Vec::new();
        let symbol = match &expr.kind {
            ExprKind::Reference(name) => self.reference(name, Origin::Undefined),
            ExprKind::Prose(text) => self.reference(text, Origin::Prose),
            ExprKind::Terminal(terminal) if terminal.matches_nothing() => {
                self.helper(Origin::EmptyClass, owner, "nothing", Vec::new())
            }
            ExprKind::Terminal(terminal) => self.terminal(terminal),
            ExprKind::Empty => self.helper(Origin::Group, owner, "empty", vec![Vec::new()]),
            ExprKind::Group(alternatives) => {
                let mut bodies = Vec::new();
                for alternative in alternatives {
                    bodies.push(self.sequence(alternative)?.into_iter().map(Some).collect());
                    spans.push(alternative.span);
                }
                self.helper(Origin::Group, owner, "group", bodies)
            }
            ExprKind::Repeat(repeat) => self.repetition(repeat, expr.span)?,
            ExprKind::Regex(pattern, meaning) => {
                self.pattern = Some(pattern);
                let meaning = self.symbol(meaning);
                self.pattern = None;
                self.helper(Origin::Regex, owner, "regex", vec![vec![Some(meaning?)]])
            }
        };
        self.note_occurrence(symbol, expr.span, spans);
        Ok(symbol)
    }

    fn note_occurrence(&mut self, symbol: Symbol, span: Span, alternatives: Vec<Span>) {
        // A `regex!` is one leaf, which no lint looks into.
        if let Symbol::Nonterminal(nonterminal) = symbol
            && self.lowered.origins[nonterminal.index()] != Origin::Definition
            && self.pattern.is_none()
        {
            let occurrence = Occurrence { nonterminal, owner: self.owner, span, alternatives };
            self.lowered.occurrences.push(occurrence);
        }
    }

    fn reference(&mut self, name: &'l str, if_undefined: Origin) -> Symbol {
        let defined = self.lowered.grammar.names.find(name).filter(|known| {
            if_undefined != Origin::Prose
                && self.lowered.origins[known.index()] == Origin::Definition
        });
        if let Some(known) = defined.or_else(|| self.undefined.get(name).copied()) {
            return known.into();
        }
        let undefined = self.nonterminal(name, if_undefined);
        self.undefined.insert(name, undefined);
        self.lowered.undefined.push((undefined, name.to_owned()));
        undefined.into()
    }

    fn terminal(&mut self, terminal: &'l Terminal) -> Symbol {
        let terminals = &mut self.lowered.grammar.terminals;
        Symbol::Terminal(*self.terminals.entry(terminal).or_insert_with(|| {
            terminals.push(terminal.clone());
            self.patterns.push(self.pattern);
            TerminalId(terminals.len() as u32 - 1)
        }))
    }

    /// Counts rules that a repetition is about to make.
    fn reserve(&mut self, rules: u32, span: Span) -> Result<(), Diagnostic> {
        let size = self.size.saturating_add(rules as usize);
        TooManyRules::check(size, self.rule_limit, "spelling out this repetition")
            .map_err(|error| error.at(span))?;
        self.size = size;
        Ok(())
    }
}
