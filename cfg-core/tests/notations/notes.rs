//! Course notes, with all that stands around their rules.

use cfg_core::read::syntax::Notation;

use crate::support::*;

const FILE: &str = "g.txt";
const BALANCED: &str = r#"S -> "a" S "b" | ε;"#;

/// Asserts the rules, and the one warning that names the other reading.
#[track_caller]
fn assert_doubts(text: &str, expected: &str, warning: &str) {
    let loaded = read(FILE, text);
    assert_eq!((rules(&loaded).as_str(), messages(&loaded)), (expected, vec![warning.into()]));
    assert!(!loaded.diagnostics[0].is_error());
}

#[test]
fn titles_numbers_and_bullets() {
    for text in [
        "Exercise 3\n\nS -> aSb | ε",
        "Homework 2: grammars\n====================\nName: Kim\n\nS -> aSb | ε\n\nShow that it is not regular.",
        "A grammar for pairs\nS -> aSb | ε\nS is the start symbol.",
        "Упражнение 1\nS → aSb | ε",
        "Consider the grammar: S -> aSb | ε",
        "1. S -> aSb\n2. S -> ε",
        "(1) S -> aSb\n(2) S -> ε",
        "a) S -> aSb\nb) S -> ε",
        "R1: S -> aSb\nR2: S -> ε",
        "1 S -> aSb\n2   | ε",
        "S -> aSb     (1)\nS -> ε       (2)",
        "• S → aSb\n• S → ε",
        "- S → aSb\n* S → ε",
        "\u{F0B7} S → aSb\n\u{F0B7} S → ε",
        "S -> aSb\n  -> ε",
        "S -> aSb |\n     ε",
        "S → aSb    S → ε",
        "S -> aSb | ε.",
        "S → aSb │ ε",
        "S -> aSb | ε\n\nS => aSb => aaSbb => aabb",
        "L = { a^n b^n | n >= 0 }\nS -> aSb | ε",
    ] {
        assert_reads(FILE, text, BALANCED);
    }
}

#[test]
fn arrows_and_empty_words() {
    for arrow in ["=>", "==>", "⇒", "—>", "➔", "--->", "\u{F0AE}", "\u{F0E0}", ":=", "=", ":"]
    {
        assert_reads(FILE, &format!("S {arrow} aSb | ε"), BALANCED);
    }
    for empty in ["є", "Є", "Λ", "\u{F065}", "\u{F06C}", "EPSILON", "<empty>", "(empty)", "𝛆"]
    {
        assert_reads(FILE, &format!("S -> aSb | {empty}"), BALANCED);
    }
    assert_reads(FILE, "𝑆 → 𝑎𝑆𝑏 | 𝜀", BALANCED);
    assert_reads(FILE, "S -> жS | є", r#"S -> "ж" S | "є";"#);
    assert_language(&read(FILE, "S -> a => S | b"), &["a => b"], &["a"]);
}

#[test]
fn a_tuple_and_its_sets() {
    for text in [
        "G = ({S}, {a, b}, P, S)\nP = {S → aSb | ε}",
        "G = ({S}, {a, b}, {S → aSb, S → ε}, S)",
        "({S}, {a, b}, {S → aSb | ε}, S)",
        "G = (V, Σ, R, S), where V = {S}, Σ = {a, b} and R = { S -> aSb | ε }.",
        "G = (V, T, P, S)\nV = {S}\nT = {a, b}\nP = {\n  S -> aSb,\n  S -> ε\n}",
        "Nonterminals: S\nTerminals: a, b\nStart symbol: S\nProductions:\n  S -> a S b | ε",
        "G = ({S}, {a, b}, P, S)\nP: S => aSb | ε",
    ] {
        assert_reads(FILE, text, BALANCED);
    }
    let braces = "P = { S -> {S}S | ε }";
    assert_reads(FILE, braces, r#"S -> "{" S "}" S | ε;"#);
}

#[test]
fn the_declared_start_and_terminals_count() {
    for declaration in [
        "G = ({A, B}, {a, b}, P, B)",
        "G = ({A, B}, {a, b}, B, P)",
        "G = (V, T, P, S)\nS = B",
        "Start symbol: B",
        "The start symbol is B.",
        "B is the start variable.",
    ] {
        let loaded = read(FILE, &format!("{declaration}\nA -> a\nB -> Ab"));
        assert_eq!(messages(&loaded), [""; 0], "{declaration}");
        assert_language(&loaded, &["ab"], &["a"]);
    }
    let loaded = read(FILE, "Σ = {id, +, (, ), X}\nE -> E+E | (E) | id | X");
    assert_eq!(messages(&loaded), [""; 0]);
    assert_language(&loaded, &["id + (X+id)"], &["i d"]);
    assert_reads(FILE, "T = {0, 1}\nS -> 0S1 | 01", r#"S -> "0" S "1" | "0" "1";"#);
    assert_reads(FILE, "T = {a, b}\nS -> a S b | ab", r#"S -> "a" S "b" | "a" "b";"#);
    assert_reads(FILE, "T = {a, #}\nS -> aS | #", r##"S -> "a" S | "#";"##);
    let empty = "2:12: `#` is read as the empty word, not as a terminal";
    assert_doubts("T = {a, b}\nS -> aSb | #", BALANCED, empty);
    let undeclared = "2:8: `b` is read as a terminal, though it is not declared as one";
    assert_doubts("T = {a}\nS -> aSb | ε", BALANCED, undeclared);
}

#[test]
fn no_line_that_may_be_a_rule_is_dropped_in_silence() {
    let no_rule = "expected a rule, with one nonterminal before its arrow";
    for line in ["A aA | b", "A aA", "A = a", "ba", "0 A -> a", "a A -> b"] {
        assert_reports(FILE, &format!("S -> aA | b\n{line}"), &[&format!("2:1: {no_rule}")]);
    }
    let passed = "3:1: this line is passed over, since it is no rule";
    assert_doubts("S -> aSb | ε\n\nabab", BALANCED, passed);
    let passed = "2:1: this line is passed over, though it has an arrow";
    assert_doubts("S -> aSb | ε\nThe first rule S -> aSb adds a pair", BALANCED, passed);
    assert_doubts("S -> aSb | ε\nS => ab", BALANCED, passed);
    assert_doubts("S -> aSb | ε\n-> means that it may become", BALANCED, passed);
    assert_doubts(
        "S\nS -> aSb | ε",
        BALANCED,
        "1:1: this line is passed over, since it is no rule",
    );
    let passed = "2:1: this line is passed over, as a derivation";
    assert_doubts("S → aSb | ε\nS → aSb → aaSbb → aabb", BALANCED, passed);
    let joined = "2:6: this line is read as going on with the line above";
    assert_doubts("S -> aS\n     b | ε", BALANCED, joined);
    let joined = "5:1: these further rules of `S` are read as the same grammar";
    assert_doubts("Exercise 1\nS -> aSb\n\nExercise 2\nS -> ε", BALANCED, joined);
}

#[test]
fn signs_that_are_terminals_in_other_courses() {
    let bar = "1:10: `/` is read as parting alternatives, not as a terminal";
    assert_doubts("S -> aSb / ε", BALANCED, bar);
    assert_doubts("S -> aSb / c", r#"S -> "a" S "b" | "c";"#, bar);
    let terminal = "1:8: `/` is read as a terminal, not as parting alternatives";
    assert_doubts("S -> a / b", r#"S -> "a" "/" "b";"#, terminal);
    assert_reads(FILE, "E -> E / T\nE -> T\nT -> n", r#"E -> E "/" T | T; T -> "n";"#);
    for sign in ["#", "$", "^"] {
        let warning = format!("1:12: `{sign}` is read as text, not as the empty word");
        assert_doubts(
            &format!("S -> aSb | {sign}"),
            &format!(r#"S -> "a" S "b" | "{sign}";"#),
            &warning,
        );
    }
    assert_reads(FILE, "S -> aS | b$", r#"S -> "a" S | "b" "$";"#);
    assert_reads(FILE, "O -> + | ^", r#"O -> "+" | "^";"#);
    let end = "1:8: this `.` is read as the end of the rule, not as a terminal";
    assert_doubts("S -> aT.\nT -> b.", r#"S -> "a" T; T -> "b";"#, end);
    let remark = "1:12: this is read as a remark, not as terminals";
    for words in ["(one more pair)", "-- S again", "/* a pair */"] {
        assert_doubts(&format!("S -> aSb   {words}\nS -> ε"), BALANCED, remark);
    }
}

#[test]
fn probabilities_are_weights() {
    let expected = r#"S -> #[weight(0.8)] "a" S | #[weight(0.2)] "b";"#;
    for text in [
        "S -> aS (0.8) | b (0.2)",
        "S -> aS [0.8] | b [.2]",
        "S -> aS(4/5) | b(1/5)",
        "S -> aS (p = 0.8) | b (p = 0.2)",
        "S -> aS, 80%\nS -> b, 20%",
        "S -> a S   0.8\nS -> b     0.2",
        "S -> 0.8 aS | 0.2 b",
        "0.8 S -> aS\n0.2 S -> b",
    ] {
        assert_reads(FILE, text, expected);
    }
    let loaded = read(FILE, "S -> NP go [1.0]\nNP -> we [0.5] | you [0.5]");
    assert_language(&loaded, &["we go"], &["we"]);
    assert_reports(
        FILE,
        "S -> aS (0.8) | b (0.3)",
        &["1:1: the probabilities of `S` add up to 1.100"],
    );
    assert_language(&read(FILE, "S -> S (0) | S (1) | a"), &["a(1)"], &["a1"]);
    assert_language(&read(FILE, "N -> 0.5 | 0.25"), &["0.5"], &[""]);
}

#[test]
fn latex() {
    for text in [
        r"$S \to aSb \mid \varepsilon$",
        r"\[ S \rightarrow a\,S\,b \;|\; \epsilon \]",
        r"Let $G$ have the rules $S \to aSb$ and $S \to \lambda$.",
        "$S \\to aSb \\mid \\epsilon$\n$S \\overset{*}{\\to} ab$",
        "\\begin{grammar}\n<S> ::= `a' <S> ``b'' \\alt $\\epsilon$\n\\end{grammar}",
        r"S $\to$ aSb $\mid$ $\epsilon$",
        r"$$S \to aSb, \quad S \to \epsilon$$",
        r"$G = (\{S\}, \{a, b\}, P, S)$ with $P = \{S \to aSb \mid \epsilon\}$",
        "\\begin{align*}\nS &\\to aSb \\\\[2pt] % why\n  &\\mid \\varepsilon \\tag{2}\n\\end{align*}",
        "\\begin{eqnarray*}\nS & \\longrightarrow & \\texttt{a}\nS \\mathtt{b} \\mid \\epsilon\n\\end{eqnarray*}",
        "\\begin{array}{lcl}\r\nS & ::= & aSb \\\\\r\n & | & \\epsilon\r\n\\end{array}",
        "\\begin{itemize}\n\\item $S \\to aSb$ adds one more pair.\n\\item[2.] \\(S \\to \\epsilon\\)\n\\end{itemize}",
        "\\documentclass{article}\n\\usepackage{amsmath}\n\\newcommand{\\eps}{\\varepsilon}\n\\def\\ra{\\to}\n\
         \\newcommand{\\sym}[1]{\\texttt{#1}}\n\\begin{document}\n\\section*{Pairs}\n\
         \\[ S \\ra \\sym{a} S \\sym{b} \\mid \\eps \\]\n\\end{document}",
    ] {
        for name in ["g.tex", FILE] {
            assert_reads(name, text, BALANCED);
        }
    }
    assert_reads(
        "g.tex",
        r"$S_{0} \to X_{12}^{\prime} \$, X_{12}' \to \{ S_0 \} \mid a\#$",
        r##"S_0 -> <"X_{12}'"> "$"; <"X_{12}'"> -> "{" S_0 "}" | "a" "#";"##,
    );
    let words = "\\begin{align}\n\\langle a\\_list \\rangle &\\to \\texttt{NUM} \\ \\texttt{|} \\ \\langle a\\_list\\rangle \\\\\n\
                 &\\mid \\textbf{end} \\ \\texttt{;}\n\\end{align}";
    assert_language(&read("g.tex", words), &["NUM | end ;"], &["NUM"]);
    assert_reports(
        "g.tex",
        "$S \\to a \\mid \\oops$",
        &["1:15: the command `\\oops` is not known"],
    );
    assert_reports("g.tex", "\\[\nS &\\to \\texttt{a} B\n\\]", &["2:19: `B` is not defined"]);
    let verbatim = "\\begin{verbatim}\nS -> {S} | a%\n\\end{verbatim}";
    assert_reads("g.tex", verbatim, r#"S -> "{" S "}" | "a" "%";"#);
    assert_reads(FILE, r"T \to \x.T \mid x", r#"T -> "\\" "x" "." T | "x";"#);
    assert_reads(FILE, r"S \to {S} \mid a & $", r#"S -> "{" S "}" | "a" "&" "$";"#);
}

#[test]
fn notes_in_markdown() {
    for text in [
        "# Pairs\n\nS -> aSb | ε",
        "- `S -> aSb`\n- `S -> ε`",
        "**S** → aSb \\| ε",
        "S &rarr; aSb<br>\nS &rarr; &epsilon;<br>",
        "The rules are:\n\n> $$\n> S \\to aSb \\mid \\epsilon\n> $$\n\n```python\nf = lambda: a | b\n```",
        "The rules are:\n\n    S -> aSb | ε\n\nThat is all.",
    ] {
        assert_reads("g.md", text, BALANCED);
    }
    assert_language(&read("g.md", "S -> A <br>\nA -> a"), &["a<br>"], &["a"]);
}

#[test]
fn jflap() {
    let file = |kind: &str, rules: &[(&str, &str)]| {
        let rule = |(left, right): &(&str, &str)| match *right {
            "" => format!("<production><left>{left}</left><right/></production>&#13;\n"),
            _ => format!("<production><left>{left}</left><right>{right}</right></production>\n"),
        };
        let rules: String = rules.iter().map(rule).collect();
        format!(
            "<?xml version=\"1.0\"?><!--Made.--><structure>\n<type>{kind}</type>\n{rules}</structure>"
        )
    };
    let grammar = |rules: &[(&str, &str)]| file("grammar", rules);
    for name in ["g.jff", "-"] {
        assert_reads(name, &grammar(&[("S", "aSb"), ("S", "")]), BALANCED);
        assert_eq!(read(name, &grammar(&[("S", "")])).notation, Notation::Textbook);
    }
    assert_reads(
        "g.jff",
        &grammar(&[("S", "&lt;S1&#35;"), ("S", "λ")]),
        r##"S -> "<" S "1" "#" | ε;"##,
    );
    for (text, message) in [
        (grammar(&[("S", "aB")]), "3:35: `B` is not defined"),
        (grammar(&[("S", "a|b")]), "3:35: '|' is read as a terminal, as JFLAP reads it"),
        (grammar(&[("S", "a"), ("aS", "b")]), "4:19: the left side `aS` is not one nonterminal"),
        (
            grammar(&[("S", "a&b")]),
            "3:35: this is not well-formed XML: this `&` begins no character",
        ),
        (file("pda", &[]), "2:7: this JFLAP file holds no grammar: its type is `pda`"),
    ] {
        assert_reports("g.jff", &text, &[message]);
    }
}

#[test]
fn remedies_are_in_textbook_notation() {
    for (text, help) in [
        ("S -> aB'", "add a rule `B' -> …`, or write `\"B'\"` if it is a terminal"),
        ("S -> aSb", "add an alternative without it, such as `| a b`"),
        ("S -> a\nA -> b", "use it, remove it, or make it the start symbol"),
        ("S -> S' | a\nS' -> S", "make some step of `S -> S' -> S` read input, or remove one"),
        ("Exercise 1", "add one, such as `S -> aSb | ε`"),
    ] {
        assert_eq!(read(FILE, text).diagnostics[0].help.as_deref(), Some(help), "{text}");
    }
}

#[test]
fn a_title_above_nltks_rules() {
    let loaded = read("g.pcfg", "Toy grammar\nS -> 'a' [1.0]");
    assert_eq!(messages(&loaded), ["1:1: this line is passed over, though NLTK would refuse it"]);
    assert_language(&loaded, &["a"], &[""]);
}
