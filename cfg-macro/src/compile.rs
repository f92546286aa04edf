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
    let converted = match diagnostics.iter().any(Diagnostic::is_error) {
        true => None,
        false => {
            convert(&checked).map_err(|error| diagnostics.push(error.at(checked.linked.span))).ok()
        }
    };
    let settings = &checked.linked.settings;
    let gnf = (settings.emits_gnf && converted.is_some())
        .then(|| passes::greibach(checked.lowered.grammar.clone(), settings.limits.rules))
        .and_then(|gnf| gnf.map_err(|error| diagnostics.push(error.at(checked.linked.span))).ok());
    Compiled { visibility, name, checked, names, views, converted, gnf }
}

fn convert(checked: &Checked) -> Result<(Cnf, Vec<u8>), TooManyRules> {
    let cnf = checked.cnf()?;
    let tables = tables::tables(checked, &cnf)?.encode();
    Ok((cnf, tables))
}
