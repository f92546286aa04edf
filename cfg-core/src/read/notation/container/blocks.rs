//! Which blocks of a Markdown file are its grammar.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

use itertools::Itertools;

use super::fences::{self, Block};
use super::{names_notation, unread};
use crate::read::diagnostic::{Cause, Diagnostic, Level, Lint};
use crate::read::notation::scanner::is_word_part;
use crate::read::notation::textbook::{ARROWS, is_short_name};
use crate::read::notation::{Reading, Scanner};
use crate::read::source::Span;
use crate::read::syntax::{Definition, Notation};

const EXTENSIONS: [&str; 6] = ["md", "markdown", "mdx", "mkd", "rmd", "qmd"];

/// Tags that say that a block is a grammar, and leave its notation to detection.
const GENERAL_TAGS: [&str; 5] = ["ebnf", "bnf", "grammar", "cfg", "w3c-ebnf"];

const PLAIN_TAGS: [&str; 6] = ["", "text", "txt", "plain", "plaintext", "none"];

/// What stands between the sides of a block's rules. The earlier are the surer signs of a grammar.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Sign {
    Colons,
    Arrow,
    Equals,
    Colon,
}

pub(super) struct Blocks {
    /// The file, with spaces in place of all but the grammar.
    pub text: String,
    /// That of the grammar's blocks, or else that of a format that is not read.
    tag: String,
    /// Where each block of the grammar begins.
    starts: Vec<usize>,
    /// The first lines of blocks that might have been meant too, and why each is not.
    left_out: Vec<(Range<usize>, &'static str)>,
}

struct Candidate<'a> {
    block: &'a Block<'a>,
    tag: String,
    sign: Option<Sign>,
    heads: Vec<&'a str>,
    /// The words on the right sides.
    mentions: HashSet<&'a str>,
    begins_with_rule: bool,
    has_choice: bool,
}

impl Blocks {
    /// `None` unless the file is Markdown, and has blocks of code.
    pub fn of(extension: &str, text: &str, chosen: Option<Notation>) -> Option<Self> {
        let is_named = EXTENSIONS.contains(&extension);
        if !(is_named || (matches!(extension, "" | "txt") && text.contains("```"))) {
            return None;
        }
        let mut blocks = fences::fenced(text);
        let outside = blanked(text, blocks.iter().map(|it| it.whole.clone()), false);
        // A plain grammar may have a fence in a comment, and notes may indent their rules.
        let has_bare_rules = outside.lines().any(|line| {
            !line.starts_with([' ', '\t', '#'])
                && split_rule(line).is_some_and(|it| it.1 < Sign::Colon && !it.0.contains(' '))
        });
        if is_named && !has_bare_rules && blocks.iter().all(|it| it.info == "<!--") {
            blocks =
                fences::indented(&outside).into_iter().map(|it| Block { info: "", ..it }).collect();
        }
        let candidates = blocks.iter().filter_map(|it| Candidate::new(it, text)).collect_vec();
        let (marked, plain): (Vec<_>, Vec<_>) =
            candidates.iter().partition(|it| !PLAIN_TAGS.contains(&&*it.tag));
        if !is_named && has_bare_rules {
            return None;
        }
        let (taken, left_out) = match marked.is_empty() {
            true => among_plain(plain),
            false => among_marked(marked, plain, chosen),
        };
        let left_out = left_out.into_iter().map(|(it, why)| (first_line(it.block, text), why));
        let left_out = left_out.sorted_by_key(|it| it.0.start).collect_vec();
        let Some(first) = taken.first() else {
            // Notes have their rules in the prose, or in formulas.
            let is_formula = |it: &&Block<'_>| ["math", "latex", "tex"].contains(&&*tag(it.info));
            let code = blocks
                .iter()
                .filter(|it| !is_formula(it) && text[it.whole.clone()].contains(['`', '~', '!']));
            let mut tags = blocks.iter().map(|it| tag(it.info));
            let tag =
                tags.find(|it| !has_bare_rules && unread::is_grammar_tag(it)).unwrap_or_default();
            let text = blanked(text, code.map(|it| it.whole.clone()), false);
            return Some(Self { text, tag, starts: Vec::new(), left_out });
        };
        Some(Self {
            text: blanked(text, taken.iter().flat_map(|it| it.block.lines.iter().cloned()), true),
            tag: first.tag.clone(),
            starts: taken.iter().map(|it| it.block.whole.start).collect(),
            left_out,
        })
    }

    /// The notation, if the tag leaves no doubt.
    pub fn notation(&self) -> Option<Notation> {
        notation(&self.tag)
    }

    /// The extension that the grammar would have in a file of its own.
    pub fn extension(&self) -> &str {
        if self.tag == "w3c-ebnf" { "ebnf" } else { &self.tag }
    }

    /// The tag of a block in a format that is not read, if there is no other grammar.
    pub fn unread_tag(&self) -> Option<&str> {
        self.starts.is_empty().then_some(&self.tag)
    }

    pub fn remarks(&self, file: Scanner<'_>) -> Vec<Diagnostic> {
        let remark = |(line, why): &(Range<usize>, &str)| {
            let mut place = file;
            place.take(line.start);
            let help = "give every block of the grammar the same tag, and any other `ignore` too, as in ```ebnf ignore";
            let message = format!("this block is left out of the grammar: {why}");
            let remark = Diagnostic::error(place.span(line.len()), message).help(help);
            Diagnostic { cause: Cause::Lint(Lint::Notation), level: Level::Warn, ..remark }
        };
        self.left_out.iter().map(remark).collect()
    }

    /// Completes what was read from the blocks. A rule that a later block repeats counts once.
    pub fn join(&self, mut reading: Reading, file: Scanner<'_>) -> Reading {
        reading.diagnostics.extend(self.remarks(file));
        // ABNF says itself whether a rule adds to another.
        if !reading.is_incremental.is_empty() {
            return reading;
        }
        let block = |definition: &Definition| match definition.name.span {
            Span::Text { start, .. } => self.starts.partition_point(|&it| it <= start as usize),
            Span::Tokens { .. } => 0,
        };
        let mut earlier: HashMap<String, (usize, HashSet<String>)> = HashMap::new();
        for mut definition in std::mem::take(&mut reading.definitions) {
            let name = definition.name.clone();
            let (last, known) =
                earlier.entry(name.text.clone()).or_insert((block(&definition), HashSet::new()));
            let is_again = *last != block(&definition) && !known.is_empty();
            let is_repeated = is_again && !definition.alternatives.is_empty();
            definition.alternatives.retain(|it| known.insert(it.to_string()) || !is_again);
            if is_repeated && definition.alternatives.is_empty() {
                continue;
            } else if is_repeated {
                let message =
                    format!("this is read as adding to the `{}` of an earlier block", name.text);
                let help = "put its alternatives in one block, or tag one of the two `ignore`";
                reading.remark(name.span, message, help);
            }
            reading.definitions.push(definition);
        }
        reading
    }
}

fn tag(info: &str) -> String {
    let mut words = info.split([' ', ',', '{', '}', '.', ':']).filter(|it| !it.is_empty());
    words.next().unwrap_or_default().to_ascii_lowercase()
}

fn notation(tag: &str) -> Option<Notation> {
    match tag {
        "kasami" => Some(Notation::Dsl),
        "bison" => Some(Notation::Yacc),
        _ => tag.parse().ok().filter(|_| !GENERAL_TAGS.contains(&tag)),
    }
}

fn first_line(block: &Block<'_>, text: &str) -> Range<usize> {
    let mut lines = block.lines.iter().filter(|it| !text[(*it).clone()].trim().is_empty());
    lines.next().unwrap_or(&block.whole).clone()
}

/// `text` with spaces in place of the sorted `ranges`, or with `keeps` in place of all else.
fn blanked(text: &str, ranges: impl Iterator<Item = Range<usize>>, keeps: bool) -> String {
    let mut result = String::with_capacity(text.len());
    let mut add = |part: &str, is_kept: bool| match is_kept {
        true => result.push_str(part),
        false => result.extend(
            part.bytes().map(|it| if matches!(it, b'\n' | b'\r') { it.into() } else { ' ' }),
        ),
    };
    let mut end = 0;
    for range in ranges {
        add(&text[end..range.start], !keeps);
        end = range.end;
        add(&text[range], keeps);
    }
    add(&text[end..], !keeps);
    result
}

/// The left side, the sign and the right side of a line that may begin a rule.
fn split_rule(line: &str) -> Option<(&str, Sign, &str)> {
    let line = line.trim_start();
    let line =
        line.split_once("= {").filter(|it| it.1.contains(['→', '>'])).map_or(line, |it| it.1);
    let signs =
        [("::=", Sign::Colons), (":=", Sign::Colons), ("=>", Sign::Arrow), ("⇒", Sign::Arrow)];
    let arrows = ARROWS.into_iter().map(|it| (it, Sign::Arrow));
    let signs = signs.into_iter().chain(arrows).chain([("=", Sign::Equals), (":", Sign::Colon)]);
    let is_left =
        |it: char| is_word_part(it) || it.is_whitespace() || "-<>⟨⟩[]().'’′•*".contains(it);
    let longest = line
        .char_indices()
        .take(80)
        .find(|it| !is_left(it.1))
        .map_or(line.len().min(80), |it| it.0);
    let mut places = line.char_indices().map(|it| it.0).take_while(|&at| at <= longest);
    let (at, (text, sign)) =
        places.find_map(|at| Some((at, signs.clone().find(|it| line[at..].starts_with(it.0))?)))?;
    let left = line[..at]
        .trim_end()
        .trim_start_matches(|it: char| !it.is_alphabetic())
        .trim_end_matches(['>', '⟩']);
    (!line.starts_with("(*")).then_some((left, sign, &line[at + text.len()..]))
}

impl<'a> Candidate<'a> {
    /// `None` if its tag says that it is no grammar.
    fn new(block: &'a Block<'a>, text: &'a str) -> Option<Self> {
        let tag = tag(block.info);
        let is_ignored = block.info.split([' ', ',']).any(|it| it == "ignore");
        let is_grammar = GENERAL_TAGS.contains(&&*tag)
            || notation(&tag).is_some()
            || (names_notation(&tag) && tag != "rs");
        if is_ignored || !(is_grammar || PLAIN_TAGS.contains(&&*tag)) {
            return None;
        }
        let is_comment = |line: &str| {
            ["#", "//", ";", "/*", "(*", "--", "%", "@"].iter().any(|it| line.starts_with(it))
        };
        let lines = block.lines.iter().map(|it| text[it.clone()].trim());
        let lines = lines.filter(|it| !it.is_empty() && !is_comment(it)).collect_vec();
        let rules = lines.iter().map(|it| split_rule(it)).collect_vec();
        let counts = rules.iter().flatten().map(|it| it.1).counts();
        // Notes declare their sets with `=`.
        let weight = |sign| counts[&sign] * if sign == Sign::Arrow { 5 } else { 1 };
        let sign = counts.keys().copied().max_by_key(|&it| (weight(it), Reverse(it)));
        let (mut heads, mut mentions) = (Vec::new(), HashSet::new());
        for (place, (&line, rule)) in lines.iter().zip(&rules).enumerate() {
            let rule = rule.filter(|it| Some(it.1) == sign);
            // A name may stand on the line above its sign.
            let above = || place.checked_sub(1).map_or("", |it| lines[it]);
            heads.extend(rule.map(|it| if it.0.is_empty() { above() } else { it.0 }));
            let right = rule.map_or(line, |it| it.2);
            mentions.extend(right.split(|it| !is_word_part(it) && !"-'".contains(it)));
            mentions.extend(right.split(['<', '>']).skip(1).step_by(2));
            mentions.extend(right.matches(char::is_uppercase));
        }
        let begins_with_rule = rules.iter().take(2).any(Option::is_some);
        let has_choice = lines.iter().any(|it| it.contains(['|', '/', '"', '\'', 'ε']));
        (!lines.is_empty() || is_grammar).then_some(Self {
            block,
            tag,
            sign: sign.or(lines.is_empty().then_some(Sign::Colon)),
            heads,
            mentions,
            begins_with_rule,
            has_choice,
        })
    }
}

type Choice<'c, 'a> = (Vec<&'c Candidate<'a>>, Vec<(&'c Candidate<'a>, &'static str)>);

/// Takes the blocks of the notation that was chosen, or else of that with the most rules.
fn among_marked<'c, 'a>(
    marked: Vec<&'c Candidate<'a>>,
    plain: Vec<&'c Candidate<'a>>,
    chosen: Option<Notation>,
) -> Choice<'c, 'a> {
    let kind = |it: &Candidate<'_>| match notation(&it.tag) {
        Some(notation) => (Some(notation), None),
        None => (None, it.sign),
    };
    let mut sizes = HashMap::new();
    marked.iter().for_each(|it| *sizes.entry(kind(it)).or_insert(0) += it.heads.len());
    let is_chosen = |it: &Candidate<'_>| chosen.is_some_and(|name| name.name() == it.tag);
    let best = marked.iter().min_by_key(|it| Reverse((is_chosen(it), sizes[&kind(it)])));
    let best = best.map(|it| (kind(it), it.tag.clone())).unwrap_or_default();

    let (mut taken, mut left_out) = (Vec::new(), Vec::new());
    for it in marked {
        let has_declarations = matches!(notation(&it.tag), Some(Notation::Dsl | Notation::Yacc));
        let is_comments = it.sign.is_some() && it.heads.is_empty();
        if it.sign.is_none() && !has_declarations {
            left_out.push((it, "it has no rule"));
        } else if kind(it) == best.0 || (is_comments && it.tag == best.1) {
            taken.push(it);
        } else if chosen.is_none() {
            left_out.push((it, "the others are in another notation"));
        }
    }
    let names: HashSet<_> =
        taken.iter().flat_map(|it| it.mentions.iter().chain(&it.heads)).collect();
    let sign = taken.iter().filter(|it| !it.heads.is_empty()).find_map(|it| it.sign);
    let is_related =
        |it: &&Candidate<'_>| it.sign == sign && it.heads.iter().any(|it| names.contains(it));
    left_out.extend(
        plain.into_iter().filter(is_related).map(|it| (it, "unlike the others, it has no tag")),
    );
    (taken, left_out)
}

/// Examples and settings look like rules too, so takes the blocks that use each other's names.
fn among_plain<'c, 'a>(mut plain: Vec<&'c Candidate<'a>>) -> Choice<'c, 'a> {
    plain.retain(|it| it.begins_with_rule && !it.heads.is_empty());
    let mut best = (0, Vec::new(), Vec::new());
    for sign in [Sign::Colons, Sign::Arrow, Sign::Equals, Sign::Colon] {
        let blocks = plain.iter().copied().filter(|it| it.sign == Some(sign)).collect_vec();
        let mentions: HashSet<_> = blocks.iter().flat_map(|it| &it.mentions).collect();
        let heads: HashSet<_> = blocks.iter().flat_map(|it| &it.heads).collect();
        let (taken, others): (Vec<_>, Vec<_>) = blocks.iter().partition(|it| {
            sign == Sign::Colons
                || (blocks.len() == 1 && it.has_choice)
                || it
                    .heads
                    .iter()
                    .any(|it| mentions.contains(it) || (sign == Sign::Arrow && is_short_name(it)))
                || (it.has_choice || sign == Sign::Arrow)
                    && it.mentions.iter().any(|it| heads.contains(it))
        });
        let rules: usize = taken.iter().map(|it: &&Candidate<'_>| it.heads.len()).sum();
        // A few rules with a surer sign outweigh many with another.
        let score = rules * if sign < Sign::Equals { 4 } else { 1 };
        if score > best.0 {
            best = (score, taken, others);
        }
    }
    let others = best.2.into_iter().filter(|it| it.has_choice);
    (best.1, others.map(|it| (it, "it shares no name with the others")).collect())
}
