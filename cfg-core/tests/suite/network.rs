//! The normal form of the columns keeps the language, and spares them what it is meant to.

use cfg_core::tables;
use cfg_runtime::tables::{RuleTable, Tables};
use cfg_runtime::{Engine, Limits, Parser, Strategy};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::{check_rules, random, text};

fn tables_of(rules: &str) -> Tables {
    let checked = check_rules(rules);
    tables::tables(&checked, &checked.cnf().unwrap()).unwrap()
}

fn on(engine: Engine, tables: Tables) -> Parser {
    Parser::new(tables, Strategy { engine, ..Strategy::default() })
}

/// The rules whose first child is more than a letter.
fn calls_in(tables: &Tables) -> usize {
    let RuleTable { pairs, .. } = &*tables.network.as_ref().unwrap().get();
    pairs.iter().filter(|call| pairs.iter().any(|it| it.head == call.left)).count()
}

#[test]
fn only_true_nesting_is_a_call() {
    let calls = |rules| calls_in(&tables_of(rules));
    assert_eq!(calls("S -> S 'x' | 'y' S | Z; Z -> \"zed\" | 'é'+;"), 0);
    assert_eq!(calls("A -> B 'a' | 'x'; B -> A 'b' | 'y';"), 0);
    assert_eq!(calls("A -> 'a' B | ε; B -> 'b' A;"), 0);
    assert_eq!(calls("S -> '(' S ')' | 'x';"), 1);
    assert!(calls("E -> E '+' T | T; T -> T '*' F | F; F -> '(' E ')' | 'n';") <= 2);
}

#[test]
fn columns_give_the_same_errors_by_either_form() {
    let (words, mut with_calls) = (random::all_words("abé", 4), 0);
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = random::grammar(rng, &random::letters("abé"));
        // One that is too large to copy, with ε or without.
        let large = format!("Large -> ('b' 'é'?){{{},60}} 'a'?;", rng.u8(..2));
        let rules = format!("Top -> Large S | S Large Large 'a'; {large} {grammar}");
        let rules = if seed % 3 == 0 { rules } else { grammar.to_string() };
        let tables = tables_of(&rules);
        let (entries, mut plain) = (tables.cnf.get().entries.len(), tables.clone());
        assert!(plain.network.take().is_some(), "{rules}");
        with_calls += usize::from(calls_in(&tables) > 0);
        let mut parsers = [tables, plain].map(|it| on(Engine::Columns, it));
        for (entry, word) in (0..entries).cartesian_product(&words) {
            let [first, second] = parsers.each_mut().map(|it| it.recognize(entry, text(word)));
            assert_eq!(first, second, "{word:?} in\n{rules}");
        }
    }
    assert!(with_calls > 80, "{with_calls}");
}

#[test]
fn a_grammar_whose_automaton_explodes_has_none() {
    let tables = tables_of(r#"S -> ("ab" | "ba")* "ab" ("ab" | "ba"){24};"#);
    assert!(tables.network.is_none());
    let mut parser = on(Engine::Columns, tables);
    let word = "abba".repeat(20);
    assert_eq!(parser.recognize(0, text(&format!("{word}ba"))), Ok(()));
    assert_eq!(parser.recognize(0, text(&word)).map_err(|it| it.offset()), Err(word.len()));
}

#[test]
fn comments_that_may_never_have_ended_cost_little() {
    let tables = tables_of(
        r#"List -> "[" Gap Item Gap ("," Gap Item Gap)* "]";
           Item -> ['a'..='z']+ | List | "(" Gap Item Gap ")";
           Gap -> (" " | Comment)*;
           Comment -> "{-" (Comment | _)* "-}";"#,
    );
    // Each list can be left open by a comment that goes on to a later one.
    let item = format!("[{{- a -}} b, ({{- c -}} d)], {}", "(one), [two, [three]], ".repeat(40));
    let word = format!("[{}z]", item.repeat(100));
    let mut parser = on(Engine::Columns, tables);
    parser.set_limits(Limits::new().work(0x10_0000).work_per_byte(20));
    assert_eq!(parser.recognize(0, text(&word)), Ok(()));
    let error = parser.recognize(0, text(&format!("{word} "))).unwrap_err();
    assert_eq!((error.limit(), error.offset()), (None, word.len() + 1));
}

#[test]
fn many_open_choices_of_one_kind_do_not_pile_up_frames() {
    let mut parser = on(Engine::Columns, tables_of("S -> 'i' S | 'i' S 'e' S | 'a';"));
    parser.set_limits(Limits::new().work(5_000_000).work_per_byte(0));
    let word = format!("{}{}a", "i".repeat(300), "ae".repeat(150));
    assert_eq!(parser.recognize(0, text(&word)), Ok(()));
}
