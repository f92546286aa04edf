//! Cutting a file into lexemes.

use itertools::Itertools;

use super::codes::{character, escape, no_character, sees_code};
use super::cursor::{Lexed, Lexer};
use super::dialect::{Backslash, DEFINING_SIGNS, Dialect};
use super::findings::Findings;
use super::lexeme::{Gap, Lexeme, Mark, Shape, plain};
use super::{classes, gaps, patterns};
use crate::read::diagnostic::Diagnostic;
use crate::read::limits::Limits;
use crate::read::notation::extended::Kind;
use crate::read::notation::regex::Patterns;
use crate::read::notation::scanner::{is_line_end, is_quote, is_space, is_word_part, straight};
use crate::read::notation::textbook::{EMPTY_WORDS, bracketed_name};
use crate::read::notation::{Scanner, gbnf};
use crate::read::syntax::ExprKind;

pub(super) fn lexemes<'a>(
    file: Scanner<'a>,
    dialect: &Dialect,
    limits: Limits,
    findings: &mut Findings,
) -> Vec<Lexeme<'a>> {
    let (lexemes, patterns) = (Vec::new(), Patterns::new(limits));
    let mut lexer = Lexer { file, dialect, findings, lexemes, patterns, has_relations: false };
    loop {
        let gap = gaps::skip(&mut lexer);
        // REx puts code after this.
        if lexer.file.is_empty() || lexer.file.sees("<?ENCORE?>") {
            return lexer.lexemes;
        }
        let start = lexer.file;
        let shape = lexer.shape(gap).unwrap_or_else(|error| Some(Shape::mistake(error)));
        let shape = shape.unwrap_or_else(|| lexer.sign());
        lexer.push(shape, start, gap);
    }
}

impl<'a> Lexer<'a, '_> {
    /// Passes what is next, unless it is a sign.
    fn shape(&mut self, gap: Gap) -> Lexed {
        let start = self.file;
        let marks =
            [("<?TOKENS?>", Mark::Tokens), ("@terminals", Mark::Terminals), ("@pass", Mark::Pass)];
        let first = start.peek().unwrap_or_default();
        if "<@".contains(first)
            && !self.dialect.is_bare
            && let Some((sign, mark)) = marks.into_iter().find(|it| self.file.eat(it.0))
        {
            self.findings
                .take(sign, if mark == Mark::Pass { "skipped text" } else { "tokens follow" });
            self.has_relations |= mark == Mark::Tokens;
            return Ok(Some(Shape::Mark(mark)));
        }
        if let Some(pattern) = patterns::read(self, gap)? {
            return Ok(Some(pattern));
        }
        if let Some(code) = self.code()? {
            return Ok(Some(Shape::Text(code.into())));
        }
        Ok(match first {
            '<' | '⟨' => self.bracketed(),
            '[' => return classes::read(self),
            '{' => self.count(gap),
            '?' => return self.special_sequence(gap),
            '!' if self.dialect.is_bnf() => self.remark(),
            '`' if !self.dialect.is_bare => self.raw_string(),
            '\\' | '%' => {
                let mut words = EMPTY_WORDS.into_iter().chain(["%empty"]);
                words.any(|it| self.file.eat(it)).then_some(Shape::Word)
            }
            _ if is_quote(first) && !self.dialect.is_bare => Some(self.string()?),
            _ if is_word_part(first) => Some(self.word()),
            _ => None,
        })
    }

    fn sign(&mut self) -> Shape {
        const DIGRAPHS: [(&str, char); 4] = [("(/", '['), ("/)", ']'), ("(:", '{'), (":)", '}')];
        let file = &mut self.file;
        if self.dialect.is_iso()
            && let Some(kind) =
                DIGRAPHS.iter().find(|it| file.eat(it.0)).and_then(|it| Kind::of_sign(it.1))
        {
            self.findings.take("(/ /) (: :)", "option and repetition");
            return Shape::Token(kind);
        }
        let relations: &[_] = if self.has_relations { &["<<", ">>", "\\\\", "=="] } else { &[] };
        let mut signs = relations.iter().chain(&DEFINING_SIGNS).chain(&["...", "..=", ".."]);
        if !signs.any(|it| file.eat(it)) {
            file.bump();
        }
        Shape::Sign
    }

    /// A hyphen between letters belongs to a word. So do a dot and REx's `^context`, for the W3C.
    fn word(&mut self) -> Shape {
        let start = self.file;
        let joints: &[_] = if self.dialect.is_w3c() { &['-', '.', '^'] } else { &['-'] };
        while !self.file.take_while(is_word_part).is_empty() {
            let rest = self.file.rest();
            let after = rest.trim_start_matches(joints);
            let joint = &rest[..rest.len() - after.len()];
            if after.starts_with(is_word_part) && !joint.contains("..") {
                self.file.take(joint.len());
            }
        }
        let mut after = self.file;
        if !after.take_while(|it| matches!(it, '\'' | '’' | '′')).is_empty() {
            let is_named = self.dialect.names.contains(&plain(after.text_since(start)));
            let is_apart = after.peek().is_none_or(|it| is_space(it) || "=:".contains(it));
            if is_named || (is_apart && (self.dialect.names.is_empty() || self.dialect.is_bare)) {
                self.file = after;
            }
        }
        Shape::Word
    }

    fn string(&mut self) -> Result<Shape, Diagnostic> {
        let quote = self.file.peek().unwrap_or_default();
        // `"""` and Wirth's `""""` are the quote itself.
        let mut after = self.file;
        let quotes =
            (0..5).take_while(|_| after.peek() == Some(quote) && after.bump().is_some()).count();
        if matches!(quotes, 3 | 4)
            && after.peek().is_none_or(|it| is_space(it) || "|,;.)]}".contains(it))
        {
            self.file = after;
            return Ok(Shape::Quoted(straight(quote).into()));
        }
        // With no escapes, a line end is written as itself.
        if self.dialect.is_bnf()
            && quotes == 1
            && !after.take_while(is_line_end).is_empty()
            && after.bump().is_some_and(is_quote)
        {
            self.file = after;
            return Ok(Shape::Quoted("\n".into()));
        }
        self.file.quoted(self.dialect.backslash == Backslash::Escape).map(Shape::Quoted)
    }

    /// Passes the SQL standard's `!! See the rules`.
    fn remark(&mut self) -> Option<Shape> {
        let text = self.file.rest().strip_prefix("!! ")?;
        text.starts_with(char::is_alphabetic).then(|| {
            self.findings.take("!!", "prose");
            let text = self.file.take_while(|it| !is_line_end(it));
            Shape::Token(Kind::Leaf(ExprKind::Prose(text["!! ".len()..].trim_end().into())))
        })
    }

    fn raw_string(&mut self) -> Option<Shape> {
        let mut after = self.file;
        after.bump();
        let text = after.take_while(|it| it != '`' && !is_line_end(it));
        after.eat("`").then(|| {
            self.findings.take("` `", "string");
            self.file = after;
            Shape::Text(text.into())
        })
    }

    /// Passes `<name>`, or a description in angle brackets that could be no name.
    fn bracketed(&mut self) -> Option<Shape> {
        if let Some(name) = bracketed_name(&mut self.file) {
            self.findings.take("< >", "name");
            return Some(Shape::Name(name.text));
        }
        let mut after = self.file;
        after.bump();
        let text = after.take_while(|it| !"<>⟨⟩=".contains(it));
        let mut words = text.split(is_space).filter(|it| !it.is_empty());
        let is_wordy = words.clone().filter(|it| it.chars().all(char::is_alphabetic)).count() > 3;
        (is_wordy && text.starts_with(char::is_alphabetic) && after.eat(">")).then(|| {
            self.file = after;
            Shape::Token(Kind::Leaf(ExprKind::Prose(words.join(" "))))
        })
    }

    /// Passes `{2,5}`.
    fn count(&mut self, gap: Gap) -> Option<Shape> {
        let mut after = self.file;
        after.bump();
        let count = gbnf::count(&mut after)?;
        let written = after.text_since(self.file);
        // With bare terminals, `{0}` and `{,}` may repeat them.
        let last = self.lexemes.last().filter(|it| it.ends_item())?;
        let is_count = self.dialect.is_w3c()
            || (written.contains(|it: char| it.is_ascii_digit())
                && (!self.dialect.allows_bare_signs()
                    || (gap == Gap::None && !last.is_word() && written != "{0}")));
        is_count.then(|| {
            self.findings.take("{2,5}", "count");
            self.file = after;
            Shape::Token(count)
        })
    }

    /// Passes ISO's `? prose ?`. After an item, a `?` rather makes it optional.
    fn special_sequence(&mut self, gap: Gap) -> Lexed {
        let (mut after, dialect) = (self.file, self.dialect);
        let text = after.enclosed("?", "?");
        let is_prose = |text: &str| {
            let mut words = text.split(' ').filter(|it| !it.is_empty());
            words.clone().all(|it| it.chars().all(is_word_part))
                && words.any(|it| !dialect.names.contains(it) && !dialect.mentions.contains(it))
                && text.starts_with(' ') == text.ends_with(' ')
        };
        let is_special = match (&text, self.follows_item()) {
            (Ok(text), true) => dialect.is_iso() && gap != Gap::None && is_prose(text),
            (Err(_), true) => false,
            _ if dialect.is_iso() => true,
            (Ok(text), false) => {
                !dialect.is_bare
                    && !text.contains(is_line_end)
                    && !text.trim_start().starts_with('|')
            }
            (Err(_), false) => false,
        };
        if !is_special {
            return Ok(None);
        }
        self.file = after;
        self.findings.take("? ?", "prose");
        let text = text?.split(is_space).filter(|it| !it.is_empty()).join(" ");
        let text = if text.is_empty() { "?".into() } else { text };
        Ok(Some(Shape::Token(Kind::Leaf(ExprKind::Prose(text)))))
    }

    /// Passes a character's number: `#x41`, or where no word is a terminal `U+0041`, `0x41`, `\n`.
    fn code(&mut self) -> Result<Option<char>, Diagnostic> {
        let start = self.file;
        if sees_code(start) {
            self.findings.take("#x41", "character");
            let code = character(&mut self.file)?;
            return char::from_u32(code)
                .map(Some)
                .ok_or_else(|| no_character(self.file.since(start)));
        }
        let mut after = start;
        let (sign, code) = if start.sees("\\") && !self.dialect.is_bare {
            (
                "\\n",
                escape(&mut after).filter(|_| start.rest()[1..].starts_with(char::is_alphabetic)),
            )
        } else if !self.dialect.words_are_text && (after.eat("0x") || after.eat("U+")) {
            let code = u32::from_str_radix(after.take_while(is_word_part), 16).ok();
            (if start.sees("0") { "0x41" } else { "U+0041" }, code.and_then(char::from_u32))
        } else {
            return Ok(None);
        };
        if code.is_none() || after.peek().is_some_and(is_word_part) {
            return Ok(None);
        }
        self.findings.take(sign, "character");
        self.file = after;
        Ok(code)
    }
}
