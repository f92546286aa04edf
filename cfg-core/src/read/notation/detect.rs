//! Which notation a file is in.

use std::collections::HashSet;
use std::path::Path;

use itertools::Itertools;

use super::scanner::{is_line_end, is_quote, is_space, is_word_part};
use super::{Notation, Scanner, antlr, nltk, textbook};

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
        "g4" | "antlr" | "antlr4" => return Notation::Antlr,
        _ if antlr::is_antlr(text) => return Notation::Antlr,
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
    let is_named = is_ebnf || extension == "bnf";
    if count(Arrow::Pointed) + count(Arrow::Colons) == 0
        && sample.other_rules() > count(Arrow::Equals)
    {
        let is_terminated = sample.lines.iter().any(|it| it.ends_with([';', '.']));
        if is_ebnf && is_terminated {
            return Notation::IsoEbnf;
        } else if is_named || sample.has(&["\""]) || sample.has_postfix() {
            return if sample.is_bracketed() { Notation::Bnf } else { Notation::Ebnf };
        }
    }
    let arrow =
        [Arrow::Equals, Arrow::Colons, Arrow::Pointed].into_iter().max_by_key(|&it| count(it));
    match arrow.filter(|&it| count(it) > 0) {
        Some(Arrow::Pointed) if sample.is_extended(&extension) => match sample.is_bracketed() {
            true => Notation::Bnf,
            false => Notation::Ebnf,
        },
        Some(Arrow::Pointed) => sample.with_arrows(),
        Some(Arrow::Colons) => sample.with_colons(&extension),
        Some(Arrow::Equals) => sample.with_equals(is_ebnf, is_named),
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
    /// The lines as one text, without `/* */` and `(* *)`.
    code: String,
    has_single_quotes: bool,
    /// Whether it has `["`, as no class of the macro's language does.
    has_optional_string: bool,
    /// Whether it has `"("` or the like.
    has_quoted_brackets: bool,
}

impl Sample {
    fn new<'a>(lines: impl Iterator<Item = &'a str>) -> Self {
        let is_comment = |line: &str| {
            (line.starts_with('#') && !line.starts_with("#["))
                || (line.starts_with(';') && line.len() > 1)
        };
        let mut lines = lines.filter(|it| !is_comment(it)).peekable();
        let (mut has_single_quotes, mut has_optional_string) = (false, false);
        let mut has_quoted_brackets = false;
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
            let outline = outline(&line);
            has_single_quotes |= !line.contains(['"', '“', ';', '<']) && outline.contains('"');
            has_optional_string |= ["[\"", "[ \""]
                .iter()
                .any(|it| line.contains(it) && outline.contains(it) && !line.contains("\"[\""));
            has_quoted_brackets |= ["\"(\"", "'('"].iter().any(|it| line.contains(it));
            Some(outline)
        });
        let lines = whole_lines.collect_vec();
        let code = without(&without(&lines.join("\n"), "/*", "*/"), "(* ", "*)");
        let head = |line: &str| {
            let pointed = textbook::ARROWS.iter().filter(|&&it| it != "::=");
            let arrows = pointed.map(|&it| (it, Arrow::Pointed));
            let arrows =
                arrows.chain([("::=", Arrow::Colons), (":=", Arrow::Equals), ("=", Arrow::Equals)]);
            let found = arrows.filter_map(|(text, arrow)| Some((line.find(text)?, arrow)));
            let (at, arrow) = found.min_by_key(|it| it.0)?;
            Some((line[..at].trim().to_owned(), arrow))
        };
        let heads = code.lines().filter(|it| !it.starts_with('|')).filter_map(head).collect_vec();
        Self { lines, heads, code, has_single_quotes, has_optional_string, has_quoted_brackets }
    }

    fn has(&self, marks: &[&str]) -> bool {
        self.lines.iter().any(|line| marks.iter().any(|it| line.contains(it)))
    }

    /// Whether most rules end with one of `marks`. In ABNF, a `;` begins a comment instead.
    fn ends_rules(&self, marks: &[char]) -> bool {
        let ends =
            |line: &&str| line.ends_with(marks) && (line.ends_with(';') || !line.contains(';'));
        self.code.lines().map(str::trim_end).filter(ends).count() * 2 > self.heads.len()
    }

    /// How many lines begin a rule with `:` or `<-`.
    fn other_rules(&self) -> usize {
        let is_name = |it: &str| {
            it.trim_matches(['<', '>']).chars().all(|it| is_word_part(it) || "-'".contains(it))
        };
        let begins_rule = |line: &&String| {
            let mut parts = [":", "<-", "←"].into_iter().filter_map(|it| line.split_once(it));
            parts.any(|(name, rest)| {
                (is_name(name.trim_end()) || is_bracketed(name.trim_end()))
                    && !rest.starts_with('=')
            })
        };
        self.lines.iter().filter(begins_rule).count()
    }

    /// Whether most rules have their names in angle brackets.
    fn is_bracketed(&self) -> bool {
        match &self.heads[..] {
            [] => {
                self.lines.iter().filter(|it| it.starts_with('<')).count() * 2 > self.other_rules()
            }
            heads => heads.iter().filter(|it| it.0.ends_with('>')).count() * 2 > heads.len(),
        }
    }

    /// Whether a `?`, `*` or `+` ends a name or a group, as no terminal would in a grammar of words.
    fn has_postfix(&self) -> bool {
        let has_postfix = |line: &String| {
            let mut characters = line.chars().chain([' ']).tuple_windows();
            characters.any(|(first, last, sign, next)| {
                let ends_item =
                    ")]}>\"".contains(last) || (is_word_part(first) && is_word_part(last));
                ends_item && "?*+".contains(sign) && (is_space(next) || ";|)".contains(next))
            })
        };
        self.heads.iter().all(|it| !textbook::is_short_name(&it.0))
            && self.lines.iter().any(has_postfix)
    }

    /// What stands between each pair of square brackets.
    fn brackets(&self) -> impl Iterator<Item = &str> {
        self.code.split('[').skip(1).filter_map(|it| Some(it.split_once(']')?.0))
    }

    fn has_classes(&self) -> bool {
        self.brackets()
            .any(|inside| ["a-z", "A-Z", "0-9", "1-9"].iter().any(|it| inside.contains(it)))
    }

    /// Whether it has EBNF that the macro's language lacks. In a `.cfg` file, that is a slip.
    fn is_beyond_dsl(&self, extension: &str) -> bool {
        let has_name =
            |inside: &str| inside.split(|it| !is_word_part(it)).any(|it| !["", "b"].contains(&it));
        extension != "cfg"
            && !self.code.contains("#[")
            && (self.has_optional_string
                || self.brackets().any(has_name)
                || has_repetition_braces(&self.code)
                || self.has(&["(* "])
                || (self.code.contains(',') && !self.code.contains('{'))
                || self.heads.iter().any(|it| it.0.contains('-') && !it.0.contains('<'))
                || (self.code.contains("..") && !self.code.contains("..=")))
    }

    /// Whether rules with arrows are EBNF, rather than a textbook's or the macro's.
    fn is_extended(&self, extension: &str) -> bool {
        let has_strings = self.has(&["\""]);
        let is_named = matches!(extension, "bnf" | "ebnf");
        let has_short_names = self.heads.iter().all(|it| textbook::is_short_name(&it.0));
        if has_strings && !self.has(&["→", "-->"]) && self.ends_rules(&[';']) {
            return self.is_beyond_dsl(extension);
        }
        // A textbook's brackets are terminals. Who means that does not quote parentheses.
        let has_brackets = has_repetition_braces(&self.code) || has_option_brackets(&self.code);
        let is_like_notes = has_short_names || !(is_named || self.has_quoted_brackets);
        let has_prose =
            is_named && self.code.lines().any(|it| it.contains(" ? ") && it.ends_with(" ?"));
        (has_strings && (self.has_postfix() || has_prose || (has_brackets && !is_like_notes)))
            || (self.has_classes() && (has_strings || is_named))
    }

    fn with_equals(&self, is_ebnf: bool, is_named: bool) -> Notation {
        let is_terminated = self.ends_rules(&[';', '.']);
        let has_strings = self.has(&["\""]);
        // ABNF's comments and prose may hold anything.
        let lines = || self.lines.iter().filter_map(|it| it.split([';', '<']).next());
        let count = |marks: &[&str]| {
            lines().filter(|line| marks.iter().any(|it| line.contains(it))).count()
        };
        let ebnf = count(&["|", "{", ",", "?", "+", "..", ":=", ")*", "* "])
            + lines().filter(|it| it.ends_with('*')).count();
        let abnf = count(&["%", " / ", "=/", " *(", "1*", "#(", "1#"]);
        if self.is_bracketed() && !(is_terminated && has_strings && self.has(&[">,", "> ,"])) {
            Notation::Bnf
        } else if is_ebnf || is_terminated {
            Notation::IsoEbnf
        } else if ebnf + usize::from(self.has_single_quotes) <= abnf {
            Notation::Abnf
        } else if has_strings || self.has_postfix() {
            Notation::IsoEbnf
        } else if is_named {
            Notation::Bnf
        } else {
            Notation::Abnf
        }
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
        let may_be_dsl = !is_named && !has_braces && !self.is_beyond_dsl(extension);
        if has_strings && self.ends_rules(&[';']) && may_be_dsl {
            let is_dsl = extension == "cfg" || !is_bracketed || self.has(&["ε", "..=", "=>"]);
            return if is_dsl { Notation::Dsl } else { Notation::Bnf };
        }
        if is_bracketed {
            match (extension, has_w3c_marks) {
                ("ebnf", true) => Notation::Ebnf,
                _ if has_strings
                    || is_named
                    || self.has_classes()
                    || self.has(&["| ... |", "| … |"]) =>
                {
                    Notation::Bnf
                }
                _ => Notation::Textbook,
            }
        } else if !is_named && heads().any(|it| it == "root") && !self.has(&["#x", "/*"]) {
            Notation::Gbnf
        } else if has_strings && (has_braces || has_options) && !has_w3c_marks {
            Notation::Bnf
        } else if has_strings || has_w3c_marks || extension == "ebnf" {
            Notation::Ebnf
        } else if is_named && self.has_postfix() {
            Notation::Bnf
        } else {
            Notation::Textbook
        }
    }
}

/// Text without the comments between two delimiters.
fn without(text: &str, open: &str, close: &str) -> String {
    let (mut kept, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once(open)
        && let Some((_, after)) = after.split_once(close)
    {
        kept.push_str(before);
        rest = after;
    }
    kept + rest
}

fn is_bracketed(name: &str) -> bool {
    name.starts_with('<') && name.ends_with('>')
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
