//! Input in pieces, and the lexer that asks what is expected.

use kasami::{Limit, Limits};

kasami::cfg! {
    grammar list { List -> "[" ("é" | "true" | List) ** "," "]"; }

    grammar query {
        Query -> "select" Name ("where" Name | "with" Number)?;
        #[token] Name -> ['a'..='r']+;
        #[token] Number -> ['0'..='9']+;
        #[skip] Space -> " "+;
    }

    grammar supplied { extern Name; S -> Name ("," Name)*; }

    #[lexer(contextual)]
    grammar generics {
        Statement -> "let" Name ":" Type | Name ">>" Name;
        Type -> Name ("<" Type ">")?;
        #[token] Name -> ['a'..='z']+;
        #[skip] Space -> " "+;
    }
}

#[test]
fn chunks_may_split_a_character() {
    let mut stream = list::stream();
    for byte in "[é,[true]]".bytes() {
        assert!(!stream.is_complete());
        stream.feed([byte]).unwrap();
    }
    assert!(stream.is_complete());
    assert_eq!(stream.finish(), Ok(()));
}

#[test]
fn a_clone_tries_a_continuation_and_an_error_stays() {
    use list::Terminal::{Comma, RBracket, True};
    let mut stream = list::stream();
    stream.feed("[tr").unwrap();
    assert_eq!(stream.expected().collect::<Vec<_>>(), [True]);

    let mut attempt = stream.clone();
    let error = attempt.feed("y]").unwrap_err();
    assert_eq!((attempt.feed("ue]"), attempt.expected().len()), (Err(error.clone()), 0));
    assert_eq!(list::recognize("[try]"), Err(error));

    stream.feed("ue").unwrap();
    assert_eq!(stream.expected().collect::<Vec<_>>(), [Comma, RBracket]);
}

#[test]
fn a_lexed_stream_expects_the_next_token_or_the_rest_of_one() {
    use query::Terminal::{Name, Select, Where, With};
    let expected = |input| {
        let mut stream = query::stream();
        stream.feed(input).unwrap();
        stream.expected().collect::<Vec<_>>()
    };
    assert_eq!(expected("sel"), [Select]);
    assert_eq!(expected("select"), [Name]);
    assert_eq!(expected("select a"), [Where, With]);
    assert_eq!(expected("select a wh"), [Where]);
}

#[test]
fn the_callers_tokens() {
    use supplied::Terminal::{Comma, Name};
    let mut stream = supplied::stream();
    stream.feed_tokens([Name, Comma]).unwrap();
    assert_eq!(stream.clone().finish(), supplied::recognize_tokens([Name, Comma]));
    assert_eq!(
        stream.feed_tokens([Name, Name]),
        supplied::recognize_tokens([Name, Comma, Name, Name])
    );
}

#[test]
fn memory_follows_nesting_and_not_length() {
    let parser = list::Parser::new().limits(Limits::new().memory(10_000));
    let mut stream = parser.stream();
    stream.feed("[").unwrap();
    assert_eq!(stream.feed("[true],".repeat(100_000)), Ok(()));
    assert_eq!(stream.feed("[".repeat(100_000)).unwrap_err().limit(), Some(Limit::Memory));
}

#[test]
fn in_context_only_expected_tokens_compete() {
    let tree = generics::parse("let let: a<b<c>>").unwrap();
    let leaves: Vec<_> = tree.node().descendants().filter_map(generics::Node::terminal).collect();
    assert_eq!((leaves[1], leaves.len()), (generics::Terminal::Name, 10));
    assert_eq!(generics::recognize("a >> let"), Ok(()));
    assert_eq!(
        generics::recognize("let >>").unwrap_err().to_string(),
        r#"line 1, column 5: expected Name, found ">>""#
    );
}
