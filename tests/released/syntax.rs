//! The macro's language.

use kasami::grammar;

/// The rule accepts the inputs before `not`, and rejects those after it.
macro_rules! assert_language {
    ($recognize:path: $($sentence:expr),+; not $($other:expr),+) => {
        $(assert_eq!($recognize($sentence), Ok(()), "{:?}", $sentence);)+
        $(assert_eq!($recognize($other).map_err(|it| it.kind()), Err(kasami::ErrorKind::Syntax), "{:?}", $other);)+
    };
}

#[test]
fn rules() {
    grammar! {
        /// A grammar's documentation.
        pub(crate) grammar rules {
            /// A rule's.
            <my-rule> ::= <"any name"> |
                /// An alternative's.
                Further;
            <my-rule> -> <my-rule> "!";
            <"any name"> -> "a";
            pub Further -> "b" | Marked;
            Marked -> "c";
            pub Marked;
        }

        #[allow(non_generating)]
        grammar empty { S; }
    }
    assert_language!(rules::recognize: "a", "b", "c!!"; not "", "!");
    assert_language!(rules::ast::Further::recognize: "b", "c"; not "a");
    assert_language!(rules::ast::Marked::recognize: "c"; not "b");
    assert!(empty::recognize("").is_err());
}

#[test]
fn items() {
    kasami::cfg! {
        #[omit(trees)]
        grammar items {
            Text -> "ab" 'é';
            pub Caseless -> caseless!("select");
            pub Classes -> ['a'..='z' | '_'] [^ '"'] _;
            pub Pattern -> regex!(r"\p{Greek}+|x{2}");
            pub Empty -> ε λ "" ();
            pub Repeated -> ("a" | "b")? "c"* "d"+;
            pub Counted -> "a"{3} "b"{2,} "c"{2,5};
            pub NotGreedy -> "a"* "a";
            pub Separated -> "a" ** "," ";" "b" ++ ",";
            pub Difference -> ['a'..='z']+ - "if";
        }

        grammar bytes { S -> b"\xFF" [b'\x80'..=b'\xBF']; }
    }
    use items::ast::*;
    assert_language!(items::recognize: "abé"; not "ABé", b"ab\xE9");
    assert_language!(Caseless::recognize: "select", "SeLECT"; not "selec");
    assert_language!(Classes::recognize: "aé\"", "_a🦀"; not "Aaa", "a\"a", b"aa\xFF");
    assert_language!(Pattern::recognize: "αβ", "xx"; not "x", "");
    assert_language!(Empty::recognize: ""; not "ε");
    assert_language!(Repeated::recognize: "d", "bccdd"; not "abd", "ac");
    assert_language!(Counted::recognize: "aaabbcc", "aaabbbbccccc"; not "aabbcc", "aaaabbcc", "aaabcc", "aaabbc", "aaabbcccccc");
    assert_language!(NotGreedy::recognize: "a", "aa"; not "");
    assert_language!(Separated::recognize: ";b", "a,a;b,b"; not "a;", "a,;b");
    assert_language!(Difference::recognize: "i", "iff"; not "if");
    assert_language!(bytes::recognize: b"\xFF\x80"; not b"\xFF\xC0", "ÿ\u{80}");
}

#[test]
fn files() {
    kasami::cfg! {
        grammar pair {
            #[allow(unreachable)]
            include!("tests/released/grammars/pair.abnf");
            value -> DIGIT+;
            key -> "*";
            pub key;
        }

        #[format = "abnf"]
        #[octets]
        grammar high { include!("tests/released/grammars/high.txt"); }
    }
    assert_language!(pair::recognize: "ab=12", "*=1"; not "a=b");
    assert_language!(pair::ast::Key::recognize: "ab"; not "a=1");
    assert_eq!(pair::Nonterminal::Alpha.to_string(), "ALPHA");
    assert_language!(high::recognize: b"\x80"; not "\u{80}");
}

#[test]
fn settings_lints_and_examples() {
    kasami::cfg! {
        #[start = "Second"]
        #[limits(file_size = 1000, nesting = 300, rules = 5_000_000, search = 100_000)]
        #[deny(ambiguous, redundant)]
        #[warn(cycle, notation)]
        #[accepts("ab", "b")]
        #[rejects("a")]
        grammar checked {
            #[accepts("a")]
            #[rejects("b")]
            #[warn(unreachable)]
            First -> "a";
            #[deny(undefined)]
            Second -> First? "b";
        }

        #[allow(undefined, non_generating, redundant, cycle, notation, ambiguous)]
        grammar faulty {
            S -> "a" | "a" | Missing | Endless | Loop;
            Endless -> "e" Endless;
            Loop -> S;
            #[allow(unreachable)]
            Unused -> "u";
        }
    }
    assert_language!(checked::recognize: "ab"; not "a");
    assert_language!(faulty::recognize: "a"; not "", "e", "u");
    assert_eq!(faulty::Nonterminal::ALL, [faulty::Nonterminal::S, faulty::Nonterminal::Loop]);
}

#[test]
fn lexers() {
    kasami::cfg! {
        grammar longest {
            S -> "if" Name | Hex "!";
            #[token] Hex -> ['a'..='f']+;
            #[token] Name -> Letter+;
            Letter -> ['a'..='z'];
            #[skip] Space -> " "+;
        }

        #[lexer(contextual)]
        grammar contextual {
            S -> "if" Name | "<" S ">" | S ">>" Name;
            #[token] Name -> ['a'..='z']+;
            #[skip] Space -> " "+;
        }

        grammar external {
            extern Number, Name;
            S -> Name "=" Number "New York";
        }
    }
    assert_language!(longest::recognize: " if iffy ", "abc !"; not "ifx", "if if", "if abc");
    assert_language!(contextual::recognize: "if if"; not "if");
    assert_language!(external::recognize: r"Name = Number 'New\u{20}York'"; not "Name=Number");
}

#[test]
fn precedence() {
    kasami::cfg! {
        grammar operators {
            E -> ['0'..='9']
               | #[left(6)] E "!"
               | #[right(5)] E "^" E
               | #[left(4)] E "*" E
               | #[left(3)] E "-" E
               | #[nonassoc(2)] E "<" E
               | #[right(1)] "~" E;
        }

        grammar dangling { S -> "x" | #[right(1)] "i" S | #[right(1)] "i" S "e" S; }
    }
    let bracketed = |input| {
        let forest = operators::forest(input).unwrap();
        assert_eq!(forest.count(), 1);
        forest.best().node().fold(|node, parts| match node.text().len() {
            1 => node.text().to_owned(),
            _ => format!("({})", parts.collect::<String>()),
        })
    };
    assert_eq!(
        ["1-2-3*4", "1^2^3!", "1*~2-3", "1<2-3"].map(bracketed),
        ["((1-2)-(3*4))", "(1^(2^(3!)))", "(1*(~(2-3)))", "(1<(2-3))"]
    );
    assert!(operators::recognize("1<2<3").is_err());
    assert_eq!(dangling::forest("iixex").unwrap().count(), 2);
}
