//! The automaton for what one regular symbol derives and another does not.

use itertools::Itertools;

use super::CharacterClasses;
use super::dfa::Dfa;
use super::nfa::Nfa;
use super::outline::{Outline, STEP};
use super::regular::Recursion;
use crate::grammar::passes::reduce;
use crate::grammar::{Class, Grammar, Marks, Symbol, Terminal, TooManyRules};

/// A deterministic automaton. State 0 is the start, and no step leads to it. Every step is on the
/// way to a state that accepts.
pub(crate) struct Automaton {
    pub steps: Vec<(u32, Terminal, u32)>,
    pub accepts: Vec<bool>,
    /// The transitions that it took to find.
    pub cost: usize,
}

pub(crate) enum Obstacle {
    /// The name of a nonterminal that is not regular.
    Nested(String),
    /// The name of a token that has no text.
    Token(String),
    TooLarge,
}

impl From<TooManyRules> for Obstacle {
    fn from(_: TooManyRules) -> Self {
        Self::TooLarge
    }
}

type Ranges = Vec<(u32, u32)>;

impl Automaton {
    /// The entries of `grammar` are the nonterminals among `operands`. The automaton reads
    /// characters, unless some terminal is of raw bytes.
    pub fn difference(
        grammar: &Grammar,
        marks: &Marks,
        operands: [Symbol; 2],
        limit: usize,
    ) -> Result<Self, Obstacle> {
        let grammar = &reduce(grammar.clone());
        let recursion = Recursion::of(grammar);
        if let Some(nested) = grammar.names.ids().find(|&it| recursion.is_nested(it)) {
            return Err(Obstacle::Nested(grammar.names[nested].to_owned()));
        }
        let mut has_bytes = false;
        for terminal in &grammar.terminals {
            match terminal {
                Terminal::Token(name) => return Err(Obstacle::Token(name.clone())),
                Terminal::Bytes(_) | Terminal::ByteClass(_) => has_bytes = true,
                _ => {}
            }
        }
        let outline = Outline::new(grammar, marks, &recursion, &operands.map(Some), limit)?;
        let (nfa, letters) = match has_bytes {
            true => over_bytes(outline, grammar, limit)?,
            false => over_characters(outline, grammar, limit)?,
        };
        let dfa = Dfa::over(&nfa, &[vec![0, 1]], Vec::new(), limit)?;
        Ok(Self::of(&dfa, &letters, if has_bytes { Terminal::byte_class } else { Terminal::class }))
    }

    fn of(dfa: &Dfa, letters: &[Ranges], terminal: fn(Class) -> Terminal) -> Self {
        let row = |state: usize| &dfa.next[state * letters.len()..][..letters.len()];
        let states = 0..dfa.accepts.len();
        let accepts = dfa.accepts.iter().map(|it| it[..] == [0]).collect_vec();
        let is_live = dfa.live(|patterns| patterns == [0]);
        // All states that lead nowhere are as one, so a difference of classes is one class.
        let is_last =
            states.clone().map(|it| row(it).iter().all(|&to| !is_live[to as usize])).collect_vec();
        let last = states.clone().skip(2).find(|&it| is_live[it] && is_last[it]).unwrap_or(0);
        let mut steps = Vec::new();
        for from in states.filter(|&it| is_live[it]) {
            let mut targets = Vec::new();
            for (to, ranges) in
                row(from).iter().map(|&it| it as usize).zip(letters).filter(|it| is_live[it.0])
            {
                let to = if is_last[to] { last } else { to };
                targets.extend(ranges.iter().map(|&range| (to, range)));
            }
            let step =
                |(to, ranges)| (from as u32 - 1, terminal(Class::new(ranges)), to as u32 - 1);
            steps.extend(
                targets.into_iter().into_group_map().into_iter().sorted_by_key(|it| it.0).map(step),
            );
        }
        Self { steps, accepts: accepts[1..].to_vec(), cost: dfa.next.len() }
    }
}

/// The automaton, and the bytes of each of its letters.
fn over_bytes(
    outline: Outline,
    grammar: &Grammar,
    limit: usize,
) -> Result<(Nfa, Vec<Ranges>), TooManyRules> {
    let (nfa, class_of) = Nfa::over_bytes(outline, grammar, limit)?;
    let mut letters = vec![Vec::new(); nfa.letter_count as usize];
    for (class, byte) in class_of.into_iter().zip(0..) {
        letters[class as usize].push((byte, byte));
    }
    Ok((nfa, letters))
}

/// The automaton, and the characters of each of its letters.
fn over_characters(
    mut outline: Outline,
    grammar: &Grammar,
    limit: usize,
) -> Result<(Nfa, Vec<Ranges>), TooManyRules> {
    let CharacterClasses { words, sets, count, intervals } =
        CharacterClasses::of(&grammar.terminals.iter().collect_vec(), limit)?;
    let mut steps = Vec::new();
    for (mut from, terminal, to) in std::mem::take(&mut outline.steps) {
        let spelling = &words[terminal.index()];
        for (place, &set) in spelling.iter().enumerate() {
            let next = if place + 1 == spelling.len() { to } else { outline.add_states(1) };
            steps.push((from, (set, next)));
            from = next;
        }
        TooManyRules::check(steps.len(), limit, STEP)?;
    }
    let mut letters = vec![Vec::new(); count as usize];
    for interval in intervals {
        letters[interval.class as usize].push((interval.low, interval.high));
    }
    Ok((Nfa::new(outline, steps, sets, count, limit)?, letters))
}
