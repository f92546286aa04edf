//! One module for each workload.

mod cache;
mod dense;
mod json;
mod limits;
mod scaling;

use crate::report::Report;

pub struct Workload {
    pub name: &'static str,
    pub title: &'static str,
    pub run: fn(&mut Report),
}

pub const ALL: &[Workload] =
    &[json::WORKLOAD, dense::WORKLOAD, scaling::WORKLOAD, cache::WORKLOAD, limits::WORKLOAD];
