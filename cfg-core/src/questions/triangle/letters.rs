//! The input as the columns of the CYK triangle: characters, bytes or tokens.

use std::ops::Range;

use cfg_runtime::Limits;
use cfg_runtime::tables::Role;
use cfg_runtime::tree::{Tree, Visit};

use super::Stretch;
use crate::check::Checked;
use crate::grammar::{Class, Grammar, Terminal, TerminalId};
use crate::read::link::Input;
use crate::read::syntax::LAYOUT_TOKENS;
use crate::tables;

/// Some input, split.
pub struct Letters<'t> {
    text: &'t [u8],
    /// Where each is and, for a known token, what it is.
    letters: Vec<(Range<usize>, Option<TerminalId>)>,
    /// See [`Lexer::ties`](crate::check::lexer::Lexer::ties).
    ties: Vec<(TerminalId, TerminalId)>,
    /// What each terminal is called, for the tokens that have no text.
    names: Vec<String>,
    /// Whether they are tokens.
    pub are_tokens: bool,
}

impl<'t> Letters<'t> {
    /// A `tree` tells the tokens that the parser saw. Rejected text has to be split here.
    pub fn new(text: &'t [u8], tree: Option<&Tree<'_>>, checked: &Checked) -> Self {
        let grammar = &checked.lowered.grammar;
        let are_tokens = checked.linked.input() != Input::Characters;
        let is_raw = |it: &Terminal| matches!(it, Terminal::Bytes(_) | Terminal::ByteClass(_));
        let letters = match (tree, &checked.lexer, str::from_utf8(text)) {
            (Some(tree), ..) if are_tokens => leaves(tree, checked),
            (_, Some(_), _) => longest_matches(text, checked),
            (.., Ok(text)) if are_tokens => words(text, checked),
            (.., Ok(text)) if !grammar.terminals.iter().any(is_raw) => {
                text.char_indices().map(|(at, it)| (at..at + it.len_utf8(), None)).collect()
            }
            _ => (0..text.len()).map(|at| (at..at + 1, None)).collect(),
        };
        let ties = checked.lexer.iter().flat_map(|lexer| lexer.ties.clone()).collect();
        let names = checked.lowered.terminal_names.iter().map(|it| it.text.clone()).collect();
        Self { text, letters, ties, names, are_tokens }
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.letters.len()
    }

    /// The text of a letter, or the name of a token of the layout that has none.
    pub fn text(&self, index: usize) -> &[u8] {
        let (span, terminal) = &self.letters[index];
        let bytes = &self.text[span.clone()];
        let name = terminal.map(|it| &*self.names[it.index()]);
        let name = name.filter(|it| LAYOUT_TOKENS.contains(it) && bytes.trim_ascii().is_empty());
        name.map_or(bytes, str::as_bytes)
    }

    /// Whether a stretch is exactly one terminal.
    pub(super) fn spell(
        &self,
        (start, end): Stretch,
        terminal: TerminalId,
        grammar: &Grammar,
    ) -> bool {
        let bytes = &self.text[self.letters[start].0.start..self.letters[end - 1].0.end];
        if self.are_tokens {
            let is_tied = |&(caseless, exact): &(TerminalId, TerminalId)| {
                let is_exact = |text: &String| text.as_bytes() == bytes;
                [caseless, exact].contains(&terminal)
                    && matches!(&grammar.terminals[exact.index()], Terminal::Text(it) if is_exact(it))
            };
            let is_it = self.letters[start].1 == Some(terminal) || self.ties.iter().any(is_tied);
            return end == start + 1 && is_it;
        }
        let has = |class: &Class, it| class.ranges().iter().any(|&(a, z)| (a..=z).contains(&it));
        match &grammar.terminals[terminal.index()] {
            Terminal::Text(text) => bytes == text.as_bytes(),
            Terminal::Caseless(text) => bytes.eq_ignore_ascii_case(text.as_bytes()),
            Terminal::Bytes(literal) => bytes == literal,
            Terminal::ByteClass(class) => matches!(bytes, &[byte] if has(class, byte.into())),
            Terminal::Class(class) => {
                let character = str::from_utf8(bytes).ok().and_then(|it| it.parse::<char>().ok());
                character.is_some_and(|it| has(class, it.into()))
            }
            Terminal::Token(_) => false,
        }
    }
}

fn leaves(tree: &Tree<'_>, checked: &Checked) -> Vec<(Range<usize>, Option<TerminalId>)> {
    let leaves = tree.root().walk().filter_map(|visit| {
        let Visit::Enter(node) = visit else { return None };
        let Role::Terminal(number) = node.role() else { return None };
        Some((node.span(), Some(checked.vocabulary.terminals[number as usize])))
    });
    leaves.collect()
}

fn words(text: &str, checked: &Checked) -> Vec<(Range<usize>, Option<TerminalId>)> {
    let find = |word: &str| {
        checked.vocabulary.terminals.iter().copied().find(|it| {
            let terminal = &checked.lowered.grammar.terminals[it.index()];
            matches!(terminal, Terminal::Text(name) | Terminal::Token(name) if name == word)
        })
    };
    let start = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    text.split_whitespace().map(|it| (start(it)..start(it) + it.len(), find(it))).collect()
}

/// Text that is no token is a letter that no terminal matches.
fn longest_matches(text: &[u8], checked: &Checked) -> Vec<(Range<usize>, Option<TerminalId>)> {
    let tokens = tables::tokenizer(checked).map(|it| it.tokens(text, &Limits::new()));
    let terminal = |number: u32| checked.vocabulary.terminals[number as usize];
    tokens.into_iter().flatten().map(|(number, span)| (span, number.map(terminal))).collect()
}
