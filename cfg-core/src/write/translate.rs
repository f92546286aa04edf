//! Definitions, with their groups and repetitions, in what another notation has.

use std::collections::HashMap;

use itertools::Itertools;

use super::Unwritable;
use super::layout::{Node, has_groups};
use super::operands;
use super::sheet::{Production, Sheet};
use super::token_rules::TokenRules;
use crate::check::lower::Origin;
use crate::check::{Checked, syntax_definitions};
use crate::grammar::analysis::reachable;
use crate::grammar::counting::Blocks;
use crate::grammar::{NonterminalId, Repetition, Terminal, TerminalId};
use crate::read::diagnostic::{Cause, Diagnostic, Lint, quoted_list};
use crate::read::notation::gbnf::REPETITION_CAP;
use crate::read::syntax::{Alternative, Count, Definition, Expr, ExprKind, Notation, Repeat, Role};

/// The definitions that could not be read as they were meant, which is no error while nothing
/// reaches them, and a note that names them.
pub(super) fn faulty(Checked { linked, written, .. }: &Checked) -> (Vec<bool>, Option<String>) {
    let definitions = linked.definitions.iter().zip(reachable(&written.grammar));
    let is_broken = |number| written.is_broken(NonterminalId(number));
    let is_fault = |it: &Diagnostic| it.cause != Cause::Lint(Lint::Notation);
    let is_faulty = definitions
        .zip(0..)
        .map(|((it, is_used), number)| {
            !is_used && (is_broken(number) || it.faults.iter().any(is_fault))
        })
        .collect_vec();
    let names = linked.definitions.iter().zip(&is_faulty).filter(|it| *it.1);
    let names = quoted_list(names.map(|it| it.0.name.text.as_str()));
    let note =
        (!names.is_empty()).then(|| format!("unused rules with faults are left out: {names}"));
    (is_faulty, note)
}

/// The definitions outside tokens, the start first, and a note on any that are left out.
pub(super) fn heads(checked: &Checked) -> (Vec<NonterminalId>, Option<String>) {
    let (is_faulty, note) = faulty(checked);
    let mut heads = syntax_definitions(checked);
    let is_replaced = operands::replaced(checked);
    heads.retain(|it| !is_faulty[it.index()] && !is_replaced[it.index()]);
    heads.sort_by_key(|head| Some(head) != checked.linked.entries.first());
    (heads, note)
}

impl Sheet<'_> {
    /// Adds the definitions of `heads`. The sheet's grammar is the lowered one, and `weights` go
    /// with its rules.
    pub(super) fn add_definitions(
        &mut self,
        heads: &[NonterminalId],
        weights: Option<&[f64]>,
    ) -> Result<(), Unwritable> {
        let (definitions, lowered) = (&self.checked.linked.definitions, &self.checked.lowered);
        let is_ranked = |head: &NonterminalId| {
            let alternatives = &definitions[head.index()].alternatives;
            let rules = self.by_head[head.0].iter().map(|&it| &lowered.grammar.rules[it as usize]);
            let mut used = rules.flat_map(|rule| rule.nonterminals());
            alternatives.iter().any(|it| it.precedence.is_some())
                || (self.checked.ungrouped.is_some() && used.any(|it| lowered.as_written(it) != it))
        };
        let is_ranked = heads.iter().map(is_ranked).collect_vec();
        if is_ranked.contains(&true) {
            self.notes.push(operands::NOTE.into());
        }
        if weights.is_some() && has_groups(self.notation) {
            self.note_weights_left_out();
        }
        let weights = weights.filter(|_| !has_groups(self.notation));
        if lowered.rule_origins.iter().any(|it| it.is_preferred) {
            let notation = self.notation;
            self.notes.push(format!(
                "`#[prefer]` is left out: {notation} has none, so some sentences have more trees"
            ));
        }
        let holds_end = |head: &NonterminalId| {
            self.checked.lowered.holds_end.get(head.index()).is_some_and(|&it| it)
        };
        if heads.iter().any(holds_end) {
            self.notes.push("the end of the input is written as further rules".into());
        }
        let mut translator = Translator::new(self);
        for (head, is_ranked) in heads.iter().zip(is_ranked) {
            if is_ranked || holds_end(head) || !has_groups(translator.sheet.notation) {
                translator.add_lowered(*head, weights)?;
            } else {
                translator.add(*head, &definitions[head.index()], Role::Rule)?;
            }
        }
        Ok(())
    }

    /// Adds the rules of the tokens and skips.
    pub(super) fn add_lexical(&mut self) -> Result<(), Unwritable> {
        let definitions = std::mem::take(&mut self.lexical.definitions);
        let mut translator = Translator::new(self);
        for (definition, _) in &definitions {
            let head = translator.name(&definition.name.text);
            let role = if definition.role == Role::Skip { Role::Skip } else { Role::Token };
            translator.add(head, definition, role)?;
        }
        Ok(())
    }
}

struct Translator<'s, 'g> {
    sheet: &'s mut Sheet<'g>,
    terminals: HashMap<&'g Terminal, TerminalId>,
    tokens: TokenRules<'g>,
    undefined: HashMap<&'g str, NonterminalId>,
    /// Whether each helper of the lowered grammar has been added.
    is_added: Vec<bool>,
    /// The differences whose rules must follow the definition being translated.
    automata: Vec<NonterminalId>,
    /// The definition being translated, and its role.
    owner: (NonterminalId, Role),
}

impl<'s, 'g> Translator<'s, 'g> {
    fn new(sheet: &'s mut Sheet<'g>) -> Self {
        let lowered = &sheet.checked.lowered;
        Self {
            terminals: lowered.grammar.terminals.iter().zip((0..).map(TerminalId)).collect(),
            tokens: TokenRules::of(sheet.checked),
            undefined: lowered.undefined.iter().map(|(id, name)| (name.as_str(), *id)).collect(),
            is_added: vec![false; lowered.origins.len()],
            automata: Vec::new(),
            owner: (NonterminalId(0), Role::Rule),
            sheet,
        }
    }

    /// Adds the plain rules of a definition, and those of the helpers that it is the first to use.
    fn add_lowered(
        &mut self,
        head: NonterminalId,
        weights: Option<&[f64]>,
    ) -> Result<(), Unwritable> {
        let lowered = &self.sheet.checked.lowered;
        let mut heads = vec![head];
        let mut next = 0;
        while let Some(&head) = heads.get(next) {
            next += 1;
            let rules =
                self.sheet.by_head[head.0].iter().map(|&it| &lowered.grammar.rules[it as usize]);
            for used in rules.flat_map(|rule| rule.nonterminals()) {
                let is_helper = !matches!(
                    lowered.origins[used.index()],
                    Origin::Definition | Origin::Undefined | Origin::Prose
                );
                if is_helper && !std::mem::replace(&mut self.is_added[used.index()], true) {
                    heads.push(used);
                }
            }
        }
        self.sheet.add_rules(&heads, weights)
    }

    fn add(
        &mut self,
        head: NonterminalId,
        definition: &Definition,
        role: Role,
    ) -> Result<(), Unwritable> {
        self.owner = (head, role);
        let alternatives = self.alternatives(&definition.alternatives)?;
        self.sheet.push(Production { head, role, alternatives, weights: Vec::new() });
        std::mem::take(&mut self.automata).into_iter().try_for_each(|it| self.add_lowered(it, None))
    }

    fn name(&mut self, name: &str) -> NonterminalId {
        self.sheet.names.find(name).unwrap_or_else(|| self.sheet.names.add(name))
    }

    fn alternatives(&mut self, alternatives: &[Alternative]) -> Result<Vec<Vec<Node>>, Unwritable> {
        let mut sequences = Vec::new();
        for Alternative { items, .. } in alternatives {
            let items = items.iter().map(|item| self.node(item)).collect::<Result<Vec<_>, _>>()?;
            match &items[..] {
                [Node::Choice(inner)] if !inner.is_empty() => sequences.extend_from_slice(inner),
                _ => sequences.push(items),
            }
        }
        Ok(sequences)
    }

    fn node(&mut self, expr: &Expr) -> Result<Node, Unwritable> {
        let in_syntax = self.owner.1 == Role::Rule;
        let token = self.sheet.lexical.token(expr).or_else(|| self.tokens.terminal(expr));
        if let Some(token) =
            token.filter(|it| in_syntax && self.sheet.lexical.tokens.contains_key(it))
        {
            return self.sheet.terminal(token);
        }
        Ok(match &expr.kind {
            ExprKind::Empty => Node::sequence(Vec::new()),
            // Only a token has one left, and only these two notations have tokens.
            ExprKind::End if self.sheet.notation == Notation::Antlr => Node::atom("EOF"),
            ExprKind::End => Node::atom("$"),
            ExprKind::Reference(name) | ExprKind::Prose(name) => {
                self.reference(name, &expr.kind)?
            }
            ExprKind::Terminal(terminal) if terminal.matches_nothing() => self.choice(Vec::new()),
            ExprKind::Terminal(terminal) => {
                match self.terminals.get(terminal).filter(|_| in_syntax) {
                    Some(&id) => self.sheet.terminal(id)?,
                    None => self.sheet.alphabet.spell(terminal)?,
                }
            }
            ExprKind::Group(alternatives) => {
                let choices = self.alternatives(alternatives)?;
                self.choice(choices)
            }
            ExprKind::Repeat(repeat) => self.repetition(repeat)?,
            ExprKind::Regex(_, meaning) => self.node(meaning)?,
            ExprKind::Difference(operands) => self.difference(operands, &expr.kind)?,
            ExprKind::Use(_) => unreachable!("linking leaves none"),
        })
    }

    /// Both EBNFs have differences. The others get the rules of the automaton that it has become.
    fn difference(&mut self, operands: &[Expr; 2], whole: &ExprKind) -> Result<Node, Unwritable> {
        if matches!(self.sheet.notation, Notation::Ebnf | Notation::IsoEbnf) {
            return Ok(Node::Except([self.node(&operands[0])?, self.node(&operands[1])?].into()));
        }
        if self.owner.1 != Role::Rule {
            return Err(self.only_in_dsl("the difference"));
        }
        let automaton = self.sheet.checked.written.leaves[&whole.to_string()];
        if !std::mem::replace(&mut self.is_added[automaton.index()], true) {
            self.automata.push(automaton);
        }
        Ok(Node::Name(automaton))
    }

    fn choice(&mut self, choices: Vec<Vec<Node>>) -> Node {
        // Only a rule can have no alternative.
        let is_nothing = choices.is_empty();
        let node = Node::Choice(choices.into());
        if is_nothing { self.named(node) } else { node }
    }

    fn reference(&mut self, name: &str, kind: &ExprKind) -> Result<Node, Unwritable> {
        let linked = &self.sheet.checked.linked;
        let known = self.sheet.names.find(name);
        let defined = known.filter(|it| it.index() < linked.definitions.len());
        let id = match defined.filter(|_| !matches!(kind, ExprKind::Prose(_))) {
            Some(id) => id,
            None => self.undefined.get(name).copied().unwrap_or_else(|| self.name(name)),
        };
        match linked.role(id) {
            Role::Extern => self.sheet.alphabet.spell(&Terminal::Token(name.to_owned())),
            _ => Ok(Node::Name(id)),
        }
    }

    fn named(&mut self, node: Node) -> Node {
        self.sheet.helper(node, self.owner.0, self.owner.1)
    }

    /// `node` in a form that can be written several times, though repetitions nest.
    fn repeatable(&mut self, node: Node) -> Node {
        let is_simple = |node: &Node| matches!(node, Node::Name(_) | Node::Atom(_));
        match &node {
            Node::Choice(choices)
                if choices.iter().flatten().count() <= 4
                    && choices.iter().flatten().all(is_simple) =>
            {
                node
            }
            _ if is_simple(&node) => node,
            _ => self.named(node),
        }
    }

    fn only_in_dsl(&self, what: &str) -> Unwritable {
        let (notation, token) = (self.sheet.notation, &self.sheet.names[self.owner.0]);
        let message = format!("{notation} cannot express {what} in `{token}`");
        Unwritable { message, help: "write the grammar as dsl".into() }
    }

    fn repetition(&mut self, repeat: &Repeat) -> Result<Node, Unwritable> {
        let Repeat { item, count, is_lazy } = repeat;
        if let (&Count::Range { min, max }, true) = (count, *is_lazy && self.owner.1 != Role::Rule)
        {
            if self.sheet.notation != Notation::Antlr || min > 1 || max > Some(1) {
                return Err(self.only_in_dsl("the lazy repetition"));
            }
            self.sheet.has_lazy = true;
            return Ok(Node::Lazy(self.node(item)?.repeat(min, max).into()));
        }
        if let Count::Range { max: Some(0), .. } = count {
            return Ok(Node::sequence(Vec::new()));
        }
        let item = self.node(item)?;
        Ok(match *count {
            Count::Range { min, max } => self.counted(item, min, max),
            Count::Separated { ref separator, may_be_empty, may_trail } => {
                let (item, separator) = (self.repeatable(item), self.node(separator)?);
                let separator = if may_trail { self.repeatable(separator) } else { separator };
                let more = Node::sequence(vec![separator.clone(), item.clone()]).repeat(0, None);
                let last = may_trail.then(|| separator.repeat(0, Some(1)));
                let list = Node::sequence([item, more].into_iter().chain(last).collect());
                if may_be_empty { list.repeat(0, Some(1)) } else { list }
            }
        })
    }

    /// Both EBNFs lack most counts. `X{2,4}` becomes `X X (X X?)?`, which is no more ambiguous.
    fn counted(&mut self, item: Node, min: u32, max: Option<u32>) -> Node {
        /// Options nest no deeper than this before they get a rule of their own.
        const DEEPEST: u32 = 4;
        let is_iso = self.sheet.notation == Notation::IsoEbnf;
        let is_native = match (min, max) {
            _ if self.sheet.notation == Notation::Abnf => true,
            _ if self.sheet.notation == Notation::Gbnf => max.unwrap_or(min) < REPETITION_CAP,
            (0, None | Some(1)) => true,
            (1, None) => !is_iso,
            _ => is_iso && max == Some(min),
        };
        if is_native {
            return item.repeat(min, max);
        }
        let item = self.repeatable(item);
        if max.unwrap_or(min) > Repetition::NARROW {
            let more = max.is_none().then(|| item.clone().repeat(0, None));
            let define = |_, choices: Vec<_>| self.named(Node::Choice(choices.into()));
            let blocks = Blocks::new(item, define).between(min, max.unwrap_or(min));
            return Node::sequence(blocks.into_iter().chain(more).collect());
        }
        let mut items = match is_iso && min > 1 {
            true => vec![item.clone().repeat(min, Some(min))],
            false => vec![item.clone(); min as usize],
        };
        let mut rest = max.is_none().then(|| item.clone().repeat(0, None));
        for depth in 0..max.map_or(0, |max| max - min) {
            let inner = rest.map(|rest| if depth % DEEPEST == 0 { self.named(rest) } else { rest });
            let some = Node::sequence([item.clone()].into_iter().chain(inner).collect());
            rest = Some(some.repeat(0, Some(1)));
        }
        items.extend(rest);
        Node::sequence(items)
    }
}
