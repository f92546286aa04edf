//! Which repair is chosen, how it is told, and what tools can ask of a tree.

use kasami::tree::TokenKind;
use kasami::{EditKind, Error};
use serde_json::json;

kasami::cfg! {
    grammar code {
        File -> Statement*;
        Statement -> "let" Name "=" Sum ";"             => Let
                   | Sum ";"                            => Sum
                   | "if" Sum "{" Statement* "}"        => If
                   | "while" Sum "do" Statement* "end"  => While;
        Sum -> Term ++ "+";
        Term -> Name | Text | Name "(" Sum ** "," ")" | "(" Sum ")";
        #[token] Name -> ['a'..='z']+;
        #[token] Text -> '"' [^ '"' | '\n']* '"';
        #[skip] Space -> [' ' | '\n']+;
        #[skip] Note -> "#" [^ '\n']*;
        #[skip] Remark -> "(+" _*? "+)";
    }

    grammar data { Value -> "true" | ['0'..='9']+ | "[" " "* Value ** ("," " "*) "]"; }

    #[lexer(indent)]
    grammar lines {
        File -> Line*;
        Line -> Name "(" Value ** "," ")" Newline | Name ":" Newline Indent Line+ Dedent;
        Value -> Name | Open Text? Shut;
        #[token] Name -> ['a'..='z']+;
        #[skip] Space -> " "+;
        #[token] #[push(string)] Open -> "'";
        #[token] #[mode(string)] Text -> ['a'..='z' | ' ']+;
        #[token] #[mode(string)] #[pop] Shut -> "'";
    }

    grammar notes {
        Line -> ['a'..='z']+ "=" ("true" | '"' ([^ '"' | '\\'] | "\\" ['"' | 'n'])* '"') | "#" _*;
    }

    grammar given { extern Number; List -> "[" Number ** "," "]"; }

    grammar taken { Step -> recover:"a" parse_spanned:"b"; }
}

fn mend(text: &str, errors: &[Error]) -> String {
    let mut edits: Vec<_> = errors.iter().flat_map(Error::edits).collect();
    edits.sort_by_key(|it| (it.span().start, it.span().end));
    let mut text = text.to_owned();
    for edit in edits.iter().rev() {
        text.replace_range(edit.span(), edit.text());
    }
    text
}

fn messages(text: &str) -> Vec<String> {
    code::recover(text).unwrap().errors().iter().map(Error::to_string).collect()
}

#[test]
fn the_likeliest_of_the_least_repairs_is_taken() {
    for (broken, meant) in [
        ("let a = b let c = d;", "let a = b; let c = d;"),
        ("f(a b);", "f(a, b);"),
        ("f(a,, b);", "f(a, b);"),
        ("let a = ;", "let a = a;"),
        ("let a = b + ;", "let a = b + a;"),
        ("let a = (b + c;", "let a = (b + c);"),
        ("lte a = b;", "let a = b;"),
        ("whlie a do b; end", "while a do b; end"),
        ("while a b; end", "while a do b; end"),
        ("let a = (((b;", "let a = (((b)));"),
        ("let a = f(g(b;\nlet d = e;\nh(d);\nh(e);", "let a = f(g(b));\nlet d = e;\nh(d);\nh(e);"),
        ("let a = \"b\n;", "let a = \"\"\n;"),
        ("a @?! + b;", "a  + b;"),
        ("let a?= b;", "let a= b;"),
        ("let?a = b;", "let a = b;"),
        ("if a { f(g(b # The end.", "if a { f(g(b));} # The end."),
    ] {
        assert_eq!(mend(broken, code::recover(broken).unwrap().errors()), meant);
    }
    for (broken, meant) in [
        ("[tru]", "[true]"),
        ("[1 2]", "[1, 2]"),
        ("[1,]", "[1]"),
        ("[1,, 2 3, tru]", "[1, 2, 3, true]"),
        ("[[1]", "[[1]]"),
    ] {
        assert_eq!(mend(broken, data::recover(broken).unwrap().errors()), meant);
    }
}

#[test]
fn a_mistake_is_not_hidden_in_a_comment() {
    for (broken, meant) in [("a=True", "a=true"), ("a:true", "a=true"), ("a=maybe", "#a=maybe")] {
        assert_eq!(mend(broken, notes::recover(broken).unwrap().errors()), meant);
    }
    assert!(notes::recover(r#"a="C:\dir""#).unwrap().errors()[0].related().is_empty());
    assert_eq!(notes::recover(r#"a="C:"#).unwrap().errors()[0].related()[0].span(), 2..3);
}

#[test]
fn indentation_says_where_a_bracket_belongs() {
    let far = "    f(a + b);\n".repeat(50);
    for (open, close) in [("if a {", "}"), ("while a do", " end")] {
        let last = close.trim();
        let broken = format!("{open}\n    {open}\n        b;\n{far}{last}\n");
        let meant = format!("{open}\n    {open}\n        b;{last}\n{far}{last}\n");
        let recovered = code::recover(&broken).unwrap();
        assert_eq!(mend(&broken, recovered.errors()), meant);
        assert_eq!(
            recovered.errors()[0].related()[0].span().start,
            open.len() + 5 + 5 * usize::from(last == "}")
        );
    }
    let twice = "if a {\n    if b {\n        c;\n    d;\n    if e {\n        f;\n    g;\n}\n";
    let meant = twice.replace("c;", "c;}").replace("f;", "f;}");
    assert_eq!(mend(twice, code::recover(twice).unwrap().errors()), meant);
}

#[test]
fn messages_say_the_repair() {
    assert_eq!(
        messages("let a = (b;\nlet c = d e; f;\n}"),
        [
            r#"line 1, column 11: expected "+", "(" or ")", found ";"; insert ")" to close the "(" at line 1, column 9"#,
            r#"line 2, column 11: expected ";", "+" or "(", found Name "e"; insert ";" at line 2, column 10"#,
            r#"line 3, column 1: expected "let", "if", "while", "(", Name, Text or the end of the input, found "}"; remove "}""#,
        ]
    );
    assert_eq!(
        messages("a;\n\"b + c\nd;"),
        [r#"line 2, column 1: this Text is never closed; remove "\"b + c""#]
    );
    assert_eq!(
        messages("a; (+ b c d e f"),
        [r#"line 1, column 4: this Remark is never closed; remove "(+ b c d e f""#]
    );
}

#[test]
fn any_error_has_a_span_and_a_message() {
    let error = code::parse("let a = while;").unwrap_err();
    assert_eq!((error.span(), error.found(), error.edits().len()), (8..13, "while", 0));
    assert_eq!(format!("line 1, column 9: {}", error.message()), error.to_string());
    let streamed = code::stream().feed(b"let a = while;").unwrap_err();
    assert_eq!((streamed.span(), streamed.found()), (8..13, "while"));
    assert_eq!(data::recognize("[é").unwrap_err().span(), 1..3);
    assert_eq!(data::recognize("[").unwrap_err().span(), 1..1);
}

#[test]
fn views_stay_total() {
    let recovered = code::recover("let = a; b;").unwrap();
    let statements: Vec<_> = recovered.tree().root().statement().collect();
    let code::ast::StatementKind::Let(name, value) = statements[0].kind() else { panic!() };
    assert_eq!((name.is_missing(), name.text(), name.span()), (true, "", 4..4));
    assert_eq!(
        [statements[0].has_error(), value.has_error(), statements[1].has_error()],
        [true, false, false]
    );

    let recovered = data::recover("[tru]").unwrap();
    let leaf = recovered.tree().node_at(1).unwrap();
    assert_eq!((leaf.text(), leaf.has_error(), leaf.is_missing()), ("tru", true, false));

    let sentence = code::recover("a;").unwrap();
    assert!(sentence.errors().is_empty() && *sentence.tree() == code::parse("a;").unwrap());
}

#[test]
fn an_edit_changes_the_tokens_after_it() {
    for (broken, meant) in [
        ("f(a\ng(b)\nh(c)\n", "f(a)\ng(b)\nh(c)\n"),
        ("f('a b)\ng('c')\n", "f('a b')\ng('c')\n"),
        ("a\n  f()\ng()\n", "a:\n  f()\ng()\n"),
        ("a:\nf()\ng()\n", "a:\n f()\ng()\n"),
        ("f()\n  g()\nh()\n", "f()\ng()\nh()\n"),
        ("a:\n  f() g()\n", "a:\n  f()\n   g()\n"),
    ] {
        let recovered = lines::recover(broken).unwrap();
        assert_eq!((&*mend(broken, recovered.errors()), recovered.errors().len()), (meant, 1));
    }
}

#[test]
fn given_tokens_have_indices_or_spans() {
    use given::Terminal::{Comma, LBracket, Number, RBracket};

    let recovered = given::recover_tokens([LBracket, Number, Number, RBracket]).unwrap();
    let edit = &recovered.errors()[0].edits()[0];
    assert_eq!(
        (edit.kind(), edit.span(), edit.terminal()),
        (EditKind::Insert, 2..2, Some("\",\""))
    );

    let text = "[10,\n 20";
    let tokens = [(LBracket, 0..1), (Number, 1..3), (Comma, 3..4), (Number, 6..8)];
    let error = given::parse_spanned(text, &tokens).unwrap_err();
    assert_eq!((error.offset(), error.line(), error.column()), (8, 2, 4));
    let recovered = given::Parser::new().recover_spanned(text, &tokens).unwrap();
    assert_eq!(
        recovered.tree().root().number().map(|it| it.text()).collect::<Vec<_>>(),
        ["10", "20"]
    );
    assert_eq!(mend(text, recovered.errors()), "[10,\n 20]");
    assert_eq!(recovered.tree().tokens().map(kasami::tree::Token::text).collect::<String>(), text);

    let fault = |text, span| {
        given::recover_spanned(text, [(LBracket, 0..1), (Number, span)]).unwrap_err().message()
    };
    assert_eq!(
        fault("[é", 1..2),
        "the span 1..2 of token 2 is no stretch of the text's characters"
    );
    assert_eq!(
        fault("[1", 0..2),
        "the span 0..2 of token 2 begins before the token before it ends"
    );
}

#[test]
fn a_field_keeps_the_name_of_a_later_function() {
    let recovered = taken::ast::Step::parser().recover("a").unwrap();
    assert!(recovered.tree().root().parse_spanned().is_missing());
    assert_eq!(taken::recover("ab").unwrap().tree().root().recover().text(), "a");
}

#[test]
fn every_piece_of_the_input_is_kept() {
    let source = String::from("# One.\na ? ; # Two.\n# Three.\nb;\n");
    let recovered = code::recover(&source).unwrap();
    let tree = recovered.tree();
    let others =
        tree.tokens().filter(|it| it.kind() != TokenKind::Leaf && it.name() != Some("Space"));
    let others: Vec<_> = others.map(|it| (it.kind(), it.text())).collect();
    assert_eq!(others[..2], [(TokenKind::Skipped, "# One."), (TokenKind::Deleted, "?")]);

    let statements: Vec<_> = tree.root().statement().collect();
    assert_eq!(
        statements[0].trailing().map(kasami::tree::Token::text).collect::<String>(),
        " # Two."
    );
    assert_eq!(
        statements[1].leading().map(kasami::tree::Token::text).collect::<String>(),
        "\n# Three.\n"
    );
    let name = tree.node_at(source.find('b').unwrap()).unwrap();
    assert_eq!(
        name.ancestors().filter_map(kasami::tree::Node::name).collect::<Vec<_>>(),
        ["Term", "Sum", "Statement", "File"]
    );
    assert!(name.parent().is_some() && tree.node().parent().is_none());

    let lent = tree.text_of(&statements[1]);
    let owned: code::OwnedTree = recovered.into_parts().0.into_owned();
    assert_eq!(lent, "b;");
    drop(source);
    assert!(
        std::thread::spawn(move || owned.root().has_error() && owned.root().text().ends_with("b;"))
            .join()
            .unwrap()
    );
}

#[test]
fn trees_and_errors_serialize() {
    let recovered = data::recover("[1").unwrap();
    let nodes = serde_json::to_value(recovered.tree()).unwrap();
    assert_eq!(nodes[0], json!({ "nonterminal": "Value", "parent": null, "span": [0, 2] }));
    assert_eq!(
        nodes[4],
        json!({ "terminal": "\"]\"", "parent": 0, "span": [2, 2], "text": "", "missing": true })
    );
    let error = serde_json::to_value(&recovered.errors()[0]).unwrap();
    assert_eq!(
        error["edits"],
        json!([{ "kind": "insert", "span": [2, 2], "terminal": "\"]\"", "text": "]" }])
    );
    assert_eq!(error["related"], json!([{ "span": [0, 1], "note": "this \"[\" is never closed" }]));

    let deep = "[".repeat(20_000) + &"]".repeat(20_000);
    assert!(serde_json::to_string(&data::parse(&deep).unwrap()).unwrap().len() > deep.len());
}

#[test]
fn a_grammar_from_run_time_recovers_too() {
    let mut parser = kasami::dynamic::Grammar::read("S -> ( S ) | a").unwrap().parser().unwrap();
    let (tree, errors) = parser.recover("((a)").unwrap().into_parts();
    assert_eq!((errors.len(), tree.into_owned().node().has_error()), (1, true));
}
