//! Bison's own parser, whose trees are read from its trace.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

const PROLOGUE: &str = "%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define YYFPRINTF(stream, ...) printf(__VA_ARGS__)
int yylex(void);
void yyerror(const char *);
%}
";

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(
        output.status.success(),
        "{command:?}: {:.2000}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// For each sentence its tree, as `(rule child …)` with a token as its word, if Bison accepts it.
/// `grammar` has no epilogue, and `name` tells its files from those of other calls.
pub fn trees(name: &str, grammar: &str, sentences: &[String]) -> Vec<Option<String>> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bison").join(name);
    fs::create_dir_all(&folder).unwrap();
    let source = format!("{PROLOGUE}{grammar}\n%%\n{}", include_str!("driver.c"));
    fs::write(folder.join("parser.y"), source).unwrap();
    fs::write(folder.join("input"), sentences.join("\n") + "\n").unwrap();
    run(Command::new("bison")
        .args(["-Wnone", "-t", "-Dapi.value.type={int}", "-Dapi.token.prefix={TOKEN_}", "parser.y"])
        .current_dir(&folder));
    run(Command::new("cc").args(["-w", "parser.tab.c", "-o", "parser"]).current_dir(&folder));
    let input = Stdio::from(fs::File::open(folder.join("input")).unwrap());
    let trace = run(Command::new(folder.join("parser")).stdin(input));

    let (mut trees, mut stack, mut child_count) = (Vec::new(), Vec::<String>::new(), 0);
    let name_in = |rest: &str| rest.split(' ').next().unwrap().trim_matches('\'').to_owned();
    for line in trace.lines() {
        if let Some(token) = line.strip_prefix("Shifting token ") {
            stack.push(name_in(token));
        } else if line.starts_with("   $") {
            child_count += 1;
        } else if let Some(head) = line.strip_prefix("-> $$ = nterm ").map(name_in) {
            let children = stack.split_off(stack.len() - std::mem::take(&mut child_count));
            let children = children.iter().filter(|it| !it.is_empty());
            let node = children.fold(format!("({head}"), |node, child| format!("{node} {child}"));
            // An action in the middle of a rule is no node.
            stack.push(if head.contains('@') { String::new() } else { node + ")" });
        } else if line == "ACCEPTED" || line == "REJECTED" {
            trees.push(stack.drain(..).next().filter(|_| line == "ACCEPTED"));
        }
    }
    assert_eq!(trees.len(), sentences.len());
    trees
}
