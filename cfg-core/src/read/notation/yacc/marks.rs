//! What Bison settles conflicts by: the levels of rules and tokens, and the order of rules.

use std::collections::{HashMap, HashSet};

use super::Rule;
use super::declarations::{Declarations, spell};
use super::lexer::{Kind, Token};
use crate::read::notation::Reading;
use crate::read::syntax::YaccMarks;

pub(super) fn of_rules<'t>(
    rules: &[Rule<'t>],
    declarations: &Declarations<'t>,
    reading: &mut Reading,
) -> Vec<YaccMarks> {
    let symbol = |token: &'t Token<'t>| declarations.symbol(&token.kind);
    let levels: HashMap<_, _> = (declarations.levels.iter().zip(1..))
        .flat_map(|(line, level)| {
            line.symbols.iter().map(move |it| (symbol(it), (level, line.tie)))
        })
        .collect();
    let level = |token: &'t Token<'t>| levels.get(symbol(token)).copied();
    let heads: HashSet<_> = rules.iter().map(|it| it.head.text.as_str()).collect();
    let is_token =
        |token: &&Token<'_>| !matches!(token.kind, Kind::Name(name) if heads.contains(name));

    let mut order = 0;
    let marks = |rule: &Rule<'t>| {
        // With a level of its own after its left operand, an operator may mean to have none.
        let is_operator = rule.body.get(1).copied().and_then(level).is_some();
        if let Some(prec) = rule.prec.filter(|it| level(it).is_none() && !is_operator) {
            let name = spell(&prec.kind);
            let help =
                format!("give it one with `%left`, `%right`, `%nonassoc` or `%precedence {name}`");
            reading.remark(
                prec.span,
                format!("`{name}` has no precedence to give this rule"),
                help,
            );
        }
        let last = rule.body.iter().copied().rfind(is_token).filter(|_| !declarations.needs_prec);
        let mut actions = rule.actions.clone();
        actions.pop_if(|place| *place as usize == rule.body.len());
        order += actions.len() as u32 + 1;
        YaccMarks {
            order,
            level: rule.prec.or(last).and_then(level).map(|it| it.0),
            item_levels: rule.body.iter().copied().map(level).collect(),
            actions,
        }
    };
    rules.iter().map(marks).collect()
}
