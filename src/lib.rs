//! Any context-free grammar, checked at compile time, with a fast and exact CYK parser.
//!
//! ```
//! kasami::cfg! {
//!     /// Balanced brackets.
//!     pub grammar brackets {
//!         S -> "(" S ")" S | ε;
//!     }
//! }
//!
//! assert!(brackets::recognize("(()())").is_ok());
//!
//! let error = brackets::recognize("(()").unwrap_err();
//! assert_eq!(
//!     error.to_string(),
//!     r#"line 1, column 4: expected "(" or ")", found the end of the input"#
//! );
//! ```
//!
//! A grammar means what it says: alternatives are unordered and repetition is not greedy. Left
//! recursion, ε-rules, cycles and ambiguity all work. See [`cfg!`] for the language and for what
//! is generated.
//!
//! The crate is `no_std` with `alloc`. [`cfg!`](cfg!#features) lists its features.
#![no_std]
#![warn(clippy::must_use_candidate)]

#[cfg(feature = "dynamic")]
extern crate std;

#[cfg(feature = "dynamic")]
pub mod dynamic;
#[cfg(doctest)]
mod manual;

pub use cfg_runtime::typed::{Checked, Parser, Stream, UnknownSymbol};
pub use cfg_runtime::{Edit, EditKind, Error, ErrorKind, Limit, Limits, Related};

/// Sentences of a grammar, to test or fuzz a program with. A generated module has aliases for these.
pub mod generate {
    pub use cfg_runtime::sentences::GenerateError;
    pub use cfg_runtime::typed::{Sampler, Sentence, Sentences};
}

/// A grammar's normal form as static data, such as the generated `CNF`.
pub mod normal_form {
    pub use cfg_runtime::normal_form::{NormalForm, Rule, Rules, Symbol};
}

#[cfg(any(doc, doctest))]
#[doc = include_str!("../docs/tokens.md")]
pub mod tokens {}

#[cfg(any(doc, doctest))]
#[doc = include_str!("../docs/recovery.md")]
pub mod recovery {}

/// Trees and forests. A generated module has aliases for these, and its typed views in `ast`.
///
#[doc = include_str!("../docs/trees.md")]
pub mod tree {
    pub use cfg_runtime::forest::Count;
    pub use cfg_runtime::tree::{TokenKind, Visit};
    pub use cfg_runtime::typed::{Forest, List, Node, OwnedTree, Recovered, Token, Tree};
}

/// Checks grammars, and generates a module for each.
///
/// Call it as `kasami::cfg!`, since importing it would hide the built-in `cfg!(unix)`. The same
/// macro can be imported as [`grammar!`].
///
// The page links to other pages. These definitions come before its own, and so take their place.
/// [checked]: Checked
/// [limits]: Limits
/// [tokens]: tokens
/// [trees]: tree
///
#[doc = include_str!("../docs/language.md")]
#[macro_export]
macro_rules! cfg {
    ($($grammars:tt)*) => {
        $crate::__private::expand! { $crate $($grammars)* }
    };
}

/// [`cfg!`] under a name that is safe to import.
#[macro_export]
macro_rules! grammar {
    ($($grammars:tt)*) => {
        $crate::__private::expand! { $crate $($grammars)* }
    };
}

/// What generated code calls. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use cfg_macro::expand;
    pub use cfg_runtime::normal_form::normal_form;
    pub use cfg_runtime::tables::Role;
    pub use cfg_runtime::typed::{Decoded, Entry, Root, Symbols, TakesTokens, View};
    pub use cfg_runtime::typed::{calls, look_up, parts};
    pub use cfg_runtime::{Embedded, Input};
}
