//! LALRPOP, with actions that do nothing. Its built-in lexer is slow, so arithmetic has another too.

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    json_grammar,
    "/peers/lalrpop/json.rs"
);
lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    arithmetic_grammar,
    "/peers/lalrpop/arithmetic.rs"
);
lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    arithmetic_tokens,
    "/peers/lalrpop/arithmetic_tokens.rs"
);

use crate::contest::Contender;

#[derive(Clone, Copy, Debug)]
pub enum Token {
    Number,
    Operator,
    Open,
    Close,
    Unknown,
}

pub fn json() -> Contender<'static> {
    let parser = json_grammar::ValueParser::new();
    Contender::new("LALRPOP", move |text| parser.parse(text).is_ok())
}

pub fn arithmetic() -> Contender<'static> {
    let parser = arithmetic_grammar::SumParser::new();
    Contender::new("LALRPOP", move |text| parser.parse(text).is_ok())
}

pub fn arithmetic_with_a_written_lexer() -> Contender<'static> {
    let parser = arithmetic_tokens::SumParser::new();
    Contender::new("LALRPOP, written lexer", move |text| {
        let mut bytes = text.as_bytes();
        let next_token = || match *bytes.split_off_first()? {
            b'0'..=b'9' => {
                while let [b'0'..=b'9', rest @ ..] = bytes {
                    bytes = rest;
                }
                Some(Token::Number)
            }
            b'+' | b'-' | b'*' | b'/' => Some(Token::Operator),
            b'(' => Some(Token::Open),
            b')' => Some(Token::Close),
            _ => Some(Token::Unknown),
        };
        parser.parse(std::iter::from_fn(next_token)).is_ok()
    })
}
