//! A grammar as slices of numbers, which need no indexing before they are used. `flatten` writes
//! them in the order in which they are read here.

use crate::tables::{ModeAction, Move, Outcome};

pub(super) const MAX_SYMBOLS: usize = 1 << 15;
/// A number that is absent.
pub(super) const NONE: u32 = u32::MAX;

/// A symbol derives a letter followed by more.
pub(super) const LONGER: u32 = 1;
/// A symbol derives a letter alone.
pub(super) const ALONE: u32 = 2;

/// What the first number says of the rest.
pub(super) mod tag {
    pub const TOO_LARGE: u32 = 0;
    pub const BYTES: u32 = 1;
    pub const WORDS: u32 = 2;
    pub const LEXED: u32 = 3;
}

/// Fills `numbers`, which are zero, from the bytes of an [`Encoded`](super::Encoded).
pub const fn decode(mut bytes: &[u8], numbers: &mut [u32]) {
    let (mut at, mut shift) = (0, 0);
    while let [byte, rest @ ..] = bytes {
        bytes = rest;
        numbers[at] |= (*byte as u32 & 0x7F) << shift;
        if *byte < 0x80 {
            at += 1;
            shift = 0;
        } else {
            shift += 7;
        }
    }
}

/// What literals are checked by.
#[derive(Clone, Copy)]
pub struct Table<'t>(pub(super) Contents<'t>);

#[derive(Clone, Copy)]
#[expect(clippy::large_enum_variant, reason = "a constant has no heap")]
pub(super) enum Contents<'t> {
    Faulty,
    TooLarge,
    Whole(Grammar<'t>),
}

#[derive(Clone, Copy)]
pub(super) struct Grammar<'t> {
    pub rules: Rules<'t>,
    /// The bytes of what errors call the terminals, then the labels, then the patterns of a lexer.
    pub names: Lists<'t, 1>,
    pub alphabet: Alphabet<'t>,
}

/// The Chomsky normal form.
#[derive(Clone, Copy)]
pub(super) struct Rules<'t> {
    /// The class of the end of the input, which nothing derives. Everything derives the next class.
    pub end: u32,
    /// The symbol of each entry point, and whether ε is a sentence.
    pub entries: &'t [[u32; 2]],
    /// Where the row of each symbol begins in `beginnings`.
    pub rows: &'t [u32],
    /// A row has two bits for each class: [`LONGER`] and [`ALONE`].
    pub beginnings: &'t [u32],
    /// The right sides of each symbol.
    pub pairs: Lists<'t, 2>,
    /// The head of each leaf, its name, and whether it continues a terminal, as errors list them.
    pub leaves: &'t [[u32; 3]],
}

#[derive(Clone, Copy)]
#[expect(clippy::large_enum_variant, reason = "a constant has no heap")]
pub(super) enum Alphabet<'t> {
    /// The class of each byte.
    Bytes(&'t [u32]),
    /// The bytes of each terminal's word.
    Words(Lists<'t, 1>),
    Lexed(Lexer<'t>),
}

/// See [`LexerTable`](crate::tables::LexerTable).
#[derive(Clone, Copy)]
pub(super) struct Lexer<'t> {
    pub is_contextual: bool,
    pub word: u32,
    pub entry_modes: &'t [u32],
    /// `Newline`, `Indent` and `Dedent`, or nothing.
    pub layout: &'t [u32],
    pub has_lines: &'t [u32],
    pub class_count: usize,
    pub class_of: &'t [u32],
    /// For each state and then each class.
    pub next: &'t [u32],
    /// For each state, where the end of the input leads.
    pub ends: &'t [u32],
    pub accepts: Lists<'t, 1>,
    patterns: &'t [[u32; 5]],
    pub actions: Lists<'t, 2>,
    /// For each mode, the nested tokens: a pattern, its first state, and whether it is ordered.
    pub nested: Lists<'t, 3>,
    pub moves: Lists<'t, 3>,
    /// What the moves read, as bits.
    pub sets: &'t [[u32; 8]],
}

/// See [`tables::Pattern`](crate::tables::Pattern).
pub(super) struct Pattern {
    pub outcome: Outcome,
    pub name: u32,
    pub is_literal: bool,
    pub opens_bracket: Option<bool>,
}

impl Lexer<'_> {
    pub const fn pattern(&self, pattern: u32) -> Pattern {
        let [kind, number, name, is_literal, bracket] = self.patterns[pattern as usize];
        let outcome = match kind {
            0 => Outcome::Token(number),
            1 => Outcome::Skip,
            2 => Outcome::Reserved(number),
            3 => Outcome::More,
            _ => panic!("written from a variant"),
        };
        let opens_bracket = if bracket == NONE { None } else { Some(bracket != 0) };
        Pattern { outcome, name, is_literal: is_literal != 0, opens_bracket }
    }

    /// The item at a place in `actions`.
    pub const fn action(&self, at: usize) -> ModeAction {
        match self.actions.items[at] {
            [0, mode] => ModeAction::Push(mode),
            [1, _] => ModeAction::Pop,
            [2, mode] => ModeAction::Switch(mode),
            _ => panic!("written from a variant"),
        }
    }

    /// The item at a place in `moves`.
    pub const fn nested_move(&self, at: usize) -> Move {
        match self.moves.items[at] {
            [0, set, next] => Move::Read(set, next),
            [1, _, next] => Move::Empty(next),
            [2, _, next] => Move::Lazy(next),
            [3, _, next] => Move::End(next),
            [4, _, next] => Move::Open(next),
            [5, start, next] => Move::Call(start, next),
            [6, start, next] => Move::Round(start, next),
            [7, _, _] => Move::Return,
            _ => panic!("written from a variant"),
        }
    }

    pub const fn after(&self, state: u32, byte: u8) -> u32 {
        self.next[state as usize * self.class_count + self.class_of[byte as usize] as usize]
    }
}

/// Numbered lists, end to end, of items of `N` numbers.
#[derive(Clone, Copy)]
pub(super) struct Lists<'t, const N: usize> {
    pub bounds: &'t [u32],
    pub items: &'t [[u32; N]],
}

impl<const N: usize> Lists<'_, N> {
    /// Where a list begins and ends. Making a slice of it would take dozens of calls.
    pub const fn span(&self, list: u32) -> (usize, usize) {
        (self.bounds[list as usize] as usize, self.bounds[list as usize + 1] as usize)
    }
}

impl<'t> Table<'t> {
    /// Takes what [`decode`] gave. A grammar with an error has no numbers.
    pub const fn new(numbers: &'t [u32]) -> Self {
        let [kind, rest @ ..] = numbers else { return Self(Contents::Faulty) };
        if *kind == tag::TOO_LARGE {
            return Self(Contents::TooLarge);
        }
        let mut input = Cursor(rest);
        let rules = Rules {
            end: input.number(),
            entries: input.items(),
            rows: input.numbers(),
            beginnings: input.numbers(),
            pairs: input.lists(),
            leaves: input.items(),
        };
        let names = input.lists();
        let alphabet = match *kind {
            tag::BYTES => Alphabet::Bytes(input.numbers()),
            tag::WORDS => Alphabet::Words(input.lists()),
            _ => Alphabet::Lexed(input.lexer()),
        };
        Self(Contents::Whole(Grammar { rules, names, alphabet }))
    }
}

struct Cursor<'t>(&'t [u32]);

impl<'t> Cursor<'t> {
    const fn take(&mut self, len: usize) -> &'t [u32] {
        let (taken, rest) = self.0.split_at(len);
        self.0 = rest;
        taken
    }

    const fn number(&mut self) -> u32 {
        self.take(1)[0]
    }

    const fn numbers(&mut self) -> &'t [u32] {
        let len = self.number();
        self.take(len as usize)
    }

    const fn items<const N: usize>(&mut self) -> &'t [[u32; N]] {
        self.numbers().as_chunks().0
    }

    const fn lists<const N: usize>(&mut self) -> Lists<'t, N> {
        Lists { bounds: self.numbers(), items: self.items() }
    }

    const fn lexer(&mut self) -> Lexer<'t> {
        Lexer {
            is_contextual: self.number() != 0,
            word: self.number(),
            entry_modes: self.numbers(),
            layout: self.numbers(),
            has_lines: self.numbers(),
            class_count: self.number() as usize,
            class_of: self.numbers(),
            next: self.numbers(),
            ends: self.numbers(),
            accepts: self.lists(),
            patterns: self.items(),
            actions: self.lists(),
            nested: self.lists(),
            moves: self.lists(),
            sets: self.items(),
        }
    }
}
