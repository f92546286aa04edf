//! The public test vectors for URIs, dates and mail addresses.

use std::panic::catch_unwind;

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

/// What the `const` recognizer says against a text. Outside a constant, that is a plain panic.
fn objection(case: &Case, text: &str) -> Option<String> {
    use kasami::Checked;

    let literal: fn(&str) = match case.start.as_deref().expect("a start rule") {
        "URI" => |it| _ = uri::Checked::literal(it),
        "URI-reference" => |it| _ = Checked::<_, uri::ast::UriReference>::literal(it),
        "IPv4address" => |it| _ = Checked::<_, uri::ast::IPv4address>::literal(it),
        "IPv6address" => |it| _ = Checked::<_, uri::ast::IPv6address>::literal(it),
        "date-time" => |it| _ = dates::Checked::literal(it),
        "full-date" => |it| _ = Checked::<_, dates::ast::FullDate>::literal(it),
        "full-time" => |it| _ = Checked::<_, dates::ast::FullTime>::literal(it),
        "addr-spec" => |it| _ = mail::Checked::literal(it),
        start => panic!("no entry point for `{start}`"),
    };
    catch_unwind(|| literal(text)).err().map(|panic| *panic.downcast().expect("a message"))
}

#[test]
fn literals_get_the_verdicts_and_the_errors_of_the_engines() {
    let all = [cases("rfc/format-cases.jsonl", 297), cases("rfc/isemail-cases.jsonl", 164)];
    for case in all.iter().flatten() {
        let text = String::from_utf8(case.bytes()).expect("every case is text");
        let expected = recognize(case).err().map(|error| format!("invalid literal: {error}"));
        assert_eq!(objection(case, &text), expected, "{}", case.name);
    }
}

#[test]
fn the_compiler_checks_literals() {
    const HOME: uri::Checked<&str> = uri::Checked::literal("https://ada@[2001:db8::1]:80/a?b#c");
    const MAIL: mail::Checked<&str> = mail::Checked::literal("\"a b\" (c (d))@example.org");
    assert_eq!(HOME.tree().root().scheme().text(), "https");
    assert_eq!(mail::recognize(MAIL.as_str()), Ok(()));
}
