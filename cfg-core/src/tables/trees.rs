//! The tables that trees are read with.
//!
//! The normal form has lost the user's rules. So trees come from the grammar as it is after TERM
//! and BIN, and the chart runs on that grammar after DEL, with its unit rules still in it.

use std::collections::HashMap;

use cfg_runtime::collections::Lists;
use cfg_runtime::tables::{
    Deferred, Production, Role, RuleTable, TreeSymbol, TreeTables, YaccRule,
};

use super::labels::Labels;
use super::letters::Letters;
use super::rule_table::rule_table;
use super::{counted, yacc};
use crate::check::Checked;
use crate::check::lower::{Origin, Ranks, RuleOrigin};
use crate::grammar::analysis::{self, BottomUp, components};
use crate::grammar::counting;
use crate::grammar::passes::{binarize, reduce, remove_empty_rules};
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol, TooManyRules};
use crate::read::syntax::Antlr;

/// Where a rule comes from, and its standing with Bison.
type Pedigree = (RuleOrigin, Option<YaccRule>);

pub(super) fn tree_tables(
    checked: &Checked,
    letters: &Letters,
) -> Result<TreeTables, TooManyRules> {
    let Checked { linked, vocabulary, .. } = checked;
    let limit = linked.settings.limits.rules;
    let lowered = checked.tree_rules();
    let (shortcuts, ranks) =
        (&counting::shortcuts(&lowered.grammar, &lowered.marks), Ranks::of(linked, lowered));
    let (grammar, origins, mut roles) = useful_rules(checked, ranks.as_ref());
    let bodies: Vec<Vec<u32>> =
        grammar.rules.iter().map(|rule| rule.nonterminals().map(|it| it.0).collect()).collect();
    let cycles = cycles(&grammar);

    let binary = binarize(grammar, limit)?;
    roles.resize(binary.names.count(), Role::Prefix);
    let mut halves = vec![0; binary.names.count()];
    for rule in &binary.rules[bodies.len()..] {
        halves[rule.head.index()] = rule.nonterminals().next().map_or(0, |left| left.0);
    }
    let has_antlr = linked.definitions.iter().any(|it| it.antlr == Some(Antlr::Parser));
    let production = |((rule, body), origin): ((&Rule, Vec<u32>), &Pedigree)| {
        // Each prefix has the one before it as its left child.
        let longest = rule.nonterminals().next().map(|it| it.0);
        let prefixes = std::iter::successors(longest, |&prefix| Some(halves[prefix as usize]));
        let mut prefixes: Vec<_> = prefixes.take(body.len().saturating_sub(1)).collect();
        prefixes.reverse();
        let (RuleOrigin { alternative, is_preferred, weight, turn }, yacc) = *origin;
        Production {
            head: rule.head.0,
            body,
            prefixes,
            alternative,
            is_preferred,
            weight,
            log_weight: weight.ln(),
            yacc,
            turn: has_antlr.then_some(turn),
        }
    };
    let mut productions: Vec<_> =
        binary.rules.iter().zip(bodies).zip(&origins).map(production).collect();
    productions.sort_by_key(|it| !it.is_preferred);

    let nullable = analysis::nullable(&binary);
    let symbol = |(index, role): (usize, Role)| TreeSymbol {
        role,
        nullable: nullable[index],
        cycle: cycles.get(index).copied().flatten(),
    };
    let numbers: Vec<_> = binary.names.ids().map(|it| it.0).collect();
    let names = vocabulary.nonterminals.iter().map(|&it| binary.names[it].to_owned()).collect();
    // A symbol that derived only ε must go even if it is an entry, or errors would not be exact.
    let mut spans = remove_empty_rules(binary, limit)?;
    let empty_rules: Vec<_> = spans.rules.extract_if(.., |rule| rule.body.is_empty()).collect();
    let mut spans = reduce(spans);
    spans.rules.extend(empty_rules);
    let symbols: Vec<_> = roles.into_iter().enumerate().map(symbol).collect();
    let table = rule_table(&spans, &numbers, (vocabulary, &Labels::default()), letters, |_| 1.0).0;
    Ok(TreeTables {
        counted: counted::lists(checked, &symbols, shortcuts),
        loose_spans: counted::loose_spans(checked, letters, &spans, shortcuts)?.map(Deferred::Made),
        spellings: spellings(&table, &symbols),
        symbols,
        productions,
        spans: Deferred::Made(table),
        nonterminal_names: names,
        token_levels: ranks.map_or(Vec::new(), |it| yacc::token_levels(&it, vocabulary)),
    })
}

/// The rules of the terminals' symbols, and of what those are made of.
fn spellings(table: &RuleTable, symbols: &[TreeSymbol]) -> RuleTable {
    let count = table.symbol_count as usize;
    let parts = Lists::group(
        count,
        table.pairs.iter().flat_map(|it| [(it.head, it.left), (it.head, it.right)]),
    );
    let terminals = symbols.iter().zip(0..).filter(|it| matches!(it.0.role, Role::Terminal(_)));
    let (mut pending, mut is_kept) = (Vec::from_iter(terminals.map(|it| it.1)), vec![false; count]);
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut is_kept[symbol as usize], true) {
            pending.extend(&parts[symbol]);
        }
    }
    let mut table = RuleTable { units: Vec::new(), ..table.clone() };
    table.pairs.retain(|it| is_kept[it.head as usize]);
    table.leaves.retain(|it| is_kept[it.head as usize]);
    table
}

/// The useful rules with their origins, and the role of each nonterminal. Every terminal gives way
/// to a nonterminal, whose rule comes after those.
fn useful_rules(
    checked: &Checked,
    ranks: Option<&Ranks<'_>>,
) -> (Grammar, Vec<Pedigree>, Vec<Role>) {
    let (lowered, vocabulary) = (checked.tree_rules(), &checked.vocabulary);
    let role = |symbol: NonterminalId| match lowered.origins[symbol.index()] {
        Origin::Definition => Role::Nonterminal(vocabulary.nonterminal_number(symbol)),
        Origin::Operand(of) => Role::Nonterminal(vocabulary.nonterminal_number(of)),
        Origin::List => Role::List,
        Origin::ListPart => Role::ListPart,
        Origin::Regex => Role::Regex,
        _ => Role::Group,
    };
    let mut roles: Vec<_> = lowered.grammar.names.ids().map(role).collect();
    let mut grammar = Grammar { rules: Vec::new(), ..lowered.grammar.clone() };
    let first_stand_in = roles.len() as u32;
    let mut terminal_rules = Vec::new();
    for (&terminal, number) in vocabulary.terminals.iter().zip(0..) {
        roles.push(Role::Terminal(number));
        let head = grammar.names.add("T");
        terminal_rules.push(Rule { head, body: vec![Symbol::Terminal(terminal)] });
    }

    let useful = analysis::useful(&lowered.grammar);
    let generating = BottomUp::new(&lowered.grammar, true);
    let stand_in = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(it) => {
            NonterminalId(first_stand_in + vocabulary.terminal_number(it)).into()
        }
        nonterminal => nonterminal,
    };
    let (mut origins, mut actions) = (Vec::new(), yacc::Actions::default());
    for (Rule { head, body }, index) in lowered.grammar.rules.iter().zip(0..) {
        if useful[head.index()] && generating.holds_of_rule(index) {
            let mut body = body.iter().map(stand_in).collect();
            let rank = ranks.and_then(|it| it.rules[index as usize]);
            rank.inspect(|rank| actions.insert(rank, &mut body, &mut grammar.names));
            grammar.rules.push(Rule { head: *head, body });
            origins.push((lowered.rule_origins[index as usize], rank.map(|it| it.rule)));
        }
    }
    for (head, rule) in actions.rules() {
        roles.push(Role::Action);
        grammar.rules.push(Rule { head, body: Vec::new() });
        origins.push((RuleOrigin::ONLY, Some(rule)));
    }
    close_lists_early(&mut grammar, &mut origins, &mut roles);
    grammar.rules.append(&mut terminal_rules);
    (grammar, origins, roles)
}

/// A list becomes one node when its parent is complete, which moves all the nodes after it. Where
/// those can be many, `A -> L …` becomes `A -> W …` and `W -> L`, and `W` is no node.
fn close_lists_early(grammar: &mut Grammar, origins: &mut Vec<Pedigree>, roles: &mut Vec<Role>) {
    const FEW: usize = 16;
    let mut wrappers = HashMap::new();
    let mut added = Vec::new();
    for Rule { head, body } in &mut grammar.rules {
        let is_part = |it: &Symbol| matches!(it, Symbol::Nonterminal(it) if roles[it.index()] == Role::ListPart);
        if body.len() <= FEW && !body.last().is_some_and(is_part) {
            continue;
        }
        for symbol in body {
            if let Symbol::Nonterminal(list) = *symbol
                && roles[list.index()] == Role::List
                && list != *head
            {
                *symbol = Symbol::Nonterminal(*wrappers.entry(list).or_insert_with(|| {
                    let head = grammar.names.add("W");
                    roles.push(Role::ListPart);
                    added.push(Rule { head, body: vec![list.into()] });
                    origins.push((RuleOrigin::ONLY, None));
                    head
                }));
            }
        }
    }
    grammar.rules.append(&mut added);
}

/// For each nonterminal that can derive itself, the number of its cycle.
fn cycles(grammar: &Grammar) -> Vec<Option<u32>> {
    let steps = analysis::steps_that_read_nothing(grammar, |_| true);
    let groups = components(&steps);
    let mut cycles = vec![None; grammar.names.count()];
    for group in 0..groups.count() as u32 {
        for member in &groups[group] {
            let is_cycle = groups[group].len() > 1 || steps[member.0].contains(member);
            cycles[member.index()] = is_cycle.then_some(group);
        }
    }
    cycles
}
