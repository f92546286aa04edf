use cfg_core::check::{Checked, forms, load};
use cfg_core::grammar::Grammar;
use cfg_core::grammar::passes::{self, Form, Step};
use cfg_core::read::diagnostic::{Cause, Diagnostic};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::tables;
use cfg_core::write::{Written, write_rules};
use cfg_runtime::{Input, Parser, Strategy};

pub const RULE_LIMIT: usize = 2_000_000;

/// Reads a grammar. It may set off lints, but must have no mistake.
#[track_caller]
pub fn read_with(text: &str, options: &Options) -> Checked {
    let loaded = load("grammar", text.as_bytes(), options);
    let is_mistake = |it: &&Diagnostic| it.is_error() && !matches!(it.cause, Cause::Lint(_));
    assert_eq!(loaded.diagnostics.iter().find(is_mistake), None, "in\n{text}");
    loaded.checked
}

#[track_caller]
pub fn read(text: &str, notation: Notation) -> Checked {
    read_with(text, &Options { notation: Some(notation), ..Options::default() })
}

#[track_caller]
pub fn dsl(text: &str) -> Checked {
    read(text, Notation::Dsl)
}

pub fn convert(grammar: &Grammar, form: Form) -> Grammar {
    passes::convert(grammar.clone(), form, RULE_LIMIT, None).unwrap()
}

pub fn steps(grammar: &Grammar, form: Form) -> Vec<Step> {
    let mut steps = Vec::new();
    passes::convert(grammar.clone(), form, RULE_LIMIT, Some(&mut steps)).unwrap();
    steps
}

/// What `normalize` prints.
#[track_caller]
pub fn normalized(checked: &Checked, form: Form, notation: Notation) -> Written {
    let normal = forms::normalize(checked, form, None).unwrap();
    write_rules(checked, &normal.grammar, normal.weights.as_deref(), notation).unwrap()
}

/// Whether the start symbol derives each text, by the engines.
pub fn verdicts(checked: &Checked, texts: &[impl AsRef<[u8]>]) -> Vec<bool> {
    let mut checked = checked.clone();
    checked.linked.settings.omits_trees = true;
    let cnf = checked.cnf().unwrap();
    let mut parser = Parser::new(tables::tables(&checked, &cnf).unwrap(), Strategy::default());
    texts.iter().map(|text| parser.recognize(0, Input::Text(text.as_ref())).is_ok()).collect()
}
