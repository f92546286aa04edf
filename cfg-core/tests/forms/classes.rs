//! FIRST, FOLLOW, the classes and their conflicts.

use cfg_core::check::{Checked, useless_terminals};
use cfg_core::grammar::passes::reduce;
use cfg_core::questions::classes::{self, Class, Verdict};
use cfg_core::read::syntax::Notation::{self, Dsl, Textbook};
use cfg_core::tables;
use cfg_runtime::Input;
use fastrand::Rng;
use itertools::Itertools;

use crate::random;
use crate::support::{dsl, read};
use crate::textbook_parsers::{Oracle, Set};

fn verdicts(checked: &Checked, notation: Notation) -> Vec<(Class, Verdict)> {
    classes::classify(checked, &Class::ALL, notation, 10_000_000).unwrap()
}

fn holding(checked: &Checked) -> String {
    let verdicts = verdicts(checked, Dsl).into_iter();
    verdicts.filter(|it| matches!(it.1, Verdict::Holds)).map(|it| it.0.name()).join(" ")
}

/// Rules that are alike in contexts that differ, which is where the LR classes part.
fn look_alikes(rng: &mut Rng) -> String {
    let mut pick = |choices: &[&str]| rng.choice(choices).unwrap().to_string();
    let context = |_| {
        [&["'a'", "'b'"][..], &["A", "B", "C"], &["'a'", "'b'", "'c'", ""]].map(&mut pick).join(" ")
    };
    let start = (0..4).map(context).unique().join(" | ");
    let bodies = ["'c'", "'c'", "'c'", "ε", "'c' C", "'c' | 'b' A"];
    format!(
        "S -> {start}; A -> {}; B -> {}; C -> {};",
        pick(&bodies),
        pick(&bodies),
        pick(&["'c'", "ε", "B"])
    )
}

/// Random grammars with a sentence.
fn grammars() -> impl Iterator<Item = (String, Checked)> {
    let texts = (0..2000).map(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let mut grammar = random::grammar(rng, &random::letters("abc"));
        grammar.entries.truncate(1);
        if seed % 2 == 0 { grammar.to_string() } else { look_alikes(rng) }
    });
    texts
        .map(|it| (it.clone(), dsl(&it)))
        .filter(|it| !reduce(it.1.lowered.grammar.clone()).rules.is_empty())
}

#[test]
fn sets_and_classes_are_the_textbook_s() {
    let mut outcomes = Vec::new();
    for (text, checked) in grammars() {
        let reduced = reduce(checked.lowered.grammar.clone());
        let (oracle, sets) = (Oracle::new(&reduced), classes::sets(&checked, Dsl).unwrap());
        let plain = |set: &Set| {
            set.iter()
                .map(|it| it.map(|it| reduced.terminals[it.index()].plain()))
                .sorted()
                .collect_vec()
        };
        for id in reduced.nonterminals() {
            for (found, expected) in [(&sets.first, &oracle.first), (&sets.follow, &oracle.follow)]
            {
                let found = sets.plain_set(found.of(id)).into_iter().sorted().collect_vec();
                assert_eq!(found, plain(&expected[id.index()]), "{id:?} of\n{text}");
            }
        }
        let holds =
            verdicts(&checked, Dsl).iter().map(|it| matches!(it.1, Verdict::Holds)).collect_vec();
        assert_eq!(holds, oracle.classes(), "{text}");
        outcomes.push(holds[1..].iter().filter(|&&it| it).count());
    }
    assert_eq!(outcomes.iter().unique().count(), 5, "each step between the LR classes occurs");
}

#[test]
fn the_input_of_a_true_conflict_begins_a_sentence() {
    for (text, checked) in grammars().take(400) {
        let mut parser = tables::parser(&checked).unwrap();
        for (class, verdict) in verdicts(&checked, Dsl) {
            let (Class::Ll1 | Class::Lr1, Verdict::Fails(conflict)) = (class, verdict) else {
                continue;
            };
            let next = conflict.next.unwrap();
            let input = conflict.input.unwrap().iter().chain(&next).join("");
            let outcome = parser.recognize(0, Input::Text(input.as_bytes()));
            let can_go_on = |it: cfg_runtime::Error| next.is_some() && it.offset() == input.len();
            assert!(outcome.err().is_none_or(can_go_on), "{class:?}: {input:?} in\n{text}");
        }
    }
}

#[test]
fn a_conflict_has_the_input_that_makes_it_one() {
    let conflict = |rules, class: Class| {
        let Verdict::Fails(it) = &verdicts(&read(rules, Textbook), Textbook)[class as usize].1
        else {
            panic!()
        };
        it.phrase.iter().map(|(words, code)| format!("{words}{code}")).join("")
    };
    let dangling = "S -> iS | iSeS | a";
    assert_eq!(
        conflict(dangling, Class::Lr0),
        "after ia, a parser can reduce S -> i S • or shift in S -> i S • e S"
    );
    assert_eq!(
        conflict(dangling, Class::Lr1),
        "after iia, with e next, a parser can reduce S -> i S • or shift in S -> i S • e S"
    );
    assert_eq!(
        conflict("S -> aAd | bBd | aBe | bAe; A -> c; B -> c", Class::Lalr1),
        "after ac, with d next, a parser can reduce A -> c • or B -> c •, though more context would rule one out"
    );
    assert_eq!(
        conflict("S -> aA; A -> B | ε; B -> ε", Class::Ll1),
        "after a, with nothing left to read, a parser can expand A -> B or A -> ε"
    );
}

#[test]
fn terminals_are_cut_only_where_they_overlap() {
    let (all, lr, none) = ("ll1 lr0 slr1 lalr1 lr1", "lr0 slr1 lalr1 lr1", "");
    for (rules, expected) in [
        (r#"S -> "if" | "in";"#, all),
        (r#"S -> "If" | "if";"#, all),
        (r#"S -> "If" | caseless!("if");"#, none),
        (r#"S -> "ab" | "a" "b";"#, none),
        (r#"S -> "ab" "cd" | "abc" "d";"#, none),
        (r#"S -> "ab" "x" | "abc";"#, lr),
        (r#"S -> ['a'..='z'] "1" | "q" "2";"#, lr),
        (r#"S -> ['a'..='m'] | ['m'..='z'];"#, none),
        (r#"S -> ['a'..='l'] | ['m'..='z'];"#, all),
        (r#"S -> ['è'..='ê'] | b"\xC3" b"\xA9";"#, none),
        (r#"S -> ['è'..='ê'] | b"\xC3" b"\xFF";"#, lr),
        (r#"S -> Name | "if"; #[token] Name -> ['a'..='z']+;"#, all),
    ] {
        assert_eq!(holding(&dsl(rules)), expected, "{rules}");
    }
}

#[test]
fn repetition_is_right_recursion_for_ll1() {
    for (body, is_ll1) in [
        (r#""a"* "b"+ "c"{2,} "d"{1,3} "e"{2,900}"#, true),
        (r#"("a" ++ ",") ";" ("b" ** ",")"#, true),
        (r#""a"* "a""#, false),
        (r#""a"{2,900} "a""#, false),
        (r#"("a" ++ ",") ","?"#, false),
        (r#"("a"?)*"#, false),
        (r#""[" trailing!("a", ",") "]""#, true),
    ] {
        assert_eq!(holding(&dsl(&format!("S -> {body};"))).contains("ll1"), is_ll1, "{body}");
    }
}

#[test]
fn precedence_does_not_count_but_the_end_and_every_entry_do() {
    assert_eq!(holding(&dsl(r#"E -> #[left(1)] E "+" E | "n";"#)), "");
    assert_eq!(holding(&dsl(r#"S -> "a" (";" | eof!());"#)), "ll1 lr0 slr1 lalr1 lr1");
    assert_eq!(holding(&dsl(r#"S -> "a" | "a" eof!();"#)), "");
    assert_eq!(holding(&dsl(r#"S -> "a"; pub T -> T T | "b";"#)), "");
    assert_eq!(holding(&dsl(r#"S -> S "a";"#)), "ll1 lr0 slr1 lalr1 lr1");
}

#[test]
fn useless_terminals_are_those_of_no_sentence() {
    for (rules, expected) in [
        (r#"S -> "a" | "b" B; B -> "c" B; U -> "u" "a";"#, "b c u"),
        (r#"S -> L - V; L -> ['a'..='z']; V -> "a";"#, ""),
        (r#"S -> N; #[token] N -> D+; D -> "0"; #[token] M -> "m"; #[skip] W -> " "+;"#, "M"),
        ("S -> N; extern N, M;", "M"),
    ] {
        let checked = dsl(rules);
        let terminals = &checked.lowered.grammar.terminals;
        let found =
            useless_terminals(&checked).iter().map(|it| terminals[it.index()].plain()).join(" ");
        assert_eq!(found, expected, "{rules}");
    }
}
