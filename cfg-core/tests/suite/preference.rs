//! `#[prefer]` and `#[label]` on random grammars.

use std::collections::HashMap;

use cfg_core::questions::ambiguity::{self, Verdict};
use cfg_runtime::{Engine, Strategy};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::{check_rules, parser, random, text};

const NAMES: [char; 3] = ['S', 'T', 'U'];

/// For each rule, its alternatives and whether each is preferred. None is empty, and none is a cycle.
struct Rules(Vec<Vec<(String, bool)>>);

impl Rules {
    fn random(rng: &mut Rng) -> Self {
        let mut alternative = |head: usize, known: &[(String, bool)]| {
            let mut body: String =
                (0..rng.usize(1..3)).map(|_| b"abSTUS"[rng.usize(..6)] as char).collect();
            if let Some(shorter) = known.last().filter(|_| rng.bool()) {
                body.insert_str(0, &shorter.0);
            }
            if known.is_empty() || NAMES[..=head].iter().any(|it| body == it.to_string()) {
                body = ["a", "b"][rng.usize(..2)].into();
            }
            (body, rng.u8(..3) == 0)
        };
        let rule = |head| {
            let mut known = Vec::new();
            (0..3).for_each(|_| known.push(alternative(head, &known)));
            known
        };
        Self((0..3).map(rule).collect())
    }

    fn spell(&self, attribute: impl Fn(char) -> String) -> String {
        let item = |it: char| if it.is_lowercase() { format!("'{it}'") } else { it.into() };
        let alternative = |(body, is_preferred): &(String, bool)| {
            format!(
                "{} {}",
                if *is_preferred { "#[prefer]" } else { "" },
                body.chars().map(item).join(" ")
            )
        };
        let rules = NAMES.iter().zip(&self.0);
        rules
            .map(|(&name, all)| {
                format!(
                    "{} {name} -> {};",
                    attribute(name),
                    all.iter().map(alternative).join(" | ")
                )
            })
            .join("\n")
    }

    /// How many trees count for a sequence of symbols.
    fn count(&self, symbols: &str, word: &str, known: &mut HashMap<(String, String), u64>) -> u64 {
        if let Some(&count) = known.get(&(symbols.into(), word.into())) {
            return count;
        }
        let count = match NAMES.iter().position(|it| symbols == it.to_string()) {
            Some(head) => {
                let mut sum = |wanted| {
                    self.0[head]
                        .iter()
                        .filter(|it| it.1 == wanted)
                        .map(|it| self.count(&it.0, word, known))
                        .sum()
                };
                Some(sum(true)).filter(|&it| it > 0).unwrap_or_else(|| sum(false))
            }
            None if symbols.len() == 1 => u64::from(symbols == word),
            None => (1..word.len())
                .map(|at| {
                    self.count(&symbols[..1], &word[..at], known)
                        * self.count(&symbols[1..], &word[at..], known)
                })
                .sum(),
        };
        *known.entry((symbols.into(), word.into())).or_insert(count)
    }
}

#[test]
fn only_preferred_trees_count_and_proofs_are_true() {
    let (mut ambiguous, mut proved) = (0, 0);
    for seed in 0..250 {
        let rules = Rules::random(&mut Rng::with_seed(seed));
        let written = rules.spell(|_| String::new());
        let (checked, known) = (check_rules(&written), &mut HashMap::new());
        let mut parsers = [Engine::Both, Engine::Chart]
            .map(|engine| parser(&checked, Strategy { engine, ..Strategy::default() }));
        let is_proved = matches!(ambiguity::search(&checked, 20_000), Verdict::Unambiguous);
        for word in random::all_words("ab", 6) {
            let expected = rules.count("S", &word, known);
            assert!(expected <= 1 || !is_proved, "{word:?} in\n{written}");
            for parser in &mut parsers {
                let forest = parser.forest(0, text(&word)).ok();
                assert_eq!(
                    forest.as_ref().map_or(0, |it| it.count().to_u64().unwrap()),
                    expected,
                    "{word:?} in\n{written}"
                );
                let tree = parser.parse(0, text(&word)).ok();
                assert!(
                    forest
                        .zip(tree)
                        .is_none_or(|it| expected > 200 || it.0.trees().contains(&it.1)),
                    "{word:?} in\n{written}"
                );
            }
            ambiguous += usize::from(expected > 1);
        }
        proved += usize::from(is_proved);
    }
    assert!(ambiguous > 500 && proved > 20, "{ambiguous}, {proved}");
}

#[test]
fn a_dangling_else_is_proved_to_have_one_tree() {
    let rules = r#"#[warn(ambiguous)] S -> #[prefer] "if" S | "if" S "else" S | #[prefer] "unless" S | "unless" S "else" S
        | Loop | "{" S* "}" | "x"; Loop -> "while" S;"#;
    assert!(matches!(ambiguity::search(&check_rules(rules), 100_000), Verdict::Unambiguous));
    let half = check_rules(&rules.replacen("#[prefer]", "", 1));
    assert!(matches!(ambiguity::search(&half, 1_000_000), Verdict::Ambiguous(_)));
}

/// With a label that stands for the terminals that its rule begins with, an error says the same.
#[test]
fn labels_change_only_the_names_in_errors() {
    let mut labelled = 0;
    for seed in 0..150 {
        let rules = Rules::random(&mut Rng::with_seed(seed));
        let written = rules.spell(|it| {
            if it == 'S' { String::new() } else { format!("pub {it}; #[label(\"{it}\")]") }
        });
        let plain = rules.spell(|it| if it == 'S' { String::new() } else { "pub".into() });
        let [mut with, mut without] =
            [&written, &plain].map(|it| parser(&check_rules(it), Strategy::default()));
        let mut expected = |entry, word: &str| {
            let error = without.recognize(entry, text(word)).err()?;
            Some((error.offset(), error.expected().map(String::from).sorted().collect_vec()))
        };
        let firsts = [1, 2].map(|entry| expected(entry, "").unwrap().1);
        for word in random::all_words("abc", 4) {
            let found = with.recognize(0, text(&word)).err().map(|error| {
                labelled += error.expected().filter(|it| ["T", "U"].contains(it)).count();
                let names = error.expected().flat_map(|name| match name {
                    "T" | "U" => firsts[usize::from(name == "U")].clone(),
                    _ => vec![name.to_owned()],
                });
                (error.offset(), names.sorted().dedup().collect_vec())
            });
            assert_eq!(found, expected(0, &word), "{word:?} in\n{written}");
        }
    }
    assert!(labelled > 1000, "{labelled}");
}
