//! Building a tree from the bottom up, as a shift-reduce parser meets its nodes.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::grammar::Join;
use super::{Grammar, Record};
use crate::tables::Role;

pub(crate) struct Builder<'a> {
    grammar: &'a Grammar,
    /// Where each letter is, if letters are tokens in text.
    token_spans: Option<&'a [Range<u32>]>,
    records: Vec<Record>,
    /// The nodes that have no parent yet, after one that only says where the input begins. A list
    /// is here as its items, until a parent takes it.
    loose: Vec<Record>,
    /// How many items each of those lists has.
    list_lens: Vec<usize>,
    position: u32,
}

impl<'a> Builder<'a> {
    pub fn new(grammar: &'a Grammar, token_spans: Option<&'a [Range<u32>]>) -> Self {
        let (records, loose) = (Vec::new(), vec![Record::leaf(0, 0..0)]);
        Self { grammar, token_spans, records, loose, list_lens: Vec::new(), position: 0 }
    }

    /// Adds a leaf that reaches to the letter `end`.
    #[inline(always)]
    pub fn shift(&mut self, symbol: u32, end: u32) {
        let start = core::mem::replace(&mut self.position, end);
        let span = match self.token_spans {
            None => start..end,
            Some(spans) if start < end => spans[start as usize].start..spans[end as usize - 1].end,
            Some(_) => self.span_of(self.loose.len()..self.loose.len()),
        };
        self.loose.push(Record::leaf(self.grammar.label_of_symbol(symbol), span));
    }

    /// Joins the latest symbols by a production.
    #[inline(always)]
    pub fn reduce(&mut self, production: u32) {
        let label = &self.grammar.labels[production as usize];
        let len = label.part_count as usize;
        match label.join {
            Join::Node => self.make_node(production, len),
            Join::FirstItems => self.list_lens.push(len),
            Join::MoreItems => *self.list_lens.last_mut().expect("the list") += len - 1,
            Join::Other => self.join_any(production),
        }
    }

    /// Begins a list that takes its items by [`add_item`](Self::add_item), and not by productions.
    pub fn begin_list(&mut self) {
        self.list_lens.push(0);
    }

    /// Adds the latest symbol, which is `item`, to the list before it.
    pub fn add_item(&mut self, item: u32) {
        if self.grammar.is_list(item) {
            let (len, end) = (self.list_lens.pop().expect("the item"), self.loose.len());
            self.close_list(end - len..end);
        }
        *self.list_lens.last_mut().expect("the list") += 1;
    }

    /// Puts one node in the place of some loose ones.
    fn close_list(&mut self, items: Range<usize>) {
        let list = self.adopt(Record::list_label(items.len()), items.clone());
        self.loose.drain(items.clone());
        self.loose.insert(items.start, list);
    }

    fn join_any(&mut self, production: u32) {
        let grammar = self.grammar;
        let rule = &grammar.productions[production as usize];
        let mut first = self.loose.len();
        for &item in rule.body.iter().rev() {
            let end = first;
            first -=
                if grammar.is_list(item) { self.list_lens.pop().expect("the list") } else { 1 };
            if grammar.is_list_within(item, rule) {
                self.close_list(first..end);
            }
        }
        let len = self.loose.len() - first;
        match grammar.role(rule.head) {
            Role::List | Role::ListPart => self.list_lens.push(len),
            Role::Regex => self.make_leaf(rule.head, len),
            _ => self.make_node(production, len),
        }
    }

    /// Gives the last `len` loose nodes a parent.
    #[inline(always)]
    fn make_node(&mut self, production: u32, len: usize) {
        let first = self.loose.len() - len;
        let parent = self.adopt(production, first..self.loose.len());
        self.loose.truncate(first);
        self.loose.push(parent);
    }

    /// Puts a leaf in the place of the last `len` loose nodes.
    fn make_leaf(&mut self, symbol: u32, len: usize) {
        let first = self.loose.len() - len;
        let span = self.span_of(first..self.loose.len());
        // Their descendants are the latest records.
        let part_count = |node: &Record| self.grammar.parts(node).len();
        let mut descendants: usize = self.loose[first..].iter().map(part_count).sum();
        while descendants > 0 {
            descendants += part_count(&self.records.pop().expect("a descendant"));
            descendants -= 1;
        }
        self.loose.truncate(first);
        self.loose.push(Record::leaf(self.grammar.label_of_symbol(symbol), span));
    }

    /// Stores some loose nodes, and returns their parent.
    #[inline(always)]
    fn adopt(&mut self, label: u32, parts: Range<usize>) -> Record {
        let Range { start, end } = self.span_of(parts.clone());
        let first_part = self.records.len() as u32;
        match self.loose[parts] {
            [] => return Record::leaf(label, start..end),
            [only] => {
                self.records.push(only);
                return Record { label, start, end, first_part };
            }
            [a, b, c] => self.records.extend_from_slice(&[a, b, c]),
            ref several => self.records.extend_from_slice(several),
        }
        let first = self.records[first_part as usize];
        if self.token_spans.is_some() && first.start == first.end && start < end {
            self.move_empty_parts(first_part as usize, start);
        }
        Record { label, start, end, first_part }
    }

    /// From the first token of some loose nodes to the last. Without any, it follows the token before.
    #[inline(always)]
    fn span_of(&self, nodes: Range<usize>) -> Range<u32> {
        let end = self.loose[nodes.end - 1].end;
        self.loose[nodes].iter().find(|it| it.start < it.end).map_or(end, |it| it.start)..end
    }

    /// Moves the empty parts that a node begins with past what was skipped, and so into the node.
    fn move_empty_parts(&mut self, first_part: usize, start: u32) {
        let count = self.records[first_part..].iter().take_while(|it| it.start == it.end).count();
        let (mut next, mut pending) = (Some(first_part..first_part + count), Vec::new());
        while let Some(nodes) = next {
            for node in &mut self.records[nodes] {
                (node.start, node.end) = (start, start);
                pending.extend(Some(self.grammar.parts(node)).filter(|parts| !parts.is_empty()));
            }
            next = pending.pop();
        }
    }

    /// Makes room for the nodes that `len` letters will have, if they go on as they began. Doubling
    /// would copy them, and touch twice the memory.
    pub fn reserve(&mut self, len: usize, most_bytes: usize) {
        const MARGIN: usize = 512;
        /// The beginning may be unlike the rest.
        const MAX_GROWTH: u64 = 16;
        let count = self.records.len() as u64;
        if self.records.capacity() - self.records.len() < MARGIN {
            let likely = (count * len as u64 / u64::from(self.position.max(1)))
                .clamp(count, MAX_GROWTH * count);
            let room = (likely + likely / 8).min((most_bytes / size_of::<Record>()) as u64);
            // It is only a guess, so it is no error if there is not that much.
            _ = self.records.try_reserve_exact(room.saturating_sub(count) as usize + MARGIN);
        }
    }

    /// The records, once the root is complete.
    pub fn finish(mut self) -> Vec<Record> {
        self.records.extend_from_slice(&self.loose[1..]);
        self.records.shrink_to(2 * self.records.len());
        self.records
    }

    pub fn bytes(&self) -> usize {
        let count = self.records.len() + self.loose.len();
        // Past what a record can number, no limit is enough.
        if count > u32::MAX as usize / 4 {
            return usize::MAX / 2;
        }
        count * size_of::<Record>() + size_of_val(&*self.list_lens)
    }
}
