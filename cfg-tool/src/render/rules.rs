//! Plain rules, and the record of their conversion, as JSON.

use std::io::{self, Write};

use cfg_core::grammar::passes::{Change, Step};
use cfg_core::grammar::{Grammar, NonterminalId, Rule, Symbol, Terminal};
use cfg_core::write::Speller;
use serde_json::{Value, json};

/// Writes rule by rule, since there may be millions.
pub fn write(
    grammar: &Grammar,
    weights: Option<&[f64]>,
    steps: Option<(&[Step], &Speller)>,
    out: &mut impl Write,
) -> io::Result<()> {
    write!(out, r#"{{"start":{},"rules":"#, json!(grammar.names[grammar.entries[0]]))?;
    let rules = grammar.rules.iter().enumerate().map(|(index, it)| {
        let mut object = rule(it, grammar);
        if let Some(weights) = weights {
            object["weight"] = json!(weights[index]);
        }
        object
    });
    write_array(rules, out)?;
    if let Some((steps, speller)) = steps {
        write!(out, r#","steps":"#)?;
        write_array(steps.iter().map(|it| step(it, speller)), out)?;
    }
    writeln!(out, "}}")
}

pub fn write_array(items: impl Iterator<Item = Value>, out: &mut impl Write) -> io::Result<()> {
    write!(out, "[")?;
    for (index, item) in items.enumerate() {
        write!(out, "{}{item}", if index > 0 { "," } else { "" })?;
    }
    write!(out, "]")
}

fn step(step: &Step, speller: &Speller) -> Value {
    let Step { pass, sets, removed, added, grammar } = step;
    let lost = step.lost_terminals().into_iter().map(|it| grammar.terminals[it.index()].plain());
    let names =
        |ids: &Vec<NonterminalId>| Value::from_iter(ids.iter().map(|&it| &grammar.names[it]));
    let sets = sets.iter().map(|set| {
        let rounds = Value::from_iter(set.rounds.iter().map(names));
        json!({ "name": speller.phrase(&set.property.phrase()), "rounds": rounds })
    });
    let change = |it: &Change| {
        let reason = speller.phrase(&it.reason.phrase());
        json!({ "rule": rule(&it.rule, grammar), "reason": reason })
    };
    json!({
        "pass": pass.name(),
        "sets": Value::from_iter(sets),
        "removed": Value::from_iter(removed.iter().map(change)),
        "added": Value::from_iter(added.iter().map(change)),
        "removed_terminals": Value::from_iter(lost),
        "rules": Value::from_iter(grammar.rules.iter().map(|it| rule(it, grammar))),
    })
}

fn rule(rule: &Rule, grammar: &Grammar) -> Value {
    let body = rule.body.iter().map(|&it| symbol(it, grammar));
    json!({ "head": grammar.names[rule.head], "body": Value::from_iter(body) })
}

pub fn symbol(symbol: Symbol, grammar: &Grammar) -> Value {
    match symbol {
        Symbol::Nonterminal(it) => json!({ "nonterminal": grammar.names[it] }),
        Symbol::Terminal(it) => terminal(&grammar.terminals[it.index()]),
    }
}

fn terminal(terminal: &Terminal) -> Value {
    match terminal {
        Terminal::Text(text) | Terminal::Token(text) => json!({ "terminal": text }),
        Terminal::Class(class) => json!({ "class": class.ranges() }),
        Terminal::Caseless(text) => match *text.as_bytes() {
            [lower] => json!({ "class": ([[lower.to_ascii_uppercase(); 2], [lower; 2]]) }),
            _ => json!({ "terminal": text, "caseless": true }),
        },
        Terminal::Bytes(bytes) => {
            let text: String = bytes.iter().copied().map(char::from).collect();
            json!({ "terminal": text, "octets": true })
        }
        Terminal::ByteClass(class) => json!({ "class": class.ranges(), "octets": true }),
    }
}
