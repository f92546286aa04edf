//! A random grammar, written in a random dialect, has the language that it has in the macro's.

use cfg_core::questions;
use cfg_runtime::Limits;
use fastrand::Rng;
use itertools::Itertools;

use crate::support::*;

const NAMES: [&str; 4] = ["start", "item", "digit-list", "Tail_2"];
const TEXTS: [&str; 24] = [
    "a", "b", "if", "0", "+", "-", "*", "|", ",", ";", ".", "=", "::=", "(", ")", "[", "]", "{",
    "#", "//", "(*", "?", "'", "\"",
];

enum Node {
    Name(usize),
    Text(&'static str),
    Range(char, char),
    Group(Vec<Vec<Node>>),
    /// With `?`, `*` or `+`.
    Repeat(Vec<Node>, char),
}

fn choices(rng: &mut Rng, depth: usize) -> Vec<Vec<Node>> {
    (0..rng.usize(1..4)).map(|_| sequence(rng, depth)).collect()
}

fn sequence(rng: &mut Rng, depth: usize) -> Vec<Node> {
    let node = |rng: &mut Rng| match rng.usize(..if depth == 0 { 6 } else { 9 }) {
        0 | 1 => Node::Name(rng.usize(..NAMES.len())),
        2 => [('0', '9'), ('a', 'f'), ('A', 'Z')]
            .map(|it| Node::Range(it.0, it.1))
            .into_iter()
            .nth(rng.usize(..3))
            .unwrap(),
        3..6 => Node::Text(TEXTS[rng.usize(..TEXTS.len())]),
        6 => Node::Group(choices(rng, depth - 1)),
        _ => Node::Repeat(sequence(rng, depth - 1), ['?', '*', '+'][rng.usize(..3)]),
    };
    (0..rng.usize(1..4)).map(|_| node(rng)).collect()
}

struct Dialect {
    sign: &'static str,
    terminator: &'static str,
    then: &'static str,
    bar: &'static str,
    /// With `L` and `H` for its ends.
    range: &'static str,
    comment: &'static str,
    /// What stands inside a bracket.
    padding: &'static str,
    quote: char,
    has_angles: bool,
    has_brackets: bool,
    has_escapes: bool,
}

const MACRO: Dialect = Dialect {
    sign: "->",
    terminator: ";",
    then: " ",
    bar: " | ",
    range: "['L'..='H']",
    comment: "",
    padding: "",
    quote: '"',
    has_angles: true,
    has_brackets: false,
    has_escapes: true,
};

impl Dialect {
    fn random(rng: &mut Rng) -> Self {
        let mut pick = |all: &[&'static str]| all[rng.usize(..all.len())];
        Self {
            sign: pick(&["::=", "::=", "=", "=", ":", ":="]),
            terminator: pick(&["", "", ";", " ;", " .", "."]),
            then: pick(&[" ", " ", ", ", " , "]),
            bar: pick(&[" | ", "|", "\n  | "]),
            range: pick(&["[L-H]", "'L'..'H'", "\"L\" ... \"H\"", "'L'-'H'", "('L' | ... | 'H')"]),
            comment: pick(&[
                "",
                "",
                " # it's",
                " // a note",
                " /* a = b */",
                " (* why *)",
                " -- a note",
            ]),
            padding: pick(&["", " "]),
            quote: if rng.bool() { '"' } else { '\'' },
            has_angles: rng.u8(..3) == 0,
            has_brackets: rng.bool(),
            has_escapes: rng.bool(),
        }
    }

    fn name(&self, name: usize) -> String {
        if self.has_angles { format!("<{}>", NAMES[name]) } else { NAMES[name].into() }
    }

    fn choices(&self, choices: &[Vec<Node>], bar: &str) -> String {
        choices.iter().map(|it| self.sequence(it)).join(bar)
    }

    fn sequence(&self, nodes: &[Node]) -> String {
        nodes.iter().map(|it| self.node(it)).join(self.then)
    }

    fn node(&self, node: &Node) -> String {
        let Self { quote, padding, .. } = self;
        match node {
            Node::Name(name) => self.name(*name),
            Node::Text(text) if !text.contains(*quote) => format!("{quote}{text}{quote}"),
            Node::Text(text) if self.has_escapes => format!("{quote}\\{text}{quote}"),
            Node::Text(text) => format!("{0}{text}{0}", if *quote == '"' { '\'' } else { '"' }),
            Node::Range(low, high) => {
                self.range.replace('L', &low.to_string()).replace('H', &high.to_string())
            }
            Node::Group(choices) => format!("({padding}{}{padding})", self.choices(choices, " | ")),
            Node::Repeat(nodes, sign) => {
                let inside = format!("{padding}{}{padding}", self.sequence(nodes));
                // An option that begins with a range looks like a class.
                let is_clear = !matches!(nodes[0], Node::Range(..));
                match sign {
                    '?' if self.has_brackets && is_clear => format!("[{inside}]"),
                    '*' if self.has_brackets => format!("{{{inside}}}"),
                    _ => format!("({inside}){sign}"),
                }
            }
        }
    }

    fn write(&self, rules: &[Vec<Vec<Node>>]) -> String {
        let Self { sign, terminator, comment, bar, .. } = self;
        let rule = |(name, choices): (usize, &Vec<_>)| {
            format!(
                "{} {sign} {}{terminator}{comment}\n",
                self.name(name),
                self.choices(choices, bar)
            )
        };
        rules.iter().enumerate().map(rule).collect()
    }
}

#[test]
fn a_random_grammar_in_a_random_dialect_keeps_its_language() {
    let rng = &mut Rng::with_seed(13);
    for _ in 0..600 {
        let mut rules = NAMES.map(|_| choices(rng, 2));
        // Every rule ends, and the first reaches all.
        rules[0].push((1..NAMES.len()).map(Node::Name).collect());
        rules.iter_mut().for_each(|it| it.push(vec![Node::Text("z")]));
        let text = Dialect::random(rng).write(&rules);
        let extension = ["ebnf", "bnf", "txt"][rng.usize(..3)];
        let found = read(&format!("g.{extension}"), &text);
        let expected = read("g.cfg", &MACRO.write(&rules));
        assert!(expected.checked.is_sound, "{:?}", messages(&expected));
        assert!(
            found.checked.is_sound,
            "{extension}, {}: {:?}\n{text}",
            found.notation,
            messages(&found)
        );
        // Equal rules spare the search.
        if crate::support::rules(&found) != crate::support::rules(&expected) {
            let difference =
                questions::compare([&found.checked, &expected.checked], 6, Limits::new());
            assert_eq!(difference.unwrap(), None, "{extension}: {:?}\n{text}", messages(&found));
        }
    }
}
