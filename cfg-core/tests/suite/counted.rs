//! Repetition with large bounds has few rules, and the trees that counting item by item gives.

use std::collections::HashMap;

use cfg_core::check::load;
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::{tables, write};
use cfg_runtime::tree::Node;
use cfg_runtime::{Engine, Limits, Strategy};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::{check_rules, parser, text};

/// Lists of `min` to `max` items, each of which is one of `words`.
struct Lists<'a> {
    words: &'a [&'a str],
    min: usize,
    max: usize,
    known: HashMap<(usize, usize), u64>,
}

impl Lists<'_> {
    /// The ways to cut `rest` into items after `count` others, up to `u64::MAX`.
    fn count(&mut self, rest: &str, count: usize) -> u64 {
        if let Some(&known) = self.known.get(&(rest.len(), count)) {
            return known;
        }
        let mut total = u64::from(rest.is_empty() && count >= self.min);
        for word in self.words.iter().filter(|_| count < self.max).collect_vec() {
            let ways = rest.strip_prefix(word).map_or(0, |rest| self.count(rest, count + 1));
            total = total.saturating_add(ways);
        }
        self.known.insert((rest.len(), count), total);
        total
    }

    /// The lengths of the items, each as long as it can be.
    fn greedy(&mut self, mut rest: &str) -> Vec<usize> {
        let mut lengths = Vec::new();
        while !rest.is_empty() || lengths.len() < self.min {
            let words = self.words.iter().filter(|word| rest.starts_with(*word)).map(|it| it.len());
            let longest =
                words.filter(|&len| self.count(&rest[len..], lengths.len() + 1) > 0).max();
            lengths.push(longest.unwrap());
            rest = &rest[longest.unwrap()..];
        }
        lengths
    }
}

fn lengths(list: Node<'_>) -> Vec<usize> {
    (0..list.part_count()).map(|it| list.part(it).span().len()).collect()
}

#[test]
fn trees_agree_with_counting_item_by_item() {
    let items: [(&str, &[&str]); 8] = [
        (r#""a""#, &["a"]),
        (r#"("a" | "ab")"#, &["a", "ab"]),
        (r#"("a" | "aa")"#, &["a", "aa"]),
        (r#"("aaa" | "a")"#, &["aaa", "a"]),
        (r#"("a" | "ab" | "baa")"#, &["a", "ab", "baa"]),
        (r#"("a"?)"#, &["", "a"]),
        (r#"(ε | "aa" | "ab" | "a")"#, &["", "aa", "ab", "a"]),
        (r#"("a"{1,3})"#, &["a", "aa", "aaa"]),
    ];
    let mut sentences = 0;
    for seed in 0..64 {
        let rng = &mut Rng::with_seed(seed);
        let (item, words) = items[seed as usize % items.len()];
        let min = [0, rng.usize(..5), rng.usize(20..70)][rng.usize(..3)];
        let max = [min.max(65), rng.usize(70..100), rng.usize(120..140)][rng.usize(..3)];
        let rules = format!("S -> {item}{{{min},{max}}};");
        let checked = check_rules(&rules);
        let mut parsers = [Engine::Both, Engine::Chart]
            .map(|engine| parser(&checked, Strategy { engine, ..Strategy::default() }));
        for count in [0, 3, min.saturating_sub(1), min, min + 1, max.min(100), max.min(100) + 1] {
            let word: String = (0..count).map(|_| words[rng.usize(..words.len())]).collect();
            let context = format!("{word:?} in {rules}");
            let mut lists = Lists { words, min, max, known: HashMap::new() };
            let expected = lists.count(&word, 0);
            assert_eq!(parsers[0].recognize(0, text(&word)).is_ok(), expected > 0, "{context}");
            if word.len() < 80 {
                let forest = parsers[0].forest(0, text(&word));
                let found = forest.map_or(0, |it| it.count().to_u64().unwrap_or(u64::MAX));
                assert_eq!(found, expected, "{context}");
            }
            let greedy = (expected > 0).then(|| lists.greedy(&word));
            for parser in &mut parsers {
                let tree = parser.parse(0, text(&word)).ok();
                assert_eq!(tree.map(|it| lengths(it.root().part(0))), greedy, "{context}");
            }
            sentences += usize::from(expected > 0);
        }
    }
    assert!(sentences > 250, "{sentences}");
}

#[test]
fn every_bound_is_kept_in_rules_tokens_differences_and_writers() {
    for seed in 0..30 {
        let rng = &mut Rng::with_seed(seed);
        let min = rng.usize(1..140);
        let max = Some(min + rng.usize(..2) * rng.usize(..140)).filter(|_| seed % 4 > 0);
        let list = format!(r#""a"{{{min},{}}}"#, max.iter().format(""));
        let grammars = [
            format!("S -> {list};"),
            format!("S -> T; #[token] T -> {list};"),
            format!(r#"S -> {list} - "b";"#),
        ];
        let mut grammars = grammars.map(|rules| check_rules(&rules)).to_vec();
        for notation in [Notation::Ebnf, Notation::IsoEbnf, Notation::Bnf] {
            let written = write::write_definitions(&grammars[0], notation).unwrap().text;
            let options = Options { notation: Some(notation), ..Options::default() };
            grammars.push(load("grammar", written.as_bytes(), &options).checked);
        }
        for (checked, place) in grammars.iter().zip(0..) {
            let mut parser = tables::parser(checked).unwrap();
            let accepted =
                (0..300).filter(|&it| parser.recognize(0, text(&"a".repeat(it))).is_ok());
            assert!(accepted.eq(min..=max.unwrap_or(299)), "{list}, grammar {place}");
        }
    }
}

#[test]
fn nested_bounds_keep_their_gaps() {
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let [a, c] = [rng.usize(..12), rng.usize(..4)];
        let [b, d] = [a + rng.usize(1..4), c + rng.usize(..2) * rng.usize(8..70)];
        let list = format!(r#""b" ("a"{{{a},{b}}}){{{c},{d}}}"#);
        for rules in [format!("S -> {list};"), format!("S -> T; #[token] T -> {list};")] {
            let mut parser = tables::parser(&check_rules(&rules)).unwrap();
            for len in (0..50).chain([b * d, b * d + 1]) {
                let expected = (c..=d).any(|count| (a * count..=b * count).contains(&len));
                let word = format!("b{}", "a".repeat(len));
                assert_eq!(parser.recognize(0, text(&word)).is_ok(), expected, "{len}: {rules}");
                assert_eq!(parser.parse(0, text(&word)).is_ok(), expected, "{len}: {rules}");
            }
        }
    }
}

#[test]
fn a_bound_that_decides_between_readings_is_kept_by_parse() {
    let checked = check_rules(r#"S -> ("a"{1,2}){0,70} "a"*;"#);
    let word = "a".repeat(150);
    let tree = tables::parser(&checked).unwrap().parse(0, text(&word)).unwrap();
    assert_eq!(lengths(tree.root()), [140, 10]);
}

#[test]
fn rules_grow_with_the_digits_of_a_bound() {
    let checked = check_rules(r#"S -> "a"{1000000007,4294967295};"#);
    assert!(checked.lowered.grammar.rules.len() < 200);
    assert!(checked.cnf().unwrap().grammar().rules.len() < 3000);
}

#[test]
fn work_is_near_linear() {
    let word = "a".repeat(65_536);
    for list in
        [r#""a"{0,65536}"#, r#""a"{30001,250000}"#, r#"("a"?){9,65536}"#, r#"("a"{0,4}){0,20000}"#]
    {
        let mut parser = tables::parser(&check_rules(&format!("S -> {list};"))).unwrap();
        parser.set_limits(Limits::new().work(100_000_000).work_per_byte(0));
        assert_eq!(parser.recognize(0, text(&word)), Ok(()), "{list}");
        assert_eq!(parser.parse(0, text(&word)).err(), None, "{list}");
    }
}

#[test]
fn a_token_may_repeat_what_can_be_empty() {
    let rules =
        r#"S -> T; #[token] T -> "<" X{70,5000} "c"{0,70} (">" | eof!()); X -> "a" | "bb" | ε;"#;
    let mut parser = tables::parser(&check_rules(rules)).unwrap();
    for (count, end) in [0, 1, 2500, 2501].into_iter().cartesian_product(["", ">", "cc>"]) {
        let word = format!("<{}{end}", "abb".repeat(count));
        assert_eq!(parser.recognize(0, text(&word)).is_ok(), count <= 2500, "{count} {end}");
    }
}
