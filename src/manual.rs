//! Runs the Rust blocks of the manual as doctests. The crate's documentation has the other pages.

#[doc = include_str!("../README.md")]
struct Readme;

#[doc = include_str!("../docs/architecture.md")]
struct Architecture;

#[doc = include_str!("../docs/checked-text.md")]
struct CheckedText;

#[doc = include_str!("../docs/command.md")]
struct Command;

#[doc = include_str!("../docs/diagnostics.md")]
struct Diagnostics;

#[doc = include_str!("../docs/limits.md")]
struct Limits;

#[doc = include_str!("../docs/normal-forms.md")]
struct NormalForms;

#[doc = include_str!("../docs/notations.md")]
struct Notations;

#[doc = include_str!("../docs/performance.md")]
struct Performance;

#[doc = include_str!("../docs/questions.md")]
struct Questions;

#[doc = include_str!("../docs/tutorial.md")]
struct Tutorial;
