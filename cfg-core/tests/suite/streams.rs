//! A stream agrees with `recognize`, however its input is split.

use cfg_core::check::Checked;
use cfg_core::grammar::{Class, Terminal};
use cfg_core::tables;
use cfg_runtime::{Input, Limits, Strategy};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::derivation::Language;
use crate::support::{Memory, check, check_rules, parser, random};

/// Feeds random inputs made of `pieces`, in random chunks. Returns how many were sentences.
fn assert_agrees(rng: &mut Rng, checked: &Checked, pieces: &[&[u8]], rounds: usize) -> usize {
    let mut parser = tables::parser(checked).unwrap();
    parser.set_limits(Limits::new().cache([0, 1 << 20][rng.usize(..2)]));
    let mut accepted = 0;
    for _ in 0..rounds {
        let input = (0..rng.usize(..7))
            .flat_map(|_| pieces[rng.usize(..pieces.len())])
            .copied()
            .collect_vec();
        let expected = parser.recognize(0, Input::Text(&input));
        let mut stream = parser.stream(0);
        let mut rest = &input[..];
        while let Some((chunk, after)) =
            rest.split_at_checked(rng.usize(..=rest.len().min(3))).filter(|_| !rest.is_empty())
        {
            if let Err(error) = stream.feed(chunk) {
                assert_eq!(Err(error), expected, "{}", input.escape_ascii());
            }
            rest = after;
        }
        let context = format!("{} in\n{}", input.escape_ascii(), checked.lowered.grammar);
        assert_eq!(stream.is_complete(), expected.is_ok(), "{context}");
        assert_eq!(stream.finish(), expected, "{context}");
        accepted += usize::from(expected.is_ok());
    }
    accepted
}

#[test]
fn characters_split_anywhere() {
    let text = |text: &str| Terminal::Text(text.into());
    let class = Terminal::class(Class::new([('\n'.into(), '\n'.into()), ('è'.into(), 'é'.into())]));
    let terminals = [text("a"), text("é"), text("😀a"), class, Terminal::Bytes(vec![0xC3])];
    let pieces = ["a", "a", "é", "è", "😀", "😁", "\n"].map(str::as_bytes);
    let mut accepted = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = random::grammar(rng, &terminals[..4 + seed as usize % 2]);
        let pieces = [&pieces[..], &[b"\xC3", b"\xF0\x9F", b"\x80"]].concat();
        accepted += assert_agrees(
            rng,
            &check_rules(&grammar.to_string()),
            &pieces[..7 + seed as usize % 4],
            40,
        );
    }
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn tokens_split_anywhere() {
    let lexed = r#"S -> (Name | "a" "=" | Text | "..." | ".")*; #[token] Name -> ['a'..='b' | 'é']+; #[token] Text -> "'" [^ '\'']* "'"; #[skip] Space -> [' ' | '\n']+;"#;
    let supplied = r#"S -> (ab | "a" "=" | "é")*; extern ab;"#;
    let pieces = ["a", "b", "é", "=", "'", ".", " ", " ", "\n", "\u{A0}", "$"].map(str::as_bytes);
    for (attribute, rules) in [("", lexed), ("#[lexer(contextual)]", lexed), ("", supplied)] {
        let outcome = check(&format!("{attribute} grammar g {{ {rules} }}"), &Memory(&[]));
        assert_eq!(outcome.diagnostics, []);
        let accepted: usize = (0..10)
            .map(|seed| assert_agrees(&mut Rng::with_seed(seed), &outcome.checked, &pieces, 300))
            .sum();
        assert!(accepted > 300, "{accepted}");
    }
}

#[test]
fn expected_is_what_keeps_the_input_completable() {
    let mut choices = 0;
    for seed in 0..200 {
        let grammar = random::grammar(&mut Rng::with_seed(seed), &random::letters("abc"));
        let language = Language::of(&grammar, 0, 3);
        // With a rule to skip, the letters are tokens.
        let skip = ["", "#[skip] Space -> ' ';"][seed as usize % 2];
        let checked = check_rules(&format!("{grammar} {skip}"));
        let parser = tables::parser(&checked).unwrap();
        let letter = |number: u32| {
            tables::word(
                &checked.lowered.grammar.terminals
                    [checked.vocabulary.terminals[number as usize].index()],
            )
        };
        for prefix in random::all_words("abc", 3) {
            let mut stream = parser.stream(0);
            _ = stream.feed(prefix.as_bytes());
            let goes_on = |next: &String| {
                language.words().iter().any(|word| word.starts_with(&format!("{prefix}{next}")))
            };
            let expected =
                ["a", "b", "c"].map(String::from).into_iter().filter(goes_on).collect_vec();
            assert_eq!(
                stream.expected().into_iter().map(letter).sorted().collect_vec(),
                expected,
                "{prefix:?} in\n{grammar}"
            );
            choices += expected.len();
        }
    }
    assert!(choices > 1000, "{choices}");
}

#[test]
fn the_frames_of_ways_that_fail_are_dropped() {
    let rules = "S -> ('('{7} 'x' | N 'y')*; N -> '(' N ')' | '[' N ']' | '{' N '}' | ε;";
    let mut parser = parser(&check_rules(rules), Strategy::default());
    parser.set_limits(Limits::new().memory(40_000));
    let nested = format!("{}{}", "([{".repeat(300), "}])".repeat(300));
    let mut stream = parser.stream(0);
    for _ in 0..10 {
        assert_eq!(stream.feed("(((((((x".repeat(5000).as_bytes()), Ok(()));
        assert_eq!(stream.feed(format!("{nested}y").as_bytes()), Ok(()));
    }
    assert_eq!(stream.finish(), Ok(()));
}
