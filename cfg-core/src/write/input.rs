//! Carrying over how a grammar takes its input: as characters, through a lexer, or as words.

use itertools::Itertools;

use super::{Unwritable, token_rules};
use crate::check::Checked;
use crate::check::lexer::Pattern;
use crate::grammar::Terminal;
use crate::read::link::Input;
use crate::read::syntax::{Definition, Notation, Role};

/// What a written grammar needs beside its rules.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Carrier {
    /// Nothing: the notation takes input in the same way, or in the only way it knows.
    Nothing,
    /// The rules of its tokens, and what is skipped.
    Lexer,
    /// Terminals that are words, which makes the notation skip white space.
    Words,
    /// A token for each class of characters.
    Letters,
    /// Optional white space, spelled out before the start and after each terminal.
    Spaces,
}

/// How `notation` can take input as `checked` does, and a note if it is not quite the same.
/// `terminals` are those outside tokens.
pub(super) fn carrier(
    checked: &Checked,
    terminals: &[&Terminal],
    notation: Notation,
) -> Result<(Carrier, Option<String>), Unwritable> {
    let takes_words = matches!(notation, Notation::Nltk | Notation::Yacc);
    let as_words =
        || format!("{notation} takes words: in input, white space must now separate the terminals");
    let refuse = |what: &str, others: &str| Unwritable {
        message: format!("{notation} cannot express {what}"),
        help: format!("write the grammar as {others}"),
    };
    if let Some(what) = only_in_dsl(checked, notation) {
        return Err(refuse(&what, "dsl"));
    } else if let Some(what) = only_in_antlr(checked, notation) {
        let help = "change that rule, or keep the file as it is".into();
        return Err(Unwritable { help, ..refuse(&what, "") });
    } else if !matches!(notation, Notation::Dsl | Notation::Antlr)
        && let [first, ..] = token_rules::idle(checked)[..]
    {
        return Err(refuse(
            &format!("that `{}` is a token though no rule uses it", first.name),
            "dsl or antlr",
        ));
    }
    Ok(match (checked.linked.input(), notation) {
        (Input::Characters, Notation::Antlr) => (Carrier::Letters, None),
        (Input::Characters, _) => (Carrier::Nothing, takes_words.then(as_words)),
        (Input::Tokens, Notation::Dsl | Notation::Nltk | Notation::Yacc) => {
            (Carrier::Nothing, None)
        }
        (Input::Tokens, Notation::Textbook | Notation::Ebnf | Notation::Antlr) => {
            let note = format!(
                "{notation} takes text: each token is written as its word, and in input the white \
                 space between words is now optional"
            );
            (Carrier::Words, Some(note))
        }
        (Input::Tokens, _) => {
            let what = "a grammar that takes tokens: its words would run together";
            return Err(refuse(what, "dsl, textbook, ebnf, nltk or yacc"));
        }
        (Input::Lexed, Notation::Dsl | Notation::Ebnf | Notation::Antlr) => (Carrier::Lexer, None),
        (Input::Lexed, _) => {
            let words = words_between_spaces(checked, terminals.iter().copied());
            let words =
                words.ok_or_else(|| refuse("token rules or skipped text", "dsl or ebnf"))?;
            if takes_words {
                (Carrier::Nothing, Some(as_words()))
            } else if notation == Notation::Textbook {
                (Carrier::Words, None)
            } else if let Some((short, long)) = needs_longest_match(&words) {
                let what = format!("that the longest match decides between `{short}` and `{long}`");
                return Err(refuse(&what, "dsl, textbook or ebnf"));
            } else {
                let note = format!("{notation} skips no white space, so the rules spell it out");
                (Carrier::Spaces, Some(note))
            }
        }
    })
}

/// Something that the lexer does, and that only the macro's language can say.
fn only_in_dsl(Checked { linked, lexer, .. }: &Checked, notation: Notation) -> Option<String> {
    let lexer = lexer.as_ref().filter(|_| notation != Notation::Dsl)?;
    let (options, is_antlr) = (&linked.settings.lexer, notation == Notation::Antlr);
    let named = |what: &str, pattern: &Pattern| format!("{what} `{}`", pattern.name);
    let with_mode = lexer.patterns.iter().find(|it| it.modes != [0] || !it.actions.is_empty());
    let reserving = lexer.patterns.iter().find_map(|it| it.reserved_from);
    let mut nested =
        lexer.nested.tokens.iter().map(|it| (it, &lexer.patterns[it.pattern as usize]));
    let nested = nested.find_map(|(token, it)| match is_antlr {
        true => (token.is_ordered && linked.antlr(it.owner).is_none())
            .then(|| named("that what opens must close in", it)),
        // The reader of EBNF would go by its delimiters alone.
        false => (it.token.is_none() && !it.span.is_in_file())
            .then(|| named("the nesting in the skip rule", it)),
    });
    // A combined grammar cannot have them.
    let modes = if is_antlr { "in one file the modes of" } else { "the modes of" };
    (options.indent.map(|_| "indentation, as `#[lexer(indent)]` reads it".into()))
        .or(with_mode.map(|it| named(modes, it)))
        .or(nested)
        .or((is_antlr && options.is_contextual).then(|| "a contextual lexer".into()))
        .or(reserving.map(|it| named("the reserved words of", &lexer.patterns[it as usize])))
        .or(lexer
            .word
            .map(|it| named("that no literal may split the word", &lexer.patterns[it as usize])))
}

/// Something that only a lexer of ANTLR's does.
fn only_in_antlr(Checked { linked, lexer, .. }: &Checked, notation: Notation) -> Option<String> {
    let (lexer, is_antlr) = (lexer.as_ref()?, notation == Notation::Antlr);
    let empty = lexer.dfa.accepts[1..=lexer.modes.len()].iter().flatten().collect_vec();
    let feature = |(pattern, number): (&Pattern, u32)| {
        let nests = lexer.nested.tokens.iter().any(|it| it.pattern == number && it.is_ordered);
        let what = match linked.definitions[pattern.rule()?.index()] {
            Definition { antlr: None, .. } => return None,
            Definition { ref marks, .. } if marks.is_more => "the command `more` of",
            _ if is_antlr => return None,
            _ if empty.contains(&&number) => "the empty match of",
            _ if nests => "that what opens need not close in",
            _ => return None,
        };
        Some(format!("{what} `{}`", pattern.name))
    };
    lexer.patterns.iter().zip(0..).find_map(feature)
}

/// The literals, if the lexer does no more than find them and skip white space.
fn words_between_spaces<'g>(
    Checked { linked, .. }: &Checked,
    terminals: impl Iterator<Item = &'g Terminal>,
) -> Option<Vec<&'g str>> {
    let skip = &linked.definitions[linked.with_role(Role::Skip).exactly_one().ok()?.index()];
    let is_white_space = skip.to_string() == Definition::white_space(skip.name.clone()).to_string();
    let word = |terminal: &'g Terminal| match terminal {
        Terminal::Text(word) if !word.contains(char::is_whitespace) => Some(word.as_str()),
        _ => None,
    };
    (is_white_space && !linked.settings.lexer.is_contextual)
        .then(|| terminals.map(word).collect())?
}

/// A word, and a longer one that it could turn into if other words followed it with no space.
fn needs_longest_match<'w>(words: &[&'w str]) -> Option<(&'w str, &'w str)> {
    let sorted = words.iter().copied().sorted().dedup().collect_vec();
    let prefixes = |text: &'w str| {
        let ends = text.char_indices().skip(1).map(|(end, _)| end);
        ends.map(move |end| &text[..end]).filter(|prefix| sorted.binary_search(prefix).is_ok())
    };
    let begins_a_word = |text: &str| {
        sorted
            .get(sorted.partition_point(|word| *word < text))
            .is_some_and(|it| it.starts_with(text))
    };
    sorted.iter().find_map(|&long| {
        let could_follow = |rest| begins_a_word(rest) || prefixes(rest).next().is_some();
        prefixes(long).find(|short| could_follow(&long[short.len()..])).map(|short| (short, long))
    })
}
