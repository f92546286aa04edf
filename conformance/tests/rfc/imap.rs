//! IMAP, with its prose values written out.

use kasami_conformance::assert_language;

kasami::cfg! {
    #[start = "command"]
    grammar imap {
        include!("../../shared/corpora/rfc/rfc3501-imap.abnf");
        pub greeting;
        pub response;

        <"any CHAR except atom-specials"> -> regex!(r#"[!-~&&[^(){%*"\\\]]]"#);
        <"any ASTRING-CHAR except \"+\""> -> regex!(r#"[!-~&&[^(){%*"\\+]]"#);
        <"any CHAR except CR and LF"> -> regex!(r"[\x01-\x7F&&[^\r\n]]");
        <"any TEXT-CHAR except quoted-specials"> -> regex!(r#"[\x01-\x7F&&[^\r\n"\\]]"#);
        <"any TEXT-CHAR except \"]\""> -> regex!(r"[\x01-\x7F&&[^\r\n\]]]");
        <"experimental command arguments"> -> (SP astring)*;
    }
}

#[test]
fn commands() {
    assert_language(
        imap::recognize,
        &[
            "t1 login ada \"pass \\\" word\"\r\n",
            "t2 FETCH 1:5,9 (FLAGS BODY.PEEK[HEADER]<0.80>)\r\n",
            "t3 SEARCH OR (NOT SEEN) FROM ada\r\n",
            "t4 XPING now\r\n",
        ],
        &["t1 LOGIN ada\r\n", "t+ NOOP\r\n", "t2 FETCH 0 FLAGS\r\n", "t3 NOOP"],
    );
}

#[test]
fn greetings_and_responses() {
    assert_language(imap::ast::Greeting::recognize, &["* OK [MOOD fine] hi\r\n"], &["* NO hi\r\n"]);
    assert_language(
        imap::ast::Response::recognize,
        &["* 3 EXISTS\r\nt1 OK done\r\n"],
        &["* 3 EXISTS\r\n"],
    );
}
