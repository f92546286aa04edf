//! The names and types in `ast`.

use kasami::tree::List;

#[test]
fn the_type_and_name_of_each_kind_of_field() {
    kasami::cfg! {
        grammar fields {
            S -> TheRule "," "-"? ['0'..='9'] regex!("r") word:"w" TheRule* B ++ "/"
                 ("(" C ")") (B C) named:(low:B C) choice:(B | "c" => Lower);
            TheRule -> "a";
            B -> "b";
            C -> "C";
        }
    }
    use fields::ast::{B, C, S, SChoice, SChoiceKind, SNamed, TheRule};
    use fields::{Node, Nonterminal};

    let tree = fields::parse("a,-1rwaab/b(C)bCbCc").unwrap();
    let root: S<'_> = tree.root();
    let rule: TheRule<'_> = root.the_rule();
    let option: Option<Node<'_>> = root.minus();
    let leaves: [Node<'_>; 3] = [root.class(), root.regex(), root.word()];
    let repeated: List<'_, Nonterminal, TheRule<'_>> = root.the_rule2();
    let separated: List<'_, Nonterminal, B<'_>, Node<'_>> = root.b();
    let only_field: C<'_> = root.c();
    let tuple: (B<'_>, C<'_>) = root.group();
    let named: SNamed<'_> = root.named();
    let choice: SChoice<'_> = root.choice();

    assert_eq!((rule.span(), option.map(Node::text)), (0..1, Some("-")));
    assert_eq!(leaves.map(Node::text), ["1", "r", "w"]);
    assert_eq!((repeated.len(), repeated.node().text()), (2, "aa"));
    assert_eq!(separated.separators().map(Node::text).collect::<Vec<_>>(), ["/"]);
    assert_eq!(separated.rev().map(|it| it.span()).collect::<Vec<_>>(), [10..11, 8..9]);
    assert_eq!((only_field.span(), tuple.0.span(), tuple.1.span()), (12..13, 14..15, 15..16));
    assert_eq!((named.low().span(), named.c().span()), (16..17, 17..18));
    assert!(match choice.kind() {
        SChoiceKind::B(_) => false,
        SChoiceKind::Lower => true,
    });
}

#[test]
fn the_name_and_shape_of_each_kind_of_variant() {
    kasami::cfg! {
        grammar variants {
            S -> NP NP | NP "=" value:NP => Pair | NP | "<=" | ε | "!" Flag;
            NP -> "n" => Only;
            Flag -> "0" | "1";
        }
    }
    use variants::ast::{NPKind, SKind};

    let describe = |input| match variants::parse(input).unwrap().root().kind() {
        SKind::Alt1(first, second) => format!("{:?} {:?}", first.span(), second.span()),
        SKind::Pair { np, value } => format!("{:?}={:?}", np.span(), value.span()),
        SKind::NP(inner) => (inner.kind() == NPKind::Only).to_string(),
        SKind::LtEq => "less".into(),
        SKind::Empty => "empty".into(),
        SKind::Alt6(flag) => flag.text().into(),
    };
    assert_eq!(
        ["nn", "n=n", "n", "<=", "", "!1"].map(describe),
        ["0..1 1..2", "0..1=2..3", "true", "less", "empty", "1"]
    );
}

#[test]
fn only_these_fields_get_an_underscore() {
    kasami::cfg! {
        grammar taken {
            extern T;
            S -> Self Super Crate Text Span Recognize Parse ParseBytes Forest RecognizeTokens
                 ParseTokens ForestTokens Parser Stream type Inner;
            Inner -> parse:T;
            Self -> T; Super -> T; Crate -> T; Text -> T; Span -> T; Recognize -> T; Parse -> T;
            ParseBytes -> T; Forest -> T; RecognizeTokens -> T; ParseTokens -> T;
            ForestTokens -> T; Parser -> T; Stream -> T; type -> T;
        }

        grammar free {
            S -> recover:"a" recover_tokens:"b" parse_spanned:"c" bytes:"d" children:"e" Checked eof;
            Checked -> "f";
            eof -> "g";
        }
    }
    let tree = taken::parse_tokens([taken::Terminal::T; 16]).unwrap();
    let root = tree.root();
    let fields = [
        *root.self_(),
        *root.super_(),
        *root.crate_(),
        *root.text_(),
        *root.span_(),
        *root.recognize_(),
        *root.parse_(),
        *root.parse_bytes_(),
        *root.forest_(),
        *root.recognize_tokens_(),
        *root.parse_tokens_(),
        *root.forest_tokens_(),
        *root.parser_(),
        *root.stream_(),
        *root.r#type(),
        *root.inner().parse(),
    ];
    assert!(fields.iter().map(|it| it.span().start).eq(0..16));

    let tree = free::parse("abcdefg").unwrap();
    let root = tree.root();
    let (checked, eof): (free::ast::Checked<'_>, free::ast::Eof<'_>) = (root.checked(), root.eof());
    let fields = [
        root.recover(),
        root.recover_tokens(),
        root.parse_spanned(),
        root.bytes(),
        root.children(),
    ];
    assert_eq!(fields.map(|it| it.text()), ["a", "b", "c", "d", "e"]);
    assert_eq!((checked.text(), eof.text()), ("f", "g"));
}

#[test]
fn a_view_stands_for_what_is_nested_too_deep() {
    kasami::cfg! {
        grammar deep {
            S -> ("a" ("a" ("a" ("a" ("a" ("a" ("a" ("a" ("a" ("a" ("a" ("a" ("a" ("a" ("a" ("a" ("a"
                 B)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?)?;
            B -> "b";
        }
    }
    let input = "a".repeat(17) + "b";
    let tree = deep::parse(&input).unwrap();
    let four = tree.root().b().flatten().flatten().flatten().unwrap();
    let eight = four.flatten().flatten().flatten().unwrap();
    let twelve = eight.flatten().flatten().flatten().unwrap();
    let sixteen = twelve.flatten().flatten().flatten().unwrap();
    assert_eq!(sixteen.inner().unwrap().span(), 17..18);
}
