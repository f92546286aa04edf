//! The lexer takes the longest match, and on a tie the earlier rule.

use cfg_core::check::load;
use cfg_core::grammar::{Grammar, NonterminalId, Rule, Symbol, TerminalId};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::write::write_definitions;
use cfg_runtime::Strategy;
use fastrand::Rng;
use itertools::Itertools;

use crate::support::derivation::Language;
use crate::support::{Memory, check, check_rules, parser, random, text};

/// Two nonterminals whose start derives no ε. Unless they `may_nest`, they recurse only on one side.
fn token_rules(rng: &mut Rng, name: &str, may_nest: bool) -> Grammar {
    let mut grammar = Grammar { terminals: random::letters("ab"), ..Grammar::default() };
    let heads = [grammar.names.add(name), grammar.names.add(&format!("{name}_part"))];
    let is_left_linear = rng.bool();
    for (head, is_recursive) in heads.into_iter().cartesian_product([false, true, true]) {
        let fewest = usize::from(head == heads[0]);
        let mut body = (0..rng.usize(fewest..3))
            .map(|_| Symbol::Terminal(TerminalId(rng.u32(..2))))
            .collect_vec();
        for _ in 0..if is_recursive { rng.usize(..2 + usize::from(may_nest)) } else { 0 } {
            let edge = if is_left_linear { 0 } else { body.len() };
            let place = if may_nest { rng.usize(..=body.len()) } else { edge };
            body.insert(place, NonterminalId(rng.u32(..2)).into());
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
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let [a, b, gap] = NAMES.map(|name| token_rules(rng, name, seed % 2 == 1));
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

/// Nothing takes a short cut where a nested token may begin, though that never matches.
#[test]
fn the_short_cuts_for_words_and_spaces_change_no_token() {
    const LITERALS: [&str; 11] = [
        r#""if""#,
        r#""in""#,
        r#""int""#,
        r#""i++""#,
        r#"caseless!("end")"#,
        r#""x'""#,
        r#""+""#,
        r#""an_even_longer_keyword""#,
        r#""fifteen_letters""#,
        r#""_""#,
        r#""i t""#,
    ];
    const NAMES: [&str; 4] = ["[a-z_]+", "[a-zA-Z_$][a-zA-Z_$0-9]*", "[a-zé_]+!?", "[a-z]{1,9}"];
    const GAPS: [&str; 4] = [" +", "[ \\n]", " +|#[^ ]*", " \\n?"];
    const PIECES: &str =
        "if|in|t|i|+|++|End|end|x|'|_|$|é|!|9| | | |  |\n|#|an_even_longer_keyword|fifteen_letters";
    let (pieces, mut sentences) = (PIECES.split('|').collect_vec(), 0);
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let literals = LITERALS.iter().filter(|_| rng.bool()).format(" | ").to_string();
        let (name, gap) = (NAMES[rng.usize(..4)], GAPS[rng.usize(..4)]);
        let rules = format!(
            r#"S -> (Name | Other | "." | {literals})*; #[token] Name -> regex!(r"{name}");
            #[skip] Gap -> regex!(r"{gap}"); #[token] Other -> [^ '9' | ' '];"#
        );
        let [mut plain, mut slow] = ["", r#"#[skip] Never -> _ "§" Never? "§";"#].map(|never| {
            let checked = check(&format!("grammar g {{ {rules} {never} }}"), &Memory(&[])).checked;
            parser(&checked, Strategy::default())
        });
        for _ in 0..40 {
            let word = (0..rng.usize(..25)).map(|_| pieces[rng.usize(..pieces.len())]).join("");
            let [found, expected] = [&mut plain, &mut slow].map(|it| {
                it.parse(0, text(&word)).map(|tree| format!("{tree:?}")).map_err(|it| it.offset())
            });
            assert_eq!(found, expected, "{word:?} in {rules}");
            assert_eq!(
                plain.recognize(0, text(&word)).err().map(|it| it.offset()),
                expected.err(),
                "{word:?} in {rules}"
            );
            sentences += usize::from(found.is_ok());
        }
    }
    assert!(sentences > 1500, "{sentences}");
}

#[test]
fn a_text_counts_as_each_literal_that_matches_it() {
    const LITERALS: [(&str, &[&str]); 4] = [
        (r#"caseless!("a+")"#, &["a+", "A+"]),
        (r#""a+""#, &["a+"]),
        (r#""A+""#, &["A+"]),
        (r#""b""#, &["b"]),
    ];
    let mut ambiguous = 0;
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let choices = [(); 4].map(|()| [(); 2].map(|()| LITERALS[rng.usize(..4)]));
        let rules = choices.iter().map(|pair| pair.map(|it| it.0).join(" ")).join(" | ");
        let lexer = ["", "#[lexer(contextual)]"][seed as usize % 2];
        let input = format!(
            r#"{lexer} #[allow(redundant)] grammar g {{ S -> {rules}; #[skip] Gap -> " "; }}"#
        );
        let outcome = check(&input, &Memory(&[]));
        assert_eq!(outcome.diagnostics, [], "{input}");
        let mut written = write_definitions(&outcome.checked, Notation::Ebnf).ok().map(|it| {
            let read_back = load("g.ebnf", it.text.as_bytes(), &Options::default());
            parser(&read_back.checked, Strategy::default())
        });
        let mut parser = parser(&outcome.checked, Strategy::default());
        for (first, second) in ["a+", "A+", "b"].into_iter().cartesian_product(["a+", "A+", "b"]) {
            let fits = |pair: &[(&str, &[&str]); 2]| {
                pair[0].1.contains(&first) && pair[1].1.contains(&second)
            };
            let word = format!("{first} {second}");
            let context = format!("{word:?} in {input}");
            let count = parser.forest(0, text(&word)).map_or(0, |it| it.count().to_u64().unwrap());
            assert_eq!(count as usize, choices.iter().filter(|it| fits(it)).count(), "{context}");
            let taken = parser.parse(0, text(&word)).ok().map(|it| it.root().alternative());
            assert_eq!(taken, choices.iter().position(fits), "{context}");
            for parser in written.iter_mut().chain([&mut parser]) {
                assert_eq!(parser.recognize(0, text(&word)).is_ok(), count > 0, "{context}");
            }
            let mut stream = parser.stream(0);
            _ = stream.feed(&word.as_bytes()[..word.len() - 1]);
            assert!(count == 0 || !stream.expected().is_empty(), "{context}");
            ambiguous += usize::from(count > 1);
        }
    }
    assert!(ambiguous > 50, "{ambiguous}");
}
