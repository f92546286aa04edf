//! Parsing the tokens of another lexer: this one sums nested lists of numbers.
//!
//! ```sh
//! cargo run --example logos_tokens -- "[1, [2, 3], []]"
//! ```

use std::process::ExitCode;

use logos::Logos;

kasami::cfg! {
    grammar lists {
        extern Number;
        Item -> Number | "[" Item ** "," "]" => List;
    }
}

#[derive(Logos, Clone, Copy)]
#[logos(skip r"\s+")]
enum Token {
    #[regex("[0-9]+", |lexer| lexer.slice().parse::<f64>().ok())]
    Number(f64),
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[token(",")]
    Comma,
}

impl Token {
    fn terminal(self) -> lists::Terminal {
        match self {
            Self::Number(_) => lists::Terminal::Number,
            Self::Open => lists::Terminal::LBracket,
            Self::Close => lists::Terminal::RBracket,
            Self::Comma => lists::Terminal::Comma,
        }
    }
}

/// The span of a node, and the offset of an error, are indices into the tokens.
fn sum(text: &str) -> Result<f64, String> {
    let (mut tokens, mut starts) = (Vec::new(), Vec::new());
    for (token, span) in Token::lexer(text).spanned() {
        tokens.push(token.map_err(|()| format!("byte {}: this is no token", span.start))?);
        starts.push(span.start);
    }
    let tree =
        lists::parse_tokens(tokens.iter().map(|token| token.terminal())).map_err(|error| {
            format!("byte {}, {error}", starts.get(error.offset()).unwrap_or(&text.len()))
        })?;
    Ok(tree.node().fold(|node, values| match (node.terminal(), tokens[node.span().start]) {
        (Some(_), Token::Number(value)) => value,
        _ => values.fold(0.0, |sum, value| sum + value),
    }))
}

fn main() -> ExitCode {
    match sum(&std::env::args().nth(1).unwrap_or_else(|| "[1, [2, 3], []]".into())) {
        Ok(sum) => {
            println!("{sum}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn sums_and_places_errors() {
    assert_eq!(sum("[1, [2, 3], []]"), Ok(6.0));
    assert_eq!(sum("[1,  ]"), Err(r#"byte 5, token 4: expected "[" or Number, found "]""#.into()));
}
