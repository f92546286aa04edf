//! The public grammars, on their examples and on near misses of those.

use std::fs;
use std::path::Path;

use kasami::dynamic::Reader;

use crate::oracle::{self, Question, REJECTED, UNDECIDED};

const MISSES_AN_EXAMPLE: usize = 8;
/// Unlike a generated parser, the interpreter never matches the `EOF` in `(SEMICOLON | EOF)`, and
/// passes over `Channel(…)` with a capital.
const INTERPRETER_REJECTS_TOO_MUCH: [&str; 2] = ["StarRocksParser.g4", "RegoParser.g4"];

/// The text with one word or sign dropped, doubled, or replaced by another of its own.
fn near_miss(text: &str, random: &mut fastrand::Rng) -> String {
    let characters: Vec<_> = text.chars().collect();
    let pieces = characters.chunk_by(|a, b| a.is_alphanumeric() && b.is_alphanumeric());
    let mut pieces: Vec<String> = pieces.map(String::from_iter).collect();
    let solid: Vec<_> = (0..pieces.len()).filter(|&it| pieces[it] != " ").collect();
    let [Some(&place), Some(&other)] = [0; 2].map(|_| random.choice(&solid)) else {
        return "?".into();
    };
    pieces[place] = match random.u8(..3) {
        0 => String::new(),
        1 => format!("{0} {0}", pieces[place]),
        _ => pieces[other].clone(),
    };
    pieces.concat()
}

fn question(line: &str) -> Question {
    let [folder, file, start, ..] = line.split('\t').collect::<Vec<_>>()[..] else { panic!() };
    let folder =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpora/antlr").join(folder);
    let mut paths: Vec<_> =
        fs::read_dir(folder.join("examples")).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    let mut texts: Vec<_> = paths.iter().map(|it| fs::read_to_string(it).unwrap()).collect();
    let mut random = fastrand::Rng::with_seed(1);
    for example in 0..texts.len() * MISSES_AN_EXAMPLE {
        texts.push(near_miss(&texts[example / MISSES_AN_EXAMPLE], &mut random));
    }
    Question { grammar: folder.join(file), start: start.into(), texts }
}

#[test]
fn verdicts_and_trees_are_antlrs() {
    let index = kasami_conformance::read("corpora/antlr/index.tsv");
    assert_eq!(index.lines().count(), 1 + 131);
    // All take ANTLR some minutes.
    let stride = std::env::var("ANTLR_STRIDE").map_or(1, |it| it.parse().unwrap());
    let questions: Vec<_> = index.lines().skip(1).step_by(stride).map(question).collect();
    let (mut faults, mut counts) = (Vec::new(), [0; 3]);
    for (question, answers) in questions.iter().zip(oracle::ask(&questions)) {
        let Question { grammar, start, texts } = question;
        let name = grammar.file_name().unwrap().to_str().unwrap();
        let reader = Reader::new().file_name(name).include_from(grammar.parent().unwrap());
        let read = reader.start(start).read(fs::read(grammar).unwrap()).and_then(|it| it.parser());
        let Ok(mut parser) = read.map_err(|it| faults.push(format!("{name}: {it}"))) else {
            continue;
        };
        for ((text, expected), number) in texts.iter().zip(answers.unwrap()).zip(0..) {
            let found = oracle::answer(&mut parser, text);
            counts[[REJECTED, UNDECIDED].iter().position(|&it| it == expected).unwrap_or(2)] += 1;
            assert_eq!(parser.recognize(text).is_err(), found == REJECTED, "{name}: {found}");
            let is_excused = expected == REJECTED && INTERPRETER_REJECTS_TOO_MUCH.contains(&name);
            if expected != UNDECIDED && found != expected && !is_excused {
                let same =
                    found.bytes().zip(expected.bytes()).take_while(|it| it.0 == it.1).count();
                let [found, expected] = [&found, &expected]
                    .map(|it| &it[same.saturating_sub(60)..it.len().min(same + 90)]);
                faults.push(format!("{name}, text {number}:\n  {found}\n  {expected}"));
            }
        }
    }
    println!(
        "ANTLR rejects {}, leaves {} undecided, and has {} trees",
        counts[0], counts[1], counts[2]
    );
    assert!(counts[0] > 1000 / stride && counts[2] > 1000 / stride);
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}
