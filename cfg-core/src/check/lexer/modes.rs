//! The modes of a lexer, by number.

use cfg_runtime::tables::ModeAction;
use itertools::Itertools;

use crate::read::diagnostic::{Diagnostic, closest};
use crate::read::link::Linked;
use crate::read::syntax::{DEFAULT_MODE, Name, TokenMarks};

/// The default, and then each where it first has a token. `None` if an action leads to another.
pub(super) fn declared(linked: &Linked, diagnostics: &mut Vec<Diagnostic>) -> Option<Vec<Name>> {
    let marks = || linked.definitions.iter().map(|it| &it.marks);
    let default = Name { text: DEFAULT_MODE.into(), span: linked.span };
    let named = marks().flat_map(|it| it.modes.iter().cloned());
    let modes = [default].into_iter().chain(named).unique_by(|it| it.text.clone()).collect_vec();
    let targets = marks().flat_map(|it| &it.actions).filter_map(|it| match &it.0 {
        ModeAction::Push(mode) | ModeAction::Switch(mode) => Some(mode),
        ModeAction::Pop => None,
    });
    let unknown = targets.filter(|it| number(it, &modes).is_none()).collect_vec();
    for Name { text, span } in unknown.iter().filter(|_| !linked.is_incomplete) {
        let help = match closest(text, modes.iter().map(|it| &*it.text)) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("mark its tokens with `#[mode({text})]`"),
        };
        diagnostics
            .push(Diagnostic::error(*span, format!("the mode `{text}` has no token")).help(help));
    }
    unknown.is_empty().then_some(modes)
}

fn number(name: &Name, modes: &[Name]) -> Option<u32> {
    modes.iter().position(|it| it.text == name.text).map(|it| it as u32)
}

/// Those that a token competes in, sorted.
pub(super) fn of(marks: &TokenMarks, modes: &[Name]) -> Vec<u32> {
    let named = marks.modes.iter().filter_map(|it| number(it, modes));
    named.chain(marks.modes.is_empty().then_some(0)).sorted().dedup().collect()
}

pub(super) fn actions(marks: &TokenMarks, modes: &[Name]) -> Vec<ModeAction> {
    let number = |name| number(name, modes).expect("it is declared");
    let numbered = marks.actions.iter().map(|(action, _)| match action {
        ModeAction::Push(mode) => ModeAction::Push(number(mode)),
        ModeAction::Pop => ModeAction::Pop,
        ModeAction::Switch(mode) => ModeAction::Switch(number(mode)),
    });
    numbered.collect()
}
