//! Building a tree from the bottom up, as a shift-reduce parser meets its nodes.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Grammar, Record};
use crate::tables::Role;

/// A symbol that is complete but has no parent yet.
#[derive(Clone, Copy)]
struct Pending {
    /// Its first node in `loose`. A list has one for each item, until a parent takes it.
    first_loose: u32,
    /// How many records there were before its descendants.
    records_before: u32,
    start: u32,
}

pub(crate) struct Builder<'g> {
    grammar: &'g Grammar,
    records: Vec<Record>,
    loose: Vec<Record>,
    stack: Vec<Pending>,
    position: u32,
}

impl<'g> Builder<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, records: Vec::new(), loose: Vec::new(), stack: Vec::new(), position: 0 }
    }

    #[inline]
    fn begin(&mut self) {
        let (first_loose, records_before) = (self.loose.len() as u32, self.records.len() as u32);
        self.stack.push(Pending { first_loose, records_before, start: self.position });
    }

    /// Adds a leaf that reaches to `end`.
    #[inline]
    pub fn shift(&mut self, symbol: u32, end: u32) {
        self.begin();
        let label = self.grammar.label_of_symbol(symbol);
        self.loose.push(Record { label, start: self.position, end, first_part: 0, part_count: 0 });
        self.position = end;
    }

    /// Joins the latest symbols by a production.
    #[inline]
    pub fn reduce(&mut self, production: u32) {
        let rule = &self.grammar.productions[production as usize];
        let label = self.grammar.labels[production as usize];
        let first = self.stack.len() - rule.body.len();
        if rule.body.is_empty() {
            self.begin();
        } else if label.has_lists {
            self.close_lists(production, first);
        }
        self.stack.truncate(first + 1);
        let Pending { first_loose, records_before, start } = self.stack[first];
        let record = match label.role {
            Role::List | Role::ListPart => return,
            Role::Regex => {
                self.records.truncate(records_before as usize);
                let label = self.grammar.label_of_symbol(rule.head);
                Record { label, start, end: self.position, first_part: 0, part_count: 0 }
            }
            _ => {
                self.adopt(production, start..self.position, first_loose as usize..self.loose.len())
            }
        };
        self.loose.truncate(first_loose as usize);
        self.loose.push(record);
    }

    /// Stores some loose nodes, and returns their parent.
    #[inline]
    fn adopt(&mut self, label: u32, span: Range<u32>, parts: Range<usize>) -> Record {
        let (first_part, part_count) = (self.records.len() as u32, parts.len() as u32);
        match self.loose[parts] {
            [only] => self.records.push(only),
            ref several => self.records.extend_from_slice(several),
        }
        Record { label, start: span.start, end: span.end, first_part, part_count }
    }

    /// Makes one node of each list among the symbols from `first` on.
    fn close_lists(&mut self, production: u32, first: usize) {
        let grammar = self.grammar;
        let rule = &grammar.productions[production as usize];
        let (mut loose_end, mut end) = (self.loose.len(), self.position);
        for (place, &item) in rule.body.iter().enumerate().rev() {
            let Pending { first_loose, start, .. } = self.stack[first + place];
            let parts = first_loose as usize..loose_end;
            loose_end = parts.start;
            if grammar.is_list_within(item, rule) {
                let list = self.adopt(grammar.label_of_symbol(item), start..end, parts.clone());
                self.loose.splice(parts, [list]);
            }
            end = start;
        }
    }

    /// The records, once the root is complete.
    pub fn finish(mut self) -> Vec<Record> {
        self.records.append(&mut self.loose);
        self.records
    }

    pub fn bytes(&self) -> usize {
        let count = self.records.len() + self.loose.len();
        // Past what a record can number, no limit is enough.
        if count > u32::MAX as usize / 2 {
            return usize::MAX / 2;
        }
        count * size_of::<Record>() + size_of_val(&*self.stack)
    }
}
