//! What each piece of syntax accepts.

/// A test that rules accept some inputs and reject others.
macro_rules! language {
    ($name:ident { $($rules:tt)* } accepts $accepted:expr, rejects $rejected:expr) => {
        #[test]
        fn $name() {
            kasami::cfg! { grammar g { $($rules)* } }
            for input in $accepted {
                assert_eq!(g::recognize(input), Ok(()), "{input:?}");
            }
            for input in $rejected {
                assert!(g::recognize(input).is_err(), "{input:?}");
            }
        }
    };
}

language!(both_rule_syntaxes {
    <my-rule> ::= <"any name!"> <rule 2>;
    <"any name!"> -> "a";
    <rule 2> ::= "b";
    <my-rule> -> "c";
} accepts ["ab", "c"], rejects ["", "a", "abc"]);

language!(literals { S -> "a\n" 'é' r#"""# caseless!("Ok"); }
    accepts ["a\né\"oK"], rejects ["a\nÉ\"ok", "a\né\""]);

language!(raw_bytes { S -> b"\xFF\x00" [b'\x80'..=b'\x8F'] [^ b'a']; }
    accepts [b"\xFF\x00\x80\xFE"], rejects [b"\xFF\x00\x90\xFE", b"\xFF\x00\x80a"]);

language!(classes { S -> ['a'..='c' | '_'] [^ '"' | '0'..='9'] _; }
    accepts ["b😀\n", "_\0\u{10FFFF}"], rejects ["d..", "a\".", "a5.", "a."]);

language!(any_character_is_valid_utf8 { S -> _*; }
    accepts ["", "é\u{D7FF}\u{E000}"],
    rejects [&b"\xC3"[..], b"\xC0\x80", b"\xED\xA0\x80", b"\xF4\x90\x80\x80"]);

language!(regular_expressions { S -> regex!(r"\p{Greek}+|(?i)ab{2,}") regex!("x*?") "x"; }
    accepts ["αβx", "aBbxxx"], rejects ["αβ", "abx", "αabbx"]);

language!(spellings_of_the_empty_word { S -> "a" ε λ "" () "b" | ε; }
    accepts ["", "ab"], rejects ["a"]);

language!(counts { S -> "a"{2} "b"{2,} "c"{1,3} "d"? "e"{0}; }
    accepts ["aabbc", "aabbbbcccd"], rejects ["abbc", "aabc", "aabb", "aabbcccc", "aabbce"]);

language!(separated_lists { S -> "[" "x" ** "," "]" ("y"+ ++ (";" | ":")); }
    accepts ["[]y", "[x,x]yy;y:y"], rejects ["[x,]y", "[xx]y", "[]", "[]y;"]);

language!(repetition_gives_input_back { S -> ("x" | "y")* "y"; }
    accepts ["y", "xyy"], rejects ["yx"]);

language!(palindromes { S -> "a" S "a" | "b" S "b" | "a" | "b" | ε; }
    accepts ["", "aaaa", "abaaba"], rejects ["ab", "aaba"]);

language!(keywords_are_names { pub -> type extern include; type -> r#fn; fn -> "f"; extern -> "e"; include -> "i"; }
    accepts ["fei"], rejects ["fe"]);

language!(abnf_with_inline_rules { include!("tests/grammars/list.abnf"); named -> "pi"; }
    accepts ["1,0Xff,pi"], rejects ["1,", "PI"]);

language!(allowed_useless_symbols_derive_nothing {
    #[allow(undefined)] S -> "a" | Missing | Loop;
    #[allow(non_generating)] Loop -> "b" Loop;
    #[allow(unreachable)] Spare -> "c";
} accepts ["a"], rejects ["", "b", "c"]);
