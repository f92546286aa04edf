//! A recognizer that is a `const fn`, so that the compiler can check a literal.
//!
//! ```text
//! table ─▶ chart ─▶ rejection ─▶ letters, lexer     run by rustc
//!   └────▶ flatten                                  run by the macro
//! ```
//!
//! It gives the verdicts and the messages of the engines, but shares no code with them: a `const fn`
//! has no heap, no iterators and no closures. rustc interprets it, and a call costs as much as a dozen
//! statements, so the hot loops make none.

mod budget;
mod chart;
mod flatten;
mod letters;
mod lexer;
mod message;
mod rejection;
mod scratch;
mod table;
mod utf8;

pub use flatten::Encoded;
pub use message::Message;
pub use table::{Table, decode};

use chart::{Chart, Node, Wait};
use table::{Alphabet, Contents};

/// The most bytes of a literal. With it, one pass over the text never takes too many steps.
const MAX_LEN: usize = 1 << 16;

/// Says why `text` is no sentence of an entry point, or why that cannot be told.
pub const fn objection(table: &Table<'_>, entry: usize, text: &str) -> Option<Message> {
    let grammar = match &table.0 {
        Contents::Whole(grammar) => grammar,
        // The grammar's own error fails the build, and should have no sequel.
        Contents::Faulty => return None,
        Contents::TooLarge => return Some(too_large()),
    };
    let text = text.as_bytes();
    if text.len() > MAX_LEN {
        return Some(too_long(text.len(), "takes at most ", MAX_LEN));
    }

    let mut waits = [Wait::BLANK; chart::MAX_WAITS];
    let mut nodes = [Node::BLANK; chart::MAX_NODES];
    let mut latest = [0; table::MAX_SYMBOLS];
    let chart = &mut Chart::new(&grammar.rules, entry, (&mut waits, &mut nodes, &mut latest));
    let rejection = match &grammar.alphabet {
        Alphabet::Bytes(class_of) => letters::read_bytes(class_of, text, chart),
        Alphabet::Words(words) => letters::read_words(words, text, chart),
        Alphabet::Lexed(lexer) => lexer::read_tokens(lexer, entry, text, chart),
    };
    match rejection {
        None => None,
        Some(it) if chart.budget.is_spent() => {
            Some(too_long(text.len(), "gave up after ", it.offset))
        }
        Some(it) => Some(it.explain(text, &grammar.names, chart)),
    }
}

const ADVICE: &str = "; check it at run time, with `Checked::new`";

const fn too_large() -> Message {
    let mut message = Message::new("this grammar is too large for the compiler to check a literal");
    message.text(ADVICE);
    message
}

const fn too_long(len: usize, verb: &str, bytes: usize) -> Message {
    let mut message = Message::new("this literal of ");
    message.number(len).text(" bytes is too long for the compiler's evaluator, which ");
    message.text(verb).number(bytes).text(" bytes").text(ADVICE);
    message
}
