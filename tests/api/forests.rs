//! Counting, listing and choosing trees.

kasami::cfg! {
    grammar catalan { S -> S S | "a"; }

    #[allow(redundant)]
    grammar unnecessary { U -> U | "u"; }

    #[allow(cycle)]
    grammar through_nothing { P -> Q | ε; Q -> P; }

    grammar leaves { S -> regex!("(a|aa)*") ['b' | 'b'..='c'] Word; #[allow(redundant)] Word -> "w" | "w"; }

    grammar weighted {
        S -> #[weight(0.2)] A A | #[weight(0.8)] B | #[weight(0)] "aa";
        A -> "a";
        B -> (#[weight(0.1)] "aa" | #[weight(0.5)] "a" A);
    }

    grammar faint { S -> (#[weight(0.001)] "a" | #[weight(0.002)] A)*; A -> "a"; }

    grammar choices { S -> Short | Run Run | Run "-" Run+; Short -> "aa"; Run -> "a"+; }
}

#[test]
fn counts_are_exact_however_large() {
    assert_eq!(catalan::forest("aaaa").unwrap().count(), 5);
    let word = "a".repeat(51);
    let forest = catalan::forest(&word).unwrap();
    assert_eq!(forest.count().to_string(), "1978261657756160653623774456");
    assert!(forest.count() > u64::MAX && forest.count().to_u64().is_none());
    assert_eq!(forest.trees().take(3).count(), 3);
}

#[test]
fn a_cycle_gives_trees_without_end_but_parse_avoids_it() {
    let forest = unnecessary::forest("u").unwrap();
    assert_eq!(forest.count().to_string(), "infinite");
    let trees: Vec<_> = forest.trees().take(3).map(|tree| tree.to_string()).collect();
    assert_eq!(trees, [r#"(U "u")"#, r#"(U (U "u"))"#, r#"(U (U (U "u")))"#]);
    assert_eq!(unnecessary::parse("u").unwrap().to_string(), r#"(U "u")"#);
    assert_eq!(through_nothing::parse("").unwrap().to_string(), "(P)");
}

#[test]
fn a_regex_and_a_class_have_one_tree_but_equal_alternatives_have_two() {
    assert_eq!(leaves::forest("aaaabw").unwrap().count(), 2);
}

#[test]
fn the_best_tree_has_the_greatest_product() {
    let forest = weighted::forest("aa").unwrap();
    assert_eq!(forest.best().to_string(), r#"(S (B ["a" (A "a")]))"#);
    let mut weights: Vec<_> = forest.trees().map(|tree| format!("{:.2}", tree.weight())).collect();
    weights.sort();
    assert_eq!(weights, ["0.00", "0.08", "0.20", "0.40"]);
}

#[test]
fn weights_too_small_to_multiply_still_decide() {
    let word = "a".repeat(1000);
    let best = faint::forest(&word).unwrap().best();
    assert!(best.root().group().all(|item| item.alternative() == 1));
}

#[test]
fn parse_takes_the_earliest_alternative_and_then_the_longest_children() {
    let children = |input| {
        let tree = choices::parse(input).unwrap();
        tree.node().children().map(|child| child.text().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(children("aa"), ["aa"]);
    assert_eq!(children("aaaa"), ["aaa", "a"]);
    assert_eq!(children("a-aaa"), ["a", "-", "aaa"]);
}
