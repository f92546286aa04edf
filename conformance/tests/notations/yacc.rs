//! The yacc grammars.

use cfg_core::read::syntax::Role;
use cfg_runtime::Input;

use crate::{parser, sound};

#[test]
fn rule_counts() {
    for (file, nonterminals, rules, start) in [
        ("c89.y", 66, 216, "file"),
        ("c11.y", 77, 274, "translation_unit"),
        ("c11-jourdan-pottier.y", 129, 313, "translation_unit_file"),
        ("postgresql.y", 726, 3401, "parse_toplevel"),
    ] {
        let linked = sound(&format!("yacc/{file}")).linked;
        let definitions = || linked.definitions.iter().filter(|it| it.role == Role::Rule);
        assert_eq!(definitions().count(), nonterminals, "{file}");
        assert_eq!(definitions().map(|it| it.alternatives.len()).sum::<usize>(), rules, "{file}");
        assert_eq!(linked.definitions[linked.entries[0].index()].name.text, start);
    }
}

#[test]
fn precedence_gives_an_sql_expression_one_tree() {
    let mut parser = parser("yacc/postgresql.y");
    let mut count =
        |text: &str| parser.forest(0, Input::Text(text.as_bytes())).ok()?.count().to_u64();
    assert_eq!(
        count("SELECT - ICONST + ICONST * ICONST < ICONST AND NOT TRUE_P OR FALSE_P"),
        Some(1)
    );
    assert_eq!(count("SELECT ICONST < ICONST < ICONST"), None);
}
