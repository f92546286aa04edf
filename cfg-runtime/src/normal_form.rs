//! A normal form as static data.

use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use crate::tables::codec::Codec;

/// A grammar in a normal form, such as a generated module's `CNF`. `T` is its `Terminal` enum.
///
/// It displays in the macro's language, one nonterminal a line.
///
/// ```
/// kasami::cfg! { grammar pair { S -> "a" "b"; } }
///
/// let heads: Vec<_> = pair::CNF.rules().map(|rule| rule.head()).collect();
/// assert_eq!(heads, ["S", "T_A", "T_B"]);
/// assert!(pair::CNF.to_string().starts_with("S -> T_A T_B;"));
/// ```
pub struct NormalForm<T: 'static> {
    /// The entry points come first.
    nonterminals: &'static [&'static str],
    entry_count: usize,
    terminals: &'static [T],
    spellings: &'static [&'static str],
    /// Declares the tokens, so that what is displayed reads back in.
    externs: &'static str,
    rule_count: usize,
    rules: &'static [u8],
}

/// A rule of a [`NormalForm`].
///
/// ```
/// kasami::cfg! { grammar letter { S -> "a"; } }
/// use kasami::normal_form::Symbol;
///
/// let rule = letter::CNF.rules().next().unwrap();
/// assert_eq!(rule.head(), "S");
/// assert!(rule.body().eq([Symbol::Terminal(letter::Terminal::A)]));
/// ```
pub struct Rule<T: 'static> {
    form: &'static NormalForm<T>,
    head: usize,
    len: usize,
    body: &'static [u8],
}

/// A symbol on the right side of a [`Rule`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol<T> {
    /// One of the user's nonterminals or one that normalizing invented, as the macro's language
    /// writes its name.
    Nonterminal(&'static str),
    /// A whole literal, class or token.
    Terminal(T),
}

/// Appends a rule to the bytes that [`normal_form`] takes. In `body`, the terminals are
/// numbered after the nonterminals.
pub fn encode_rule(head: u32, body: Vec<u32>, out: &mut Vec<u8>) {
    head.write(out);
    body.write(out);
}

/// What generated code makes its statics with.
pub const fn normal_form<T>(
    nonterminals: &'static [&'static str],
    entry_count: usize,
    terminals: &'static [T],
    spellings: &'static [&'static str],
    externs: &'static str,
    rule_count: usize,
    rules: &'static [u8],
) -> NormalForm<T> {
    NormalForm { nonterminals, entry_count, terminals, spellings, externs, rule_count, rules }
}

impl<T: Copy> NormalForm<T> {
    /// The start symbol.
    #[must_use]
    pub fn start(&self) -> &'static str {
        self.nonterminals[0]
    }

    /// The rules, those of one nonterminal together and the start's first.
    pub fn rules(&'static self) -> Rules<T> {
        Rules { form: self, left: self.rule_count, rest: self.rules }
    }
}

/// The iterator over the rules of a [`NormalForm`].
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Rules<T: 'static> {
    form: &'static NormalForm<T>,
    left: usize,
    rest: &'static [u8],
}

impl<T> Iterator for Rules<T> {
    type Item = Rule<T>;

    fn next(&mut self) -> Option<Rule<T>> {
        self.left = self.left.checked_sub(1)?;
        let head = u32::read(&mut self.rest) as usize;
        let len = u32::read(&mut self.rest) as usize;
        let body = self.rest;
        for _ in 0..len {
            u32::read(&mut self.rest);
        }
        Some(Rule { form: self.form, head, len, body })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl<T> ExactSizeIterator for Rules<T> {}

impl<T> FusedIterator for Rules<T> {}

impl<T: Copy> IntoIterator for &'static NormalForm<T> {
    type Item = Rule<T>;
    type IntoIter = Rules<T>;

    fn into_iter(self) -> Rules<T> {
        self.rules()
    }
}

impl<T: Copy> Rule<T> {
    /// The left side.
    #[must_use]
    pub fn head(&self) -> &'static str {
        self.form.nonterminals[self.head]
    }

    /// The right side, which is empty for ε.
    #[must_use]
    pub fn body(&self) -> impl ExactSizeIterator<Item = Symbol<T>> + use<T> {
        let NormalForm { nonterminals, terminals, .. } = *self.form;
        let mut rest = self.body;
        (0..self.len).map(move |_| {
            let number = u32::read(&mut rest) as usize;
            match number.checked_sub(nonterminals.len()) {
                None => Symbol::Nonterminal(nonterminals[number]),
                Some(terminal) => Symbol::Terminal(terminals[terminal]),
            }
        })
    }
}

impl<T> NormalForm<T> {
    /// Writes the `len` symbols that `body` begins with, and passes them.
    fn write_body(
        &self,
        len: usize,
        body: &mut &'static [u8],
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        if len == 0 {
            return f.write_str(" ε");
        }
        (0..len).try_for_each(|_| {
            let number = u32::read(body) as usize;
            match number.checked_sub(self.nonterminals.len()) {
                None => write!(f, " {}", self.nonterminals[number]),
                Some(terminal) => write!(f, " {}", self.spellings[terminal]),
            }
        })
    }
}

impl<T> fmt::Display for NormalForm<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.rules;
        for (head, name) in self.nonterminals.iter().enumerate() {
            let newline = if head > 0 { "\n" } else { "" };
            let visibility = if (1..self.entry_count).contains(&head) { "pub " } else { "" };
            write!(f, "{newline}{visibility}{name}")?;
            let mut separator = " ->";
            while !rest.is_empty() && u32::read(&mut { rest }) as usize == head {
                u32::read(&mut rest);
                f.write_str(separator)?;
                self.write_body(u32::read(&mut rest) as usize, &mut rest, f)?;
                separator = " |";
            }
            f.write_str(";")?;
        }
        if self.externs.is_empty() { Ok(()) } else { write!(f, "\n{}", self.externs) }
    }
}

impl<T> fmt::Debug for NormalForm<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<T> fmt::Debug for Rules<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rules").field("left", &self.left).finish_non_exhaustive()
    }
}

impl<T> fmt::Display for Rule<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ->", self.form.nonterminals[self.head])?;
        self.form.write_body(self.len, &mut { self.body }, f)
    }
}

impl<T> fmt::Debug for Rule<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<T> Clone for Rule<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Rule<T> {}
