//! FIRST and FOLLOW of the user's nonterminals, over whole terminals.

use std::collections::HashSet;

use itertools::Itertools;

use super::spelling::Spelling;
use super::subject::{Loops, Subject, before_precedence};
use crate::check::lower::Origin;
use crate::check::{Checked, properties, syntax_definitions};
use crate::grammar::analysis::TerminalSets;
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId, TooManyRules};
use crate::read::syntax::Notation;

/// Both sets of every nonterminal. Only derivations of words count.
pub struct Sets {
    /// What words begin with.
    pub first: TerminalSets,
    /// What comes next in a sentence.
    pub follow: TerminalSets,
    /// The nonterminals outside tokens, in order.
    pub rows: Vec<Row>,
    grammar: Grammar,
    end: TerminalId,
    spelling: Spelling,
}

/// A nonterminal that has sets.
pub struct Row {
    /// Its number.
    pub id: NonterminalId,
    /// Its name.
    pub name: String,
    /// The same in the notation.
    pub shown: String,
    /// Whether the user has named it.
    pub is_written: bool,
}

/// Finds the sets, to be shown in `notation`.
pub fn sets(checked: &Checked, notation: Notation) -> Result<Sets, TooManyRules> {
    let (lowered, mut roots) = (before_precedence(checked), syntax_definitions(checked));
    roots.extend(
        lowered.grammar.names.ids().filter(|it| lowered.origins[it.index()] == Origin::Undefined),
    );
    let Subject { grammar, end, .. } = Subject::under(roots.clone(), &lowered, Loops::Right);
    let first = TerminalSets::first(&grammar, checked.rule_limit())?;
    let follow = TerminalSets::follow(&grammar, &first, end, checked.rule_limit())?;

    let spelling = Spelling::new(&grammar, end, notation);
    let written: HashSet<_> = properties(checked).iter().map(|it| it.id).collect();
    let row = |id| Row {
        id,
        name: grammar.names[id].into(),
        shown: spelling.symbol(id.into()),
        is_written: written.contains(&id),
    };
    let all = roots.into_iter().chain(grammar.nonterminals()).unique();
    let rows = all.sorted_by_key(|&it| grammar.rank(it)).map(row).collect();
    Ok(Sets { first, follow, rows, grammar, end, spelling })
}

impl Sets {
    /// Some members for a program to read, with `None` for ε and for the end of the input.
    pub fn plain_set(
        &self,
        members: impl Iterator<Item = Option<TerminalId>>,
    ) -> Vec<Option<String>> {
        let plain =
            |it: TerminalId| (it != self.end).then(|| self.grammar.terminals[it.index()].plain());
        members.map(|it| it.and_then(plain)).unique().collect()
    }

    /// A member in the notation.
    pub fn shown(&self, member: Option<TerminalId>) -> String {
        member.map_or_else(|| "ε".into(), |it| self.spelling.symbol(Symbol::Terminal(it)))
    }

    /// The plain rules, with a line for each nonterminal that has any.
    pub fn lines(&self) -> Vec<String> {
        let (by_head, arrow) = (self.grammar.rules_by_head(), self.spelling.speller.arrow());
        let body = |&rule: &u32| self.spelling.body(&self.grammar.rules[rule as usize].body);
        let line = |row: &Row| {
            format!("{} {arrow} {}", row.shown, by_head[row.id.0].iter().map(body).join(" | "))
        };
        self.rows.iter().filter(|row| !by_head[row.id.0].is_empty()).map(line).collect()
    }
}
