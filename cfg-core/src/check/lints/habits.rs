//! Names that mean something to other parser generators, and how to say that here.

use crate::read::source::Span;
use crate::read::syntax::{Alternative, Count, Expr, ExprKind};

/// The remedy for a name that is not defined.
pub(super) fn for_undefined(name: &str) -> Option<&'static str> {
    Some(match name {
        "SOI" => "remove it: a parse always begins at the start of the input",
        "EOI" | "EOF" => "remove it, since the whole input must always match, or write `eof!()`",
        "WHITESPACE" | "COMMENT" => {
            "what may stand between any tokens is a rule such as `#[skip] Space -> \" \"+;`, which no other rule mentions"
        }
        "ANY" => "any character is `_`",
        "NEWLINE" => {
            "write `(\"\\n\" | \"\\r\\n\")`, or get the token `Newline` with `#[lexer(indent)]`"
        }
        "Newline" | "Indent" | "Dedent" | "INDENT" | "DEDENT" => {
            "`#[lexer(indent)]` on the grammar declares `Newline`, `Indent` and `Dedent`"
        }
        "ASCII_DIGIT" => "write `['0'..='9']`",
        "ASCII_HEX_DIGIT" => "write `['0'..='9' | 'a'..='f' | 'A'..='F']`",
        "ASCII_ALPHA" => "write `['a'..='z' | 'A'..='Z']`",
        "ASCII_ALPHANUMERIC" => "write `['a'..='z' | 'A'..='Z' | '0'..='9']`",
        "PUSH" | "POP" | "PEEK" => {
            "a token can recurse, as in `Raw -> \"#\" Raw \"#\" | \"'\" _*? \"'\";`, and `#[push(mode)]` changes what is lexed"
        }
        _ => return None,
    })
}

/// The remedy for a plain rule that nothing uses.
pub(super) fn for_unused(name: &str) -> Option<&'static str> {
    matches!(name, "WHITESPACE" | "COMMENT")
        .then_some("mark it `#[skip]`: no name has a meaning of its own")
}

/// The `T` of `Comma<T>`, which reads as two names of which the first is at `span`.
pub(super) fn angled_argument(alternatives: &[Alternative], span: Span) -> Option<&str> {
    fn leading(expr: &Expr) -> &Expr {
        match &expr.kind {
            ExprKind::Repeat(repeat) => leading(&repeat.item),
            _ => expr,
        }
    }
    fn inside(expr: &Expr, span: Span) -> Option<&str> {
        match &expr.kind {
            ExprKind::Group(alternatives) => angled_argument(alternatives, span),
            ExprKind::Repeat(repeat) => {
                inside(&repeat.item, span).or_else(|| match &repeat.count {
                    Count::Separated { separator, .. } => inside(separator, span),
                    Count::Range { .. } => None,
                })
            }
            _ => None,
        }
    }
    let is_angled = |next: Span, name: &str| match (span, next) {
        (_, Span::Tokens { first, last }) => last == first + 2,
        (Span::Text { end, .. }, Span::Text { start, end: last, .. }) => {
            end == start && (last - start) as usize == name.len() + 2
        }
        _ => false,
    };
    let mut pairs =
        alternatives.iter().flat_map(|it| it.items.windows(2)).filter(|it| it[0].span == span);
    let argument = pairs.find_map(|pair| match leading(&pair[1]) {
        Expr { kind: ExprKind::Reference(name), span, template: None, .. }
            if is_angled(*span, name) =>
        {
            Some(&**name)
        }
        _ => None,
    });
    argument
        .or_else(|| alternatives.iter().flat_map(|it| &it.items).find_map(|it| inside(it, span)))
}
