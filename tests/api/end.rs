//! `eof!()` and lazy repetition, through the macro.

kasami::cfg! {
    #[deny(ambiguous)]
    #[accepts("a; b # note", "a /* x */ ; b /* y */")]
    #[rejects("a b")]
    grammar lines {
        File -> Line* eof!();
        Line -> Name (";" | eof!());
        #[token] Name -> ['a'..='z']+;
        #[skip] Space -> " "+;
        #[skip] #[accepts("# note")] Note -> "#" [^ '\n']* ("\n" | eof!());
        #[skip] #[rejects("/* a */ b */")] Comment -> "/*" _*? "*/";
    }

    #[allow(unreachable)]
    grammar fields {
        S -> "a" eof!() last:eof!() rest:Rest;
        Rest -> "b" | eof!();
    }

    grammar supplied {
        extern Word;
        S -> (Word (";" | eof!()))+;
    }
}

#[test]
fn a_list_holds_the_item_that_ends_the_input() {
    use lines::ast::LineGroupKind::{Eof, Semicolon};
    let tree = lines::parse("a; b /* x */; c # note").unwrap();
    let lines: Vec<_> = tree.root().line().collect();
    assert_eq!(lines.iter().map(|it| it.name().text()).collect::<Vec<_>>(), ["a", "b", "c"]);
    assert!(matches!(lines[1].group().kind(), Semicolon));
    assert!(matches!(lines[2].group().kind(), Eof));
    assert_eq!(lines::forest("a; b").unwrap().count(), 1);
}

#[test]
fn an_error_expects_the_end() {
    let error = lines::recognize("a b").unwrap_err();
    assert!(error.to_string().contains(r#"expected ";" or the end of the input"#), "{error}");
}

#[test]
fn only_a_named_end_is_a_field() {
    let tree = fields::parse("a").unwrap();
    assert_eq!(tree.root().last().span(), 1..1);
    assert!(matches!(tree.root().rest().kind(), fields::ast::RestKind::Eof));
    assert!(fields::recognize("ab").is_err());
}

#[test]
fn the_callers_tokens_end_too() {
    use supplied::Terminal::{Semicolon, Word};
    assert!(supplied::recognize_tokens([Word, Semicolon, Word]).is_ok());
    assert!(supplied::recognize_tokens([Word, Word]).is_err());
}
