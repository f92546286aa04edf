//! The toml-test cases under TOML 1.0.0's own grammar.

use kasami_conformance::{assert_derivable, cases};

kasami::cfg! {
    #[start = "toml"]
    grammar toml { include!("../../shared/corpora/toml/toml-1.0.0.abnf"); }
}

#[test]
fn every_verdict() {
    assert_derivable(&cases("toml/cases-1.0.0.jsonl", 679), |case| toml::recognize(case.bytes()));
}
