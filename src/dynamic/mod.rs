//! Grammars that are read or built at run time. This needs the feature `dynamic`.
//!
//! They get the macro's checks, as values, and run on the same engines. Their trees have no typed
//! views, so nodes are told apart by name.
//!
//! ```
//! use kasami::dynamic::{Form, Grammar, Lint, Notation};
//!
//! let grammar = Grammar::read("S -> aSb | ε").unwrap();
//! let mut parser = grammar.parser().unwrap();
//! assert_eq!(parser.parse("ab").unwrap().to_string(), r#"(S "a" (S) "b")"#);
//!
//! let cnf = grammar.convert(Form::Cnf).unwrap();
//! assert!(cnf.is(Form::Cnf) && !grammar.is(Form::Cnf));
//! assert!(cnf.write(Notation::Abnf).unwrap().starts_with("S0 = "));
//!
//! let faults = Grammar::read("S -> aSb").unwrap_err();
//! assert_eq!(faults.iter().next().unwrap().lint(), Some(Lint::NonGenerating));
//! ```

mod choices;
mod diagnostic;
mod grammar;
mod parser;
mod reader;

pub use choices::{Class, Derivation, Form, Level, Lint, Notation};
pub use diagnostic::{Diagnostic, Diagnostics};
pub use grammar::{Grammar, Nonterminal, Sets};
pub use parser::{Forest, Named, Node, OwnedTree, Parser, Recovered, Token, Tree};
pub use reader::{Reader, Symbol};

/// Runs work that recurses on the nesting of a grammar, whatever stack the caller has.
fn on_own_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        let builder =
            std::thread::Builder::new().stack_size(cfg_core::read::limits::Limits::STACK_SIZE);
        match builder.spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // Some targets have no threads.
            Err(_) => work(),
        }
    })
}
