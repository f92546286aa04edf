//! yacc files beside Bison, which must be installed.

mod grammars;
mod oracle;

use cfg_core::check::{self, Checked};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::{tables, write};
use cfg_runtime::tree::Tree;
use cfg_runtime::{Input, Parser};
use fastrand::Rng;
use grammars::{Family, Grammar};

fn checked(file: &str, text: &str) -> Checked {
    let loaded = check::load(file, text.as_bytes(), &Options::default());
    assert!(loaded.checked.is_sound, "{:?} in\n{text}", loaded.diagnostics);
    loaded.checked
}

fn spell(tree: &Tree<'_>) -> String {
    tree.root().fold::<String>(|node, children| match node.role() {
        cfg_runtime::tables::Role::Terminal(_) => node.text().unwrap().to_owned(),
        _ => {
            children.fold(format!("({}", node.name().unwrap()), |all, it| format!("{all} {it}"))
                + ")"
        }
    })
}

/// Holds kasami to Bison's tree, if there is one. Returns the number of trees in the forest.
fn compare(parser: &mut Parser, sentence: &str, expected: Option<&str>, context: &str) -> u64 {
    let input = Input::Str(sentence);
    let (tree, forest) = (parser.parse(0, input), parser.forest(0, input));
    let verdict = parser.recognize(0, input).err();
    assert_eq!(tree.as_ref().err(), verdict.as_ref(), "{sentence} in\n{context}");
    assert_eq!(forest.as_ref().err(), verdict.as_ref(), "{sentence} in\n{context}");
    if expected.is_some() {
        assert_eq!(tree.as_ref().ok().map(spell).as_deref(), expected, "{sentence} in\n{context}");
    }
    let (Ok(tree), Ok(forest)) = (tree, forest) else { return 0 };
    let count = forest.count().to_u64().unwrap();
    assert!(count > 50 || forest.trees().any(|it| it == tree), "{sentence} in\n{context}");
    count
}

/// Bison's trees. One run takes many grammars, each behind a token of its own.
fn batch(name: &str, cases: &[(Grammar, Vec<String>)]) -> Vec<Option<String>> {
    let option = if cases[0].0.needs_prec { "%no-default-prec\n" } else { "" };
    let (mut declarations, mut rules) = (format!("{option}%start all\n"), String::new());
    let mut lines = Vec::new();
    for (number, (grammar, sentences)) in cases.iter().enumerate() {
        let prefix = format!("g{number}_");
        let [own, body] = grammar.parts(&prefix);
        declarations += &format!("%token {prefix}\n{own}");
        rules += &format!("all: {prefix} {prefix}{};\n{body}", grammar.start());
        let line = |it: &String| format!("{prefix} {it}").replace(' ', &format!(" {prefix}"));
        lines.extend(sentences.iter().map(line));
    }
    let unprefixed = |tree: String| {
        let (prefix, rest) = tree["(all ".len()..tree.len() - 1].split_once(' ').unwrap();
        rest.replace(prefix, "")
    };
    let trees = oracle::trees(name, &format!("{declarations}%%\n{rules}"), &lines);
    trees.into_iter().map(|it| it.map(unprefixed)).collect()
}

/// How many sentences Bison accepts, how many more kasami does, and how many neither.
fn differential(family: Family, count: u64) -> [usize; 3] {
    let case = |seed| {
        let rng = &mut Rng::with_seed(seed);
        let grammar = Grammar::random(rng, family);
        let sentences = (0..24).map(|_| grammar.sentence(rng).join(" ")).collect();
        (grammar, sentences)
    };
    let mut cases: Vec<(Grammar, Vec<String>)> = (0..count).map(case).collect();
    cases.sort_by_key(|it| it.0.needs_prec);
    let mut tally = [0; 3];
    for cases in
        cases.chunk_by(|a, b| a.0.needs_prec == b.0.needs_prec).flat_map(|it| it.chunks(50))
    {
        let mut expected = batch(&format!("{family:?}"), cases).into_iter();
        for (grammar, sentences) in cases {
            let text = grammar.text();
            let original = checked("g.y", &text);
            let mut parser = tables::parser(&original).unwrap();
            let written = write::write_definitions(&original, Notation::Dsl).unwrap().text;
            let mut rewritten = tables::parser(&checked("g.cfg", &written)).unwrap();
            for (sentence, expected) in sentences.iter().zip(&mut expected) {
                let count = compare(&mut parser, sentence, expected.as_deref(), &text);
                let context = format!("{sentence} in\n{text}");
                assert!(count > 0 || grammar.has_nonassoc(), "{context}");
                if family == Family::Operators {
                    assert_eq!(count, u64::from(expected.is_some()), "{context}");
                }
                let is_accepted = rewritten.recognize(0, Input::Str(sentence)).is_ok();
                assert_eq!(is_accepted, count > 0, "{context}\n{written}");
                tally[usize::from(expected.is_none()) + usize::from(count == 0)] += 1;
            }
        }
    }
    println!("{family:?}: {tally:?}");
    tally
}

#[test]
fn operators() {
    let [both, only_kasami, neither] = differential(Family::Operators, 500);
    assert!(both > 5000 && only_kasami == 0 && neither > 500);
}

#[test]
fn statements_with_optional_tails() {
    let [both, only_kasami, neither] = differential(Family::Statements, 400);
    assert!(both > 5000 && only_kasami > 50 && neither > 10);
}

#[test]
fn any_rules() {
    let [both, only_kasami, _] = differential(Family::Wild, 300);
    assert!(both > 2000 && only_kasami > 500);
}

/// An expression by some of the rules for `a_expr`, with each `_` an operand.
fn sql(rng: &mut Rng, left: &mut usize) -> String {
    const FORMS: &str = "_ + _|_ - _|_ * _|_ / _|_ ^ _|_ < _|_ = _|_ NOT_EQUALS _|- _|+ _|_ Op _|Op _|\
        _ AND _|_ OR _|NOT _|NOT_LA _|_ LIKE _|_ NOT_LA LIKE _|_ LIKE _ ESCAPE _|_ ILIKE _|\
        _ SIMILAR TO _|_ IS NULL_P|_ ISNULL|_ IS NOT TRUE_P|_ IS DISTINCT FROM _|\
        _ BETWEEN ICONST AND _|_ NOT_LA BETWEEN SYMMETRIC ICONST + PARAM AND _|_ IN_P ( _ )|\
        _ = ANY ( _ )|_ + ALL ( _ )|_ LIKE SOME ( _ )|_ Op ANY ( _ )|_ TYPECAST INT_P|\
        _ COLLATE IDENT|_ AT TIME ZONE _|_ OPERATOR ( + ) _|( _ )";
    if *left == 0 || rng.u8(..5) == 0 {
        return rng.choice(["ICONST", "PARAM", "IDENT"]).unwrap().into();
    }
    *left -= 1;
    let forms: Vec<_> = FORMS.split('|').collect();
    let words = rng.choice(forms).unwrap().split(' ');
    let words: Vec<_> =
        words.map(|it| if it == "_" { sql(rng, left) } else { it.into() }).collect();
    words.join(" ")
}

#[test]
fn postgresql_expressions() {
    let text = kasami_conformance::read("corpora/yacc/postgresql.y");
    let rng = &mut Rng::with_seed(0);
    let sentence = |_| format!("SELECT {}", sql(&mut rng.fork(), &mut rng.usize(2..7)));
    let sentences: Vec<_> = (0..2000).map(sentence).collect();
    let rules: Vec<_> = text.split("\n%%").take(2).collect();
    let rules = rules.join("\n%%");
    let expected = oracle::trees("postgresql", &rules, &sentences);
    let if_chained = oracle::trees("postgresql", &rules.replace("%nonassoc", "%left"), &sentences);
    let mut parser = tables::parser(&checked("postgresql.y", &text)).unwrap();
    let mut tally = [0; 3];
    for ((sentence, expected), if_chained) in sentences.iter().zip(&expected).zip(if_chained) {
        let count = compare(&mut parser, sentence, expected.as_deref(), "postgresql.y");
        // What Bison loses for another reason too may have a tree with no chain.
        if expected.is_some() || if_chained.is_some() {
            assert_eq!(count, u64::from(expected.is_some()), "{sentence}");
        }
        tally[usize::from(expected.is_none()) + usize::from(count == 0)] += 1;
    }
    println!("postgresql.y: {tally:?}");
    assert!(tally[0] > 1000 && tally[2] > 100);
}
