//! The rules that every ABNF file may use: RFC 5234, appendix B.1.
//!
//! None mentions another, so a file that redefines one leaves the rest as they are.

use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::{Level, Lint};
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Definition, Expr, Name};

pub(crate) const CORE_RULE_NAMES: [&str; 16] = [
    "ALPHA", "BIT", "CHAR", "CR", "CRLF", "CTL", "DIGIT", "DQUOTE", "HEXDIG", "HTAB", "LF", "LWSP",
    "OCTET", "SP", "VCHAR", "WSP",
];

/// The core rule with this name, in any case. All its parts have `span`.
pub(crate) fn core_rule(name: &str, octets: bool, span: Span) -> Option<Definition> {
    let class = |ranges: &[(u8, u8)]| {
        let class = Class::new(ranges.iter().map(|&(low, high)| (low.into(), high.into())));
        Expr::terminal(
            if octets { Terminal::byte_class(class) } else { Terminal::class(class) },
            span,
        )
    };
    let text = |text: &str| Expr::terminal(Terminal::Text(text.into()), span);
    let blank = || class(&[(b'\t', b'\t'), (b' ', b' ')]);
    let name = name.to_ascii_uppercase();
    let body = match &*name {
        "ALPHA" => class(&[(b'A', b'Z'), (b'a', b'z')]),
        "BIT" => class(&[(b'0', b'1')]),
        "CHAR" => class(&[(0x01, 0x7F)]),
        "CR" => text("\r"),
        "CRLF" => text("\r\n"),
        "CTL" => class(&[(0x00, 0x1F), (0x7F, 0x7F)]),
        "DIGIT" => class(&[(b'0', b'9')]),
        "DQUOTE" => text("\""),
        "HEXDIG" => class(&[(b'0', b'9'), (b'A', b'F'), (b'a', b'f')]),
        "HTAB" => text("\t"),
        "LF" => text("\n"),
        "LWSP" => {
            let choices = [vec![blank()], vec![text("\r\n"), blank()]];
            let choices = choices.map(|items| Alternative::new(items, span));
            Expr::repeat(Expr::group(choices.into(), span), 0, None, span)
        }
        "OCTET" => class(&[(0x00, 0xFF)]),
        "SP" => text(" "),
        "VCHAR" => class(&[(0x21, 0x7E)]),
        "WSP" => blank(),
        _ => return None,
    };
    let alternatives = vec![Alternative::new(vec![body], span)];
    let mut definition = Definition::new(Name { text: name, span }, alternatives);
    definition.levels.set(Lint::Unreachable, Level::Allow);
    Some(definition)
}
