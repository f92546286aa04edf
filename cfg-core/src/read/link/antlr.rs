//! ANTLR's files, which name others: their lexer, and the grammars that they import.

use std::collections::HashSet;
use std::path::Path;

use super::{Files, Linker, Unit, files};
use crate::read::diagnostic::{Diagnostic, Levels};
use crate::read::notation::Scanner;
use crate::read::notation::antlr::{self, File, Kind};
use crate::read::source::Sources;
use crate::read::syntax::Name;

/// A file that was asked for, with those that it leads to.
pub(super) struct Family {
    unit: Unit,
    levels: Levels,
    root: File,
    others: Vec<File>,
}

impl Linker {
    /// A lexer waits, since a parser grammar that is included too may name it.
    pub(super) fn add_antlr(
        &mut self,
        (unit, levels): (Unit, Levels),
        files: &dyn Files,
        sources: &mut Sources,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let text = &sources.files()[unit.file as usize].text;
        let scanner = Scanner::new(unit.container.grammar(text), unit.file, unit.is_included);
        let mut root = antlr::parse(scanner, self.settings.limits, None);
        let mut others = Vec::new();
        let mut seen = HashSet::from([root.name.text.clone()]);
        let imports = |file: &File| {
            let names = file.imports.iter().rev().map(|it| (it.clone(), Some(file.is_caseless)));
            names.collect::<Vec<_>>()
        };
        let mut pending: Vec<_> = root.vocabulary.iter().map(|it| (it.clone(), None)).collect();
        pending.extend(imports(&root));
        while let Some((name, is_caseless)) = pending.pop() {
            let waiting = self.lexers.iter().position(|it| it.root.name.text == name.text);
            if !seen.insert(name.text.clone()) {
                continue;
            } else if let Some(lexer) = waiting.map(|it| self.lexers.remove(it)) {
                others.extend([lexer.root].into_iter().chain(lexer.others));
                continue;
            }
            match self.open_sibling(&name, unit.file, files, sources) {
                Ok(file) => {
                    let scanner = Scanner::new(&sources.files()[file as usize].text, file, true);
                    let file = antlr::parse(scanner, self.settings.limits, is_caseless);
                    pending.extend(imports(&file));
                    others.push(file);
                }
                Err(error) => {
                    root.diagnostics.push(error);
                    root.is_incomplete = true;
                }
            }
        }
        let family = Family { unit, levels, root, others };
        if family.root.kind != Kind::Lexer {
            self.antlr_grammars.extend(seen);
            self.add_family(family, sources, diagnostics);
        } else if !self.antlr_grammars.contains(&family.root.name.text) {
            self.lexers.push(family);
        }
    }

    /// Adds the lexers that no parser grammar has named.
    pub(super) fn add_lexers(&mut self, sources: &Sources, diagnostics: &mut Vec<Diagnostic>) {
        for family in std::mem::take(&mut self.lexers) {
            self.add_family(family, sources, diagnostics);
        }
    }

    fn add_family(&mut self, family: Family, sources: &Sources, diagnostics: &mut Vec<Diagnostic>) {
        let Family { unit, levels, root, others } = family;
        let reading = antlr::join(root, others, self.scope.first_rule().is_none());
        self.add_reading(reading, (unit, levels), sources, diagnostics);
    }

    /// Opens the file of the grammar `name`, in the directory of the file `beside`.
    fn open_sibling(
        &mut self,
        name: &Name,
        beside: u32,
        files: &dyn Files,
        sources: &mut Sources,
    ) -> Result<u32, Diagnostic> {
        let stem = name.text.rsplit(['/', '\\', ':']).next().unwrap_or_default();
        let own = Path::new(&sources.files()[beside as usize].name);
        let text = own.with_file_name(format!("{stem}.g4")).to_string_lossy().into_owned();
        let (path, limits) = (Name { text, span: name.span }, self.settings.limits);
        let help =
            "put it beside the grammar that names it, or `include!` a lexer before its parser";
        files::load((&path, help), files, limits, &mut self.size, sources).map(|it| it.0)
    }
}
