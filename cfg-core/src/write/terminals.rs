//! Literals, classes and tokens in each notation.

use itertools::Itertools;
use regex_syntax::utf8::Utf8Sequences;

use super::Unwritable;
use super::layout::Node;
use super::names::{EMPTY_WORDS, is_legal};
use crate::grammar::{Class, Terminal};
use crate::read::notation::textbook::{is_disguised, looks_empty};
use crate::read::syntax::Notation;

/// A notation with no classes gets a class as alternatives, if it has no more members than this.
const MOST_LISTED: u32 = 256;

#[derive(Clone, Copy)]
pub(super) struct Alphabet {
    pub notation: Notation,
    /// Whether ABNF's numbers are bytes.
    pub octets: bool,
    /// Whether a textbook's terminals are words, with optional white space between them.
    pub has_words: bool,
}

impl Alphabet {
    /// What matches just as `terminal` does. A token becomes the word that stands for it in text.
    pub fn spell(self, terminal: &Terminal) -> Result<Node, Unwritable> {
        let spelled = match (terminal, self.notation) {
            (_, Notation::Dsl) => Some(Node::atom(terminal.to_string())),
            (Terminal::Token(name), Notation::Yacc) if is_legal(name, Notation::Yacc) => {
                Some(Node::atom(name.as_str()))
            }
            (Terminal::Text(text) | Terminal::Token(text), _) => self.text(text),
            (Terminal::Caseless(text), _) => self.caseless(text),
            (Terminal::Class(class), _) => self.class(class),
            (Terminal::Bytes(bytes), Notation::Abnf) => Some(abnf_values(bytes.iter().copied())),
            (Terminal::ByteClass(class), Notation::Abnf) => Some(abnf_ranges(class.ranges())),
            (Terminal::Bytes(_) | Terminal::ByteClass(_), _) => None,
        };
        spelled.ok_or_else(|| self.unwritable(terminal))
    }

    fn unwritable(self, terminal: &Terminal) -> Unwritable {
        let shown = terminal.to_string();
        let shown = match shown.char_indices().nth(60) {
            Some((end, _)) => format!("{}…", &shown[..end]),
            None => shown,
        };
        let (lack, others) = match terminal {
            Terminal::Bytes(_) | Terminal::ByteClass(_) => ("raw bytes".into(), "dsl or abnf"),
            Terminal::Class(class) if class.len() > MOST_LISTED => (
                format!("classes, and this has over {MOST_LISTED} members"),
                "dsl, abnf, ebnf or gbnf",
            ),
            _ => ("escapes for such characters".into(), "dsl, abnf, ebnf or gbnf"),
        };
        Unwritable {
            message: format!("{} cannot express `{shown}`: it has no {lack}", self.notation),
            help: format!("write the grammar as {others}"),
        }
    }

    fn text(self, text: &str) -> Option<Node> {
        match self.notation {
            Notation::Abnf => Some(self.abnf_text(text)),
            Notation::Gbnf => Some(Node::atom(escaped(text, '"', self.notation))),
            Notation::Antlr => Some(Node::atom(escaped(text, '\'', self.notation))),
            Notation::Yacc if text.contains('\0') => None,
            Notation::Yacc => {
                let quote = if text.len() == 1 { '\'' } else { '"' };
                Some(Node::atom(escaped(text, quote, self.notation)))
            }
            Notation::Textbook if is_bare(text, self.has_words) => Some(Node::atom(text)),
            // A word cannot be split.
            Notation::Nltk => quoted(text, ['\'', '"']).filter(|_| text.chars().all(fits_a_line)),
            _ => {
                self.quoted_pieces(text).filter(|it| !self.has_words || matches!(it, Node::Atom(_)))
            }
        }
    }

    /// Text in a notation with no escapes, split where it has both kinds of quote.
    fn quoted_pieces(self, text: &str) -> Option<Node> {
        let is_ebnf = self.notation == Notation::Ebnf;
        let fits = |it: char| if is_ebnf { is_plain(it) } else { fits_a_line(it) };
        let mut pieces = Vec::new();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let run = rest.split(|it| !fits(it)).next().unwrap_or_default();
            let until = |quote| run.find(quote).unwrap_or(run.len());
            // A string that ends with a backslash shows that the file has no escapes.
            let most =
                if self.notation == Notation::Textbook { run.len() } else { until('\\') + 1 };
            let len = until('"').max(until('\'')).min(most);
            pieces.push(match len {
                0 if is_ebnf => Node::atom(format!("#x{:X}", first as u32)),
                0 if self.notation == Notation::Bnf && first == '\n' => Node::atom("\"\n\""),
                0 => return None,
                _ => quoted(&rest[..len], ['"', '\''])?,
            });
            rest = &rest[len.max(first.len_utf8())..];
        }
        Some(Node::sequence(pieces))
    }

    fn abnf_text(self, text: &str) -> Node {
        match (text.chars().all(fits_abnf_string), text.contains(char::is_alphabetic)) {
            (true, true) => Node::atom(format!("%s\"{text}\"")),
            (true, false) => Node::atom(format!("\"{text}\"")),
            _ if self.octets => abnf_values(text.bytes()),
            _ => abnf_values(text.chars()),
        }
    }

    fn caseless(self, text: &str) -> Option<Node> {
        let is_abnf = self.notation == Notation::Abnf;
        let is_folded =
            |it: &char| if is_abnf { fits_abnf_string(*it) } else { it.is_ascii_lowercase() };
        let mut pieces = Vec::new();
        for run in text.chars().collect_vec().chunk_by(|a, b| is_folded(a) == is_folded(b)) {
            let (is_folded, run) = (is_folded(&run[0]), String::from_iter(run));
            if !is_folded {
                pieces.push(self.text(&run)?);
            } else if is_abnf {
                pieces.push(Node::atom(format!("\"{run}\"")));
            } else {
                for letter in run.chars() {
                    let cases =
                        [letter.to_ascii_uppercase(), letter].map(|it| (it.into(), it.into()));
                    pieces.push(self.class(&Class::new(cases))?);
                }
            }
        }
        Some(Node::sequence(pieces))
    }

    fn class(self, class: &Class) -> Option<Node> {
        match self.notation {
            Notation::Abnf if self.octets => Some(abnf_utf8(class)),
            Notation::Abnf => Some(abnf_ranges(class.ranges())),
            Notation::Ebnf | Notation::Gbnf => Some(Node::atom(bracketed(class, self.notation))),
            Notation::Antlr => Some(Node::atom(antlr_set(class))),
            _ if class.len() > MOST_LISTED => None,
            _ => {
                let members = class.ranges().iter().flat_map(|&(low, high)| low..=high);
                let texts = members.map(|it| self.text(&char::from_u32(it)?.to_string()));
                texts.collect::<Option<_>>().map(Node::any_of)
            }
        }
    }
}

/// Whether a character is safe to show as it is, in any editor and after any pasting.
fn is_plain(character: char) -> bool {
    character == ' ' || character.is_ascii_graphic() || character.is_alphanumeric()
}

fn fits_a_line(character: char) -> bool {
    character == '\t' || !(character.is_control() || matches!(character, '\u{2028}' | '\u{2029}'))
}

fn fits_abnf_string(character: char) -> bool {
    matches!(character, ' '..='~') && character != '"'
}

fn quoted(text: &str, quotes: [char; 2]) -> Option<Node> {
    let quote = quotes.into_iter().find(|&quote| !text.contains(quote))?;
    Some(Node::atom(format!("{quote}{text}{quote}")))
}

/// Whether a textbook reads `text`, between spaces, as one terminal.
fn is_bare(text: &str, has_words: bool) -> bool {
    const LETTER_LIKE: &str = "×÷·∧∨¬⊕≤≥≠∪∩⊤⊥";
    let is_word_part = |it: char| (it.is_alphanumeric() && !it.is_uppercase()) || it == '_';
    let is_sign = |it: char| "!$%&*+-./:<=>?@^~".contains(it) || LETTER_LIKE.contains(it);
    if EMPTY_WORDS.contains(&text) || looks_empty(text) || text.contains(is_disguised) {
        return false;
    }
    match text.chars().exactly_one().ok() {
        Some(only) => is_word_part(only) || is_sign(only) || "()[]{},#".contains(only),
        None if !has_words => false,
        None => {
            let is_word = text.starts_with(is_word_part)
                && text.chars().all(|it| it.is_alphanumeric() || it == '_');
            let is_operator = text.chars().all(is_sign)
                && !text.starts_with("...")
                && !["->", "//", "::="].iter().any(|mark| text.contains(mark));
            is_word || is_operator
        }
    }
}

/// A string or character with C's escapes, as GBNF, yacc and ANTLR have them.
fn escaped(text: &str, quote: char, notation: Notation) -> String {
    let mut characters = text.chars().map(|character| match character {
        _ if character == quote || character == '\\' => format!("\\{character}"),
        _ => escape(character, notation),
    });
    format!("{quote}{}{quote}", characters.join(""))
}

fn escape(character: char, notation: Notation) -> String {
    let code = character as u32;
    match character {
        '\t' => "\\t".into(),
        '\n' => "\\n".into(),
        '\r' => "\\r".into(),
        _ if is_plain(character) => character.into(),
        _ if notation == Notation::Antlr && code > 0xFFFF => format!("\\u{{{code:X}}}"),
        _ if notation == Notation::Antlr => format!("\\u{code:04X}"),
        // C's `\x` would swallow the digits that follow.
        _ if notation == Notation::Yacc && character.is_ascii() => format!("\\{code:03o}"),
        _ if notation == Notation::Yacc => character.into(),
        _ => numeric_escape(code),
    }
}

fn numeric_escape(code: u32) -> String {
    match code {
        ..=0xFF => format!("\\x{code:02X}"),
        0x100..=0xFFFF => format!("\\u{code:04X}"),
        _ => format!("\\U{code:08X}"),
    }
}

/// `[a-z_]` or `[^"]`, in EBNF or GBNF.
fn bracketed(class: &Class, notation: Notation) -> String {
    let (is_negated, ranges) = class.shortest_form(Class::MAX_CHAR);
    if is_negated && ranges.is_empty() {
        return if notation == Notation::Gbnf { "." } else { "[#x0-#x10FFFF]" }.into();
    }
    let mut text = String::from(if is_negated { "[^" } else { "[" });
    // In EBNF, `[12a]` is the number of a production, and a digit after `#x9` is a part of it.
    let mut avoids_digits = !is_negated && ranges.iter().all(|(low, high)| low == high);
    let mut follows_code = false;
    let mut add = |code: u32, text: &mut String| {
        let character = char::from_u32(code).expect("a class holds scalar values");
        let is_special = !is_plain(character) || "[]^-\\".contains(character);
        if notation == Notation::Gbnf {
            let is_named = "\t\n\r".contains(character);
            let spelled = if is_special && !is_named {
                numeric_escape(code)
            } else {
                escape(character, notation)
            };
            return text.push_str(&spelled);
        }
        follows_code = is_special
            || " #:".contains(character)
            || (follows_code && !text.ends_with('-') && character.is_ascii_hexdigit())
            || (std::mem::take(&mut avoids_digits) && character.is_ascii_digit());
        if follows_code { text.push_str(&format!("#x{code:X}")) } else { text.push(character) }
    };
    for (low, high) in ranges {
        add(low, &mut text);
        if high > low {
            text.push('-');
            add(high, &mut text);
        }
    }
    text + "]"
}

fn antlr_set(class: &Class) -> String {
    let member = |code: u32| match char::from_u32(code).expect("a class holds scalar values") {
        special @ (']' | '-' | '\\') => format!("\\{special}"),
        other => escape(other, Notation::Antlr),
    };
    let range =
        |(low, high)| if low == high { member(low) } else { member(low) + "-" + &member(high) };
    match class.shortest_form(Class::MAX_CHAR) {
        (true, ranges) if ranges.is_empty() => ".".into(),
        (is_negated, ranges) => format!(
            "{}[{}]",
            if is_negated { "~" } else { "" },
            ranges.into_iter().map(range).join("")
        ),
    }
}

fn abnf_values<T: Into<u32>>(values: impl Iterator<Item = T>) -> Node {
    Node::atom(format!("%x{}", values.map(|it| format!("{:02X}", it.into())).join(".")))
}

fn abnf_range(low: u32, high: u32) -> Node {
    Node::atom(if low == high { format!("%x{low:02X}") } else { format!("%x{low:02X}-{high:02X}") })
}

fn abnf_ranges(ranges: &[(u32, u32)]) -> Node {
    Node::any_of(ranges.iter().map(|&(low, high)| abnf_range(low, high)).collect())
}

/// A class of characters as the bytes that encode them.
fn abnf_utf8(class: &Class) -> Node {
    let character = |value| char::from_u32(value).expect("a class holds scalar values");
    let ranges = class.ranges().iter();
    let sequences = ranges.flat_map(|it| Utf8Sequences::new(character(it.0), character(it.1)));
    let sequences = sequences.map(|sequence| {
        let bytes = sequence.as_slice().iter();
        Node::sequence(bytes.map(|it| abnf_range(it.start.into(), it.end.into())).collect())
    });
    Node::any_of(sequences.collect())
}
