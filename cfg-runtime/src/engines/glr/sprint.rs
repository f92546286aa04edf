//! The hot loop: known steps on a plain stack, with no allocation.

use super::steps::{Cell, FEW, Kind, Steps};
use crate::input::Feed;
use crate::tree::{Builder, Frame, ListHead, Record};

/// A feed with a loop of its own.
pub(crate) trait Sprint: Feed {
    /// Takes steps from `row` on, and returns the first that it could not take, whose chain it has
    /// applied. The frames before `floor` are out of reach.
    fn sprint(&mut self, course: Course<'_>, builder: &mut Builder<'_>) -> Stop;
}

pub(crate) struct Course<'a> {
    pub(super) steps: &'a Steps,
    pub row: u32,
    pub floor: usize,
}

pub(crate) struct Stop {
    pub row: u32,
    pub cell: Cell,
}

impl<F: Feed> Sprint for F {
    #[inline(never)]
    fn sprint(&mut self, course: Course<'_>, builder: &mut Builder<'_>) -> Stop {
        let Steps { cells, details, gotos, precedents, .. } = course.steps;
        let (details, frames) = (&details[..], &mut builder.frames.slots[course.floor..]);
        let (loose, records) = (&mut builder.loose.slots[..], &mut builder.records.slots[..]);
        let (mut depth, mut top) = (builder.frames.len - course.floor, builder.loose.len - 1);
        let (mut row, mut stored) = (course.row, builder.records.len);
        let (mut line, mut end) = (cells.line(self.class()), self.position());
        let cell_in = |line: &[Cell], row: u32| line.get(row as usize).copied().unwrap_or_default();
        // The first record of what a cell joins, and the row after that.
        let join = |frames: &[Frame], depth: usize, cell: Cell| {
            let frame = frames.get(depth.wrapping_sub(cell.len()))?;
            let next = gotos.get(cell.next(), frame.mark);
            (next != 0).then_some((frame.first as usize, next))
        };
        let mut cell = cell_in(line, row);
        'steps: loop {
            let mut step = &details[cell.index()];
            loose[top].label |= step.chain;
            while cell.empties() > 0 {
                let Some(frame) = frames.get_mut(depth) else { break 'steps };
                let Some(record) = loose.get_mut(top + 1) else { break 'steps };
                (depth, top, row, cell) = (depth + 1, top + 1, step.link, cell.after_empty());
                *frame = Frame { mark: step.mark, first: top as u32 };
                *record = Record { label: step.label, end, link: 0 };
                step = &details[cell.index()];
            }
            if cell.is(Kind::Shift) {
                let Some(frame) = frames.get_mut(depth) else { break };
                let Some(record) = loose.get_mut(top + 1) else { break };
                (depth, top, end, row) = (depth + 1, top + 1, end + 1, cell.next());
                *frame = Frame { mark: step.mark, first: top as u32 };
                *record = Record { label: step.label, end, link: step.link };
                self.advance();
                line = cells.line(self.class());
                cell = cell_in(line, row);
                continue;
            }
            if cell.is(Kind::Node) {
                let (Some((first, next)), len) = (join(frames, depth, cell), cell.len()) else {
                    break;
                };
                if first + len == top + 1 {
                    // Copying too many is faster than a branch on their number.
                    let Some(parts) = loose.get_mut(first..first + FEW) else { break };
                    let Some(slots) = records.get_mut(stored..stored + FEW) else { break };
                    slots.copy_from_slice(parts);
                    parts[0] = Record { label: step.label, end, link: stored as u32 };
                    (depth, top, stored, row) = (depth + 1 - len, first, stored + len, next);
                    cell = cell_in(line, row);
                    continue;
                }
            }
            match cell.kind() {
                Kind::Node | Kind::LongNode => {
                    let Some((first, next)) = join(frames, depth, cell) else { break };
                    let (len, count) = (cell.len(), top + 1 - first);
                    if records.len() < stored + count + len || count > len && self.bytes().is_some()
                    {
                        break;
                    }
                    if count > len {
                        stored = close_lists(
                            &frames[depth - len..depth],
                            &mut loose[..=top],
                            records,
                            stored,
                        );
                    }
                    copy_few(&loose[first..], &mut records[stored..], len);
                    loose[first] = Record { label: step.label, end, link: stored as u32 };
                    (depth, top, stored, row) = (depth + 1 - len, first, stored + len, next);
                }
                Kind::Items => {
                    let Some((_, next)) = join(frames, depth, cell) else { break };
                    (depth, row) = (depth + 1 - cell.len(), next);
                }
                Kind::FirstItems if top + 1 < loose.len() => {
                    let Some((first, next)) = join(frames, depth, cell) else { break };
                    let mut moved =
                        Record { label: Record::RUN, end: loose[first - 1].end, link: 0 };
                    (depth, top, row) = (depth + 1 - cell.len(), top + 1, next);
                    loose[first..=top].iter_mut().for_each(|it| core::mem::swap(it, &mut moved));
                }
                Kind::List => {
                    let Some((first, next)) = join(frames, depth, cell) else { break };
                    let count = top + 1 - first;
                    if count == 0 || records.len() <= stored + count {
                        break;
                    }
                    loose[first] = store_list(&loose[first..], count, records, stored);
                    (depth, top, stored, row) =
                        (depth + 1 - cell.len(), first, stored + 1 + count, next);
                }
                Kind::Spell if self.bytes().is_some() => {
                    end += 1;
                    loose[top].end = end;
                    self.advance();
                    (row, line) = (cell.next(), cells.line(self.class()));
                }
                Kind::Run if self.bytes().is_some() => {
                    let place = top + usize::from(loose[top].label != Record::RUN);
                    let Some(record) = loose.get_mut(place) else { break };
                    self.advance();
                    self.advance_while(|class| cells.get(class, row) == cell);
                    (top, line, end) = (place, cells.line(self.class()), self.position());
                    *record = Record { label: Record::RUN, end, link: step.link };
                }
                Kind::Close => {
                    let first = frames[depth - 1].first as usize;
                    if first < top {
                        if self.bytes().is_some() || records.len() <= stored + top - first {
                            break;
                        }
                        loose[first] =
                            store_list(&loose[first + 1..], top - first, records, stored);
                        (stored, top) = (stored + 1 + top - first, first);
                    }
                    loose[top].label |= step.label;
                    row = cell.next();
                }
                Kind::Choose if self.bytes().is_none() => {
                    let stack = (&frames[..depth], &loose[..=top]);
                    let Ok(taken) = precedents.find(cell.next(), stack, self) else { break };
                    cell = taken;
                    continue;
                }
                Kind::Pass => row = cell.next(),
                _ => break,
            }
            cell = cell_in(line, row);
        }
        (builder.frames.len, builder.loose.len) = (course.floor + depth, top + 1);
        builder.records.len = stored;
        Stop { row, cell }
    }
}

/// Copies at least `count` records.
#[inline(always)]
fn copy_few(from: &[Record], to: &mut [Record], count: usize) {
    match from.first_chunk::<FEW>().zip(to.first_chunk_mut()).filter(|_| count <= FEW) {
        Some((from, to)) => *to = *from,
        None => to[..count].copy_from_slice(&from[..count]),
    }
}

/// Stores the first `count` of `items`, of which none is a run, and returns the record of their list.
#[inline(always)]
fn store_list(items: &[Record], count: usize, records: &mut [Record], stored: usize) -> Record {
    records[stored] = ListHead::without_runs(count as u32).into();
    copy_few(items, &mut records[stored + 1..], count);
    Record { label: Record::LIST, end: items[count - 1].end, link: stored as u32 }
}

/// Leaves one loose record for each of the last frames, and returns how many are then stored. Among
/// tokens, a list's only run is the empty one that it begins with.
#[inline(never)]
fn close_lists(
    frames: &[Frame],
    loose: &mut [Record],
    records: &mut [Record],
    mut stored: usize,
) -> usize {
    for (place, frame) in frames.iter().enumerate() {
        let first = frame.first as usize;
        let count = frames.get(place + 1).map_or(loose.len(), |it| it.first as usize) - first;
        let mut part = loose[first];
        if count > 1 {
            part = store_list(&loose[first + 1..], count - 1, records, stored);
            stored += count;
        }
        loose[frames[0].first as usize + place] = part;
    }
    stored
}
