//! The `kasami` command, through its binary.

mod check;
mod course;
mod limits;
mod manual;
mod normalize;
mod parse;
mod questions;
mod recognize;
mod report;
mod support;
mod usage;
