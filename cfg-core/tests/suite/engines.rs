//! Every engine and every oracle gives the same verdict and the same error.

use cfg_core::grammar::passes::chomsky;
use cfg_core::grammar::{Class, Grammar, Terminal};
use cfg_core::tables;
use cfg_runtime::{Engine, FrameShape, Input, Limit, Limits, Parser, Strategy, VectorWidth};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::derivation::Language;
use crate::support::{RULE_LIMIT, check_rules, parser, plain_cyk, random, text};

struct Engines<'g> {
    grammar: &'g Grammar,
    parsers: Vec<(Strategy, Parser)>,
}

impl<'g> Engines<'g> {
    /// Both engines together, and the chart at each vector width.
    fn with_chart(grammar: &'g Grammar) -> Self {
        let checked = check_rules(&grammar.to_string());
        let chart = |vectors| Strategy { engine: Engine::Chart, vectors, ..Strategy::default() };
        let strategies = VectorWidth::available().map(chart).chain([Strategy::default()]);
        let mut parsers: Vec<_> = strategies.map(|it| (it, parser(&checked, it))).collect();
        // With no cache to speak of, it sweeps as often as it can.
        let mut sweeping = parsers[0].clone();
        sweeping.1.set_limits(Limits::new().cache(0));
        parsers.insert(1, sweeping);
        Self { grammar, parsers }
    }

    /// Those, and columns alone: with each shape of frame, and with a cache that holds nothing.
    fn all(grammar: &'g Grammar) -> Self {
        let mut engines = Self::with_chart(grammar);
        let checked = check_rules(&grammar.to_string());
        for (depth, kept, cache) in
            [(4, 2, 1 << 20), (0, 0, 1 << 20), (1, 1, 0), (1, 0, 0), (2, 1, 999)]
        {
            let frames = Some(FrameShape { depth, kept });
            let strategy = Strategy {
                engine: Engine::Columns,
                frames,
                pairs_at_once: depth == 0,
                ..Strategy::default()
            };
            let mut parser = parser(&checked, strategy);
            parser.set_limits(Limits::new().cache(cache));
            engines.parsers.push((strategy, parser));
        }
        engines
    }

    fn assert_give(&mut self, entry: usize, word: &str, expected: Result<(), usize>) {
        let mut first = None;
        // Trees have rules of their own, which must give the same error.
        let (_, last) = self.parsers.last_mut().unwrap();
        if expected.is_err() && word.len() < 30 {
            first = Some(last.forest(entry, text(word)).map(drop));
        }
        for (strategy, parser) in &mut self.parsers {
            let result = parser.recognize(entry, text(word));
            let verdict = result.as_ref().copied().map_err(|error| error.offset());
            let context =
                || format!("{word:?} from entry {entry} with {strategy:?} in\n{}", self.grammar);
            assert_eq!(verdict, expected, "{}", context());
            assert_eq!(first.get_or_insert_with(|| result.clone()), &result, "{}", context());
        }
    }
}

#[test]
fn all_agree_with_exhaustive_derivation_on_short_words() {
    let words = random::all_words("ab", 5);
    let (mut accepted, mut rejected_inside) = (0, 0);
    for seed in 0..400 {
        let grammar = random::grammar(&mut Rng::with_seed(seed), &random::letters("ab"));
        let cnf = chomsky(grammar.clone(), RULE_LIMIT).unwrap();
        let mut engines = Engines::all(&grammar);
        for entry in 0..grammar.entries.len() {
            let language = Language::of(&grammar, entry, 5);
            for word in &words {
                let expected = language.judge(word);
                assert_eq!(plain_cyk::judge(&cnf, entry, word), expected, "{word:?} in\n{grammar}");
                engines.assert_give(entry, word, expected);
                accepted += usize::from(expected.is_ok());
                rejected_inside += usize::from(expected.is_err_and(|offset| offset > 1));
            }
        }
    }
    assert!(accepted > 1000 && rejected_inside > 1000, "{accepted}, {rejected_inside}");
}

#[test]
fn literals_and_classes_of_several_bytes_are_exact() {
    let class = |members: &str| {
        Terminal::class(Class::new(members.chars().map(|it| (it.into(), it.into()))))
    };
    let text = |text: &str| Terminal::Text(text.into());
    let terminals = [text("é"), text("aè"), text("😀a"), class("aé"), class("è😀")];
    let words = random::all_words("aéè😀", 3);
    for seed in 0..150 {
        let grammar = random::grammar(&mut Rng::with_seed(seed), &terminals);
        let language = Language::of(&grammar, 0, 3);
        let mut engines = Engines::all(&grammar);
        for word in &words {
            engines.assert_give(0, word, language.judge(word));
        }
    }
}

/// A sentence or a prefix of one, and the same with one letter changed.
fn near_sentences(rng: &mut Rng, cnf: &Grammar, len: usize) -> [String; 2] {
    let word = random::long_word(rng, cnf, len);
    let mut changed = word.clone();
    let at = rng.usize(..=word.len());
    changed.replace_range(
        at..word.len().min(at + rng.usize(..2)),
        ["", "a", "b", "c"][rng.usize(..4)],
    );
    [word, changed]
}

#[test]
fn all_agree_with_plain_cyk_on_words_that_need_frames() {
    let mut long_sentences = 0;
    for seed in 0..250 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = random::grammar(rng, &random::letters("abc"));
        let cnf = chomsky(grammar.clone(), RULE_LIMIT).unwrap();
        let mut engines = Engines::all(&grammar);
        for word in near_sentences(rng, cnf.grammar(), 24) {
            let expected = plain_cyk::judge(&cnf, 0, &word);
            engines.assert_give(0, &word, expected);
            long_sentences += usize::from(expected.is_ok() && word.len() > 10);
        }
    }
    assert!(long_sentences > 30, "{long_sentences}");
}

#[test]
fn vector_widths_agree_on_rows_of_many_words() {
    let mut long_words = 0;
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = random::grammar(rng, &random::letters("ab"));
        let cnf = chomsky(grammar.clone(), RULE_LIMIT).unwrap();
        let mut engines = Engines::with_chart(&grammar);
        for word in near_sentences(rng, cnf.grammar(), 1400) {
            let expected = engines.parsers[0].1.recognize(0, text(&word));
            engines.assert_give(0, &word, expected.map_err(|error| error.offset()));
            long_words += usize::from(word.len() > 600);
        }
    }
    assert!(long_words > 10, "{long_words}");
}

#[test]
fn runs_and_pairs_of_bytes_are_read_as_single_bytes_are() {
    const SETS: [&str; 9] = [
        "'a'",
        "['a' | 'c' | 'e' | 'g' | 'i' | 'k']",
        "['a'..='c' | '€']",
        "[^ 'b']",
        "[^ 'b' | '(' | ')' | 'é']",
        "[^ 'b' | 'k' | '₭']",
        "('€' | '₭' | 'é')",
        "('(' S ')')",
        "('(' S ')' | 'a' | 'c')",
    ];
    let (letters, mut sentences) = (Vec::from_iter("aabbck€₭éжक🦀(())".chars()), 0);
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let [first, second, third] = [(); 3].map(|()| SETS[rng.usize(..SETS.len())]);
        let checked =
            check_rules(&format!("S -> ({first}* 'b' | 'k' ({second} | {third})* 'b')*;"));
        let mut chart = parser(&checked, Strategy { engine: Engine::Chart, ..Strategy::default() });
        let mut parsers = Vec::new();
        for (vectors, pairs_at_once) in VectorWidth::available().cartesian_product([false, true]) {
            let frames = Some(FrameShape { depth: rng.u8(1..4), kept: 1 });
            parsers.push(parser(
                &checked,
                Strategy { engine: Engine::Columns, frames, vectors, pairs_at_once },
            ));
        }
        // Its pairs run out of room.
        parsers[1].set_limits(Limits::new().cache(1_130_000));
        for round in 0..60 {
            let (len, longest_run) = [(40, 6), (300, 3), (300, 70)][round % 3];
            let mut word = String::new();
            while word.len() < len {
                let run = letters[rng.usize(..letters.len())]
                    .to_string()
                    .repeat(rng.usize(1..longest_run));
                let stop = parsers[0].recognize(0, text(&format!("{word}{run}"))).err();
                if stop.is_none_or(|it| it.span().is_empty()) || rng.usize(..400) == 0 {
                    word += &run;
                }
            }
            let mut word = (word + "b").into_bytes();
            if rng.usize(..4) == 0 {
                word[rng.usize(..len)] = rng.u8(0x80..);
            }
            let expected = chart.recognize(0, Input::Text(&word));
            for parser in &mut parsers {
                let is_same = (0..2).all(|_| parser.recognize(0, Input::Text(&word)) == expected);
                assert!(is_same, "{word:?}, seed {seed}");
                let mut stream = parser.stream(0);
                let fed = word.chunks(rng.usize(1..300)).try_for_each(|it| stream.feed(it));
                assert_eq!(fed.and(stream.finish()), expected, "{word:?}, seed {seed}");
            }
            sentences += usize::from(expected.is_ok());
        }
    }
    assert!(sentences > 400, "{sentences}");
}

#[test]
fn pairs_of_bytes_keep_the_frames_of_many_kinds_of_bracket() {
    // It has more frames than a pair can name, and more pairs of classes than a row can hold.
    let brackets = Vec::from_iter(('A'..='Z').zip('a'..='z'));
    let nested = brackets.iter().map(|(open, close)| format!("'{open}' S '{close}'")).join(" | ");
    let strategy = Strategy {
        engine: Engine::Columns,
        frames: Some(FrameShape { depth: 1, kept: 1 }),
        pairs_at_once: true,
        ..Strategy::default()
    };
    let digits = ('0'..='9').map(|it| format!("'{it}' '{it}'")).join(" | ");
    let mut parser = parser(&check_rules(&format!("S -> ({nested} | {digits})*;")), strategy);
    let rng = &mut Rng::with_seed(0);
    for len in [30, 3000].repeat(20) {
        let (mut word, mut awaited) = (String::new(), Vec::new());
        while word.len() < len || !awaited.is_empty() {
            let (open, close) = brackets[rng.usize(..brackets.len())];
            match rng.usize(..3) {
                0 if word.len() < len => {
                    word.push(open);
                    awaited.push(close);
                }
                1 => word.extend([rng.digit(10); 2]),
                _ => word.extend(awaited.pop()),
            }
        }
        assert_eq!(parser.recognize(0, text(&word)), Ok(()));
        let closes = word.match_indices(char::is_lowercase).collect_vec();
        let Some((at, close)) = rng.choice(closes) else { continue };
        word.replace_range(at..=at, if close == "a" { "b" } else { "a" });
        assert_eq!(parser.recognize(0, text(&word)).map_err(|it| it.offset()), Err(at));
    }
}

#[test]
fn the_chart_drops_what_cannot_be_completed() {
    let checked = check_rules("S -> (P ';')*; P -> 'a' P 'a' | 'b' P 'b' | ε;");
    let mut chart = parser(&checked, Strategy { engine: Engine::Chart, ..Strategy::default() });
    let word = "abbaaabbaaabba;".repeat(4000);
    chart.set_limits(Limits::new().memory(20 * word.len()));
    assert_eq!(chart.recognize(0, text(&word)), Ok(()));
    assert_eq!(
        chart.recognize(0, text(&format!("{word}ab;"))).unwrap_err().offset(),
        word.len() + 2
    );
}

#[test]
fn columns_take_over_again_where_the_chart_slows_down() {
    // Any quote may close any earlier one. Columns have much to learn, and then nothing.
    let checked =
        check_rules("S -> (Q | 'a' | 'b')* 'a' ['a' | 'b' | 'q']{10}; Q -> 'q' R; R -> _ R | 'q';");
    let rng = &mut Rng::with_seed(0);
    let word: String = (0..60_000).map(|_| ['a', 'b', 'q'][rng.usize(..3)]).collect();
    let word = format!("q{word}qa{}", "b".repeat(10));
    let [both, chart] = [Engine::Both, Engine::Chart].map(|engine| {
        let mut parser = parser(&checked, Strategy { engine, ..Strategy::default() });
        parser.set_limits(Limits::new().work(60_000_000).work_per_byte(0));
        parser.recognize(0, text(&word))
    });
    assert_eq!((both, chart.map_err(|it| it.limit())), (Ok(()), Err(Some(Limit::Work))));
}

/// Too long for plain CYK, so these are languages whose members can be told by counting.
#[test]
fn dense_rows_give_the_right_verdict() {
    let odd = check_rules(r#"S -> S S S | "a";"#).lowered.grammar;
    let balanced = check_rules(r#"S -> S S | "a" S "b" | "b" S "a" | ε;"#).lowered.grammar;
    let (mut odd, mut balanced) = (Engines::with_chart(&odd), Engines::with_chart(&balanced));
    let rng = &mut Rng::with_seed(0);
    for len in [191, 192, 193, 256, 641, 700, 1025] {
        odd.assert_give(0, &"a".repeat(len), if len % 2 == 1 { Ok(()) } else { Err(len) });
        let mut letters: Vec<_> = "ab".chars().cycle().take(len).collect();
        rng.shuffle(&mut letters);
        let word: String = letters.into_iter().collect();
        balanced.assert_give(0, &word, if len % 2 == 0 { Ok(()) } else { Err(len) });
    }
}

/// A count of trees shows every start that the chart misses or makes up, as a verdict need not.
#[test]
fn blocks_that_come_again_complete_the_same() {
    type TreesInRun = fn(u64) -> u64;
    let rng = &mut Rng::with_seed(0);
    let runs: Vec<u64> =
        [200, 0, 63, 64, 1].into_iter().chain((0..4).map(|_| rng.u64(..150))).collect();
    let word: String = runs.iter().map(|&run| "a".repeat(run as usize) + "b").collect();
    let cases: [(_, TreesInRun); 3] = [
        (r#"M -> "a" M | "b";"#, |run| run + 1),
        (r#"M -> "aa" M | "b";"#, |run| run / 2 + 1),
        (r#"M -> L L "b"; L -> "a"+;"#, |run| run * run.saturating_sub(1) / 2),
    ];
    for (middle, trees_in_run) in cases {
        let checked = check_rules(&format!("S -> Any M Any; Any -> ['a' | 'b']*; {middle}"));
        let count = parser(&checked, Strategy::default()).forest(0, text(&word)).unwrap().count();
        assert_eq!(count.to_u64(), Some(runs.iter().copied().map(trees_in_run).sum()), "{middle}");
    }
}

#[test]
fn symbols_with_the_same_rules_are_merged() {
    let symbol_count = |rules| {
        let checked = check_rules(rules);
        tables::tables(&checked, &checked.cnf().unwrap()).unwrap().cnf.get().symbol_count
    };
    assert_eq!(symbol_count(r#"S -> S S | "a";"#), 1);
    assert_eq!(symbol_count(r#"S -> A B; A -> C C; B -> D D; C -> "c"; D -> "c";"#), 3);
    assert_eq!(symbol_count(r#"S -> A B; A -> C C; B -> D D; C -> "c"; D -> "d";"#), 5);
}
