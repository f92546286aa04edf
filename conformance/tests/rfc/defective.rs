//! The diagnostics of the two files that have mistakes.

use cfg_core::read::link::Directory;
use cfg_core::read::notation::dsl;
use cfg_core::read::source::Sources;

/// The line and the message of each error in what `start` reaches, in the order of the file.
fn errors(file: &str, start: &str) -> Vec<(usize, String)> {
    let input = format!(
        r#"#[start = "{start}"] grammar g {{ include!("../../shared/corpora/rfc/{file}"); }}"#
    );
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    let package = Directory(env!("CARGO_MANIFEST_DIR").into());
    for declaration in dsl::read(input.parse().unwrap(), &mut sources, &mut diagnostics) {
        cfg_core::check::check(declaration.document, &package, &mut sources, &mut diagnostics);
    }
    diagnostics.retain(|diagnostic| diagnostic.is_error());
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    let with_line = diagnostics.into_iter().map(|error| match sources.place(error.span) {
        Some(place) => (place.line, error.message),
        None => panic!("an error outside the file: {}", error.message),
    });
    with_line.collect()
}

/// Asserts that there are errors on exactly these lines, and that each has its words.
#[track_caller]
fn assert_errors(file: &str, start: &str, expected: &[(usize, &str)]) {
    let errors = errors(file, start);
    assert_eq!(errors.len(), expected.len(), "{errors:#?}");
    for ((line, message), (expected_line, words)) in errors.iter().zip(expected) {
        assert!(line == expected_line && message.contains(words), "line {line}: {message}");
    }
}

#[test]
fn irc_has_two_syntax_errors_and_undefined_rules_where_they_are_reached() {
    let (nameless, unclosed) = ((9, "`="), (27, "`(` is never closed"));
    let file = "defective-irc.abnf";
    assert_errors(file, "message", &[nameless, unclosed]);
    assert_errors(file, "target", &[nameless, (22, "`server` is not defined"), unclosed]);
    assert_errors(file, "msgtarget", &[nameless, unclosed, (38, "`mask` is not defined")]);
}

/// Eight more rules are defined twice, but word for word, which changes nothing.
#[test]
fn sip_has_a_misspelt_name_and_three_conflicting_definitions() {
    assert_errors(
        "defective-rfc3261-sip.abnf",
        "SIP-message",
        &[
            (140, "`rquest-uri` is not defined"),
            (317, "`pname` is defined twice"),
            (319, "`paramchar` is defined twice"),
            (329, "`uric` is defined twice"),
        ],
    );
}
