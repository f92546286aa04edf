//! `X - Y`, as the rules of an automaton.
//!
//! Lowering leaves `D -> X | Y` in its place, since the names in `X` and `Y` may be defined later.

use std::collections::HashMap;

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use super::{Lowered, Origin, RuleOrigin, TerminalName, labels};
use crate::grammar::automata::{Automaton, Obstacle};
use crate::grammar::{
    Grammar, Marks, NonterminalId, Repetition, Rule, Symbol, Terminal, TerminalId, TooManyRules,
    analysis,
};
use crate::read::diagnostic::Diagnostic;
use crate::read::link::Linked;
use crate::read::source::Span;

const STEP: &str = "working out this difference";

/// A difference, where it is first written.
#[derive(Clone, Debug)]
pub(crate) struct Difference {
    pub symbol: NonterminalId,
    pub operands: [Symbol; 2],
    pub span: Span,
}

type Bodies = Vec<Vec<Symbol>>;

/// Returns the grammar with its differences worked out.
///
/// What stays in `outline` is for the lints. There a difference still uses its operands, and is
/// nullable and generating just if it truly is.
pub(crate) fn subtract(
    linked: &Linked,
    outline: &mut Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lowered {
    let grammar = &outline.grammar;
    let groups = analysis::recursive_groups(grammar);
    let reachable = analysis::reachable(grammar);
    let counts = |owner: NonterminalId| {
        reachable[owner.index()] || !linked.definitions[owner.index()].name.span.is_in_file()
    };
    // Equal differences share a helper.
    let places = outline
        .occurrences
        .iter()
        .filter_map(|it| Some((it.symbol.nonterminal()?.0, (it.owner, it.span))));
    let places = Lists::group(grammar.names.count(), places);
    let differences: HashMap<_, _> =
        outline.differences.iter().map(|it| (it.symbol, it.clone())).collect();
    // Inner ones come first, and those that no entry reaches get what is left of the limit.
    let mut order = Vec::new();
    for members in (0..groups.count() as u32).map(|group| &groups[group]) {
        order.extend(
            members.iter().filter_map(|it| Some((differences.get(it)?, members.len() > 1))),
        );
    }
    order.sort_by_key(|it| !reachable[it.0.symbol.index()]);

    let mut work = Work::new(outline, linked.settings.limits.rules);
    let mut outlines = HashMap::new();
    // Stands for whatever a difference reads.
    let something = Symbol::Terminal(outline.add_token("-", false));
    for (difference, is_recursive) in order {
        let Difference { symbol, operands, span } = *difference;
        let outcome = match is_recursive {
            true => Err(Some(not_regular(span, "it holds itself"))),
            false => work.automaton(difference),
        };
        let mut bodies: Bodies = operands.map(|it| vec![something, it]).into();
        match outcome {
            Ok(automaton) => {
                work.add_rules(symbol, &automaton);
                if automaton.accepts[0] {
                    bodies.push(Vec::new());
                } else if automaton.steps.is_empty() && !work.needs_undefined[symbol.index()] {
                    bodies = vec![vec![operands[0], operands[1], symbol.into()]];
                }
            }
            Err(error) => {
                let places = &places[symbol.0];
                match places.iter().find(|it| counts(it.0)) {
                    Some(&(_, span)) => {
                        diagnostics.extend(error.map(|it| Diagnostic { span, ..it }))
                    }
                    None => work.exact.broken.extend(places.iter().map(|it| it.0)),
                }
                work.bodies[symbol.index()].clear();
                work.is_unknown[symbol.index()] = true;
            }
        }
        outlines.insert(symbol, bodies);
    }
    replace_rules(outline, |head| outlines.remove(&head));
    let Work { mut exact, mut bodies, .. } = work;
    exact.broken = exact.broken.into_iter().sorted().dedup().collect_vec();
    replace_rules(&mut exact, |head| {
        (differences.contains_key(&head) || head.index() >= outline.origins.len())
            .then(|| std::mem::take(&mut bodies[head.index()]))
    });
    exact
}

fn replace_rules(lowered: &mut Lowered, mut new: impl FnMut(NonterminalId) -> Option<Bodies>) {
    let new = lowered.grammar.names.ids().map(&mut new).collect_vec();
    for (rule, origin) in lowered.take_rules().filter(|it| new[it.0.head.index()].is_none()) {
        lowered.add_rule(rule, origin);
    }
    for (bodies, head) in new.into_iter().zip((0..).map(NonterminalId)) {
        for (body, alternative) in bodies.into_iter().flatten().zip(0..) {
            lowered.add_rule(Rule { head, body }, RuleOrigin { alternative, ..RuleOrigin::ONLY });
        }
    }
}

fn not_regular(span: Span, reason: &str) -> Diagnostic {
    Diagnostic::error(span, format!("both sides of a difference must be regular, but {reason}"))
        .help("context-free languages have no difference: list what is left instead")
}

struct Work {
    /// It gains terminals and nonterminals. Its rules are in `bodies` until the end.
    exact: Lowered,
    bodies: Vec<Bodies>,
    /// Whether an error hides what each nonterminal derives.
    is_unknown: Vec<bool>,
    /// Whether each nonterminal is an undefined name, or a difference over one. Such a name derives
    /// nothing, but the lints must not blame the difference for that.
    needs_undefined: Vec<bool>,
    terminals: HashMap<Terminal, TerminalId>,
    limit: usize,
    /// What is left of the limit, which all differences share.
    budget: usize,
}

impl Work {
    fn new(outline: &Lowered, limit: usize) -> Self {
        let mut bodies = vec![Vec::new(); outline.origins.len()];
        for rule in &outline.grammar.rules {
            bodies[rule.head.index()].push(rule.body.clone());
        }
        let mut is_unknown = vec![false; bodies.len()];
        let mut needs_undefined = is_unknown.clone();
        outline.broken.iter().for_each(|it| is_unknown[it.index()] = true);
        outline.undefined.iter().for_each(|it| needs_undefined[it.0.index()] = true);
        let terminals =
            outline.grammar.terminals.iter().cloned().zip((0..).map(TerminalId)).collect();
        Self {
            exact: outline.clone(),
            bodies,
            is_unknown,
            needs_undefined,
            terminals,
            limit,
            budget: limit,
        }
    }

    /// The error is `None` if its cause is reported elsewhere.
    fn automaton(&mut self, difference: &Difference) -> Result<Automaton, Option<Diagnostic>> {
        let span = difference.span;
        let too_large = Some(TooManyRules { step: STEP, limit: self.limit }.at(span));
        if self.budget == 0 {
            return Err(None);
        }
        let (part, operands, marks) = self.part_under(difference).ok_or(None)?;
        if marks.end.is_some() {
            let message = "a difference is of characters, so it cannot hold the end of the input";
            return Err(Some(
                Diagnostic::error(span, message).help("put that after the difference"),
            ));
        }
        self.budget = self.budget.saturating_sub(part.rules.len()).max(1);
        match Automaton::difference(&part, &marks, operands, self.budget) {
            Ok(automaton) => {
                self.budget = self.budget.saturating_sub(automaton.cost).max(1);
                Ok(automaton)
            }
            Err(Obstacle::Nested(name)) => Err(Some(not_regular(span, &format!("`{name}` nests")))),
            Err(Obstacle::Token(name)) => {
                let message =
                    format!("a difference is of characters, but `{name}` is the caller's token");
                Err(Some(
                    Diagnostic::error(span, message).help("list the tokens that are left instead"),
                ))
            }
            Err(Obstacle::TooLarge) => {
                self.budget = 0;
                Err(too_large)
            }
        }
    }

    /// The rules that the operands need, as a grammar of their own. `None` if some are unknown.
    fn part_under(&mut self, difference: &Difference) -> Option<(Grammar, [Symbol; 2], Marks)> {
        let whole = &self.exact.grammar;
        let mut part = Grammar::default();
        let mut numbers = HashMap::new();
        let mut number = |symbol, part: &mut Grammar, pending: &mut Vec<_>| {
            *numbers.entry(symbol).or_insert_with(|| match symbol {
                Symbol::Terminal(it) => {
                    part.terminals.push(whole.terminals[it.index()].clone());
                    Symbol::Terminal(TerminalId(part.terminals.len() as u32 - 1))
                }
                Symbol::Nonterminal(it) => {
                    let head = part.names.add(&whole.names[it]);
                    pending.push((it, head));
                    head.into()
                }
            })
        };
        let mut pending = Vec::new();
        let operands = difference.operands.map(|it| number(it, &mut part, &mut pending));
        part.entries = operands.iter().filter_map(|it| it.nonterminal()).collect_vec();
        while let Some((symbol, head)) = pending.pop() {
            if self.is_unknown[symbol.index()] {
                return None;
            }
            self.needs_undefined[difference.symbol.index()] |= self.needs_undefined[symbol.index()];
            for body in &self.bodies[symbol.index()] {
                let body = body.iter().map(|&it| number(it, &mut part, &mut pending)).collect_vec();
                part.rules.push(Rule { head, body });
            }
        }
        let marks = &self.exact.marks;
        let end = marks.end.and_then(|end| numbers.get(&end.into())?.nonterminal());
        let repetitions = numbers.iter().filter_map(|(old, new)| {
            let repetition = marks.repetitions.get(&old.nonterminal()?)?;
            let item = numbers[&repetition.item];
            Some((new.nonterminal()?, Repetition { item, is_lazy: false, ..*repetition }))
        });
        Some((
            part,
            operands,
            Marks { end, repetitions: repetitions.collect(), ..Marks::default() },
        ))
    }

    /// A state derives the text that leads to it. The start needs no nonterminal, since nothing
    /// leads back to it, and nor does a state that leads nowhere.
    fn add_rules(&mut self, symbol: NonterminalId, automaton: &Automaton) {
        let stem = self.exact.grammar.names.brief(symbol).to_owned();
        let mut states = vec![None; automaton.accepts.len()];
        for &(from, ..) in automaton.steps.iter().filter(|step| step.0 != 0) {
            states[from as usize].get_or_insert_with(|| {
                self.bodies.push(Vec::new());
                self.is_unknown.push(false);
                self.needs_undefined.push(false);
                self.exact.add_nonterminal(&stem, Origin::State)
            });
        }
        let ends = states
            .iter()
            .zip(&automaton.accepts)
            .filter(|it| *it.1)
            .filter_map(|it| Some(vec![(*it.0)?.into()]));
        self.bodies[symbol.index()] =
            automaton.accepts[0].then(Vec::new).into_iter().chain(ends).collect_vec();
        for (from, terminal, to) in &automaton.steps {
            let before = states[*from as usize].map(Symbol::from);
            let body = before.into_iter().chain([self.terminal(terminal)]).collect_vec();
            self.bodies[states[*to as usize].unwrap_or(symbol).index()].push(body);
        }
    }

    fn terminal(&mut self, terminal: &Terminal) -> Symbol {
        let Lowered { grammar, terminal_names, .. } = &mut self.exact;
        Symbol::Terminal(*self.terminals.entry(terminal.clone()).or_insert_with(|| {
            grammar.terminals.push(terminal.clone());
            terminal_names
                .push(TerminalName { text: labels::spelling(terminal), is_of_rule: false });
            TerminalId(grammar.terminals.len() as u32 - 1)
        }))
    }
}
