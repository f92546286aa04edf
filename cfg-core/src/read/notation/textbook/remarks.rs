//! Saying how text that has two readings was read.

use std::collections::HashSet;

use itertools::Itertools;

use super::layout::Rule;
use super::names::mixed_symbols;
use super::symbols::Symbols;
use crate::grammar::Terminal;
use crate::read::notation::Reading;
use crate::read::syntax::ExprKind;

impl Symbols<'_> {
    pub fn remark(&self, rules: &[Rule<'_>], reading: &mut Reading) {
        let uses = self.words.iter().map(|it| it.0).counts();
        let is_own = |word: &str, uses: usize| {
            word.chars()
                .counts()
                .iter()
                .all(|(it, n)| self.letter_counts.get(it) == Some(&(n * uses)))
        };
        let signs: HashSet<char> = (reading.definitions.iter())
            .flat_map(|it| &it.alternatives)
            .flat_map(|it| &it.items)
            .filter_map(|item| match &item.kind {
                ExprKind::Terminal(Terminal::Text(text)) => text.chars().exactly_one().ok(),
                _ => None,
            })
            .collect();
        for &(word, span) in self.words.iter().unique_by(|it| it.0) {
            let apart = word.chars().join(" ");
            let holds_name = word.contains(char::is_uppercase) && self.splits(word);
            if self.is_spaced
                && (holds_name
                    || word.chars().all(|it| it.is_alphanumeric() && signs.contains(&it)))
            {
                let message =
                    format!("`{word}` is read as one terminal, since spaces part the symbols");
                reading.remark(span, message, format!("write `{apart}` for several"));
            } else if !self.is_spaced && is_own(word, uses[word]) {
                let message = format!("`{word}` is read as the terminals `{apart}`");
                let help = format!(
                    "for one terminal write `\"{word}\"`, or put spaces between all symbols"
                );
                reading.remark(span, message, help);
            }
        }
        for &(word, len, span) in self.numbered.iter().unique_by(|it| it.0) {
            let stem = word.trim_end_matches(|it: char| it.is_ascii_digit());
            let digits = &word[stem.len()..];
            if len < word.len() {
                let (name, after) = word.split_at(len);
                let message =
                    format!("`{word}` has no rule, so it is read as `{name}` and then `{after}`");
                reading.remark(
                    span,
                    message,
                    format!("write `{name} {after}` to say so, or give `{word}` a rule"),
                );
            } else if self.heads.contains(stem) && digits.chars().all(|it| signs.contains(&it)) {
                let message = format!("`{word}` is read as one nonterminal");
                reading.remark(
                    span,
                    message,
                    format!("write `{stem} {digits}` for `{stem}` and then `{digits}`"),
                );
            }
        }
        for rule in rules.iter().filter(|it| !it.is_bracketed).unique_by(|it| it.head.text.as_str())
        {
            let head = &rule.head.text;
            // `Ca -> a` is how courses name a terminal in Chomsky normal form.
            let names_terminal = head.starts_with(char::is_uppercase)
                && matches!(&rule.alternatives[..], [only] if head.ends_with(only.rest().trim()) && only.rest().trim().len() == 1);
            let symbols =
                mixed_symbols(head, |it| self.heads.contains(it), |it| signs.contains(&it));
            if let Some(symbols) = symbols.filter(|_| !names_terminal) {
                let apart = symbols.join(" ");
                let message = format!("`{head}` is read as one nonterminal, not as `{apart}`");
                let help = "a rule with several symbols on its left is not context-free; for one name, write it in angle brackets";
                reading.remark(rule.head.span, message, help);
            }
        }
        for &(dots, span) in self.ellipses.iter().unique_by(|it| it.0) {
            let message = format!("`{dots}` is read as text, not as symbols left out");
            let help = format!("write every symbol out, or `\"{dots}\"` for the terminal");
            reading.remark(span, message, help);
        }
        let empty_uses = self.doubtful_empty_words.iter().map(|it| it.0).counts();
        for &(word, span) in self.doubtful_empty_words.iter().unique_by(|it| it.0) {
            if word.chars().count() > 1 || is_own(word, empty_uses[word]) {
                let message = format!("`{word}` is read as text, not as the empty word");
                reading.remark(
                    span,
                    message,
                    format!("for the empty word write `ε`, or pass `--epsilon {word}`"),
                );
            }
        }
        self.remark_on_undeclared(reading);
    }

    fn remark_on_undeclared(&self, reading: &mut Reading) {
        let items = reading.definitions.iter().flat_map(|it| &it.alternatives);
        let undeclared = items.flat_map(|it| &it.items).filter_map(|item| match &item.kind {
            ExprKind::Terminal(Terminal::Text(text)) if !self.known.terminals.contains(&**text) => {
                Some((text.clone(), item.span))
            }
            _ => None,
        });
        let undeclared = undeclared.filter(|_| self.known.is_complete);
        for (text, span) in undeclared.unique_by(|it| it.0.clone()).collect_vec() {
            let message =
                format!("`{text}` is read as a terminal, though it is not declared as one");
            reading.remark(span, message, "add it to the terminals, or give it a rule");
        }
    }
}
