//! What notes say beside their rules: `G = (V, Σ, P, S)`, `Σ = {a, b}`, `Start symbol: S`.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::names::{PRIMES, plain_name};
use crate::read::notation::scanner::is_word_part;

/// In lower case, and without `_`, braces and spaces.
const NAMES_OF_TERMINALS: [&str; 9] =
    ["σ", "∑", "sigma", "\\sigma", "t", "vt", "terminals", "terminalsymbols", "alphabet"];

#[derive(Default)]
pub(super) struct Declarations {
    /// The start symbol, which has a rule.
    pub start: Option<String>,
    /// All the terminals, or none if they are not declared.
    pub terminals: Vec<String>,
}

impl Declarations {
    /// `text` is all but the rules.
    pub fn new(text: &str, heads: &HashSet<&str>) -> Self {
        let (mut values, mut tuple, mut start) = (HashMap::new(), None, None);
        let name = |text: &str| {
            let name = plain_name(text.trim_matches(|it: char| " \n.,<>⟨⟩{}*`".contains(it)));
            heads.contains(&*name).then_some(name)
        };
        // Each value is searched only up to the next one, so the whole takes linear time.
        let mut rest = text;
        if let Some((found, _)) = elements(text.trim_start()).filter(|it| it.0.len() == 4) {
            tuple = Some(found);
        }
        while let Some(at) = rest.find(['=', ':']) {
            let line = rest[..at].rsplit(['\n', ',', ';']).next().unwrap_or_default();
            let key = line.to_lowercase().replace(['_', '{', '}', ' ', '*'], "");
            let last_word = line.split_whitespace().next_back().unwrap_or_default();
            rest = rest[at + 1..].trim_start_matches([' ', '\t']);
            let (value, len) = elements(rest).unwrap_or_else(|| {
                let line = rest.split(['\n', '=', ':']).next().unwrap_or_default();
                (line.split([',', ' ']).filter(|it| !it.is_empty()).collect(), 0)
            });
            if rest.starts_with(['(', '⟨', '<']) && value.len() == 4 && len > 0 {
                tuple.get_or_insert(value);
            } else if ["start", "axiom", "initial"].iter().any(|it| key.contains(it)) {
                start = start.or(value.first().and_then(|it| name(it)));
            } else {
                let last_key = last_word.to_lowercase().replace(['_', '{', '}', '*'], "");
                let is_terminals = NAMES_OF_TERMINALS.contains(&&*key)
                    || (len > 0
                        && !key.contains("non")
                        && NAMES_OF_TERMINALS.contains(&&*last_key));
                values.entry(if is_terminals { "Σ" } else { last_word }).or_insert(value);
            }
            rest = &rest[len..];
        }

        let tuple = tuple.unwrap_or_default();
        let resolve = |element: &str| match values.get(element).map(Vec::as_slice) {
            Some([only]) => name(only),
            Some(_) => None,
            None => name(element),
        };
        let in_tuple = match tuple[..] {
            [_, _, third, last] if ["P", "R"].contains(&last) || last.starts_with('{') => {
                resolve(third).or_else(|| resolve(last))
            }
            [.., last] => resolve(last),
            [] => values.contains_key("S").then(|| resolve("S")).flatten(),
        };
        let start = start.or(in_tuple).or_else(|| start_in_prose(text).find_map(name));

        let sets = tuple
            .iter()
            .take(2)
            .filter_map(|it| elements(it).map(|it| it.0).or_else(|| values.get(it).cloned()));
        let sets = values.get("Σ").cloned().into_iter().chain(sets);
        let is_listed =
            |it: &&str| name(it).is_none() && !it.contains(['…', ' ']) && !it.contains("..");
        let mut sets = sets.filter(|set| !set.is_empty() && set.iter().all(is_listed));
        let terminals = sets.next().unwrap_or_default().into_iter().map(unquoted).collect_vec();
        Self { start, terminals }
    }
}

/// The elements of the set or the tuple that begins `text`, and its length.
fn elements(text: &str) -> Option<(Vec<&str>, usize)> {
    /// No declaration is longer, and a bracket that is never closed costs no more.
    const LONGEST: usize = 4096;
    let open = text.chars().next().filter(|it| "{(⟨<".contains(*it))?;
    let (mut elements, mut start, mut depth) = (Vec::new(), open.len_utf8(), 0);
    let is_set = open == '{';
    for (at, next) in text.char_indices().skip(1).take_while(|it| it.0 < LONGEST) {
        let element = || text[start..at].trim();
        let closes = if is_set { next == '}' } else { ")⟩>".contains(next) };
        // A brace or a comma that is a whole element is a terminal.
        let is_whole = || {
            element().is_empty()
                && text[at + next.len_utf8()..].trim_start().starts_with([',', '}'])
        };
        if depth == 0 && is_set && "{},".contains(next) && !elements.is_empty() && is_whole() {
            continue;
        } else if depth == 0 && (closes || next == ',') {
            elements.extend(Some(element()).filter(|it| !it.is_empty()));
            start = at + next.len_utf8();
            if closes {
                return Some((elements, start));
            }
        } else if next == '=' && !is_set && depth == 0 {
            return None;
        }
        depth = (depth + i32::from(next == '{') - i32::from(next == '}')).max(0);
    }
    None
}

/// The words that `X is the start symbol` or `the start symbol is X` could name.
fn start_in_prose(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|it| !is_word_part(it) && !PRIMES.contains(&it));
    let windows = words.filter(|it| !it.is_empty()).chain([""]).tuple_windows();
    let is_start = |word: &str| ["start", "starting", "initial"].contains(&&*word.to_lowercase());
    windows.filter_map(move |words| match words {
        (name, "is", "the", start) if is_start(start) => Some(name),
        (start, _, "is", name) | (start, "symbol" | "variable", name, _) if is_start(start) => {
            Some(name)
        }
        _ => None,
    })
}

fn unquoted(terminal: &str) -> String {
    let inside = ['"', '\''].into_iter().find_map(|it| terminal.strip_prefix(it)?.strip_suffix(it));
    inside.filter(|it| !it.is_empty()).unwrap_or(terminal).to_owned()
}
