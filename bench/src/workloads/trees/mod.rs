//! From text to a tree, which is dropped. The parser has read only other input of the kind.

/// A new parser of a grammar's module that has built the trees of `$others`.
macro_rules! warmed {
    ($grammar:ident, $others:expr) => {{
        let mut parser = $grammar::Parser::new();
        for text in $others {
            assert!($crate::harness::verdict(parser.parse(text)));
        }
        parser
    }};
}

/// kasami's contender. `$others` gives the texts that it reads before an input.
macro_rules! unseen {
    ($name:expr, $grammar:ident, $others:expr) => {
        $crate::contest::Contender::prepared(
            $name,
            |input| warmed!($grammar, $others(input)),
            |parser, text| $crate::harness::verdict(parser.parse(text)),
        )
    };
}

pub mod ambiguous_line;
pub mod beside_bison;
pub mod beside_pest;
pub mod first_parse;
mod lua_texts;
pub mod python;
pub mod scaling;
