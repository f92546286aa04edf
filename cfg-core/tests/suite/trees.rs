//! Trees and forests agree with trying every split of the grammar as written.

use std::collections::HashSet;
use std::ops::Range;

use cfg_runtime::sentences::Sampler;
use cfg_runtime::tree::{Node, Tree, Visit};
use cfg_runtime::{Engine, Limits, Parser, Strategy};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::written::Written;
use crate::support::{check_rules, parser, random, text};

const MOST: usize = 60;

/// Calls `test` with each short word of each random grammar, and the number of its trees.
fn for_all(
    seeds: std::ops::Range<u64>,
    mut test: impl FnMut(&Written, &mut [Parser; 3], &str, Option<u64>),
) {
    for seed in seeds {
        let grammar = Written::random(&mut Rng::with_seed(seed));
        let checked = check_rules(&grammar.to_string());
        let mut parsers = [Engine::Both, Engine::Chart, Engine::Both]
            .map(|engine| parser(&checked, Strategy { engine, ..Strategy::default() }));
        parsers[2].set_limits(Limits::new().cache(2000));
        for word in random::all_words("ab", 3) {
            test(&grammar, &mut parsers, &word, grammar.count(&word));
        }
    }
}

fn spelling(tree: &Tree<'_>) -> String {
    let leaves = tree.root().walk().filter_map(|visit| match visit {
        Visit::Enter(node) if node.part_count() == 0 => node.text(),
        _ => None,
    });
    leaves.collect()
}

#[test]
fn forests_hold_every_tree_once_and_know_the_best() {
    let (mut ambiguous, mut infinite) = (0, 0);
    for_all(0..250, |grammar, [parser, ..], word, count| {
        let context = format!("{word:?} in\n{grammar}");
        let Ok(forest) = parser.forest(0, text(word)) else {
            return assert_eq!(count, Some(0), "{context}");
        };
        assert_eq!(
            (forest.count().to_u64(), forest.count().is_infinite()),
            (count, count.is_none()),
            "{context}"
        );

        let trees = forest.trees().take(MOST).collect_vec();
        let found: HashSet<_> = trees.iter().map(|tree| format!("{tree:?}")).collect();
        assert_eq!(found.len() as u64, count.unwrap_or(u64::MAX).min(MOST as u64), "{context}");
        assert_eq!(trees.iter().collect::<HashSet<_>>().len(), trees.len(), "{context}");
        assert!(trees.iter().all(|tree| spelling(tree) == word), "{context}");

        // Going round a cycle never adds weight, so the best is among these.
        let expected = grammar.trees(word, MOST);
        if expected.len() < MOST {
            let best = expected.iter().map(|tree| tree.weight).fold(0.0, f64::max);
            assert!((forest.best().weight() / best - 1.0).abs() < 1e-9, "{context}");
            assert!((forest.best().log_weight() - best.ln()).abs() < 1e-9, "{context}");
            if count.is_some() {
                assert_eq!(
                    found,
                    expected.into_iter().map(|tree| tree.text).collect(),
                    "{context}"
                );
            }
        }
        ambiguous += usize::from(count.is_some_and(|count| count > 1));
        infinite += usize::from(count.is_none());
    });
    assert!(ambiguous > 100 && infinite > 100, "{ambiguous}, {infinite}");
}

#[test]
fn parse_picks_by_the_documented_rule_on_every_path() {
    let mut sentences = 0;
    for_all(250..500, |grammar, parsers, word, count| {
        let expected = (count != Some(0)).then(|| grammar.trees(word, 1).remove(0).text);
        for parser in parsers {
            let tree = parser.parse(0, text(word));
            assert_eq!(tree.as_ref().err(), parser.recognize(0, text(word)).as_ref().err());
            assert_eq!(
                tree.ok().map(|tree| format!("{tree:?}")),
                expected,
                "{word:?} in\n{grammar}"
            );
        }
        sentences += usize::from(expected.is_some());
    });
    assert!(sentences > 500, "{sentences}");
}

#[test]
fn the_stacks_and_the_chart_agree_on_long_words() {
    let mut long_sentences = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let checked = check_rules(&random::grammar(rng, &random::letters("abcd")).to_string());
        let cnf =
            cfg_core::grammar::passes::chomsky(checked.lowered.grammar.clone(), 10_000).unwrap();
        let word = random::long_word(rng, cnf.grammar(), 200);
        let [fast, chart] = [Engine::Both, Engine::Chart].map(|engine| {
            parser(&checked, Strategy { engine, ..Strategy::default() }).parse(0, text(&word))
        });
        assert_eq!(fast, chart, "{word:?} in\n{}", checked.lowered.grammar);
        assert!(fast.iter().all(|tree| spelling(tree) == word));
        long_sentences += usize::from(fast.is_ok() && word.len() > 64);
    }
    assert!(long_sentences > 20, "{long_sentences}");
}

#[test]
fn the_stacks_and_the_chart_agree_where_lists_meet() {
    const PIECES: [&str; 10] =
        ["W", "W", "V", "'a'", "'b'", "A", "A?", "(W 'b' A)*", "' '*", "' '+"];
    let words = random::all_words(" ab", 4);
    let mut ambiguous = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let mut sequence =
            |most| (0..rng.usize(1..=most)).map(|_| PIECES[rng.usize(..PIECES.len())]).join(" ");
        let rules = format!(
            "S -> {} | {}; A -> {} 'a' {} | 'b'; W -> ' '*; V -> (' ' | 'b')*;",
            sequence(4),
            sequence(3),
            sequence(1),
            sequence(2),
        );
        let [mut fast, mut chart] = [Engine::Both, Engine::Chart]
            .map(|engine| parser(&check_rules(&rules), Strategy { engine, ..Strategy::default() }));
        for word in &words {
            assert_eq!(
                fast.parse(0, text(word)),
                chart.parse(0, text(word)),
                "{word:?} in {rules}"
            );
            ambiguous += usize::from(chart.forest(0, text(word)).is_ok_and(|it| it.count() > 1));
        }
    }
    assert!(ambiguous > 1000, "{ambiguous}");
}

/// The count, and the first trees in their order.
fn listing(parser: &mut Parser, word: &str) -> Option<(String, Vec<String>)> {
    let forest = parser.forest(0, text(word)).ok()?;
    Some((
        forest.count().to_string(),
        forest.trees().take(12).map(|it| format!("{it:?}")).collect(),
    ))
}

#[test]
fn the_stacks_and_the_chart_agree_on_ambiguous_stretches() {
    const PIECES: [&str; 16] = [
        "A",
        "B",
        "C",
        "'a'",
        "'b'",
        "\"ab\"",
        "['a' | 'b']",
        "'é'",
        "A?",
        "'a'*",
        "['a' | 'b']+",
        "B+",
        "C ** 'b'",
        "A{1,3}",
        "regex!(\"a+b?\")",
        "'(' S ')'",
    ];
    let (mut sentences, mut ambiguous) = (0, 0);
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let mut sequence =
            || (0..rng.usize(1..4)).map(|_| PIECES[rng.usize(..PIECES.len())]).join(" ");
        let rules =
            ["A", "B", "C"].map(|it| format!("{it} -> 'a' | {} | {};", sequence(), sequence()));
        let skip = if seed % 4 == 0 { "#[skip] Space -> ' ';" } else { "" };
        let mut rules = format!("S -> (A ';' | B C ';')+; {} {skip}", rules.join(" "));
        if !skip.is_empty() {
            rules = rules.replace("['a' | 'b']", "('a' | 'b')").replace("a+b?", "c+");
        }
        let checked = check_rules(&rules);
        let [mut fast, mut chart] = [Engine::Both, Engine::Chart]
            .map(|engine| parser(&checked, Strategy { engine, ..Strategy::default() }));
        let language = cfg_core::tables::language(&checked).unwrap();
        let sampler = Sampler::new(language.into(), 0, 24, false, Limits::new()).unwrap();
        for sentence in (0..6).filter_map(|it| sampler.sample(6 * seed + it)) {
            let word = String::from_utf8(sentence.text).unwrap();
            let tree = fast.parse(0, text(&word));
            assert_eq!(tree, chart.parse(0, text(&word)), "{word:?} in {rules}");
            let all = listing(&mut fast, &word);
            assert_eq!(all, listing(&mut chart, &word), "{word:?} in {rules}");
            sentences += usize::from(tree.is_ok());
            ambiguous += usize::from(all.is_some_and(|it| it.1.len() > 1));
        }
    }
    assert!(sentences > 800 && ambiguous > 400, "{sentences}, {ambiguous}");
}

#[test]
fn a_fork_that_is_remembered_goes_the_way_of_the_chart() {
    let (words, mut sentences) = (random::all_words("ab", 6), 0);
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = Written::random(rng);
        let checked = check_rules(&format!("{grammar} #[skip] Space -> ' ';"));
        let [mut fast, mut chart] = [Engine::Both, Engine::Chart]
            .map(|engine| parser(&checked, Strategy { engine, ..Strategy::default() }));
        let trees = words.iter().filter_map(|it| Some((it, chart.parse(0, text(it)).ok()?)));
        let trees = trees.collect_vec();
        // Each round remembers one more of the conflicts that lie within one another.
        for _ in 0..4 * trees.len() {
            let (word, tree) = &trees[rng.usize(..trees.len())];
            assert_eq!(fast.parse(0, text(word)).as_ref(), Ok(tree), "{word:?} in\n{grammar}");
        }
        sentences += trees.len();
    }
    assert!(sentences > 1000, "{sentences}");
}

#[test]
fn trees_and_errors_stay_the_same_when_states_cost_more_than_the_chart() {
    // Each set of the letters that have been read is a state of its own.
    let letters = "abcdefghijklmnopqrstuvwx";
    let rule = |it: char| {
        let others = letters.chars().filter(|&other| other != it);
        format!("N{it} -> {} | '{it}';", others.map(|other| format!("'{other}' N{it}")).join(" | "))
    };
    let start = letters.chars().map(|it| format!("N{it}")).join(" | ");
    let checked = check_rules(&format!("S -> {start}; {}", letters.chars().map(rule).join(" ")));
    let [mut fast, mut chart] = [Engine::Both, Engine::Chart]
        .map(|engine| parser(&checked, Strategy { engine, ..Strategy::default() }));
    let (rng, mut word) = (&mut Rng::with_seed(0), letters.chars().collect_vec());
    for _ in 0..400 {
        rng.shuffle(&mut word);
        let word = String::from_iter(&word);
        assert_eq!(fast.parse(0, text(&word)).unwrap(), chart.parse(0, text(&word)).unwrap());
        let wrong = format!("{word}a");
        assert_eq!(fast.parse(0, text(&wrong)).err(), fast.recognize(0, text(&wrong)).err());
    }
}

#[test]
fn ambiguity_costs_only_where_it_stands() {
    let rules = "S -> (E ';')*; E -> E '+' E | '(' S ')' | 'n';";
    let mut parser = parser(&check_rules(rules), Strategy::default());
    // The chart would hold far more. Each line has two trees, and a long stretch inside them.
    let line = format!("n+({})+n;", "n;".repeat(500));
    let word = line.repeat(20);
    parser.set_limits(Limits::new().work(1000).work_per_byte(8).memory(40 * word.len()));
    assert_eq!(parser.parse(0, text(&word)).map(|it| spelling(&it)), Ok(word.clone()));
    assert_eq!(parser.forest(0, text(&word)).unwrap().count(), 1 << 20);
}

/// Checks the spans at and below `node`, given the end of the token `before` it, and moves that on.
/// Returns how many empty nodes are not at the end of the token before them.
fn check_spans(node: Node<'_>, parent: &Range<usize>, before: &mut usize) -> usize {
    let span = node.span();
    let text = node.text().unwrap();
    assert_eq!(text, text.trim());
    assert!(parent.start <= span.start && span.end <= parent.end);
    if span.is_empty() {
        assert_eq!(span.start, parent.start.max(*before));
    } else if node.part_count() == 0 {
        *before = span.end;
    }
    let moved = usize::from(span.is_empty() && span.start != *before);
    let parts = (0..node.part_count()).map(|index| check_spans(node.part(index), &span, before));
    let moved = moved + parts.sum::<usize>();
    assert!(span.is_empty() || span.end == *before);
    moved
}

#[test]
fn an_empty_node_follows_the_token_before_it_but_stays_in_its_parent() {
    let mut moved = 0;
    for seed in 0..100 {
        let grammar = Written::random(&mut Rng::with_seed(seed));
        let checked = check_rules(&format!("{grammar} #[skip] Space -> ' ';"));
        let [mut fast, mut chart] = [Engine::Both, Engine::Chart]
            .map(|engine| parser(&checked, Strategy { engine, ..Strategy::default() }));
        for word in random::all_words("ab", 3) {
            let word = format!(" {} ", word.chars().join("  "));
            let Ok(tree) = fast.parse(0, text(&word)) else { continue };
            assert_eq!(Ok(&tree), chart.parse(0, text(&word)).as_ref(), "{word:?} in\n{grammar}");
            moved += check_spans(tree.root(), &(0..word.len()), &mut 0);
        }
    }
    assert!(moved > 100, "{moved}");
}

#[test]
fn forests_list_trees_in_one_order_where_empty_symbols_pile_up() {
    for body in ["'a' S S", "'a' S S S", "'a' S S 'c'"] {
        let checked = check_rules(&format!("S -> ε | {body} | 'b';"));
        let mut parsers = [Engine::Both, Engine::Chart]
            .map(|engine| parser(&checked, Strategy { engine, ..Strategy::default() }));
        for word in (1..7).flat_map(|len| (0..len).map(|_| "abc".chars()).multi_cartesian_product())
        {
            let word = String::from_iter(word);
            let [on_stacks, on_chart] = parsers.each_mut().map(|parser| {
                let forest = parser.forest(0, text(&word));
                forest.map(|it| it.trees().take(12).map(|it| it.to_string()).collect_vec())
            });
            assert_eq!(on_stacks, on_chart, "{body}: {word}");
        }
    }
}
