//! The forms of a grammar, the record of the passes, and the writers.

#[path = "../suite/support/derivation.rs"]
#[expect(dead_code, reason = "the other suite uses the rest")]
mod derivation;
#[path = "../suite/support/random.rs"]
#[expect(dead_code, reason = "the other suite uses the rest")]
mod random;
mod support;
mod textbook_parsers;

mod classes;
mod membership;
mod properties;
mod round_trip;
mod sizes;
mod steps;
mod textbook;
mod top_down;
mod weights;
mod writers;
