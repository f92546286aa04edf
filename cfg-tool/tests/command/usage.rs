use std::io::Read;

use crate::support::{ANBN, Desk, SUMS, kasami};

const COMMANDS: [&str; 6] = ["check", "normalize", "recognize", "parse", "report", "completions"];

#[test]
fn help_has_examples() {
    let desk = Desk::with(ANBN);
    desk.run(&["--help"]).exits(0).prints("Examples:").prints("Exit status:");
    for command in COMMANDS {
        desk.run(&[command, "--help"]).exits(0).prints(&format!("Examples:\n  kasami {command} "));
    }
}

#[test]
fn completions_know_flags_and_values() {
    for shell in ["bash", "zsh", "fish"] {
        Desk::with("").run(&["completions", shell]).exits(0).prints("steps").prints("well-formed");
    }
}

#[test]
fn bad_usage_is_status_2() {
    kasami("normalize", ANBN, &["--to", "cmf"]).exits(2).says("cnf");
    kasami("parse", ANBN, &["--count", "--all"]).exits(2);
    kasami("parse", ANBN, &["--count", "--format", "svg"]).exits(2).says("cannot be drawn");
    kasami("check", ANBN, &["--max-rules", "many"]).exits(2).says("whole number");
    Desk::with("").run(&["check", "none.cfg"]).exits(2).says("cannot read `none.cfg`");
    Desk::with("").feed(&["recognize", "-"], ANBN).exits(2).says("only once");
}

#[test]
fn the_grammar_can_come_from_standard_input() {
    Desk::with("").feed(&["recognize", "-", "--text", "ab"], ANBN).exits(0);
    Desk::with("").feed(&["check", "-"], "S -> aB\n").exits(1).says("<stdin>:1:7");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let desk = Desk::with(SUMS);
    // There are more trees than could ever be printed.
    let sum = vec!["a"; 40].join("+");
    for format in ["text", "json", "dot"] {
        let args = ["parse", "g.cfg", "--all", "--text", &sum, "--format", format];
        let mut child = desk.command(&args).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

#[test]
fn colour_is_for_terminals_and_yields_to_no_color() {
    let desk = Desk::with("S -> aB\n");
    let has_colour = |variables: &[&str]| {
        let mut command = desk.command(&["check", "g.cfg"]);
        command.envs(variables.iter().map(|&it| (it, "1")));
        command.output().unwrap().stderr.contains(&0x1B)
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&["CLICOLOR_FORCE"]));
    assert!(!has_colour(&["CLICOLOR_FORCE", "NO_COLOR"]));
}
