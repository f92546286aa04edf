//! What each letter is to a person, how it is written, and what can follow it.

use alloc::{format, string::String, sync::Arc, vec, vec::Vec};

use super::pairs::pairs;
use crate::collections::BitSet;
use crate::error::quoted;
use crate::input::{Lexer, Method, Reader};
use crate::lr::Flow;
use crate::sentences::{Lexemes, readable_bytes};
use crate::tables::indexed::Rules;
use crate::tables::{ModeAction, Pattern};
use crate::text::first_char;
use crate::tree::Grammar;

/// Plus a byte, the letter of one that is part of no character.
const RAW: u32 = char::MAX as u32 + 1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Closer,
    Separator,
    Punctuation,
    Keyword,
    /// Its text would have to be invented.
    Name,
    /// A literal that can stand for a name, as `null` can.
    Constant,
    Blank,
    Newline,
    Indent,
    Dedent,
    /// No text is such a token.
    Unwritable,
}

/// A terminal of a grammar with tokens.
pub(super) struct Term {
    pub text: Vec<u8>,
    pub sort: Sort,
    pattern: Option<u32>,
}

pub(super) struct Glossary {
    pub reader: Arc<Reader>,
    pub names: Arc<[String]>,
    /// For each class, if letters are tokens.
    terms: Vec<Term>,
    /// Otherwise, the most readable byte of each.
    bytes: Vec<u8>,
    /// And one of each class that can begin a longer character, or go on with it.
    pub leads: Vec<u8>,
    pub continuations: Vec<u8>,
    /// What opens something, and what closes it. Sorted.
    pub pairs: Vec<(u32, u32)>,
    /// For each class, those that follow it in some sentence.
    followers: Vec<BitSet>,
    /// What keeps two tokens apart.
    separator: String,
}

/// The bytes of a character or of a raw byte.
#[derive(Clone, Copy)]
pub(super) struct Spelling([u8; 4], usize);

impl core::ops::Deref for Spelling {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0[..self.1]
    }
}

#[inline]
pub(super) fn spell(letter: u32) -> Spelling {
    let mut bytes = [letter.wrapping_sub(RAW) as u8; 4];
    let len = char::from_u32(letter).map_or(1, |it| it.encode_utf8(&mut bytes).len());
    Spelling(bytes, len)
}

/// The letter that begins some bytes, and its length.
pub(super) fn first_letter(bytes: &[u8]) -> Option<(u32, usize)> {
    match *bytes.first()? {
        ascii @ ..0x80 => Some((ascii.into(), 1)),
        byte => Some(
            first_char(bytes).map_or((RAW + u32::from(byte), 1), |it| (it.into(), it.len_utf8())),
        ),
    }
}

fn sort_of_literal(text: &[u8]) -> Sort {
    match text {
        [b')' | b']' | b'}', ..] => Sort::Closer,
        [b',' | b';' | b':'] => Sort::Separator,
        [b'\n'] | [b'\r', b'\n'] => Sort::Newline,
        _ if text.trim_ascii().is_empty() => Sort::Blank,
        _ if text.iter().all(u8::is_ascii_punctuation) => Sort::Punctuation,
        _ => Sort::Keyword,
    }
}

fn lexed_term(lexer: &Lexer, lexemes: &Lexemes, terminal: u32) -> Term {
    let plain = |text: &[u8], sort| Term { text: text.into(), sort, pattern: None };
    match (&lexer.layout, lexemes.shortest(lexer, terminal)) {
        (Some(it), _) if terminal == it.newline => plain(b"\n", Sort::Newline),
        (Some(it), _) if terminal == it.indent => plain(b" ", Sort::Indent),
        (Some(it), _) if terminal == it.dedent => plain(b"", Sort::Dedent),
        (_, None) => plain(b"", Sort::Unwritable),
        (_, Some((pattern, text))) => {
            let Pattern { is_literal, actions, .. } = &lexer.patterns[pattern as usize];
            let sort = match is_literal {
                _ if actions.contains(&ModeAction::Pop) => Sort::Closer,
                true => sort_of_literal(&text),
                false => Sort::Name,
            };
            Term { text, sort, pattern: Some(pattern) }
        }
    }
}

impl Glossary {
    pub fn new(grammar: &Grammar, rules: &Rules) -> Self {
        let (reader, names) = (grammar.reader.clone(), grammar.terminal_names.clone());
        let (mut terms, mut bytes, mut separator) = (Vec::new(), Vec::new(), String::from(" "));
        match &reader.method {
            Method::Bytes { class_of, .. } => {
                bytes = vec![0; rules.class_count];
                let all: Vec<_> = readable_bytes().collect();
                all.into_iter()
                    .rev()
                    .for_each(|it| bytes[usize::from(class_of[usize::from(it)])] = it);
            }
            Method::Lexed(lexer) => {
                let lexemes = Lexemes::new(lexer, reader.unknown);
                terms.extend((0..reader.unknown).map(|it| lexed_term(lexer, &lexemes, it)));
                separator = String::from_utf8_lossy(lexemes.separator()).into();
            }
            Method::Words(words) => {
                terms.extend(words.all.iter().zip(&*names).map(|(word, name)| {
                    // The name of a literal is its text.
                    let text = Vec::from(if name.starts_with('"') { word.as_bytes() } else { b"" });
                    let sort = if text.is_empty() { Sort::Name } else { sort_of_literal(&text) };
                    Term { text, sort, pattern: None }
                }))
            }
        }
        mark_constants(rules, &mut terms);
        let pairs = pairs(grammar, &mut terms);
        let [leads, continuations] =
            [0xC2..=0xF4, 0x80..=0xBF].map(|it| one_of_each_class(&reader, it));
        Self {
            reader,
            names,
            terms,
            bytes,
            leads,
            continuations,
            pairs,
            followers: followers(rules),
            separator,
        }
    }

    pub fn has_tokens(&self) -> bool {
        self.class_of().is_none()
    }

    #[inline]
    pub fn class_of(&self) -> Option<&[u8; 256]> {
        match &self.reader.method {
            Method::Bytes { class_of, .. } => Some(class_of),
            _ => None,
        }
    }

    pub fn lexer(&self) -> Option<&Lexer> {
        match &self.reader.method {
            Method::Lexed(lexer) => Some(lexer),
            _ => None,
        }
    }

    /// A letter that is one of a class.
    pub fn letter_of(&self, class: u32) -> u32 {
        self.bytes.get(class as usize).and_then(|&it| first_letter(&[it])).map_or(class, |it| it.0)
    }

    /// The letters of some classes, but for a last character that is not whole.
    pub fn letters_of(&self, classes: Vec<u32>, is_whole: bool) -> Vec<u32> {
        if self.has_tokens() {
            return classes;
        }
        let bytes: Vec<_> = classes.into_iter().map(|it| self.bytes[it as usize]).collect();
        let len = if is_whole { bytes.len() } else { crate::text::whole_characters(&bytes) };
        let mut rest = &bytes[..len];
        let next = || first_letter(rest).map(|(letter, len)| (rest = &rest[len..], letter).1);
        core::iter::from_fn(next).collect()
    }

    pub fn sort(&self, letter: u32) -> Sort {
        match char::from_u32(letter) {
            _ if self.has_tokens() => {
                self.terms.get(letter as usize).map_or(Sort::Unwritable, |it| it.sort)
            }
            Some('"' | '\'') => Sort::Closer,
            Some(it) if it.is_ascii() && !it.is_ascii_alphanumeric() => {
                sort_of_literal(&[it as u8])
            }
            _ => Sort::Name,
        }
    }

    /// The shortest text of a token.
    pub fn text(&self, token: u32) -> &[u8] {
        self.terms.get(token as usize).map_or(&[], |it| &it.text)
    }

    pub fn pattern(&self, token: u32) -> Option<&Pattern> {
        self.lexer()?.patterns.get(self.terms.get(token as usize)?.pattern? as usize)
    }

    pub fn separator(&self) -> &str {
        &self.separator
    }

    /// What the grammar calls a letter.
    pub fn name(&self, letter: u32) -> String {
        match char::from_u32(letter) {
            _ if self.has_tokens() => self.names[letter as usize].clone(),
            Some(_) => quoted(&spell(letter)),
            None => format!("the byte 0x{:02X}", letter - RAW),
        }
    }

    /// What a person calls it.
    pub fn describe(&self, letter: u32) -> String {
        match (self.text(letter), self.sort(letter)) {
            ([], _) | (_, Sort::Name | Sort::Newline | Sort::Indent) => self.name(letter),
            (text, _) => quoted(text),
        }
    }

    pub fn closers_of(&self, opener: u32) -> impl Iterator<Item = u32> {
        let first = self.pairs.partition_point(|it| it.0 < opener);
        self.pairs[first..].iter().take_while(move |it| it.0 == opener).map(|it| it.1)
    }

    /// The classes of the first and the last byte of a letter, or that of a token.
    #[inline]
    fn edges(&self, letter: u32) -> [u32; 2] {
        let Some(class_of) = self.class_of() else { return [letter; 2] };
        let bytes = spell(letter);
        [bytes[0], bytes[bytes.len() - 1]].map(|it| class_of[usize::from(it)].into())
    }

    /// False only if no sentence has both side by side.
    #[inline]
    pub fn can_meet(&self, first: Option<u32>, second: Option<u32>) -> bool {
        first.zip(second).is_none_or(|(first, second)| {
            self.followers[self.edges(first)[1] as usize].contains(self.edges(second)[0])
        })
    }

    /// One letter of each class that can follow `before`. Characters of several bytes are not among them.
    pub fn letters_after(&self, before: Option<u32>) -> impl Iterator<Item = u32> {
        let has_raw = matches!(self.reader.method, Method::Bytes { has_raw_bytes: true, .. });
        let letters = (0..self.followers.len() as u32).map(|it| self.letter_of(it));
        letters.filter(move |&it| (it < RAW || has_raw) && self.can_meet(before, Some(it)))
    }
}

fn mark_constants(rules: &Rules, terms: &mut [Term]) {
    let mut has_names = vec![false; rules.symbol_count];
    for (_, class) in terms.iter().zip(0..).filter(|it| it.0.sort == Sort::Name) {
        rules.leaf_heads[class].iter().for_each(|&it| has_names[it as usize] = true);
    }
    for (term, class) in terms.iter_mut().zip(0..) {
        let is_as_name = rules.leaf_heads[class].iter().any(|&it| has_names[it as usize]);
        if is_as_name && matches!(term.sort, Sort::Keyword | Sort::Punctuation) {
            term.sort = Sort::Constant;
        }
    }
}

fn one_of_each_class(reader: &Reader, range: core::ops::RangeInclusive<u8>) -> Vec<u8> {
    let Method::Bytes { class_of, .. } = &reader.method else { return Vec::new() };
    let mut bytes: Vec<_> = range.collect();
    bytes.sort_by_key(|&it| class_of[usize::from(it)]);
    bytes.dedup_by_key(|it| class_of[usize::from(*it)]);
    bytes
}

/// The textbook's FOLLOW sets, carried down to the classes that end each symbol.
fn followers(rules: &Rules) -> Vec<BitSet> {
    let (symbols, classes) = (rules.symbol_count as u32, rules.class_count as u32);
    let mut flow = Flow::new(classes);
    let [first, follow, after] = [symbols, symbols, classes].map(|it| flow.add_sets(it as usize));
    for leaf in &rules.leaves {
        flow.insert(first + leaf.head, &rules.class_sets[leaf.class_set as usize]);
    }
    for head in 0..symbols {
        rules.firsts[head].iter().for_each(|it| flow.link(first + it, first + head));
        rules.lasts[head].iter().for_each(|it| flow.link(follow + head, follow + it));
        rules.by_head[head].iter().for_each(|it| flow.link(first + it.right, follow + it.left));
    }
    for class in 0..classes {
        rules.leaf_heads[class].iter().for_each(|it| flow.link(follow + it, after + class));
    }
    flow.settle(u64::MAX);
    (0..classes).map(|it| flow.get(after + it).to_set()).collect()
}
