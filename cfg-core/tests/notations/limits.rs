//! A small grammar that would take much time or memory is refused, or made cheap.

use cfg_core::check::{Loaded, load};
use cfg_core::questions;
use cfg_core::read::diagnostic::Cause;
use cfg_core::read::limits::Overrides;
use cfg_core::read::link::Options;
use fastrand::Rng;
use itertools::Itertools;

use crate::support::*;

/// The one diagnostic, which must be of a limit, and the text that it points at.
#[track_caller]
fn refusal(loaded: &Loaded) -> (&str, &str) {
    let [only] = &loaded.diagnostics[..] else { panic!("{:#?}", messages(loaded)) };
    assert_eq!(only.cause, Cause::Limit);
    let place = loaded.sources.place(only.span).unwrap();
    (&only.message, &place.file.text[place.range()])
}

fn with_rule_limit(rules: usize, text: &str) -> Loaded {
    let limits = Overrides { rules: Some(rules), ..Overrides::default() };
    load("g.cfg", text.as_bytes(), &Options { limits, ..Options::default() })
}

#[test]
fn a_lexer_that_is_too_large_points_at_its_largest_token() {
    for large in [r#"regex!(r"\w{1,128}")"#, "['a' | 'b']* 'a' ['a' | 'b']{40}"] {
        let tokens = format!("#[token] A -> '0'+; #[token] Large -> {large}; #[token] B -> '-'+;");
        let loaded = with_rule_limit(20_000, &format!("S -> A Large B; {tokens}"));
        assert_eq!(refusal(&loaded).1, "Large");
    }
    let words = (0..500).map(|it| format!("\"w{it}\"")).join(" | ");
    let loaded = with_rule_limit(2000, &format!("S -> {words}; #[skip] Space -> ' ';"));
    assert_eq!(refusal(&loaded).1, "");
}

#[test]
fn an_exploding_difference_is_refused() {
    let loaded = with_rule_limit(20_000, "S -> _* - (_* 'a' _{40});");
    assert_eq!(refusal(&loaded).1, "_* - (_* 'a' _{40})");
}

#[test]
fn unicode_classes_are_counted_before_they_are_made() {
    for (flags, class) in [("", r"\w"), ("", r"\pL"), ("(?i)", r"[\x00-\x{10FFFF}]")] {
        let grammar = format!("S -> regex!(r\"{flags}{}\");", class.repeat(100_000));
        assert!(refusal(&read("g.cfg", &grammar)).0.contains("Unicode classes"));
    }
    let loaded = with_rule_limit(2500, r#"S -> regex!(r"\d") regex!(r"\d+") regex!(r"\d*");"#);
    assert_eq!(refusal(&loaded).1, r#"r"\d*""#);
}

#[test]
fn precedence_stops_at_the_rule_limit() {
    let operators = (0..200).map(|it| format!("#[left({it})] E \"o{it}\" E")).join(" | ");
    let loaded =
        with_rule_limit(5000, &format!("E -> F | {operators}; F -> #[left(1)] F F | 'a';"));
    assert_eq!(refusal(&loaded).1, "E");
}

#[test]
fn included_files_share_the_size_limit() {
    let directory = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/grammars");
    let size = std::fs::read(format!("{directory}/list.abnf")).unwrap().len();
    let limits = Overrides { file_size: Some(3 * size), ..Overrides::default() };
    let options = Options { limits, directory: Some(directory.into()), ..Options::default() };
    let included =
        |times| load("g.cfg", "include!(\"list.abnf\");".repeat(times).as_bytes(), &options);
    assert!(included(3).checked.is_sound);
    assert!(refusal(&included(5)).0.contains("`list.abnf` and the files before it"));
}

#[test]
fn a_long_name_is_not_copied_for_each_helper_or_fault() {
    let name = "N".repeat(10_000);
    let loaded =
        read("g.cfg", &format!("{name} -> 'a' | 'a' | 'b' 'c' ('d' | 'e') {name}{{1,5}};"));
    assert!(matches!(&loaded.diagnostics[..], [only] if only.message.len() < 200));
    let cnf = loaded.checked.cnf().unwrap();
    let names = &cnf.grammar().names;
    // The rule, and the new start.
    assert_eq!(names.ids().filter(|&it| names[it].len() > 200).count(), 2);
}

#[test]
fn the_first_example_that_passes_a_limit_is_the_last() {
    let example = format!("#[accepts(\"{}\")]", "a".repeat(100_001));
    let mut loaded = read("g.cfg", &format!("{example} {example} S -> 'a' S 'a' | 'a';"));
    questions::ask_as_the_macro_does(&loaded.checked, &mut loaded.diagnostics);
    assert_eq!(refusal(&loaded).0, "the `work` limit was passed by this example");
}

#[test]
fn places_agree_with_counting_from_the_start() {
    let rng = &mut Rng::with_seed(0);
    let mut text = String::from("S -> 'a'");
    for _ in 0..300 {
        let gap = ["\n", "\r", "\r\n", "\n\r", " ", " ", " ", " "][rng.usize(..8)];
        text += &format!("{gap}/* {} */ | 'a'", "é€".repeat(rng.usize(..40)));
    }
    let loaded = read("g.cfg", &(text + ";"));
    assert_eq!(loaded.diagnostics.len(), 300);
    for diagnostic in &loaded.diagnostics {
        let place = loaded.sources.place(diagnostic.span).unwrap();
        let before = place.file.text[..place.range().start].replace("\r\n", "\n");
        let lines = before.split(['\n', '\r']).collect_vec();
        let column = lines[lines.len() - 1].chars().count() + 1;
        assert_eq!((place.line, place.column, place.width), (lines.len(), column, 3));
        assert!(place.line_text.starts_with(lines[lines.len() - 1]));
        assert!(!place.line_text.contains(['\n', '\r']));
    }
}

#[test]
fn a_number_of_any_length_is_refused() {
    let grammar = format!("S -> 'a'{{{}}};", "1".repeat(1_000_000));
    assert_reports("g.cfg", &grammar, &["1:10: this number is too long"]);
}

#[test]
fn classes_that_cut_one_another_into_many_pieces_are_refused() {
    let class = |it: u32| format!("['a'..='\\u{{{:x}}}']", 0x100 + it);
    let loaded = with_rule_limit(5000, &format!("S -> {};", (0..200).map(class).join(" | ")));
    let error = cfg_core::tables::language(&loaded.checked).unwrap_err();
    assert_eq!(error.step, "telling the character classes apart");
}
