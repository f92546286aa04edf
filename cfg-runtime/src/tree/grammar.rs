//! The user's rules, indexed for building trees and reading them.

use alloc::{string::String, sync::Arc, vec, vec::Vec};
use core::ops::Range;

use super::Record;
use crate::collections::Lists;
use crate::tables::{Counted, Production, Role, TreeSymbol};

/// What a node is.
#[derive(Clone, Copy)]
pub(super) struct Label {
    pub role: Role,
    pub alternative: u32,
    pub part_count: u32,
    pub join: Join,
}

/// What a production does with the nodes of its items. The usual cases need no look at the items.
#[derive(Clone, Copy)]
pub(super) enum Join {
    /// Gives them a parent. None is a list.
    Node,
    /// Begins a list with them. None is a list.
    FirstItems,
    /// Adds the others to the first, which alone is a list.
    MoreItems,
    Other,
}

pub(crate) struct Grammar {
    pub symbols: Vec<TreeSymbol>,
    pub productions: Vec<Production>,
    /// Sorted.
    pub counted: Vec<Counted>,
    /// For each symbol, its productions in order.
    pub by_head: Lists<u32>,
    /// The symbols on each cycle.
    pub cycles: Lists<u32>,
    /// The two children of each symbol that is a prefix.
    pub halves: Vec<[u32; 2]>,
    pub nonterminal_names: Vec<String>,
    pub terminal_names: Arc<[String]>,
    /// One for each production, and then one for each symbol, for leaves.
    pub(super) labels: Vec<Label>,
}

impl Grammar {
    pub fn new(
        symbols: Vec<TreeSymbol>,
        productions: Vec<Production>,
        counted: Vec<Counted>,
        nonterminal_names: Vec<String>,
        terminal_names: Arc<[String]>,
    ) -> Self {
        let by_head = Lists::group(symbols.len(), productions.iter().map(|it| it.head).zip(0..));
        let on_cycles =
            symbols.iter().zip(0..).filter_map(|(it, symbol)| Some((it.cycle?, symbol)));
        let cycles = Lists::group(symbols.len(), on_cycles);
        let mut halves = vec![[0; 2]; symbols.len()];
        for Production { prefixes, body, .. } in &productions {
            for (prefixes, &last) in prefixes.windows(2).zip(body.iter().skip(1)) {
                halves[prefixes[1] as usize] = [prefixes[0], last];
            }
        }
        let mut grammar = Self {
            symbols,
            productions,
            counted,
            by_head,
            cycles,
            halves,
            nonterminal_names,
            terminal_names,
            labels: Vec::new(),
        };
        let of_productions = grammar.productions.iter().map(|production| Label {
            role: grammar.role(production.head),
            alternative: production.alternative,
            part_count: production.body.len() as u32,
            join: grammar.join(production),
        });
        let of_symbols = grammar.symbols.iter().map(|it| Label {
            role: it.role,
            alternative: 0,
            part_count: 0,
            join: Join::Other,
        });
        grammar.labels = of_productions.chain(of_symbols).collect();
        grammar
    }

    fn join(&self, Production { head, body, .. }: &Production) -> Join {
        let list_count = body.iter().filter(|&&item| self.is_list(item)).count();
        match (self.is_list(*head), list_count) {
            (false, 0) if self.role(*head) != Role::Regex => Join::Node,
            (true, 0) => Join::FirstItems,
            (true, 1) if body[0] == *head => Join::MoreItems,
            _ => Join::Other,
        }
    }

    pub fn role(&self, symbol: u32) -> Role {
        self.symbols[symbol as usize].role
    }

    /// The number of the terminal that a symbol is. The symbols inside terminals are none.
    pub fn terminal_number(&self, symbol: u32) -> Option<u32> {
        match self.symbols.get(symbol as usize)?.role {
            Role::Terminal(number) => Some(number),
            _ => None,
        }
    }

    /// Whether a production adds one more item to a list, as `R -> R X` does.
    pub fn repeats(&self, production: u32) -> bool {
        let Production { head, body, .. } = &self.productions[production as usize];
        self.is_list(*head) && body.first() == Some(head)
    }

    /// Whether a symbol is a list, or part of one.
    pub fn is_list(&self, symbol: u32) -> bool {
        matches!(self.role(symbol), Role::List | Role::ListPart)
    }

    /// Where the parts of a node are.
    #[inline]
    pub(super) fn parts(&self, record: &Record) -> Range<usize> {
        let count =
            record.list_len().unwrap_or_else(|| self.labels[record.label as usize].part_count);
        record.first_part as usize..(record.first_part + count) as usize
    }

    pub(super) fn is_list_within(&self, item: u32, production: &Production) -> bool {
        self.role(item) == Role::List && item != production.head
    }

    pub(super) fn label_of_symbol(&self, symbol: u32) -> u32 {
        self.productions.len() as u32 + symbol
    }
}
