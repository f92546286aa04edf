//! What llama.cpp refuses in the rules of a GBNF file. The reader finds what it refuses in the text.

use itertools::Itertools;

use super::Checked;
use crate::grammar::NonterminalId;
use crate::grammar::analysis::{left_recursive_groups, reachable};
use crate::read::diagnostic::{Diagnostic, Lint};
use crate::read::notation::gbnf::REWRITE;

/// Unlike the lints, llama.cpp also looks at the rules that the start does not reach.
pub(super) fn refusals(Checked { linked, written, .. }: &Checked) -> Vec<Diagnostic> {
    let mut refusals = Vec::new();
    let mut refuse = |owner: NonterminalId, fault: Diagnostic| {
        let name = &linked.definitions[owner.index()].name.text;
        refusals.extend(fault.linted(Lint::Notation, linked.level(Lint::Notation, owner), name));
    };
    // Definitions have the lowest numbers. A helper that begins only with itself is a loop.
    for first in left_recursive_groups(&written.grammar).iter().map(|it| it[0]) {
        let Some(name) = linked.definitions.get(first.index()).map(|it| &it.name) else { continue };
        let message =
            format!("llama.cpp refuses left recursion, and `{}` can begin with itself", name.text);
        refuse(first, Diagnostic::error(name.span, message).help(REWRITE));
    }
    let is_reachable = reachable(&written.grammar);
    let undefined: std::collections::HashMap<_, _> = written.undefined.iter().cloned().collect();
    let uses = written.occurrences.iter().filter_map(|it| Some((it, it.symbol.nonterminal()?)));
    for (place, id) in uses.filter(|it| !is_reachable[it.1.index()]).unique_by(|it| it.1) {
        if let Some(name) = undefined.get(&id) {
            let message =
                format!("llama.cpp refuses `{name}`, which is not defined, even in an unused rule");
            refuse(
                place.owner,
                Diagnostic::error(place.span, message).help("define it, or remove the rule"),
            );
        }
    }
    refusals
}
