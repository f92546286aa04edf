//! Rust names for a grammar's symbols.

mod case;
pub(crate) mod functions;
mod namespace;

use std::collections::{BTreeMap, HashMap};

pub(crate) use case::{camel_case, snake_case};
use cfg_core::check::Checked;
use cfg_core::grammar::{NonterminalId, Terminal, TerminalId};
use cfg_core::read::diagnostic::Diagnostic;
use cfg_core::read::source::Sources;
use cfg_core::read::syntax::{Definition, Name};
use cfg_runtime::tables::Role;
pub(crate) use namespace::{Namespace, Wish};
use proc_macro2::{Ident, Span};

/// An identifier. "Go to definition" leads from it to what the user wrote.
pub(crate) fn ident(name: &str, written: Option<&Name>, sources: &Sources) -> Ident {
    let place = written.map_or_else(Span::call_site, |written| sources.tokens(written.span).0);
    Ident::new(name, Span::call_site().located_at(place))
}

pub(crate) struct Names {
    /// The type of each nonterminal and token in the vocabulary, and the role of its nodes.
    pub types: BTreeMap<NonterminalId, (Ident, Role)>,
    /// The names of those types.
    pub type_namespace: Namespace,
    /// The variants of `Terminal`.
    pub terminals: Vec<Ident>,
}

impl Names {
    pub fn new(checked: &Checked, sources: &Sources, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let Checked { linked, lowered, vocabulary, .. } = checked;
        let mut roles: BTreeMap<_, _> =
            vocabulary.nonterminals.iter().copied().zip((0..).map(Role::Nonterminal)).collect();
        for (terminal, number) in vocabulary.terminals.iter().zip(0..) {
            if let Terminal::Token(name) = &lowered.grammar.terminals[terminal.index()]
                && let Some(token) = lowered
                    .grammar
                    .names
                    .find(name)
                    .filter(|it| it.index() < linked.definitions.len())
            {
                roles.insert(token, Role::Terminal(number));
            }
        }
        let definitions = roles.keys().map(|id| &linked.definitions[id.index()]);
        let mut type_namespace = Namespace::default();
        let names = type_namespace
            .claim_all(&definitions.clone().map(wish).collect::<Vec<_>>(), diagnostics);
        let idents =
            names.iter().zip(definitions).map(|(name, it)| ident(name, Some(&it.name), sources));
        let types: BTreeMap<_, _> =
            roles.iter().zip(idents).map(|((&id, &role), ident)| (id, (ident, role))).collect();
        let terminals = terminal_variants(checked, &types);
        Self { types, type_namespace, terminals }
    }
}

fn wish(definition: &Definition) -> Wish<'_> {
    // Marking a file's rule `pub`, or adding to it, does not rename it.
    let mut spans = definition.alternatives.iter().map(|it| it.span).chain([definition.name.span]);
    let is_inline = !spans.any(|span| span.is_in_file());
    Wish {
        name: camel_case(&definition.name.text, is_inline),
        written: is_inline.then_some(&definition.name),
    }
}

/// A token's variant is named as its type is.
fn terminal_variants(
    checked: &Checked,
    types: &BTreeMap<NonterminalId, (Ident, Role)>,
) -> Vec<Ident> {
    let Checked { lowered, vocabulary, .. } = checked;
    let mut namespace = Namespace::default();
    let mut tokens = HashMap::new();
    for (ident, role) in types.values() {
        if let Role::Terminal(number) = *role {
            namespace.claim(&ident.to_string());
            tokens.insert(number as usize, ident);
        }
    }
    let variant = |(number, id): (usize, &TerminalId)| {
        if let Some(&token) = tokens.get(&number) {
            return token.clone();
        }
        if let Ok(place) = vocabulary.invented.binary_search(id) {
            return Ident::new(&format!("__Part{place}"), Span::call_site());
        }
        let name = &lowered.terminal_names[id.index()];
        let wanted = match &lowered.grammar.terminals[id.index()] {
            _ if name.is_of_rule => camel_case(&name.text, false),
            Terminal::Token(_) => "Regex".into(),
            terminal => camel_case(&terminal.word(), true),
        };
        Ident::new(&namespace.claim(&wanted), Span::call_site())
    };
    vocabulary.terminals.iter().enumerate().map(variant).collect()
}
