//! Which notation a file is in.

use std::collections::HashSet;
use std::path::Path;

use itertools::Itertools;

use super::scanner::{is_line_end, is_quote, is_space};
use super::{Notation, Scanner, nltk, textbook};

/// So much of a file shows its notation.
const SAMPLE_LINES: usize = 5000;

pub(super) fn detect(file_name: &str, text: &str) -> Notation {
    let extension = Path::new(file_name).extension().and_then(|it| it.to_str());
    let extension = extension.unwrap_or_default().to_ascii_lowercase();
    match extension.as_str() {
        "rs" => return Notation::Dsl,
        "abnf" => return Notation::Abnf,
        "iso-ebnf" | "isoebnf" => return Notation::IsoEbnf,
        "y" | "yy" | "ypp" | "yxx" | "yacc" | "bison" => return Notation::Yacc,
        "pcfg" | "nltk" => return Notation::Nltk,
        "gbnf" => return Notation::Gbnf,
        _ => {}
    }
    let lines = text.split(is_line_end).map(|it| it.trim_matches(is_space));
    let lines = lines.filter(|it| !it.is_empty());
    if lines.clone().any(|it| it.split_whitespace().next() == Some("%%")) {
        return Notation::Yacc;
    }
    let sample = Sample::new(lines.take(SAMPLE_LINES));
    let is_ebnf = extension == "ebnf";
    if !is_ebnf && sample.lines.iter().any(|it| is_only_dsl(it)) {
        return Notation::Dsl;
    }
    let count = |arrow| sample.heads.iter().filter(|it| it.1 == arrow).count();
    let arrow =
        [Arrow::Equals, Arrow::Colons, Arrow::Pointed].into_iter().max_by_key(|&it| count(it));
    match arrow.filter(|&it| count(it) > 0) {
        Some(Arrow::Pointed) => sample.with_arrows(),
        Some(Arrow::Colons) => sample.with_colons(&extension),
        Some(Arrow::Equals) if is_ebnf || sample.ends_rules(&[';', '.']) => Notation::IsoEbnf,
        Some(Arrow::Equals) => Notation::Abnf,
        None if is_ebnf && text.contains("::=") => Notation::Ebnf,
        None if is_ebnf => Notation::IsoEbnf,
        None if extension == "bnf" => Notation::Bnf,
        None if sample.lines.iter().any(|it| it.ends_with(';')) => Notation::Dsl,
        None => Notation::Textbook,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Arrow {
    Pointed,
    Colons,
    Equals,
}

struct Sample {
    /// Without comments, and with each string cut down to one `"`.
    lines: Vec<String>,
    /// What stands before each rule's arrow.
    heads: Vec<(String, Arrow)>,
}

impl Sample {
    fn new<'a>(lines: impl Iterator<Item = &'a str>) -> Self {
        let is_comment = |line: &str| {
            (line.starts_with('#') && !line.starts_with("#["))
                || (line.starts_with(';') && line.len() > 1)
        };
        let mut lines = lines.filter(|it| !is_comment(it)).peekable();
        let whole_lines = std::iter::from_fn(|| {
            let mut part = lines.next()?;
            let mut line = String::from(part);
            // BNF writes a line end as itself, between quotes.
            while opens_string(part)
                && let Some(next) = lines.next_if(|it| it.starts_with('"'))
            {
                line.extend(["n", next]);
                part = &next[1..];
            }
            Some(outline(&line))
        });
        let lines = whole_lines.collect_vec();
        let head = |line: &String| {
            let pointed = textbook::ARROWS.iter().filter(|&&it| it != "::=");
            let arrows = pointed.map(|&it| (it, Arrow::Pointed));
            let arrows = arrows.chain([("::=", Arrow::Colons), ("=", Arrow::Equals)]);
            let found = arrows.filter_map(|(text, arrow)| Some((line.find(text)?, arrow)));
            let (at, arrow) = found.min_by_key(|it| it.0)?;
            Some((line[..at].trim().to_owned(), arrow))
        };
        let heads = lines.iter().filter(|it| !it.starts_with('|')).filter_map(head).collect_vec();
        Self { heads, lines }
    }

    fn has(&self, marks: &[&str]) -> bool {
        self.lines.iter().any(|line| marks.iter().any(|it| line.contains(it)))
    }

    /// Whether most rules end with one of `marks`. In ABNF, a `;` begins a comment instead.
    fn ends_rules(&self, marks: &[char]) -> bool {
        let ends =
            |line: &&String| line.ends_with(marks) && (line.ends_with(';') || !line.contains(';'));
        self.lines.iter().filter(ends).count() * 2 > self.heads.len()
    }

    fn with_arrows(&self) -> Notation {
        let has_strings = self.has(&["\""]);
        if self.has(&["%start", "% start"]) {
            Notation::Nltk
        } else if self.has(&["→", "-->"]) && !self.is_nltk() {
            Notation::Textbook
        } else if has_strings && self.lines.iter().any(|it| it.ends_with(';')) {
            Notation::Dsl
        } else if (has_strings || self.has(&["[0.", "[1."])) && self.is_nltk() {
            Notation::Nltk
        } else {
            Notation::Textbook
        }
    }

    /// Whether no terminal stands outside quotes, as it would in a textbook.
    fn is_nltk(&self) -> bool {
        let heads: HashSet<_> = self.heads.iter().map(|it| it.0.as_str()).collect();
        let has_long_names = heads.iter().any(|it| !textbook::is_short_name(it));
        let is_symbol = |word: &str| {
            let is_name =
                word.starts_with(nltk::is_name_start) && word.chars().all(nltk::is_name_part);
            let is_empty_word = textbook::EMPTY_WORDS.contains(&word);
            word.is_empty()
                || (heads.contains(word) && is_name)
                || (is_name && !is_empty_word && (has_long_names || textbook::is_short_name(word)))
        };
        let is_rule = |line: &String| {
            let line = line.split('#').next().unwrap_or_default().replace("->", " ");
            let mut words = line.split(|it| is_space(it) || "\"|\\→".contains(it));
            words.all(|word| is_symbol(word.split('[').next().unwrap_or_default()))
        };
        // A slip in a long grammar should be reported as one.
        self.lines.iter().filter(|it| !is_rule(it)).count() * 20 < self.lines.len()
    }

    fn with_colons(&self, extension: &str) -> Notation {
        let heads = || self.heads.iter().filter(|it| it.1 == Arrow::Colons).map(|it| &it.0);
        let is_bracketed = heads().filter(|it| it.ends_with('>')).count() * 2 > heads().count();
        let has_strings = self.has(&["\""]);
        let is_named = matches!(extension, "bnf" | "ebnf");
        let has_w3c_marks = self.has(&["#x", "/*", "@terminals", "<?TOKENS?>", "[^", "-9]", "-z]"]);
        let has_braces = self.lines.iter().any(|it| has_repetition_braces(it));
        let has_options = self.lines.iter().any(|it| has_option_brackets(it));
        if has_strings && self.ends_rules(&[';']) && !is_named && !has_braces {
            let is_dsl = extension == "cfg" || !is_bracketed || self.has(&["ε", "..=", "=>"]);
            return if is_dsl { Notation::Dsl } else { Notation::Bnf };
        }
        if is_bracketed {
            match (extension, has_w3c_marks) {
                ("ebnf", true) => Notation::Ebnf,
                _ if has_strings || is_named => Notation::Bnf,
                _ => Notation::Textbook,
            }
        } else if !is_named && heads().any(|it| it == "root") && !self.has(&["#x", "/*"]) {
            Notation::Gbnf
        } else if has_strings && (has_braces || has_options) && !has_w3c_marks {
            Notation::Bnf
        } else if has_strings || has_w3c_marks || extension == "ebnf" {
            Notation::Ebnf
        } else {
            Notation::Textbook
        }
    }
}

/// Whether a line has `{ item }`, rather than a count or a brace in a class.
fn has_repetition_braces(line: &str) -> bool {
    let mut afters = line.split('{').skip(1).map(str::trim_start);
    afters.any(|it| it.starts_with(|it: char| it.is_alphabetic() || "\"<(".contains(it)))
}

/// Whether a line has `[ item ]`, rather than a class or a constraint.
fn has_option_brackets(line: &str) -> bool {
    let mut insides = line.split("[ ").skip(1).filter_map(|it| it.split_once(']'));
    insides.any(|(inside, _)| inside.ends_with(' ') && !inside.contains(':'))
}

fn is_only_dsl(line: &str) -> bool {
    let declaration = line.split_once("grammar ").is_some_and(|(before, after)| {
        let name = after.split_once('{').map(|it| it.0.trim());
        (before.is_empty() || before.starts_with("pub"))
            && name.is_some_and(|it| it.chars().all(|it| it.is_alphanumeric() || it == '_'))
    });
    declaration
        || line.starts_with("#[")
        || (line.starts_with("extern ") && line.ends_with(';') && !line.contains(['=', '>']))
        || ["include!(", "regex!(", "caseless!(", "\"..=\""].iter().any(|it| line.contains(it))
}

/// Whether a line ends with a `"` that begins a string, in a notation with no escapes.
fn opens_string(line: &str) -> bool {
    let mut line = Scanner::new(line, 0, false);
    loop {
        line.take_while(|it| !is_quote(it));
        if line.rest() == "\"" {
            return true;
        } else if line.is_empty() || line.quoted(false).is_err() {
            return false;
        }
    }
}

/// A line without its comments, and with each string cut down to one `"`.
fn outline(line: &str) -> String {
    let mut line = Scanner::new(line, 0, false);
    let mut outline = String::new();
    // Once a search for an end has failed, searching again would be quadratic.
    let (mut has_strings, mut has_comments) = (true, true);
    while let Some(next) = line.peek().filter(|_| !line.sees("//")) {
        let is_prime =
            next != '"' && outline.ends_with(|it: char| it.is_alphanumeric() || it == '\'');
        let mut after = line;
        if is_quote(next) && !is_prime && has_strings {
            has_strings = after.quoted(true).is_ok() || {
                after = line;
                after.quoted(false).is_ok()
            };
            if has_strings {
                outline.push('"');
                line = after;
                continue;
            }
        } else if line.sees("(* ") && has_comments {
            has_comments = after.enclosed("(*", "*)").is_ok();
            line = if has_comments { after } else { line };
        }
        outline.extend(line.bump());
    }
    outline.trim_matches(is_space).to_owned()
}
