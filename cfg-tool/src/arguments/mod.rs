//! The arguments that several commands share.

pub mod choices;
pub mod inputs;
pub mod limits;
