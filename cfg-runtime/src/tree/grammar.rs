//! The user's rules, indexed for building trees and reading them.

use alloc::{string::String, sync::Arc, vec, vec::Vec};
use core::mem::take;

use crate::collections::Lists;
use crate::input::Reader;
use crate::tables::{Counted, Production, Role, TokenLevel, TreeSymbol, TreeTables};

/// What a node is.
#[derive(Clone, Copy)]
pub(super) struct Label {
    pub role: Role,
    pub alternative: u32,
    pub part_count: u32,
    pub join: Join,
    /// Whether some of its parts are lists that are still open.
    pub has_lists: bool,
}

/// What a production does with the records of its symbols.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Join {
    /// Gives them a parent.
    Node,
    /// Leaves them as items of a list.
    Items,
    /// The same, after an empty run. See [`Grammar::is_headed`].
    FirstItems,
    /// Makes them the items of a list that cannot grow.
    List,
    /// Puts a leaf in their place.
    Leaf,
}

pub(crate) struct Grammar {
    pub symbols: Vec<TreeSymbol>,
    pub productions: Vec<Production>,
    /// For each symbol, its productions in order.
    pub by_head: Lists<u32>,
    /// The symbols on each cycle.
    pub cycles: Lists<u32>,
    /// The two children of each symbol that is a prefix.
    pub halves: Vec<[u32; 2]>,
    pub nonterminal_names: Vec<String>,
    pub terminal_names: Arc<[String]>,
    /// Splits what was skipped, when somebody asks for that.
    pub reader: Arc<Reader>,
    /// Sorted.
    pub counted: Vec<Counted>,
    pub token_levels: Vec<TokenLevel>,
    pub has_yacc_rules: bool,
    /// Whether its productions have turns, as ANTLR's do.
    pub has_turns: bool,
    are_headed: Vec<bool>,
    /// Those of the two kinds of list, one for each production, and one for each symbol as a leaf.
    pub(super) labels: Vec<Label>,
    /// How many bits the index of a label takes.
    pub chain_shift: u32,
}

impl Grammar {
    /// Takes what it needs of `tables`.
    pub fn new(
        tables: &mut TreeTables,
        terminal_names: Arc<[String]>,
        reader: Arc<Reader>,
    ) -> Self {
        let (symbols, productions) = (take(&mut tables.symbols), take(&mut tables.productions));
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
        let label_count = 2 + productions.len() + symbols.len();
        let mut grammar = Self {
            has_yacc_rules: productions.iter().any(|it| it.yacc.is_some()),
            has_turns: productions.iter().any(|it| it.turn.is_some()),
            symbols,
            productions,
            by_head,
            cycles,
            halves,
            nonterminal_names: take(&mut tables.nonterminal_names),
            terminal_names,
            reader,
            counted: take(&mut tables.counted),
            token_levels: take(&mut tables.token_levels),
            are_headed: Vec::new(),
            labels: Vec::new(),
            chain_shift: label_count.ilog2() + 1,
        };
        let is_headed = |it: u32| {
            grammar.role(it) == Role::List
                && grammar.by_head[it].last().is_some_and(|&it| grammar.repeats(it))
        };
        grammar.are_headed = (0..grammar.symbols.len() as u32).map(is_headed).collect();
        let leaf = |role| Label {
            role,
            alternative: 0,
            part_count: 0,
            join: Join::Leaf,
            has_lists: false,
        };
        let of_productions = grammar.productions.iter().map(|it| grammar.label(it));
        let of_symbols = grammar.symbols.iter().map(|it| leaf(it.role));
        grammar.labels =
            [leaf(Role::List); 2].into_iter().chain(of_productions).chain(of_symbols).collect();
        grammar
    }

    fn label(&self, production @ Production { head, body, .. }: &Production) -> Label {
        let join = match self.role(*head) {
            Role::Regex => Join::Leaf,
            Role::List if self.is_headed(*head) && body.first() != Some(head) => Join::FirstItems,
            Role::List if !self.is_headed(*head) => Join::List,
            Role::List | Role::ListPart | Role::Action => Join::Items,
            _ => Join::Node,
        };
        Label {
            role: self.role(*head),
            alternative: production.alternative,
            part_count: body.iter().filter(|&&it| self.role(it) != Role::Action).count() as u32,
            join,
            has_lists: body.iter().any(|&item| self.is_list_within(item, production)),
        }
    }

    pub fn join(&self, production: u32) -> Join {
        self.labels[Self::label_of_production(production) as usize].join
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

    /// The symbol for all the items before the last, if a production of a list has another than its head.
    pub fn earlier_items(&self, production: u32) -> Option<u32> {
        let rule = &self.productions[production as usize];
        let &[first, _, ..] = &rule.body[..] else { return None };
        let repeats = || self.by_head[first].iter().any(|&it| self.repeats(it));
        (first != rule.head && self.role(first) == Role::ListPart && repeats()).then_some(first)
    }

    /// Whether a symbol can have other than one loose record.
    pub fn is_open(&self, symbol: u32) -> bool {
        matches!(self.role(symbol), Role::ListPart | Role::Action) || self.is_headed(symbol)
    }

    /// Whether a symbol is a list, or part of one.
    pub fn is_list(&self, symbol: u32) -> bool {
        matches!(self.role(symbol), Role::List | Role::ListPart)
    }

    /// Whether a symbol is a list with no upper bound. Its loose records begin with a run, so if
    /// there is just one, that can stand for the list.
    pub fn is_headed(&self, symbol: u32) -> bool {
        self.are_headed[symbol as usize]
    }

    pub fn is_list_within(&self, item: u32, production: &Production) -> bool {
        self.is_headed(item) && item != production.head
    }

    pub fn label_of_production(production: u32) -> u32 {
        2 + production
    }

    pub fn label_of_symbol(&self, symbol: u32) -> u32 {
        Self::label_of_production(self.productions.len() as u32) + symbol
    }
}
