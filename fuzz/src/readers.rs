//! Any text is refused with a diagnostic, or becomes tables and can be written and read back.

use cfg_core::check::forms;
use cfg_core::check::{Checked, Loaded, load};
use cfg_core::grammar::passes::Form;
use cfg_core::read::diagnostic::{Cause, Diagnostic};
use cfg_core::read::limits::Overrides;
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::write::{Written, write_definitions, write_rules};
use cfg_core::{questions, tables};
use cfg_runtime::{Input, Limits};

/// Small, so that what takes long is a fault.
const LIMITS: Overrides = Overrides {
    file_size: Some(1 << 16),
    nesting: Some(32),
    rules: Some(2000),
    search: Some(5000),
};
const PARSE_LIMITS: Limits = Limits::new().work(100_000).work_per_byte(100).memory(1 << 24);

/// Takes `text` through the whole pipeline.
pub fn read(notation: Notation, text: &[u8]) {
    let name = if text.len().is_multiple_of(16) { "grammar.rs" } else { "grammar" };
    read_file(name, Some(notation), text);
}

/// Like [`read`], but leaves it to detection what `text` is, and where its grammar is.
pub fn read_document(text: &[u8]) {
    let names = ["-", "notes.md", "notes.tex", "rfc0.txt", "notes.md", "grammar.jff"];
    read_file(names[text.len() % names.len()], None, text);
}

fn read_file(name: &str, notation: Option<Notation>, text: &[u8]) {
    // The length makes the choices, so that a seed is a plain grammar file.
    let mut choices = fastrand::Rng::with_seed(text.len() as u64);
    Notation::detect("-", &String::from_utf8_lossy(text));
    let options = Options { octets: choices.u8(..4) == 0, ..options(notation) };
    let Loaded { mut checked, sources, mut diagnostics, .. } = load(name, text, &options);
    // The grammar's own examples would run under the default limits.
    checked.linked.settings.examples.retain(|it| it.input.len() < 32);
    questions::ask_as_the_macro_does(&checked, &mut diagnostics);
    for diagnostic in &diagnostics {
        assert!(sources.place(diagnostic.span).is_some(), "{diagnostic:?} has no place");
    }
    if !checked.is_sound {
        return assert!(diagnostics.iter().any(Diagnostic::is_error), "refused without a word");
    }

    make_tables(&checked, &text[text.len().saturating_sub(16)..]);
    let target = choices.choice(Notation::ALL).expect("there are notations");
    let written = match choices.choice(Form::ALL).filter(|_| choices.bool()) {
        None => write_definitions(&checked, target),
        Some(form) => {
            let Ok(normal) = forms::normalize(&checked, form, None) else { return };
            write_rules(&checked, &normal.grammar, normal.weights.as_deref(), target)
        }
    };
    if let Ok(written) = written {
        read_back(&checked, &written, target);
    }
}

fn options(notation: Option<Notation>) -> Options {
    Options { notation, limits: LIMITS, opens_no_file: true, ..Options::default() }
}

fn make_tables(checked: &Checked, input: &[u8]) {
    _ = tables::language(checked);
    let Ok(mut parser) = tables::parser(checked) else { return };
    parser.set_limits(PARSE_LIMITS);
    for input in [input, b""] {
        _ = parser.recognize(0, Input::Text(input)).map_err(|error| error.to_string());
        _ = parser.parse(0, Input::Text(input)).map(|tree| tree.to_string());
    }
}

fn read_back(original: &Checked, Written { text, notes }: &Written, notation: Notation) {
    let octets = notes.iter().any(|note| note.contains("octets"));
    let Loaded { checked, diagnostics, .. } =
        load("written", text.as_bytes(), &Options { octets, ..options(Some(notation)) });
    if diagnostics.iter().any(|it| it.cause == Cause::Limit) {
        return;
    }
    assert!(checked.is_sound, "{notation} does not read back: {diagnostics:?} in\n{text}");
    // Tokens are compared by name, and a notation may have to change names.
    let reads_characters =
        |it: &Checked| it.linked.input() == cfg_core::read::link::Input::Characters;
    if reads_characters(original) && reads_characters(&checked) {
        let difference = questions::compare([original, &checked], 4, PARSE_LIMITS).ok().flatten();
        assert_eq!(difference, None, "{notation} has another language:\n{text}");
    }
}
