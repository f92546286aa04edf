//! The tokens of W3C EBNF.

use crate::read::diagnostic::Diagnostic;
use crate::read::notation::extended::{Kind, any_character};
use crate::read::notation::scanner::{is_quote, is_space, is_word_part};
use crate::read::notation::textbook::bracketed_name;
use crate::read::notation::{Scanner, gbnf};
use crate::read::source::Span;

pub(super) enum Lexeme {
    /// `name ::=`.
    Head(String),
    Token(Kind),
    /// `@terminals`.
    Terminals,
    /// `@pass`.
    Pass,
    /// `<?TOKENS?>`.
    Tokens,
    /// `/* ws: definition */`.
    WhiteSpace,
    /// `/* ws: explicit */`.
    Explicit,
    /// What a class holds, if that could be a name.
    ClassOfLetters(String),
    /// Something that is not context-free.
    Unsupported(&'static str),
    /// A message and its help, about something that is not read as its author may have meant.
    Remark(&'static str, &'static str),
}

pub(super) const READ_AS_CLASS: &str = "this is read as a class of characters";
pub(super) const OPTION_HELP: &str = "an optional part is `( … )?`";

type Lexemes = Vec<(Lexeme, Span)>;

pub(super) fn lexemes(mut file: Scanner<'_>) -> Lexemes {
    let mut lexemes = Vec::new();
    let mut in_tokens = false;
    loop {
        file.skip_space();
        // REx puts code after this.
        if file.is_empty() || file.sees("<?ENCORE?>") {
            return lexemes;
        }
        if head(&mut file, &mut lexemes) || (in_tokens && relation(&mut file, &mut lexemes)) {
            continue;
        }
        let start = file;
        let next = lexeme(&mut file, &mut lexemes)
            .unwrap_or_else(|it| Some(Lexeme::Token(Kind::mistake(it))));
        in_tokens |= matches!(next, Some(Lexeme::Tokens));
        lexemes.extend(next.map(|it| (it, file.since(start))));
    }
}

/// Passes a name, with REx's `^context`. A hyphen or a dot between letters belongs to it.
fn name(file: &mut Scanner<'_>) -> Option<String> {
    if let Some(name) = bracketed_name(file) {
        return Some(name.text);
    }
    let start = *file;
    while !file.take_while(is_word_part).is_empty() {
        let after = file.rest().trim_start_matches(['-', '.', '^']);
        if after.starts_with(is_word_part) {
            file.take(file.rest().len() - after.len());
        }
    }
    Some(file.text_since(start).to_owned()).filter(|it| !it.is_empty())
}

/// Passes `[12a] name ::=`, if it is next.
fn head(file: &mut Scanner<'_>, lexemes: &mut Lexemes) -> bool {
    let mut after = *file;
    // Anywhere else, it is a class at the end of the rule before.
    if file.sees("[") && file.begins_line() {
        after.bump();
        after.take_while(|it| is_word_part(it) || it == '.');
        if !after.eat("]") {
            return false;
        }
        after.skip_blanks();
    }
    let start = after;
    let Some(name) = name(&mut after) else { return false };
    let span = after.since(start);
    let is_lazy = after.eat("?");
    after.skip_space();
    if !after.eat("::=") {
        return false;
    }
    lexemes.push((Lexeme::Head(name), span));
    lexemes.extend(is_lazy.then_some((Lexeme::Unsupported("a shortest-match token"), span)));
    *file = after;
    true
}

/// Passes REx's `a << b c`, `a >> b c`, `a \\ b c` or `[a] == [b]`, if it is next.
fn relation(file: &mut Scanner<'_>, lexemes: &mut Lexemes) -> bool {
    let sign = |file: &mut Scanner<'_>| {
        lexeme(file, &mut Vec::new())
            .ok()?
            .filter(|it| matches!(it, Lexeme::Token(Kind::Leaf(_))))?;
        file.skip_space();
        ["<<", ">>", "\\\\", "=="].into_iter().find(|it| file.eat(it))
    };
    let mut after = *file;
    let Some(found) = sign(&mut after) else { return false };
    let remark = match found {
        "\\\\" => Lexeme::Remark(
            "`\\\\` is not honoured: any character may follow a token",
            "expect input such as `1div 2` to be accepted",
        ),
        "==" => Lexeme::Remark(
            "`==` is not honoured: characters match only themselves",
            "write both in each token",
        ),
        _ => Lexeme::Remark(
            "`<<` and `>>` are not honoured: on a tie a literal wins, then the earlier token",
            "put the preferred token first",
        ),
    };
    lexemes.push((remark, after.since(*file)));
    loop {
        after.skip_space();
        *file = after;
        let begins_other = head(&mut { after }, &mut Vec::new()) || sign(&mut { after }).is_some();
        if begins_other
            || !matches!(
                lexeme(&mut after, &mut Vec::new()),
                Ok(Some(Lexeme::Token(Kind::Leaf(_))))
            )
        {
            return true;
        }
    }
}

/// `None` for a comment.
fn lexeme(file: &mut Scanner<'_>, lexemes: &mut Lexemes) -> Result<Option<Lexeme>, Diagnostic> {
    let start = *file;
    let directives = [
        ("<?TOKENS?>", Lexeme::Tokens),
        ("@terminals", Lexeme::Terminals),
        ("@pass", Lexeme::Pass),
    ];
    if let Some((_, directive)) = directives.into_iter().find(|it| file.eat(it.0)) {
        return Ok(Some(directive));
    }
    if file.sees("/*") {
        return Ok(
            match file
                .enclosed("/*", "*/")?
                .trim()
                .strip_prefix("ws")
                .map(|it| it.replace(is_space, ""))
                .as_deref()
            {
                Some(":definition") => Some(Lexeme::WhiteSpace),
                Some(":explicit") => Some(Lexeme::Explicit),
                _ => None,
            },
        );
    }
    let asides =
        [("(*", "*)"), ("<?", "?>")].into_iter().chain(is_constraint(*file).then_some(("[", "]")));
    if let Some((open, close)) = { asides }.find(|it| file.sees(it.0)) {
        return file.enclosed(open, close).map(|_| None);
    }
    if file.sees("//") || (file.sees("#") && !sees_code(file)) {
        file.skip_line();
        return Ok(None);
    }
    let kind = if file.peek().is_some_and(is_quote) {
        Kind::text(file.quoted(false)?)
    } else if sees_code(file) {
        let code =
            char::from_u32(character(file)?).ok_or_else(|| no_character(file.since(start)))?;
        Kind::text(code.into())
    } else if file.eat("[") {
        let class = file.class(start, character)?;
        let text = file.text_since(start);
        let inside = &text[1..text.len() - 1];
        let is_padded = inside.len() > 2 && inside.starts_with(' ') && inside.ends_with(' ');
        let is_range = inside.chars().count() == 3 && inside.contains('-');
        if is_padded || has_string_beside_space(inside) {
            lexemes.push((Lexeme::Remark(READ_AS_CLASS, OPTION_HELP), file.since(start)));
        } else if inside.starts_with(is_word_part) && !is_range {
            lexemes.push((Lexeme::ClassOfLetters(inside.into()), file.since(start)));
        }
        Kind::terminal(class)
    } else if let Some(name) = name(file) {
        if name == "ε" { Kind::text(String::new()) } else { Kind::reference(name) }
    } else {
        match file.bump().unwrap_or_default() {
            '-' | '−' | '–' => Kind::Minus,
            '$' => Kind::text(String::new()),
            '.' => Kind::terminal(any_character()),
            ';' if file.ends_line() => return Ok(None),
            '&' => return Ok(Some(Lexeme::Unsupported("look-ahead"))),
            '/' => {
                let remark =
                    Lexeme::Remark("`/` is read as `|`: alternatives have no order", "write `|`");
                lexemes.push((remark, file.since(start)));
                Kind::Bar
            }
            '{' => gbnf::count(file)
                .ok_or_else(|| { start }.unexpected().help("any number of times is `( … )*`"))?,
            sign => Kind::of_sign(sign)
                .ok_or_else(|| { start }.unexpected().help("text goes in quotes"))?,
        }
    };
    Ok(Some(Lexeme::Token(kind)))
}

/// Whether a class holds what `["+" term]` does, which is an option in Wirth's EBNF.
fn has_string_beside_space(inside: &str) -> bool {
    let is_string = |word: &str| {
        let text = |quote| word.strip_prefix(quote)?.strip_suffix(quote);
        ['"', '\''].into_iter().filter_map(text).any(|it| !it.is_empty())
    };
    !inside.starts_with('^') && inside.contains(' ') && inside.split(' ').any(is_string)
}

/// Whether `[WFC: …]` or `[VC: …]` is next: a rule for documents, which is beyond the grammar.
fn is_constraint(mut file: Scanner<'_>) -> bool {
    file.eat("[") && {
        file.skip_blanks();
        let kind = file.take_while(|it| it.is_ascii_alphabetic());
        ["wfc", "vc", "nsc"].iter().any(|it| kind.eq_ignore_ascii_case(it)) && file.sees(":")
    }
}

fn sees_code(file: &Scanner<'_>) -> bool {
    file.rest()
        .strip_prefix("#x")
        .is_some_and(|it| it.starts_with(|it: char| it.is_ascii_hexdigit()))
}

/// `#x41` or `A`.
fn character(file: &mut Scanner<'_>) -> Result<u32, Diagnostic> {
    let start = *file;
    if !sees_code(file) {
        return file.bump().map(u32::from).ok_or_else(|| file.unexpected());
    }
    file.eat("#x");
    let code = u32::from_str_radix(file.take_while(|it| it.is_ascii_hexdigit()), 16);
    code.map_err(|_| no_character(file.since(start)))
}

fn no_character(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this value is not a Unicode character")
        .help("characters are `#x0` to `#xD7FF` and `#xE000` to `#x10FFFF`")
}
