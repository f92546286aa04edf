//! What a lexer knows.

use alloc::{string::String, vec::Vec};

use super::codec::codec;
use crate::collections::ByteSet;

/// A deterministic automaton over classes of bytes, and what its matches mean. State 0 is dead, and
/// state `1 + m` is the start in mode `m`. Mode 0 is the default.
#[derive(Clone, Debug, PartialEq)]
pub struct LexerTable {
    /// The class of each of the 256 bytes.
    pub class_of: Vec<u8>,
    /// Classes are the numbers below this.
    pub class_count: u32,
    /// For each state and then each class, the next state. No stretch has parts of two rows.
    pub next: Vec<Stretch>,
    /// For each state, the patterns that end there, sorted.
    pub accepts: Vec<Vec<u32>>,
    /// Where the end of the input leads, sorted. From other states it completes no further token.
    pub ends: Vec<EndStep>,
    /// All that competes, in the order that breaks ties, and then the reserved words.
    pub patterns: Vec<Pattern>,
    /// The patterns that the automaton cannot have.
    pub nested: NestedTable,
    /// Modes are the numbers below this.
    pub mode_count: u32,
    /// The mode that each entry begins in.
    pub entry_modes: Vec<u32>,
    /// Whether only the terminals that are expected compete.
    pub is_contextual: bool,
    /// The pattern whose matches no literal may split.
    pub word: Option<u32>,
    /// What lines and their indentation become, if anything.
    pub layout: Option<LayoutTable>,
}
codec!(LexerTable {
    class_of,
    class_count,
    next,
    accepts,
    ends,
    patterns,
    nested,
    mode_count,
    entry_modes,
    is_contextual,
    word,
    layout
});

/// Adjacent classes that lead to one state.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    /// How many.
    pub len: u32,
    /// Where they lead.
    pub state: u32,
}
codec!(Stretch { len, state });

/// A step of the lexer that only the end of the input takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EndStep {
    /// Where it is taken.
    pub state: u32,
    /// It accepts all that `state` does, and more.
    pub next: u32,
}
codec!(EndStep { state, next });

/// Something that the lexer looks for.
#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    /// What a match is.
    pub outcome: Outcome,
    /// What errors call it, if it is no terminal.
    pub name: String,
    /// Whether it is one fixed text, in any case or not.
    pub is_literal: bool,
    /// Whether it opens or closes a stretch in which lines do not count.
    pub opens_bracket: Option<bool>,
    /// What a match does to the modes.
    pub actions: Vec<ModeAction>,
}
codec!(Pattern { outcome, name, is_literal, opens_bracket, actions });

/// What the match of a [`Pattern`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The terminal with this number.
    Token(u32),
    /// Something to drop.
    Skip,
    /// A word that is reserved from this pattern, whose shorter matches it voids.
    Reserved(u32),
    /// The first part of what is matched next.
    More,
}
codec!(enum Outcome { 0 => Token { 0: terminal }, 1 => Skip {}, 2 => Reserved { 0: pattern }, 3 => More {} });

/// How many modes in a row may be entered by matches with no text. More are taken for a circle.
pub(crate) const LONGEST_WAY_OUT: usize = 16;

/// A change to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeAction<Mode = u32> {
    /// Enters a mode, until it is popped.
    Push(Mode),
    /// Goes back to the mode before the latest push.
    Pop,
    /// Replaces the current mode.
    Switch(Mode),
}
codec!(enum ModeAction { 0 => Push { 0: mode }, 1 => Pop {}, 2 => Switch { 0: mode } });

/// The terminals of `#[lexer(indent)]`.
#[derive(Clone, Debug, PartialEq)]
pub struct LayoutTable {
    /// The end of a line.
    pub newline: u32,
    /// The start of a block.
    pub indent: u32,
    /// The end of one.
    pub dedent: u32,
    /// For each entry, whether it has any of them. Otherwise it is read as if in brackets.
    pub has_lines: Vec<bool>,
}
codec!(LayoutTable { newline, indent, dedent, has_lines });

/// Tokens that recurse in their middle, as automata that call one another.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NestedTable {
    /// In the order of their patterns.
    pub tokens: Vec<NestedToken>,
    /// For each state, what can be done there. The preferred comes first.
    pub moves: Vec<Vec<Move>>,
    /// What the moves read.
    pub sets: Vec<ByteSet>,
}
codec!(NestedTable { tokens, moves, sets });

/// A token of a [`NestedTable`].
#[derive(Clone, Debug, PartialEq)]
pub struct NestedToken {
    /// Its place among the patterns.
    pub pattern: u32,
    /// Its first state.
    pub start: u32,
    /// Where it competes.
    pub modes: Vec<u32>,
    /// Whether it has a lazy repetition, so that the order of its moves matters.
    pub is_ordered: bool,
}
codec!(NestedToken { pattern, start, modes, is_ordered });

/// A way from one state of a [`NestedTable`] to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Reads a byte of a set, and goes to a state.
    Read(u32, u32),
    /// Reads nothing.
    Empty(u32),
    /// The same, where a lazy repetition chooses whether to go on.
    Lazy(u32),
    /// The same, but only at the end of the input.
    End(u32),
    /// The same, where the opening text of a recursion is over.
    Open(u32),
    /// Runs from the first state until that returns, and goes on from the second.
    Call(u32, u32),
    /// The same for one round of a lazy repetition, in which what opens must close.
    Round(u32, u32),
    /// Ends a call or, if there is none, the token.
    Return,
}
codec!(enum Move {
    0 => Read { 0: set, 1: next },
    1 => Empty { 0: next },
    2 => Lazy { 0: next },
    3 => End { 0: next },
    4 => Open { 0: next },
    5 => Call { 0: start, 1: next },
    6 => Round { 0: start, 1: next },
    7 => Return {}
});
