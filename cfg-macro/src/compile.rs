//! Everything about a grammar that can fail. Generating code afterwards cannot.

use cfg_core::Checked;
use cfg_core::analysis;
use cfg_core::diagnostic::Diagnostic;
use cfg_core::grammar::{NonterminalId, Symbol, TerminalId};
use cfg_core::link::Files;
use cfg_core::notation::dsl::Declaration;
use cfg_core::passes::{self, Cnf};
use cfg_core::source::Sources;
use proc_macro2::{Ident, TokenStream};

use crate::names;

pub(crate) struct Compiled {
    pub visibility: TokenStream,
    pub name: Ident,
    pub checked: Checked,
    /// `None` after an error. The module is generated all the same, so that its users still
    /// compile and no further errors follow.
    pub cnf: Option<Cnf>,
    /// The definitions that stay, with their Rust names.
    pub nonterminals: Vec<(NonterminalId, Ident)>,
    /// The terminals that stay, with their Rust names.
    pub terminals: Vec<(TerminalId, Ident)>,
}

pub(crate) fn compile(
    Declaration { visibility, name, document }: Declaration,
    files: &dyn Files,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Compiled {
    let checked = cfg_core::check(document, files, sources, diagnostics);
    let is_sound = !diagnostics.iter().any(Diagnostic::is_error);
    let (nonterminals, terminals) = symbols_that_stay(&checked, is_sound);
    let nonterminals = names::nonterminals(&checked.linked, &nonterminals, sources, diagnostics);
    let terminals = names::terminals(&checked.lowered, &terminals);

    let cnf = is_sound.then(|| {
        passes::chomsky(checked.lowered.grammar.clone(), checked.linked.settings.limits.rules)
            .map_err(|error| diagnostics.push(error.at(checked.linked.span)))
            .ok()
    });
    Compiled { visibility, name, checked, cnf: cnf.flatten(), nonterminals, terminals }
}

/// The entries and the useful symbols or, after an error, all symbols.
fn symbols_that_stay(checked: &Checked, is_sound: bool) -> (Vec<NonterminalId>, Vec<TerminalId>) {
    let grammar = &checked.lowered.grammar;
    let mut useful = analysis::useful(grammar);
    let mut is_used = vec![!is_sound; grammar.terminals.len()];
    for rule in &grammar.rules {
        if useful[rule.head.index()] && rule.nonterminals().all(|it| useful[it.index()]) {
            for symbol in &rule.body {
                if let Symbol::Terminal(terminal) = symbol {
                    is_used[terminal.index()] = true;
                }
            }
        }
    }
    for entry in &grammar.entries {
        useful[entry.index()] = true;
    }
    let definitions = grammar.names.ids().take(checked.linked.definitions.len());
    let terminals = (0..is_used.len() as u32).map(TerminalId);
    (
        definitions.filter(|it| !is_sound || useful[it.index()]).collect(),
        terminals.filter(|it| is_used[it.index()]).collect(),
    )
}
