//! Asking ANTLR's interpreter, and showing kasami's trees as it does.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use kasami::dynamic::{Node, Parser};
use kasami::tree::Visit;

pub const REJECTED: &str = "rejected";
pub const UNDECIDED: &str = "undecided";

pub struct Question {
    pub grammar: PathBuf,
    pub start: String,
    pub texts: Vec<String>,
}

/// For each question, ANTLR's first error in the grammar, or its answer to each text. It is slow, so
/// its answers are kept for as long as the questions stay the same.
pub fn ask(questions: &[Question]) -> Vec<Result<Vec<String>, String>> {
    let mut lines = String::new();
    let mut hasher = DefaultHasher::new();
    for Question { grammar, start, texts } in questions {
        lines += &format!("grammar\t{}\t{start}\n", grammar.display());
        fs::read(grammar).unwrap().hash(&mut hasher);
        for text in texts {
            lines.extend(text.bytes().map(|it| format!("{it:02x}")).chain(["\n".into()]));
        }
    }
    (&lines, include_str!("Oracle.java")).hash(&mut hasher);
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("antlr-{:x}", hasher.finish()));
    let answers = fs::read_to_string(&kept).unwrap_or_else(|_| {
        let asked = kept.with_extension("questions");
        fs::write(&asked, lines).unwrap();
        let answers = run(&asked);
        fs::write(&kept, &answers).unwrap();
        answers
    });
    let mut answers = answers.lines().map(String::from);
    let answer = |question: &Question| {
        let loaded = answers.next().unwrap();
        let answers = answers.by_ref().take(question.texts.len()).collect();
        if loaded == "ok" { Ok(answers) } else { Err(loaded) }
    };
    questions.iter().map(answer).collect()
}

fn run(questions: &Path) -> String {
    let home =
        std::env::var_os("ANTLR_HOME").expect("`ANTLR_HOME` must hold conda-forge's `antlr`");
    let home = Path::new(&home);
    let output = Command::new(home.join("bin/java"))
        .args(["-Xss64m", "-Xmx2g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp"])
        .arg(home.join("lib/antlr4-4.13.2-complete.jar"))
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/antlr/Oracle.java"))
        .stdin(File::open(questions).unwrap())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// What the oracle would answer if it were kasami.
pub fn answer(parser: &mut Parser, text: &str) -> String {
    let tree = match parser.parse(text) {
        Ok(tree) => tree,
        Err(error) if error.limit().is_some() => return error.to_string(),
        Err(_) => return REJECTED.into(),
    };
    let show = |visit| match visit {
        Visit::Enter(node) if Node::is_leaf(node) => {
            format!(" {}", node.text().chars().count())
        }
        Visit::Enter(node) => format!("({}", node.name().unwrap()),
        Visit::Leave(node) => if node.is_leaf() { "" } else { ")" }.into(),
    };
    tree.node().walk().map(show).collect()
}
