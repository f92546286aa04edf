//! Each file in `tests/ui` has one kind of mistake, beside what the compiler must say of it.
//!
//! After changing a message, run `TRYBUILD=overwrite cargo test --test ui` and read the diff.

#[test]
fn diagnostics() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
