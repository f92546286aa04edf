//! One module for each workload.

mod cache;
mod dense;
mod json;
mod limits;
mod scaling;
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
    cache::WORKLOAD,
    limits::WORKLOAD,
];
