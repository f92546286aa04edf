//! The LALR(1) and LR(1) verdicts, against Bison's conflicts.

use std::io::Write;
use std::process::{Command, Stdio};

use cfg_core::check::{forms, load};
use cfg_core::grammar::passes::Form;
use cfg_core::questions::ambiguity::THOROUGH_STEPS;
use cfg_core::questions::classes::{Class, Verdict, classify};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::write::write_rules;
use fastrand::Rng;
use kasami_conformance::read;

/// Whether Bison finds no conflict, or `None` if the language is empty, which it refuses.
fn bison_takes(grammar: &str, automaton: &str) -> Option<bool> {
    let mut bison = Command::new("bison");
    bison.args(["-fsyntax-only", "-Wnone", "-Wconflicts-sr", "-Wconflicts-rr"]);
    bison.args([&format!("-Dlr.type={automaton}"), "/dev/stdin"]).env("LC_ALL", "C");
    let mut child = bison.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(grammar.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    if said.contains("does not derive any sentence") {
        return None;
    }
    assert!(output.status.success(), "{said:.2000}");
    Some(!said.contains("reduce conflict"))
}

/// Bison's verdicts, as [`verdicts`] gives kasami's. Its canonical automaton gets the reduced grammar:
/// beside a useless nonterminal, 3.8.2 misses conflicts there.
fn bison_verdicts(grammar: &str) -> Option<[bool; 2]> {
    let is_lalr = bison_takes(grammar, "lalr")?;
    let checked = load("g.y", grammar.as_bytes(), &Options::default()).checked;
    let reduced = forms::normalize(&checked, Form::Reduced, None).unwrap().grammar;
    let text = write_rules(&checked, &reduced, None, Notation::Yacc).unwrap().text;
    Some([is_lalr, bison_takes(&text, "canonical-lr").unwrap()])
}

/// Whether it is LALR(1), and whether it is LR(1).
fn verdicts(grammar: &str) -> [bool; 2] {
    let checked = load("g.y", grammar.as_bytes(), &Options::default()).checked;
    let found =
        classify(&checked, &[Class::Lalr1, Class::Lr1], Notation::Yacc, THOROUGH_STEPS).unwrap();
    assert!(!found.iter().any(|it| matches!(it.1, Verdict::Undecided)), "{grammar:.2000}");
    [0, 1].map(|it| matches!(found[it].1, Verdict::Holds))
}

fn pick(rng: &mut Rng, choices: &str) -> String {
    rng.choice(choices.split(',').collect::<Vec<_>>()).unwrap().to_owned()
}

fn any_rules(rng: &mut Rng) -> String {
    let body = |rng: &mut Rng| {
        Vec::from_iter((0..rng.usize(..4)).map(|_| pick(rng, "s,a,b,'x','y','z','x','y'")))
            .join(" ")
    };
    let mut rule = |head| {
        format!(
            "{head}: {};\n",
            Vec::from_iter((0..rng.usize(1..4)).map(|_| body(rng))).join(" | ")
        )
    };
    format!("%%\n{}", ["s", "a", "b"].map(&mut rule).concat())
}

/// Two rules that are alike, in contexts that LALR(1) may merge.
fn look_alikes(rng: &mut Rng) -> String {
    let contexts = ["'x' a", "'x' b", "'y' a", "'y' b"]
        .map(|it| format!("{it} {}", pick(rng, "'p','q','r',,c")));
    let common = pick(rng, "'z','z' 'z','z' c,c 'z','z' s 'z'");
    let [a, b] = [(); 2].map(|()| format!("{common} {}", pick(rng, ",,,,,| 'w',| 'w' a,c")));
    format!(
        "%%\ns: {};\na: {a};\nb: {b};\nc: {};\n",
        contexts.join(" | "),
        pick(rng, "'p',| 'q',,'t'")
    )
}

#[test]
fn random_grammars() {
    let mut counts = [0; 3];
    for seed in 0..600 {
        let grammar = [any_rules, look_alikes][seed as usize % 2](&mut Rng::with_seed(seed));
        let Some([is_lalr, is_lr]) = bison_verdicts(&grammar) else { continue };
        assert_eq!(verdicts(&grammar), [is_lalr, is_lr], "{grammar}");
        counts[usize::from(is_lalr) + usize::from(is_lr)] += 1;
    }
    println!("neither, LR(1) alone, both: {counts:?}");
    assert!(counts.iter().all(|&it| it >= 20), "{counts:?}");
}

fn without_precedence(grammar: &str) -> String {
    let line = |line: &str| {
        let mut words = line.split_whitespace();
        let mut kept = Vec::new();
        while let Some(word) = words.next() {
            match word {
                "%left" | "%right" | "%nonassoc" | "%precedence" => kept.push("%token"),
                "%prec" | "%expect" => _ = words.next(),
                _ => kept.push(word),
            }
        }
        kept.join(" ") + "\n"
    };
    grammar.lines().map(line).collect()
}

#[test]
fn the_corpus() {
    for file in ["c89.y", "c11.y", "c11-jourdan-pottier.y", "postgresql.y"] {
        let grammar = read(&format!("corpora/yacc/{file}"));
        // The canonical automaton of PostgreSQL is out of reach. IELR(1) has a conflict if it has.
        let lr = if file == "postgresql.y" { "ielr" } else { "canonical-lr" };
        let expected =
            ["lalr", lr].map(|it| bison_takes(&without_precedence(&grammar), it).unwrap());
        assert_eq!(verdicts(&grammar), expected, "{file}");
    }
}

/// None of those is in either class as a whole, but many of their parts are.
#[test]
fn parts_of_the_corpus() {
    let mut outcomes = Vec::new();
    for (file, starts) in [
        ("c89.y", ["expr", "declaration", "statement", "declarator"]),
        ("c11.y", ["constant", "pointer", "expression", "identifier_list"]),
        ("postgresql.y", ["FetchStmt", "CreateRoleStmt", "TransactionStmt", "GrantRoleStmt"]),
    ] {
        let whole = without_precedence(&read(&format!("corpora/yacc/{file}")));
        let lines =
            whole.lines().filter(|it| !it.starts_with("%start")).collect::<Vec<_>>().join("\n");
        for start in starts {
            let grammar = format!("%start {start}\n{lines}\n");
            let expected = bison_verdicts(&grammar).unwrap();
            assert_eq!(verdicts(&grammar), expected, "{start} of {file}");
            outcomes.push(expected);
        }
    }
    assert!(outcomes.contains(&[true; 2]) && outcomes.contains(&[false; 2]), "{outcomes:?}");
}
