//! Results, in each format that the command writes.

pub mod classes;
pub mod cyk;
pub mod derivation;
pub mod probability;
pub mod report;
pub mod rules;
pub mod steps;
pub mod symbols;
pub mod trees;
