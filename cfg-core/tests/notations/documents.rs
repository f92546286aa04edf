//! Grammars within Markdown and RFCs, ABNF as these have it, and formats that are not read.

use cfg_core::check::{Loaded, load};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;

use crate::support::*;

fn block(tag: &str, code: &str) -> String {
    format!("Some “prose”: a = b.\n\n```{tag}\n{code}\n```\n\n")
}

fn from(start: &str, name: &str, text: &str) -> Loaded {
    load(name, text.as_bytes(), &Options { start: Some(start.into()), ..Options::default() })
}

#[test]
fn every_notation_in_a_block_among_others() {
    for (notation, _, grammar, sentence, other) in SAMPLES {
        let text =
            block("rust", "let s = 1;") + &block(notation.name(), grammar) + &block("", "$ run");
        let quoted: String = text.lines().map(|it| format!("> {it}\r\n")).collect();
        let listed: String = text.lines().map(|it| format!("   {it}\n")).collect();
        for (name, text) in
            [("a.md", &text), ("-", &text), ("a.md", &quoted), ("a.md", &listed.replace('`', "~"))]
        {
            let loaded = read(name, text);
            assert_eq!((loaded.notation, messages(&loaded)), (notation, vec![]), "{text}");
            assert_language(&loaded, &[sentence], &[other]);
        }
    }
}

#[test]
fn blocks_are_one_grammar_and_places_are_the_documents() {
    let text = block("abnf", "pair = item \",\" item") + &block("abnf", "item = 1*DIGIT / oops");
    assert_reports("a.md", &text, &["10:18: `oops` is not defined"]);
    let hidden = block("abnf", "s = \"a\"")
        + &block("abnf ignore", "s = \"b\"")
        + "<!--\n```abnf\ns = \"c\"\n```\n-->";
    assert_reads("a.md", &hidden, "s -> caseless!(\"a\");");
    let nested =
        format!("````markdown\n{}````\n{}", block("ebnf", "s ::= 'b'"), block("ebnf", "s ::= 'a'"));
    assert_reads("a.md", &nested, "s -> \"a\";");
}

#[test]
fn a_rule_that_is_printed_again_counts_once() {
    let parts = block("ebnf", "s ::= t '!'") + &block("ebnf", "t ::= 'a'");
    assert_reads(
        "a.md",
        &(parts.clone() + &block("ebnf", "s ::= t '!'\nt ::= 'a'")),
        "s -> t \"!\"; t -> \"a\";",
    );
    let warning = "16:1: this is read as adding to the `t` of an earlier block";
    assert_reports("a.md", &(parts + &block("ebnf", "t ::= 'b'")), &[warning]);
}

#[test]
fn blocks_with_no_tag() {
    let text = [
        block("", "size = 3"),
        block("", "s ::= t '!'"),
        block("text", "t ::= 'a'"),
        block("", "a!"),
    ];
    assert_reads("a.md", &text.concat(), "s -> t \"!\"; t -> \"a\";");
    let text = [block("", "mode = \"fast\""), block("", "s = t \"!\""), block("", "t = %x61")];
    let loaded = read("a.md", &text.concat());
    let warning = "4:1: this block is left out of the grammar: it shares no name with the others";
    assert_eq!(messages(&loaded), [warning]);
    assert_language(&loaded, &["a!"], &["fast"]);
    assert_reads(
        "a.md",
        "Rules:\n\n    s ::= 'a' t\n\nand\n\n    t ::= 'b'\n",
        "s -> \"a\" t; t -> \"b\";",
    );
}

#[test]
fn a_block_that_is_left_out_is_named() {
    let main = block("abnf", "s = t\nt = \"1\"");
    for (other, why) in [
        (block("ebnf", "u ::= 'a'"), "the others are in another notation"),
        (block("abnf", "   *( t )"), "it has no rule"),
        (block("", "t =/ \"2\""), "unlike the others, it has no tag"),
    ] {
        let warning = format!("11:1: this block is left out of the grammar: {why}");
        assert_reports("a.md", &(main.clone() + &other), &[&warning]);
    }
    let both = main + &block("ebnf", "u ::= 'a'");
    let options = Options { notation: Some(Notation::Ebnf), ..Options::default() };
    assert_language(&load("a.md", both.as_bytes(), &options), &["a"], &["1"]);
}

const RFC: &str = "

Network Working Group                                         A. Writer
Request for Comments: 0000                                      Nowhere

1.  Introduction

   A sender might write the following, which is no rule:

      colour=red
      Length = 4 octets

   It may also give a weight, where
   weight = one means that it has no preference.

2.  Syntax

      list   = item *( \",\" item )   ; at least one
      item   = name [ \"=\" value ]

                 ; or else
             / \"*\"
      name   = 1*ALPHA

Writer                      Standards Track                     [Page 1]
\x0C
RFC 0000                         Lists                      January 2000

               *DIGIT

   A value is a number, or (in old lists) a word:

      value  = 1*DIGIT
      value  =/ word
      word   = \"'\" name \"'\"
      faulty = name ... \"x\"

      Values are compared as numbers, not as text.

Appendix A.  Collected ABNF

   list = item *(\",\" item)
   value =/ word
";

#[test]
fn an_rfc_with_prose_examples_and_page_breaks() {
    for (name, text) in [("rfc0000.txt", RFC), ("-", &RFC.replace('\n', "\r\n")), ("a.abnf", RFC)] {
        let loaded = read(name, text);
        assert_eq!((loaded.notation, messages(&loaded)), (Notation::Abnf, vec![]));
        assert_language(&loaded, &["a1=2,*,b='c'"], &["a=", "1"]);
        assert!(!rules(&loaded).contains("colour") && !rules(&loaded).contains("weight"));
    }
    assert_eq!(messages(&from("faulty", "-", RFC)), ["36:21: unexpected `.`"]);
    let section = &RFC[RFC.find("2.  Syntax").unwrap()..];
    assert_language(&read("lists.txt", section), &["a1=2"], &["a="]);
}

#[test]
fn what_is_doubtful_in_an_rfc_is_named_where_it_is_used() {
    let with = |more: &str| format!("{RFC}\n{more}\n");
    let again = with("   word = \"`\" name \"`\"");
    assert_reports("-", &again, &["45:4: this rule is passed over, for another rule of `word`"]);
    assert_language(&read("-", &again), &["a='b'"], &["a=`b`"]);
    assert_language(&read("-", &again.replace("Appendix A", "3")), &["a=`b`"], &["a='b'"]);
    assert_eq!(messages(&from("name", "-", &again)), [""; 0]);

    let apart = from("pair", "-", &with("   pair = name\n\n          value"));
    assert_eq!(
        messages(&apart),
        ["47:11: this line is read as part of the rule of `pair` above it"]
    );
    let bars = from("bit", "-", &with("   bit = \"0\" | \"1\""));
    assert_eq!(messages(&bars), ["45:14: `|` is read as `/`"]);
    assert_language(&bars, &["1"], &["01"]);
    assert_reports(
        "-",
        &RFC[..RFC.find("   A sender").unwrap()],
        &["1:1: this document has no rule in ABNF"],
    );
}

#[test]
fn the_slips_that_rfcs_have() {
    let rules = "   my_list = 1 * ( DIGIT ',' )\n          =/ \"x\"\n   my_list /= \"y\"\n   <CODE ENDS>\n\n   \
                 free = <anything that is\n           not a list> \"!\"";
    let text = format!("{RFC}\n{rules}");
    let list = from("my_list", "-", &text);
    assert_eq!(messages(&list), [""; 0]);
    assert_language(&list, &["1,2,", "x", "y"], &["", "1"]);
    let prose = "50:11: `<anything that is>` is prose, which only a reader can follow";
    assert_eq!(messages(&from("free", "-", &text)), [prose]);
}

#[test]
fn lists_are_those_that_an_http_sender_may_write() {
    for (list, accepted, rejected) in [
        ("#", &["", "1", "1,2 ,\t3"][..], &["1 2", "1,", ",1", "1,,2", " 1"][..]),
        ("1#", &["1", "1, 2"], &[""]),
        ("2#", &["1,2", "1,2,3"], &["1"]),
        ("#2", &["", "1,2"], &["1,2,3"]),
        ("2#3", &["1,2", "1, 2, 3"], &["1", "1,2,3,4"]),
        ("#1", &["", "1"], &["1,2"]),
    ] {
        assert_language(
            &read("g.abnf", &format!("s = {list}( DIGIT / \"x\" )")),
            accepted,
            rejected,
        );
    }
    assert_reports(
        "g.abnf",
        "s = 2#( 2#DIGIT \";\" )",
        &["1:5: this list with a count holds another"],
    );
}

#[test]
fn surrogates_are_halves_of_characters() {
    let pairs = read("g.abnf", "s = 1*( %x20-7E / %xD83D-D83E %xDE00-DE01 / %xD800.DC00 )");
    assert_eq!(messages(&pairs), [""; 0]);
    assert_language(&pairs, &["a\u{1F600}\u{1FA01}\u{10000}"], &["\u{1F602}", "\t"]);
    let lone = read("g.abnf", "s = \"a\" / high \"b\"\nhigh = %xD800-DBFF");
    assert_eq!(messages(&lone), ["2:8: this is half a character of UTF-16, so it matches nothing"]);
    assert_language(&lone, &["a"], &["b"]);
}

#[test]
fn a_format_that_is_not_read_is_named() {
    for (file, text, name) in [
        ("g.pest", "s = { \"a\" ~ s? }", "a pest grammar"),
        ("g.lark", "start: WORD\n%import common.WORD", "a Lark grammar"),
        ("g.lark", "?sum: one -> first\none: \"1\"", "a Lark grammar"),
        ("g.tatsu", "@@grammar::G\ns = 'a' ~ s | () ;", "a TatSu grammar"),
        ("g.bnf", "{\n  parserClass=\"G\"\n}\ns ::= 'a' {pin=1}", "a Grammar-Kit grammar"),
        ("g.peg", "S <- 'a' S / ''", "a parsing expression grammar (PEG)"),
        ("grammar.js", "module.exports = grammar({ name: 'g' });", "a tree-sitter grammar"),
        ("grammar.json", "{\"rules\":{\"s\":{\"type\":\"BLANK\"}}}", "a tree-sitter grammar"),
        ("schema.json", "{ \"type\": \"object\" }", "JSON"),
        ("g.lalrpop", "grammar;\npub S: () = \"a\" => ();", "a LALRPOP grammar"),
        ("rfc.html", "<!DOCTYPE html>\n<pre>s = \"a\"</pre>", "HTML or XML"),
    ] {
        for file in [file, "-"] {
            let found = messages(&read(file, text));
            let expected = format!("1:1: this is {name}, which is not read: ");
            assert!(
                matches!(&found[..], [only] if only.starts_with(&expected)),
                "{file}: {found:?}"
            );
        }
    }
    assert!(messages(&read("a.md", &block("pest", "s = { \"a\" }")))[0].contains("a pest grammar"));
    let options = Options { notation: Some(Notation::Abnf), ..Options::default() };
    assert_language(&load("g.peg", b"s = \"a\" / \"b\"", &options), &["b"], &[""]);
    assert_language(&read("-", "s = { \"a\" } ;"), &["aa"], &["b"]);
    assert_language(&read("-", "<html> ::= \"a\" | \"b\" <html>"), &["ba"], &["b"]);
}

#[test]
fn a_file_that_is_called_ebnf_is_taken_for_another_format_only_if_it_has_errors() {
    for (text, start) in [
        ("s: 'a'+\n%ignore WS", "1:1: this is a Lark grammar"),
        ("s = @{ \"a\" ~ s? }", "1:1: this is a pest grammar"),
        ("s <- 'a' )", "1:10: this `)` closes nothing"),
    ] {
        let found = messages(&read("g.ebnf", text));
        assert!(matches!(&found[..], [only] if only.starts_with(start)), "{found:?}");
    }
    assert_reads("g.ebnf", "/*\n%ignore nothing\n*/\ns ::= 'a'", r#"s -> "a";"#);
}
