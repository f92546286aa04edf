//! Whether a grammar already has a form.

use std::collections::HashSet;

use super::with_right_recursion;
use crate::check::lower::Lowered;
use crate::check::{Checked, syntax_definitions};
use crate::grammar::analysis::{TopDown, generating, left_recursive_places, useful};
use crate::grammar::passes::{Form, Piece};
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol};
use crate::read::link::Linked;
use crate::read::source::Span;

/// A rule that keeps a grammar from having a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    /// An index into [`Grammar::rules`], which for a [`Checked`] are those of `lowered`.
    pub rule: usize,
    /// What is wrong with it.
    pub fault: Fault,
}

/// How a rule breaks a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It mentions this symbol, which derives no word.
    NonGenerating(NonterminalId),
    /// This, its head, is in the derivation of no sentence.
    Useless(NonterminalId),
    /// It is `U -> U`.
    Unnecessary,
    /// It is `A -> B`.
    Unit,
    /// It is an ε-rule, and not of an entry.
    Empty,
    /// It mentions this entry, which has an ε-rule.
    NullableEntry(NonterminalId),
    /// It has more than two symbols.
    TooLong,
    /// It has this terminal beside another symbol.
    TerminalInPair(Symbol),
    /// It begins with this nonterminal.
    LeadingNonterminal(NonterminalId),
    /// It has this terminal after its first symbol.
    LaterTerminal(Symbol),
    /// It begins with its head.
    LeftRecursive,
    /// It does so after nullable symbols.
    HiddenRecursion,
    /// It can begin with this nonterminal, which can begin with its head.
    IndirectRecursion(NonterminalId),
    /// An earlier rule of its head has the same first symbol, or is empty as it is.
    BeginsLikeAnother,
}

impl Fault {
    /// What completes a sentence that begins with the rule, such as "is a unit rule".
    pub fn phrase(self) -> Vec<Piece<'static>> {
        use Piece::Text;
        let around = |before, symbol, after| vec![Text(before), Piece::Symbol(symbol), Text(after)];
        match self {
            Self::NonGenerating(it) => around("mentions ", it.into(), ", which derives no word"),
            Self::Useless(it) => around("defines ", it.into(), ", which no sentence needs"),
            Self::Unnecessary => vec![Text("derives only its own left side")],
            Self::Unit => vec![Text("is a unit rule")],
            Self::Empty => vec![Text("is an ε-rule, which only the start symbol may have")],
            Self::NullableEntry(it) => {
                around("has ", it.into(), " on its right side, though that has an ε-rule")
            }
            Self::TooLong => vec![Text("has more than two symbols")],
            Self::TerminalInPair(it) => around("has the terminal ", it, " beside another symbol"),
            Self::LeadingNonterminal(it) => around("begins with ", it.into(), ", not a terminal"),
            Self::LaterTerminal(it) => around("has the terminal ", it, " after its first symbol"),
            Self::LeftRecursive => vec![Text("begins with its own left side")],
            Self::HiddenRecursion => {
                vec![Text("comes back to its left side after nullable symbols")]
            }
            Self::IndirectRecursion(it) => {
                around("can begin with ", it.into(), ", which leads back to its left side")
            }
            Self::BeginsLikeAnother => vec![Text("begins as an earlier alternative does")],
        }
    }
}

/// The first of the rules that input is parsed by that breaks `form`, or `None` if none does.
///
/// A token is a terminal, so the rules that only tokens use do not count. Repetition counts as right
/// recursion where the form is about how rules begin.
pub fn violation(checked: &Checked, form: Form) -> Option<Violation> {
    let lowered = &checked.lowered;
    let (all, sources) = match form {
        Form::NoLeftRecursion | Form::LeftFactored => with_right_recursion(lowered),
        _ => (lowered.grammar.clone(), (0..lowered.grammar.rules.len()).collect()),
    };
    let mut search = TopDown::new(&all);
    search.reach(syntax_definitions(checked), |_| true);
    let in_syntax = |rule: &Rule| search.reached[rule.head.index()];
    let mut syntax = all.clone();
    syntax.rules.retain(in_syntax);
    let found = violation_among(&syntax, form)?;
    let mut places = (0..all.rules.len()).filter(|&it| in_syntax(&all.rules[it]));
    let fault = match found.fault {
        // The caller has no name for the tail of a repetition.
        Fault::IndirectRecursion(it) if it.index() >= lowered.origins.len() => {
            Fault::HiddenRecursion
        }
        fault => fault,
    };
    Some(Violation { rule: sources[places.nth(found.rule)?], fault })
}

/// The alternative that the rule with an index stands for, or the group or repetition.
pub fn rule_span(linked: &Linked, lowered: &Lowered, index: usize) -> Span {
    let owner = lowered.as_written(lowered.grammar.rules[index].head);
    let alternative = lowered.rule_origins[index].alternative as usize;
    match linked.definitions.get(owner.index()) {
        Some(it) => it.alternatives.get(alternative).map_or(it.name.span, |it| it.span),
        None => {
            let place = lowered.occurrences.iter().find(|it| it.symbol == owner.into());
            place.map_or(linked.span, |it| *it.alternatives.get(alternative).unwrap_or(&it.span))
        }
    }
}

/// The first rule that breaks `form`, or `None` if the grammar has it.
///
/// The last four forms are a matter of shape alone: they allow useless symbols. An entry with no
/// rule, which is how an empty language is written, breaks no form.
pub fn violation_among(grammar: &Grammar, form: Form) -> Option<Violation> {
    let first = |fault: &dyn Fn(&Rule) -> Option<Fault>| {
        let mut rules = grammar.rules.iter().enumerate();
        rules.find_map(|(index, rule)| Some(Violation { rule: index, fault: fault(rule)? }))
    };
    let useless = || {
        let (generating, useful) = (generating(grammar), useful(grammar));
        // A non-generating symbol may be the cause of an unreachable one, so it is named first.
        first(&|rule| {
            rule.nonterminals().find(|it| !generating[it.index()]).map(Fault::NonGenerating)
        })
        .or_else(|| {
            first(&|rule| (!useful[rule.head.index()]).then_some(Fault::Useless(rule.head)))
        })
    };
    let mut may_be_empty = vec![false; grammar.names.count()];
    for entry in &grammar.entries {
        may_be_empty[entry.index()] = true;
    }
    let mut is_empty_entry = vec![false; grammar.names.count()];
    for rule in grammar.rules.iter().filter(|rule| rule.body.is_empty()) {
        is_empty_entry[rule.head.index()] = may_be_empty[rule.head.index()];
    }
    let shape = |fault: fn(&Rule) -> Option<Fault>| {
        first(&|rule| match rule.body[..] {
            [] => (!may_be_empty[rule.head.index()]).then_some(Fault::Empty),
            _ => fault(rule).or_else(|| {
                rule.nonterminals().find(|it| is_empty_entry[it.index()]).map(Fault::NullableEntry)
            }),
        })
    };
    match form {
        Form::Reduced => useless(),
        Form::Clean => useless().or_else(|| first(&unnecessary)),
        Form::WellFormed => useless().or_else(|| shape(unit)),
        Form::Cnf => shape(not_chomsky),
        Form::Gnf => shape(not_greibach),
        Form::NoLeftRecursion => left_recursion(grammar),
        Form::LeftFactored => {
            let mut seen = HashSet::new();
            let rule =
                grammar.rules.iter().position(|it| !seen.insert((it.head, it.body.first())))?;
            Some(Violation { rule, fault: Fault::BeginsLikeAnother })
        }
    }
}

fn left_recursion(grammar: &Grammar) -> Option<Violation> {
    let &(rule, place) = left_recursive_places(grammar).first()?;
    let Rule { head, body } = &grammar.rules[rule];
    let fault = match body[place].nonterminal().filter(|it| it != head) {
        Some(other) => Fault::IndirectRecursion(other),
        None if place > 0 => Fault::HiddenRecursion,
        None => Fault::LeftRecursive,
    };
    Some(Violation { rule, fault })
}

fn unnecessary(rule: &Rule) -> Option<Fault> {
    (rule.unit() == Some(rule.head)).then_some(Fault::Unnecessary)
}

fn unit(rule: &Rule) -> Option<Fault> {
    unnecessary(rule).or(rule.unit().map(|_| Fault::Unit))
}

fn not_chomsky(rule: &Rule) -> Option<Fault> {
    match rule.body.len() {
        1 => unit(rule),
        2 => first_terminal(&rule.body).map(Fault::TerminalInPair),
        _ => Some(Fault::TooLong),
    }
}

fn not_greibach(rule: &Rule) -> Option<Fault> {
    let later = first_terminal(&rule.body[1..]).map(Fault::LaterTerminal);
    rule.left_corner().map(Fault::LeadingNonterminal).or(later)
}

fn first_terminal(symbols: &[Symbol]) -> Option<Symbol> {
    symbols.iter().copied().find(|symbol| symbol.nonterminal().is_none())
}
