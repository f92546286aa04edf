//! Programs that were written against a release. `README.md` has the rule for changing them.
// A new warning from the macro would break a crate that denies warnings.
#![deny(warnings)]

mod dynamic;
mod generated;
mod library;
mod signatures;
mod syntax;
mod views;
