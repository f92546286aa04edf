//! Comparing verdicts. A limit is never taken for a rejection.

use kasami::Error;

use crate::Case;

/// Whether the input called `name` was accepted. Panics on a limit.
#[track_caller]
pub fn verdict(name: &str, result: Result<(), Error>) -> bool {
    if let Err(error) = &result {
        assert!(error.limit().is_none(), "{name} has no verdict: {error}");
    }
    result.is_ok()
}

/// Asserts that exactly the derivable cases are accepted, and lists all that differ.
#[track_caller]
pub fn assert_derivable(cases: &[Case], recognize: impl Fn(&Case) -> Result<(), Error>) {
    let wrong: Vec<_> = cases
        .iter()
        .filter(|case| verdict(&case.name, recognize(case)) != case.derivable)
        .map(|case| format!("{} (derivable: {})", case.name, case.derivable))
        .collect();
    assert!(wrong.is_empty(), "{} wrong verdicts:\n{}", wrong.len(), wrong.join("\n"));
}

/// Asserts that a language has the texts `accepted` and lacks the texts `rejected`.
#[track_caller]
pub fn assert_language<'a>(
    recognize: impl Fn(&'a str) -> Result<(), Error>,
    accepted: &[&'a str],
    rejected: &[&'a str],
) {
    for text in accepted {
        if let Err(error) = recognize(text) {
            panic!("{text:?} is not accepted: {error}");
        }
    }
    for text in rejected {
        assert!(!verdict(text, recognize(text)), "{text:?} is accepted");
    }
}
