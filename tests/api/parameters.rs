//! Rules with parameters, `#[prefer]` and `#[label]`, through the macro.

kasami::cfg! {
    grammar calls {
        Call -> Name round!(commas!(Value));
        Value ->
            | Name
            | square!(Value)
            | "{" entries:trailing!(pair!(Name, Value | "?"), ";") "}" => Map;
        commas!(T) -> T ** ",";
        round!(T) -> "(" T ")";
        square!(T) -> "[" trailing!(T, ",") "]";
        pair!(Name, V) -> key:Name "=" value:V;
        #[token] Name -> ['a'..='z']+;
    }

    grammar shadows {
        S -> trailing!("a") eof!();
        trailing!(X) -> X "!";
        eof!() -> ".";
    }

    #[deny(ambiguous)]
    grammar branches {
        S -> "if" E S "else" S => Both | #[prefer] "if" E S => One | "x";
        #[label("a condition")]
        E -> Name | "(" E ")" | #[left(1)] E "&" E;
        #[token] #[label("a name")] Name -> ['a'..='w']+;
        #[skip] Space -> " ";
        pub Names -> Name+;
    }
}

#[test]
fn a_use_is_a_group_with_the_name_of_its_rule() {
    use calls::ast::ValueKind;
    let tree = calls::parse("f(a,[b,c,],{k=v;})").unwrap();
    let values: Vec<_> = tree.root().round().collect();
    let (ValueKind::Square(items), ValueKind::Map { mut entries }) =
        (values[1].kind(), values[2].kind())
    else {
        panic!()
    };
    assert_eq!((items.len(), items.separators().count()), (2, 2));
    assert_eq!(items.rev().map(|it| it.text()).collect::<String>(), "cb");
    assert_eq!(entries.next().unwrap().key().text(), "k");
    assert_eq!(calls::Nonterminal::ALL.len(), 2);
}

#[test]
fn only_an_item_can_have_a_last_separator() {
    let verdicts =
        ["f([])", "f([a])", "f([a,])", "f([,])", "f([a,,])"].map(|it| calls::recognize(it).is_ok());
    assert_eq!(verdicts, [true, true, true, false, false]);
}

#[test]
fn a_rule_shadows_a_built_in() {
    assert!(shadows::recognize("a!.").is_ok());
    assert!(shadows::recognize("a!").is_err());
}

#[test]
fn else_goes_to_the_nearest_if() {
    let text = "if a if b x else x";
    assert!(matches!(branches::parse(text).unwrap().root().kind(), branches::ast::SKind::One(..)));
    assert_eq!(branches::forest(text).unwrap().count(), 1);
}

#[test]
fn a_label_stands_for_the_whole_of_its_rule() {
    let expected = |text| {
        branches::recognize(text).unwrap_err().expected().map(String::from).collect::<Vec<_>>()
    };
    assert_eq!(expected("if"), ["a condition"]);
    assert_eq!(expected("if a &"), ["a condition"]);
    assert_eq!(expected("if (a"), [r#"")""#, r#""&""#]);
    let error = branches::ast::Names::recognize("").unwrap_err();
    assert_eq!(error.expected().collect::<Vec<_>>(), ["a name"]);
}
