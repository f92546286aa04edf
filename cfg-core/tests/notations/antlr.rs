//! ANTLR's grammars. `conformance` holds them to its interpreter.

use std::fs;

use cfg_core::check::{Loaded, load};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::write::write_definitions;

use crate::support::{assert_language, assert_reads, assert_reports, messages, read};

fn combined(rules: &str) -> String {
    format!("grammar G;\n{rules}")
}

fn lexer(rules: &str) -> Loaded {
    read("L.g4", &format!("lexer grammar L;\n{rules}"))
}

/// The first of `files`, beside the others.
fn read_among(folder: &str, files: &[(&str, &str)]) -> Loaded {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder);
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|it| fs::write(folder.join(it.0), it.1).unwrap());
    load(folder.join(files[0].0).to_str().unwrap(), files[0].1.as_bytes(), &Options::default())
}

#[test]
fn order_gives_precedence_and_labels_give_names() {
    assert_reads(
        "G.g4",
        &combined(
            "e : <assoc=right> l=e '^' r=e # Pow | '-' e # Neg | '[' x+=e (',' x+=e)* ']' # All | N # N ; N : [0-9]+ ;",
        ),
        "e -> #[right(4)] l:e \"^\" r:e => Pow | #[left(3)] \"-\" e => Neg | \"[\" (x:e) ++ \",\" \"]\" => All \
         | N => N; #[token] N -> ['0'..='9']+;",
    );
}

#[test]
fn every_token_competes_in_the_order_of_its_rule() {
    let rules =
        "other : 'go' ; s : ID+ EOF ; IF : 'if' ; ID : [a-z]+ ; WS : ' ' -> channel(HIDDEN) ;";
    assert_language(&read("G.g4", &combined(rules)), &["iff gone"], &["if", "go"]);
    let late = read("G.g4", &combined("s : 'if' | ID ID ; ID : [a-z]+ ; IF : 'if' ;"));
    assert_eq!(
        messages(&late),
        ["2:34: `IF` is unreachable: all that it matches is lexed as `ID`"]
    );
    assert_language(&late, &[], &["if"]);
}

#[test]
fn a_token_that_loses_is_no_fault_if_it_is_only_part_of_another() {
    let loses = "`D` is unreachable: all that it matches is lexed as `N`";
    for (rules, expected) in [
        ("s : N ; N : D+ ; D : [0-9] ;", None),
        ("s : N ; N : F+ ; D : [0-9] ; fragment F : D ;", None),
        ("s : N ; N : D+ ; D : [0-9] -> skip ;", Some(18)),
        ("s : N ; N : D+ ; D : [0-9] -> pushMode(DEFAULT_MODE) ;", Some(18)),
        ("s : N ; N : D+ ; D : [0-9] -> type(N) ;", Some(18)),
        ("s : . ~N ; N : D+ ; D : [0-9] ;", None),
        ("s : N | D ; N : [0-9] ; D : P ; P : '0' ;", Some(25)),
        ("s : N | D ; N : D+ ; D : [0-9] ;", Some(22)),
        ("s : N | '0' ; N : D+ ; D : '0' ;", Some(24)),
        ("s : N ; N : [0-9]+ ; D : [0-9] D? ;", Some(22)),
    ] {
        let expected = Vec::from_iter(expected.map(|column| format!("2:{column}: {loses}")));
        assert_eq!(messages(&read("G.g4", &combined(rules))), expected, "{rules}");
    }
}

#[test]
fn surrogates_are_a_fault_only_where_a_rule_has_nothing_else() {
    let pair = r"s : L ; L : ~[\u0000-\u007F\uD800-\uDBFF] | [\uD800-\uDBFF] [\uDC00-\uDFFF] ;";
    assert_reports("G.g4", &combined(pair), &[]);
    assert_language(&read("G.g4", &combined(pair)), &["😀"], &["a"]);
    let alone = r"s : 'a' | L ; L : [\uD800-\uDBFF] ;";
    assert_reports("G.g4", &combined(alone), &["2:19: this class matches nothing"]);
}

#[test]
fn unicode_blocks_are_properties() {
    let rules = r"s : A B ; A : [\p{InLatin_1_Supplement}\p{Block=Emoticons}\p{Inherited}] ;
        B : '-' [\P{blk=basic-latin}] ;";
    let accepted = ["\u{80}-\u{80}", "ÿ-😀", "😀-é", "\u{301}-é"];
    assert_language(&read("G.g4", &combined(rules)), &accepted, &["\u{7F}-é", "Ā-é", "é-\u{7F}"]);
}

#[test]
fn properties_have_antlrs_names() {
    for (name, member, other) in [
        ("InGreek", "Ω", "ἀ"),
        ("Blk=Latin_1_Sup", "é", "e"),
        ("Alnum", "٣", "_"),
        ("Blank", "\t", "\n"),
        ("Graph", "!", " "),
        ("Print", " ", "\t"),
        ("XDigit", "f", "g"),
        ("Control", "\u{AD}", "a"),
        ("Extended_Pictographic", "★", "😀"),
        ("ExtPict", "😀", "a"),
        ("EmojiRK", "#", "😀"),
        ("EmojiNRK", "😀", "#"),
        ("EmojiPresentation=EmojiDefault", "😀", "©"),
        ("EmojiPresentation=TextDefault", "©", "😀"),
        ("EmojiPresentation=Text", "a", "©"),
    ] {
        let with = |sign| read("G.g4", &combined(&format!(r"s : A ; A : [\{sign}{{{name}}}] ;")));
        assert_language(&with('p'), &[member], &[other]);
        assert_language(&with('P'), &[other], &[member]);
    }
    let rules = r"s : A ; A : ~[\p{Cs}\p{InLow_Surrogates}a] ;";
    assert_language(&read("G.g4", &combined(rules)), &["😀"], &["a"]);
}

#[test]
fn case_is_ignored_as_antlr_does() {
    let rules = "options { caseInsensitive = true; } s : ('é' | 'if' | N | X)+ ;
        N options { caseInsensitive = false; } : 'n' ; X : ~[a-zé] '\\u{1F600}' [\\p{Lu}] ;";
    assert_language(&read("G.g4", &combined(rules)), &["ÉéIfn", "1😀Ω"], &["N", "A😀Ω", "1😀ω"]);
}

#[test]
fn a_split_grammar_opens_its_lexer_and_its_imports() {
    let files = [
        ("P.g4", "parser grammar P; options { tokenVocab = L; } import Q; s : item+ EOF ; word : 'x' ;"),
        ("Q.g4", "parser grammar Q; import P; item : word | STRING ; word : Y ;"),
        (
            "L.g4",
            "lexer grammar L; tokens { STRING } X : 'x' ; Y : 'y' ; OPEN : '<' -> more, pushMode(In) ;
             mode In; SHUT : '>' -> type(STRING), popMode ; ANY : . -> more ;",
        ),
    ];
    let loaded = read_among("split", &files);
    assert_language(&loaded, &["x<y x>x"], &["y", "x<x"]);
    let error = write_definitions(&loaded.checked, Notation::Dsl).unwrap_err();
    assert_eq!(error.message, "dsl cannot express the command `more` of `OPEN`");
    assert_language(&read_among("lexer", &files[2..]), &["", "yx<>"], &["z"]);

    let alone = messages(&read_among("alone", &files[..2]));
    assert!(matches!(&alone[..], [only] if only.starts_with("1:42: cannot read")), "{alone:?}");
}

#[test]
fn a_mode_may_be_called_default_or_by_its_number() {
    let rules = "A : 'a' -> pushMode(default) ;
        mode default; B : 'b' -> mode(2) ;
        mode default_; C : 'c' -> mode(0) ;";
    assert_language(&lexer(rules), &["abca"], &["b", "aa", "ac", "abb"]);
}

#[test]
fn a_token_of_the_type_eof_ends_the_input() {
    let rules =
        combined("s : ID EOF ; END : 'end' -> type(EOF) ; ID : [a-z]+ ; WS : ' ' -> skip ;");
    assert_reports("G.g4", &rules, &[]);
    assert_language(&read("G.g4", &rules), &["a", "a end", "a end b ?"], &["end a", "a ends"]);
    let rules = "A : 'a' -> pushMode(M) ; mode M; B : 'b' ; END : EOF -> type(EOF), popMode ;";
    assert_language(&lexer(rules), &["a", "ab"], &["aa"]);
}

#[test]
fn a_lexer_takes_no_rules_from_its_vocabulary() {
    let own = ("L.g4", "lexer grammar L; options { tokenVocab = M; } A : 'a' ;");
    let other = ("M.g4", "lexer grammar M; B : 'b' ;");
    assert_language(&read_among("vocabulary", &[own, other]), &["a"], &["b"]);
    assert!(messages(&read_among("numbers", &[own])).is_empty());
}

#[test]
fn a_token_with_no_text_or_no_rule_is_no_fault() {
    let rules =
        "tokens { LISTED } A : 'a' -> pushMode(M) ; mode M; END : EOF -> popMode ; B : 'b'* ;";
    assert_eq!(messages(&lexer(rules)), [""; 0]);
    let cycle =
        "2:5: this repeats something that can be empty, so some input has infinitely many trees";
    assert_reports("G.g4", &combined("s : t* ; t : A? ; A : 'a'* ;"), &[cycle]);
}

#[test]
fn tokens_with_no_text_lead_from_mode_to_mode_but_not_in_a_circle() {
    let pushed = "A : 'a' ; IN : -> skip, pushMode(M) ; mode M; B : 'b'* ; OUT : ';' -> popMode ;";
    assert_language(&lexer(pushed), &["ab;a", ";;"], &["ba", "?"]);
    let chain = "A : 'a' -> pushMode(M) ; mode M; B : 'b' ; ON : -> mode(N) ;
        mode N; C : 'c' ; OUT : -> skip, popMode ;";
    assert_language(&lexer(chain), &["abca", "aa", "ac"], &["acb", "a?"]);
    for (there, back) in [("mode(M)", "mode(0)"), ("pushMode(M)", "popMode")] {
        let circle = format!("A : 'a' ; IN : -> {there} ; mode M; B : 'b' ; OUT : -> {back} ;");
        assert_language(&lexer(&circle), &["a"], &["a?"]);
    }
}

#[test]
fn code_is_passed_over_but_for_predicates() {
    let actions =
        "@members { int a = '}'; }\ns[int n] returns [int v] : {f(\"{\");} 'a' s[1]? {} ;";
    assert_reports(
        "G.g4",
        &combined(actions),
        &["2:10: actions are passed over, this one and any others"],
    );
    let message = "a predicate decides what `t` matches, and code is not run";
    assert_reports("G.g4", &combined("s : t ; t : {ok()}? 'a' ;"), &[&format!("2:13: {message}")]);
    let unused = "2:15: `t` is unreachable: no rule uses it";
    assert_reports("G.g4", &combined("s : 'a' EOF ; t : {ok()}? 'a' ;"), &[unused]);
}

#[test]
fn tokens_that_no_rule_sees_are_reported() {
    assert_reports(
        "G.g4",
        &combined("s : A | WS | F | MISSING ; A : F ; WS : ' ' -> skip ; fragment F : 'a' ;"),
        &[
            "2:9: `WS` is skipped, so no rule ever sees it",
            "2:14: `F` is a fragment, so no rule ever sees it",
            "2:18: no lexer rule makes the token `MISSING`",
        ],
    );
}

#[test]
fn mistakes_are_shown_where_they_are() {
    for (rules, expected) in [
        ("s : 'a'\nt : 'b' ;", "3:1: expected a symbol or `;`, found `t`"),
        ("s : '\\q' ;", "2:6: this escape means nothing here"),
        ("s : A ; A : [z-a] ;", "2:14: this range runs backwards"),
        ("s : A ; A : [\\p{InNowhere}] ;", "2:14: the Unicode property `InNowhere` is not known"),
        ("s : A ; A : 'a' -> hide ;", "2:20: this is no command"),
        ("s : A ; A : 'a' -> type(1) ;", "2:25: tokens have no numbers here"),
        ("s : A ; A : s ;", "2:13: a lexer rule cannot use the parser rule `s`"),
        ("s : 'a' ; s : 'b' ;", "2:11: `s` is defined twice"),
        ("s : 'a' ; /* t", "2:11: this `/*` is never closed"),
    ] {
        assert_reports("G.g4", &combined(rules), &[expected]);
    }
}

#[test]
fn other_notations_get_the_same_tokens() {
    let rules =
        "s : ('if' | ID | '+' .)+ EOF ; unused : 'or' ; IF : 'if' ; DO : 'do' ; ID : [a-z]+ ;
        QUOTED : '\"' .*? '\"' -> type(ID) ; WS : ' ' -> skip ;";
    let checked = read("G.g4", &combined(rules)).checked;
    for (notation, file) in [(Notation::Dsl, "g.cfg"), (Notation::Antlr, "Language.g4")] {
        let text = write_definitions(&checked, notation).unwrap().text;
        assert_language(&read(file, &text), &["if a \"b\" + do + or"], &["do", "or", "\"a\"\""]);
    }
}

#[test]
fn lazy_loops_of_parser_rules_are_written_as_plain_ones() {
    for rules in
        ["s : 'a'*? 'b'?? ;", "s : s 'b' 'c'*? | 'c' s | 'a' 'a'?? ;", "s : A*? 'b'?? ; A : 'a' ;"]
    {
        let written = write_definitions(&read("G.g4", &combined(rules)).checked, Notation::Dsl);
        assert_language(&read("g.cfg", &written.unwrap().text), &["a", "aab"], &["ba"]);
    }
}
