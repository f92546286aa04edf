//! The lexer's automaton, with equal states merged. Only then does a loop such as that of a name
//! stay in one state, where the lexer can skip many bytes at a time.

use cfg_runtime::collections::Interner;
use cfg_runtime::tables::{EndStep, LexerTable};
use itertools::Itertools;

use crate::check::Checked;
use crate::check::lexer::Lexer;

/// Each round looks at every transition, and a long counted repetition needs one for each count.
const MOST_WORK: usize = 1 << 21;

pub(super) fn lexer_table(Lexer { dfa, tokens, .. }: &Lexer, checked: &Checked) -> LexerTable {
    let token = |&pattern: &u32| {
        tokens[pattern as usize]
            .map_or(LexerTable::SKIP, |it| checked.vocabulary.terminal_number(it))
    };
    minimize(LexerTable {
        class_of: dfa.class_of.clone(),
        class_count: dfa.class_count,
        next: dfa.next.clone(),
        accepts: dfa.accepts.iter().map(|patterns| patterns.iter().map(token).collect()).collect(),
        ends: dfa.ends.iter().map(|&(state, next)| EndStep { state, next }).collect(),
        is_contextual: checked.linked.settings.has_contextual_lexer,
    })
}

fn minimize(table: LexerTable) -> LexerTable {
    let Some(numbers) = equal_states(&table) else { return table };
    let kept = (0..numbers.len()).unique_by(|&state| numbers[state]).collect_vec();
    let rows = kept.iter().flat_map(|&state| row(&table, state));
    let ends = table.ends.iter().map(|it| [it.state, it.next].map(|state| numbers[state as usize]));
    LexerTable {
        next: rows.map(|&state| numbers[state as usize]).collect(),
        accepts: kept.iter().map(|&state| table.accepts[state].clone()).collect(),
        ends: ends.sorted().dedup().map(|[state, next]| EndStep { state, next }).collect(),
        ..table
    }
}

fn row(table: &LexerTable, state: usize) -> &[u32] {
    &table.next[state * table.class_count as usize..][..table.class_count as usize]
}

/// Moore's algorithm: a number for each state, in order of first appearance, unless that takes too
/// long. The dead state and the start keep theirs.
fn equal_states(table: &LexerTable) -> Option<Vec<u32>> {
    let mut ends = vec![0; table.accepts.len()];
    table.ends.iter().for_each(|it| ends[it.state as usize] = it.next);
    let (mut known, mut key) = (Interner::default(), Vec::new());
    let first =
        |(tokens, state): (&Vec<u32>, u32)| known.intern(&[&[state.min(2)], &tokens[..]].concat());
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
