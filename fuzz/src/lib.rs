//! What the fuzz targets do with their bytes. A fault is a panic.

mod choices;
mod differential;
mod engines;
mod readers;
#[allow(dead_code, reason = "the test suite uses the rest")]
#[path = "../../cfg-core/tests/suite/support/mod.rs"]
mod support;

pub use differential::compare;
pub use readers::{read, read_document};
