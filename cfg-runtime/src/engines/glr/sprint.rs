//! The hot loop: known steps on a plain stack, with no allocation.

use super::steps::{Cell, FEW, Kind, Step, Steps};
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
        let Steps { cells, steps, gotos, precedents, .. } = course.steps;
        let (cells, steps, gotos) = (&cells[..], &steps[..], &gotos[..]);
        let frames = &mut builder.frames.slots[course.floor..];
        let (loose, records) = (&mut builder.loose.slots[..], &mut builder.records.slots[..]);
        let (mut depth, mut top) = (builder.frames.len - course.floor, builder.loose.len - 1);
        let (mut row, mut stored) = (course.row as usize, builder.records.len);
        let (mut class, mut end) = (self.class() as usize, self.position());
        let mut cell = cells[row + class];
        loop {
            let step: &Step = &steps[cell.index()];
            loose[top].label |= step.chain;
            if cell.is(Kind::Shift) {
                let Some(frame) = frames.get_mut(depth) else { break };
                let Some(record) = loose.get_mut(top + 1) else { break };
                (depth, top, end, row) = (depth + 1, top + 1, end + 1, step.next as usize);
                *frame = Frame { mark: step.mark, first: top as u32 };
                *record = Record { label: step.label, end, link: step.link };
                self.advance();
                class = self.class() as usize;
                cell = cells[row + class];
                continue;
            }
            if cell.is(Kind::Node) {
                let len = usize::from(step.len);
                let Some(frame) = frames.get(depth.wrapping_sub(len)) else { break };
                let (first, next) =
                    (frame.first as usize, gotos[(frame.mark + step.next) as usize]);
                if first + len != top + 1 || next == 0 {
                    break;
                }
                // Copying too many is faster than a branch on their number.
                let Some(parts) = loose.get_mut(first..first + FEW) else { break };
                let Some(slots) = records.get_mut(stored..stored + FEW) else { break };
                slots.copy_from_slice(parts);
                parts[0] = Record { label: step.label, end, link: stored as u32 };
                (depth, top, stored, row) = (depth + 1 - len, first, stored + len, next as usize);
                cell = cells[row + class];
                continue;
            }
            match step.kind {
                Kind::Empty => {
                    let Some(frame) = frames.get_mut(depth) else { break };
                    let Some(record) = loose.get_mut(top + 1) else { break };
                    (depth, top, row) = (depth + 1, top + 1, step.next as usize);
                    *frame = Frame { mark: step.mark, first: top as u32 };
                    *record = Record { label: step.label, end, link: 0 };
                }
                Kind::Items => {
                    let len = usize::from(step.len);
                    let Some(frame) = frames.get(depth.wrapping_sub(len)) else { break };
                    match gotos[(frame.mark + step.next) as usize] {
                        0 => break,
                        next => (depth, row) = (depth + 1 - len, next as usize),
                    }
                }
                Kind::List => {
                    let len = usize::from(step.len);
                    let Some(frame) = frames.get(depth.wrapping_sub(len)) else { break };
                    let (first, next) =
                        (frame.first as usize, gotos[(frame.mark + step.next) as usize]);
                    let count = top + 1 - first;
                    let slots = records
                        .get_mut(stored..=stored + count.max(FEW))
                        .filter(|_| next != 0 && count > 0);
                    let Some([head, slots @ ..]) = slots else { break };
                    *head = ListHead::without_runs(count as u32).into();
                    match loose[first..].first_chunk::<FEW>().filter(|_| count <= FEW) {
                        Some(few) => slots[..FEW].copy_from_slice(few),
                        None => slots[..count].copy_from_slice(&loose[first..=top]),
                    }
                    loose[first] = Record { label: Record::LIST, end, link: stored as u32 };
                    (depth, top, stored, row) =
                        (depth + 1 - len, first, stored + 1 + count, next as usize);
                }
                Kind::Spell if self.bytes().is_some() => {
                    end += 1;
                    loose[top].end = end;
                    self.advance();
                    (row, class) = (step.next as usize, self.class() as usize);
                }
                Kind::Run if self.bytes().is_some() => {
                    let place = top + usize::from(loose[top].label != Record::RUN);
                    let Some(record) = loose.get_mut(place) else { break };
                    self.advance();
                    self.advance_while(|class| cells[row + class as usize] == cell);
                    (top, class, end) = (place, self.class() as usize, self.position());
                    *record = Record { label: Record::RUN, end, link: step.link };
                }
                Kind::Close if frames[depth - 1].first as usize == top => {
                    loose[top].label |= step.label;
                    row = step.next as usize;
                }
                Kind::Choose if self.bytes().is_none() => {
                    let stack = (&frames[..depth], &loose[..=top]);
                    let Some(taken) = precedents.find(step.mark, stack, self) else { break };
                    cell = taken;
                    continue;
                }
                _ => break,
            }
            cell = cells[row + class];
        }
        (builder.frames.len, builder.loose.len) = (course.floor + depth, top + 1);
        builder.records.len = stored;
        Stop { row: row as u32, cell }
    }
}
