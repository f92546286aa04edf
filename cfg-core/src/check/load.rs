//! Reading and checking a grammar file in one call.

use super::{Checked, check_linked, llama};
use crate::read::diagnostic::Diagnostic;
use crate::read::link::{Options, link_alone};
use crate::read::source::Sources;
use crate::read::syntax::Notation;

/// What [`load`] gives.
#[derive(Clone, Debug)]
pub struct Loaded {
    /// The grammar, as far as it could be read.
    pub checked: Checked,
    /// The notation that the file was read in.
    pub notation: Notation,
    /// The name after `grammar`, if the file declares one.
    pub name: Option<String>,
    /// The file, then those that it includes. [`Sources::place`] finds every diagnostic in them.
    pub sources: Sources,
    /// In the order of the files.
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads and checks the grammar in `bytes`, which are the contents of the file `file_name`.
///
/// Only files that it includes are opened. For text with no file, any name will do.
pub fn load(file_name: &str, bytes: &[u8], options: &Options) -> Loaded {
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    let (linked, notation, name) =
        link_alone(file_name, bytes, options, &mut sources, &mut diagnostics);
    let checked = check_linked(linked, false, &mut diagnostics);
    if notation == Notation::Gbnf && checked.is_sound {
        diagnostics.extend(llama::refusals(&checked));
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    Loaded { checked, notation, name, sources, diagnostics }
}
