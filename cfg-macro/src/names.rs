//! Rust names for a grammar's symbols.

use std::collections::{HashMap, HashSet};

use cfg_core::diagnostic::Diagnostic;
use cfg_core::grammar::{NonterminalId, Terminal, TerminalId};
use cfg_core::link::Linked;
use cfg_core::lower::Lowered;
use cfg_core::source::Sources;
use cfg_core::syntax::Name;
use heck::ToUpperCamelCase;
use proc_macro2::{Ident, Span};

/// Hands out distinct names.
#[derive(Default)]
pub(crate) struct Namespace {
    taken: HashSet<String>,
    last_suffix: HashMap<String, u32>,
}

impl Namespace {
    /// `name` or, if that is taken, the first free one of `name2`, `name3` and so on.
    pub fn claim(&mut self, name: &str) -> String {
        let mut candidate = name.to_owned();
        while !self.taken.insert(candidate.clone()) {
            let suffix = self.last_suffix.entry(name.to_owned()).or_insert(1);
            *suffix += 1;
            candidate = format!("{name}{suffix}");
        }
        candidate
    }
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(unicode_ident::is_xid_start)
        && name.chars().all(unicode_ident::is_xid_continue)
}

/// A name for a type or a variant. One that the user wrote as such, like `NP`, stays as it is.
pub(crate) fn camel_case(name: &str, is_inline: bool) -> String {
    let is_kept = is_inline && name.starts_with(char::is_uppercase) && !name.contains('_');
    let camel =
        if is_kept && is_identifier(name) { name.into() } else { name.to_upper_camel_case() };
    unreserved(if is_identifier(&camel) { camel } else { Terminal::Text(name.into()).word() })
}

fn unreserved(name: String) -> String {
    match &*name {
        "Self" => "Self_".into(),
        // A variant would hide the constant `ALL`.
        "ALL" => "All".into(),
        "" => "Unnamed".into(),
        _ => name,
    }
}

/// Inline names come first and must differ. Names from a file get a number if they need one.
pub(crate) fn nonterminals(
    linked: &Linked,
    ids: &[NonterminalId],
    sources: &Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<(NonterminalId, Ident)> {
    let written = |id: NonterminalId| &linked.definitions[id.index()].name;
    let wanted: Vec<_> = ids
        .iter()
        .map(|&id| camel_case(&written(id).text, !written(id).span.is_in_file()))
        .collect();
    let mut order: Vec<_> = (0..ids.len()).collect();
    order.sort_by_key(|&place| written(ids[place]).span.is_in_file());

    let mut namespace = Namespace::default();
    let mut owners: HashMap<&str, usize> = HashMap::new();
    for &place in &order {
        let first = *owners.entry(&wanted[place]).or_insert(place);
        let name = written(ids[place]);
        if first == place {
            namespace.claim(&wanted[place]);
        } else if !name.span.is_in_file() {
            diagnostics.extend(collision(written(ids[first]), name, &wanted[place]));
        }
    }
    let ident = |(place, &id): (usize, &NonterminalId)| {
        let is_first = owners[&*wanted[place]] == place;
        let name = if is_first { wanted[place].clone() } else { namespace.claim(&wanted[place]) };
        (id, ident_at(&name, written(id), sources))
    };
    ids.iter().enumerate().map(ident).collect()
}

/// An identifier that "go to definition" leads from to what the user wrote.
pub(crate) fn ident_at(name: &str, written: &Name, sources: &Sources) -> Ident {
    Ident::new(name, Span::call_site().located_at(sources.tokens(written.span).0))
}

pub(crate) fn collision(first: &Name, second: &Name, rust_name: &str) -> [Diagnostic; 2] {
    [(first, second), (second, first)].map(|(this, other)| {
        let message =
            format!("`{}` and `{}` are both `{rust_name}` in Rust", this.text, other.text);
        Diagnostic::error(this.span, message).help("rename one of them")
    })
}

pub(crate) fn terminals(lowered: &Lowered, ids: &[TerminalId]) -> Vec<(TerminalId, Ident)> {
    let mut namespace = Namespace::default();
    let ident = |&id: &TerminalId| {
        let name = &lowered.terminal_names[id.index()];
        let wanted = match name.is_of_rule {
            true => camel_case(&name.text, false),
            false => unreserved(lowered.grammar.terminals[id.index()].word()),
        };
        (id, Ident::new(&namespace.claim(&wanted), Span::call_site()))
    };
    ids.iter().map(ident).collect()
}
