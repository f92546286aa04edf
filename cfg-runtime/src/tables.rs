//! A compiled grammar: the plain data that `cfg-core` builds and the engines read.

use alloc::{string::String, vec::Vec};

use crate::codec::{Codec, codec};

/// Everything that a [`Parser`](crate::Parser) knows of a grammar.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tables {
    /// How bytes become classes.
    pub alphabet: ByteClasses,
    /// The Chomsky normal form.
    pub cnf: RuleTable,
    /// What errors call each terminal.
    pub terminal_names: Vec<String>,
}
codec!(Tables { alphabet, cnf, terminal_names });

impl Tables {
    /// The bytes that [`Embedded`](crate::Embedded) takes.
    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write(&mut bytes);
        bytes
    }
}

/// The classes of a grammar that reads characters.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ByteClasses {
    /// The class of each of the 256 bytes.
    pub class_of: Vec<u8>,
    /// Whether some terminal matches bytes that need not be UTF-8.
    pub has_raw_bytes: bool,
}
codec!(ByteClasses { class_of, has_raw_bytes });

/// Rules over classes, with no ε-rule and no symbol that derives nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RuleTable {
    /// Symbols are the numbers below this.
    pub symbol_count: u32,
    /// Classes are the numbers below this.
    pub class_count: u32,
    /// The start symbol, then the further entry points.
    pub entries: Vec<Entry>,
    /// The rules `A -> B C`, those of one head together.
    pub pairs: Vec<Pair>,
    /// The rules `A -> class`.
    pub leaves: Vec<Leaf>,
    /// The sets of classes that leaves match.
    pub class_sets: Vec<Vec<u32>>,
}
codec!(RuleTable { symbol_count, class_count, entries, pairs, leaves, class_sets });

/// A symbol that a parse may start from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    /// Derives the sentences other than ε.
    pub symbol: u32,
    /// Whether ε is a sentence.
    pub nullable: bool,
}
codec!(Entry { symbol, nullable });

/// The rule `head -> left right`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pair {
    /// The left side.
    pub head: u32,
    /// The first child.
    pub left: u32,
    /// The second child.
    pub right: u32,
}
codec!(Pair { head, left, right });

/// The rules `head -> class`, for each class of a set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leaf {
    /// The left side.
    pub head: u32,
    /// An index into [`RuleTable::class_sets`].
    pub class_set: u32,
    /// The user's terminal that this letter belongs to.
    pub terminal: u32,
    /// Whether earlier letters of that terminal come before this one.
    pub continues: bool,
}
codec!(Leaf { head, class_set, terminal, continues });
