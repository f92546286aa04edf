//! Modes, indentation, nesting, and whole and reserved words, through the macro.

use kasami::Limits;

kasami::cfg! {
    #[lexer(indent)]
    #[accepts("f(a,\n  {b})\n", "f:\n  g(\"${x} ${y}\")")]
    grammar script {
        File -> Line*;
        Line -> Name "(" commas!(Value) ")" Newline => Call | Name ":" Newline Indent Line+ Dedent => Block;
        commas!(T) -> T ** ",";
        #[accepts("{a,\n b}")]
        pub Value -> Name | Raw | "{" commas!(Value) "}" | Open Piece* Shut | Value "/" "*" Name;
        #[accepts(" a ", "${ b }")]
        Piece -> Text | Hole Value "}";

        #[token] #[reserved("goto", caseless!("nil"))] #[rejects("NIL")] #[accepts("nils")]
        Name -> ['a'..='z' | 'A'..='Z']+;
        #[token] #[accepts(r##"r#"a"b"#"##)] #[rejects(r#"r"a"b""#)] Raw -> "r" Fence;
        Fence -> "#" Fence "#" | "\"" _*? "\"";
        #[skip] Comment -> "/*" (Comment | _)*? "*/";
        #[skip] Space -> " "+;

        #[token] #[push(default)]                 LBrace -> "{";
        #[token] #[pop]                           RBrace -> "}";
        #[token] #[push(string)]                  Open   -> "\"";
        #[token] #[mode(string)]                  Text   -> [^ '"' | '$' | '\n']+;
        #[token] #[mode(string)] #[push(default)] Hole   -> "${";
        #[token] #[mode(string)] #[pop]           Shut   -> "\"";
    }

    #[lexer(contextual, word = Name)]
    grammar logic {
        Test -> Name ++ "and";
        #[token] Name -> ['a'..='z']+;
        #[skip] Space -> " "+;
    }

    grammar quotes {
        List -> (Text | "/" | "*")*;
        #[token] Text -> "'" [^ '\'' | '\n']* "'";
        #[skip] Comment -> "/*" _*? "*/";
        #[skip] Space -> [' ' | '\n']+;
    }
}

fn leaves(text: &str) -> Vec<String> {
    let tree = script::parse(text).unwrap();
    let shown = |node: script::Node<'_>| Some(format!("{} {:?}", node.terminal()?, node.text()));
    tree.root().descendants().filter_map(shown).collect()
}

fn error(text: &str) -> String {
    let error = script::recognize(text).unwrap_err();
    let mut stream = script::stream();
    text.bytes().for_each(|byte| _ = stream.feed([byte]));
    assert_eq!(stream.finish().unwrap_err(), error);
    assert_eq!(script::parse(text).unwrap_err(), error);
    error.to_string()
}

#[test]
fn nothing_is_skipped_in_a_string() {
    let texts = leaves(r#"f("${ x } ${y}/*")"#).into_iter().filter(|it| it.starts_with("Text"));
    assert_eq!(texts.collect::<Vec<_>>(), [r#"Text " ""#, r#"Text "/*""#]);
}

#[test]
fn blocks_are_closed_at_the_end() {
    let expected = [
        r#"Name "a""#,
        r#"":" ":""#,
        r#"Newline "\r\n""#,
        r#"Indent "\t""#,
        r#"Name "b""#,
        r#""(" "(""#,
        r#"")" ")""#,
        r#"Newline """#,
        r#"Dedent """#,
    ];
    assert_eq!(leaves("\na:\r\n  /* a\nb */\n\tb(\n)"), expected);
}

#[test]
fn each_fault_is_shown_at_its_place() {
    assert_eq!(error("f(a)\n/* a /* b */\nf(a)"), "line 2, column 1: this Comment is never closed");
    assert_eq!(error("f(a /* b /* c */)"), "line 1, column 5: this Comment is never closed");
    assert_eq!(error("f(a /* b\n c)"), "line 1, column 5: this Comment is never closed");
    assert_eq!(error("f(r#\"a\")\n"), "line 1, column 3: this Raw is never closed");
    assert_eq!(error("f(\"a ${b}\nf(a)"), r#"line 1, column 3: this "\"" is never closed"#);
    assert_eq!(error("f(\"a ${b"), r#"line 1, column 3: this "\"" is never closed"#);
    assert_eq!(error("f(a})"), r#"line 1, column 4: this "}" closes nothing that is open"#);
    assert!(error("a:\n    b()\n  c()").starts_with("line 3, column 3: this line is dedented"));
    assert!(error("a:\n        b()\n\tc()").ends_with("tabs and spaces"));
    assert!(error("a:\n\tb()\n    c()").ends_with("tabs and spaces"));
    assert!(error("a()\n  b()").starts_with("line 2, column 1: expected Name or the end"));
    assert!(error("a(").ends_with("found the end of the input"));
}

#[test]
fn a_regular_token_is_shown_where_it_opens_too() {
    let error = |text| quotes::recognize(text).unwrap_err().to_string();
    assert_eq!(error("'a' 'b\n"), "line 1, column 5: this Text is never closed");
    assert_eq!(error("'a' /* b"), "line 1, column 5: this Comment is never closed");
    // The longest match still decides what is a sentence.
    assert!(quotes::recognize("'a' /* 'b'").is_ok());
}

#[test]
fn a_word_is_never_split() {
    assert!(logic::recognize("and and and").is_ok());
    assert_eq!(logic::recognize("a andb").unwrap_err().offset(), 2);
    assert!(error("f(goto)").ends_with(r#"found "goto", which is reserved"#));
    assert!(script::recognize("f(got, gotos)").is_ok());
}

#[test]
fn nesting_is_deep_and_takes_linear_work() {
    let mut parser = script::Parser::new().limits(Limits::new().work(10_000).work_per_byte(200));
    let (open, close) = ("/* ".repeat(100_000), "*/".repeat(100_000));
    let (hashes, holes) = ("#".repeat(100_000), ["\"${", "}\""].map(|it| it.repeat(100_000)));
    for text in [
        format!("{open}{close}"),
        format!("f(r{hashes}\"#\"{hashes})"),
        format!("f({})", holes.join("a")),
    ] {
        assert_eq!(parser.recognize(&text), Ok(()));
    }
    assert_eq!(parser.recognize(&open).unwrap_err().limit(), None);
    let mut parser = parser.limits(Limits::new().memory(100_000));
    assert_eq!(parser.recognize(&open).unwrap_err().limit(), Some(kasami::Limit::Memory));
}

#[test]
fn a_stream_expects_what_the_line_can_go_on_with() {
    let mut stream = script::stream();
    stream.feed("a:").unwrap();
    assert_eq!(stream.expected().collect::<Vec<_>>(), [script::Terminal::Newline]);
    stream.feed("\n b()").unwrap();
    assert!(stream.is_complete());
}

#[test]
fn samples_have_modes_and_blocks() {
    let sampler = script::Sampler::uniform(13, Limits::new()).unwrap();
    let texts: Vec<_> =
        (0..200).map(|seed| sampler.sample_of_length(13, seed).unwrap().to_string()).collect();
    assert!(texts.iter().all(|it| script::recognize(it).is_ok()));
    for part in ["${", "r#"] {
        assert!(texts.iter().any(|it| it.contains(part)), "{part}");
    }
    // Few sentences of any length have a block.
    assert!(script::Sentences::new(9).any(|it| it.unwrap().text() == "a :\n    a ( )\n"));
}
