//! rust-peg. It reads bytes, which is faster than characters, and its rules return nothing.

use crate::contest::Contender;

peg::parser! {
    grammar rules() for [u8] {
        pub rule json() = _ value()
        rule value() = (string() / number() / object() / array() / keyword()) _
        rule object() = [b'{'] _ (string() _ [b':'] _ value()) ** ([b','] _) [b'}']
        rule array() = [b'['] _ value() ** ([b','] _) [b']']
        rule keyword() = "true" / "false" / "null"
        rule string() = [b'"'] plain()* (escape() plain()*)* [b'"']
        rule plain() = [^ b'"' | b'\\' | 0..=0x1F]
        rule escape() = [b'\\'] (short_escape() / [b'u'] [it if it.is_ascii_hexdigit()]*<4>)
        rule short_escape() = [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
        rule number() = [b'-']? ([b'0'] / digits()) ([b'.'] digits())? exponent()?
        rule exponent() = [b'e' | b'E'] [b'+' | b'-']? digits()
        rule digits() = [b'0'..=b'9']+
        rule _ = [b' ' | b'\n' | b'\t' | b'\r']*

        pub rule sum() = operand() ([b'+' | b'-' | b'*' | b'/'] operand())*
        rule operand() = digits() / [b'('] sum() [b')']
    }
}

pub fn json() -> Contender<'static> {
    Contender::new("rust-peg", |text| rules::json(text.as_bytes()).is_ok())
}

/// One loop takes the place of both left-recursive rules.
pub fn arithmetic() -> Contender<'static> {
    Contender::new("rust-peg", |text| rules::sum(text.as_bytes()).is_ok())
}
