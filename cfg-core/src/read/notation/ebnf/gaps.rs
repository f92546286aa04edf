//! What stands between lexemes: white space, comments, and the numbers of rules.

use super::codes::sees_code;
use super::cursor::Lexer;
use super::dialect::DEFINING_SIGNS;
use super::lexeme::{Gap, Lexeme, Mark, Shape};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::Scanner;
use crate::read::notation::scanner::{is_line_end, is_quote, is_space, is_word_part, never_closed};
use crate::read::notation::textbook::bracketed_name;

/// So many characters show what the rest of a line is. Looking at all would be quadratic.
const GLANCE: usize = 160;

/// Passes all before the next lexeme. A comment that says something becomes one itself.
pub(super) fn skip(lexer: &mut Lexer<'_, '_>) -> Gap {
    let mut gap = match lexer.lexemes.is_empty() {
        true => Gap::Line { indent: 0, follows_empty_line: true },
        false => Gap::None,
    };
    loop {
        let space = lexer.file.take_while(is_space);
        if let Some((before, indent)) = space.rsplit_once(is_line_end) {
            let before = if space.ends_with(&format!("\r\n{indent}")) {
                &before[..before.len() - 1]
            } else {
                before
            };
            let follows_empty_line = before.contains(is_line_end)
                || matches!(gap, Gap::Line { follows_empty_line: true, .. });
            gap = Gap::Line { indent: indent.chars().count(), follows_empty_line };
        } else if let Gap::Line { indent, .. } = &mut gap
            && lexer.lexemes.is_empty()
        {
            *indent = space.chars().count();
        } else if !space.is_empty() && gap == Gap::None {
            gap = Gap::Space;
        }
        let start = lexer.file;
        let shape = match block_comment(lexer) {
            Ok(Some(text)) if stands_for_nothing(text, lexer) => Some(Shape::Text(String::new())),
            Ok(Some(text)) => mark(text).map(Shape::Mark),
            Ok(None) if line_comment(lexer, gap, space) || number(lexer, gap) => None,
            Ok(None) => return gap,
            Err(error) => {
                lexer.findings.is_incomplete = true;
                Some(Shape::mistake(error))
            }
        };
        if gap == Gap::None {
            gap = Gap::Space;
        }
        if let Some(shape) = shape {
            lexer.push(shape, start, gap);
        } else if is_description(lexer.file.text_since(start), gap, lexer) {
            let message =
                "this is read as a comment beside the empty word, not as what it describes";
            let help =
                "write what it describes, `? … ?` for prose that an inline rule supplies, or `ε`";
            lexer.findings.hint(lexer.file.since(start), message, help);
        }
    }
}

/// Whether a comment is yacc's `/* empty */`, as a rule's first alternative.
fn stands_for_nothing(comment: &str, lexer: &Lexer<'_, '_>) -> bool {
    let comment = comment.trim().to_lowercase();
    ["empty", "nothing", "epsilon", "ε"].contains(&comment.as_str())
        && lexer.lexemes.last().is_some_and(|it| it.is_any(&DEFINING_SIGNS))
}

/// Whether a comment that has been passed is a whole alternative, as in Go's
/// `newline = /* a line feed */ .`, and nothing says that this is empty.
fn is_description(comment: &str, gap: Gap, lexer: &Lexer<'_, '_>) -> bool {
    const EMPTY: [&str; 9] =
        ["empty", "nothing", "eps", "ε", "λ", "lambda", "null", "none", "void"];
    let says_empty = |text: &str| EMPTY.iter().any(|it| text.to_lowercase().contains(it));
    let [.., before, sign] = &lexer.lexemes[..] else { return false };
    let is_first = sign.is(lexer.dialect.sign);
    let is_apart = matches!(gap, Gap::Line { indent, follows_empty_line } if indent == 0 || follows_empty_line);
    if !(is_first || sign.is("|")) || is_apart || !comment.contains(char::is_alphabetic) {
        return false;
    }
    let mut after = lexer.file;
    // A bar on the next line may only decorate the first alternative.
    let is_decorated = is_first && after.ends_line();
    after.skip_space();
    let is_last = after.is_empty() || (after.begins_line() && sees_head(after, false));
    let is_alone = match after.bump() {
        Some('|') => !is_decorated,
        Some(';' | '.') => after.ends_line(),
        _ => is_last,
    };
    is_alone && !says_empty(comment) && !(is_first && says_empty(before.text))
}

fn mark(comment: &str) -> Option<Mark> {
    match comment.trim().strip_prefix("ws")?.replace(is_space, "").as_str() {
        ":definition" => Some(Mark::WhiteSpace),
        ":explicit" => Some(Mark::Explicit),
        _ => None,
    }
}

/// Passes a comment that has a closing sign, if one is next, and gives its text.
fn block_comment<'a>(lexer: &mut Lexer<'a, '_>) -> Result<Option<&'a str>, Diagnostic> {
    let (file, dialect) = (lexer.file, lexer.dialect);
    let (open, close, sign) = match file.peek() {
        Some('/') if file.sees("/*") => ("/*", "*/", "/* */"),
        Some('(') if file.sees("(*") => ("(*", "*)", "(* *)"),
        Some('<') if file.sees("<?") && !file.sees("<?TOKENS?>") && !file.sees("<?ENCORE?>") => {
            ("<?", "?>", "<? ?>")
        }
        Some('{') if is_haskell_comment(file, lexer.lexemes.is_empty()) => ("{-", "-}", "{- -}"),
        Some('[') if is_constraint(file) => ("[", "]", "[WFC: ]"),
        _ => return Ok(None),
    };
    // With bare terminals, `(*|/)` is a choice of two, and `/* <text> */` describes a comment.
    let is_choice = open == "(*" && file.rest()[2..].trim_start_matches(' ').starts_with('|');
    let is_described = || glance(file).split_once(close).is_none_or(|it| it.0.contains('<'));
    if dialect.is_bnf() && (is_choice || open == "<?" || file.sees("(*)"))
        || dialect.is_bare && !file.begins_line() && is_described()
    {
        return Ok(None);
    }
    lexer.findings.take(sign, "comment");
    if open == "/*" && dialect.nests_c_comments {
        return nested_c_comment(&mut lexer.file).map(Some);
    }
    if open == "(*" && dialect.nests_comments {
        // An apostrophe begins no string here, so only the delimiter alone counts as one.
        lexer.file.nested_comment(open, close, &["'(*'", "'*)'", "\"(*\"", "\"*)\""])?;
        let whole = lexer.file.text_since(file);
        return Ok(Some(&whole[open.len()..whole.len() - close.len()]));
    }
    lexer.file.enclosed(open, close).map(Some)
}

/// Passes `/* … */` with the comments within it. `src/*.c` and `"/*"` begin none.
fn nested_c_comment<'a>(file: &mut Scanner<'a>) -> Result<&'a str, Diagnostic> {
    let span = file.span("/*".len());
    file.eat("/*");
    let (start, mut depth) = (*file, 1);
    while depth > 0 {
        let is_apart = !file.text_since(start).ends_with(|it| is_word_part(it) || is_quote(it));
        if file.eat("*/") {
            depth -= 1;
        } else if is_apart && file.eat("/*") {
            depth += 1;
        } else if file.bump().is_none() {
            return Err(never_closed(span, "/*", "*/"));
        }
    }
    Ok(file.text_since(start).trim_end_matches("*/"))
}

/// Whether `{- … -}` is next, rather than a repetition that begins with a minus sign.
fn is_haskell_comment(mut file: Scanner<'_>, begins_file: bool) -> bool {
    let start = file;
    file.eat("{-")
        && (begins_file || glance(file).contains("-}") || (file.ends_line() && start.begins_line()))
}

/// Whether `[WFC: …]` or `[VC: …]` is next: a rule for documents, which is beyond the grammar.
fn is_constraint(mut file: Scanner<'_>) -> bool {
    file.eat("[") && {
        file.skip_blanks();
        let kind = file.take_while(|it| it.is_ascii_alphabetic());
        ["wfc", "vc", "nsc"].iter().any(|it| kind.eq_ignore_ascii_case(it)) && file.sees(":")
    }
}

/// The beginning of the rest of the line.
pub(super) fn glance(file: Scanner<'_>) -> &str {
    let rest = file.rest();
    let mut ends =
        rest.char_indices().enumerate().filter(|it| it.0 == GLANCE || is_line_end(it.1.1));
    &rest[..ends.next().map_or(rest.len(), |it| it.1.0)]
}

/// Passes a comment that ends with its line, if one is next. `space` stands before it.
fn line_comment(lexer: &mut Lexer<'_, '_>, gap: Gap, space: &str) -> bool {
    let (file, dialect) = (lexer.file, lexer.dialect);
    let Some(sign) = ["//", "#", ";", "--", "%"].into_iter().find(|it| file.sees(it)) else {
        return false;
    };
    let begins_line = matches!(gap, Gap::Line { .. });
    let rest = &glance(file)[sign.len()..];
    let is_apart = gap != Gap::None && rest.starts_with(is_space);
    let is_like_rules = is_like_rules(rest);
    let is_comment = match sign {
        "#" if sees_code(file) && (!dialect.is_bnf() || !begins_line) => false,
        ";" => is_semicolon_comment(lexer, begins_line, rest),
        "%" => begins_line && !rest.starts_with(char::is_alphabetic) && !is_like_rules,
        "--" if rest.starts_with('>') => false,
        _ if begins_line => true,
        "//" => !dialect.is_bare || (gap != Gap::None && !is_like_rules),
        "#" if dialect.is_bare => is_apart && space != " ",
        "#" if rest.starts_with(is_quote) => false,
        "#" => !dialect.is_classic() || (!is_like_rules && rest.contains(char::is_alphabetic)),
        _ => !dialect.is_bare && is_apart && !is_like_rules && rest.contains(char::is_alphabetic),
    };
    if !is_comment {
        return false;
    }
    let is_doubtful = match sign {
        "#" => {
            rest.starts_with(|it: char| it.is_ascii_digit()) || rest.trim_start().starts_with('|')
        }
        ";" => is_like_rules || (!dialect.is_bnf() && gap == Gap::None),
        "--" => dialect.is_classic(),
        _ => dialect.is_classic() && is_like_rules,
    };
    if is_doubtful && !begins_line {
        let message = format!("this `{sign}` is read as the start of a comment, not as a terminal");
        let help = "put a terminal in quotes, or a comment on a line of its own";
        lexer.findings.hint(file.span(sign.len()), message, help);
    }
    lexer.findings.take(sign, "comment");
    lexer.file.skip_line();
    true
}

/// A `;` ends a rule, or begins a comment, or both, or is a terminal.
fn is_semicolon_comment(lexer: &Lexer<'_, '_>, begins_line: bool, rest: &str) -> bool {
    let (mut after, dialect) = (lexer.file, lexer.dialect);
    after.bump();
    after.skip_blanks();
    let rest = rest.trim_matches(is_space);
    let is_other_comment = ["(*", "/*", "//", "#", "--"].iter().any(|it| rest.starts_with(it));
    if rest.is_empty() || (dialect.is_bare && !begins_line) {
        false
    } else if dialect.is_bnf() {
        let goes_on = is_like_rules(rest) && rest.starts_with(['<', ')', ']', '}']);
        let opens_comment = rest.starts_with("/*") || rest.starts_with("(*");
        !opens_comment && (begins_line || !(sees_head(after, true) || goes_on || is_other_comment))
    } else if begins_line {
        let is_terminator = dialect.is_iso() && lexer.lexemes.last().is_some_and(Lexeme::ends_item);
        !(is_other_comment || is_terminator && sees_head(after, false))
    } else {
        !(is_other_comment
            || sees_head(after, false)
            || is_like_rules(rest)
            || rest.ends_with(';')
            || rest.starts_with(['@', '<']))
    }
}

/// Whether text has names in brackets, strings or bars, and no other words.
fn is_like_rules(text: &str) -> bool {
    let mut text = Scanner::new(text, 0, false);
    let mut has_part = false;
    while let Some(next) = text.peek() {
        if is_word_part(next) {
            return false;
        }
        let is_part =
            bracketed_name(&mut text).is_some() || is_quote(next) && text.quoted(false).is_ok();
        has_part |= is_part || next == '|';
        if !is_part {
            text.bump();
        }
    }
    has_part
}

/// Whether a name and a defining sign are next. In BNF, a bare name needs `::=`.
fn sees_head(mut file: Scanner<'_>, is_bnf: bool) -> bool {
    let is_bracketed = bracketed_name(&mut file).is_some();
    let is_part = |it: char| is_word_part(it) || "-.'?".contains(it) || (it == ' ' && !is_bnf);
    if !is_bracketed && file.take_while(is_part).is_empty() {
        return false;
    }
    file.skip_space();
    let signs = if is_bnf && !is_bracketed { &DEFINING_SIGNS[..2] } else { &DEFINING_SIGNS };
    signs.iter().any(|it| file.sees(it))
}

/// Passes the `[12a]`, `(12)` or `12.` before a rule, if it is next.
fn number(lexer: &mut Lexer<'_, '_>, gap: Gap) -> bool {
    let mut after = lexer.file;
    // Anywhere else, it is a class at the end of the rule before.
    let is_number = matches!(gap, Gap::Line { .. })
        && if after.eat("[") {
            after.take_while(|it| is_word_part(it) || it == '.');
            after.eat("]")
        } else {
            after.eat("(");
            let digits = after.take_while(|it| it.is_ascii_digit() || it == '.');
            digits.starts_with(|it| it != '.') && (after.eat(")") || digits.ends_with('.'))
        };
    after.skip_blanks();
    if !is_number || !sees_head(after, false) {
        return false;
    }
    lexer.findings.take("[1]", "number of a rule");
    lexer.file = after;
    true
}
