//! XML 1.0's productions.

use kasami_conformance::assert_language;

kasami::cfg! {
    // `content` repeats `CharData`, which can be empty.
    #[allow(cycle)]
    #[omit(trees)]
    grammar xml {
        include!("../../shared/corpora/ebnf/w3c/xml10.ebnf");

        // Production 24 lacks the quotes around its quotes.
        #[allow(redundant)]
        VersionInfo -> S "version" Eq ("'" VersionNum "'" | "\"" VersionNum "\"");
    }
}

const ACCEPTED: [&str; 11] = [
    "<a/>",
    "<?xml version=\"1.0\" encoding='UTF-8' standalone='yes'?>\n<a b=\"c\" d='&amp;&#x41;'>é</a>\n",
    "<a><b>text</b><c/>more ]] ></a>",
    "<!-- a - b --><a><?target data ? > ?></a>",
    "<a><![CDATA[ <b> ]] & ]]]></a>",
    "<?xml-stylesheet href='a'?><a/>",
    "<!DOCTYPE a [<!ELEMENT a (b|c)*><!ATTLIST a x CDATA #IMPLIED><!ENTITY e \"v\">]><a>&e;</a>",
    "<!DOCTYPE a PUBLIC '-//A//B' \"a.dtd\"><a/>",
    "<名前 属性='値'/>",
    // That the names match is a well-formedness constraint, not a production.
    "<a></b>",
    // The first edition lets two `CharData` meet, here `]]` and `>`.
    "<a>]]></a>",
];

const REJECTED: [&str; 12] = [
    "",
    "<a>",
    "<a/><b/>",
    "<1a/>",
    "<a b=c/>",
    "<a b='<'/>",
    "<a>&</a>",
    "<?a ?>?><a/>",
    "<!-- a -- b --><a/>",
    "<a><?XmL data?></a>",
    "<a><![CDATA[ ]]> < ]]></a>",
    "<!DOCTYPE a PUBLIC 'a'b' 'c'><a/>",
];

#[test]
fn small_documents() {
    assert_language(xml::recognize, &ACCEPTED, &REJECTED);
}
