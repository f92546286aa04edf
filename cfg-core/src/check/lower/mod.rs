//! From groups and repetitions to plain rules.
//!
//! Each item of an alternative becomes one symbol, so a rule keeps the shape that it was written
//! in. Equal items share their helper.

mod difference;
mod end;
mod labels;
mod lowered;
mod precedence;
mod repetition;
mod yacc;

use std::collections::HashMap;

use cfg_runtime::tables::Turn;
use difference::Difference;
pub(crate) use difference::subtract;
pub(crate) use end::apply_end;
use itertools::Itertools;
use lowered::rank;
pub use lowered::{Lowered, Occurrence, Origin, RuleOrigin, TerminalName};
pub(crate) use precedence::apply_precedence;
pub(crate) use yacc::{Rank, Ranks, group_operators};

use crate::grammar::{NonterminalId, Rule, Symbol, Terminal, TerminalId, TooManyRules};
use crate::read::diagnostic::Diagnostic;
use crate::read::link::Linked;
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Antlr, Expr, ExprKind, Role};

/// Lowers every definition. Differences are left to [`subtract`].
pub(crate) fn lower(linked: &Linked, diagnostics: &mut Vec<Diagnostic>) -> Lowered {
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
        aliases: HashMap::new(),
        is_in_plain_rule: false,
    };
    for definition in &linked.definitions {
        let head = lowering.lowered.add_nonterminal(&definition.name.text, Origin::Definition);
        definition.alias().inspect(|&literal| _ = lowering.aliases.entry(literal).or_insert(head));
    }
    for (definition, head) in linked.definitions.iter().zip((0..).map(NonterminalId)) {
        (lowering.owner, lowering.is_in_plain_rule) =
            (head, definition.role == Role::Rule && definition.antlr != Some(Antlr::Lexer));
        let mut is_broken = definition.is_broken;
        for (alternative, place) in definition.alternatives.iter().zip(0..) {
            let body = lowering.sequence(alternative).unwrap_or_else(|error| {
                diagnostics.extend((!is_broken).then_some(error));
                is_broken = true;
                Vec::new()
            });
            let rule = Rule { head, body };
            let origin = RuleOrigin::of(alternative, place, &rule);
            lowering.lowered.add_rule(rule, origin);
        }
        lowering.lowered.broken.extend(is_broken.then_some(head));
    }
    let Lowering { mut lowered, patterns, .. } = lowering;
    lowered.grammar.entries =
        linked.entries.iter().copied().chain(linked.with_role(Role::Skip)).collect_vec();
    lowered
        .grammar
        .entries
        .extend(linked.standing_tokens().filter(|it| !linked.entries.contains(it)));
    let ids = (0..linked.definitions.len() as u32).map(NonterminalId);
    lowered.marks.falling_back = ids.filter(|&it| linked.antlr(it) == Some(Antlr::Lexer)).collect();
    lowered.terminal_names = labels::terminal_names(&lowered, &patterns);
    lowered.marks.named = linked.definitions.len();
    for head in linked.with_role(Role::Extern).chain(linked.with_role(Role::Layout)) {
        let token = lowered.add_token(&linked.definitions[head.index()].name.text, true);
        let rule = Rule { head, body: vec![Symbol::Terminal(token)] };
        lowered.add_rule(rule, RuleOrigin::ONLY);
    }
    lowered
}

/// A helper's right sides, where `None` is the helper itself.
type Bodies = Vec<Vec<Option<Symbol>>>;

/// All that tells one helper from another.
#[derive(PartialEq, Eq, Hash)]
struct Helper {
    origin: Origin,
    bodies: Bodies,
    /// For each right side, the bits of its weight and whether it is preferred.
    marks: Vec<(u64, bool)>,
    is_lazy: bool,
}

impl Helper {
    fn new(origin: Origin, bodies: Bodies) -> Self {
        Self { origin, marks: vec![(1_f64.to_bits(), false); bodies.len()], bodies, is_lazy: false }
    }
}

struct Lowering<'l> {
    lowered: Lowered,
    rule_limit: usize,
    /// About how many rules the repetitions so far have taken.
    size: usize,
    owner: NonterminalId,
    /// The `regex!` being lowered.
    pattern: Option<&'l str>,
    helpers: HashMap<Helper, NonterminalId>,
    undefined: HashMap<&'l str, NonterminalId>,
    terminals: HashMap<&'l Terminal, TerminalId>,
    /// For each terminal, the `regex!` that it first stood in.
    patterns: Vec<Option<&'l str>>,
    /// The tokens that stand for literals in plain rules.
    aliases: HashMap<&'l Terminal, NonterminalId>,
    is_in_plain_rule: bool,
}

impl<'l> Lowering<'l> {
    /// The helper with these right sides. A new one is named after `source`, with a suffix.
    fn helper(
        &mut self,
        origin: Origin,
        source: Symbol,
        suffix: &str,
        bodies: Bodies,
    ) -> NonterminalId {
        self.shared(Helper::new(origin, bodies), source, suffix)
    }

    fn shared(&mut self, helper: Helper, source: Symbol, suffix: &str) -> NonterminalId {
        if let Some(&known) = self.helpers.get(&helper) {
            return known;
        }
        let name = format!("{}_{suffix}", self.lowered.grammar.word(source));
        let head = self.lowered.add_nonterminal(&name, helper.origin);
        for ((body, &(weight, is_preferred)), alternative) in
            helper.bodies.iter().zip(&helper.marks).zip(0..)
        {
            let turn = match helper.origin {
                _ if body.first() == Some(&None) && helper.is_lazy => Turn::LazyStep,
                _ if body.first() == Some(&None) => Turn::Step(0),
                Origin::Group => Turn::Choice(rank(alternative, is_preferred)),
                _ => Turn::Choice((body.is_empty() != helper.is_lazy).into()),
            };
            let body = body.iter().map(|symbol| symbol.unwrap_or(head.into())).collect_vec();
            let weight = f64::from_bits(weight);
            self.lowered.add_rule(
                Rule { head, body },
                RuleOrigin { alternative, is_preferred, weight, turn },
            );
        }
        self.helpers.insert(helper, head);
        head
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
                self.helper(Origin::EmptyClass, owner, "nothing", Vec::new()).into()
            }
            ExprKind::Terminal(terminal) => match self.aliases.get(terminal) {
                Some(&token) if self.is_in_plain_rule && self.pattern.is_none() => token.into(),
                _ => self.terminal(terminal),
            },
            ExprKind::Use(_) => unreachable!("linking leaves none"),
            ExprKind::Empty => self.helper(Origin::Group, owner, "empty", vec![Vec::new()]).into(),
            ExprKind::End => {
                let end = self.helper(Origin::End, owner, "end", vec![Vec::new()]);
                self.lowered.marks.end = Some(end);
                // A field needs a node.
                let group = vec![vec![Some(end.into())]];
                if expr.is_bare_end() {
                    end
                } else {
                    self.helper(Origin::Group, owner, "end", group)
                }
                .into()
            }
            ExprKind::Group(alternatives) => {
                let mut bodies = Vec::new();
                for alternative in alternatives {
                    bodies.push(self.sequence(alternative)?.into_iter().map(Some).collect_vec());
                    spans.push(alternative.span);
                }
                let marks = alternatives
                    .iter()
                    .map(|it| (it.weight.unwrap_or(1.0).to_bits(), it.is_preferred));
                let group = Helper { marks: marks.collect(), ..Helper::new(Origin::Group, bodies) };
                self.shared(group, owner, "group").into()
            }
            ExprKind::Repeat(repeat) => self.repetition(repeat, expr.span)?.into(),
            ExprKind::Regex(pattern, meaning) => {
                self.pattern = Some(pattern);
                let meaning = self.symbol(meaning);
                self.pattern = None;
                let helper = self.helper(Origin::Regex, owner, "regex", vec![vec![Some(meaning?)]]);
                self.note_leaf(helper, expr);
                helper.into()
            }
            ExprKind::Difference(operands) => self.difference(expr, operands)?.into(),
        };
        self.note_occurrence(symbol, expr.span, spans);
        Ok(symbol)
    }

    fn difference(
        &mut self,
        whole: &Expr,
        [kept, removed]: &'l [Expr; 2],
    ) -> Result<NonterminalId, Diagnostic> {
        let earlier = self.lowered.occurrences.len();
        let operands = [self.symbol(kept)?, self.symbol(removed)?];
        for place in &mut self.lowered.occurrences[earlier..] {
            place.is_in_difference = true;
        }
        let bodies = operands.map(|it| vec![Some(it)]).into();
        let symbol = self.helper(Origin::Regex, operands[0], "except", bodies);
        if self.note_leaf(symbol, whole) {
            self.lowered.differences.push(Difference { symbol, operands, span: whole.span });
        }
        Ok(symbol)
    }

    /// Returns whether the helper of a `regex!` or of a difference is new.
    fn note_leaf(&mut self, helper: NonterminalId, expr: &Expr) -> bool {
        let (text, is_new) = (expr.kind.to_string(), !self.lowered.patterns.contains_key(&helper));
        self.lowered.patterns.entry(helper).or_insert_with(|| text.clone());
        self.lowered.leaves.insert(text, helper);
        is_new
    }

    fn note_occurrence(&mut self, symbol: Symbol, span: Span, alternatives: Vec<Span>) {
        // A `regex!` is one leaf, which no lint looks into.
        if self.pattern.is_none() {
            let occurrence = Occurrence {
                symbol,
                owner: self.owner,
                span,
                alternatives,
                is_in_difference: false,
            };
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
        let undefined = self.lowered.add_nonterminal(name, if_undefined);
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

    /// Counts the rules that a repetition has made. A few bytes can make a hundred.
    fn count_rules_from(&mut self, first: usize, span: Span) -> Result<(), Diagnostic> {
        let made = self.lowered.grammar.rules[first..].iter();
        let size = self.size + made.map(|rule| rule.body.len().saturating_sub(1)).sum::<usize>();
        TooManyRules::check(size, self.rule_limit, "spelling out this repetition")
            .map_err(|error| error.at(span))?;
        self.size = size;
        Ok(())
    }
}
