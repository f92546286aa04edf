//! The `regex` crate, with RFC 3986's `URI` as one anchored pattern over bytes.

use regex::bytes::RegexBuilder;

use crate::contest::Contender;

pub fn uri() -> Contender<'static> {
    let with = |more: &str| format!("(?:[-A-Za-z0-9._~!$&'()*+,;={more}]|%[0-9A-Fa-f]{{2}})");
    let (h16, octet) = ("[0-9A-Fa-f]{1,4}", "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])");
    let ls32 = format!(r"(?:{h16}:{h16}|{octet}(?:\.{octet}){{3}})");
    let groups = |count: usize| format!("(?:{h16}:){{{count}}}{ls32}");
    let tails = (0..=4).rev().map(groups).chain([h16.into(), String::new()]);
    let shortened =
        tails.zip(0..).map(|(tail, most)| format!("|(?:(?:{h16}:){{0,{most}}}{h16})?::{tail}"));
    let ipv6 = format!("{}|::{}{}", groups(6), groups(5), shortened.collect::<String>());
    let future = r"[vV][0-9A-Fa-f]+\.[-A-Za-z0-9._~!$&'()*+,;=:]+";
    // A dotted address is also a registered name, so it needs no alternative of its own.
    let host = format!(r"(?:\[(?:{ipv6}|{future})\]|{}*)", with(""));
    let authority = format!("(?:{}*@)?{host}(?::[0-9]*)?", with(":"));
    let (pchar, path, query) = (with(":@"), with(":@/"), with(":@/?"));
    let pattern = format!(
        r"^[A-Za-z][-A-Za-z0-9+.]*:(?://{authority}(?:/{path}*)?|/?(?:{pchar}{path}*)?)(?:\?{query}*)?(?:#{query}*)?$"
    );
    let regex = RegexBuilder::new(&pattern).unicode(false).build().expect("the pattern is valid");
    Contender::new("regex", move |text| regex.is_match(text.as_bytes()))
}
