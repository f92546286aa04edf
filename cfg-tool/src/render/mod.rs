//! Results, in each format that the command writes.

pub mod probability;
pub mod report;
pub mod rules;
pub mod steps;
pub mod trees;
