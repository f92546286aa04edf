//! The hot loop: known steps on a plain stack, with no call and no allocation.

use super::steps::{FEW, Kind, Step, Steps};
use crate::input::Feed;
use crate::tree::{Builder, Frame, Record};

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
    pub step: u32,
}

impl<F: Feed> Sprint for F {
    #[inline(never)]
    fn sprint(&mut self, course: Course<'_>, builder: &mut Builder<'_>) -> Stop {
        let Steps { cells, steps, gotos, .. } = course.steps;
        let (cells, steps, gotos) = (&cells[..], &steps[..], &gotos[..]);
        let frames = &mut builder.frames.slots[course.floor..];
        let (loose, records) = (&mut builder.loose.slots[..], &mut builder.records.slots[..]);
        let (mut depth, mut top) = (builder.frames.len - course.floor, builder.loose.len - 1);
        let (mut row, mut stored) = (course.row as usize, builder.records.len);
        let (mut class, mut end) = (self.class() as usize, self.position());
        let step = loop {
            let number = cells[row + class];
            let step: &Step = &steps[number as usize];
            loose[top].label |= step.chain;
            match step.kind {
                Kind::Shift | Kind::Empty => {
                    let Some(frame) = frames.get_mut(depth) else { break number };
                    let Some(record) = loose.get_mut(top + 1) else { break number };
                    (depth, top, row) = (depth + 1, top + 1, step.next as usize);
                    *frame = Frame { mark: step.mark, first: top as u32 };
                    if step.kind == Kind::Empty {
                        *record = Record { label: step.label, end, link: 0 };
                        continue;
                    }
                    end += 1;
                    *record = Record { label: step.label, end, link: step.link };
                    self.advance();
                    class = self.class() as usize;
                }
                Kind::Node => {
                    let len = usize::from(step.len);
                    let Some(frame) = frames.get(depth.wrapping_sub(len)) else { break number };
                    let (first, next) =
                        (frame.first as usize, gotos[(frame.mark + step.next) as usize]);
                    if first + len != top + 1 || next == 0 {
                        break number;
                    }
                    // Copying too many is faster than a branch on their number.
                    let Some(parts) = loose.get_mut(first..first + FEW) else { break number };
                    let Some(slots) = records.get_mut(stored..stored + FEW) else { break number };
                    slots.copy_from_slice(parts);
                    parts[0] = Record { label: step.label, end, link: stored as u32 };
                    (depth, top, stored, row) =
                        (depth + 1 - len, first, stored + len, next as usize);
                }
                Kind::Items => {
                    let len = usize::from(step.len);
                    let Some(frame) = frames.get(depth.wrapping_sub(len)) else { break number };
                    match gotos[(frame.mark + step.next) as usize] {
                        0 => break number,
                        next => (depth, row) = (depth + 1 - len, next as usize),
                    }
                }
                Kind::Run => {
                    let place = top + usize::from(loose[top].label != Record::RUN);
                    let Some(record) = loose.get_mut(place) else { break number };
                    self.advance();
                    self.advance_while(|class| cells[row + class as usize] == number);
                    (top, class, end) = (place, self.class() as usize, self.position());
                    *record = Record { label: Record::RUN, end, link: step.link };
                }
                Kind::Close if frames[depth - 1].first as usize == top => {
                    loose[top].label |= step.label;
                    row = step.next as usize;
                }
                _ => break number,
            }
        };
        (builder.frames.len, builder.loose.len) = (course.floor + depth, top + 1);
        builder.records.len = stored;
        Stop { row: row as u32, step }
    }
}
