//! Any legal name works, and unnamed things get predictable names.

kasami::cfg! {
    grammar awkward {
        <my-rule> -> type Option Error Terminal Result Self Text Node Some <"3 + é?"> <"+"> ALL Parse;
        type -> "t"?;
        Option -> "o" | "O";
        Error -> "e"+;
        Terminal -> "T";
        Result -> OptionKind;
        OptionKind -> "k";
        Self -> "s";
        Text -> "x";
        Node -> "n";
        Some -> "m" ** ",";
        <"3 + é?"> -> "3";
        <"+"> -> "+";
        ALL -> "*";
        Parse -> "p";
    }

    grammar unnamed {
        S -> NP NP ("," NP)* ['0'..='9'] "!"? | NP | "nil" | "<=" | ε;
        NP -> "n";
    }

    grammar from_file { include!("tests/grammars/collision.abnf"); }
}

#[test]
fn keywords_and_prelude_names() {
    let tree = awkward::parse("tOeeTksxnm,m3+*p").unwrap();
    let root: awkward::ast::MyRule<'_> = tree.root();
    assert_eq!(root.r#type().t().map(awkward::Node::text), Some("t"));
    assert_eq!(root.option().kind(), awkward::ast::OptionKind2::O2);
    assert_eq!((root.error().e().len(), root.terminal().text()), (2, "T"));
    assert_eq!((root.result().option_kind().text(), root.self_().text()), ("k", "s"));
    assert_eq!((root.text_().text(), root.text().len(), root.parse_().text()), ("x", 16, "p"));
    assert_eq!((root.node().text(), root.some().m().len()), ("n", 2));
    assert_eq!((root.plus().text(), root.all().text()), ("+", "*"));
    assert_eq!(awkward::Nonterminal::Self_.to_string(), "Self");
}

#[test]
fn alternatives_are_named_after_their_only_item_or_their_place() {
    use unnamed::ast::SKind;
    let kind = |input| match unnamed::parse(input).unwrap().root().kind() {
        SKind::Alt1(_, _, more, digit, bang) => {
            format!("{} {} {}", more.len(), digit.text(), bang.is_some())
        }
        SKind::NP(inner) => inner.text().into(),
        SKind::Nil => "nil".into(),
        SKind::LtEq => "less".into(),
        SKind::Empty => "empty".into(),
    };
    assert_eq!(
        ["nn,n7!", "n", "nil", "<=", ""].map(kind),
        ["1 7 true", "n", "nil", "less", "empty"]
    );
}

#[test]
fn names_from_a_file_get_a_number() {
    let tree = from_file::parse("ab").unwrap();
    let inner: from_file::ast::SameName2<'_> = tree.root().same_name2();
    assert_eq!(inner.nonterminal().unwrap().to_string(), "SameName");
}
