//! The remaining grammars that have no test vectors.

use kasami_conformance::assert_language;

kasami::cfg! {
    grammar language_tag { include!("../../shared/corpora/rfc/rfc5646-langtag.abnf"); }

    grammar postal { include!("../../shared/corpora/rfc/postal.abnf"); }

    #[start = "message"]
    #[allow(cycle)]
    grammar mail { include!("../../shared/corpora/rfc/rfc5322-mail.abnf"); }
}

#[test]
fn language_tags() {
    assert_language(
        language_tag::recognize,
        &["nl", "sr-Latn-RS", "de-CH-1996-u-co-phonebk", "x-mine", "i-klingon"],
        &["", "n", "en-", "en_GB", "en-u", "toolongtag"],
    );
}

#[test]
fn postal_addresses() {
    assert_language(
        postal::recognize,
        &["Ada B. King Jr.\r\n4 12 Elm\r\nOld Town, NY 12345-6789\r\n"],
        &["Ada King\r\n12 Elm\r\nOld Town, NY 1234\r\n", "Ada King\r\nOld Town, NY 12345\r\n"],
    );
}

#[test]
fn whole_mail_messages() {
    assert_language(
        mail::recognize,
        &["From: Ada <ada@example.org>\r\nSubject: two\r\n lines\r\n\r\nHello.\r\n"],
        &["From ada@example.org\r\n\r\nHello.\r\n"],
    );
}
