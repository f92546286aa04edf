//! BNF and EBNF as people mix them. Each case is a file's extension, its text, and its rules.

use crate::support::*;

/// Text with one sensible reading.
#[track_caller]
fn assert_plain(cases: &[(&str, &str, &str)]) {
    for (extension, text, expected) in cases {
        assert_reads(&format!("g.{extension}"), text, expected);
    }
}

/// Text with two. The last of each case is a part of its one warning.
#[track_caller]
fn assert_doubted(cases: &[(&str, &str, &str, &str)]) {
    for (extension, text, expected, warning) in cases {
        let loaded = read(&format!("g.{extension}"), text);
        assert_eq!(rules(&loaded), *expected, "{text}");
        let messages = messages(&loaded);
        assert!(matches!(&messages[..], [only] if only.contains(warning)), "{text}: {messages:?}");
        assert!(loaded.checked.is_sound, "{text}");
    }
}

#[test]
fn defining_signs_and_terminators() {
    const RULES: &str = r#"sum -> one ("+" one)*; one -> "1";"#;
    assert_plain(&[
        ("txt", "sum: one ('+' one)*\none: '1'", RULES),
        ("txt", "sum\n  : one ('+' one)*\n  ;\none : '1' ;", RULES),
        ("txt", "sum := one {'+' one}\none := '1'", RULES),
        ("txt", "sum = one ('+' one)*\none = '1'", RULES),
        ("txt", "sum → one ( '+' one )* ;\none → '1' ;", RULES),
        ("txt", "sum -> one { '+' one } ;\none -> '1' ;", RULES),
        ("bnf", "sum <- one ('+' one)*\none <- '1'", RULES),
        ("bnf", "<sum> = <one> {'+' <one>}\n<one> :== '1'", RULES),
        ("bnf", "1. <sum> ::= <one> {'+' <one>}\n2. <one> ::= '1'", RULES),
        ("ebnf", "<sum> = <one>, {'+', <one>};\n<one> = '1';", RULES),
        ("ebnf", "sum = one, {'+', one}\none = '1';", RULES),
        ("ebnf", "sum ::= one ('+' one)* .\none ::= '1'.", RULES),
        ("ebnf", "s ::= 'a' any\nany ::= .", r#"s -> "a" any; any -> _;"#),
        ("ebnf", "s ::= 'a'\n  ::= 'b' s\n  ::= 'c'", r#"s -> "a" | "b" s | "c";"#),
    ]);
    assert_doubted(&[
        ("ebnf", "s ::= 'a' .", r#"s -> "a";"#, "not as any character"),
        ("ebnf", "s ::= 'a';\n | 'b';", r#"s -> "a" | "b";"#, "passed over"),
        ("bnf", "<s> ::= <i> ; <i>\n<i> ::= 'x'", r#"s -> i ";" i; i -> "x";"#, "as a terminal"),
        ("bnf", "<s> ::= <i> = <i>\n<i> ::= 'x'", r#"s -> i "=" i; i -> "x";"#, "as a terminal"),
    ]);
}

#[test]
fn ranges() {
    const DIGIT: &str = "d -> ['0'..='9'];";
    for range in [
        "'0' .. '9'",
        "'0'...'9'",
        "'0' … '9'",
        "'0'-'9'",
        "'0' | ... | '9'",
        "[0-9]",
        "[0..9]",
        "0x30..0x39",
        "#x30-#x39",
    ] {
        assert_plain(&[
            ("ebnf", &format!("d ::= {range}"), DIGIT),
            ("ebnf", &format!("d = {range};"), DIGIT),
        ]);
    }
    for range in ["'0' ... '9'", "0 | ... | 9", "0..9", "0-9", "[0-9]"] {
        assert_plain(&[("bnf", &format!("<d> ::= {range}"), DIGIT)]);
    }
    assert_plain(&[
        ("ebnf", "s = a | b | ... | z;", r#"s -> "a" | ['b'..='z'];"#),
        ("ebnf", "s ::= [a-z] - 'a' - 'b'", r#"s -> ['a'..='z'] - ("a" | "b");"#),
        ("bnf", "<s> ::= 'd'... | 'e'", r#"s -> "d"+ | "e";"#),
        ("bnf", "<s> ::= '-'... 'a'", r#"s -> "-"+ "a";"#),
    ]);
    assert_doubted(&[
        ("ebnf", "d ::= '0' - '9'", DIGIT, "not as a difference"),
        ("ebnf", "d ::= ['0'-'9']", DIGIT, "not as an option"),
        ("ebnf", "d ::= '0' | '3' | ... | '9'", r#"d -> "0" | ['3' | '6' | '9'];"#, "steps of 3"),
    ]);
    for text in ["s = 'a' | 'b' | ... ;", "s = '1' .. '31';"] {
        assert!(messages(&read("g.ebnf", text))[0].contains("no telling"), "{text}");
    }
}

#[test]
fn square_brackets() {
    assert_plain(&[
        ("ebnf", r#"s ::= ["-"] [0-9] ["]"] ["']"#, r#"s -> "-"? ['0'..='9'] "]"? ['"' | '\''];"#),
        ("ebnf", "s ::= [t] {t} [eE]\nt ::= 'x'", r#"s -> t? t* ['E' | 'e']; t -> "x";"#),
        (
            "ebnf",
            "s = [+-], [else-part]; else-part = 'x';",
            r#"s -> ['+' | '-'] <else-part>?; <else-part> -> "x";"#,
        ),
        ("ebnf", "a-z = ['x', a-z];", r#"<a-z> -> ("x" <a-z>)?;"#),
        ("txt", "s ::= 'x' [[a-c] s] ;", r#"s -> "x" (['a'..='c'] s)?;"#),
        ("bnf", "<s> ::= [A-z] [^a] ['x' <s>]", r#"s -> ['A'..='z'] [^ 'a'] ("x" s)?;"#),
    ]);
    assert_doubted(&[
        (
            "ebnf",
            "s ::= [sign] '1'\nsign ::= '-'",
            r#"s -> sign? "1"; sign -> "-";"#,
            "not as a class",
        ),
        ("ebnf", "e ::= [e] '1'", r#"e -> "e" "1";"#, "not as an option"),
        (
            "ebnf",
            "s ::= [a-b|x-y]",
            "s -> ['a' | 'b' | 'x' | 'y' | '|'];",
            "`|` is read as a member",
        ),
        ("ebnf", "s = ['a']+;", r#"s -> "a"+;"#, "not as an option"),
    ]);
}

#[test]
fn braces_with_a_postfix_only_group() {
    assert_plain(&[("bnf", "<s> ::= {'a'}* {'b'}+ {'c'}?", r#"s -> "a"* "b"+ "c"?;"#)]);
    assert_doubted(&[(
        "bnf",
        "<s> ::= {'a'|'b'} {'c'}...",
        r#"s -> ("a" | "b") "c"+;"#,
        "not as a repetition",
    )]);
}

#[test]
fn backslashes() {
    assert_plain(&[
        ("ebnf", r#"s = "\"", "\\", "\u00e9\n";"#, r#"s -> "\"" "\\" "é\n";"#),
        ("ebnf", r#"escape = "\" | "\n";"#, r#"escape -> "\\" | "\\n";"#),
        ("ebnf", r#"s ::= '\n' | '\t' | '\u' | #x20"#, r#"s -> "\\n" | "\\t" | "\\u" | " ";"#),
        (
            "ebnf",
            r#"s ::= [\t\n] [\]\[] [^"\\]"#,
            r#"s -> ['\t' | '\n'] ['[' | ']'] [^ '"' | '\\'];"#,
        ),
        ("ebnf", r#"s ::= [^\] 'a'"#, r#"s -> [^ '\\'] "a";"#),
    ]);
    assert_doubted(&[
        ("bnf", r#"<s> ::= " " | "\t""#, r#"s -> " " | "\t";"#, "not as itself"),
        ("ebnf", r#"s ::= 'a' '\n'"#, r#"s -> "a" "\n";"#, "not as itself"),
        ("ebnf", r#"s ::= [^\n]"#, r#"s -> [^ '\n'];"#, "not as itself"),
        ("ebnf", r#"escape ::= '\n' | '\t'"#, r#"escape -> "\\n" | "\\t";"#, "not as an escape"),
    ]);
}

#[test]
fn other_terminals() {
    assert_plain(&[
        ("ebnf", r#"s = """ `\` U+00E9 0 ~"a" ;"#, r#"s -> "\"" "\\" "é" "0" [^ 'a'];"#),
        (
            "ebnf",
            r#"s = /[a-c]+/ 'x' #'[de]' r"f+""#,
            r#"s -> regex!("[a-c]+") "x" regex!("[de]") regex!("f+");"#,
        ),
        ("ebnf", "s = 'a'? 'b'{2,3} 2 * 'c';", r#"s -> "a"? "b"{2,3} "c"{2};"#),
    ]);
    assert_doubted(&[(
        "bnf",
        "<s> ::= IF <s> | 'x'",
        r#"s -> "IF" s | "x";"#,
        "not as a name: `IF`",
    )]);
}

#[test]
fn names() {
    assert_plain(&[
        (
            "ebnf",
            "e ::= 'n' e'\ne' ::= '+' [e'] {'!'}",
            r#"e -> "n" <"e'">; <"e'"> -> "+" <"e'">? "!"*;"#,
        ),
        ("ebnf", "s = part 1, '!'; part1 = 'a';", r#"s -> part1 "!"; part1 -> "a";"#),
        ("ebnf", "s ::= a b a b\na b ::= 'x'", r#"s -> <"a b"> <"a b">; <"a b"> -> "x";"#),
        ("bnf", "<s> ::= 'a' <s> | <empty>", r#"s -> "a" s | empty; empty -> ε;"#),
        ("bnf", "<s> ::= <empty>\n<empty> ::= '_'", r#"s -> empty; empty -> "_";"#),
    ]);
}

#[test]
fn the_end_of_the_input() {
    for end in ["$", "EOF"] {
        let loaded = read("g.ebnf", &format!("s ::= ([a-z] (';' | {end}))+"));
        assert_language(&loaded, &["a;b", "a;b;"], &["ab"]);
    }
}

#[test]
fn commas() {
    assert_doubted(&[
        ("ebnf", "s = e { , e }; e = 'x';", r#"s -> e ("," e)*; e -> "x";"#, "as a terminal"),
        ("ebnf", "s ::= 'a' 'b' 'c', 'd'", r#"s -> "a" "b" "c" "d";"#, "not as a terminal"),
        ("bnf", "<s> ::= 'x' , <s> | 'x'", r#"s -> "x" "," s | "x";"#, "as a terminal"),
    ]);
}

#[test]
fn comments_and_prose() {
    const RULES: &str = r#"s -> "a" | "b";"#;
    for comment in ["# it's", "// \"", "-- a note", "/* ' */", "(* (* *) *)", "; it's"] {
        for (extension, head) in [("ebnf", "s ::="), ("ebnf", "s ="), ("bnf", "<s> ::=")] {
            let text = format!("{comment}\n{head} 'a' {comment}\n | 'b' {comment}\n{comment}");
            assert_plain(&[(extension, &text, RULES)]);
        }
    }
    assert_doubted(&[
        ("ebnf", "My grammar\n==========\ns = 'a' | 'b';", RULES, "1:1: these 2 lines"),
        ("ebnf", "s ::= 'a'\n\nSome words on it\n\ns ::= 'b'", RULES, "3:1: this line"),
        ("bnf", "<s> ::= 'a'\nTokens:\n<s> ::= 'b'", RULES, "2:1: this line"),
        ("ebnf", "s ::= 'a' | 'b' #32", RULES, "start of a comment"),
    ]);
}

#[test]
fn comments_of_other_languages() {
    const RULES: &str = r#"s -> "a" | "b";"#;
    assert_plain(&[
        ("bnf", "/* src/*.c */\n/* a /* b */\n + 1 = 2 ;\n*/\n<s> ::= 'a' | 'b'", RULES),
        ("ebnf", "s ::= 'a' /* no /* */ here */ | 'b'", RULES),
        ("ebnf", "s ::= 'a' /* no /* here */ | 'b' /* or */", RULES),
        ("ebnf", "{-\n it's\n-}\ns ::= 'a' {- first -} | 'b'", RULES),
        ("bnf", "s ::= 'a' | {- empty -}", r#"s -> "a" | ε;"#),
    ]);
    assert_language(&read("g.bnf", "<s> ::= x {- <s>}"), &["x-x"], &["x-"]);
}

#[test]
fn a_comment_in_place_of_an_alternative_is_named() {
    const WARNING: &str = "not as what it describes";
    const RULES: &str = r#"s -> "a" t; t -> ε;"#;
    assert_doubted(&[
        ("ebnf", "s = 'a' t .\nt = /* a line feed */ .", RULES, WARNING),
        ("ebnf", "s = 'a', t;\nt =\n  (* any letter *);", RULES, WARNING),
        ("bnf", "<s> ::= 'a' <t>\n<t> ::= // any letter", RULES, WARNING),
        ("ebnf", "s ::= 'a' | /* a name */\ns ::= 'b'", r#"s -> "a" | ε | "b";"#, WARNING),
    ]);
    assert_plain(&[
        ("ebnf", "s = 'a', t;\nt = (* left empty *);", RULES),
        ("ebnf", "s = 'a', empty;\nempty = (* sic *);", r#"s -> "a" empty; empty -> ε;"#),
        ("ebnf", "s ::= /* first */ 'a' | // second\n 'b'", r#"s -> "a" | "b";"#),
    ]);
}

#[test]
fn quotes_stay_quotes_in_a_file_with_stray_text() {
    let text = "<s> ::= 'a' <t> ;\n<t> ::= '+' ;\n\nSome words on it\n+ 1 = 2 ;";
    assert_reports("g.bnf", text, &["4:1: this is prose, not a rule"]);
}

#[test]
fn strings_that_may_mean_more_than_their_text() {
    assert_doubted(&[
        ("bnf", "<s> ::= '[0-9]+'", r#"s -> "[0-9]+";"#, "not as a regular expression"),
        ("ebnf", "s ::= '<[^>]'", r#"s -> "<[^>]";"#, "not as a regular expression"),
        ("ebnf", r"s ::= '\' | '\\u'", r#"s -> "\\" | "\\\\u";"#, "two backslashes"),
    ]);
    assert_plain(&[("ebnf", "s ::= '[]' '[^' '[x]'", r#"s -> "[]" "[^" "[x]";"#)]);
}

#[test]
fn complements() {
    assert_plain(&[
        ("ebnf", "s ::= ~('a' | [0-9])* 'b'", r#"s -> [^ '0'..='9' | 'a']* "b";"#),
        ("bnf", "<s> ::= ~'a' | '(' <s>", r#"s -> [^ 'a'] | "(" s;"#),
    ]);
    assert_reports("g.ebnf", "s ::= ~('a' 'b')", &["1:7: unexpected `~`"]);
}

#[test]
fn signs_of_iso_in_a_file_with_no_quotes() {
    const SUMS: &str = r#"e -> e "+" e | "1";"#;
    assert_doubted(&[
        ("ebnf", "e = e + e;\n | 1;", SUMS, "passed over"),
        ("ebnf", "e = e + e | 1, e | 1;", r#"e -> e "+" e | "1" "," e | "1";"#, "not as parting"),
        ("ebnf", "e = e + e;\n | 1; ;", r#"e -> e "+" e ";" | "1" ";";"#, "end of the rule"),
    ]);
}

#[test]
fn alternatives_a_line_each() {
    const RULES: &str = r#"s -> "a" | "b";"#;
    assert_plain(&[
        ("ebnf", "s ::=\n | 'a'", r#"s -> ε | "a";"#),
        ("ebnf", "s ::=\n | s 'a'\n | s 'b'", r#"s -> ε | s "a" | s "b";"#),
        ("txt", "s: /* empty */\n | 'a'\n | 'b'\n ;", r#"s -> ε | "a" | "b";"#),
    ]);
    assert_doubted(&[
        ("ebnf", "s =\n | 'a'\n | 'b'\n ;", RULES, "no empty alternative"),
        ("txt", "s:\n  'a'\n  'b'", RULES, "each line"),
    ]);
}

#[test]
fn a_lost_defining_sign_is_named() {
    let messages = messages(&read("g.bnf", "<s> ::= 'a'\n<t> 'b'"));
    assert!(
        messages.contains(&"2:1: this line is read as going on with the rule before it".into())
    );
}

#[test]
fn no_quotes() {
    assert_plain(&[
        ("bnf", "<r> ::= (<r>)* | <r>+ | a", r#"r -> "(" r ")" "*" | r "+" | "a";"#),
        ("ebnf", "e ::= e + t | t\nt ::= ( e ) | 1", r#"e -> e "+" t | t; t -> "(" e ")" | "1";"#),
    ]);
    assert_doubted(&[
        ("bnf", "<n> ::= <d>+\n<d> ::= 0 | 1", r#"n -> d+; d -> "0" | "1";"#, "not as a terminal"),
        (
            "bnf",
            "<e> ::= x { (+|-) ( <e> ) }",
            r#"e -> "x" (("+" | "-") "(" e ")")*;"#,
            "not as terminals",
        ),
    ]);
    let loaded = read("g.bnf", "<if> = if <if>\n       fi\n     | x >= y");
    assert_eq!(messages(&loaded), [""; 0]);
    assert_language(&loaded, &["if x >= y fi"], &["if x >= y", "x > = y"]);
}

#[test]
fn the_conventions_are_listed() {
    let loaded = read("g.ebnf", "# why\ns = ['-'], {[0-9]}.");
    let conventions = loaded.checked.linked.conventions.iter().map(|it| (it.sign, it.meaning));
    let expected = [
        ("#", "comment"),
        (",", "sequence"),
        (".", "end of a rule"),
        ("=", "definition"),
        ("[ ]", "class"),
        ("[ ]", "option"),
        ("{ }", "repetition"),
    ];
    assert_eq!(itertools::sorted(conventions).collect::<Vec<_>>(), expected);
}
