//! From text to one definition for each name.
//!
//! ```text
//! text ─▶ notation ─▶ syntax ─▶ link
//! ```
//!
//! Places, diagnostics and limits begin here, and every later layer uses them.

pub mod diagnostic;
pub mod limits;
pub mod link;
pub mod notation;
pub mod source;
pub mod syntax;
