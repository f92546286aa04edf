//! Lexed input, and the caller's own tokens.

kasami::cfg! {
    grammar lexed {
        #[skip] Space -> [' ' | '\n']+ | "//" [^ '\n']*;
        Block -> Marks Statement* Marks;
        Marks -> "!"*;
        Statement -> "if" Name | Name "=" Number | Name "==" regex!("'[a-z]*'");
        #[token] Name -> Letter (Letter | Number)*;
        #[token] Number -> ['0'..='9'] Number?;
        Letter -> ['a'..='z' | 'é'];
    }

    grammar supplied {
        Call -> Name "(" (Name | Call) ** "," ")";
        extern Name;
        #[allow(unreachable)] extern Comment;
    }
}

fn leaves(input: &str) -> Vec<String> {
    let tree = lexed::parse(input).unwrap();
    tree.node().descendants().filter_map(|node| Some(format!("{:?}", node.terminal()?))).collect()
}

#[test]
fn the_longest_match_wins_and_then_a_literal() {
    assert_eq!(leaves("if iffy"), ["If", "Name"]);
    assert_eq!(leaves("if1=12 // note\né=='a'"), ["Name", "Eq", "Number", "Name", "EqEq", "Regex"]);
    assert!(lexed::recognize("if if").is_err());
}

#[test]
fn only_tokens_and_the_rules_above_them_are_symbols() {
    use lexed::Nonterminal;
    assert_eq!(Nonterminal::ALL, [Nonterminal::Block, Nonterminal::Marks, Nonterminal::Statement]);
    assert!(
        lexed::CNF.to_string().ends_with("extern Name, Number, <\"regex!(\\\"'[a-z]*'\\\")\">;")
    );
}

#[test]
fn spans_leave_out_what_is_skipped_and_nest() {
    let tree = lexed::parse("  a = 1  ").unwrap();
    let root = tree.root();
    assert_eq!((root.text(), root.marks().span(), root.marks2().span()), ("a = 1", 2..2, 7..7));
    assert_eq!(
        tree.to_string(),
        r#"(Block (Marks []) [(Statement Name:"a" "=" Number:"1")] (Marks []))"#
    );
    assert_eq!(lexed::parse("  ").unwrap().root().text(), "");
}

#[test]
fn errors_name_tokens_as_the_grammar_does() {
    let message = |input| lexed::recognize(input).unwrap_err().to_string();
    assert_eq!(message("a = b"), r#"line 1, column 5: expected Number, found Name "b""#);
    assert_eq!(message("a\n= "), "line 2, column 3: expected Number, found the end of the input");
    assert_eq!(
        message("if 'ab"),
        r#"line 1, column 4: expected Name, found "'ab", which is no token"#
    );
    assert_eq!(message("if è"), r#"line 1, column 4: expected Name, found "è", which is no token"#);
    assert_eq!(lexed::recognize("= $").unwrap_err().offset(), 0);
}

#[test]
fn the_callers_tokens_are_terminals() {
    use supplied::Terminal::{Comma, Comment, LParen, Name, RParen};
    let tokens = [Name, LParen, Name, Comma, Name, LParen, RParen, RParen];
    assert_eq!(supplied::recognize_tokens(tokens.iter()), Ok(()));
    assert_eq!(supplied::forest_tokens(tokens).unwrap().count(), 1);
    let tree = supplied::Parser::new().parse_tokens(&tokens[..]).unwrap();
    assert_eq!(tree.root().group().map(|it| it.span()).collect::<Vec<_>>(), [2..3, 4..7]);
    assert_eq!(tree.root().group().nth(1).unwrap().to_string(), r#"[(Call Name "(" [] ")")]"#);

    let error = supplied::parse_tokens([Name, Comment]).unwrap_err();
    assert_eq!(
        (error.offset(), error.to_string().as_str()),
        (1, r#"token 2: expected "(", found Comment"#)
    );
}

#[test]
fn text_for_the_callers_tokens_is_words() {
    assert_eq!(supplied::parse(" Name (\u{A0}Name\n) ").unwrap().root().span(), 1..15);
    let error = supplied::recognize("Name ( f )").unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"line 1, column 8: expected ")" or Name, found "f", which is no token"#
    );
}
