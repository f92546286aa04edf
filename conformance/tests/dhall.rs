//! The Dhall standard's parser tests under its own grammar.

use kasami_conformance::{assert_derivable, cases};

kasami::cfg! {
    #[start = "complete-dhall-file"]
    grammar dhall { include!("../../shared/corpora/dhall/dhall.abnf"); }
}

#[test]
fn every_verdict() {
    assert_derivable(&cases("dhall/cases.jsonl", 395), |case| dhall::recognize(case.bytes()));
}
