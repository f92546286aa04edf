//! The lexer's automaton, with equal states merged. Only then does a loop such as that of a name
//! stay in one state, where the lexer can skip many bytes at a time.

use cfg_runtime::collections::Interner;
use cfg_runtime::tables::{EndStep, LayoutTable, LexerTable, Outcome, Pattern, Stretch};
use itertools::Itertools;

use crate::check::Checked;
use crate::check::lexer::{self, Dfa, Lexer};
use crate::grammar::{NonterminalId, Symbol, Terminal, analysis};
use crate::read::syntax::LAYOUT_TOKENS;

/// Each round looks at every transition, and a long counted repetition needs one for each count.
const MOST_WORK: usize = 1 << 21;

pub(super) fn lexer_table(lexer: &Lexer, checked: &Checked) -> LexerTable {
    let Lexer { dfa, nested, patterns, modes, word, .. } = lexer;
    let entries = &checked.lowered.grammar.entries;
    let dfa = minimize(dfa, modes.len() as u32);
    let stretches =
        dfa.next.chunks(dfa.class_count as usize).flat_map(|row| row.chunk_by(PartialEq::eq));
    LexerTable {
        class_of: dfa.class_of,
        class_count: dfa.class_count,
        next: stretches.map(|it| Stretch { len: it.len() as u32, state: it[0] }).collect(),
        accepts: dfa.accepts,
        ends: dfa.ends.iter().map(|&(state, next)| EndStep { state, next }).collect(),
        patterns: patterns.iter().map(|it| pattern(it, checked)).collect(),
        nested: nested.clone(),
        mode_count: modes.len() as u32,
        entry_modes: entries.iter().map(|&it| entry_mode(it, lexer, checked)).collect(),
        is_contextual: checked.linked.settings.lexer.is_contextual,
        word: *word,
        layout: checked.linked.settings.lexer.indent.map(|_| layout(checked)),
    }
}

fn pattern(pattern: &lexer::Pattern, checked: &Checked) -> Pattern {
    let marks = &checked.linked.definitions[pattern.owner.index()].marks;
    let outcome = match (pattern.reserved_from, pattern.token) {
        (Some(from), _) => Outcome::Reserved(from),
        (None, Some(token)) => Outcome::Token(checked.vocabulary.terminal_number(token)),
        (None, None) if marks.is_more => Outcome::More,
        (None, None) => Outcome::Skip,
    };
    // Where it pushes a mode, lines do not count anyway.
    let counts = checked.linked.settings.lexer.indent.is_some() && pattern.actions.is_empty();
    let opens_bracket = match (&pattern.literal, outcome) {
        (Some(Terminal::Text(text)), Outcome::Token(_)) if counts => match &**text {
            "(" | "[" | "{" => Some(true),
            ")" | "]" | "}" => Some(false),
            _ => None,
        },
        _ => None,
    };
    Pattern {
        outcome,
        name: if pattern.token.is_none() { pattern.name.clone() } else { String::new() },
        is_literal: pattern.literal.is_some(),
        opens_bracket,
        actions: pattern.actions.clone(),
    }
}

/// The start symbol begins in the default mode, and any other entry where most of its first tokens are.
fn entry_mode(entry: NonterminalId, lexer: &Lexer, checked: &Checked) -> u32 {
    if lexer.modes.len() == 1 || checked.linked.entries.first() == Some(&entry) {
        return 0;
    }
    let firsts = analysis::first_terminals(&checked.lowered.grammar, entry);
    let patterns = lexer.patterns.iter().filter(|it| it.reserved_from.is_none());
    let modes = patterns
        .filter(|it| it.token.is_some_and(|it| firsts.contains(&it)))
        .flat_map(|it| &it.modes)
        .counts();
    modes.into_iter().max_by_key(|&(mode, count)| (count, !mode)).map_or(0, |it| *it.0)
}

fn layout(Checked { linked, lowered, vocabulary, .. }: &Checked) -> LayoutTable {
    let grammar = &lowered.grammar;
    let terminals = LAYOUT_TOKENS.map(|name| lowered.token(name).expect("it is declared"));
    let has_layout =
        |body: &[Symbol]| terminals.iter().any(|&it| body.contains(&Symbol::Terminal(it)));
    let users = analysis::users(
        grammar,
        grammar.rules.iter().filter(|it| has_layout(&it.body)).map(|it| it.head).collect(),
    );
    let [newline, indent, dedent] = terminals.map(|it| vocabulary.terminal_number(it));
    let has_lines =
        grammar.entries.iter().map(|it| users[it.index()] || linked.entries.first() == Some(it));
    LayoutTable { newline, indent, dedent, has_lines: has_lines.collect() }
}

fn minimize(table: &Dfa, mode_count: u32) -> Dfa {
    let Some(numbers) = equal_states(table, mode_count) else { return table.clone() };
    let kept = (0..numbers.len()).unique_by(|&state| numbers[state]).collect_vec();
    let rows = kept.iter().flat_map(|&state| row(table, state));
    let ends = table.ends.iter().map(|it| (numbers[it.0 as usize], numbers[it.1 as usize]));
    Dfa {
        class_of: table.class_of.clone(),
        class_count: table.class_count,
        next: rows.map(|&state| numbers[state as usize]).collect(),
        accepts: kept.iter().map(|&state| table.accepts[state].clone()).collect(),
        ends: ends.sorted().dedup().collect(),
    }
}

fn row(table: &Dfa, state: usize) -> &[u32] {
    &table.next[state * table.class_count as usize..][..table.class_count as usize]
}

/// Moore's algorithm: a number for each state, in order of first appearance, unless that takes too
/// long. The dead state and the starts keep theirs.
fn equal_states(table: &Dfa, mode_count: u32) -> Option<Vec<u32>> {
    let mut ends = vec![0; table.accepts.len()];
    table.ends.iter().for_each(|it| ends[it.0 as usize] = it.1);
    let (mut known, mut key) = (Interner::default(), Vec::new());
    let first = |(tokens, state): (&Vec<u32>, u32)| {
        known.intern(&[&[state.min(1 + mode_count)], &tokens[..]].concat())
    };
    let mut numbers = table.accepts.iter().zip(0..).map(first).collect_vec();
    for _ in 0..MOST_WORK / table.next.len() {
        let mut known = Interner::default();
        let finer = (0..numbers.len()).map(|state| {
            key.clear();
            key.extend([numbers[state], numbers[ends[state] as usize]]);
            for &next in row(table, state) {
                key.push(numbers[next as usize]);
            }
            known.intern(&key)
        });
        let finer = finer.collect_vec();
        if finer == numbers {
            return Some(numbers);
        }
        numbers = finer;
    }
    None
}
