//! The public test vectors for URIs, dates and mail addresses.

use kasami_conformance::{Case, assert_derivable, cases};

kasami::cfg! {
    #[start = "URI"]
    grammar uri {
        include!("../../shared/corpora/rfc/rfc3986-uri.abnf");
        pub <URI-reference>;
        pub <IPv4address>;
        pub <IPv6address>;
    }

    #[start = "date-time"]
    grammar dates {
        include!("../../shared/corpora/rfc/rfc3339-datetime.abnf");
        pub <full-date>;
        pub <full-time>;
    }

    #[start = "addr-spec"]
    grammar mail { include!("../../shared/corpora/rfc/rfc5322-mail.abnf"); }
}

fn recognize(case: &Case) -> Result<(), kasami::Error> {
    let input = case.bytes();
    match case.grammar.as_deref().zip(case.start.as_deref()).expect("a grammar and a start rule") {
        ("rfc3986-uri.abnf", "URI") => uri::recognize(input),
        ("rfc3986-uri.abnf", "URI-reference") => uri::ast::UriReference::recognize(input),
        ("rfc3986-uri.abnf", "IPv4address") => uri::ast::IPv4address::recognize(input),
        ("rfc3986-uri.abnf", "IPv6address") => uri::ast::IPv6address::recognize(input),
        ("rfc3339-datetime.abnf", "date-time") => dates::recognize(input),
        ("rfc3339-datetime.abnf", "full-date") => dates::ast::FullDate::recognize(input),
        ("rfc3339-datetime.abnf", "full-time") => dates::ast::FullTime::recognize(input),
        ("rfc5322-mail.abnf", "addr-spec") => mail::recognize(input),
        (grammar, start) => panic!("no entry point for `{start}` of {grammar}"),
    }
}

#[test]
fn every_format_verdict() {
    assert_derivable(&cases("rfc/format-cases.jsonl", 297), recognize);
}

#[test]
fn every_isemail_verdict() {
    assert_derivable(&cases("rfc/isemail-cases.jsonl", 164), recognize);
}
