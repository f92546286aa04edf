//! What a parser remembers of earlier forks changes no tree, however far ahead they are settled.

use cfg_core::check::load;
use cfg_core::read::link::Options;
use cfg_runtime::Strategy;
use fastrand::Rng;

use crate::support::{parser, text};

/// Whether a statement begins with `p` or `q` shows only at its end, or not at all.
const GRAMMARS: [(&str, &str); 2] = [
    (
        "g.cfg",
        "s -> statement*; statement -> p item* ';' | q item* ('!' | ';' ';');
         p -> 'a'; q -> 'a'; item -> 'a' | 'b' | '(' statement ')'; #[skip] Space -> ' ';",
    ),
    (
        "G.g4",
        "grammar G; s : statement* EOF ; statement : p item* ';' | q item* ('!' | ';') ;
         p : 'a' ; q : 'a' ; item : 'a' | 'b' | '(' statement ')' ; WS : ' ' -> skip ;",
    ),
];

/// It lacks its end.
fn statement(rng: &mut Rng, len: usize) -> String {
    let item = |_| match rng.u8(..12) {
        0 => format!("({}{})", statement(rng, len / 8), [";", "!"][rng.usize(..2)]),
        other => ["a", "b"][usize::from(other % 2)].into(),
    };
    "a".to_owned() + &(0..len).map(item).collect::<String>()
}

#[test]
fn long_forks_that_come_again_end_as_they_do_for_a_new_parser() {
    for (file, grammar) in GRAMMARS {
        let fresh = parser(
            &load(file, grammar.as_bytes(), &Options::default()).checked,
            Strategy::default(),
        );
        let (mut used, rng) = (fresh.clone(), &mut Rng::with_seed(0));
        let statements = [0, 3, 5, 6, 7, 12, 25, 50, 100, 126, 200].map(|len| statement(rng, len));
        for _ in 0..300 {
            let piece = |_| {
                let ends = [";", ";", "!", "b;", "b!"];
                statements[rng.usize(..statements.len())].clone() + ends[rng.usize(..ends.len())]
            };
            let input: String = (0..3).map(piece).collect();
            let expected = fresh.clone().parse(0, text(&input)).unwrap();
            assert_eq!(used.parse(0, text(&input)).unwrap(), expected, "{input} in {file}");
        }
    }
}
