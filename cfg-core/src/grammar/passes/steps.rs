//! What the passes did, as plain data.

use crate::grammar::{Grammar, NonterminalId, Rule, Symbol, TerminalId};

/// One pass that ran.
///
/// No pass renumbers, so the grammar of a step can spell the symbols of all earlier steps too.
#[derive(Clone, Debug)]
pub struct Step {
    /// Which pass it was.
    pub pass: Pass,
    /// The sets that it worked from.
    pub sets: Vec<FixedPoint>,
    /// The rules that were there before it and not after.
    pub removed: Vec<Change>,
    /// The rules that were there after it and not before.
    pub added: Vec<Change>,
    /// The grammar after it.
    pub grammar: Grammar,
}

impl Step {
    /// The terminals that were in some rule before it, and are in none after it.
    pub fn lost_terminals(&self) -> Vec<TerminalId> {
        let rules = self.removed.iter().map(|it| it.rule.clone()).collect();
        let removed =
            Grammar { rules, terminals: self.grammar.terminals.clone(), ..Grammar::default() };
        let (mut lost, kept) = (removed.used_terminals(), self.grammar.used_terminals());
        lost.retain(|it| kept.binary_search(it).is_err());
        lost
    }
}

/// A transformation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pass {
    /// Removes the rules that mention a non-generating symbol.
    NonGenerating,
    /// Removes the rules of unreachable symbols.
    Unreachable,
    /// Removes the rules `U -> U`.
    Unnecessary,
    /// START.
    Start,
    /// TERM.
    Terminals,
    /// BIN.
    Binarize,
    /// DEL.
    EmptyRules,
    /// UNIT.
    UnitRules,
    /// The left-corner transform, which ends left recursion.
    LeftCorners,
    /// Replaces a nonterminal that begins a rule by its right sides.
    Substitute,
    /// Does so only where that makes left recursion immediate.
    IndirectRecursion,
    /// Turns immediate left recursion to the right.
    LeftRecursion,
    /// Gives the rules that begin alike one beginning.
    LeftFactoring,
}

impl Pass {
    /// A heading, such as "DEL: remove ε-rules".
    pub fn name(self) -> &'static str {
        match self {
            Self::NonGenerating => "Remove non-generating symbols",
            Self::Unreachable => "Remove unreachable symbols",
            Self::Unnecessary => "Remove unnecessary rules",
            Self::Start => "START: keep the start symbol off right sides",
            Self::Terminals => "TERM: give terminals their own nonterminals",
            Self::Binarize => "BIN: split long rules",
            Self::EmptyRules => "DEL: remove ε-rules",
            Self::UnitRules => "UNIT: remove unit rules",
            Self::LeftCorners => "Apply the left-corner transform",
            Self::Substitute => "Substitute for leading nonterminals",
            Self::IndirectRecursion => "Substitute where left recursion is indirect",
            Self::LeftRecursion => "Remove immediate left recursion",
            Self::LeftFactoring => "Factor out common prefixes",
        }
    }
}

/// A set of nonterminals that grew until it could grow no more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FixedPoint {
    /// What its members have in common.
    pub property: Property,
    /// The members that each round added. No round is empty.
    pub rounds: Vec<Vec<NonterminalId>>,
}

/// What the members of a [`FixedPoint`] have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    /// They derive some word.
    Generating,
    /// They occur in a derivation from an entry.
    Reachable,
    /// They derive ε.
    Nullable,
    /// This nonterminal derives them by unit rules alone. It counts itself.
    UnitsOf(NonterminalId),
    /// They can stand first in what this nonterminal derives. It counts itself.
    LeftCornersOf(NonterminalId),
}

impl Property {
    /// What to call the set.
    pub fn phrase(self) -> Vec<Piece<'static>> {
        match self {
            Self::Generating => vec![Piece::Text("generating")],
            Self::Reachable => vec![Piece::Text("reachable")],
            Self::Nullable => vec![Piece::Text("nullable")],
            Self::UnitsOf(head) => vec![Piece::Text("unit closure of "), head.into()],
            Self::LeftCornersOf(goal) => vec![Piece::Text("left corners of "), goal.into()],
        }
    }
}

/// A rule that came or went.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// The rule.
    pub rule: Rule,
    /// Why.
    pub reason: Reason,
}

/// Why a rule came or went.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It mentions this symbol, which derives no word.
    NonGenerating(NonterminalId),
    /// This, its head, is unreachable.
    Unreachable(NonterminalId),
    /// It is `U -> U`.
    Unnecessary,
    /// An equal rule stays.
    Duplicate,
    /// It takes over from this entry, which occurs on a right side.
    NewStart(NonterminalId),
    /// It has a terminal where the form allows none.
    MisplacedTerminal,
    /// Its head stands for this terminal.
    StandsFor(Symbol),
    /// It takes the place of this rule.
    Replaces(Rule),
    /// It has more than two symbols.
    TooLong,
    /// It is a part of a long rule of this nonterminal.
    SplitFrom(NonterminalId),
    /// It is an ε-rule.
    Empty,
    /// It is this rule, less some nullable symbols.
    NullableLeftOut(Rule),
    /// It keeps ε in the language of an entry.
    KeepsEmptyWord,
    /// It is a unit rule.
    Unit,
    /// It has the right side of this rule, whose head its own head reaches by unit rules.
    Inherited(Rule),
    /// It begins with a nonterminal.
    LeadingNonterminal,
    /// Its head only ever stood first in a rule, and those rules have taken it in.
    OnlyACorner(NonterminalId),
    /// Its head can begin with this rule.
    BeginsWith(Rule),
    /// It reads on through this rule, once the first symbol of that has been read.
    ContinuesWith(Rule),
    /// It is this rule, with a right side of its first symbol in the place of that symbol.
    Substituted(Rule),
    /// It begins with this nonterminal, which leads back to its head and has had its turn.
    BeginsWithEarlier(NonterminalId),
    /// It begins with its own head.
    LeftRecursive,
    /// Its head is left-recursive by other rules.
    BeginsRecursion,
    /// It is the ε-rule of a recursion that was turned to the right.
    EndsRecursion,
    /// Another rule of its head has the same first symbol.
    BeginsLikeAnother,
    /// It has what several rules began with.
    CommonPrefix,
    /// It is this rule, less that beginning.
    RestOf(Rule),
}

impl Reason {
    /// The reason in words, in lower case and with no full stop.
    pub fn phrase(&self) -> Vec<Piece<'_>> {
        use Piece::{Rule, Text};
        match self {
            Self::NonGenerating(symbol) => vec![(*symbol).into(), Text(" is not generating")],
            Self::Unreachable(head) => vec![(*head).into(), Text(" is not reachable")],
            Self::Unnecessary => vec![Text("it derives only its own left side")],
            Self::Duplicate => vec![Text("it was there twice")],
            Self::NewStart(old) => vec![(*old).into(), Text(" occurs on a right side")],
            Self::MisplacedTerminal => vec![Text("a terminal follows or precedes another symbol")],
            Self::StandsFor(terminal) => vec![Text("stands for "), Piece::Symbol(*terminal)],
            Self::Replaces(rule) => vec![Text("replaces "), Rule(rule)],
            Self::TooLong => vec![Text("more than two symbols")],
            Self::SplitFrom(head) => vec![Text("part of a long rule of "), (*head).into()],
            Self::Empty => vec![Text("an ε-rule")],
            Self::NullableLeftOut(rule) => vec![Text("nullable symbols left out of "), Rule(rule)],
            Self::KeepsEmptyWord => vec![Text("keeps ε in the language")],
            Self::Unit => vec![Text("a unit rule")],
            Self::Inherited(rule) => vec![Text("unit rules led to "), Rule(rule)],
            Self::LeadingNonterminal => vec![Text("it begins with a nonterminal")],
            Self::OnlyACorner(head) => vec![(*head).into(), Text(" only stood first in rules")],
            Self::BeginsWith(rule) => vec![Text("begins with "), Rule(rule)],
            Self::ContinuesWith(rule) => vec![Text("reads on through "), Rule(rule)],
            Self::Substituted(rule) => vec![Text("first symbol expanded in "), Rule(rule)],
            Self::BeginsWithEarlier(first) => {
                vec![(*first).into(), Text(" comes earlier, and leads back here")]
            }
            Self::LeftRecursive => vec![Text("it begins with its own left side")],
            Self::BeginsRecursion => vec![Text("the recursion starts from it")],
            Self::EndsRecursion => vec![Text("ends the recursion")],
            Self::BeginsLikeAnother => vec![Text("another rule begins as it does")],
            Self::CommonPrefix => vec![Text("the common prefix")],
            Self::RestOf(rule) => vec![Text("the rest of "), Rule(rule)],
        }
    }
}

/// A part of a phrase. Symbols and rules are left for the reader's notation to spell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    /// Words, with the spaces around them.
    Text(&'static str),
    /// A symbol.
    Symbol(Symbol),
    /// A rule.
    Rule(&'a Rule),
}

impl From<NonterminalId> for Piece<'_> {
    fn from(nonterminal: NonterminalId) -> Self {
        Self::Symbol(nonterminal.into())
    }
}
