//! Seeded mistakes of the kinds that people make. Each changes one token.

use std::ops::Range;
use std::time::Duration;

use fastrand::Rng;

/// A program, and the span of each token with whether it is a keyword or a mark.
pub struct Program<'a> {
    pub text: &'a str,
    pub tokens: Vec<(Range<usize>, bool)>,
}

/// What a parser made of a broken file.
pub struct Repaired {
    /// The numbers of the terminals in its tree, if it has one.
    pub tokens: Option<Vec<usize>>,
    pub errors: usize,
    pub edits: usize,
    pub time: Duration,
}

impl Program<'_> {
    /// The text with so many mistakes, each of which would alone make it no sentence.
    pub fn with_mistakes(
        &self,
        count: usize,
        rng: &mut Rng,
        mut is_sentence: impl FnMut(&str) -> bool,
    ) -> String {
        let mut mistakes: Vec<(Range<usize>, String)> = Vec::new();
        while mistakes.len() < count {
            let mistake = self.mistake(rng);
            let is_new = mistakes.iter().all(|it| it.0.start != mistake.0.start);
            if is_new && !is_sentence(&self.changed(std::slice::from_ref(&mistake))) {
                mistakes.push(mistake);
            }
        }
        mistakes.sort_by_key(|it| it.0.start);
        self.changed(&mistakes)
    }

    fn changed(&self, mistakes: &[(Range<usize>, String)]) -> String {
        let mut text = self.text.to_owned();
        mistakes.iter().rev().for_each(|(span, new)| text.replace_range(span.clone(), new));
        text
    }

    /// A token that `is_wanted`, or any if that is rare.
    fn token(&self, rng: &mut Rng, is_wanted: impl Fn(&str, bool) -> bool) -> Range<usize> {
        let mut draws =
            std::iter::repeat_with(|| &self.tokens[rng.usize(..self.tokens.len())]).take(100);
        let found = draws.find(|it| is_wanted(&self.text[it.0.clone()], it.1));
        found.unwrap_or(&self.tokens[0]).0.clone()
    }

    fn mistake(&self, rng: &mut Rng) -> (Range<usize>, String) {
        let is_word = |text: &str| text.starts_with(char::is_alphabetic);
        let is_mark = |text: &str, is_literal: bool| is_literal && !is_word(text);
        let (kind, any) = (rng.usize(..100), self.token(rng, |_, _| true));
        let [old, other] = [any.clone(), self.token(rng, |_, _| true)].map(|it| &self.text[it]);
        match kind {
            // Forgotten.
            0..45 => (any, " ".into()),
            // Left over, or typed twice.
            45..60 => (any, format!(" {other} {old}")),
            60..70 => (any, format!("{old} {old}")),
            // The wrong mark, or the wrong token.
            70..82 => {
                (self.token(rng, is_mark), format!(" {} ", &self.text[self.token(rng, is_mark)]))
            }
            82..90 => (any, format!(" {other} ")),
            // A keyword with a letter dropped, or with two swapped.
            _ => {
                let span = self.token(rng, |text, is_literal| is_literal && is_word(text));
                let mut letters: Vec<_> = self.text[span.clone()].chars().collect();
                match rng.usize(..letters.len()) {
                    place @ 1.. if rng.bool() => letters.swap(place - 1, place),
                    place => _ = letters.remove(place),
                }
                (span, letters.into_iter().collect())
            }
        }
    }
}
