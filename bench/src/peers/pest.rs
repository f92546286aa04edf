//! pest. For trees, its rules are silent or atomic wherever a user would not want a pair. For
//! recognition they are all silent, and white space is written out, which is faster.

use pest::Parser;

use crate::contest::Contender;

/// A function that gives the contender of a grammar.
macro_rules! contender {
    ($name:ident, $grammar:tt) => {
        mod $name {
            #[derive(pest_derive::Parser)]
            #[grammar_inline = $grammar]
            pub struct Grammar;
        }

        pub fn $name() -> Contender<'static> {
            Contender::new("pest", |text| {
                $name::Grammar::parse($name::Rule::document, text).is_ok()
            })
        }
    };
}

contender!(
    json,
    r#"
        document = _{ SOI ~ space* ~ value ~ EOI }
        value = _{ (string | number | object | array | "true" | "false" | "null") ~ space* }
        object = _{ "{" ~ space* ~ (member ~ ("," ~ space* ~ member)*)? ~ "}" }
        member = _{ string ~ space* ~ ":" ~ space* ~ value }
        array = _{ "[" ~ space* ~ (value ~ ("," ~ space* ~ value)*)? ~ "]" }
        string = _{ "\"" ~ plain* ~ (escape ~ plain*)* ~ "\"" }
        plain = _{ '\x5D'..'\u{10FFFF}' | '\x23'..'\x5B' | '\x20'..'\x21' }
        escape = _{ "\\" ~ ("\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4}) }
        number = _{
            "-"? ~ ("0" | ASCII_DIGIT+) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)?
        }
        space = _{ " " | "\n" | "\t" | "\r" }
    "#
);

contender!(
    json_pairs,
    r#"
        document = _{ SOI ~ value ~ EOI }
        value = _{ string | number | object | array | keyword }
        object = { "{" ~ (member ~ ("," ~ member)*)? ~ "}" }
        member = { string ~ ":" ~ value }
        array = { "[" ~ (value ~ ("," ~ value)*)? ~ "]" }
        keyword = { "true" | "false" | "null" }
        string = @{ "\"" ~ plain* ~ (escape ~ plain*)* ~ "\"" }
        plain = _{ '\x5D'..'\u{10FFFF}' | '\x23'..'\x5B' | '\x20'..'\x21' }
        escape = _{ "\\" ~ ("\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4}) }
        number = @{
            "-"? ~ ("0" | ASCII_DIGIT+) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)?
        }
        WHITESPACE = _{ " " | "\n" | "\t" | "\r" }
    "#
);

contender!(
    arithmetic,
    r#"
        document = _{ SOI ~ expression ~ EOI }
        expression = _{ operand ~ (("+" | "-" | "*" | "/") ~ operand)* }
        operand = _{ ASCII_DIGIT+ | "(" ~ expression ~ ")" }
    "#
);

// The flat form that pest's Pratt parser takes, which is less work than a level for each precedence.
contender!(
    arithmetic_pairs,
    r#"
        document = _{ SOI ~ expression ~ EOI }
        expression = { operand ~ (operator ~ operand)* }
        operand = _{ number | "(" ~ expression ~ ")" }
        operator = { "+" | "-" | "*" | "/" }
        number = @{ ASCII_DIGIT+ }
    "#
);
