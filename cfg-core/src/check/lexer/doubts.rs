//! `tokens`: what only the finished lexer shows.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use cfg_runtime::tables::ModeAction;
use itertools::Itertools;

use super::{Dfa, Lexer, Pattern};
use crate::grammar::Terminal;
use crate::read::diagnostic::{Diagnostic, Level, Lint};
use crate::read::link::Linked;

/// A fault, and the pattern whose level it has.
type Doubt<'p> = (Diagnostic, &'p Pattern);

pub(super) fn all(linked: &Linked, lexer: &Lexer) -> Vec<Diagnostic> {
    let level = |it: &Pattern| linked.level(Lint::Tokens, it.owner);
    if lexer.patterns.iter().all(|it| level(it) == Level::Allow) {
        return Vec::new();
    }
    let mut doubts = idle_modes(lexer);
    doubts.extend(idle_reserved_words(lexer));
    // In context, tokens are meant to overlap.
    if !linked.settings.lexer.is_contextual {
        doubts.extend(overlaps(lexer));
    } else if linked.settings.lexer.word.is_none() {
        doubts.extend(split_word(lexer, |it| level(it) != Level::Allow));
    }
    doubts
        .into_iter()
        .filter_map(|(fault, it)| fault.linted(Lint::Tokens, level(it), &it.name))
        .collect()
}

/// The states of a mode, nearest first, each with the state and the byte that best lead there.
struct Ways(Vec<u32>, HashMap<u32, (u32, u8)>);

impl Ways {
    fn of(dfa: &Dfa, mode: u32) -> Self {
        let readable = [b'a'..=b'z', b'0'..=b'9', b'A'..=b'Z', b' '..=b'~', 0..=u8::MAX];
        let bytes = readable
            .into_iter()
            .flatten()
            .unique_by(|&it| dfa.class_of[usize::from(it)])
            .collect_vec();
        let (mut ways, mut pending) =
            (Self(Vec::new(), HashMap::new()), VecDeque::from([1 + mode]));
        while let Some(state) = pending.pop_front() {
            ways.0.push(state);
            for &byte in &bytes {
                if let next @ 1.. = dfa.after(state, byte) {
                    ways.1.entry(next).or_insert_with(|| {
                        pending.push_back(next);
                        (state, byte)
                    });
                }
            }
        }
        ways
    }

    fn text(&self, state: u32) -> String {
        let steps = std::iter::successors(self.1.get(&state), |it| self.1.get(&it.0));
        let mut bytes = steps.map(|it| it.1).collect_vec();
        bytes.reverse();
        Terminal::bytes(bytes).to_string()
    }
}

/// Two tokens that share some text, though each has text of its own.
fn overlaps(Lexer { dfa, patterns, modes, .. }: &Lexer) -> Vec<Doubt<'_>> {
    let mut texts = BTreeMap::new();
    for mode in 0..modes.len() as u32 {
        let ways = Ways::of(dfa, mode);
        let takes = |pattern: u32, byte: u8| {
            dfa.accepts[dfa.after(1 + mode, byte) as usize].contains(&pattern)
        };
        // A token of nearly any character is there for what the others leave.
        let is_last_resort =
            |pattern: u32| (0..0x80).filter(|&it| takes(pattern, it)).count() >= 80;
        let endings = || ways.0.iter().map(|&it| (it, &dfa.accepts[it as usize]));
        let mut seen = HashSet::new();
        for (state, ending) in endings() {
            let [first, others @ ..] = &ending[..] else { continue };
            for other in others.iter().filter(|&&it| seen.insert([*first, it])) {
                let [winner, loser] = [first, other].map(|&it| &patterns[it as usize]);
                let has_own =
                    |own, other| endings().any(|it| it.1.contains(own) && !it.1.contains(other));
                let is_harmless = winner.is_bare
                    || is_last_resort(*other)
                    || loser.reserved_from.is_some()
                    || (winner.token, &winner.actions) == (loser.token, &loser.actions);
                if !is_harmless && has_own(first, other) && has_own(other, first) {
                    texts.entry([*first, *other]).or_insert_with(|| ways.text(state));
                }
            }
        }
    }
    let doubt = |(pair, text): ([u32; 2], String)| {
        let [winner, loser] = pair.map(|it| &patterns[it as usize]);
        let (first, second) = (&winner.name, &loser.name);
        let message = format!(
            "`{second}` and `{first}` both match {text}, and `{first}` gets it only because it comes first"
        );
        let help = format!(
            "say what is meant with a difference, as in `{second} -> (…) - {first};`, or with `#[lexer(contextual)]`"
        );
        (Diagnostic::error(loser.span, message).help(help), loser)
    };
    texts.into_iter().map(doubt).collect()
}

/// A keyword that a contextual lexer can take out of a longer name.
fn split_word(
    Lexer { dfa, patterns, .. }: &Lexer,
    counts: impl Fn(&Pattern) -> bool,
) -> Option<Doubt<'_>> {
    let doubt = |keyword: &Pattern| {
        let Some(Terminal::Text(text) | Terminal::Caseless(text)) = &keyword.literal else {
            return None;
        };
        (text.chars().all(char::is_alphabetic) && keyword.modes.contains(&0)).then_some(())?;
        let longer =
            format!("{text}{}", if text.ends_with(char::is_uppercase) { 'X' } else { 'x' });
        let ending = |text: &str| {
            &dfa.accepts[text.bytes().fold(1, |state, it| dfa.after(state, it)) as usize]
        };
        let names = ending(text).iter().filter(|it| ending(&longer).contains(it));
        let name =
            names.map(|&it| &patterns[it as usize]).find(|it| it.rule().and(it.token).is_some())?;
        let message = format!(
            "where no `{}` is expected, `{longer}` is read as {text:?} and more",
            name.name
        );
        let help = format!(
            "take keywords only as whole words, with `#[lexer(contextual, word = {})]`",
            name.name
        );
        Some(Diagnostic::error(keyword.span, message).help(help))
    };
    let keywords = patterns.iter().filter(|it| it.reserved_from.is_none() && counts(it));
    // A file in another notation has nowhere to say it.
    keywords.filter(|it| !it.span.is_in_file()).find_map(|it| Some((doubt(it)?, it)))
}

fn idle_reserved_words(Lexer { dfa, patterns, .. }: &Lexer) -> Vec<Doubt<'_>> {
    let effective: HashSet<_> = dfa.accepts.iter().flatten().collect();
    let doubt = |(word, index): (&'_ Pattern, u32)| {
        let token = &patterns[word.reserved_from.filter(|_| !effective.contains(&index))? as usize];
        let message =
            format!("`{}` does not match {}, so reserving it does nothing", token.name, word.name);
        Some((
            Diagnostic::error(word.span, message).help("remove it, or check its spelling"),
            token,
        ))
    };
    patterns.iter().zip(0..).filter_map(doubt).collect()
}

fn idle_modes(Lexer { patterns, modes, .. }: &Lexer) -> Vec<Doubt<'_>> {
    let members = |mode: u32| patterns.iter().filter(move |it| it.modes.contains(&mode));
    let actions = |mode: u32| members(mode).flat_map(|it| it.actions.iter().copied());
    let (mut is_entered, mut pending) = (vec![false; modes.len()], vec![0]);
    while let Some(mode) = pending.pop() {
        if !std::mem::replace(&mut is_entered[mode as usize], true) {
            pending.extend(actions(mode).filter_map(|action| match action {
                ModeAction::Push(next) | ModeAction::Switch(next) => Some(next),
                ModeAction::Pop => None,
            }));
        }
    }
    let doubt = |mode: u32| {
        let name = &modes[mode as usize].text;
        let leaves =
            |it| it == ModeAction::Pop || matches!(it, ModeAction::Switch(next) if next != mode);
        let (fault, help) = match is_entered[mode as usize] {
            false => ("entered", format!("mark the token that begins it with `#[push({name})]`")),
            true if actions(mode).any(leaves) => return None,
            true => ("left", format!("mark the token that ends it with `#[mode({name})] #[pop]`")),
        };
        let error = Diagnostic::error(
            modes[mode as usize].span,
            format!("the mode `{name}` is never {fault}"),
        );
        Some((error.help(help), members(mode).next()?))
    };
    let mut doubts = (1..modes.len() as u32).filter_map(doubt).collect_vec();
    let all = || patterns.iter().flat_map(|it| it.actions.iter().map(move |action| (action, it)));
    if doubts.is_empty() && !all().any(|it| matches!(it.0, ModeAction::Push(_))) {
        doubts.extend(all().find(|it| *it.0 == ModeAction::Pop).map(|(_, it)| {
            let error = Diagnostic::error(
                it.span,
                format!("`{}` pops a mode, but nothing pushes one", it.name),
            );
            (
                error.help(
                    "mark the token that it closes with `#[push(default)]`, or remove `#[pop]`",
                ),
                it,
            )
        }));
    }
    doubts
}
