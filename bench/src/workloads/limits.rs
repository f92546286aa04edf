//! How long hopeless input runs before a default limit ends it.

use super::Workload;
use crate::grammars::{dense, palindromes};
use crate::harness::time;
use crate::report::{Report, table};

pub const WORKLOAD: Workload =
    Workload { name: "limits", title: "5 MB of `a` under the default limits, one run", run };

fn run(_: &mut Report) {
    let text = "a".repeat(5_000_000);
    let rows = [
        row("Dense", || dense::Parser::new().recognize(&text)),
        row("Palindrome", || palindromes::Parser::new().recognize(&text)),
    ];
    table(["Grammar", "Limit", "At byte", "Time"], rows);
}

fn row(name: &str, recognize: impl FnOnce() -> Result<(), kasami::Error>) -> [String; 4] {
    let (result, elapsed) = time(recognize);
    let error = result.expect_err("the input is too hard for the default limits");
    let limit = error.limit().expect("a sentence is never rejected");
    [name.into(), limit.to_string(), error.offset().to_string(), format!("{elapsed:.1?}")]
}
