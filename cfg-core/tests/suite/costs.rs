//! What a parse costs is counted, and is no more than it need be. The limits are the measure.

use cfg_runtime::{Engine, Limit, Limits, Parser, Strategy};
use itertools::Itertools;

use crate::support::{check_rules, parser, text};

fn limited(rules: &str, engine: Engine, limits: Limits) -> Parser {
    let mut parser = parser(&check_rules(rules), Strategy { engine, ..Strategy::default() });
    parser.set_limits(limits);
    parser
}

/// `template` for each number below `count` in the place of its `#`.
fn each(count: usize, template: &str, separator: &str) -> String {
    (0..count).map(|number| template.replace('#', &number.to_string())).join(separator)
}

#[test]
fn the_ways_that_lose_a_conflict_are_counted() {
    let rules = r#"S -> L "a" "b"; L -> "a" "c" L | "a" "c";"#;
    let word = "ac".repeat(300) + "ab";
    let mut parser = limited(rules, Engine::Both, Limits::new().work(0).work_per_byte(20));
    assert_eq!(parser.parse(0, text(&word)).unwrap_err().limit(), Some(Limit::Work));
    parser.set_limits(Limits::new());
    assert_eq!(parser.parse(0, text(&word)).unwrap().root().span(), 0..word.len());
}

#[test]
fn a_symbol_that_is_found_in_many_ways_awaits_its_siblings_once() {
    let rules = format!(
        "S -> {}; P -> {}; {}",
        each(300, "P Y#", " | "),
        each(300, "'x' X#", " | "),
        each(300, r#"X# -> "a" | "b#"; Y# -> "c" | "d#";"#, " ")
    );
    let mut parser = limited(&rules, Engine::Columns, Limits::new().work(100_000));
    assert_eq!(parser.recognize(0, text("xac")), Ok(()));
}

#[test]
fn many_symbols_at_one_position_take_only_the_memory_that_is_allowed() {
    let rules = format!(
        "S -> 'b'* ({}) 'b'*; {}",
        each(1000, "A# 'z'", " | "),
        each(1000, r#"A# -> "aa" | "x#";"#, " ")
    );
    let mut parser = limited(&rules, Engine::Chart, Limits::new().memory(8 << 20));
    let filler = "b".repeat(100_000);
    assert_eq!(parser.recognize(0, text(&format!("aaz{filler}"))), Ok(()));
    let late = format!("{filler}aaz");
    let error = parser.recognize(0, text(&late)).unwrap_err();
    assert_eq!((error.limit(), error.offset()), (Some(Limit::Memory), filler.len() + 2));
    parser.set_limits(Limits::new());
    assert_eq!(parser.recognize(0, text(&late)), Ok(()));
}

#[test]
fn many_lists_in_one_list_each_become_a_node() {
    for rules in ["S -> ('a'{2}){40};", "S -> ('a'{2}){1,50};"] {
        for engine in [Engine::Both, Engine::Chart] {
            let word = "a".repeat(80);
            let tree = limited(rules, engine, Limits::new()).parse(0, text(&word)).unwrap();
            let list = tree.root().part(0);
            let items = (0..list.part_count()).map(|it| list.part(it));
            let found = items.map(|it| (it.span(), it.part_count())).collect_vec();
            assert_eq!(found, (0..40).map(|it| (2 * it..2 * it + 2, 2)).collect_vec(), "{rules}");
        }
    }
}
