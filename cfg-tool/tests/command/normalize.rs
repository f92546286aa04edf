use serde_json::json;

use crate::support::{ANBN, Desk, kasami};

#[test]
fn json_has_each_kind_of_symbol() {
    let grammar = r#"S -> A "if" | ε; A -> ['a'..='z'];"#;
    let expected = json!({ "start": "S", "rules": [
        { "head": "S", "body": [{ "nonterminal": "A" }, { "terminal": "if" }] },
        { "head": "S", "body": [] },
        { "head": "A", "body": [{ "class": [[97, 122]] }] },
    ] });
    let run = kasami("normalize", grammar, &["--to", "clean", "--format", "json"]);
    assert_eq!(run.exits(0).json(), expected);
}

#[test]
fn json_keeps_case_and_bytes() {
    let flags = ["--from", "abnf", "--octets", "--to", "none", "--format", "json"];
    let json = kasami("normalize", "s = \"a\" \"if\" %xFF %x80-FF\n", &flags).exits(0).json();
    let body = json!([
        { "class": [[65, 65], [97, 97]] },
        { "terminal": "if", "caseless": true },
        { "terminal": "\u{FF}", "octets": true },
        { "class": [[128, 255]], "octets": true },
    ]);
    assert_eq!(json["rules"][0]["body"], body);
}

#[test]
fn every_form_reads_back_with_its_shape_and_its_sentences() {
    let words = ["--text", "", "--text", "aabb", "--text", "aab"];
    for form in
        ["reduced", "clean", "well-formed", "cnf", "gnf", "no-left-recursion", "left-factored"]
    {
        let printed = kasami("normalize", ANBN, &["--to", form]).exits(0).out;
        kasami("check", &printed, &["--is", form]).exits(0).prints("notation: textbook");
        let verdicts = kasami("recognize", &printed, &words).out;
        assert_eq!(verdicts, "\"\": accepted\n\"aabb\": accepted\n\"aab\": rejected\n", "{form}");
    }
}

#[test]
fn as_translates() {
    for notation in ["dsl", "abnf", "ebnf", "gbnf"] {
        let printed = kasami("normalize", ANBN, &["--to", "none", "--as", notation]).exits(0).out;
        kasami("recognize", &printed, &["--from", notation, "--text", "aabb"]).exits(0);
        kasami("recognize", &printed, &["--from", notation, "--text", "aab"]).exits(1);
    }
}

#[test]
fn steps_show_rounds_reasons_and_grammars() {
    let grammar = "S -> AB | C\nA -> b\nC -> c\n";
    kasami("normalize", grammar, &["--to", "reduced", "--steps"])
        .prints("  generating:\n    round 1: {A, C}\n    round 2: {A, C, S}\n")
        .prints("  removed:\n    S -> A B  -- B is not generating\n  grammar:\n    S -> C\n")
        .prints("    A -> b  -- A is not reachable\n");
    let json =
        kasami("normalize", grammar, &["--to", "reduced", "--steps", "--format", "json"]).json();
    assert_eq!(
        json["steps"][0]["sets"],
        json!([{ "name": "generating", "rounds": [["A", "C"], ["S"]] }])
    );
    assert_eq!(json["steps"][1]["rules"], json["rules"]);
}

#[test]
fn markdown_and_latex_keep_text_as_text() {
    let desk = Desk::with(r#"S -> "```<b>" S | "\\input{x}%$&#_^~";"#);
    let steps =
        |format| desk.run(&["normalize", "g.cfg", "--to", "cnf", "--steps", "--format", format]);
    steps("markdown")
        .prints("## Grammar\n\n````text\nS -> \"```<b>\" S")
        .prints("- ````S -> \"```<b>\" S````: ");
    let latex = steps("latex").prints(concat!(
        r"\textbackslash{}\textbackslash{}input\{x\}\%\$\&\#\_",
        r"\textasciicircum{}\textasciitilde{}"
    ));
    assert!(!latex.out.contains(r"\input") && latex.out.ends_with("\\end{document}\n"));
}
