//! Words: names, parts of names, and terminals that have no quotes.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::dialect::Dialect;
use super::findings::Findings;
use super::layout::Rule;
use super::lexeme::{Gap, Lexeme, Shape, plain, stands_alone};
use super::ranges;
use crate::read::diagnostic::quoted_list;
use crate::read::notation::extended::Kind;
use crate::read::notation::textbook::EMPTY_WORDS;
use crate::read::syntax::{Alternative, Definition, Expr, ExprKind, Name};

/// The most words of a name that is looked for among other words.
const MAX_WORDS: usize = 8;

/// Settles every word. Gives whether some are terminals.
pub(super) fn resolve(
    rules: &mut [Rule<'_>],
    dialect: &Dialect,
    epsilon: Option<&str>,
    findings: &mut Findings,
) -> bool {
    let spaceless = rules
        .iter()
        .rev()
        .map(|it| (it.name.text.replace(' ', ""), it.name.text.clone()))
        .collect();
    let has_bare_heads = rules.iter().any(|it| !it.is_bracketed);
    let has_long_names = rules.iter().any(|it| !it.is_bracketed && it.name.text.contains(' '));
    let is_spelled_bare = |rule: &&Rule<'_>| !(dialect.is_bare && rule.is_bracketed);
    let defined = rules.iter().filter(is_spelled_bare).map(|it| it.name.text.clone()).collect();
    let names = Names {
        defined,
        dialect,
        spaceless,
        most_words: if has_long_names { MAX_WORDS } else { 1 },
    };
    let mut terminals = Vec::new();
    for Rule { body, .. } in rules {
        names.join(body, findings);
        ranges::fold(body, dialect, findings);
        for at in 0..body.len() {
            let Lexeme { shape: Shape::Word, text: word, span, .. } = body[at] else { continue };
            let is_number = word.bytes().all(|it| it.is_ascii_digit());
            let is_count = is_number
                && !dialect.is_classic()
                && body.get(at + 1).is_some_and(|it| it.is("*"))
                && body.get(at + 2).is_some_and(|it| !it.is("|"));
            // Beside names without brackets, a capital begins the name of a token.
            let is_token =
                dialect.is_bare && has_bare_heads && word.starts_with(char::is_uppercase);
            body[at].shape = if is_count {
                continue;
            } else if is_empty(word, dialect) || epsilon == Some(word) {
                Shape::Text(String::new())
            } else if is_number || (dialect.words_are_text && !is_token) {
                findings.take("bare word", "terminal");
                terminals.extend((!is_number).then_some((word, span)));
                if stands_alone(body, at)
                    && ["empty", "lambda", "λ"].contains(&&*word.to_lowercase())
                {
                    let message = format!("`{word}` is read as text, not as the empty word");
                    findings.hint(span, message, "for the empty word write `ε`");
                }
                Shape::Text(word.into())
            } else {
                Shape::Name(plain(word))
            };
        }
    }
    if let Some(&(_, span)) = terminals.first().filter(|_| !dialect.is_bare || has_bare_heads) {
        let words = quoted_list(terminals.iter().map(|it| it.0).unique());
        let message = format!("a word with no rule is read as text, not as a name: {words}");
        findings.hint(span, message, "put a terminal in quotes, and a name in `< >`");
    }
    !terminals.is_empty()
}

/// Unless words are terminals, one that only says "empty" may be a name: see [`defaults`].
fn is_empty(word: &str, dialect: &Dialect) -> bool {
    word == "%empty"
        || (EMPTY_WORDS.contains(&word) && (dialect.is_bnf() || !word.starts_with('e')))
}

struct Names<'d> {
    dialect: &'d Dialect,
    /// The names that a word can be. With no quotes, `if` is not `<if>`.
    defined: HashSet<String>,
    /// In ISO's standard, spaces in a name do not count.
    spaceless: HashMap<String, String>,
    most_words: usize,
}

impl Names<'_> {
    /// Makes names of the words that have rules, and of words side by side between commas.
    fn join(&self, body: &mut Vec<Lexeme<'_>>, findings: &mut Findings) {
        let mut rest = std::mem::take(body).into_iter();
        while !rest.as_slice().is_empty() {
            let run = rest.as_slice().iter().take_while(|it| it.is_word()).count();
            if run == 0 {
                body.extend(rest.next());
                continue;
            }
            for (len, name) in self.split(&rest.as_slice()[..run]) {
                let Some(mut first) = rest.next() else { return };
                if let Some(last) = rest.by_ref().take(len - 1).last() {
                    findings.take("space", "part of a name");
                    first.span = first.span.to(last.span);
                }
                match (name, self.difference(first.text)) {
                    (Some(name), _) => body.push(Lexeme { shape: Shape::Name(name), ..first }),
                    (None, Some((kept, removed))) => {
                        findings.take("-", "difference");
                        let part = |shape, gap| Lexeme { shape, gap, ..first };
                        body.push(part(Shape::Name(kept.into()), first.gap));
                        body.push(part(Shape::Token(Kind::Minus), Gap::None));
                        body.push(part(Shape::Name(removed.into()), Gap::None));
                    }
                    (None, None) => body.push(first),
                }
            }
        }
    }

    /// The parts of a run of words: how many each has, and its name if it is one.
    fn split(&self, words: &[Lexeme<'_>]) -> Vec<(usize, Option<String>)> {
        let spelled = |words: &[Lexeme<'_>]| plain(&words.iter().map(|it| it.text).join(" "));
        let defined =
            |words: &[Lexeme<'_>]| Some(spelled(words)).filter(|it| self.defined.contains(it));
        let has_commas = self.dialect.has_commas;
        let spaceless = || {
            let may_be_one = has_commas
                || (self.dialect.is_iso()
                    && words.iter().all(|it| defined(std::slice::from_ref(it)).is_none()));
            may_be_one
                .then(|| self.spaceless.get(&spelled(words).replace(' ', "")).cloned())
                .flatten()
        };
        if let Some(name) = defined(words)
            .filter(|_| words.len() == 1 || !self.dialect.words_are_text)
            .or_else(spaceless)
        {
            return vec![(words.len(), Some(name))];
        }
        let (mut parts, mut rest) = (Vec::new(), words);
        while !rest.is_empty() {
            let mut lengths = (1..=self.most_words.min(rest.len())).rev();
            let part = lengths
                .find_map(|len| Some((len, Some(defined(&rest[..len])?))))
                .unwrap_or((1, None));
            rest = &rest[part.0..];
            parts.push(part);
        }
        let joins = has_commas
            || (self.dialect.is_iso()
                && self.most_words > 1
                && parts.iter().all(|it| it.1.is_none()));
        match joins
            && words.len() > 1
            && parts.iter().any(|it| it.1.is_none())
            && !self.dialect.words_are_text
        {
            true => vec![(words.len(), Some(spelled(words)))],
            false => parts,
        }
    }

    /// `a-b` is a difference only if `a` and `b` have rules and `a-b` has none.
    fn difference<'a>(&self, word: &'a str) -> Option<(&'a str, &'a str)> {
        let Dialect { names, words_are_text, .. } = self.dialect;
        word.split_once('-').filter(|it| {
            !words_are_text
                && !self.dialect.is_w3c()
                && names.contains(it.0)
                && names.contains(it.1)
        })
    }
}

/// What a name stands for if it has no rule.
pub(crate) fn implied_meaning(name: &str) -> Option<ExprKind> {
    match name.to_lowercase().as_str() {
        "empty" | "epsilon" | "eps" | "ε" => Some(ExprKind::Empty),
        "eof" => Some(ExprKind::End),
        _ => None,
    }
}

/// Rules for the names that authors leave undefined since they explain themselves.
pub(super) fn defaults(
    rules: &[Rule<'_>],
    dialect: &Dialect,
    findings: &mut Findings,
) -> Vec<Definition> {
    let names = rules.iter().flat_map(|it| &it.body).filter_map(|it| Some((it.name()?, it.span)));
    let definition = |(text, span): (&str, _)| {
        let kind = implied_meaning(text)?;
        let (sign, meaning) = match kind {
            ExprKind::End => ("EOF", "end of the input, unless it is defined"),
            _ => ("empty", "empty word, unless it is defined"),
        };
        findings.take(sign, meaning);
        let alternative = Alternative::new(vec![Expr::new(kind, span)], span);
        Some(Definition::new(Name { text: text.into(), span }, vec![alternative]))
    };
    names
        .filter(|it| !dialect.names.contains(it.0))
        .unique_by(|it| it.0)
        .filter_map(definition)
        .collect()
}
