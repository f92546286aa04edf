//! Everything about a grammar that can fail. Generating code afterwards cannot.

use cfg_core::diagnostic::Diagnostic;
use cfg_core::limits::TooManyRules;
use cfg_core::link::Files;
use cfg_core::notation::dsl::Declaration;
use cfg_core::passes::{self, Cnf, Gnf};
use cfg_core::source::Sources;
use cfg_core::{Checked, questions, tables};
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
    /// The Greibach normal form, if it was asked for and there was no error.
    pub gnf: Option<Gnf>,
}

pub(crate) fn compile(
    Declaration { visibility, name, document, .. }: Declaration,
    files: &dyn Files,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Compiled {
    let mut checked = cfg_core::check(document, files, sources, diagnostics);
    let has_error = diagnostics.iter().any(Diagnostic::is_error);
    questions::ask_as_the_macro_does(&checked, diagnostics);
    if has_error {
        checked.keep_every_symbol();
    }
    let names = Names::new(&checked, sources, diagnostics);
    let views = views::views(&checked, &names, sources, diagnostics);
    let (converted, sentences, gnf) = (None, Vec::new(), None);
    let mut compiled =
        Compiled { visibility, name, checked, names, views, converted, sentences, gnf };
    if !diagnostics.iter().any(Diagnostic::is_error)
        && let Err(error) = compiled.convert()
    {
        diagnostics.push(error.at(compiled.checked.linked.span));
    }
    compiled
}

impl Compiled {
    fn convert(&mut self) -> Result<(), TooManyRules> {
        let checked = &self.checked;
        let cnf = checked.cnf()?;
        let tables = tables::tables(checked, &cnf)?.encode();
        self.sentences = tables::sentence_tables(checked, &cnf)?.encode();
        self.converted = Some((cnf, tables));
        if checked.linked.settings.emits_gnf {
            self.gnf =
                Some(passes::greibach(checked.lowered.grammar.clone(), checked.rule_limit())?);
        }
        Ok(())
    }
}
