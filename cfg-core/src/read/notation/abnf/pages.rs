//! The pages of an RFC: whether a text has them, and the lines that may be rules.

use super::lexer::{self, Kind, Token, is_page_furniture};
use crate::read::notation::Scanner;
use crate::read::notation::scanner::is_space;
use crate::read::source::Span;

/// What begins as a rule does. It may be prose or an example all the same.
pub(super) struct Passage<'a> {
    pub tokens: Vec<Token<'a>>,
    /// Whether a space parts its name from its `=`, as none does in `charset=utf-8`.
    pub is_spaced: bool,
    /// Whether a paragraph runs into it or on from it.
    pub is_in_prose: bool,
    pub is_in_appendix: bool,
    /// The first `|` that was taken for `/`.
    pub bar: Option<Span>,
    /// A line below it that may or may not belong to it, and whether it was taken.
    pub doubt: Option<(Span, bool)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Gap {
    None,
    Blank,
    PageBreak,
}

#[derive(Clone, Copy)]
struct Line<'a> {
    text: Scanner<'a>,
    indent: usize,
    /// What parts it from the line above.
    gap: Gap,
}

/// Whether a text is a document with ABNF in it. Without an RFC's heading, only plain text can be.
pub(crate) fn is_rfc(file_stem: &str, text: &str, is_plain_text: bool) -> bool {
    /// The title page comes this early.
    const FIRST_LINES: usize = 12;
    let headings = [
        "Request for Comments:",
        "Request For Comments:",
        "Internet-Draft  ",
        "INTERNET-DRAFT",
        "Network Working Group",
    ];
    let mut first_lines =
        text.split(['\n', '\r']).map(str::trim).filter(|it| !it.is_empty()).take(FIRST_LINES);
    if first_lines.any(|line| headings.iter().any(|it| line.starts_with(it))) {
        return true;
    }
    if !is_plain_text || !text.contains('=') {
        return false;
    }
    let lines = lines(Scanner::new(text, 0, false));
    let is_prose = |line: &Line<'_>| {
        let text = line.text.rest();
        let (number, title) = text.split_once("  ").unwrap_or_default();
        let is_section =
            !title.is_empty() && number.split_terminator('.').all(|it| it.parse::<u8>().is_ok());
        !text.contains(['=', ';', '"', '\'', '|'])
            && ((is_section && line.indent == 0)
                || (text.ends_with(['.', ':'])
                    && text.starts_with(char::is_alphabetic)
                    && text.split(' ').count() > 4))
    };
    let heads = || lines.iter().filter(|it| head_len(it.text.rest()).is_some());
    let is_other_notation = |text: &str| {
        text.contains("::=")
            || text.contains(['→', '⇒'])
            || ["(*", "/*"].iter().any(|it| text.starts_with(it))
    };
    let is_abnf = |text: &str| {
        !text.ends_with([';', '.'])
            && lexer::tokens(Scanner::new(text, 0, false)).iter().all(|it| it.mistake().is_none())
    };
    heads().filter(|it| is_abnf(it.text.rest())).count() * 2 > heads().count()
        && (file_stem.to_ascii_lowercase().starts_with("rfc") || heads().all(|it| it.indent > 0))
        && lines.iter().any(is_prose)
        && !lines.iter().any(|it| is_other_notation(it.text.rest()))
}

/// The lines with text, without the footers and headers of pages.
fn lines(mut file: Scanner<'_>) -> Vec<Line<'_>> {
    let (mut lines, mut gap) = (Vec::new(), Gap::None);
    while !file.is_empty() {
        let mut text = file.split_off(file.line().len());
        file.eat("\r");
        file.eat("\n");
        let margin = text.take_while(is_space);
        let widen = |width, it| match it {
            '\t' => (width / 8 + 1) * 8,
            '\x0C' => 0,
            _ => width + 1,
        };
        let indent = margin.chars().fold(0, widen);
        if margin.contains('\x0C') && text.is_empty()
            || (indent == 0 && is_page_furniture(text.rest()))
        {
            gap = Gap::PageBreak;
        } else if text.is_empty() {
            gap = if gap == Gap::None { Gap::Blank } else { gap };
        } else {
            let text = text.split_off(text.rest().trim_end_matches(is_space).len());
            lines.push(Line { text, indent, gap: std::mem::replace(&mut gap, Gap::None) });
        }
    }
    lines
}

fn name_len(text: &str) -> usize {
    let is_part = |it: char| it.is_ascii_alphanumeric() || it == '-' || it == '_';
    let len = text.len() - text.trim_start_matches(is_part).len();
    if text.starts_with(|it: char| it.is_ascii_alphabetic()) { len } else { 0 }
}

/// The length of `name =` and the spaces after it, if that begins a line.
fn head_len(text: &str) -> Option<usize> {
    let len = Some(name_len(text)).filter(|&it| it > 0)?;
    let after = text[len..]
        .trim_start()
        .trim_start_matches('/')
        .strip_prefix('=')
        .filter(|it| !it.starts_with(['=', '>']))?;
    Some(text.len() - after.strip_prefix('/').unwrap_or(after).trim_start().len())
}

fn begins_rule(lines: &[Line<'_>]) -> bool {
    let text = lines[0].text.rest();
    head_len(text).is_some()
        || (name_len(text) == text.len()
            && lines
                .get(1)
                .is_some_and(|it| it.gap == Gap::None && it.text.sees("=") && !it.text.sees("==")))
}

pub(super) fn passages(file: Scanner<'_>) -> Vec<Passage<'_>> {
    let lines = lines(file);
    let mut passages = Vec::new();
    let (mut at, mut follows_rule, mut is_in_appendix) = (0, false, false);
    while let Some(line) = lines.get(at) {
        if !begins_rule(&lines[at..]) {
            follows_rule = line.text.sees(";");
            // The table of contents comes before any rule.
            is_in_appendix |=
                line.indent == 0 && line.text.sees("Appendix ") && !passages.is_empty();
            at += 1;
            continue;
        }
        let above = at
            .checked_sub(1)
            .map(|it| lines[it])
            .filter(|_| line.gap == Gap::None && !follows_rule);
        let (mut passage, len) = passage(&lines[at..]);
        passage.is_in_prose |= above
            .is_some_and(|it| it.indent == line.indent && !it.text.rest().ends_with([':', '>']));
        passage.is_in_appendix = is_in_appendix;
        follows_rule = !passage.is_in_prose;
        passages.push(passage);
        at += len;
    }
    passages
}

/// The most lines that a prose value goes on over.
const LONGEST_PROSE: usize = 8;

/// The passage that begins `lines`, and how many it has.
fn passage<'a>(lines: &[Line<'a>]) -> (Passage<'a>, usize) {
    let (first, text) = (lines[0], lines[0].text.rest());
    let body_column = first.indent + head_len(text).unwrap_or(1);
    let is_spaced = !text[name_len(text)..].starts_with('=');
    let mut passage = Passage {
        tokens: Vec::new(),
        is_spaced,
        is_in_prose: false,
        is_in_appendix: false,
        bar: None,
        doubt: None,
    };
    let (mut depth, mut is_in_prose_value) = (0, false);
    for (at, line) in lines.iter().enumerate() {
        let mut text = line.text;
        if is_in_prose_value {
            let end = text.rest().find('>');
            is_in_prose_value = end.is_none();
            text.take(end.map_or(text.rest().len(), |it| it + 1));
        } else if at > 0
            && (begins_rule(&lines[at..]) || text.sees("<CODE ENDS>") || text.sees("Figure "))
        {
            return (passage, at);
        }
        let mut tokens = lexer::lenient_tokens(text);
        // A prose value may go on over the next lines. Its first line then names it.
        let mut below =
            lines[at + 1..].iter().take_while(|it| it.gap == Gap::None).take(LONGEST_PROSE);
        if let Some((_, words)) = text.rest().rsplit_once('<')
            && let Some(last @ Token { kind: Kind::Mistake { .. }, .. }) = tokens.last_mut()
            && !words.contains('>')
            && below.any(|it| it.text.rest().contains('>'))
        {
            (last.kind, is_in_prose_value) = (Kind::Prose(words), true);
        }
        let span = line.text.span(line.text.rest().len());
        let last = passage.tokens.last().map(|it| &it.kind);
        let is_unfinished = depth > 0
            || passage.tokens.len() < 2
            || matches!(last, Some(Kind::Slash | Kind::Defines { .. }));
        let is_sequel = tokens.first().is_none_or(|it| {
            matches!(
                it.kind,
                Kind::Slash | Kind::Bar | Kind::Close(_) | Kind::Defines { is_incremental: true }
            )
        });
        let is_clean = tokens.iter().all(|it| {
            !matches!(it.kind, Kind::Mistake { .. } | Kind::Defines { is_incremental: false })
        });
        let is_words = tokens.len() > 3 && tokens.iter().all(|it| it.name().is_some());
        let is_indented = line.indent > first.indent;
        let goes_on = match line.gap {
            _ if at == 0 => true,
            Gap::None => is_indented || is_unfinished || is_sequel,
            _ if is_unfinished || is_sequel => {
                line.indent >= first.indent && (is_clean || is_indented)
            }
            Gap::PageBreak => is_indented && is_clean && (line.indent >= body_column || !is_words),
            Gap::Blank => line.indent >= body_column && is_clean && !is_words,
        };
        let is_plain = is_unfinished || is_sequel;
        if !goes_on {
            if line.gap == Gap::None && is_clean && !is_words {
                passage.doubt = Some((span, false));
            } else if line.gap == Gap::None {
                passage.is_in_prose = line.indent == first.indent && !line.text.sees("<");
            }
            return (passage, at);
        } else if line.gap == Gap::Blank && !is_plain {
            passage.doubt.get_or_insert((span, true));
        }
        for (place, token) in tokens.iter_mut().enumerate() {
            match token.kind {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                Kind::Bar => {
                    (token.kind, passage.bar) = (Kind::Slash, passage.bar.or(Some(token.span)))
                }
                Kind::Defines { is_incremental: true }
                    if place == 0 && passage.tokens.len() > 1 =>
                {
                    token.kind = Kind::Slash
                }
                _ => {}
            }
        }
        passage.tokens.append(&mut tokens);
    }
    (passage, lines.len())
}
