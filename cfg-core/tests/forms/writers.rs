//! What each writer prints, notes and refuses.

use cfg_core::check::load;
use cfg_core::grammar::passes::Form;
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation::{self, *};
use cfg_core::write::write_definitions;

use crate::random::all_words;
use crate::support::{dsl, normalized, read, read_with, verdicts};

fn translated(rules: &str, notation: Notation) -> String {
    write_definitions(&dsl(rules), notation).unwrap().text
}

fn refusal(rules: &str, notation: Notation) -> String {
    write_definitions(&dsl(rules), notation).unwrap_err().to_string()
}

#[test]
fn groups_and_repetitions_stay_where_the_notation_has_them() {
    let rules = r#"List -> "[" Item ** "," "]"; Item -> ("x" | ['0'..='1']{2,3})+;"#;
    for (notation, expected) in [
        (Dsl, "List -> \"[\" Item ** \",\" \"]\";\nItem -> (\"x\" | ['0' | '1']{2,3})+;\n"),
        (Abnf, "List = \"[\" [Item *(\",\" Item)] \"]\"\nItem = 1*(%s\"x\" / 2*3%x30-31)\n"),
        (
            Ebnf,
            "List ::= \"[\" (Item (\",\" Item)*)? \"]\"\nItem ::= (\"x\" | [0-1] [0-1] [0-1]?)+\n",
        ),
        (Gbnf, "root ::= \"[\" (Item (\",\" Item)*)? \"]\"\nItem ::= (\"x\" | [0-1]{2,3})+\n"),
    ] {
        assert_eq!(translated(rules, notation), expected);
    }
    let rules = r#"S -> "a"? "b"* "c"{2};"#;
    assert_eq!(translated(rules, IsoEbnf), "S = [ \"a\" ], { \"b\" }, 2 * \"c\" ;\n");
}

#[test]
fn a_long_iso_rule_keeps_an_empty_first_alternative() {
    let (first, second) = ("a".repeat(60), "b".repeat(60));
    let text = translated(&format!("S -> ε | {first:?} | {second:?};"), IsoEbnf);
    assert_eq!(text, format!("S = (* empty *)\n  | {first:?}\n  | {second:?} ;\n"));
    let loaded = load("g.iso-ebnf", text.as_bytes(), &Options::default());
    assert!(loaded.diagnostics.is_empty(), "{:?}", loaded.diagnostics);
    assert_eq!(
        translated(&format!("S -> ε | {first:?} | {second:?};"), Dsl),
        write_definitions(&loaded.checked, Dsl).unwrap().text
    );
}

#[test]
fn elsewhere_they_become_rules() {
    let rules = r#"S -> "a"* ['0' | '1'];"#;
    for (notation, expected) in [
        (Textbook, "S -> A_star S_part\nS_part -> 0 | 1\nA_star -> ε | A_star a\n"),
        (Nltk, "%start S\nS -> A_star S_part\nS_part -> '0' | '1'\nA_star -> | A_star 'a'\n"),
        (
            Yacc,
            "%start S\n%%\nS : A_star S_part ;\nS_part : '0' | '1' ;\nA_star : %empty | A_star 'a' ;\n",
        ),
        (
            Bnf,
            "<S> ::= <A_star> <S_part>\n<S_part> ::= \"0\" | \"1\"\n<A_star> ::= \"\" | <A_star> \"a\"\n",
        ),
    ] {
        assert_eq!(translated(rules, notation), expected);
    }
}

#[test]
fn names_change_only_where_they_must() {
    let rules = r#"S -> s a_b <a-b> <"E'"> root ALPHA; s -> "1"; a_b -> "2"; <a-b> -> "3";
        <"E'"> -> "4"; root -> "5";"#;
    let first_line = |notation| translated(rules, notation).lines().next().unwrap().to_owned();
    assert_eq!(first_line(Abnf), "S = s-2 a-b-2 a-b E-prime root ALPHA-2");
    assert_eq!(first_line(Gbnf), "root ::= s a-b-2 a-b E-prime root-2 ALPHA");
    assert_eq!(first_line(Ebnf), "S ::= s a_b a_b_2 E_prime root ALPHA");
}

#[test]
fn long_rules_are_wrapped_and_read_back() {
    let words: Vec<_> = (0..30).map(|it| format!("word{it}")).collect();
    let checked = dsl(&format!("S -> \"{}\" | ε;", words.join("\" | \"")));
    for notation in Notation::ALL {
        let text = normalized(&checked, Form::Cnf, notation).text;
        assert!(text.lines().all(|line| line.len() < 40), "{text}");
        let found = verdicts(&read(&text, notation), &["word0", "word29", "", "word30"]);
        assert_eq!(found, [true, true, true, false], "{text}");
    }
}

#[test]
fn what_cannot_be_expressed_is_refused() {
    for (rules, notation, expected) in [
        (
            r#"S -> b"\xFF";"#,
            Gbnf,
            r#"gbnf cannot express `b"\xff"`: it has no raw bytes; write the grammar as dsl or abnf"#,
        ),
        (
            "S -> _;",
            Nltk,
            "nltk cannot express `_`: it has no classes, and this has over 256 members",
        ),
        (r#"S -> "\n";"#, IsoEbnf, r#"iso-ebnf cannot express `"\n"`: it has no escapes"#),
        (
            r#"S -> N N; #[token] N -> "1"+;"#,
            Abnf,
            "abnf cannot express token rules or skipped text",
        ),
        ("S -> N N; extern N;", Gbnf, "gbnf cannot express a grammar that takes tokens"),
    ] {
        let found = refusal(rules, notation);
        assert!(found.starts_with(expected), "{found}");
    }
}

#[test]
fn raw_bytes_make_abnf_count_in_octets() {
    let checked = dsl(r#"S -> b"\xFF" "é" ['à'..='ü'];"#);
    let written = write_definitions(&checked, Abnf).unwrap();
    assert_eq!(written.text, "S = %xFF %xC3.A9 %xC3 %xA0-BC\n");
    assert!(written.notes[0].contains("--octets"));
    let options = Options { notation: Some(Abnf), octets: true, ..Options::default() };
    let texts: [&[u8]; 2] = [b"\xFF\xC3\xA9\xC3\xA0", b"\xFF\xE9\xE0"];
    assert_eq!(verdicts(&read_with(&written.text, &options), &texts), [true, false]);
}

#[test]
fn further_entries_are_kept_or_noted() {
    let checked = dsl(r#"S -> "a"; pub T -> "b" T | ε;"#);
    let text = normalized(&checked, Form::WellFormed, Dsl).text;
    assert_eq!(text, "S -> \"a\";\npub T0 -> \"b\" T | \"b\" | ε;\nT -> \"b\" T | \"b\";\n");
    assert_eq!(
        normalized(&checked, Form::WellFormed, Abnf).notes,
        ["abnf has one start symbol, so further entry points are plain rules: `T0`"]
    );
}

#[test]
fn a_token_gets_its_own_copy_of_a_rule_that_the_passes_change() {
    let checked =
        dsl(r#"S -> Sign N; Sign -> "-" | ε; #[token] N -> "1e" Sign "1"; #[skip] W -> " ";"#);
    assert_eq!(
        normalized(&checked, Form::WellFormed, Dsl).text,
        r#"S -> Sign N | N;
Sign -> "-";
#[token]
N -> "1e" Sign_in_token "1";
#[skip]
W -> " ";
Sign_in_token -> "-"
               | ε;
"#
    );
}

#[test]
fn words_stay_words_in_the_macro_s_language() {
    let checked = read("S -> 'a' S | 'b' 'Unused'", Nltk);
    let texts = ["a b Unused", "abUnused", "a a  b Unused "];
    for text in
        [write_definitions(&checked, Dsl).unwrap().text, normalized(&checked, Form::Gnf, Dsl).text]
    {
        assert_eq!(load("g.cfg", text.as_bytes(), &Options::default()).diagnostics, []);
        assert_eq!(verdicts(&dsl(&text), &texts), [true, false, true], "{text}");
    }
}

#[test]
fn a_textbook_s_words_keep_their_optional_spaces() {
    let words = all_words("id+ ", 6);
    for rules in ["E -> E + T | T\nT -> id", "S -> A ε\nA -> id"] {
        let checked = read(rules, Textbook);
        let expected = verdicts(&checked, &words);
        for notation in [Dsl, Textbook, Abnf, Ebnf, Gbnf] {
            for written in [
                write_definitions(&checked, notation).unwrap(),
                normalized(&checked, Form::Cnf, notation),
            ] {
                assert!(
                    verdicts(&read(&written.text, notation), &words) == expected,
                    "{}",
                    written.text
                );
            }
        }
    }
    let error =
        write_definitions(&read("E -> id < id | id <= id | = E", Textbook), Abnf).unwrap_err();
    assert!(error.message.contains("between `<` and `<=`"), "{error}");
}

#[test]
fn precedence_becomes_rules_with_the_same_sentences() {
    let rules = r#"E -> #[nonassoc(1)] E "<" E | #[left(2)] E "+" E | "n"+;"#;
    let words = all_words("n<+", 5);
    for notation in [Dsl, Abnf, Ebnf, Gbnf, Textbook] {
        let read_back = read(&translated(rules, notation), notation);
        assert!(verdicts(&read_back, &words) == verdicts(&dsl(rules), &words), "{notation}");
    }
}

#[test]
fn gbnf_has_no_left_recursion_unless_a_form_has() {
    for (rules, expected) in [
        (
            r#"E -> E "+" T | E "-" T | T; T -> "n";"#,
            "root ::= T (\"+\" T | \"-\" T)*\nT ::= \"n\"\n",
        ),
        (r#"S -> ("a"? "b"?)*;"#, "root ::= S-part*\nS-part ::= \"a\" \"b\"? | \"b\"\n"),
        (
            r#"S -> T "a" | "s"; T -> S "b" | "t";"#,
            "root ::= \"s\" S-after-S | \"t\" S-after-T\nS-after-S ::= \"b\" S-after-T | \"\"\n\
             S-after-T ::= \"a\" S-after-S\n",
        ),
    ] {
        assert_eq!(translated(rules, Gbnf), expected);
    }
    let checked = dsl(r#"S -> "x"? S "a" | "b"*;"#);
    assert!(write_definitions(&checked, Gbnf).unwrap().notes[0].ends_with("give other trees: `S`"));
    assert!(normalized(&checked, Form::Cnf, Gbnf).notes[0].contains("is left-recursive"));
    assert_eq!(normalized(&checked, Form::Gnf, Gbnf).notes, [""; 0]);
    assert_eq!(write_definitions(&dsl(r#"S -> "b"*;"#), Gbnf).unwrap().notes, [""; 0]);
}

#[test]
fn gbnf_keeps_its_counts_under_the_cap() {
    for (rules, shortest, longest) in [
        (r#"S -> "a"{2000,4500};"#, 2000, 4500),
        (r#"S -> ("a"{1,50}){2,50};"#, 2, 2500),
        (r#"S -> ("a" | ("b" | "c" "c")){1999};"#, 1999, 1999),
    ] {
        let text = translated(rules, Gbnf);
        let loaded = load("g.gbnf", text.as_bytes(), &Options::default());
        assert_eq!(loaded.diagnostics, [], "{text}");
        let words = [shortest - 1, shortest, longest, longest + 1].map(|it| "a".repeat(it));
        assert_eq!(verdicts(&loaded.checked, &words), [false, true, true, false], "{text}");
    }
}

#[test]
fn abnf_does_not_define_a_core_rule_again() {
    let rules = "s = DIGIT HEXDIG CRLF char\nDIGIT = \"0\" / %x31-39\nCRLF = CR LF\nchar = \"c\"\n";
    let checked = read(rules, Abnf);
    let text = write_definitions(&checked, Abnf).unwrap().text;
    assert_eq!(text, "s = DIGIT HEXDIG CRLF char-2\nchar-2 = \"c\"\n");
    assert!(normalized(&checked, Form::Reduced, Abnf).text.contains("\nDIGIT-2 = "));
    assert_eq!(translated("DIGIT -> ['0'..='9'];", Abnf), "DIGIT-2 = %x30-39\n");
}

#[test]
fn every_name_is_defined_for_bison_and_llama_cpp() {
    let rules = r#"S -> "a" | Missing;"#;
    assert_eq!(translated(rules, Yacc), "%start S\n%%\nS : 'a' | Missing ;\nMissing : Missing ;\n");
    assert!(translated(rules, Gbnf).ends_with("\nMissing ::= [^\\x00-\\U0010FFFF]\n"));
    let written = write_definitions(&dsl(r#"S -> "a" Missing;"#), Yacc).unwrap();
    assert_eq!(written.text, "%token Missing\n%start S\n%%\nS : 'a' Missing ;\n");
    assert!(written.notes[1].ends_with("these are now tokens: `Missing`"));
    let written = write_definitions(&dsl("S -> S Missing;"), Yacc).unwrap();
    assert_eq!(
        written.notes.last().unwrap(),
        "the language is empty, and Bison refuses such a grammar"
    );
}

#[test]
fn a_standard_s_unused_rules_stay_allowed_and_its_faulty_ones_go() {
    let checked = read("a = \"1\"\nb = \"2\"\nc = %x39-30\n", Abnf);
    let written = write_definitions(&checked, Dsl).unwrap();
    assert_eq!(written.text, "a -> \"1\";\n#[allow(unreachable)]\nb -> \"2\";\n");
    assert_eq!(written.notes, ["unused rules with faults are left out: `c`"]);
}

#[test]
fn what_was_no_fault_in_an_unused_rule_does_not_become_one() {
    let unused = "t ::= 'b' - t\nu ::= 'c' missing\n";
    for rules in [format!("s ::= 'a'\n{unused}"), format!("s ::= 'a'\n@terminals\n{unused}")] {
        let checked = read(&rules, Ebnf);
        for written in
            [write_definitions(&checked, Dsl).unwrap(), normalized(&checked, Form::Cnf, Dsl)]
        {
            let loaded =
                cfg_core::check::load("g.cfg", written.text.as_bytes(), &Default::default());
            assert_eq!(loaded.diagnostics, [], "{}", written.text);
        }
    }
}

#[test]
fn no_name_is_spelled_like_a_member_of_a_class_or_a_caseless_literal() {
    let text = write_definitions(&read("a = %x61-62\n", Abnf), Textbook).unwrap().text;
    assert_eq!(text, "a_2 -> a | b\n");
    let unused = write_definitions(&read("s = \"1\"\na = %x61-62\n", Abnf), Textbook).unwrap();
    assert_eq!(unused.text, "s -> 1\na_2 -> a | b\n");
    let words = all_words("asxX1", 3);
    for rules in ["s = 1*x\nx = ALPHA\n", "s = \"sx\" / x\nx = \"a\"\n"] {
        let checked = read(rules, Abnf);
        for notation in [Textbook, Bnf, Ebnf, IsoEbnf, Gbnf] {
            let plain = write_definitions(&checked, notation).unwrap();
            for written in [plain, normalized(&checked, Form::Cnf, notation)] {
                let found = verdicts(&read(&written.text, notation), &words);
                assert!(found == verdicts(&checked, &words), "{}", written.text);
            }
        }
    }
}

#[test]
fn a_textbook_that_loses_its_words_is_written_with_a_note() {
    let checked = read("S -> a | b B\nB -> id B", Textbook);
    for form in [Form::Reduced, Form::Cnf] {
        let written = normalized(&checked, form, Textbook);
        assert_eq!(written.text, "S -> a\n");
        assert!(written.notes[0].ends_with("white space in input is no longer skipped"));
    }
}

#[test]
fn bnf_with_line_ends_and_arrows_is_detected_and_read_back() {
    let texts = ["\n", "\n\n", "::=", "->", "=", ";", "\\", "\"", "'", "//", "#", "\n::=\n"];
    for first in texts {
        for second in texts {
            let text = translated(&format!("S -> {first:?} | {second:?} {second:?};"), Bnf);
            for name in ["g.bnf", "-"] {
                assert_eq!(Notation::detect(name, &text), Bnf, "{text}");
            }
            let found = verdicts(&read(&text, Bnf), &[first, &second.repeat(2), "n"]);
            assert_eq!(found, [true, true, false], "{text}");
        }
    }
}

#[test]
fn what_is_written_does_not_look_like_something_else() {
    let clean = |text: &str, notation| {
        let options = Options { notation: Some(notation), ..Options::default() };
        assert_eq!(load("g", text.as_bytes(), &options).diagnostics, [], "{text}");
    };
    let rules =
        r#"S -> aS ac | "∈" | "Λ" | "𝜀" | "…" | "x" ";"; aS -> "\\mid"; ac -> ['a' | 'c'];"#;
    for notation in [Textbook, Ebnf] {
        clean(&translated(rules, notation), notation);
    }
    let dots = read("S -> id \"...\"", Textbook);
    clean(&write_definitions(&dots, Textbook).unwrap().text, Textbook);
}

#[test]
fn an_undefined_name_gains_no_meaning() {
    let words = all_words("ab", 2);
    for name in ["eps", "Empty", "eof", "eps_2", "a_eof", "S_rest"] {
        let rules = format!("S -> 'b' | {name} | A; A -> {name} | 'a' - {name};");
        for notation in [Ebnf, IsoEbnf, Bnf] {
            let text = translated(&rules, notation);
            let expected = verdicts(&dsl(&rules), &words);
            assert_eq!(verdicts(&read(&text, notation), &words), expected, "{text}");
        }
    }
}
