//! Every sentence of the large suites has a tree, and the forest agrees that it is one of its own.

use kasami_conformance::cases;

macro_rules! suite {
    ($name:ident, $start:literal, $grammar:literal, $cases:literal, $count:literal) => {
        #[test]
        fn $name() {
            kasami::cfg! { #[start = $start] grammar language { include!($grammar); } }
            let mut found_in_forest = 0;
            for case in cases($cases, $count).iter().filter(|case| case.derivable) {
                let text = String::from_utf8(case.bytes()).unwrap();
                let tree = language::parse(&text).unwrap();
                let leaves = tree.node().descendants().filter(|it| it.terminal().is_some());
                assert_eq!(leaves.map(|leaf| leaf.text()).collect::<String>(), text);

                let forest = language::forest(&text).unwrap();
                if forest.count() < 100 {
                    assert_eq!(forest.trees().filter(|other| *other == tree).count(), 1, "{text}");
                    found_in_forest += 1;
                }
            }
            assert!(found_in_forest > 50, "{found_in_forest}");
        }
    };
}

suite!(json, "JSON-text", "../../shared/corpora/json/rfc8259.abnf", "json/cases.jsonl", 283);
suite!(toml, "toml", "../../shared/corpora/toml/toml-1.0.0.abnf", "toml/cases-1.0.0.jsonl", 679);
suite!(
    dhall,
    "complete-dhall-file",
    "../../shared/corpora/dhall/dhall.abnf",
    "dhall/cases.jsonl",
    395
);
