//! Lazy repetition and `eof!()` in tokens agree with following every way through a pattern, and with
//! the `regex` crate.

use std::sync::Arc;

use cfg_core::check::{Checked, load};
use cfg_core::read::diagnostic::{Cause, Lint};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::{questions, tables, write};
use cfg_runtime::sentences::Sentences;
use cfg_runtime::{Limits, Parser};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::{Memory, check, check_rules, random, text};

enum Pattern {
    Any(&'static str),
    End,
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Repeat { item: Box<Self>, min: usize, max: Option<usize>, is_lazy: bool },
}

/// Where a way has come to, and where it first came to a lazy choice.
type Way = (usize, Option<usize>);

impl Pattern {
    fn letter(rng: &mut Rng) -> Self {
        Self::Any(["a", "b", "c", "ab", "abc"][rng.usize(..5)])
    }

    fn random(rng: &mut Rng, depth: usize, has_ends: bool) -> Self {
        let parts = |rng: &mut Rng| {
            (0..rng.usize(2..4)).map(|_| Self::random(rng, depth - 1, has_ends)).collect()
        };
        match rng.usize(..if depth == 0 { 2 } else { 8 }) {
            0 if has_ends && rng.bool() => Self::End,
            0 | 1 => Self::letter(rng),
            2 | 3 => Self::Sequence(parts(rng)),
            4 => Self::Choice(parts(rng)),
            _ => {
                let is_lazy = rng.bool();
                Self::repeat(rng, depth, has_ends, is_lazy)
            }
        }
    }

    /// Regex engines differ among themselves on loops over what can be empty.
    fn repeat(rng: &mut Rng, depth: usize, has_ends: bool, is_lazy: bool) -> Self {
        let item = std::iter::repeat_with(|| Self::random(rng, depth - 1, has_ends))
            .find(|item| item.ways((0, None), "").is_empty());
        let counts = [(0, None), (0, None), (1, None), (0, Some(1)), (1, Some(3)), (2, None)];
        let (min, max) = counts[rng.usize(..counts.len())];
        Self::Repeat { item: Box::new(item.unwrap()), min, max, is_lazy }
    }

    /// Every way on from `way`, the preferred first.
    fn ways(&self, way @ (at, lazy_at): Way, text: &str) -> Vec<Way> {
        match self {
            Self::Any(letters) => Vec::from_iter(
                text[at..].starts_with(|it| letters.contains(it)).then_some((at + 1, lazy_at)),
            ),
            Self::End => Vec::from_iter((at == text.len()).then_some(way)),
            Self::Sequence(parts) => parts.iter().fold(vec![way], |ways, part| {
                ways.into_iter().flat_map(|way| part.ways(way, text)).unique().collect()
            }),
            Self::Choice(parts) => parts.iter().flat_map(|part| part.ways(way, text)).collect(),
            Self::Repeat { .. } => self.ways_after(0, way, text),
        }
    }

    fn ways_after(&self, count: usize, (at, lazy_at): Way, text: &str) -> Vec<Way> {
        let Self::Repeat { item, min, max, is_lazy } = self else { unreachable!() };
        if Some(count) == *max {
            return vec![(at, lazy_at)];
        }
        let way = (at, lazy_at.or((*is_lazy && count >= *min).then_some(at)));
        let more = item.ways(way, text).into_iter();
        let mut ways = more.flat_map(|way| self.ways_after(count + 1, way, text)).collect_vec();
        if count >= *min {
            ways.insert(if *is_lazy { 0 } else { ways.len() }, way);
        }
        ways.into_iter().unique().collect()
    }

    /// The length of the token that `text` begins with.
    fn longest(&self, text: &str) -> Option<usize> {
        let mut ends: Vec<usize> = Vec::new();
        for (end, lazy_at) in self.ways((0, None), text) {
            if !lazy_at.is_some_and(|from| ends.iter().any(|it| (from..=end).contains(it))) {
                ends.push(end);
            }
        }
        ends.into_iter().max()
    }

    fn spell(&self, is_regex: bool) -> String {
        let all = |parts: &[Self], glue| parts.iter().map(|it| it.spell(is_regex)).join(glue);
        match self {
            Self::Any(letters) if is_regex => format!("[{letters}]"),
            Self::Any(letters) => format!("[{:?}]", letters.chars().format(" | ")),
            Self::End => "eof!()".into(),
            Self::Sequence(parts) => format!("({})", all(parts, "")),
            Self::Choice(parts) => format!("({})", all(parts, "|")),
            Self::Repeat { item, min, max, is_lazy } => {
                let (max, mark) = (max.iter().format(""), if *is_lazy { "?" } else { "" });
                format!("({}){{{min},{max}}}{mark}", item.spell(is_regex))
            }
        }
    }
}

/// A grammar whose sentences are any text: the token, or else one letter, and so on.
fn lexer_of(token: &str) -> Checked {
    check_rules(&format!("S -> (T | U)*; #[token] T -> {token}; #[token] U -> _;"))
}

fn first_token(parser: &mut Parser, word: &str) -> Option<usize> {
    let tree = parser.parse(0, text(word)).unwrap();
    let first = tree.root().children().next().filter(|it| it.name() == Some("T"));
    first.map(|token| token.span().end)
}

#[test]
fn tokens_agree_with_following_every_way() {
    let mut shortened = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let is_regex = seed % 3 == 0;
        let parts = [
            Pattern::letter(rng),
            Pattern::random(rng, 2, !is_regex),
            Pattern::random(rng, 2, !is_regex),
        ];
        let pattern = Pattern::Sequence(parts.into());
        let spelled = pattern.spell(is_regex);
        let token = if is_regex { format!("regex!({spelled:?})") } else { spelled };
        let mut parser = tables::parser(&lexer_of(&token)).unwrap();
        for word in random::all_words("abc", 5) {
            let expected = pattern.longest(&word);
            assert_eq!(first_token(&mut parser, &word), expected, "{word:?} by {token}");
            let greedy = pattern.ways((0, None), &word).into_iter().map(|way| way.0).max();
            shortened += usize::from(expected < greedy);
        }
    }
    assert!(shortened > 2000, "{shortened}");
}

/// Where all ways go through a lazy loop, the token is the leftmost-first match.
#[test]
fn patterns_agree_with_the_regex_crate() {
    let mut matches = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let lazy = std::iter::repeat_with(|| Pattern::repeat(rng, 2, false, true))
            .find(|it| matches!(it, Pattern::Repeat { min: 0, .. }));
        let parts = [Pattern::letter(rng), lazy.unwrap(), Pattern::random(rng, 3, false)];
        let pattern = Pattern::Sequence(parts.into()).spell(true);
        let regex = regex::Regex::new(&format!("^{pattern}")).unwrap();
        let mut parser = tables::parser(&lexer_of(&format!("regex!({pattern:?})"))).unwrap();
        for word in random::all_words("abc", 5) {
            let expected = regex.find(&word).map(|it| it.end());
            assert_eq!(first_token(&mut parser, &word), expected, "{word:?} by {pattern}");
            matches += usize::from(expected.is_some());
        }
    }
    assert!(matches > 10_000, "{matches}");
}

#[test]
fn streams_listings_and_the_written_grammar_agree() {
    let (mut accepted, mut listed) = (0, 0);
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let [a, b, gap] = [(); 3].map(|()| {
            Pattern::Sequence(vec![Pattern::letter(rng), Pattern::random(rng, 2, true)])
                .spell(false)
        });
        let lexer = ["", "#[lexer(contextual)]"][seed as usize % 2];
        let input = format!(
            "{lexer} #[allow(non_generating, unreachable, redundant, cycle)] grammar g {{
                S -> A* B?; #[token] A -> {a}; #[token] B -> {b}; #[skip] Gap -> {gap};
            }}"
        );
        let checked = check(&input, &Memory(&[])).checked;
        let written = write::write_definitions(&checked, Notation::Dsl).unwrap().text;
        let read_back = load("g.cfg", written.as_bytes(), &Options::default()).checked;
        let [mut parser, mut other] = [&checked, &read_back].map(|it| tables::parser(it).unwrap());
        for word in random::all_words("abc", 4) {
            let expected = parser.recognize(0, text(&word));
            assert_eq!(other.recognize(0, text(&word)), expected, "{word:?} in\n{written}");
            let mut stream = parser.stream(0);
            word.bytes().for_each(|byte| _ = stream.feed(&[byte]));
            assert_eq!(stream.is_complete(), expected.is_ok(), "{word:?} in\n{input}");
            assert_eq!(stream.finish(), expected, "{word:?} in\n{input}");
            accepted += usize::from(expected.is_ok());
        }
        let language = Arc::new(tables::language(&checked).unwrap());
        for sentence in Sentences::new(language, 0, 0..=2, Limits::new()) {
            let word = String::from_utf8(sentence.unwrap().text).unwrap();
            assert_eq!(parser.recognize(0, text(&word)), Ok(()), "{word:?} in\n{input}");
            listed += 1;
        }
    }
    assert!(accepted > 2000 && listed > 300, "{accepted}, {listed}");
}

#[test]
fn a_token_that_needs_the_end_is_listed_last() {
    let checked = check_rules(r#"S -> (A | B)+; #[token] A -> "a" eof!(); #[token] B -> "a";"#);
    let language = Arc::new(tables::language(&checked).unwrap());
    let listed = Sentences::new(language, 0, 0..=2, Limits::new()).map(|it| it.unwrap().text);
    assert_eq!(listed.collect_vec(), [&b"a"[..], b"aa"]);
}

#[test]
fn laziness_reaches_through_rules_and_spares_other_ways() {
    let first = |token, word| first_token(&mut tables::parser(&lexer_of(token)).unwrap(), word);
    assert_eq!(first(r#""<" Body ">"; Body -> _*?"#, "<a>b>"), Some(3));
    assert_eq!(first(r#"Run "b"; Run -> _ Run??"#, "abab"), Some(2));
    assert_eq!(first(r#""'" _*? "'" | "'''" _*? "'''""#, "'''a'b''''"), Some(9));
    assert_eq!(first(r#""<" _{0,100}? ">""#, "<a>b>"), Some(3));
}

#[test]
fn outside_a_token_it_is_an_error_or_for_a_pattern_a_lint() {
    let causes = |input: &str| {
        let mut outcome = check(input, &Memory(&[]));
        questions::ask_as_the_macro_does(&outcome.checked, &mut outcome.diagnostics);
        outcome.diagnostics.into_iter().map(|it| it.cause).collect_vec()
    };
    for rules in [
        r#"S -> "a"*? "b";"#,
        r#"S -> T R; #[token] T -> "a" R; R -> "b"+?;"#,
        r#"S -> T; #[token] T -> "a"+? - "aa";"#,
        r#"S -> T; #[token] #[accepts("<a>b>")] T -> "<" _*? ">";"#,
    ] {
        assert_eq!(causes(&format!("grammar g {{ {rules} }}")), [Cause::Mistake], "{rules}");
    }
    let rule = r#"#[accepts("<a>b>")] S -> regex!("<.*?>");"#;
    assert_eq!(causes(&format!("grammar g {{ {rule} }}")), []);
    let asked = format!("#[warn(tokens)] grammar g {{ {rule} }}");
    assert_eq!(causes(&asked), [Cause::Lint(Lint::Tokens)]);
    let from_file = load("g.cfg", rule.as_bytes(), &Options::default()).diagnostics;
    assert!(matches!(&from_file[..], [only] if !only.is_error()));
}

#[test]
fn a_notation_without_laziness_refuses_it_by_name() {
    let refusal = write::write_definitions(&lexer_of(r#"regex!("<.*?>")"#), Notation::Ebnf);
    assert!(refusal.unwrap_err().message.contains("lazy repetition in `T`"));
}

#[test]
fn ebnf_keeps_the_end_in_a_token() {
    let checked = lexer_of(r#""a" ("b" | eof!())"#);
    let written = write::write_definitions(&checked, Notation::Ebnf).unwrap().text;
    let read_back = load("g.ebnf", written.as_bytes(), &Options::default()).checked;
    let mut parser = tables::parser(&read_back).unwrap();
    let tokens = ["a", "ab", "aa"].map(|word| first_token(&mut parser, word));
    assert_eq!(tokens, [Some(1), Some(2), None], "{written}");
}
