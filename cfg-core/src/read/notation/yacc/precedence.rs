//! yacc's precedence, where it has a meaning for the grammar.
//!
//! yacc uses precedence to settle any conflict of its parser. What carries over is the grouping of
//! operators: rules that begin or end with their own nonterminal.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::Rule;
use super::declarations::{Declarations, spell};
use super::lexer::{Kind, Token};
use crate::read::diagnostic::quoted_list;
use crate::read::notation::Reading;
use crate::read::syntax::{Associativity, Precedence};

const HELP: &str = "only rules that begin or end with their own nonterminal are grouped; elsewhere every reading is kept";

/// The precedence of each rule. Says which declarations come to nothing.
pub(super) fn of_rules<'t>(
    rules: &[Rule<'t>],
    declarations: &Declarations<'t>,
    reading: &mut Reading,
) -> Vec<Option<Precedence>> {
    let symbol = |token: &'t Token<'t>| declarations.symbol(&token.kind);
    let levels = &declarations.levels;
    let ranks: HashMap<_, _> = (levels.iter().enumerate())
        .flat_map(|(rank, level)| level.symbols.iter().map(move |it| (symbol(it), rank)))
        .collect();
    let heads: HashSet<_> = rules.iter().map(|it| it.head.text.as_str()).collect();
    let is_token =
        |token: &&Token<'_>| !matches!(token.kind, Kind::Name(name) if heads.contains(name));
    let rank = |token: Option<&'t Token<'t>>| ranks.get(symbol(token?)).copied();

    // yacc weighs a finished rule against the token that comes next. So an operator binds to its
    // right as its rule does, and to its left as its first token does.
    let operator = |rule: &Rule<'t>| {
        let last = rule.body.iter().copied().rfind(is_token).filter(|_| !declarations.needs_prec);
        let (of_rule, of_first) = (rank(rule.prec.or(last)), rank(rule.body.get(1).copied()));
        match open_sides(rule) {
            [false, false] => None,
            [false, true] => of_rule,
            [true, false] => of_first.or(of_rule),
            [true, true] => of_rule.or(of_first).filter(|&it| levels[it].associativity.is_some()),
        }
    };
    let mut operators = rules.iter().map(operator).collect_vec();
    // With no operator open on the other side, there is nothing to be grouped with.
    let mut sides = HashMap::<_, [bool; 2]>::new();
    for (rule, _) in rules.iter().zip(&operators).filter(|it| it.1.is_some()) {
        let known = sides.entry(&rule.head.text).or_default();
        *known = [0, 1].map(|side| known[side] || open_sides(rule)[side]);
    }
    let mut honoured = HashSet::new();
    let mut ignored = Vec::new();
    for (rule, operator) in rules.iter().zip(&mut operators) {
        operator.take_if(|_| sides[&rule.head.text] != [true; 2]);
        match operator {
            Some(_) => honoured.extend(rule.body.iter().copied().chain(rule.prec).map(symbol)),
            None => ignored.extend(rule.prec),
        }
    }

    let used: HashSet<_> =
        rules.iter().flat_map(|it| it.body.iter().copied().chain(it.prec)).map(symbol).collect();
    for level in levels {
        let idle = level
            .symbols
            .iter()
            .filter(|it| used.contains(symbol(it)) && !honoured.contains(symbol(it)));
        let idle = idle.map(|it| spell(&it.kind)).collect_vec();
        if !idle.is_empty() {
            let names = quoted_list(idle.iter().map(String::as_str));
            reading.remark(level.span, format!("the precedence of {names} is not honoured"), HELP);
        }
    }
    // The others have been reported with their declarations.
    for prec in
        ignored.into_iter().filter(|it| honoured.contains(symbol(it)) || rank(Some(it)).is_none())
    {
        reading.remark(
            prec.span,
            format!("`%prec {}` is not honoured here", spell(&prec.kind)),
            HELP,
        );
    }
    let precedence = |rank: usize| Precedence {
        level: rank as u32 + 1,
        associativity: levels[rank].associativity.unwrap_or(Associativity::Right),
        span: levels[rank].span,
    };
    operators.into_iter().map(|it| it.map(precedence)).collect_vec()
}

fn open_sides(Rule { head, body, .. }: &Rule<'_>) -> [bool; 2] {
    [body.first(), body.last()]
        .map(|it| body.len() > 1 && it.is_some_and(|it| it.kind == Kind::Name(&head.text)))
}
