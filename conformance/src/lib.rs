//! What the conformance tests share. The corpora lie in `shared`, beside the repository.

mod cases;
mod files;
mod verdicts;

pub use cases::{Case, cases};
pub use files::{json_lines, read};
pub use verdicts::{assert_derivable, assert_language, verdict};
