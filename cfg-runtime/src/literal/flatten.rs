//! From [`Tables`] to the numbers of a [`Table`](super::Table). The macro does this for every grammar,
//! so it works out nothing but what each symbol can begin with.

use alloc::{collections::VecDeque, string::String, vec, vec::Vec};

use hashbrown::HashMap;

use super::table::{ALONE, LONGER, MAX_SYMBOLS, NONE, tag};
use crate::collections::Lists;
use crate::tables::codec::Codec;
use crate::tables::{Alphabet, LexerTable, ModeAction, Move, Outcome, RuleTable, Tables};

/// Decoding takes one of rustc's steps for each byte.
const MAX_BYTES: usize = 1 << 20;
/// The most symbols times classes.
const MAX_BEGINNINGS: usize = 1 << 26;

/// The numbers of a [`Table`](super::Table). The default is that of a grammar with an error.
#[derive(Default)]
pub struct Encoded {
    /// What [`decode`](super::decode) takes.
    pub bytes: Vec<u8>,
    /// How many numbers it gives.
    pub count: usize,
}

impl Encoded {
    /// For a grammar that is too large, the table says only that.
    pub fn new(tables: &Tables) -> Self {
        let rules = tables.cnf.get();
        let (symbols, classes) = (rules.symbol_count as usize, rules.class_count as usize);
        let mut encoded = Self::default();
        if symbols <= MAX_SYMBOLS
            && symbols.saturating_mul(classes) <= MAX_BEGINNINGS
            && 2 * rules.pairs.len() + 3 * rules.leaves.len() <= MAX_BYTES
        {
            encoded.grammar(tables, &rules);
        }
        if !(1..=MAX_BYTES).contains(&encoded.bytes.len()) {
            encoded = Self::default();
            encoded.number(tag::TOO_LARGE);
        }
        encoded
    }

    fn grammar(&mut self, tables: &Tables, rules: &RuleTable) {
        self.number(match tables.alphabet {
            Alphabet::Bytes { .. } => tag::BYTES,
            Alphabet::Words(_) => tag::WORDS,
            Alphabet::Lexed(_) => tag::LEXED,
        });
        self.rules(rules, tables.terminal_names.len() as u32);
        let mut names: Vec<_> = tables.terminal_names.iter().chain(&rules.labels).collect();
        let first_pattern_name = names.len() as u32;
        if let Alphabet::Lexed(lexer) = &tables.alphabet {
            names.extend(lexer.patterns.iter().map(|it| &it.name));
        }
        self.texts(&names);
        match &tables.alphabet {
            Alphabet::Bytes { class_of, .. } => self.bytes(class_of),
            Alphabet::Words(words) => self.texts(&words.iter().collect::<Vec<_>>()),
            Alphabet::Lexed(lexer) => self.lexer(lexer, first_pattern_name),
        }
    }

    fn rules(&mut self, rules: &RuleTable, first_label: u32) {
        self.number(rules.class_count);
        self.items(&rules.entries, |it| [it.symbol, it.nullable.into()]);
        self.beginnings(rules);

        let symbols = rules.symbol_count as usize;
        let pairs =
            Lists::group(symbols, rules.pairs.iter().map(|it| (it.head, [it.left, it.right])));
        self.lists(symbols, |head| &pairs[head as u32], |&it| it);

        let by_terminal = rules.leaves.iter().map(|it| (it.terminal, it));
        let by_terminal = Lists::group(first_label as usize, by_terminal);
        let mut leaves = Vec::with_capacity(rules.leaves.len());
        for terminal in 0..first_label {
            let start = leaves.len();
            leaves.extend_from_slice(&by_terminal[terminal]);
            leaves[start..].sort_unstable_by_key(|it| (it.label, it.continues));
        }
        self.items(&leaves, |it| {
            [it.head, it.label.map_or(it.terminal, |it| first_label + it), it.continues.into()]
        });
    }

    /// Symbols that begin alike share a row.
    fn beginnings(&mut self, rules: &RuleTable) {
        let (all, width) = beginnings(rules);
        let (mut known, mut rows, mut shared) = (HashMap::new(), Vec::new(), Vec::new());
        let len = (rules.class_count + 2).div_ceil(16) as usize;
        for row in all.chunks(width) {
            rows.push(*known.entry(row).or_insert_with(|| {
                shared.extend((0..len).map(|at| (row[at / 4] >> (at % 4 * 32)) as u32));
                (shared.len() - len) as u32
            }));
        }
        self.numbers(&rows);
        self.numbers(&shared);
    }

    fn lexer(&mut self, lexer: &LexerTable, first_name: u32) {
        self.number(lexer.is_contextual.into());
        self.number(lexer.word.unwrap_or(NONE));
        self.numbers(&lexer.entry_modes);
        self.items(lexer.layout.as_slice(), |it| [it.newline, it.indent, it.dedent]);
        self.items(lexer.layout.as_ref().map_or(&[][..], |it| &it.has_lines), |&it| [it.into()]);

        self.number(lexer.class_count);
        self.bytes(&lexer.class_of);
        self.number(lexer.accepts.len() as u32 * lexer.class_count);
        for stretch in &lexer.next {
            (0..stretch.len).for_each(|_| self.number(stretch.state));
        }
        let mut ends = vec![0; lexer.accepts.len()];
        lexer.ends.iter().for_each(|it| ends[it.state as usize] = it.next);
        self.numbers(&ends);
        self.lists(ends.len(), |state| &lexer.accepts[state], |&it| [it]);

        let patterns: Vec<_> = lexer.patterns.iter().zip(first_name..).collect();
        self.items(&patterns, |&(pattern, own_name)| {
            let (kind, number, name) = match pattern.outcome {
                Outcome::Token(terminal) => (0, terminal, terminal),
                Outcome::Skip => (1, 0, own_name),
                Outcome::Reserved(from) => (2, from, own_name),
                Outcome::More => (3, 0, own_name),
            };
            let bracket = pattern.opens_bracket.map_or(NONE, u32::from);
            [kind, number, name, pattern.is_literal.into(), bracket]
        });
        let action = |action: &ModeAction| match *action {
            ModeAction::Push(mode) => [0, mode],
            ModeAction::Pop => [1, 0],
            ModeAction::Switch(mode) => [2, mode],
        };
        self.lists(patterns.len(), |pattern| &lexer.patterns[pattern].actions, action);
        self.nested(lexer);
    }

    fn nested(&mut self, LexerTable { nested, mode_count, .. }: &LexerTable) {
        let tokens = nested.tokens.iter().flat_map(|token| {
            let item = [token.pattern, token.start, token.is_ordered.into()];
            token.modes.iter().map(move |&mode| (mode, item))
        });
        let tokens = Lists::group(*mode_count as usize, tokens);
        self.lists(tokens.count(), |mode| &tokens[mode as u32], |&it| it);
        let nested_move = |step: &Move| match *step {
            Move::Read(set, next) => [0, set, next],
            Move::Empty(next) => [1, 0, next],
            Move::Lazy(next) => [2, 0, next],
            Move::End(next) => [3, 0, next],
            Move::Open(next) => [4, 0, next],
            Move::Call(start, next) => [5, start, next],
            Move::Round(start, next) => [6, start, next],
            Move::Return => [7, 0, 0],
        };
        self.lists(nested.moves.len(), |state| &nested.moves[state], nested_move);
        self.items::<_, 8>(&nested.sets, |set| {
            core::array::from_fn(|at| (set.0[at / 2] >> (at % 2 * 32)) as u32)
        });
    }

    fn number(&mut self, number: u32) {
        number.write(&mut self.bytes);
        self.count += 1;
    }

    fn numbers(&mut self, numbers: &[u32]) {
        self.items(numbers, |&it| [it]);
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.items(bytes, |&it| [it.into()]);
    }

    fn texts(&mut self, texts: &[&String]) {
        self.lists(texts.len(), |at| texts[at].as_bytes(), |&it| [it.into()]);
    }

    fn items<T, const N: usize>(&mut self, items: &[T], spell: impl Fn(&T) -> [u32; N]) {
        self.number((N * items.len()) as u32);
        items.iter().for_each(|it| self.item(&spell(it)));
    }

    fn item(&mut self, mut numbers: &[u32]) {
        // The macro runs unoptimized, where this is several times faster than an iterator.
        while let [first, rest @ ..] = numbers {
            self.number(*first);
            numbers = rest;
        }
    }

    fn lists<'l, T: 'l, const N: usize>(
        &mut self,
        count: usize,
        list: impl Fn(usize) -> &'l [T],
        spell: impl Fn(&T) -> [u32; N],
    ) {
        let mut bound = 0;
        self.item(&[count as u32 + 1, bound]);
        for at in 0..count {
            bound += list(at).len() as u32;
            self.number(bound);
        }
        self.number(N as u32 * bound);
        (0..count).for_each(|at| list(at).iter().for_each(|it| self.item(&spell(it))));
    }
}

/// The row of each symbol, with 64 classes to a word, and how many words a row has.
fn beginnings(rules: &RuleTable) -> (Vec<u128>, usize) {
    const EVERY_LONGER: u128 = u128::MAX / 3 * LONGER as u128;
    let symbols = rules.symbol_count as usize;
    let width = (rules.class_count + 2).div_ceil(64) as usize;
    let mut rows = vec![0; symbols * width];
    let mut set = |symbol: u32, class: u32, bits: u32| {
        rows[symbol as usize * width + class as usize / 64] |= (bits as u128) << (class % 64 * 2);
    };
    for leaf in &rules.leaves {
        rules.class_sets[leaf.class_set as usize].iter().for_each(|&it| set(leaf.head, it, ALONE));
    }
    (0..rules.symbol_count).for_each(|it| set(it, rules.class_count + 1, ALONE | LONGER));

    let begun = Lists::group(symbols, rules.pairs.iter().map(|it| (it.left, it.head as usize)));
    let (mut pending, mut is_pending) = (VecDeque::from_iter(0..symbols), vec![true; symbols]);
    while let Some(left) = pending.pop_back() {
        is_pending[left] = false;
        for word in 0..width {
            let bits = rows[left * width + word];
            let bits = (bits | bits >> 1) & EVERY_LONGER;
            for &head in if bits == 0 { &[][..] } else { &begun[left as u32] } {
                let known = &mut rows[head * width + word];
                if bits & !*known != 0 && !core::mem::replace(&mut is_pending[head], true) {
                    pending.push_front(head);
                }
                *known |= bits;
            }
        }
    }
    (rows, width)
}
