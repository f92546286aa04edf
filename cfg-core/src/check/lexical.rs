//! Which definitions belong to the tokens, and which to the syntax over them.

use cfg_runtime::collections::Lists;

use crate::check::Checked;
use crate::grammar::NonterminalId;
use crate::grammar::analysis::{Closures, reachable};
use crate::read::link::Input;
use crate::read::syntax::Role;

/// Whether each nonterminal is a token or a skip, or is used by one.
///
/// It goes by what is written, since the rules of a difference no longer mention its operands.
pub(crate) fn lexical_symbols(Checked { linked, written, .. }: &Checked) -> Vec<bool> {
    let mut is_lexical = vec![false; written.grammar.names.count()];
    if linked.input() != Input::Lexed {
        return is_lexical;
    }
    let uses = written.occurrences.iter().filter_map(|it| Some((it, it.symbol.nonterminal()?)));
    let by_owner =
        Lists::group(is_lexical.len(), uses.clone().map(|(it, used)| (it.owner.0, used)));
    let tokens = linked.with_role(Role::Token).chain(linked.with_role(Role::Skip));
    // A difference outside tokens is a token of its own.
    let operands = uses.filter(|(it, _)| it.is_in_difference).map(|(_, used)| used);
    for symbol in Closures::new(&by_owner).of(tokens.chain(operands)).members() {
        is_lexical[symbol.index()] = true;
    }
    is_lexical
}

/// The plain definitions, but for those that only tokens use.
pub(crate) fn syntax_definitions(checked: &Checked) -> Vec<NonterminalId> {
    let (is_lexical, in_syntax) = (lexical_symbols(checked), reachable(&checked.lowered.grammar));
    let rules = checked.linked.with_role(Role::Rule);
    rules.filter(|it| in_syntax[it.index()] || !is_lexical[it.index()]).collect()
}
