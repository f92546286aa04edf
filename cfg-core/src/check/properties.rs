//! What the analyses say of the nonterminals that the user wrote.

use crate::check::Checked;
use crate::check::lower::Origin;
use crate::grammar::{NonterminalId, Rule, analysis};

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
