//! ANTLR's grammars, through the macro.

kasami::cfg! {
    grammar query { include!("tests/grammars/QueryParser.g4"); }

    #[start = "pragma"]
    grammar guarded {
        include!("tests/grammars/QueryLexer.g4");
        include!("tests/grammars/QueryParser.g4");
        version -> NUMBER;
    }
}

use query::ast::ExprKind;

#[test]
fn labels_name_variants_and_fields() {
    let tree = query::parse("Select a, -b * 2 + c # done").unwrap();
    let columns: Vec<_> = tree.root().columns().collect();
    assert_eq!(columns.len(), 2);
    let ExprKind::Binary2 { left, right } = columns[1].kind() else { panic!() };
    assert_eq!((left.text(), right.text()), ("-b * 2", "c"));
    assert!(matches!(left.kind(), ExprKind::Binary { .. }));
}

#[test]
fn each_choice_goes_the_first_way_that_works() {
    let tree = query::parse("select a b c d").unwrap();
    let tags: Vec<_> = tree.root().tag().map(|it| it.text()).collect();
    assert_eq!(tags, ["b c", "d"]);
    assert!(query::forest("select a b c d").unwrap().count() > 1);
}

#[test]
fn a_token_in_parts_is_one_leaf_also_in_a_stream() {
    let text = "select 'a b'";
    let tree = query::parse(text).unwrap();
    assert_eq!(tree.root().columns().next().unwrap().text(), "'a b'");
    for text in [text, "select 'a b"] {
        let mut stream = query::stream();
        text.bytes().for_each(|byte| _ = stream.feed([byte]));
        assert_eq!(stream.finish(), query::recognize(text));
    }
    let error = query::recognize("select 'a b").unwrap_err();
    assert_eq!(error.to_string(), "line 1, column 8: this OPEN is never closed");
}

#[test]
fn an_inline_rule_takes_the_place_of_one_with_a_predicate() {
    assert!(guarded::recognize("@1").is_ok());
    assert!(guarded::recognize("@a").is_err());
}
