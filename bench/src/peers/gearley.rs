//! gearley, an Earley recognizer, with no forest. Its grammar is prepared before the clock starts.

use cfg::Symbol;
use gearley::forest::NullForest;
use gearley::grammar::{Grammar, InternalGrammar};
use gearley::recognizer::Recognizer;

use crate::contest::Contender;

/// `terminals` has the bytes of each terminal.
fn contender(grammar: &Grammar, terminals: &[(Symbol, &str)]) -> Contender<'static> {
    let grammar = InternalGrammar::from_grammar(grammar);
    let mut terminal_of = [None; 256];
    for &(terminal, bytes) in terminals {
        for byte in bytes.bytes() {
            terminal_of[usize::from(byte)] = Some(terminal);
        }
    }
    Contender::new("gearley", move |text| {
        let mut recognizer = Recognizer::new(&grammar, NullForest);
        let mut tokens = text.bytes().map(|byte| terminal_of[usize::from(byte)]).peekable();
        while let Some(token) = tokens.next() {
            let Some(token) = token else { return false };
            recognizer.begin_earleme();
            recognizer.lookahead_hint(tokens.peek().copied().flatten());
            recognizer.scan(token, ());
            if !recognizer.end_earleme() {
                return false;
            }
        }
        recognizer.is_finished()
    })
}

pub fn arithmetic() -> Contender<'static> {
    let mut grammar = Grammar::new();
    let (sum, operand, number, digit, operator, open, close) = grammar.sym();
    grammar.rule(sum).rhs([sum, operator, operand]).rhs([operand]);
    grammar.rule(operand).rhs([open, sum, close]).rhs([number]);
    grammar.rule(number).rhs([number, digit]).rhs([digit]);
    grammar.set_start(sum);
    let terminals = [(digit, "0123456789"), (operator, "+-*/"), (open, "("), (close, ")")];
    contender(&grammar, &terminals)
}

pub fn dense() -> Contender<'static> {
    let mut grammar = Grammar::new();
    let (start, a) = grammar.sym();
    grammar.rule(start).rhs([start, start]).rhs([a]);
    grammar.set_start(start);
    contender(&grammar, &[(a, "a")])
}

pub fn sums() -> Contender<'static> {
    let mut grammar = Grammar::new();
    let (sum, plus, a) = grammar.sym();
    grammar.rule(sum).rhs([sum, plus, sum]).rhs([a]);
    grammar.set_start(sum);
    contender(&grammar, &[(a, "a"), (plus, "+")])
}

pub fn palindromes() -> Contender<'static> {
    let mut grammar = Grammar::new();
    let (start, a, b) = grammar.sym();
    grammar.rule(start).rhs([a, start, a]).rhs([b, start, b]).rhs([a]).rhs([b]).rhs([]);
    grammar.set_start(start);
    contender(&grammar, &[(a, "a"), (b, "b")])
}
