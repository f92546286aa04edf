//! What an error says.

use kasami::ErrorKind;

kasami::cfg! {
    grammar list {
        List -> Value ++ ("," | "\n");
        Value -> "true" | "truly" | "é" | Digit+;
        Digit -> ['0'..='9'];
    }

    #[allow(non_generating)]
    grammar nothing { S -> "x" S; }
}

#[test]
fn gives_the_place_and_what_was_expected() {
    let error = list::recognize("1\né,12x").unwrap_err();
    assert_eq!((error.kind(), error.limit()), (ErrorKind::Syntax, None));
    assert_eq!((error.offset(), error.line(), error.column()), (7, 2, 5));
    assert_eq!(error.expected().collect::<Vec<_>>(), ["\",\"", "\"\\n\"", "Digit"]);
    assert!(error.expects_end());
    assert_eq!(
        error.to_string(),
        r#"line 2, column 5: expected ",", "\n", Digit or the end of the input, found "x""#
    );
}

#[test]
fn stops_inside_a_literal_but_not_inside_a_character() {
    assert_eq!(
        list::recognize("tru").unwrap_err().to_string(),
        r#"line 1, column 4: expected the rest of "true" or the rest of "truly", found the end of the input"#
    );
    assert_eq!(list::recognize("1,è").unwrap_err().offset(), 2);
    assert_eq!(list::recognize(b"1,\xC3").unwrap_err().offset(), 2);
}

#[test]
fn names_what_cannot_be_seen() {
    assert!(list::recognize("\u{FEFF}1").unwrap_err().to_string().ends_with("a byte-order mark"));
    assert!(list::recognize(b"\xFF").unwrap_err().to_string().ends_with("the byte 0xFF"));
}

#[test]
fn an_empty_language_rejects_at_once() {
    let error = nothing::parse("x").unwrap_err();
    assert_eq!(error.to_string(), "line 1, column 1: the grammar has no sentence");
}

#[test]
fn is_the_same_from_every_call_and_can_be_boxed() {
    let error = list::recognize("1,,").unwrap_err();
    assert_eq!(list::parse("1,,").unwrap_err(), error);
    assert_eq!(list::forest("1,,").unwrap_err(), error);
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.clone().into();
    assert_eq!(boxed.to_string(), error.to_string());
}
