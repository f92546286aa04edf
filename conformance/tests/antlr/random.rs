//! Random grammars: those in ANTLR's notation, and those that kasami writes in it.

use std::fs;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use kasami::dynamic::{Grammar, Level, Lint, Notation, Parser, Reader};

use crate::oracle::{self, Question, REJECTED, UNDECIDED};

fn save(folder: &str, name: &str, text: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("antlr").join(folder);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}

fn texts(random: &mut Rng, letters: &str, count: usize) -> Vec<String> {
    let letters: Vec<_> = letters.chars().collect();
    let mut text = |_| (0..random.usize(..8)).map(|_| *random.choice(&letters).unwrap()).collect();
    (0..count).map(&mut text).collect()
}

fn sequence(random: &mut Rng, atoms: &[&str], counts: &[&str], depth: u32) -> String {
    let len = random.usize(1..=3);
    let item = |_| {
        let atom = match random.u8(..5) {
            0 if depth > 0 => {
                let [first, second] = [0; 2].map(|_| sequence(random, atoms, counts, depth - 1));
                format!("({first} | {second})")
            }
            _ => random.choice(atoms).unwrap().to_string(),
        };
        atom + if random.bool() { "" } else { random.choice(counts).unwrap() }
    };
    (0..len).map(item).collect::<Vec<_>>().join(" ")
}

const COUNTS: [&str; 8] = ["?", "?", "*", "*", "+", "??", "*?", "+?"];

/// Returns how many trees were compared.
fn compare(questions: &[Question]) -> usize {
    let (mut trees, mut faults) = (0, Vec::new());
    for (Question { grammar, texts, .. }, answers) in questions.iter().zip(oracle::ask(questions)) {
        let Ok(answers) = answers else { continue };
        let (name, source) = (grammar.file_name().unwrap(), fs::read_to_string(grammar).unwrap());
        let reader = Reader::new().file_name(name.to_str().unwrap());
        let read = reader.include_from(grammar.parent().unwrap()).read(&source);
        let mut parser =
            read.and_then(|it| it.parser()).unwrap_or_else(|it| panic!("{source}{it}"));
        let difference = texts.iter().zip(answers).find_map(|(text, expected)| {
            trees += usize::from(expected.starts_with('('));
            let found = oracle::answer(&mut parser, text);
            (expected != UNDECIDED && found != expected).then(|| {
                format!("{}\n{source}{text:?}\n  {found}\n  {expected}", grammar.display())
            })
        });
        faults.extend(difference);
    }
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n\n"));
    trees
}

#[test]
fn ambiguous_rules_give_antlrs_trees() {
    let question = |seed| {
        let random = &mut Rng::with_seed(seed);
        let mut body = |atoms: &[&str]| {
            let alternatives = [0; 3].map(|_| sequence(random, atoms, &COUNTS, 1));
            alternatives[..2 + seed as usize % 2].join(" | ")
        };
        let (p, q) = (body(&["A", "B", "q", "q", "e"]), body(&["A", "B", "'b'", ".", "~A"]));
        let mut operators = ["e '+' e", "<assoc=right> e B e", "'+' e", "e A", "e e", "B e"];
        random.shuffle(&mut operators);
        let text = format!(
            "grammar G;\ns : p p? EOF ;\np : {p} ;\nq : {q} ;\ne : {} | A ;\nA : 'a' ;\nB : 'b' ;\n",
            operators[..3].join(" | ")
        );
        let grammar = save(&format!("trees{seed}"), "G.g4", &text);
        Question { grammar, start: "s".into(), texts: texts(random, "aaabb+", 40) }
    };
    assert!(compare(&(0..160).map(question).collect::<Vec<_>>()) > 500);
}

#[test]
fn lexers_split_text_as_antlrs_do() {
    let question = |seed| {
        let random = &mut Rng::with_seed(seed);
        let atoms = ["'a'", "'b'", "'ab'", "[a-b]", "~'a'", "'B'..'C'", ".", "F"];
        let commands = ["skip", "more", "type(V)", "type(T0)", "channel(HIDDEN)", "pushMode(M)"];
        let mut rule = |name: String, commands: &[&str]| {
            let (first, rest) =
                (random.choice(&atoms[..6]).unwrap(), sequence(random, &atoms, &COUNTS, 1));
            let command = random.choice(commands).filter(|_| random.u8(..3) > 0);
            let command = command.map_or(String::new(), |it| format!(" -> {it}"));
            // `more` at the end of the input makes ANTLR drop text in silence.
            let end = if command.contains("more") { " 'c'" } else { "" };
            format!("{name} : {first} {rest}{end}{command} ;\n")
        };
        let default: String =
            (0..3).map(|it| rule(format!("T{it}"), &commands[..=4 + it % 2])).collect();
        let inner: String =
            (3..5).map(|it| rule(format!("T{it}"), &["popMode", "mode(DEFAULT_MODE)"])).collect();
        let options = if seed % 3 == 0 { "options { caseInsensitive = true; }\n" } else { "" };
        let lexer = format!(
            "lexer grammar L;\n{options}tokens {{ V }}\n{default}Rest : . ;\n\
             fragment F : 'c' (F | .)*? 'b' ;\nmode M;\n{inner}Inner : . ;\n"
        );
        save(&format!("lexer{seed}"), "L.g4", &lexer);
        let parser = "parser grammar P;\noptions { tokenVocab = L; }\n\
            s : (t0 | v | .)* EOF ;\nt0 : T0 ;\nv : V ;\n";
        let grammar = save(&format!("lexer{seed}"), "P.g4", parser);
        let texts = texts(random, "aaabbBc", 40).into_iter().map(|it| it + "a").collect();
        Question { grammar, start: "s".into(), texts }
    };
    assert!(compare(&(0..100).map(question).collect::<Vec<_>>()) > 1500);
}

#[test]
fn antlr_takes_what_is_written_with_the_same_sentences() {
    let (mut questions, mut parsers): (Vec<_>, Vec<Parser>) = Default::default();
    for seed in 0..36 {
        let random = &mut Rng::with_seed(seed);
        let is_lexed = seed % 2 == 0;
        let atoms = ["\"a\"", "\"'b\"", "['a' | ']']", "S", "mode", "Word", "caseless!(\"b\")"];
        let mut rule = |name: &str| {
            let [first, second] = [0; 2].map(|_| sequence(random, &atoms, &COUNTS[..5], 1));
            format!("{name} -> {first} | {second} | \"a\";\n")
        };
        let tokens = match is_lexed {
            true => "#[token] Word -> Word \"a\" | \"b\"; #[skip] Gap -> \" \" | \"]]\";",
            false => "Word -> \"b\" \" \"?;",
        };
        let source = [rule("S"), rule("mode"), tokens.into()].concat();
        let reader = Reader::new().notation(Notation::Dsl).level(Lint::Unreachable, Level::Allow);
        let grammar: Grammar = reader.read(&source).unwrap();
        let written = grammar.write(Notation::Antlr).unwrap_or_else(|it| panic!("{source}{it}"));
        let path = save(&format!("written{seed}"), "Language.g4", &written);
        let texts = texts(random, "aaaab'B] ", 30);
        questions.push(Question { grammar: path, start: "s_file".into(), texts });
        parsers.push(grammar.parser().unwrap());
    }
    let mut accepted = 0;
    for ((question, answers), parser) in
        questions.iter().zip(oracle::ask(&questions)).zip(&mut parsers)
    {
        let path = question.grammar.display();
        let answers = answers.unwrap_or_else(|it| panic!("{path}: {it}"));
        for (text, answer) in question.texts.iter().zip(answers) {
            accepted += usize::from(answer != REJECTED);
            assert_eq!(parser.recognize(text).is_err(), answer == REJECTED, "{path}: {text:?}");
        }
    }
    assert!(accepted > 60);
}
