//! Everything about a grammar that can fail. Generating code afterwards cannot.

use cfg_core::check::Checked;
use cfg_core::grammar::passes::{self, Cnf, Form};
use cfg_core::grammar::{Grammar, TooManyRules};
use cfg_core::read::diagnostic::Diagnostic;
use cfg_core::read::limits::Limits;
use cfg_core::read::link::Files;
use cfg_core::read::notation::dsl::Declaration;
use cfg_core::read::source::Sources;
use cfg_core::read::syntax::{Document, Item, Settings};
use cfg_core::{questions, tables};
use cfg_runtime::literal;
use proc_macro2::{Ident, TokenStream};

use crate::names::Names;
use crate::views::{self, View};

pub(crate) struct Compiled {
    pub visibility: TokenStream,
    pub name: Ident,
    pub checked: Checked,
    pub names: Names,
    pub views: Vec<View>,
    /// The normal form and the encoded tables. `None` after an error: the module is generated all
    /// the same, so that its users still compile and no further errors follow.
    pub converted: Option<(Cnf, Vec<u8>)>,
    /// The encoded tables that sentences are made from. Empty after an error.
    pub sentences: Vec<u8>,
    /// The table that literals are checked by. Empty after an error.
    pub literals: literal::Encoded,
    /// The Greibach normal form, if it was asked for and there was no error.
    pub gnf: Option<Grammar>,
}

pub(crate) fn compile(
    Declaration { visibility, name, document, .. }: Declaration,
    files: &dyn Files,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Compiled {
    let mut checked = cfg_core::check::check(document, files, sources, diagnostics);
    let has_error = diagnostics.iter().any(Diagnostic::is_error);
    questions::ask_as_the_macro_does(&checked, diagnostics);
    if has_error {
        checked.keep_every_symbol();
    }
    if let Err(error) = check_size(&checked) {
        diagnostics.push(error);
        // Stubs would cost as much.
        let (span, settings) = (checked.linked.span, Settings::default());
        let nothing = Document { span, settings, items: vec![Item::Unreadable] };
        checked = cfg_core::check::check(nothing, files, sources, &mut Vec::new());
    }
    let names = Names::new(&checked, sources, diagnostics);
    let views = views::views(&checked, &names, sources, diagnostics);
    let (converted, sentences, literals, gnf) = Default::default();
    let mut compiled =
        Compiled { visibility, name, checked, names, views, converted, sentences, literals, gnf };
    if !diagnostics.iter().any(Diagnostic::is_error)
        && let Err(error) = compiled.convert()
    {
        diagnostics.push(error.at(compiled.checked.linked.span));
    }
    compiled
}

/// rustc takes time and memory in the square of an enum's variants: gigabytes for ten thousand.
fn check_size(checked: &Checked) -> Result<(), Diagnostic> {
    const RULES_A_SYMBOL: usize = 200;
    let count = checked.vocabulary.nonterminals.len() + checked.vocabulary.terminals.len();
    // Whoever lowers the limit means the passes.
    let limit = checked.rule_limit().max(Limits::default().rules);
    if count <= limit / RULES_A_SYMBOL {
        return Ok(());
    }
    let error = TooManyRules { step: "generating code", limit }.at(checked.linked.span);
    Err(error.note(format!(
        "each of its {count} symbols counts as {RULES_A_SYMBOL}; `kasami::dynamic` generates no code"
    )))
}

impl Compiled {
    fn convert(&mut self) -> Result<(), TooManyRules> {
        let checked = &self.checked;
        let cnf = checked.cnf()?;
        let tables = tables::tables(checked, &cnf)?;
        self.literals = literal::Encoded::new(&tables);
        self.sentences = tables::sentence_tables(checked, &cnf)?.encode();
        self.converted = Some((cnf, tables.encode()));
        if checked.linked.settings.emits_gnf {
            let grammar = checked.lowered.grammar.clone();
            self.gnf = Some(passes::convert(grammar, Form::Gnf, checked.rule_limit(), None)?);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use cfg_core::read::diagnostic::Cause;
    use cfg_core::read::link::Directory;
    use cfg_core::read::notation::dsl;

    use super::*;

    #[test]
    fn too_many_symbols_get_no_code() {
        let chain: String = (0..10_000).map(|it| format!("A{it} -> A{};", it + 1)).collect();
        let input = format!("grammar g {{ {chain} A10000 -> 'a'; }}").parse().unwrap();
        let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
        let declaration = dsl::read(input, &mut sources, &mut diagnostics).remove(0);
        let compiled = compile(declaration, &Directory("".into()), &mut sources, &mut diagnostics);
        assert!(matches!(&diagnostics[..], [only] if only.cause == Cause::Limit));
        assert!(compiled.checked.vocabulary.nonterminals.is_empty() && compiled.views.is_empty());
    }
}
