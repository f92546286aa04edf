//! Files as people save them.

use cfg_core::check::load;
use cfg_core::read::link::Options;

use crate::support::*;

fn curled(text: &str) -> String {
    let mut previous = ' ';
    let curl = |it: char| match (it, std::mem::replace(&mut previous, it).is_whitespace()) {
        ('"', true) => '“',
        ('"', false) => '”',
        ('\'', true) => '‘',
        ('\'', false) => '’',
        _ => it,
    };
    // Code is never pasted from a word processor.
    text.replace("\"}\"", "").chars().map(curl).collect()
}

#[test]
fn each_variant_gives_the_same_grammar() {
    for (notation, name, clean, ..) in SAMPLES {
        let marked = format!("\u{FEFF}{clean}");
        let variants: [Vec<u8>; 11] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            clean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            clean.chars().map(|it| it as u8).collect(),
            clean.replace('\n', "\r\n").into(),
            clean.replace('\n', "\r").into(),
            clean.replace(' ', "\t").into(),
            clean.replace(' ', "\u{A0}").into(),
            clean.trim_end().into(),
            curled(clean).into(),
        ];
        for (number, bytes) in variants.iter().enumerate() {
            let loaded = load(name, bytes, &Options::default());
            let expected = (notation, rules(&read(name, clean)), vec![]);
            let mut messages = messages(&loaded);
            messages.retain(|it| !it.contains("llama.cpp refuses"));
            assert_eq!((loaded.notation, rules(&loaded), messages), expected, "variant {number}");
        }
    }
}

#[test]
fn what_changes_a_terminal_is_named() {
    let messages = |bytes: &[u8]| messages(&load("g.ebnf", bytes, &Options::default()));
    assert_eq!(
        messages(b"s ::= 'caf\xE9'"),
        ["1:7: the file is not UTF-8, so this is read as Latin-1: 'café'"]
    );
    assert_eq!(messages(b"s ::= \x93a\x94"), [""; 0]);
    assert_eq!(
        messages("s ::= '\u{A0}'".as_bytes()),
        ["1:7: this has a no-break space, which matches only itself"]
    );
    assert_eq!(
        messages("s ::= [^”]".as_bytes()),
        ["1:7: this class has a curly quote, which matches only itself"]
    );
    assert_eq!(
        messages(b"\xFF\xFE\0\0s\0\0\0"),
        ["1:1: cannot read `g.ebnf` as text: it is UTF-32"]
    );
}

#[test]
fn a_name_may_have_its_accents_apart() {
    for grammar in ["s ::= é\né ::= 'a'", "s = é; é = 'a';", "s -> é\né -> 'a'", "%%\ns: é; é: 'a'"]
    {
        assert_language(&read("-", &grammar.replace('é', "e\u{301}")), &["a"], &["b"]);
    }
}

#[test]
fn an_increment_needs_its_name() {
    assert_reports(
        "g.abnf",
        "s = \"a\"\n  =/ \"b\"",
        &["2:3: `=/` needs the rule's name before it"],
    );
    assert_reports("g.abnf", "s = \"a\"\n=/ \"b\"", &["2:1: `=/` needs the rule's name before it"]);
}
