//! Random grammars and inputs.

use cfg_core::grammar::{Grammar, NonterminalId, Rule, Symbol, Terminal, TerminalId};
use fastrand::Rng;

/// A small grammar over `terminals`, likely to have ε-rules, cycles and useless symbols.
pub fn grammar(rng: &mut Rng, terminals: &[Terminal]) -> Grammar {
    let mut grammar = Grammar { terminals: terminals.to_vec(), ..Grammar::default() };
    let count = rng.u32(1..=5);
    for name in ["S", "A", "B", "S0", "S_1"].into_iter().take(count as usize) {
        let head = grammar.names.add(name);
        for _ in 0..rng.usize(0..=1) + rng.usize(0..=1) + rng.usize(0..=2) {
            let len = [0, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..9)];
            let symbol = |_| match rng.bool() {
                true => Symbol::Nonterminal(NonterminalId(rng.u32(..count))),
                false => Symbol::Terminal(TerminalId(rng.u32(..terminals.len() as u32))),
            };
            grammar.rules.push(Rule { head, body: (0..len).map(symbol).collect() });
        }
    }
    grammar.entries = (0..count.min(rng.u32(1..=2))).map(NonterminalId).collect();
    grammar
}

pub fn letters(letters: &str) -> Vec<Terminal> {
    letters.chars().map(|letter| Terminal::Text(letter.into())).collect()
}

/// Every word over `letters` up to a length, shortest first.
pub fn all_words(letters: &str, max_len: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while words[next].chars().count() < max_len {
        for letter in letters.chars() {
            words.push(format!("{}{letter}", words[next]));
        }
        next += 1;
    }
    words
}

/// A word of at most `len` bytes that follows a random derivation for as far as it goes.
pub fn long_word(rng: &mut Rng, cnf: &Grammar, len: usize) -> String {
    let by_head = cnf.rules_by_head();
    let mut word = String::new();
    let mut pending = vec![Symbol::Nonterminal(cnf.entries[0])];
    while let Some(symbol) = pending.pop().filter(|_| word.len() < len && pending.len() < 4 * len) {
        match symbol {
            Symbol::Terminal(terminal) => match &cnf.terminals[terminal.index()] {
                Terminal::Text(text) => word.push_str(text),
                other => panic!("{other} is no text"),
            },
            Symbol::Nonterminal(head) => {
                let wanted = if word.len() + pending.len() < len / 2 { 2 } else { 1 };
                let body = || rng.choice(&by_head[head.0]).map(|&it| &cnf.rules[it as usize].body);
                let tries: Vec<_> = std::iter::from_fn(body).take(3).collect();
                let body = tries.iter().find(|body| body.len() == wanted).or(tries.first());
                pending.extend(body.into_iter().flat_map(|body| body.iter().rev()));
            }
        }
    }
    word
}
