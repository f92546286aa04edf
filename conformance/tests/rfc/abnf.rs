//! ABNF's own grammar, its core rules, and RFC 7405's strings.

use kasami_conformance::{assert_language, read};

kasami::cfg! {
    grammar abnf { include!("../../shared/corpora/rfc/rfc5234-abnf.abnf"); }

    #[start = "LWSP"]
    grammar core_rules {
        include!("../../shared/corpora/rfc/rfc5234-core.abnf");
        pub HEXDIG;
    }

    grammar strings {
        include!("../../shared/corpora/rfc/rfc7405-sample.abnf");
        pub <case-insensitive-1>;
        pub <case-insensitive-2>;
    }
}

#[test]
fn abnf_derives_the_files_with_crlf_but_not_with_lf() {
    for path in [
        "json/rfc8259.abnf",
        "rfc/rfc3339-datetime.abnf",
        "rfc/rfc3986-uri.abnf",
        "rfc/rfc5646-langtag.abnf",
        "rfc/rfc7405-sample.abnf",
    ] {
        let text = read(&format!("corpora/{path}"));
        abnf::recognize(&text).unwrap_or_else(|error| panic!("{path}: {error}"));
        let with_lf = text.replace("\r\n", "\n");
        let error = abnf::recognize(&with_lf).expect_err(path);
        assert_eq!((error.limit(), Some(error.offset())), (None, with_lf.find('\n')), "{path}");
    }
}

#[test]
fn abnf_rules() {
    assert_language(
        abnf::recognize,
        &["a = 1*2(b / %x30-39)\r\n  [<c>] ; d\r\n", "a =/ %s\"B\"\r\n"],
        &["", "a = b", "a = (b\r\n", "1a = b\r\n", "a = %x3G\r\n"],
    );
}

#[test]
fn core_rules_from_their_file() {
    assert_language(core_rules::recognize, &["", " \t", " \r\n "], &["\r\n", "\n "]);
    assert_language(core_rules::ast::Hexdig::recognize, &["7", "F", "f"], &["g", "77"]);
}

#[test]
fn only_sensitive_strings_mind_case() {
    assert_language(strings::recognize, &["aBc"], &["abc", "ABC"]);
    assert_language(strings::ast::CaseInsensitive1::recognize, &["abc", "AbC"], &["ab"]);
    assert_language(strings::ast::CaseInsensitive2::recognize, &["abc", "AbC"], &["abd"]);
}
