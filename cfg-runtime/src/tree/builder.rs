//! Building a tree from the bottom up, as a shift-reduce parser meets its nodes.

use alloc::{sync::Arc, vec::Vec};
use core::mem::take;
use core::ops::Range;

use super::grammar::{Grammar, Join};
use super::record::{ListHead, Nodes, Record, Shapes};
use crate::collections::Stack;

/// A symbol that has no parent yet.
#[derive(Clone, Copy, Default)]
pub(crate) struct Frame {
    /// What the parser wants to remember of its state before the symbol.
    pub mark: u32,
    /// Where its records begin among the loose ones. Only a list can have other than one.
    pub first: u32,
}

pub(crate) struct Builder<'a> {
    grammar: &'a Grammar,
    pub records: Stack<Record>,
    item_ends: Vec<u32>,
    pub frames: Stack<Frame>,
    /// The records of the frames, after one that only says where they begin. A list that can grow is here as its
    /// items, until a parent takes it.
    pub loose: Stack<Record>,
}

/// The stacks that a short parse has left to the next.
#[derive(Clone, Default)]
pub(crate) struct Room {
    records: Vec<Record>,
    frames: Vec<Frame>,
    loose: Vec<Record>,
}

/// More slots than these are not kept.
const MOST_KEPT: usize = 1 << 12;

impl<'a> Builder<'a> {
    /// Takes the stacks that `room` has.
    #[inline]
    pub fn in_room(grammar: &'a Grammar, room: &mut Room) -> Self {
        let Room { records, frames, mut loose } = take(room);
        loose.resize(loose.len().max(32), Record::default());
        loose[0] = Record::default();
        Self {
            grammar,
            records: Stack { slots: records, len: 0 },
            item_ends: Vec::new(),
            frames: Stack { slots: frames, len: 0 },
            loose: Stack { slots: loose, len: 1 },
        }
    }

    pub fn new(grammar: &'a Grammar) -> Self {
        Self::in_room(grammar, &mut Room::default())
    }

    /// A builder that can [`take`](Self::take) the roots of `built`.
    pub fn after(grammar: &'a Grammar, built: &Nodes) -> Self {
        let records = Stack { slots: built.records.clone(), len: built.records.len() };
        Self { records, item_ends: built.item_ends.clone(), ..Self::new(grammar) }
    }

    /// How many letters the frames have.
    pub fn position(&self) -> u32 {
        self.loose[self.loose.len - 1].end
    }

    /// Adds a leaf that reaches to the letter `end`.
    pub fn shift(&mut self, symbol: u32, end: u32, mark: u32) {
        self.open(mark);
        self.loose.push(Record { label: self.grammar.label_of_symbol(symbol), end, link: 0 });
    }

    /// Adds a symbol that has been built before.
    pub fn take(&mut self, records: &[Record], mark: u32) {
        self.open(mark);
        self.loose.extend(records);
    }

    fn open(&mut self, mark: u32) {
        self.frames.push(Frame { mark, first: self.loose.len as u32 });
    }

    /// Joins the latest symbols by a production. Only an empty one needs a `mark`.
    pub fn reduce(&mut self, production: u32, mark: u32) {
        let (grammar, rule) = (self.grammar, &self.grammar.productions[production as usize]);
        if rule.body.is_empty() {
            self.open(mark);
        }
        let label = Grammar::label_of_production(production);
        let (bottom, end) = (self.frames.len - rule.body.len().max(1), self.position());
        let (first, join) = (self.frames[bottom].first as usize, grammar.join(production));
        if join == Join::Leaf {
            let mark = self.frames[bottom].mark;
            self.forget_from(bottom);
            return self.shift(rule.head, end, mark);
        }
        if grammar.labels[label as usize].has_lists {
            let mut after = self.loose.len;
            for (place, &item) in rule.body.iter().enumerate().rev() {
                let items = self.frames[bottom + place].first as usize..after;
                after = items.start;
                if grammar.is_list_within(item, rule) {
                    self.close_list(items, join == Join::Node);
                }
            }
        }
        self.frames.len = bottom + 1;
        match join {
            Join::Node => {
                let link = self.records.len as u32;
                self.records.extend(&self.loose[first..]);
                self.loose.len = first;
                self.loose.push(Record { label, end, link });
            }
            Join::FirstItems => {
                let end = self.loose[first - 1].end;
                self.replace(first..first, Record { label: Record::RUN, end, link: 0 });
            }
            Join::List => self.close_list(first..self.loose.len, false),
            Join::Items | Join::Leaf => {}
        }
    }

    /// Begins a list that takes its items by [`add_item`](Self::add_item), and not by productions.
    pub fn begin_list(&mut self) {
        self.open(0);
    }

    /// Adds the latest symbol, which is `item`, to the list before it.
    pub fn add_item(&mut self, item: u32) {
        self.frames.len -= 1;
        if self.grammar.is_open(item) {
            self.close_list(
                self.frames.slots[self.frames.len].first as usize..self.loose.len,
                false,
            );
        }
    }

    /// Ends such a list, which is `symbol`.
    pub fn end_list(&mut self, symbol: u32) {
        if !self.grammar.is_open(symbol) {
            self.close_list(self.frames[self.frames.len - 1].first as usize..self.loose.len, false);
        }
    }

    /// Makes one record of the latest symbol, which is a list that a node is about to take.
    pub fn close_latest_list(&mut self) {
        self.close_list(self.frames[self.frames.len - 1].first as usize..self.loose.len, true);
    }

    /// Among the items of another list, it may not be stored as a run.
    fn close_list(&mut self, items: Range<usize>, may_be_run: bool) {
        let (start, end) = (self.loose[items.start - 1].end, self.loose[items.end - 1].end);
        let records = match &self.loose[items.clone()] {
            [Record { label: Record::RUN, .. }] if may_be_run => return,
            [Record { label: Record::RUN, end, .. }, rest @ ..] if *end == start => rest,
            records => records,
        };
        if records.is_empty() && may_be_run {
            return self.replace(items, Record { label: Record::RUN, end, link: 0 });
        }
        let mut head = ListHead::without_runs(records.len() as u32);
        if records.iter().any(|it| it.label == Record::RUN) {
            (head.item_count, head.item_ends) = (0, Some(self.item_ends.len() as u32));
            let mut position = start;
            for record in records {
                let len = record.end - core::mem::replace(&mut position, record.end);
                head.item_count += if record.label == Record::RUN { len } else { 1 };
                self.item_ends.push(head.item_count);
            }
        }
        let link = self.records.len as u32;
        self.records.push(head.into());
        self.records.extend(records);
        self.replace(items, Record { label: Record::LIST, end, link });
    }

    fn replace(&mut self, range: Range<usize>, record: Record) {
        let Self { loose, .. } = self;
        loose.make_room(1);
        if range.end < loose.len {
            loose.slots.copy_within(range.end..loose.len, range.start + 1);
        }
        loose.slots[range.start] = record;
        loose.len = loose.len + 1 - range.len();
    }

    /// Drops the frames from one on, with those of their descendants that were stored last.
    fn forget_from(&mut self, frame: usize) {
        let first = self.frames[frame].first as usize;
        self.frames.len = frame;
        while self.loose.len > first {
            self.loose.len -= 1;
            let Record { label, link, .. } = self.loose.slots[self.loose.len];
            let (label, link) = (label & ((1 << self.grammar.chain_shift) - 1), link as usize);
            let head = (label == Record::LIST).then(|| ListHead::from(self.records[link]));
            let parts = match &head {
                Some(head) => link + 1..link + 1 + head.record_count as usize,
                None => link..link + self.grammar.labels[label as usize].part_count as usize,
            };
            if parts.end == self.records.len && parts.end > link {
                self.loose.extend(&self.records[parts]);
                self.records.len = link;
                if let Some(first) = head.and_then(|it| it.item_ends) {
                    self.item_ends.truncate(first as usize);
                }
            }
        }
    }

    /// Whether a few more nodes would need [`make_room`](Self::make_room).
    pub fn is_full(&self) -> bool {
        self.frames.room().min(self.loose.room()).min(self.records.room()) < 8
    }

    /// `done` of `whole` is how much of the input has been read. The records get the space that they
    /// will need if it goes on as it began: doubling would copy them, and touch twice the memory.
    pub fn make_room(&mut self, (done, whole): (usize, usize), most_bytes: usize) {
        /// The beginning may be unlike the rest.
        const MAX_GROWTH: u64 = 16;
        let room = |len: usize| (len / 2).clamp(24, 2048);
        let (count, slots) = (self.records.len, &mut self.records.slots);
        if slots.capacity() < count + room(count) {
            let likely = count as u64 * whole as u64 / done.max(1) as u64;
            let likely = likely.clamp(count as u64, MAX_GROWTH * count as u64);
            let all = (likely + likely / 8).min((most_bytes / size_of::<Record>()) as u64) as usize;
            // It is only a guess, so it is no error if there is not that much.
            _ = slots.try_reserve_exact((all + 2 * room(count)).saturating_sub(slots.len()));
        }
        self.records.make_room(room(count));
        self.frames.make_room(room(self.frames.len));
        self.loose.make_room(room(self.loose.len));
    }

    pub fn finish(self, shapes: Arc<Shapes>) -> Nodes {
        let (mut records, mut roots) = (self.records.into_vec(), self.loose.into_vec());
        records.shrink_to(2 * records.len() + 64);
        roots.shrink_to(roots.len().max(64));
        Nodes { records, item_ends: self.item_ends, roots, shapes }
    }

    /// [`finish`](Self::finish), which copies a small tree and gives the stacks back.
    #[inline]
    pub fn leave_room(&mut self, shapes: Arc<Shapes>, room: &mut Room) -> Nodes {
        let Self { records, item_ends, frames, loose, .. } = self;
        if records.slots.capacity().max(loose.slots.len()).max(frames.slots.len()) > MOST_KEPT {
            return core::mem::replace(self, Self::new(self.grammar)).finish(shapes);
        }
        let item_ends = take(item_ends);
        let nodes = Nodes { records: records.to_vec(), item_ends, roots: loose.to_vec(), shapes };
        *room = Room {
            records: take(records).slots,
            frames: take(frames).slots,
            loose: take(loose).slots,
        };
        nodes
    }

    /// How many records and frames it holds.
    pub fn size(&self) -> usize {
        self.records.len + self.loose.len + self.frames.len
    }

    pub fn bytes(&self) -> usize {
        // Past what a record can number, no limit is enough.
        if self.size() > u32::MAX as usize / 4 {
            return usize::MAX / 2;
        }
        self.size() * size_of::<Record>() + size_of_val(&*self.item_ends)
    }
}
