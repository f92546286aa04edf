//! From a checked grammar and its normal form to the tables that the engines read.

mod byte_classes;
mod rule_table;
mod spelling;
mod trees;

pub(crate) use byte_classes::ByteSets;
use cfg_runtime::tables::{Alphabet, LexerTable, Tables};
use rule_table::rule_table;
pub(crate) use spelling::Spelling;

use crate::Checked;
use crate::grammar::Terminal;
use crate::lexer::Lexer;
use crate::limits::TooManyRules;
use crate::link::Input;
use crate::passes::Cnf;
use crate::vocabulary::Vocabulary;

/// The tables of a grammar that has no error. `cnf` is the normal form of `checked.lowered`.
pub fn tables(checked: &Checked, cnf: &Cnf) -> Result<Tables, TooManyRules> {
    let Checked { linked, lowered, vocabulary, .. } = checked;
    let grammar = cnf.grammar();
    let mut numbers = vec![0; grammar.names.count()];
    for (nonterminal, number) in grammar.nonterminals().into_iter().zip(0..) {
        numbers[nonterminal.index()] = number;
    }
    let reads_tokens = linked.input() != Input::Characters;
    let (cnf, class_of) = rule_table(grammar, &numbers, vocabulary, reads_tokens);

    let mut terminals = vocabulary.terminals.iter().map(|it| &grammar.terminals[it.index()]);
    let alphabet = match &checked.lexer {
        Some(lexer) => Alphabet::Lexed(lexer_table(lexer, vocabulary)),
        None if reads_tokens => Alphabet::Words(terminals.map(word).collect()),
        None => {
            let has_raw_bytes =
                terminals.any(|it| matches!(it, Terminal::Bytes(_) | Terminal::ByteClass(_)));
            Alphabet::Bytes { class_of, has_raw_bytes }
        }
    };
    let names =
        vocabulary.terminals.iter().map(|it| lowered.terminal_names[it.index()].text.clone());
    let trees = (!linked.settings.omits_trees).then(|| trees::tree_tables(checked, reads_tokens));
    Ok(Tables { alphabet, cnf, terminal_names: names.collect(), trees: trees.transpose()? })
}

/// What stands for a token in text.
fn word(terminal: &Terminal) -> String {
    match terminal {
        Terminal::Text(word) | Terminal::Token(word) => word.clone(),
        other => other.to_string(),
    }
}

fn lexer_table(Lexer { dfa, tokens }: &Lexer, vocabulary: &Vocabulary) -> LexerTable {
    let accept = |patterns: &Vec<u32>| match patterns.first().map(|&it| tokens[it as usize]) {
        None => LexerTable::NOTHING,
        Some(None) => LexerTable::SKIP,
        Some(Some(terminal)) => LexerTable::FIRST_TERMINAL + vocabulary.terminal_number(terminal),
    };
    LexerTable {
        class_of: dfa.class_of.clone(),
        class_count: dfa.class_count,
        next: dfa.next.clone(),
        accepts: dfa.accepts.iter().map(accept).collect(),
    }
}
