//! Choosing the items of a list with a large bound.
//!
//! Its productions count in blocks, and the longest block need not begin with the longest item. So
//! this goes by the items alone: backwards to learn how many can follow each place, then forwards.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use super::{Goal, Spans, Task};
use crate::limits::{Budget, Exceeded};
use crate::tables::Counted;

/// A place from which items lead to the end of the list.
struct Place {
    /// How many they can be, as inclusive ranges. They are sorted and apart.
    counts: Vec<(u32, u32)>,
    /// Where the longest first one ends.
    reach: u32,
}

/// Appends the tasks that build `goal`, in order, if it can be built.
pub(super) fn find(
    spans: &Spans<'_>,
    Counted { item, min, max, .. }: Counted,
    goal: Goal,
    is_allowed: &impl Fn(Goal) -> bool,
    tasks: &mut Vec<Task>,
    budget: &mut Budget,
) -> Result<bool, Exceeded> {
    let child = |start, end| Goal { symbol: item, start, end };
    let is_item = |start, end| spans.derives(item, start, end) && is_allowed(child(start, end));
    // Empty items make up the number, at the end.
    let fewest = if is_item(goal.end, goal.end) { 0 } else { min };
    let can_finish = |place: &Place, count: u32| {
        place.counts.iter().any(|&(low, high)| low <= max - count && high + count >= fewest)
    };
    let places = places(spans, goal, item, max, is_allowed, budget)?;
    let Some((&start, mut place)) = places.first_key_value() else { return Ok(false) };
    if start > goal.start || !can_finish(place, 0) {
        return Ok(false);
    }

    tasks.push(Task::BeginList);
    let (mut start, mut count) = (start, 0);
    while start < goal.end {
        count += 1;
        let mut ends = places.range(start + 1..=place.reach).rev().inspect(|_| budget.work += 4);
        let next = ends.find(|(end, next)| can_finish(next, count) && is_item(start, **end));
        let (&end, next) = next.expect("some item leads on from a place that can finish");
        tasks.extend([Task::Derive(child(start, end)), Task::AddItem(item)]);
        (start, place) = (end, next);
    }
    let missing = min.saturating_sub(count) as usize;
    budget.check(missing.saturating_mul(2 * size_of::<Task>()))?;
    let empty = [Task::Derive(child(start, start)), Task::AddItem(item)];
    tasks.extend(core::iter::repeat_n(empty, missing).flatten());
    tasks.push(Task::EndList(goal.symbol));
    Ok(true)
}

/// The places from which up to `max` items, none of them empty, lead to the end of `goal`.
fn places(
    spans: &Spans<'_>,
    goal: Goal,
    item: u32,
    max: u32,
    is_allowed: &impl Fn(Goal) -> bool,
    budget: &mut Budget,
) -> Result<BTreeMap<u32, Place>, Exceeded> {
    /// What a place takes in the map, about.
    const BYTES: usize = 80;
    let mut places = BTreeMap::from([(goal.end, Place { counts: vec![(0, 0)], reach: goal.end })]);
    let (mut next, mut more, mut range_count) = (Some(goal.end), Vec::new(), 1);
    while let Some(end) = next.filter(|&end| end > goal.start) {
        let counts = places[&end].counts.iter().filter(|counts| counts.0 < max);
        more.clear();
        more.extend(counts.map(|&(low, high)| (low + 1, max.min(high + 1))));
        let starts = spans.recording.starts(item, end, end).take_while(|&it| it >= goal.start);
        let starts = starts.filter(|&start| is_allowed(Goal { symbol: item, start, end }));
        for start in starts.take_while(|_| !more.is_empty()) {
            let place = places.entry(start).or_insert(Place { counts: Vec::new(), reach: end });
            range_count -= place.counts.len();
            unite(&mut place.counts, &more);
            range_count += place.counts.len();
            budget.work += 8 + 2 * place.counts.len() as u64;
        }
        budget.check(places.len() * BYTES + range_count * size_of::<(u32, u32)>())?;
        next = places.range(..end).next_back().map(|it| *it.0);
    }
    Ok(places)
}

fn unite(ranges: &mut Vec<(u32, u32)>, more: &[(u32, u32)]) {
    ranges.extend_from_slice(more);
    ranges.sort();
    ranges.dedup_by(|next, merged| {
        let touches = next.0 <= merged.1 + 1;
        if touches {
            merged.1 = merged.1.max(next.1);
        }
        touches
    });
}
