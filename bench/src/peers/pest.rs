//! pest. Its rules are silent or atomic wherever a user would not want a pair.

pub mod json {
    #[derive(pest_derive::Parser)]
    #[grammar_inline = r#"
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
    "#]
    pub struct Parser;
}

pub mod arithmetic {
    /// The flat form that pest's Pratt parser takes, which is less work than a level for each
    /// precedence.
    #[derive(pest_derive::Parser)]
    #[grammar_inline = r#"
        document = _{ SOI ~ expression ~ EOI }
        expression = { operand ~ (operator ~ operand)* }
        operand = _{ number | "(" ~ expression ~ ")" }
        operator = { "+" | "-" | "*" | "/" }
        number = @{ ASCII_DIGIT+ }
    "#]
    pub struct Parser;
}
