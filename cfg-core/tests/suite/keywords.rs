//! Keywords that are taken whole are the longest matches, however many and in whichever case.

use cfg_runtime::Strategy;
use fastrand::Rng;
use itertools::Itertools;

use crate::support::{check_rules, parser, text};

struct Keyword {
    text: String,
    is_caseless: bool,
}

impl Keyword {
    fn random(rng: &mut Rng, is_caseless: bool) -> Self {
        let is_phrase = rng.u8(..20) == 0;
        let joint = ["-", " "][rng.usize(..2)];
        Self { text: (0..=usize::from(is_phrase)).map(|_| word(rng)).join(joint), is_caseless }
    }

    fn begins(&self, text: &str) -> bool {
        let start = text.get(..self.text.len()).unwrap_or("");
        start == self.text || (self.is_caseless && start.eq_ignore_ascii_case(&self.text))
    }
}

/// Few letters make many words begin alike. `_` differs from DEL as a capital does from its letter.
fn word(rng: &mut Rng) -> String {
    let len = [rng.usize(..6), rng.usize(..6), rng.usize(..20)][rng.usize(..3)];
    let first = rng.char('a'..='e');
    let rest = (0..len).map(|_| ['a', 'b', 'c', 'z', '_', '1'][rng.usize(..6)]);
    [first].into_iter().chain(rest).collect()
}

fn near(rng: &mut Rng, keyword: &str) -> String {
    match rng.u8(..8) {
        0 => keyword.to_uppercase(),
        1 => keyword
            .chars()
            .map(|it| if rng.bool() { it.to_ascii_uppercase() } else { it })
            .collect(),
        2 => keyword[..rng.usize(1..=keyword.len())].into(),
        3 => keyword.to_owned() + &word(rng),
        4 => keyword.replace('_', "\x7F"),
        5 => word(rng),
        _ => keyword.into(),
    }
}

/// The name and the length of each token.
fn lex(keywords: &[Keyword], mut text: &str) -> Vec<(String, usize)> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let rest = text.trim_start_matches(|it: char| it.is_ascii_alphanumeric() || it == '_');
        let other = match first.is_ascii_alphabetic() {
            true => ("Name".to_owned(), text.len() - rest.len()),
            false => ("Other".to_owned(), 1),
        };
        let found = keywords.iter().enumerate().filter(|it| it.1.begins(text));
        let found = found.map(|(number, it)| (format!("K{number}"), it.text.len()));
        let longest = [other].into_iter().chain(found).max_by_key(|it| it.1).unwrap();
        text = &text[longest.1..];
        tokens.push(longest);
    }
    tokens
}

#[test]
fn random_keywords_agree_with_trying_each() {
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let count = [3, 30, 30, 400][seed as usize % 4];
        let keyword = |_| {
            let is_caseless = [false, true, rng.bool()][seed as usize % 3];
            Keyword::random(rng, is_caseless)
        };
        let keywords = (0..count).map(keyword).unique_by(|it| it.text.clone()).collect_vec();
        let rules = keywords.iter().enumerate().map(|(number, it)| match it.is_caseless {
            true => format!("#[token] K{number} -> caseless!({:?});", it.text),
            false => format!("#[token] K{number} -> {:?};", it.text),
        });
        let rules = format!(
            r#"S -> (Name | Other | K{})*; {}
               #[token] Name -> regex!("[a-zA-Z][a-zA-Z0-9_]*");
               #[token] Other -> regex!("[^a-zA-Z]");"#,
            (0..keywords.len()).format(" | K"),
            rules.format(" ")
        );
        let piece = |_| {
            let keyword = &keywords[rng.usize(..keywords.len())].text;
            near(rng, keyword) + [" ", " ", "-", "("][rng.usize(..4)]
        };
        let input: String = (0..600).map(piece).collect();
        let tree =
            parser(&check_rules(&rules), Strategy::default()).parse(0, text(&input)).unwrap();
        let tokens = tree.root().children().map(|it| (it.name().unwrap().into(), it.span().len()));
        assert_eq!(tokens.collect_vec(), lex(&keywords, &input), "{input:?} in {rules}");
    }
}
