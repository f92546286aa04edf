//! LALRPOP, with its own lexer and actions that do nothing.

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

use crate::contest::Contender;

pub fn json() -> Contender<'static> {
    let parser = json_grammar::ValueParser::new();
    Contender::new("LALRPOP", move |text| parser.parse(text).is_ok())
}

pub fn arithmetic() -> Contender<'static> {
    let parser = arithmetic_grammar::SumParser::new();
    Contender::new("LALRPOP", move |text| parser.parse(text).is_ok())
}
