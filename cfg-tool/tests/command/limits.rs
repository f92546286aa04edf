use crate::support::{ANBN, Desk, SUMS, kasami};

#[test]
fn too_many_rules_are_refused_at_once() {
    // 2^60 rules: only a refusal that comes before the work can end.
    let names: Vec<_> = (0..60).map(|it| format!("A{it}")).collect();
    let rules: String = names.iter().map(|it| format!("{it} -> \"{it}\" | ε;")).collect();
    let grammar = format!("S -> {}; {rules}", names.join(" "));
    let run = kasami("normalize", &grammar, &["--to", "well-formed"]).exits(3);
    assert_eq!(run.says("the `rules` limit").says("raise it with `--max-rules`").out, "");
    kasami("normalize", &grammar, &["--to", "cnf"]).exits(0);
}

#[test]
fn each_limit_names_the_flag_that_raises_it() {
    let nested = "S -> ((((\"a\" | \"b\") \"c\")* \"d\")? \"e\");";
    let sum = vec!["a"; 200].join("+");
    let cases = [
        (ANBN, "ab", "--max-rules", "2"),
        (ANBN, "ab", "--max-file-size", "4"),
        (nested, "e", "--max-nesting", "2"),
        (SUMS, &sum, "--max-memory", "1k"),
        (SUMS, &sum, "--max-work", "10"),
    ];
    for (grammar, text, flag, low) in cases {
        let run = |value| {
            let flags = ["--count", "--text", text, "--max-work-per-byte", "0", flag, value];
            kasami("parse", grammar, &flags)
        };
        let refused = run(low).exits(3).says(&format!("raise it with `{flag}`"));
        assert!(!refused.err.contains("#[") && !refused.err.contains("Limits"), "{}", refused.err);
        run(if flag == "--max-nesting" { "5" } else { "1GiB" }).exits(0);
    }
}

#[test]
fn a_limit_is_no_verdict() {
    let sum = vec!["a"; 200].join("+");
    let flags = ["--text", &sum, "--format", "json", "--max-work", "1", "--max-work-per-byte", "0"];
    let json = kasami("recognize", SUMS, &flags).exits(3).json();
    assert_eq!(json, serde_json::json!({ "input": sum, "accepted": null, "limit": "work" }));
}

#[test]
fn input_is_not_read_beyond_the_memory_limit() {
    let run = Desk::with(ANBN).feed(&["parse", "g.cfg", "--max-memory", "9"], "aaaaabbbbb");
    run.exits(3).says("more than 9 bytes");
}

#[test]
fn a_grammar_that_would_explode_is_refused() {
    let nested = format!("s = {}\"a\"{}", "(".repeat(100_000), ")".repeat(100_000));
    let blank = " ".repeat((16 << 20) + 1);
    let token = r#"S -> T; #[token] T -> "a"{999999999};"#;
    let cases =
        [(&*nested, "abnf", "nesting"), (token, "dsl", "rules"), (&blank, "abnf", "file_size")];
    for (grammar, notation, limit) in cases {
        let run = kasami("check", grammar, &["--from", notation]);
        run.exits(3).says(&format!("the `{limit}` limit"));
    }
}

#[test]
fn a_long_chain_of_unit_rules_works() {
    let chain: String = (0..20_000).map(|it| format!("a{it} = a{}\n", it + 1)).collect();
    let flags = ["--from", "abnf", "--count", "--text", "x"];
    kasami("parse", &format!("{chain}a20000 = \"x\""), &flags).exits(0).prints("1");
}
