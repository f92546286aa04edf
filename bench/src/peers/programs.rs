//! Peers that are other programs. Each must be installed.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

/// What a program prints, given some input.
pub(super) fn output(command: &mut Command, input: &str, needs: &str) -> String {
    let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = child.unwrap_or_else(|error| panic!("this workload needs {needs}: {error}"));
    // A program that ends early is reported below.
    _ = child.stdin.take().expect("piped").write_all(input.as_bytes());
    let output = child.wait_with_output().expect("it has started");
    assert!(output.status.success(), "this workload needs {needs}, which failed");
    String::from_utf8(output.stdout).expect("it prints text")
}

/// The time that NLTK takes to fill its charts, and the count of each sentence.
pub fn nltk_counts(grammar_path: &str, sentences: &[&str]) -> (Duration, Vec<u64>) {
    let mut python = Command::new("python3");
    python.args(["-c", include_str!("nltk_counts.py"), grammar_path]);
    let printed = output(&mut python, &sentences.join("\n"), "`python3` with `nltk`");
    let mut words = printed.split_whitespace();
    let seconds = words.next().and_then(|it| it.parse().ok()).expect("the time comes first");
    (Duration::from_secs_f64(seconds), words.map(|it| it.parse().expect("a count")).collect())
}

/// The folder of Python's standard library.
pub fn python_library() -> String {
    let script = "import sysconfig; print(sysconfig.get_paths()['stdlib'])";
    output(Command::new("python3").args(["-c", script]), "", "`python3`").trim_end().into()
}

/// What this benchmark prints in a new process.
pub fn this_benchmark(arguments: &[&str]) -> String {
    let program = std::env::current_exe().expect("the benchmark has a path");
    output(Command::new(program).args(arguments), "", "a new process")
}

/// Has Bison make a parser, and throws that away.
pub fn bison(grammar_path: &str) {
    let folder = tempfile::tempdir().expect("a folder can be made");
    let parser = folder.path().join("parser.c");
    output(Command::new("bison").args(["-Wnone", grammar_path, "-o"]).arg(parser), "", "`bison`");
}
