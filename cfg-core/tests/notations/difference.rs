use cfg_core::check::load;
use cfg_core::read::diagnostic::Cause;
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::write;
use cfg_runtime::Input;
use fastrand::Rng;
use itertools::Itertools;

use crate::support::*;

const FILE: &str = "g.cfg";
const LETTERS: [char; 3] = ['a', 'b', 'é'];

/// A random regular expression, and which of `words` it matches. They are closed under infixes.
fn random(rng: &mut Rng, depth: u32, words: &[String]) -> (String, Vec<bool>) {
    let each = |matches: &dyn Fn(usize, &str) -> bool| {
        words.iter().enumerate().map(|(at, it)| matches(at, it)).collect_vec()
    };
    if depth == 0 {
        let word = &words[rng.usize(..8)];
        return match rng.bool() {
            true => (format!("{word:?}"), each(&|_, it| it == word)),
            false => ("[^ 'a']".into(), each(&|_, it| it == "b" || it == "é")),
        };
    }
    let ((left, in_left), (right, in_right)) =
        (random(rng, depth - 1, words), random(rng, depth - 1, words));
    let joins = |word: &str, first: &[bool], second: &[bool]| {
        let has = |set: &[bool], part: &str| set[words.iter().position(|it| it == part).unwrap()];
        (0..=word.len())
            .filter_map(|at| word.split_at_checked(at))
            .any(|it| has(first, it.0) && has(second, it.1))
    };
    match rng.u8(..4) {
        0 => (format!("({left} | {right})"), each(&|at, _| in_left[at] || in_right[at])),
        1 => (format!("({left} {right})"), each(&|_, it| joins(it, &in_left, &in_right))),
        2 => (format!("({left} - {right})"), each(&|at, _| in_left[at] && !in_right[at])),
        _ => {
            let longer = |set: Vec<bool>, _| each(&|at, it| set[at] || joins(it, &set, &in_left));
            (format!("({left}*)"), (0..4).fold(each(&|_, it| it.is_empty()), longer))
        }
    }
}

#[test]
fn a_difference_has_the_right_words_and_one_tree_for_each() {
    let of_len =
        |len| std::iter::repeat_n(LETTERS, len).multi_cartesian_product().map(String::from_iter);
    let words = (0..=4).flat_map(of_len).collect_vec();
    let mut rng = Rng::with_seed(5);
    for _ in 0..150 {
        let ((kept, is_kept), (removed, is_removed)) =
            (random(&mut rng, 3, &words), random(&mut rng, 2, &words));
        let grammar = format!(
            "#[allow(non_generating, unreachable)] grammar g {{ S -> K - {removed}; K -> {kept}; }}"
        );
        let mut parser = parser(&read(FILE, &grammar));
        for (at, word) in words.iter().enumerate() {
            let count = parser.forest(0, text(word)).ok().map(|it| it.count().to_u64());
            assert_eq!(
                count,
                (is_kept[at] && !is_removed[at]).then_some(Some(1)),
                "{word:?} in {grammar}"
            );
        }
    }
}

#[test]
fn it_binds_between_lists_and_fields_and_is_a_leaf() {
    let grammar = r#"S -> "<" x:W ++ "," - "a" - "b" ">"; W -> ['a'..='z'];"#;
    assert_reads(FILE, grammar, r#"S -> "<" x:W ++ "," - ("a" | "b") ">"; W -> ['a'..='z'];"#);
    let tree = parser(&read(FILE, grammar)).parse(0, text("<a,b>")).unwrap();
    assert_eq!(tree.to_string(), r#"(S "<" "a,b" ">")"#);
}

#[test]
fn in_tokens_and_as_a_token() {
    let skip = "#[skip] Space -> ' '; Word -> ['a'..='z']+;";
    for rules in [r#"S -> Name+; #[token] Name -> Word - "if";"#, r#"S -> (Word - "if")+;"#] {
        assert_language(&read(FILE, &format!("{rules} {skip}")), &["ab iff"], &["a1", ""]);
    }
}

#[test]
fn of_bytes() {
    let mut parser = parser(&read(FILE, r#"S -> [b'\x00'..=b'\xFF']+ - (b"\xFF" | "é");"#));
    let accepts = [&b"\xFE"[..], b"\xC3", b"\xFF", b"\xC3\xA9"]
        .map(|it| parser.recognize(0, Input::Text(it)).is_ok());
    assert_eq!(accepts, [true, true, false, false]);
}

#[test]
fn it_is_written_in_every_notation_of_characters() {
    let loaded = read(FILE, r#"S -> "<" (['a'..='c']* - (_* "ab" _*)) ">";"#);
    for notation in [Notation::Dsl, Notation::Abnf, Notation::Ebnf, Notation::Gbnf, Notation::Bnf] {
        let written = write::write_definitions(&loaded.checked, notation).unwrap().text;
        let options = Options { notation: Some(notation), ..Options::default() };
        assert_language(
            &load("g", written.as_bytes(), &options),
            &["<>", "<bacb>"],
            &["<cab>", "<d>"],
        );
    }
}

#[test]
fn faults() {
    let regular = "both sides of a difference must be regular, but";
    assert_reports(
        FILE,
        r#"S -> P - "x"; P -> "(" P ")" | "x";"#,
        &[&format!("1:6: {regular} `P` nests")],
    );
    assert_reports(FILE, r#"S -> "a" | S - "b";"#, &[&format!("1:12: {regular} it holds itself")]);
    assert_reports(FILE, r#"S -> "a" - Missing;"#, &["1:12: `Missing` is not defined"]);
    assert_reports(FILE, r#"S -> "b" | A - _; A -> "a";"#, &["1:12: this pattern matches nothing"]);
    assert_reports(
        FILE,
        r#"S -> my-own-rule; <my-own-rule> -> "a";"#,
        &["1:6: `my-own-rule` is read as a difference"],
    );
    assert_reports(FILE, r#"S -> ("a"* - "")+;"#, &[]);
}

#[test]
fn an_exploding_automaton_ends_in_the_rule_limit() {
    let grammar = r#"#[limits(rules = 20_000)] grammar g { S -> _* - (_* "a" _{40}) | _* - (_* "b" _{40}); }"#;
    let loaded = read(FILE, grammar);
    assert_eq!(loaded.diagnostics.iter().map(|it| it.cause).collect_vec(), [Cause::Limit]);
}

#[test]
fn an_undefined_name_takes_nothing_away() {
    assert_language(
        &read("g.cfg", "#[allow(undefined)] S -> ['a' | 'b'] - (U | 'b');"),
        &["a"],
        &["b"],
    );
    assert_reports("g.cfg", "S -> (U - 'a') - 'b';", &["1:7: `U` is not defined"]);
}

#[test]
fn a_fault_counts_though_an_unused_rule_had_it_first() {
    let grammar = "s ::= used\nunused ::= n - 'a'\nused ::= n - 'a'\nn ::= '(' n ')' | 'a'";
    let error = "3:10: both sides of a difference must be regular, but `n` nests";
    assert_reports("g.ebnf", grammar, &[error]);
}
