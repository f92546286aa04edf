//! Writers. Each turns a grammar into text that its notation's reader reads back.
//!
//! What is written has the same sentences. Where a notation cannot say something, there is an
//! error, or a note if the sentences stay as they are all the same.
//!
//! ```text
//! Grammar ─────┬─▶ Sheet ─▶ names, layout ─▶ text
//! definitions ─┘   (in the constructs and terminals that the notation has)
//! ```

mod antlr;
mod core_rules;
mod dsl;
mod input;
mod layout;
mod left_recursion;
mod lexical;
mod llama;
mod names;
mod notes;
mod operands;
mod render;
mod sheet;
mod speller;
mod terminals;
mod token_rules;
mod translate;

use std::fmt;

use left_recursion::remove_left_recursion;
use sheet::Sheet;
pub use speller::Speller;

use crate::check::Checked;
use crate::check::forms::given_weights;
use crate::grammar::Grammar;
use crate::read::syntax::Notation;

/// A grammar as text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Written {
    /// The contents of a file, with a final newline.
    pub text: String,
    /// What whoever uses the file must know, such as that weights were left out. Each is in lower
    /// case and has no full stop.
    pub notes: Vec<String>,
}

/// A notation cannot express a grammar's language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unwritable {
    /// What it cannot express.
    pub message: String,
    /// The remedy.
    pub help: String,
}

impl fmt::Display for Unwritable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.message, self.help)
    }
}

impl std::error::Error for Unwritable {}

/// Writes plain rules, such as a normal form, with one of `weights` for each if there are any.
///
/// `grammar` must come from `checked.lowered.grammar` by passes. `checked` says how it takes its
/// input, and supplies the rules of its tokens.
pub fn write_rules(
    checked: &Checked,
    grammar: &Grammar,
    weights: Option<&[f64]>,
    notation: Notation,
) -> Result<Written, Unwritable> {
    let heads = grammar.nonterminals();
    let mut sheet = Sheet::new(checked, grammar, notation, &heads)?;
    sheet.add_rules(&heads, weights)?;
    if notation == Notation::Gbnf {
        sheet.note_left_recursion();
    }
    sheet.render()
}

/// Translates the definitions as they were written.
///
/// Groups and repetitions stay, if the notation has them. Otherwise they become rules.
pub fn write_definitions(checked: &Checked, notation: Notation) -> Result<Written, Unwritable> {
    if notation == Notation::Dsl {
        return input::carrier(checked, &[], notation).map(|_| dsl::definitions(checked));
    }
    let (mut heads, left_out) = translate::heads(checked);
    let mut sheet = Sheet::new(checked, &checked.lowered.grammar, notation, &heads)?;
    sheet.notes.extend(left_out);
    if notation == Notation::Abnf {
        (sheet.built_in, heads) = heads.iter().partition(|&&it| sheet.is_core_rule(it));
    }
    sheet.add_definitions(&heads, given_weights(checked).as_deref())?;
    if notation == Notation::Gbnf {
        sheet.rewritten = remove_left_recursion(&mut sheet, &checked.lowered.grammar.entries)?;
        llama::name_large_groups(&mut sheet);
    }
    sheet.render()
}
