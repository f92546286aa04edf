use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::support::{ANBN, Desk, kasami};

#[test]
fn each_input_gets_a_line() {
    let desk = Desk::with(ANBN).and("good", "aabb").and("bad", "aab");
    let run = desk.run(&["recognize", "g.cfg", "good", "bad", "--text", "", "--format", "json"]);
    let expected = json!([
        { "input": "good", "accepted": true },
        { "input": "bad", "accepted": false, "offset": 3, "expected": ["\"b\""] },
        { "input": "", "accepted": true },
    ]);
    assert_eq!(run.exits(1).json_lines(), expected);
}

#[test]
fn lines_come_from_standard_input() {
    let run = Desk::with(ANBN).feed(&["recognize", "g.cfg", "--lines"], "ab\r\n\nabb\naabb");
    let verdicts = "\"ab\": accepted\n\"\": accepted\n\"abb\": rejected\n\"aabb\": accepted\n";
    assert_eq!(run.exits(1).says("<stdin>:3:3").out, verdicts);
}

#[test]
fn a_line_is_answered_before_the_next_is_sent() {
    let desk = Desk::with(ANBN);
    let mut child = desk.command(&["recognize", "g.cfg", "--lines"]).spawn().unwrap();
    writeln!(child.stdin.as_mut().unwrap(), "ab").unwrap();
    let answer = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!(answer, "\"ab\": accepted");
    assert!(child.wait().unwrap().success());
}

#[test]
fn input_is_not_altered_and_the_invisible_cause_is_named() {
    let cases = [
        (ANBN, "ab\n", "accepted without its final newline"),
        (ANBN, "ab\r\n", "accepted without its final newline"),
        (ANBN, "\u{FEFF}ab", "accepted without its byte-order mark\n"),
        (ANBN, "\u{FEFF}ab\n", "without its byte-order mark and its final newline"),
        (r#"S -> "a\n";"#, "a", "accepted with a final newline"),
    ];
    for (grammar, input, note) in cases {
        for format in ["text", "json"] {
            let args = ["recognize", "g.cfg", "--format", format];
            Desk::with(grammar).feed(&args, input).exits(1).says(note);
        }
    }
    let run = Desk::with(ANBN).feed(&["recognize", "g.cfg"], "aab\n").exits(1);
    assert!(!run.err.contains("newline"), "{}", run.err);
}

#[test]
fn input_need_not_be_text() {
    let desk = Desk::with("").and("g.abnf", "s = %xFF %x00\n").and("bytes", b"\xFF\x00");
    desk.run(&["recognize", "g.abnf", "bytes", "--octets"]).exits(0);
    desk.run(&["recognize", "g.abnf", "bytes"]).exits(1).says("found the byte 0xFF");
}

#[test]
fn a_missing_file_does_not_hide_the_others() {
    let run = Desk::with(ANBN).and("good", "ab").run(&["recognize", "g.cfg", "aabb", "good"]);
    run.exits(2).says("cannot read `aabb`").says("--text").prints("good: accepted");
}

#[test]
fn input_cannot_steer_the_terminal() {
    let run = kasami("recognize", ANBN, &["--text", "-\x1B[2J"]).exits(1);
    assert_eq!(run.out, "\"-\\u{1b}[2J\": rejected\n");
}

#[test]
fn epsilon_can_have_another_spelling() {
    kasami("recognize", "S -> aS | e\n", &["--text", "aa"]).exits(1);
    kasami("recognize", "S -> aS | e\n", &["--text", "aa", "--epsilon", "e"]).exits(0);
}
