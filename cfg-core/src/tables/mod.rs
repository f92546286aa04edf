//! From a checked grammar and its normal form to the tables that the engines read.

mod counted;
mod labels;
mod letters;
mod lexer;
mod network;
mod rule_table;
mod trees;
mod twins;
mod yacc;

use std::collections::HashSet;

use cfg_runtime::sentences::Language;
use cfg_runtime::tables::{Alphabet, Deferred, RuleTable, SentenceTables, Tables, Weights};
use cfg_runtime::{Parser, Strategy, Tokenizer};
use labels::Labels;
pub(crate) use letters::{Letters, readable};
use rule_table::rule_table;

use crate::check::Checked;
use crate::check::forms::{self, Normalized};
use crate::grammar::counting::{self, Shortcut};
use crate::grammar::passes::{Cnf, Form, binarize, chomsky, remove_empty_rules};
use crate::grammar::{Grammar, Terminal, TooManyRules};
use crate::read::link::Input;

/// The tables of a grammar that has no error. `cnf` is the normal form of `checked.lowered`.
pub fn tables(checked: &Checked, cnf: &Cnf) -> Result<Tables, TooManyRules> {
    build(checked, Some(cnf), !checked.linked.settings.omits_trees)
}

/// A parser for a grammar that has no error. It has trees, whatever the grammar says.
pub fn parser(checked: &Checked) -> Result<Parser, TooManyRules> {
    Ok(Parser::new(build(checked, None, true)?, Strategy::default()))
}

/// The lexer of a grammar that has no error, if it has one.
pub fn tokenizer(checked: &Checked) -> Option<Tokenizer> {
    checked.lexer.as_ref().map(|it| Tokenizer::new(&lexer::lexer_table(it, checked)))
}

fn build(checked: &Checked, cnf: Option<&Cnf>, has_trees: bool) -> Result<Tables, TooManyRules> {
    let shortcuts = counting::shortcuts(&checked.lowered.grammar, &checked.lowered.marks);
    let mut labels = Labels::of(checked);
    let is_respelt = !shortcuts.is_empty() || labels.has_rules();
    let grammar = match is_respelt {
        true => respelt(checked, &shortcuts, &mut labels)?,
        false => checked.lowered.grammar.clone(),
    };
    let cnf = match cnf {
        Some(cnf) if !is_respelt => cnf,
        _ => &chomsky(grammar.clone(), checked.rule_limit())?,
    };
    let letters = Letters::for_parsing(checked);
    let names =
        checked.vocabulary.terminals.iter().map(|it| &checked.lowered.terminal_names[it.index()]);
    Ok(Tables {
        alphabet: alphabet_of(checked, &letters),
        cnf: Deferred::Made(twins::merge_twins(
            normal_form_table((checked, &labels), cnf.grammar(), &letters, |_| 1.0).0,
        )),
        network: network::table(grammar, (&checked.vocabulary, &labels), &letters)
            .map(Deferred::Made),
        terminal_names: names.map(|name| name.text.clone()).collect(),
        trees: has_trees
            .then(|| trees::tree_tables(checked, &letters))
            .transpose()?
            .map(Deferred::Made),
    })
}

/// The rules with the shortcuts for counts, and with labels on their terminals.
fn respelt(
    checked: &Checked,
    shortcuts: &[Shortcut],
    labels: &mut Labels,
) -> Result<Grammar, TooManyRules> {
    let limit = checked.rule_limit();
    let grammar = remove_empty_rules(binarize(checked.lowered.grammar.clone(), limit)?, limit)?;
    let repetitions: Vec<_> = shortcuts.iter().map(|it| (it.head, it.exact)).collect();
    labels.mark(counting::respell(grammar, &repetitions, limit)?, limit)
}

/// What sentences are generated from. `cnf` is the normal form of `checked.lowered`.
pub fn sentence_tables(checked: &Checked, cnf: &Cnf) -> Result<SentenceTables, TooManyRules> {
    let letters = &Letters::for_counting(checked)?;
    if forms::given_weights(checked).is_none() {
        return Ok(unweighted_tables(checked, cnf.grammar(), letters));
    }
    // Weights are carried along the steps of a conversion, so it is made again.
    let Normalized { grammar, weights, weights_lost } = forms::normalize(checked, Form::Cnf, None)?;
    let Some(given) = weights else {
        let weights_lost = weights_lost.map(|reason| reason.to_string());
        return Ok(SentenceTables {
            weights_lost,
            ..unweighted_tables(checked, &grammar, letters)
        });
    };
    let (rules, weights) =
        normal_form_table((checked, &Labels::default()), &grammar, letters, |rule| given[rule]);
    let (letter, intervals) = (letters.letter, letters.intervals.clone());
    Ok(SentenceTables { letter, intervals, rules, weights: Some(weights), weights_lost: None })
}

/// The sentences of a grammar that has no error.
pub fn language(checked: &Checked) -> Result<Language, TooManyRules> {
    Ok(Language::new(sentence_tables(checked, &checked.cnf()?)?, &alphabet(checked)))
}

/// The same over `letters`, and with no weights.
pub(crate) fn unweighted_language(checked: &Checked, cnf: &Cnf, letters: &Letters) -> Language {
    Language::new(unweighted_tables(checked, cnf.grammar(), letters), &alphabet(checked))
}

fn unweighted_tables(checked: &Checked, cnf: &Grammar, letters: &Letters) -> SentenceTables {
    SentenceTables {
        letter: letters.letter,
        intervals: letters.intervals.clone(),
        rules: normal_form_table((checked, &Labels::default()), cnf, letters, |_| 1.0).0,
        weights: None,
        weights_lost: None,
    }
}

fn normal_form_table(
    (checked, labels): (&Checked, &Labels),
    cnf: &Grammar,
    letters: &Letters,
    weight: impl Fn(usize) -> f64,
) -> (RuleTable, Weights) {
    let mut numbers = vec![0; cnf.names.count()];
    for (nonterminal, number) in cnf.nonterminals().into_iter().zip(0..) {
        numbers[nonterminal.index()] = number;
    }
    rule_table(cnf, &numbers, (&checked.vocabulary, labels), letters, weight)
}

/// How the input of a grammar that has no error becomes letters.
fn alphabet(checked: &Checked) -> Alphabet {
    alphabet_of(checked, &Letters::for_parsing(checked))
}

fn alphabet_of(checked: &Checked, letters: &Letters) -> Alphabet {
    match (&checked.lexer, checked.linked.input()) {
        (Some(lexer), _) => Alphabet::Lexed(Box::new(lexer::lexer_table(lexer, checked))),
        (None, Input::Characters) => Alphabet::Bytes {
            class_of: letters.intervals.iter().map(|byte| byte.class as u8).collect(),
            has_raw_bytes: letters::has_raw_bytes(checked),
        },
        (None, _) => Alphabet::Words(words(&checked.terminals().collect::<Vec<_>>())),
    }
}

/// What stands for each of the caller's tokens in text. One that has white space in it, or a
/// literal that a token is named after, is quoted.
fn words(terminals: &[&Terminal]) -> Vec<String> {
    let is_token = |terminal: &Terminal| matches!(terminal, Terminal::Token(_));
    let names: HashSet<_> = terminals.iter().filter(|it| is_token(it)).map(|it| word(it)).collect();
    let escape = |character: char| match character {
        ' ' => character.escape_unicode().to_string(),
        _ if character.is_whitespace() => character.escape_default().to_string(),
        _ => character.into(),
    };
    let spell = |terminal: &&Terminal| {
        let word = word(terminal);
        let escaped: String = word.chars().map(escape).collect();
        match is_token(terminal) {
            true if escaped != word => format!("<{escaped}>"),
            false if escaped != word || names.contains(&word) => format!("'{escaped}'"),
            _ => word,
        }
    };
    terminals.iter().map(spell).collect()
}

/// The text of a literal, or the name of a token.
pub fn word(terminal: &Terminal) -> String {
    match terminal {
        Terminal::Text(word) | Terminal::Token(word) => word.clone(),
        other => other.to_string(),
    }
}
