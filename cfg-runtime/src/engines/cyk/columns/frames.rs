//! Moving distant contexts to a stack and back, so that nesting makes no new columns.

use alloc::vec::Vec;

use super::store::{ColumnId, Context, FrameId, Item, Place, Store};
use crate::engines::cyk::strategy::FrameShape;

/// A breadth-first walk over the contexts of a column, and copies of them. It keeps its buffers.
#[derive(Clone, Default)]
pub(super) struct Walk {
    columns: Vec<ColumnId>,
    expanded: usize,
    /// What stands for each column, or [`UNSEEN`]. Only `columns` are seen.
    marks: Vec<Context>,
    frame: Vec<Context>,
    items: Vec<Item>,
}

/// Nothing is ever replaced by the sentence.
const UNSEEN: Context = Context::SENTENCE;

impl Walk {
    /// Splits a column that is too deep into a shallow one with holes, and the frame that fills them.
    pub fn push(
        &mut self,
        store: &mut Store,
        column: ColumnId,
        shape: FrameShape,
        work: &mut u64,
    ) -> Option<(ColumnId, FrameId)> {
        if store.height(column) <= shape.depth {
            return None;
        }
        self.begin(column);
        let mut meets_crowd = false;
        let mut is_plain = |context| {
            meets_crowd |= store.is_crowd(context);
            !store.is_crowd(context)
        };
        self.descend(store, shape.kept.into(), &mut is_plain, work);
        let near = self.columns.len();
        self.descend(store, (shape.depth - shape.kept).into(), &mut is_plain, work);
        let allowed = self.columns.len();
        self.descend(store, 1, &mut is_plain, work);
        if self.columns.len() == allowed && !meets_crowd {
            return None;
        }
        self.forget_from(near);

        // Old holes move too, so that every hole refers to the top frame. Sorted, equal stacks are
        // equal whatever was cached before.
        let mut frame = core::mem::take(&mut self.frame);
        frame.clear();
        let contexts = self.columns.iter().flat_map(|&it| store.items(it)).map(|it| it.context);
        frame.extend(contexts.filter(|&it| it != Context::SENTENCE && self.marked(it).is_none()));
        frame.sort_unstable();
        frame.dedup();
        self.frame = frame;
        self.copy(store, None, work, |walk, context| {
            walk.frame.binary_search(&context).map_or(context, |it| Context::hole(it as u32))
        });
        Some((self.copy_of(column), store.frames.intern(&self.frame)))
    }

    /// Fills the holes of a column from the top frame.
    pub fn pop(
        &mut self,
        store: &mut Store,
        column: ColumnId,
        frame: FrameId,
        work: &mut u64,
    ) -> ColumnId {
        self.begin(column);
        self.descend(store, usize::MAX, |context| store.has_holes(context), work);
        self.frame.clear();
        self.frame.extend_from_slice(&store.frames[frame]);
        self.copy(store, None, work, |walk, context| match context.place() {
            Place::Hole(index) => walk.frame[index as usize],
            _ => context,
        });
        self.copy_of(column)
    }

    /// A new store with only what the column and the stack need. Renumbers both.
    pub fn retain(
        mut self,
        old: &Store,
        column: &mut ColumnId,
        stack: &mut [FrameId],
        work: &mut u64,
    ) -> Store {
        let mut frames = stack.to_vec();
        frames.sort_unstable();
        frames.dedup();
        self.begin(*column);
        for &context in frames.iter().flat_map(|&frame| &old.frames[frame]) {
            self.visit(context);
        }
        self.descend(old, usize::MAX, |_| true, work);

        let mut store = Store::default();
        self.copy(&mut store, Some(old), work, |_, context| context);
        *column = self.copy_of(*column);
        let mut renumbered = Vec::new();
        for &frame in &frames {
            let contexts = old.frames[frame].iter().map(|&it| self.marked(it).unwrap_or(it));
            renumbered.push(store.frames.intern(&contexts.collect::<Vec<_>>()));
        }
        for frame in stack {
            *frame = renumbered[frames.partition_point(|it| it < frame)];
        }
        store
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.marks)
    }

    fn begin(&mut self, root: ColumnId) {
        self.forget_from(0);
        self.expanded = 0;
        self.visit(Context::column(root));
    }

    fn forget_from(&mut self, first: usize) {
        for column in self.columns.drain(first..) {
            self.marks[column as usize] = UNSEEN;
        }
    }

    fn visit(&mut self, context: Context) {
        if let Place::Column(column) = context.place()
            && core::mem::replace(mark(&mut self.marks, column), context) == UNSEEN
        {
            self.columns.push(column);
        }
    }

    fn descend(
        &mut self,
        store: &Store,
        levels: usize,
        mut wanted: impl FnMut(Context) -> bool,
        work: &mut u64,
    ) {
        for _ in 0..levels {
            let level = self.expanded..self.columns.len();
            if level.is_empty() {
                return;
            }
            self.expanded = level.end;
            for index in level {
                let items = store.items(self.columns[index]);
                *work += items.len() as u64;
                for item in items.iter().filter(|item| wanted(item.context)) {
                    self.visit(item.context);
                }
            }
        }
    }

    /// Interns a copy of each column seen, read from `source` or else from `store` itself. Links
    /// among them follow the copies, and `outside` replaces the links to anything else.
    fn copy(
        &mut self,
        store: &mut Store,
        source: Option<&Store>,
        work: &mut u64,
        outside: fn(&mut Self, Context) -> Context,
    ) {
        self.columns.sort_unstable();
        for index in 0..self.columns.len() {
            let column = self.columns[index];
            self.items.clear();
            for item in source.unwrap_or(store).items_and_flag(column) {
                let context =
                    self.marked(item.context).unwrap_or_else(|| outside(self, item.context));
                self.items.push(Item { context, ..*item });
            }
            *work += 8 + 4 * self.items.len() as u64;
            self.marks[column as usize] = Context::column(store.intern(&mut self.items));
        }
    }

    fn marked(&self, context: Context) -> Option<Context> {
        let Place::Column(column) = context.place() else { return None };
        self.marks.get(column as usize).copied().filter(|&mark| mark != UNSEEN)
    }

    fn copy_of(&self, column: ColumnId) -> ColumnId {
        let Place::Column(copy) = self.marks[column as usize].place() else {
            unreachable!("the root is copied")
        };
        copy
    }
}

fn mark(marks: &mut Vec<Context>, index: u32) -> &mut Context {
    marks.resize(marks.len().max(index as usize + 1), UNSEEN);
    &mut marks[index as usize]
}
