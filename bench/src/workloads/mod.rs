//! One module for each workload.

mod cache;
mod dense;
mod json;
mod large;
mod limits;
mod scaling;
mod stream;
mod trees;

use crate::report::Report;

pub struct Workload {
    pub name: &'static str,
    pub title: &'static str,
    pub run: fn(&mut Report),
}

pub const ALL: &[Workload] = &[
    json::WORKLOAD,
    dense::WORKLOAD,
    scaling::WORKLOAD,
    trees::WORKLOAD,
    large::ATIS,
    large::POSTGRESQL,
    stream::WORKLOAD,
    cache::WORKLOAD,
    limits::WORKLOAD,
];
