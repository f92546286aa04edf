//! What the analyses say of the symbols that the user wrote.

use std::collections::{BTreeSet, HashSet};

use crate::check::lower::Origin;
use crate::check::{Checked, syntax_definitions};
use crate::grammar::analysis::{self, BottomUp, TopDown};
use crate::grammar::{NonterminalId, Rule, Symbol, Terminal, TerminalId};
use crate::read::syntax::Role;

/// The names of the properties.
pub const PROPERTIES: [&str; 4] = ["nullable", "generating", "reachable", "useful"];

/// A nonterminal, and which properties it has.
pub struct Properties<'a> {
    /// Its number.
    pub id: NonterminalId,
    /// Its name.
    pub name: &'a str,
    /// In the order of [`PROPERTIES`].
    pub holds: [bool; 4],
}

/// The defined nonterminals in their order, and then the undefined ones.
pub fn properties(checked: &Checked) -> Vec<Properties<'_>> {
    let grammar = &checked.written.grammar;
    let generating = analysis::generating(grammar);
    // Working out a difference takes its operands out of the rules, but they are still in use.
    let mut with_operands = grammar.clone();
    let operands = checked.written.occurrences.iter().filter(|it| it.is_in_difference);
    let operands = operands.filter(|it| generating[it.owner.index()]);
    with_operands.rules.extend(operands.map(|it| Rule { head: it.owner, body: vec![it.symbol] }));
    let (reachable, useful) =
        (analysis::reachable(&with_operands), analysis::useful(&with_operands));
    let sets = [analysis::nullable(grammar), generating, reachable, useful];
    let is_written = |id: &NonterminalId| match checked.written.origins[id.index()] {
        Origin::Definition => {
            let definition = &checked.linked.definitions[id.index()];
            !definition.role.is_declared() && !definition.is_added()
        }
        origin => origin == Origin::Undefined,
    };
    let properties = |id: NonterminalId| {
        let holds = sets.each_ref().map(|set| set[id.index()]);
        Properties { id, name: &grammar.names[id], holds }
    };
    grammar.names.ids().filter(is_written).map(properties).collect()
}

/// The terminals of `checked.lowered` that are written outside tokens, or declared as tokens, and
/// that no sentence has.
pub fn useless_terminals(checked: &Checked) -> Vec<TerminalId> {
    let (linked, grammar) = (&checked.linked, &checked.lowered.grammar);
    let terminals_under = |roots: Vec<NonterminalId>, counts: &dyn Fn(u32) -> bool| {
        let mut search = TopDown::new(grammar);
        search.reach(roots, counts);
        let rules = grammar.rules.iter().zip(0..);
        let rules =
            rules.filter(|(rule, index)| search.reached[rule.head.index()] && counts(*index));
        let terminals = rules.flat_map(|it| &it.0.body).filter_map(|symbol| match *symbol {
            Symbol::Terminal(it) => Some(it),
            Symbol::Nonterminal(_) => None,
        });
        terminals.collect::<BTreeSet<_>>()
    };
    // The operands of a difference are useful, though no rule mentions them.
    let useful = properties(checked)
        .into_iter()
        .filter(|Properties { holds: [.., is_useful], .. }| *is_useful);
    let useful: HashSet<_> = useful.map(|it| it.id).collect();
    let mut roots = syntax_definitions(checked);
    let mut written = terminals_under(roots.clone(), &|_| true);
    roots.retain(|it| useful.contains(it));
    let generating = BottomUp::new(grammar, true);
    let needed = terminals_under(roots, &|rule| generating.holds_of_rule(rule));

    let tokens = linked.with_role(Role::Token).chain(linked.with_role(Role::Extern));
    let idle: HashSet<_> =
        tokens.filter(|it| !useful.contains(it)).map(|it| &grammar.names[it]).collect();
    let is_idle = |it: &TerminalId| matches!(&grammar.terminals[it.index()], Terminal::Token(name) if idle.contains(&**name));
    written.extend((0..grammar.terminals.len() as u32).map(TerminalId).filter(is_idle));
    written.difference(&needed).copied().collect()
}
