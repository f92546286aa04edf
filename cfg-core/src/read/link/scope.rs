//! Which definition a name means.
//!
//! ABNF's names are in any case, and all others are exact. Rules with exactly the same name are one
//! definition wherever they stand. Otherwise a file's own rule comes first, so that two standards
//! may each have their `host` or `Host`.

use std::collections::HashMap;

use itertools::Itertools;

use crate::grammar::spell_name;
use crate::read::diagnostic::{Cause, Diagnostic, Lint};
use crate::read::notation::abnf::core_rule;
use crate::read::source::{Sources, Span};
use crate::read::syntax::{Alternative, Antlr, Definition, Expr, ExprKind, Role};

struct Known {
    definition: Definition,
    /// The name in the file's `name =`, and that rule's right side.
    base: Option<(Span, String)>,
    /// Whether only ABNF defines it.
    is_abnf: bool,
}

pub(super) struct Scope {
    octets: bool,
    abnf_files: Vec<u32>,
    known: Vec<Known>,
    exact: HashMap<String, usize>,
    // The keys of these are in lower case.
    in_file: HashMap<(u32, String), usize>,
    in_any_file: HashMap<String, usize>,
    inline: HashMap<String, usize>,
}

impl Scope {
    pub fn new(octets: bool) -> Self {
        Self {
            octets,
            abnf_files: Vec::new(),
            known: Vec::new(),
            exact: HashMap::new(),
            in_file: HashMap::new(),
            in_any_file: HashMap::new(),
            inline: HashMap::new(),
        }
    }

    pub fn has_abnf(&self) -> bool {
        !self.abnf_files.is_empty()
    }

    fn abnf_file(&self, span: Span) -> Option<u32> {
        let Span::Text { file, .. } = span else { return None };
        self.abnf_files.contains(&file).then_some(file)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.known.iter().map(|known| known.definition.name.text.as_str())
    }

    /// The first definition that is no token, and no fragment of one.
    pub fn first_rule(&self) -> Option<usize> {
        self.known.iter().position(|Known { definition: it, .. }| {
            it.role == Role::Rule && it.antlr != Some(Antlr::Lexer)
        })
    }

    pub fn definitions_mut(&mut self) -> impl Iterator<Item = &mut Definition> {
        self.known.iter_mut().map(|known| &mut known.definition)
    }

    pub fn into_definitions(self) -> Vec<Definition> {
        self.known.into_iter().map(|known| known.definition).collect_vec()
    }

    /// Adds an inline rule, or one of a file that is not ABNF.
    pub fn add_exact(&mut self, definition: Definition) {
        let folded = definition.name.text.to_ascii_lowercase();
        let index = self.add(self.exact.get(&definition.name.text).copied(), definition, false);
        self.known[index].is_abnf = false;
        self.inline.entry(folded).or_insert(index);
    }

    pub fn add_abnf(
        &mut self,
        file: u32,
        definition: Definition,
        is_incremental: bool,
        sources: &Sources,
    ) {
        if self.abnf_files.last() != Some(&file) {
            self.abnf_files.push(file);
        }
        let folded = definition.name.text.to_ascii_lowercase();
        let own = self.in_file.get(&(file, folded.clone()));
        let foreign = self.in_any_file.get(&folded).filter(|_| is_incremental);
        let existing = own.or(self.exact.get(&definition.name.text)).or(foreign).copied();
        let index = if is_incremental {
            self.add(existing, definition, true)
        } else {
            self.add_base(existing, definition, sources)
        };
        self.in_file.insert((file, folded.clone()), index);
        self.in_any_file.entry(folded).or_insert(index);
    }

    /// Adds a rule `name = …`, of which a name can have only one.
    fn add_base(
        &mut self,
        existing: Option<usize>,
        mut new: Definition,
        sources: &Sources,
    ) -> usize {
        let body = new.alternatives.iter().join(" | ");
        let earlier = existing.map(|index| &self.known[index]);
        if let Some(Known { definition, base: Some((first, first_body)), .. }) = earlier
            && !is_prose(definition)
            && !is_prose(&new)
        {
            if body != *first_body && !definition.is_broken && !new.is_broken {
                new.faults.push(defined_twice(&new, *first, sources));
            } else if !new.is_broken {
                new.alternatives.clear();
            }
        }
        let base = (!is_prose(&new) || existing.is_none()).then_some((new.name.span, body));
        let index = self.add(existing, new, false);
        self.known[index].base = base.or(self.known[index].base.take());
        index
    }

    fn add(&mut self, existing: Option<usize>, mut new: Definition, is_incremental: bool) -> usize {
        let Some(index) = existing else {
            self.exact.insert(new.name.text.clone(), self.known.len());
            self.known.push(Known { definition: new, base: None, is_abnf: true });
            return self.known.len() - 1;
        };
        let Known { definition: old, base, .. } = &mut self.known[index];
        // A rule that is all prose only says that the name is defined elsewhere.
        if !is_incremental && is_prose(old) {
            old.alternatives.clear();
        } else if !is_incremental
            && is_prose(&new)
            && (base.is_some() || !old.name.span.is_in_file())
        {
            new.alternatives.clear();
        }
        let is_in_file = [old.name.span, new.name.span].map(Span::is_in_file);
        if is_in_file == [true, false] {
            give_way(old, &new);
            old.name.span = new.name.span;
        } else if is_in_file == [false, true] {
            give_way(&mut new, old);
        }
        merge_roles(old, &mut new);
        old.alternatives.append(&mut new.alternatives);
        old.marks.append(&mut new.marks);
        old.label = new.label.or(old.label.take());
        old.docs.append(&mut new.docs);
        old.examples.append(&mut new.examples);
        old.faults.append(&mut new.faults);
        old.levels = new.levels.or(old.levels);
        old.antlr = old.antlr.or(new.antlr);
        old.is_entry |= new.is_entry;
        old.is_broken |= new.is_broken;
        index
    }

    /// The definition that `name` means where `span` is. Adds a core rule on its first use.
    pub fn resolve(&mut self, name: &str, span: Span) -> Option<usize> {
        let folded = name.to_ascii_lowercase();
        let file = self.abnf_file(span);
        let own = file.and_then(|file| self.in_file.get(&(file, folded.clone())));
        if let Some(&index) = own.or(self.exact.get(name)).or(self.in_any_file.get(&folded)) {
            return Some(index);
        }
        let is_capitals = !name.contains(char::is_lowercase);
        let sees_core = file.is_some() || (self.has_abnf() && is_capitals);
        match core_rule(name, self.octets, span).filter(|_| sees_core) {
            Some(core) => match self.exact.get(&core.name.text) {
                Some(&index) => Some(index),
                None => Some(self.add(None, core, false)),
            },
            None => self.inline.get(&folded).copied().filter(|_| file.is_some()),
        }
    }

    /// Spells each reference as its definition does.
    pub fn resolve_references(&mut self) {
        let mut undefined = HashMap::new();
        for owner in 0..self.known.len() {
            self.supply_base(owner);
            let mut alternatives = std::mem::take(&mut self.known[owner].definition.alternatives);
            for item in alternatives.iter_mut().flat_map(|it| &mut it.items) {
                item.walk_mut(&mut |expr| self.resolve_reference(expr, owner, &mut undefined));
            }
            self.known[owner].definition.alternatives = alternatives;
        }
    }

    fn resolve_reference(
        &mut self,
        expr: &mut Expr,
        owner: usize,
        undefined: &mut HashMap<String, String>,
    ) {
        let index = match &mut expr.kind {
            ExprKind::Prose(text) => self.resolve(text, expr.span).filter(|&index| index != owner),
            ExprKind::Reference(name) => {
                let index = self.resolve(name, expr.span);
                if index.is_none() && self.abnf_file(expr.span).is_some() {
                    let first = undefined.entry(name.to_ascii_lowercase());
                    *name = first.or_insert(name.clone()).clone();
                }
                index
            }
            ExprKind::Difference(_) => self.hyphenated(expr, owner),
            _ => None,
        };
        if let Some(index) = index {
            expr.kind = ExprKind::Reference(self.known[index].definition.name.text.clone());
        }
    }

    /// The definition of `my-rule`, where that was read as a difference for want of its brackets.
    fn hyphenated(&mut self, difference: &mut Expr, owner: usize) -> Option<usize> {
        let mut parts = Vec::new();
        let mut has_only_names = true;
        difference.walk_mut(&mut |expr| match &expr.kind {
            ExprKind::Reference(name) => parts.push(name.clone()),
            ExprKind::Difference(_) | ExprKind::Group(_) => {}
            _ => has_only_names = false,
        });
        let (name, span) = (parts.join("-"), difference.span);
        if !has_only_names || parts.iter().all(|it| self.resolve(it, span).is_some()) {
            return None;
        }
        let index = self.resolve(&name, span)?;
        let fault = Diagnostic::error(span, format!("`{name}` is read as a difference"))
            .help(format!("a name with a hyphen is written `<{name}>`"));
        self.known[owner].definition.faults.push(fault);
        Some(index)
    }

    /// Deals with a name that has only `=/` rules.
    fn supply_base(&mut self, index: usize) {
        let Known { definition, base, is_abnf } = &mut self.known[index];
        let name = &definition.name;
        if base.is_some() || !*is_abnf {
            return;
        }
        if let Some(core) = core_rule(&name.text, self.octets, name.span) {
            definition.alternatives.splice(..0, core.alternatives);
            return;
        }
        let message = format!("`=/` adds to `{}`, which is not defined", name.text);
        let fault = Diagnostic::error(name.span, message).help(format!(
            "include the file that defines it, or define it inline: `{} -> …;`",
            spell_name(&name.text)
        ));
        definition.faults.push(Diagnostic { cause: Cause::Lint(Lint::Undefined), ..fault });
    }
}

/// An inline rule takes the place of what a file leaves to others: a token that the file only
/// declares, or a rule that is not context-free.
fn give_way(in_file: &mut Definition, inline: &Definition) {
    if in_file.role == Role::Extern
        && (!inline.alternatives.is_empty() || inline.role == Role::Layout)
    {
        in_file.role = Role::Rule;
    } else if in_file.is_broken && !in_file.faults.is_empty() && !inline.alternatives.is_empty() {
        (in_file.alternatives, in_file.faults, in_file.is_broken) = Default::default();
    }
}

/// One rule may mark the whole of a name as a token, but two cannot disagree.
fn merge_roles(old: &mut Definition, new: &mut Definition) {
    let roles = [old.role, new.role];
    let has_rules = !(old.alternatives.is_empty() && new.alternatives.is_empty());
    let is_clash = (old.role != new.role && !roles.contains(&Role::Rule))
        || (roles.iter().any(|it| it.is_declared()) && has_rules);
    if is_clash && new.role == Role::Layout {
        let message = format!("`{}` is declared by `#[lexer(indent)]`", new.name.text);
        new.faults
            .push(Diagnostic::error(old.name.span, message).help("remove this rule, or rename it"));
    } else if is_clash {
        let message = format!("`{}` is already defined in another way", new.name.text);
        let help =
            "a name is one of these: `extern`, a `#[token]` rule, a `#[skip]` rule, a plain rule";
        new.faults.push(Diagnostic::error(new.name.span, message).help(help));
    } else if old.role == Role::Rule {
        old.role = new.role;
    }
}

fn is_prose(definition: &Definition) -> bool {
    matches!(&definition.alternatives[..], [Alternative { items, .. }]
        if matches!(items[..], [Expr { kind: ExprKind::Prose(_), .. }]))
}

fn defined_twice(again: &Definition, first: Span, sources: &Sources) -> Diagnostic {
    let message = format!("`{}` is defined twice", again.name.text);
    let mut error = Diagnostic::error(again.name.span, message)
        .help("write `=/` to add alternatives, or remove one of the rules");
    let place = sources.place(first);
    error.notes.extend(place.map(|it| format!("the first is at {}:{}", it.file.name, it.line)));
    error
}
