//! JSONTestSuite and three large documents, under both of JSON's RFCs.

use kasami::ErrorKind;
use kasami_conformance::{Case, assert_derivable, cases, read};

kasami::cfg! {
    #[start = "JSON-text"]
    grammar rfc8259 { include!("../../shared/corpora/json/rfc8259.abnf"); }

    #[start = "JSON-text"]
    grammar rfc4627 { include!("../../shared/corpora/json/rfc4627.abnf"); }
}

fn suite() -> Vec<Case> {
    cases("json/cases.jsonl", 283)
}

#[test]
fn rfc8259_gives_every_verdict() {
    assert_derivable(&suite(), |case| rfc8259::recognize(case.bytes()));
}

#[test]
fn rfc4627_differs_only_in_wanting_an_object_or_array() {
    let mut suite = suite();
    for case in &mut suite {
        case.derivable &= matches!(case.bytes().trim_ascii_start(), [b'[' | b'{', ..]);
    }
    assert_eq!(suite.iter().filter(|case| case.derivable).count(), 87);
    assert_derivable(&suite, |case| rfc4627::recognize(case.bytes()));
}

#[test]
fn unclosed_brackets_are_rejected_at_the_very_end() {
    let inputs: Vec<_> = suite().iter().map(Case::bytes).filter(|it| it.len() >= 100_000).collect();
    assert_eq!(inputs.len(), 2);
    for input in inputs {
        let error = rfc8259::recognize(&input).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Syntax, input.len()));
    }
}

#[test]
fn closed_brackets_are_accepted_at_any_depth() {
    rfc8259::recognize("[".repeat(100_000) + &"]".repeat(100_000)).unwrap();
    rfc8259::recognize("[ {\"\" : ".repeat(50_000) + "0" + &" } ]".repeat(50_000)).unwrap();
}

#[test]
fn large_documents_are_accepted() {
    for name in ["twitter", "citm_catalog", "canada"] {
        let text = read(&format!("corpora/json/bench/{name}.json"));
        rfc8259::recognize(&text).unwrap();
        rfc4627::recognize(&text).unwrap();
    }
}
