//! The Java parsers that ANTLR generates.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use itertools::Itertools;

use super::programs::output;

const NEEDS: &str = "conda-forge's `antlr` 4.13.2 in `ANTLR_HOME`";

/// The best warm time from the `examples` to their trees. `grammars` are `root` and the files beside it.
pub fn time(root: &Path, grammars: &[PathBuf], start: &str, examples: &[PathBuf]) -> Duration {
    let home = PathBuf::from(std::env::var_os("ANTLR_HOME").expect(NEEDS));
    let folder = tempfile::tempdir().expect("a folder can be made");
    let classes = format!("{}:.", home.join("lib/antlr4-4.13.2-complete.jar").display());
    let program = |name: &str| {
        let mut command = Command::new(home.join("bin").join(name));
        command.current_dir(&folder).args(["-cp", &classes]);
        command
    };
    for grammar in grammars {
        let name = grammar.file_name().expect("it is a file");
        fs::copy(grammar, folder.path().join(name)).expect("it can be copied");
    }
    // What is only imported cannot stand alone.
    let text = fs::read_to_string(root).expect("it is text");
    let words =
        text.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|it| !it.is_empty());
    let lexer = words.skip_while(|&it| it != "tokenVocab").nth(1).map(|it| format!("{it}.g4"));
    let mut tool = program("java");
    tool.args(["org.antlr.v4.Tool", "-no-listener"]).args(lexer).args(root.file_name());
    output(&mut tool, "", NEEDS);
    let driver = folder.path().join("AntlrTimes.java");
    fs::write(&driver, include_str!("AntlrTimes.java")).expect("it can be written");
    let sources = files_in(folder.path()).into_iter().filter(|it| has_extension(it, "java"));
    let sources = sources.collect_vec();
    output(
        program("javac").args(["-nowarn", "-J-XX:TieredStopAtLevel=1"]).args(&sources),
        "",
        NEEDS,
    );
    let class = |base: &str| {
        let extends = |it: &&PathBuf| {
            fs::read_to_string(it).expect("it is text").contains(&format!(" extends {base} {{"))
        };
        sources.iter().find(extends).and_then(|it| it.file_stem()).expect("it was generated")
    };
    let mut run = program("java");
    run.args(["-Xss64m", "AntlrTimes"]).args(["Lexer", "Parser"].map(class)).arg(start);
    let seconds = output(run.args(examples), "", NEEDS).trim().parse();
    Duration::from_secs_f64(seconds.expect("it prints a time"))
}

pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).expect("it is a folder");
    entries.map(|it| it.expect("it can be listed").path()).sorted().collect()
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|it| it == extension)
}
