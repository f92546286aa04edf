//! The place that the lexer has reached, and what it has made so far.

use super::dialect::Dialect;
use super::findings::Findings;
use super::lexeme::{Gap, Lexeme, Shape};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::Scanner;
use crate::read::notation::extended::Kind;
use crate::read::notation::regex::Patterns;

pub(super) struct Lexer<'a, 'd> {
    pub file: Scanner<'a>,
    pub dialect: &'d Dialect,
    pub findings: &'d mut Findings,
    pub lexemes: Vec<Lexeme<'a>>,
    pub patterns: Patterns,
    /// Whether `<?TOKENS?>` has been passed.
    pub has_relations: bool,
}

/// `None` if what is next is something else.
pub(super) type Lexed = Result<Option<Shape>, Diagnostic>;

impl<'a> Lexer<'a, '_> {
    pub fn push(&mut self, shape: Shape, start: Scanner<'a>, gap: Gap) {
        let (text, span) = (self.file.text_since(start), self.file.since(start));
        self.lexemes.push(Lexeme { shape, text, span, gap });
    }

    pub fn follows_item(&self) -> bool {
        self.lexemes.last().is_some_and(Lexeme::ends_item)
    }

    pub fn regex(&mut self, pattern: String, start: Scanner<'a>) -> Lexed {
        let expr = self.patterns.read(pattern, self.file.since(start))?;
        Ok(Some(Shape::Token(Kind::Leaf(expr.kind))))
    }
}
