//! HTTP's fields, whose rules come from several standards.

use kasami_conformance::assert_language;

kasami::cfg! {
    #[start = "Location"]
    grammar http {
        include!("../../shared/corpora/rfc/rfc9110-http.abnf");
        include!("../../shared/corpora/rfc/rfc3986-uri.abnf");
        <uri-host> -> host;
        <language-range> -> ALPHA{1,8} ("-" (ALPHA | DIGIT){1,8})* | "*";
        pub Host;
        pub Date;
        pub <Accept-Language>;
        pub <User-Agent>;
    }

    #[start = "sf-list"]
    grammar structured {
        include!("../../shared/corpora/rfc/rfc9651-structured-fields.abnf");
        OWS -> (SP | HTAB)*;
        tchar -> ALPHA | DIGIT | ['!' | '#'..='\'' | '*' | '+' | '-' | '.' | '^'..='`' | '|' | '~'];
        pub <sf-dictionary>;
    }
}

#[test]
fn prose_values_resolve_to_the_uri_grammar() {
    assert_language(
        http::recognize,
        &["https://example.org:8080/a?b#c", "../up", ""],
        &["http://exa mple.org", "/%zz"],
    );
    assert_language(
        http::ast::Host::recognize,
        &["example.org", "example.org:80", "[2001:db8::1]:443"],
        &["example.org:http", "[2001:db8::1", "user@example.org"],
    );
}

#[test]
fn prose_values_are_supplied_inline() {
    assert_language(
        http::ast::AcceptLanguage::recognize,
        &["nl, fr-BE;q=0.5, *;q=0"],
        &["nl;q=2", "fr_BE"],
    );
}

#[test]
fn dates_and_nested_comments() {
    assert_language(
        http::ast::Date::recognize,
        &["Tue, 03 Mar 2015 10:20:30 GMT", "Tue Mar  3 10:20:30 2015"],
        &["tue, 03 Mar 2015 10:20:30 GMT", "Tue, 3 Mar 2015 10:20:30 GMT"],
    );
    assert_language(http::ast::UserAgent::recognize, &["a/1 (b (c)) d"], &["a/1 (b (c) d"]);
}

#[test]
fn structured_fields() {
    assert_language(
        structured::recognize,
        &["tea, \"milk\";hot=?1, (1 2.5 :YQ==:);n=@7"],
        &["tea,", "1.2345", "?2", "1234567890123456"],
    );
    assert_language(structured::ast::SfDictionary::recognize, &["a=1,\tb;c"], &["A=1", "a="]);
}
