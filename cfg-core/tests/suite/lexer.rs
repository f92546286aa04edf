//! The lexer takes the longest match, and on a tie the earlier rule.

use cfg_core::grammar::{Grammar, NonterminalId, Rule, Symbol, TerminalId};
use cfg_runtime::Strategy;
use fastrand::Rng;
use itertools::Itertools;

use crate::support::derivation::Language;
use crate::support::{check_rules, parser, random, text};

/// Two nonterminals that recurse only on one side, and whose start derives no ε.
fn linear_rules(rng: &mut Rng, name: &str) -> Grammar {
    let mut grammar = Grammar { terminals: random::letters("ab"), ..Grammar::default() };
    let heads = [grammar.names.add(name), grammar.names.add(&format!("{name}_part"))];
    let is_left_linear = rng.bool();
    for (head, is_recursive) in heads.into_iter().cartesian_product([false, true, true]) {
        let fewest = usize::from(head == heads[0]);
        let mut body = (0..rng.usize(fewest..3))
            .map(|_| Symbol::Terminal(TerminalId(rng.u32(..2))))
            .collect_vec();
        if is_recursive && rng.bool() {
            body.insert(
                if is_left_linear { 0 } else { body.len() },
                NonterminalId(rng.u32(..2)).into(),
            );
        }
        grammar.rules.push(Rule { head, body });
    }
    grammar.entries = vec![heads[0]];
    grammar
}

#[test]
fn agrees_with_trying_every_length() {
    const NAMES: [&str; 3] = ["A", "B", "Gap"];
    let mut split_words = 0;
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let [a, b, gap] = NAMES.map(|name| linear_rules(rng, name));
        let rules = format!("S -> (A | B)*; #[token] {a} #[token] {b} #[skip] {gap}");
        let mut parser = parser(&check_rules(&rules), Strategy::default());
        let languages = [a, b, gap].map(|grammar| Language::of(&grammar, 0, 5));
        for word in random::all_words("ab", 5) {
            let mut tokens = Vec::new();
            let mut start = 0;
            while let Some((end, rule)) = (start + 1..=word.len())
                .rev()
                .cartesian_product(0..3)
                .find(|&(end, rule)| languages[rule].words().contains(&word[start..end]))
            {
                tokens.extend((rule < 2).then_some((NAMES[rule].to_owned(), start..end)));
                start = end;
            }
            split_words += usize::from(start == word.len() && tokens.len() > 1);
            let expected = if start == word.len() { Ok(tokens) } else { Err(start) };
            let found = parser.parse(0, text(&word)).map_err(|error| error.offset());
            let found = found.map(|tree| {
                tree.root()
                    .children()
                    .map(|it| (it.name().unwrap().to_owned(), it.span()))
                    .collect()
            });
            assert_eq!(found, expected, "{word:?} in\n{rules}");
        }
    }
    assert!(split_words > 1000, "{split_words}");
}
