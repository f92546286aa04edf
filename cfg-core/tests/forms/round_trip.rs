//! Reading what a writer wrote gives the same language.

use cfg_core::check::forms::violation_among;
use cfg_core::check::{Checked, load};
use cfg_core::grammar::passes::Form;
use cfg_core::grammar::{Grammar, Symbol};
use cfg_core::read::link::{Input, Options};
use cfg_core::read::syntax::Notation;
use cfg_core::write::{Written, write_definitions, write_rules};
use fastrand::Rng;
use itertools::Itertools;

use crate::random;
use crate::support::{convert, dsl, read, verdicts};

/// Names that some notation cannot spell, reserves, or takes for another.
const NAMES: [&str; 16] = [
    "S", "s", "root", "error", "a-b", "a_b", "a b", "ab", "A'", "DIGIT", "9", "é", "eps", "a",
    "<*>", "EOF",
];

/// The rules of each nonterminal, with nonterminals numbered in order of definition.
fn outline(grammar: &Grammar) -> Vec<Vec<String>> {
    let order = grammar.rules.iter().map(|it| it.head);
    let order = grammar.entries[..1].iter().copied().chain(order).unique().collect_vec();
    let symbol = |&symbol: &Symbol| match symbol.nonterminal() {
        Some(it) => order.iter().position(|&head| head == it).unwrap().to_string(),
        None => grammar.spell(symbol),
    };
    let bodies = |head| {
        let rules = grammar.rules.iter().filter(|rule| rule.head == head);
        rules.map(|rule| rule.body.iter().map(symbol).join(" ")).collect()
    };
    order.iter().copied().map(bodies).collect()
}

#[test]
fn a_printed_form_reads_back_as_the_same_grammar() {
    for seed in 0..60 {
        let mut original = random::grammar(&mut Rng::with_seed(seed), &random::letters("a+"));
        original.entries.truncate(1);
        let checked = dsl(&original.to_string());
        // ANTLR's needs a rule for the end of the input, and takes only some left recursion.
        let notations = Notation::ALL.into_iter().filter(|&it| it != Notation::Antlr);
        for (form, notation) in Form::ALL.into_iter().cartesian_product(notations) {
            let mut grammar = convert(&checked.lowered.grammar, form);
            if grammar.rules.is_empty() {
                continue;
            }
            let text = write_rules(&checked, &grammar, None, notation).unwrap().text;
            let read_back = read(&text, notation).lowered.grammar;
            let heads = grammar.nonterminals();
            grammar.rules.sort_by_key(|rule| heads.iter().position(|&it| it == rule.head));
            assert_eq!(outline(&read_back), outline(&grammar), "{text}");
            assert_eq!(violation_among(&read_back, form), None, "{text}");
        }
    }
}

/// A random expression in the macro's language.
fn expression(rng: &mut Rng, leaves: &[String], depth: u32) -> String {
    let inner = |rng: &mut Rng| expression(rng, leaves, depth - 1);
    match if depth == 0 { 0 } else { rng.u32(..9) } {
        0..=2 => rng.choice(leaves).unwrap().clone(),
        3 | 4 => format!("({} {})", inner(rng), inner(rng)),
        5 => format!("({} | {})", inner(rng), inner(rng)),
        6 => format!("({} {} {})", inner(rng), ["**", "++"][rng.usize(..2)], inner(rng)),
        _ => {
            let counts = ["?", "*", "+", "{0}", "{1}", "{2}", "{2,}", "{0,2}", "{1,3}", "{0,9}"];
            format!("({}{})", inner(rng), rng.choice(counts).unwrap())
        }
    }
}

fn definitions(rng: &mut Rng, terminals: &[&str]) -> String {
    let names =
        rng.choose_multiple(NAMES, 3).into_iter().map(|it| format!("<{it:?}>")).collect_vec();
    let leaves = terminals.iter().map(|&it| it.to_owned()).chain(names.clone()).collect_vec();
    let mut rule = |name| {
        format!("{name} -> {} | {};\n", expression(rng, &leaves, 2), expression(rng, &leaves, 2))
    };
    names.iter().map(&mut rule).collect()
}

/// The definitions and both normal forms, where `notation` can express them.
fn writings(checked: &Checked, notation: Notation) -> Vec<Written> {
    let form =
        |form| write_rules(checked, &convert(&checked.lowered.grammar, form), None, notation);
    [write_definitions(checked, notation), form(Form::Cnf), form(Form::Gnf)]
        .into_iter()
        .flatten()
        .collect()
}

#[track_caller]
fn assert_same(source: &str, expected: &[bool], written: &str, found: &[bool], words: &[String]) {
    let differs = (0..words.len()).find(|&it| expected[it] != found[it]);
    assert_eq!(differs.map(|it| &words[it]), None, "from\n{source}\nto\n{written}");
}

#[test]
fn groups_repetitions_classes_and_names_keep_the_language() {
    let terminals = [
        r#""a""#,
        r#""B""#,
        "['a' | 'b']",
        r#"caseless!("b")"#,
        r#"regex!("a|b+")"#,
        r#"(['a' | 'b']+ - "ab")"#,
        "ε",
    ];
    let words = random::all_words("abB", 4);
    let spaced = words.iter().map(|word| word.chars().join(" ")).collect_vec();
    for seed in 0..40 {
        let source = definitions(&mut Rng::with_seed(seed), &terminals);
        let checked = dsl(&source);
        let expected = verdicts(&checked, &words);
        for notation in Notation::ALL {
            let writings = writings(&checked, notation);
            assert_eq!(writings.len(), 3);
            for Written { text, .. } in writings {
                let read_back = read(&text, notation);
                let input =
                    if read_back.linked.input() == Input::Tokens { &spaced } else { &words };
                assert_same(&source, &expected, &text, &verdicts(&read_back, input), &words);
            }
        }
    }
}

#[test]
fn gbnf_keeps_the_language_within_the_limits_of_llama_cpp() {
    let words = random::all_words("ab", 5);
    let mut rewritten = 0;
    for seed in 0..400 {
        let source = definitions(&mut Rng::with_seed(seed), &[r#""a""#, r#""b""#, "ε"]);
        let checked = dsl(&source);
        let Written { text, notes } = write_definitions(&checked, Notation::Gbnf).unwrap();
        let loaded = load("g.gbnf", text.as_bytes(), &Options::default());
        let refusal = loaded.diagnostics.iter().find(|it| it.message.starts_with("llama.cpp"));
        assert_eq!(refusal, None, "from\n{source}\nto\n{text}");
        let [expected, found] = [&checked, &loaded.checked].map(|it| verdicts(it, &words));
        assert_same(&source, &expected, &text, &found, &words);
        rewritten += usize::from(notes.iter().any(|it| it.contains("left recursion")));
    }
    assert!(rewritten > 200, "{rewritten}");
}

#[test]
fn a_lexed_grammar_accepts_the_same_text() {
    let terminals = [
        r#""a""#,
        r#""ab""#,
        "Word",
        "Digits",
        "Bit",
        r#"regex!("b1?")"#,
        "(Letters - Word)",
        "['b' | '1']",
        r#"caseless!("ba")"#,
    ];
    let tokens = [
        "#[token] Word -> ['a'..='b']+ - Doubled Bit;",
        "#[token] Digits -> \"1\" Bit;",
        "#[skip] Blank -> \" \" | \"bb\";",
        "Bit -> \"1\" | ε;",
        "Doubled -> \"aa\";",
        "#[skip] Late -> \"11\" | \"a1\";",
        "Letters -> ['a' | 'b']{2};",
    ];
    let words = random::all_words("ab1 ", 4);
    for seed in 0..80 {
        let rng = &mut Rng::with_seed(seed);
        let mut tokens = tokens.to_vec();
        tokens.retain(|it| !it.starts_with("#[skip]") || rng.bool());
        rng.shuffle(&mut tokens);
        let source = definitions(rng, &terminals) + &tokens.join("\n");
        let checked = dsl(&source);
        let expected = verdicts(&checked, &words);
        for notation in [Notation::Dsl, Notation::Ebnf] {
            let writings = writings(&checked, notation);
            assert_eq!(writings.len(), 3);
            for Written { text, .. } in writings {
                assert_same(
                    &source,
                    &expected,
                    &text,
                    &verdicts(&read(&text, notation), &words),
                    &words,
                );
            }
        }
    }
}

#[test]
fn any_character_survives_in_a_literal_or_a_class() {
    let characters = "\0\t\n\r !\"#$%&'()*+,-./019:;<=>?@AF[\\]^_`aefx{|}~\u{7f}\u{85}\u{a0}éελ“”’→∅\u{2028}\u{feff}😀";
    let characters = characters.chars().collect_vec();
    let mut refused = Vec::new();
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let mut pick = || *rng.choice(&characters).unwrap();
        let literal: String = (0..=seed % 3).map(|_| pick()).collect();
        let class =
            format!("[{}{:?} | {:?}]", ["", "", "^"][seed as usize / 3 % 3], pick(), pick());
        let source = format!("S -> {literal:?} | {class} T; T -> \"z\";");
        let checked = dsl(&source);
        let mut words = characters.iter().map(|it| format!("{it}z")).collect_vec();
        words.extend([literal.to_uppercase(), literal.repeat(2), literal]);
        let expected = verdicts(&checked, &words);
        for notation in Notation::ALL {
            let Ok(Written { text, .. }) = write_definitions(&checked, notation) else {
                refused.push(notation.name());
                continue;
            };
            let read_back = read(&text, notation);
            if read_back.linked.input() == Input::Tokens {
                let spelled = |it: &Checked| it.lowered.grammar.terminals[0].clone();
                assert_eq!(spelled(&read_back), spelled(&checked), "{text}");
            } else {
                assert_same(&source, &expected, &text, &verdicts(&read_back, &words), &words);
            }
        }
    }
    let counts = refused.into_iter().counts();
    assert!(counts.keys().copied().sorted().eq(["bnf", "iso-ebnf", "nltk", "textbook", "yacc"]));
    assert!(counts.values().all(|&count| count < 240), "{counts:?}");
}

#[test]
fn the_empty_language_and_the_empty_word_survive() {
    for (source, expected) in
        [("S -> S \"a\";", [false, false]), ("S -> ε;", [true, false]), ("S;", [false, false])]
    {
        for notation in Notation::ALL {
            let writings = writings(&dsl(source), notation);
            assert_eq!(writings.len(), 3);
            for Written { text, .. } in writings {
                assert_eq!(verdicts(&read(&text, notation), &["", "a"]), expected, "{text}");
            }
        }
    }
}

#[test]
fn empty_classes_and_empty_prose_survive() {
    let grammars = [
        read("s ::= 'a' | 'b' []", Notation::Ebnf),
        read("s = %x61 / %x62 <>", Notation::Abnf),
        read("s = 'a' | 'b', ? ?;", Notation::IsoEbnf),
    ];
    for (checked, notation) in grammars.iter().cartesian_product(Notation::ALL) {
        let Written { text, .. } = write_definitions(checked, notation).unwrap();
        assert_eq!(verdicts(&read(&text, notation), &["a", "b"]), [true, false], "{text}");
    }
}

#[test]
fn a_sign_at_the_end_of_each_line_is_not_punctuation() {
    for sign in ('!'..='~').filter(char::is_ascii_punctuation) {
        let checked = dsl(&format!("S -> T | {sign:?}; T -> U | 'a' {sign:?}; U -> 'b';"));
        let Written { text, .. } = write_definitions(&checked, Notation::Textbook).unwrap();
        let words = [format!("{sign}"), format!("a{sign}"), "a".into(), String::new()];
        let found = verdicts(&read(&text, Notation::Textbook), &words);
        assert_eq!(found, [true, true, false, false], "{text}");
    }
}

#[test]
fn the_marks_of_a_notation_are_text_in_its_quotes() {
    let marks = "// # /* */ (* *) ; -- % %% -> --> ::= = : | , . { @pass @terminals <a> ε ∅";
    for (mark, gap) in marks.split(' ').cartesian_product([" ", "  ", "\t"]) {
        let terminal = format!("a,{gap}S{gap}{mark} some text");
        let checked = dsl(&format!("S -> {terminal:?} T | ε; T -> 'b';"));
        let grammar = &checked.lowered.grammar;
        for notation in Notation::ALL {
            let text = write_rules(&checked, grammar, None, notation).unwrap().text;
            let read_back = read(&text, notation);
            if read_back.linked.input() == Input::Tokens {
                assert_eq!(outline(&read_back.lowered.grammar), outline(grammar), "{text}");
            } else {
                let words = [format!("{terminal}b"), String::new(), "a,".into()];
                assert_eq!(verdicts(&read_back, &words), [true, true, false], "{text}");
            }
        }
    }
}

#[test]
fn the_notation_of_what_is_written_is_detected() {
    let checked = dsl(r#"S -> "(" S ")" S | "ab" | Item; Item -> ['A'..='Z'] | ε;"#);
    for notation in Notation::ALL {
        for Written { text, .. } in writings(&checked, notation) {
            assert_eq!(Notation::detect("-", &text), notation, "{text}");
        }
    }
}
