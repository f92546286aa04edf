//! Moving distant contexts to a stack and back, so that nesting makes no new columns.

use alloc::{vec, vec::Vec};

use hashbrown::{HashMap, HashSet};

use super::store::{ColumnId, Context, FrameId, Item, Store};

/// When a column is cut, and where. A context's distance is the fewest links that lead to it.
#[derive(Clone, Copy, Debug)]
pub struct FrameShape {
    /// A frame is pushed when some context is further away than this.
    pub depth: usize,
    /// The contexts up to this distance stay. At most `depth`.
    pub kept: usize,
}

impl Default for FrameShape {
    fn default() -> Self {
        Self { depth: 4, kept: 2 }
    }
}

/// Splits a column that is too deep into a shallow one with holes, and the frame that fills them.
pub(super) fn push(
    store: &mut Store,
    column: ColumnId,
    shape: FrameShape,
    work: &mut u64,
) -> Option<(ColumnId, FrameId)> {
    let mut walk = Walk::new(column);
    walk.descend(store, shape.kept, |_| true, work);
    let near = walk.columns.len();
    walk.descend(store, shape.depth - shape.kept, |_| true, work);
    let allowed = walk.columns.len();
    walk.descend(store, 1, |_| true, work);
    if walk.columns.len() == allowed {
        return None;
    }
    walk.columns.truncate(near);

    // Old holes move too, so that every hole refers to the top frame.
    let mut frame = Vec::new();
    let mut holes = HashMap::new();
    let rebuilt = rebuild(store, None, walk.columns, work, |context| {
        *holes.entry(context).or_insert_with(|| {
            frame.push(context);
            Context::Hole(frame.len() as u32 - 1)
        })
    });
    Some((rebuilt[&column], store.frames.intern(&frame)))
}

/// Fills the holes of a column from the top frame.
pub(super) fn pop(store: &mut Store, column: ColumnId, frame: FrameId, work: &mut u64) -> ColumnId {
    let mut walk = Walk::new(column);
    walk.descend(store, usize::MAX, |context| store.has_holes(context), work);
    let frame = store.frames[frame].to_vec();
    let rebuilt = rebuild(store, None, walk.columns, work, |context| match context {
        Context::Hole(index) => frame[index as usize],
        other => other,
    });
    rebuilt[&column]
}

/// A new store with only what the column and the stack need. Renumbers both.
pub(super) fn retain(
    old: &Store,
    column: &mut ColumnId,
    stack: &mut [FrameId],
    work: &mut u64,
) -> Store {
    let mut frames = stack.to_vec();
    frames.sort_unstable();
    frames.dedup();
    let mut walk = Walk::new(*column);
    for &context in frames.iter().flat_map(|&frame| &old.frames[frame]) {
        walk.visit(context);
    }
    walk.descend(old, usize::MAX, |_| true, work);

    let mut store = Store::default();
    let rebuilt = rebuild(&mut store, Some(old), walk.columns, work, |hole| hole);
    *column = rebuilt[&*column];
    let mut renumbered = HashMap::new();
    for frame in frames {
        let contexts = old.frames[frame].iter().map(|&context| match context {
            Context::Column(column) => Context::Column(rebuilt[&column]),
            other => other,
        });
        renumbered.insert(frame, store.frames.intern(&contexts.collect::<Vec<_>>()));
    }
    for frame in stack {
        *frame = renumbered[&*frame];
    }
    store
}

/// A breadth-first walk over contexts.
struct Walk {
    columns: Vec<ColumnId>,
    seen: HashSet<ColumnId>,
    expanded: usize,
}

impl Walk {
    fn new(root: ColumnId) -> Self {
        Self { columns: vec![root], seen: HashSet::from([root]), expanded: 0 }
    }

    fn visit(&mut self, context: Context) {
        if let Context::Column(column) = context
            && self.seen.insert(column)
        {
            self.columns.push(column);
        }
    }

    fn descend(
        &mut self,
        store: &Store,
        levels: usize,
        wanted: impl Fn(Context) -> bool,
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
                *work += 2 * items.len() as u64;
                for item in items.iter().filter(|item| wanted(item.context)) {
                    self.visit(item.context);
                }
            }
        }
    }
}

/// Interns a copy of each of `columns`, read from `source` or else from `store` itself. Links
/// among them follow the copies, and `outside` replaces the links to anything else.
fn rebuild(
    store: &mut Store,
    source: Option<&Store>,
    mut columns: Vec<ColumnId>,
    work: &mut u64,
    mut outside: impl FnMut(Context) -> Context,
) -> HashMap<ColumnId, ColumnId> {
    columns.sort_unstable();
    let mut rebuilt = HashMap::new();
    let mut items = Vec::new();
    for column in columns {
        items.clear();
        items.extend(source.unwrap_or(store).items_and_flag(column).iter().map(|item| {
            let context = match item.context {
                Context::Sentence => Context::Sentence,
                Context::Column(inner) if let Some(&copy) = rebuilt.get(&inner) => {
                    Context::Column(copy)
                }
                other => outside(other),
            };
            Item { context, ..*item }
        }));
        *work += 8 + 4 * items.len() as u64;
        rebuilt.insert(column, store.intern(&mut items));
    }
    rebuilt
}
