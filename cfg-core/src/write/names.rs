//! Names that a notation can spell, all distinct.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::layout::Node;
use super::terminals::Alphabet;
use crate::grammar::{Names, NonterminalId, Terminal, spell_name};
use crate::read::notation::abnf::CORE_RULE_NAMES;
use crate::read::notation::textbook::{is_disguised, mixed_symbols};
use crate::read::syntax::Notation;

/// What a textbook reads as the empty word.
pub(super) const EMPTY_WORDS: [&str; 9] = ["ε", "ϵ", "λ", "ɛ", "𝜀", "𝜖", "𝜆", "epsilon", "eps"];

/// The spelling of each of `names`.
///
/// A name stays if it can. The others change as little as they can, and then get a number.
pub(super) fn spell_all(
    names: &Names,
    terminals: &[Terminal],
    start: Option<NonterminalId>,
    may_be_core_rule: impl Fn(NonterminalId) -> bool,
    notation: Notation,
) -> Vec<String> {
    if notation == Notation::Dsl {
        return names.ids().map(|it| spell_name(&names[it])).collect();
    } else if notation == Notation::Antlr {
        return spell_for_antlr(names, |_| false);
    }
    let key = |name: &str| match notation {
        Notation::Abnf => name.to_ascii_lowercase(),
        Notation::IsoEbnf => name.replace(' ', ""),
        _ => name.to_owned(),
    };
    let reserved: HashSet<_> = reserved(terminals, notation).iter().map(|it| key(it)).collect();
    let mut taken = reserved.clone();
    let mut spellings = vec![None; names.count()];
    if let (Notation::Gbnf, Some(start)) = (notation, start) {
        spellings[start.index()] = Some("root".to_owned());
    }

    let stems: HashSet<_> = match notation {
        Notation::Textbook => names.ids().map(|it| legal_stem(&names[it], notation)).collect(),
        _ => HashSet::new(),
    };
    let is_captured = |id: NonterminalId, name: &str| match notation {
        // A core rule would step in for a name with no rule, and some tools refuse another.
        Notation::Abnf => {
            CORE_RULE_NAMES.iter().any(|core| core.eq_ignore_ascii_case(name))
                && !may_be_core_rule(id)
        }
        // `aS` would look like a left side that is not context-free.
        Notation::Textbook => {
            let is_terminal = |it: char| reserved.contains(&it.to_string());
            mixed_symbols(name, |it| stems.contains(it), is_terminal).is_some()
        }
        _ => false,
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
        first_free(&stem, joint, number, |name| !is_captured(id, name) && taken.insert(key(name)))
    };
    let spellings = names.ids().zip(spellings).map(|(id, name)| name.unwrap_or_else(|| invent(id)));
    spellings
        .map(|name| if notation == Notation::Bnf { format!("<{name}>") } else { name })
        .collect()
}

/// The case of its first letter says whether a rule is the lexer's.
pub(super) fn spell_for_antlr(
    names: &Names,
    is_lexical: impl Fn(NonterminalId) -> bool,
) -> Vec<String> {
    const RESERVED: &str = "catch channels finally fragment grammar import lexer locals mode options \
        parser private protected public returns throws tokens DEFAULT_MODE DEFAULT_TOKEN_CHANNEL EOF \
        HIDDEN MAX_CHAR_VALUE MIN_CHAR_VALUE MORE SKIP";
    let stem = |id: NonterminalId| {
        let mut stem = legal_stem(&names[id], Notation::Antlr);
        match is_lexical(id) {
            true => stem[..1].make_ascii_uppercase(),
            false if stem.contains(char::is_lowercase) => stem[..1].make_ascii_lowercase(),
            false => stem.make_ascii_lowercase(),
        }
        stem
    };
    let mut spellings = names.ids().map(stem).collect_vec();
    let mut taken: HashSet<_> = RESERVED.split(' ').map(String::from).collect();
    let mut numbers = HashMap::new();
    for id in
        names.ids().sorted_by_cached_key(|&it| spellings[it.index()] != names[it]).collect_vec()
    {
        let name = &mut spellings[id.index()];
        let number = numbers.entry(name.clone()).or_insert(1);
        *name = first_free(name, "_", number, |name| taken.insert(name.to_owned()));
    }
    spellings
}

/// `stem` if `claim` grants it, or else the first that it grants with a number after `last`.
fn first_free(
    stem: &str,
    joint: &str,
    last: &mut u32,
    mut claim: impl FnMut(&str) -> bool,
) -> String {
    let mut name = stem.to_owned();
    while !claim(&name) {
        *last += 1;
        name = format!("{stem}{joint}{last}");
    }
    name
}

/// The words that would not be read as the nonterminal.
fn reserved(terminals: &[Terminal], notation: Notation) -> Vec<String> {
    let alphabet = Alphabet { notation, octets: false, has_words: notation == Notation::Textbook };
    let mut words = Vec::new();
    for terminal in terminals {
        match (terminal, notation) {
            (Terminal::Token(name), Notation::Yacc) => words.push(name.clone()),
            // A class or a caseless literal is spelled as several terminals.
            (_, Notation::Textbook | Notation::Ebnf) => {
                let spelled = alphabet.spell(terminal);
                let mut pending = spelled.iter().collect_vec();
                while let Some(node) = pending.pop() {
                    match node {
                        // EBNF's `[ac]` would look like an optional `ac`.
                        Node::Atom(text) => words.push(text.trim_matches(['[', ']']).to_owned()),
                        Node::Choice(choices) => pending.extend(choices.iter().flatten()),
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }
    let keywords: &[&str] = match notation {
        Notation::Textbook => &EMPTY_WORDS,
        Notation::Yacc => &["error", "YYEOF", "YYerror", "YYUNDEF"],
        Notation::Gbnf => &["root"],
        Notation::Ebnf => &["EOF"],
        _ => &[],
    };
    words.extend(keywords.iter().map(|&it| it.to_owned()));
    words
}

pub(super) fn is_legal(name: &str, notation: Notation) -> bool {
    let (first, later) = match notation {
        Notation::Dsl => return true,
        Notation::Textbook => ("", "_'"),
        Notation::Abnf | Notation::Gbnf => ("", "-"),
        Notation::Ebnf => ("_", "_"),
        Notation::Antlr => ("", "_"),
        Notation::IsoEbnf => ("", " "),
        Notation::Bnf => ("", "_- "),
        Notation::Yacc => ("_", "_."),
        Notation::Nltk => ("_/0123456789", "_/^<>-"),
    };
    let is_unicode = matches!(notation, Notation::Textbook | Notation::Nltk);
    let is_plain = |it: char| {
        it.is_ascii_alphanumeric() || (is_unicode && it.is_alphanumeric() && !is_disguised(it))
    };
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
