//! Names that a notation can spell, all distinct.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use crate::grammar::{Names, NonterminalId, Terminal, spell_name};
use crate::notation::Notation;
use crate::notation::abnf::CORE_RULE_NAMES;

/// What a textbook reads as the empty word.
pub(super) const EMPTY_WORDS: [&str; 6] = ["ε", "ϵ", "λ", "ɛ", "epsilon", "eps"];

/// The spelling of each of `names`.
///
/// A name stays if it can. The others change as little as they can, and then get a number.
pub(super) fn spell_all(
    names: &Names,
    terminals: &[Terminal],
    start: Option<NonterminalId>,
    undefined: &[NonterminalId],
    notation: Notation,
) -> Vec<String> {
    if notation == Notation::Dsl {
        return names.ids().map(|it| spell_name(&names[it])).collect();
    }
    let key = |name: &str| match notation {
        Notation::Abnf => name.to_ascii_lowercase(),
        Notation::IsoEbnf => name.replace(' ', ""),
        _ => name.to_owned(),
    };
    let mut taken: HashSet<_> = reserved(terminals, notation).into_iter().map(key).collect();
    let mut spellings = vec![None; names.count()];
    if let (Notation::Gbnf, Some(start)) = (notation, start) {
        spellings[start.index()] = Some("root".to_owned());
    }

    let undefined: HashSet<_> = undefined.iter().collect();
    // A core rule would step in for a name with no rule.
    let is_captured = |id: NonterminalId, name: &str| {
        notation == Notation::Abnf
            && undefined.contains(&id)
            && CORE_RULE_NAMES.iter().any(|core| core.eq_ignore_ascii_case(name))
    };
    for id in names.ids() {
        let name = &names[id];
        let may_stay = is_legal(name, notation) && !is_captured(id, name);
        if spellings[id.index()].is_none() && may_stay && taken.insert(key(name)) {
            spellings[id.index()] = Some(name.to_owned());
        }
    }

    let joint = joint(notation);
    let mut numbers = HashMap::new();
    let mut invent = |id: NonterminalId| {
        let stem = legal_stem(&names[id], notation);
        let number = numbers.entry(key(&stem)).or_insert(1);
        let mut name = stem.clone();
        while is_captured(id, &name) || !taken.insert(key(&name)) {
            *number += 1;
            name = format!("{stem}{joint}{number}");
        }
        name
    };
    let spellings = names.ids().zip(spellings).map(|(id, name)| name.unwrap_or_else(|| invent(id)));
    spellings
        .map(|name| if notation == Notation::Bnf { format!("<{name}>") } else { name })
        .collect()
}

/// The words that would not be read as the nonterminal.
fn reserved(terminals: &[Terminal], notation: Notation) -> Vec<&str> {
    let words = terminals.iter().filter_map(|terminal| match (terminal, notation) {
        (Terminal::Token(name), Notation::Yacc) => Some(name.as_str()),
        (Terminal::Token(word) | Terminal::Text(word), Notation::Textbook) => {
            (!word.starts_with(char::is_uppercase)).then_some(word.as_str())
        }
        _ => None,
    });
    let keywords: &[&str] = match notation {
        Notation::Textbook => &EMPTY_WORDS,
        Notation::Yacc => &["error", "YYEOF", "YYerror", "YYUNDEF"],
        Notation::Gbnf => &["root"],
        Notation::Ebnf => &["EOF"],
        _ => &[],
    };
    words.chain(keywords.iter().copied()).collect()
}

pub(super) fn is_legal(name: &str, notation: Notation) -> bool {
    let (first, later) = match notation {
        Notation::Dsl => return true,
        Notation::Textbook => ("", "_'"),
        Notation::Abnf | Notation::Gbnf => ("", "-"),
        Notation::Ebnf => ("_", "_"),
        Notation::IsoEbnf => ("", " "),
        Notation::Bnf => ("", "_- "),
        Notation::Yacc => ("_", "_."),
        Notation::Nltk => ("_/0123456789", "_/^<>-"),
    };
    let is_unicode = matches!(notation, Notation::Textbook | Notation::Nltk);
    let is_plain = |it: char| it.is_ascii_alphanumeric() || (is_unicode && it.is_alphanumeric());
    name.starts_with(|it: char| (is_plain(it) && !it.is_numeric()) || first.contains(it))
        && name.chars().all(|it| is_plain(it) || later.contains(it))
        && !(name.ends_with(' ') || name.contains("  ") || name.contains("->"))
}

/// What stands between the words of a name.
fn joint(notation: Notation) -> &'static str {
    match notation {
        Notation::Abnf | Notation::Gbnf | Notation::Bnf => "-",
        Notation::IsoEbnf => " ",
        _ => "_",
    }
}

fn legal_stem(name: &str, notation: Notation) -> String {
    if is_legal(name, notation) {
        return name.to_owned();
    }
    let mut words = String::new();
    for character in name.chars() {
        match character {
            _ if character.is_ascii_alphanumeric() => words.push(character),
            '\'' => words.push_str(" prime "),
            '₀'..='₉' => words.extend(char::from_digit(character as u32 - '₀' as u32, 10)),
            _ if character.is_alphanumeric() => {
                words.push_str(&format!("U{:04X}", character as u32))
            }
            _ => words.push(' '),
        }
    }
    let has_letter_first = words.trim_start().starts_with(|it: char| it.is_ascii_alphabetic());
    let lead = (!has_letter_first).then_some("N");
    lead.into_iter().chain(words.split_whitespace()).join(joint(notation))
}
