//! The grammars that the workloads share.

// The modules `java` and `lua`.
include!(concat!(env!("OUT_DIR"), "/languages.rs"));

kasami::cfg! {
    #[start = "JSON-text"]
    pub grammar json { include!("../../shared/corpora/json/rfc8259.abnf"); }

    #[start = "toml"]
    pub grammar toml { include!("../../shared/corpora/toml/toml-1.0.0.abnf"); }

    #[start = "URI"]
    pub grammar uri { include!("../../shared/corpora/rfc/rfc3986-uri.abnf"); }

    #[start = "addr-spec"]
    pub grammar mail { include!("../../shared/corpora/rfc/rfc5322-mail.abnf"); }

    #[start = "complete-dhall-file"]
    pub grammar dhall { include!("../../shared/corpora/dhall/dhall.abnf"); }

    pub grammar python { include!("../examples/grammars/python.cfg"); }

    pub grammar arithmetic {
        Sum -> Sum ['+' | '-'] Product | Product;
        Product -> Product ['*' | '/'] Factor | Factor;
        Factor -> "(" Sum ")" | ['0'..='9']+;
    }

    pub grammar lexed_arithmetic {
        Expr -> Number
              | "(" Expr ")"
              | #[left(2)] Expr "*" Expr
              | #[left(2)] Expr "/" Expr
              | #[left(1)] Expr "+" Expr
              | #[left(1)] Expr "-" Expr;
        #[token] Number -> ['0'..='9']+;
    }

    pub grammar lexed_json {
        Value -> "{" Member ** "," "}" | "[" Value ** "," "]"
               | String | Number | "true" | "false" | "null";
        Member -> String ":" Value;
        #[token] String -> regex!(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#);
        #[token] Number -> regex!(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?");
        #[skip] Space -> [' ' | '\t' | '\n' | '\r']+;
    }

    pub grammar right_recursive {
        List -> Word "," List | Word;
        Word -> ['a'..='z'] Word | ['a'..='z'];
    }

    pub grammar palindromes {
        S -> "a" S "a" | "b" S "b" | "a" | "b" | ε;
    }

    pub grammar dense {
        S -> S S | "a";
    }

    pub grammar sums {
        E -> E "+" E | "a";
    }
}
