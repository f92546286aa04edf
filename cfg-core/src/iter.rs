//! What this crate does with iterators, in forms that compile quickly.
//!
//! Every user builds this crate. `collect` into a `Vec`, a sort and a `BTreeMap` each make hundreds
//! or thousands of lines of code for every type that they meet, and these make tens.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::fmt::{Display, Write};
use std::hash::Hash;

pub(crate) trait Gather: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }

    /// The items as they display, with `separator` between them.
    fn join(self, separator: &str) -> String
    where
        Self::Item: Display,
    {
        let (mut text, mut before) = (String::new(), "");
        for item in self {
            write!(text, "{before}{item}").expect("a string takes any text");
            before = separator;
        }
        text
    }

    /// The item, if there is exactly one.
    fn only(mut self) -> Option<Self::Item> {
        let first = self.next();
        if self.next().is_none() { first } else { None }
    }

    /// Each item once, in ascending order.
    fn sorted_set(self) -> Vec<Self::Item>
    where
        Self::Item: Ord,
    {
        let mut items = sorted_by(self.collect_vec(), Ord::cmp);
        items.dedup();
        items
    }

    /// The first item with each key.
    fn unique_by<K: Eq + Hash>(self, key: impl Fn(&Self::Item) -> K) -> Vec<Self::Item> {
        let mut seen = HashSet::new();
        self.filter(|item| seen.insert(key(item))).collect_vec()
    }
}

impl<I: Iterator> Gather for I {}

/// Items with equal keys keep their order.
pub(crate) fn sorted_by_key<T, K: Ord>(items: Vec<T>, key: impl Fn(&T) -> K) -> Vec<T> {
    sorted_by(items, |a, b| key(a).cmp(&key(b)))
}

/// Each key once, in ascending order, with its values.
pub(crate) fn grouped<K: Ord, V>(pairs: Vec<(K, V)>) -> Vec<(K, Vec<V>)> {
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in sorted_by(pairs, |a, b| a.0.cmp(&b.0)) {
        match groups.last_mut() {
            Some(group) if group.0 == key => group.1.push(value),
            _ => groups.push((key, vec![value])),
        }
    }
    groups
}

fn sorted_by<T>(mut items: Vec<T>, compare: impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    for (a, b) in sorting_swaps(items.len(), &|a, b| compare(&items[a], &items[b])) {
        items.swap(a, b);
    }
    items
}

/// It is not generic, so one sort serves every type.
fn sorting_swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources = (0..len).collect_vec();
    sources.sort_by(|&a, &b| compare(a, b));
    let mut swaps = Vec::new();
    for first in 0..len {
        // The item that was at `first` is carried round its cycle.
        let mut place = first;
        while sources[place] != first {
            let source = std::mem::replace(&mut sources[place], place);
            swaps.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::{grouped, sorted_by_key};

    #[test]
    fn it_agrees_with_itertools() {
        let mut rng = fastrand::Rng::with_seed(0);
        for len in 0..100 {
            // The places show whether equal keys keep their order.
            let pairs = (0..len).map(|place| (rng.u8(..10), place)).collect_vec();
            let (items, keys) = (|| pairs.iter().copied(), || pairs.iter().map(|it| it.0));
            assert_eq!(super::Gather::collect_vec(items()), pairs);
            assert_eq!(super::Gather::join(keys(), ", "), keys().join(", "));
            assert_eq!(super::Gather::only(keys()), keys().exactly_one().ok());
            assert_eq!(super::Gather::sorted_set(keys()), keys().sorted().dedup().collect_vec());
            let unique = items().unique_by(|it| it.0).collect_vec();
            assert_eq!(super::Gather::unique_by(items(), |it| it.0), unique);
            let sorted = items().sorted_by_key(|it| it.0).collect_vec();
            assert_eq!(sorted_by_key(pairs.clone(), |it| it.0), sorted);
            let groups = items().into_group_map().into_iter().sorted().collect_vec();
            assert_eq!(grouped(pairs.clone()), groups);
        }
    }
}
