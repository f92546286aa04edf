//! A compiled grammar: the plain data that `cfg-core` builds and the engines read.

pub(crate) mod codec;
pub(crate) mod indexed;
mod lexer;
pub(crate) mod ways;
mod yacc;

use alloc::{boxed::Box, string::String, vec::Vec};

pub use codec::Deferred;
use codec::{Codec, codec};
pub(crate) use lexer::LONGEST_WAY_OUT;
pub use lexer::{
    EndStep, LayoutTable, LexerTable, ModeAction, Move, NestedTable, NestedToken, Outcome, Pattern,
    Stretch,
};
pub use yacc::{Tie, TokenLevel, YaccRule};

/// Everything that a [`Parser`](crate::Parser) knows of a grammar.
#[derive(Clone, Debug, PartialEq)]
pub struct Tables {
    /// How input becomes letters.
    pub alphabet: Alphabet,
    /// The Chomsky normal form.
    pub cnf: Deferred,
    /// Another such form, whose symbols are the states of automata. Columns take it if there is one.
    pub network: Option<Deferred>,
    /// What errors call each terminal.
    pub terminal_names: Vec<String>,
    /// The user's own rules, unless trees are omitted.
    pub trees: Option<Deferred<TreeTables>>,
}
codec!(Tables { alphabet, cnf, network, terminal_names, trees });

impl Tables {
    /// The bytes that [`Embedded`](crate::Embedded) takes.
    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write(&mut bytes);
        bytes
    }
}

/// How input becomes letters. The class of a token is the number of its terminal, and one more
/// class stands for input that is no token.
#[derive(Clone, Debug, PartialEq)]
pub enum Alphabet {
    /// Each byte is a letter.
    Bytes {
        /// The class of each of the 256 bytes.
        class_of: Vec<u8>,
        /// Whether some terminal matches bytes that need not be UTF-8.
        has_raw_bytes: bool,
    },
    /// A lexer finds tokens.
    Lexed(Box<LexerTable>),
    /// The caller gives tokens. In text, each terminal is the word at its place here.
    Words(Vec<String>),
}
codec!(enum Alphabet {
    0 => Bytes { class_of: class_of, has_raw_bytes: has_raw_bytes },
    1 => Lexed { 0: lexer },
    2 => Words { 0: words }
});

/// Rules over classes, with no ε-rule and no symbol that derives nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RuleTable {
    /// Symbols are the numbers below this.
    pub symbol_count: u32,
    /// Classes are the numbers below this.
    pub class_count: u32,
    /// The start symbol, then the further entry points.
    pub entries: Vec<Entry>,
    /// The rules `A -> B C`, sorted by head.
    pub pairs: Vec<Pair>,
    /// The rules `A -> B`. A normal form has none, and only the chart can follow them.
    pub units: Vec<Unit>,
    /// The rules `A -> class`, sorted by head.
    pub leaves: Vec<Leaf>,
    /// The sets of classes that leaves match.
    pub class_sets: Vec<Vec<u32>>,
    /// What errors say is expected, in place of some terminals.
    pub labels: Vec<String>,
}
codec!(RuleTable { symbol_count, class_count, entries, pairs, units, leaves, class_sets, labels });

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

/// The rule `head -> child`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    /// The left side.
    pub head: u32,
    /// The right side.
    pub child: u32,
}
codec!(Unit { head, child });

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
    /// The label of what this letter begins, as an index into [`RuleTable::labels`].
    pub label: Option<u32>,
}
codec!(Leaf { head, class_set, terminal, continues, label });

/// The user's rules, and how to find their spans.
#[derive(Clone, Debug, PartialEq)]
pub struct TreeTables {
    /// What each symbol of the productions is.
    pub symbols: Vec<TreeSymbol>,
    /// The useful rules. Those of one head are in the order of its alternatives, the preferred first.
    pub productions: Vec<Production>,
    /// Rules by which each of those symbols derives its words other than ε.
    pub spans: Deferred,
    /// Those of them that spell terminals, which is all that a parse needs until it turns to the chart.
    pub spellings: RuleTable,
    /// The same with plainer rules for some of the `counted` lists, which may let them have too many
    /// items. They are for one tree, where `spans` would find countless ones.
    pub loose_spans: Option<Deferred>,
    /// The lists whose productions do not show the order of their trees, sorted.
    pub counted: Vec<Counted>,
    /// What the grammar calls each nonterminal.
    pub nonterminal_names: Vec<String>,
    /// The terminals to which a yacc file gives a precedence.
    pub token_levels: Vec<TokenLevel>,
}
codec!(TreeTables {
    symbols,
    productions,
    spans,
    spellings,
    loose_spans,
    counted,
    nonterminal_names,
    token_levels
});

/// A list with a large bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Counted {
    /// The list.
    pub symbol: u32,
    /// What it repeats.
    pub item: u32,
    /// The fewest items.
    pub min: u32,
    /// The most.
    pub max: u32,
}
codec!(Counted { symbol, item, min, max });

/// A symbol of the [`TreeTables`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TreeSymbol {
    /// What it is in a tree.
    pub role: Role,
    /// Whether it derives ε.
    pub nullable: bool,
    /// If it can derive itself, a number that it shares with the symbols on the way.
    pub cycle: Option<u32>,
}
codec!(TreeSymbol { role, nullable, cycle });

/// What a symbol is in a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The user's nonterminal with this number.
    Nonterminal(u32),
    /// The terminal with this number. It has no production.
    Terminal(u32),
    /// A leaf, whatever its productions derive.
    Regex,
    /// A group or an option: a node that only typed views see.
    Group,
    /// Such a node for a repetition. Its recursion is flattened.
    List,
    /// Items that belong to the list around them.
    ListPart,
    /// An action in the middle of a yacc rule, which Bison reduces as an empty one. It is never a node.
    Action,
    /// The first symbols of some productions. It is never a node.
    Prefix,
}
codec!(enum Role {
    0 => Nonterminal { 0: number },
    1 => Terminal { 0: number },
    2 => Regex {},
    3 => Group {},
    4 => List {},
    5 => ListPart {},
    6 => Action {},
    7 => Prefix {}
});

/// A rule as the user wrote it, with a symbol for each item.
#[derive(Clone, Debug, PartialEq)]
pub struct Production {
    /// The left side.
    pub head: u32,
    /// The right side.
    pub body: Vec<u32>,
    /// The symbols that derive the first one, two and so on of `body`, short of all.
    pub prefixes: Vec<u32>,
    /// Its place among the alternatives that were written.
    pub alternative: u32,
    /// Whether its head's other productions do not count where it derives the same text. Such ones
    /// come first.
    pub is_preferred: bool,
    /// Its probability.
    pub weight: f64,
    /// The natural logarithm of that, which takes `std` to work out.
    pub log_weight: f64,
    /// What settles its conflicts, if it is from a yacc file.
    pub yacc: Option<YaccRule>,
    /// When it is tried, if the grammar's trees are ANTLR's.
    pub turn: Option<Turn>,
}
codec!(Production {
    head,
    body,
    prefixes,
    alternative,
    is_preferred,
    weight,
    log_weight,
    yacc,
    turn
});

/// When a parser that goes from the top down would try a production. A lower rank comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// At the start of its head.
    Choice(u32),
    /// After its first symbol, which is its head again, and rather than stop there.
    Step(u32),
    /// The same, but only if stopping fails.
    LazyStep,
    /// There is no choice: its one symbol has all the items of its head.
    Through,
}
codec!(enum Turn { 0 => Choice { 0: rank }, 1 => Step { 0: rank }, 2 => LazyStep {}, 3 => Through {} });

/// The Chomsky normal form over letters as people count them.
#[derive(Clone, Debug, PartialEq)]
pub struct SentenceTables {
    /// What a letter is.
    pub letter: Letter,
    /// The class of each letter that has one, in order.
    pub intervals: Vec<Interval>,
    /// The rules.
    pub rules: RuleTable,
    /// Their weights, if the user gave any.
    pub weights: Option<Weights>,
    /// Why the user's weights could not be kept.
    pub weights_lost: Option<String>,
}
codec!(SentenceTables { letter, intervals, rules, weights, weights_lost });

impl SentenceTables {
    /// The bytes that [`Embedded::language`](crate::Embedded::language) takes.
    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write(&mut bytes);
        bytes
    }
}

/// What the value of a letter stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    /// A Unicode scalar value.
    Character,
    /// A byte.
    Byte,
    /// The terminal with that number.
    Token,
}
codec!(enum Letter { 0 => Character {}, 1 => Byte {}, 2 => Token {} });

impl Letter {
    /// The bytes of a character or of a byte.
    pub fn spell(self, value: u32) -> Vec<u8> {
        match char::from_u32(value) {
            Some(character) if self == Self::Character => String::from(character).into(),
            _ => alloc::vec![value as u8],
        }
    }
}

/// Adjacent letters of one class.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    /// The first.
    pub low: u32,
    /// The last.
    pub high: u32,
    /// Their class.
    pub class: u32,
}
codec!(Interval { low, high, class });

/// The weights of the rules of a [`RuleTable`].
#[derive(Clone, Debug, PartialEq)]
pub struct Weights {
    /// For each pair.
    pub pairs: Vec<f64>,
    /// For each leaf.
    pub leaves: Vec<f64>,
    /// For each entry, that of ε.
    pub empty: Vec<f64>,
}
codec!(Weights { pairs, leaves, empty });
