//! A limit ends in an error that names it.

use kasami::{ErrorKind, Limit, Limits};

kasami::cfg! {
    grammar dense { S -> S S | "a"; }
    grammar nested { S -> "(" S ")" | ε; }
    grammar munch { S -> (Long | "a")*; #[token] Long -> "a"+ "b"; }
    grammar doubling { S -> A{64}; A -> B{64}; B -> C{64}; C -> D{64}; D -> E{64}; E -> ε; }
}

#[test]
fn work() {
    let mut parser = dense::Parser::new().limits(Limits::new().work(10_000).work_per_byte(0));
    let error = parser.recognize("a".repeat(5000)).unwrap_err();
    assert_eq!((error.kind(), error.limit()), (ErrorKind::Limit, Some(Limit::Work)));
    assert!(error.to_string().ends_with("the work limit was passed; raise it with `Limits::work`"));
    assert_eq!(parser.recognize("aaa"), Ok(()));
}

#[test]
fn work_in_the_lexer() {
    let mut parser = munch::Parser::new().limits(Limits::new().work(10_000).work_per_byte(10));
    assert_eq!(parser.recognize("a".repeat(5000)).unwrap_err().limit(), Some(Limit::Work));
}

#[test]
fn memory() {
    let limits = Limits::new().memory(100_000);
    let deep = "(".repeat(500_000) + &")".repeat(500_000);
    let mut parser = nested::Parser::new().limits(limits);
    assert_eq!(parser.recognize(&deep).unwrap_err().limit(), Some(Limit::Memory));
    assert_eq!(parser.parse(&deep).unwrap_err().limit(), Some(Limit::Memory));
    let word = "a".repeat(100);
    assert_eq!(
        dense::Parser::new().limits(limits).forest(&word).unwrap_err().limit(),
        Some(Limit::Memory)
    );
}

#[test]
fn a_huge_tree_of_no_input() {
    let mut parser = doubling::Parser::new().limits(Limits::new().memory(1 << 20));
    assert_eq!(parser.recognize(""), Ok(()));
    assert_eq!(parser.parse("").unwrap_err().limit(), Some(Limit::Memory));
    assert_eq!(parser.forest("").unwrap_err().limit(), Some(Limit::Memory));
}

#[test]
fn a_full_cache_is_no_error() {
    let deep = "(".repeat(300) + &")".repeat(300);
    let mut parser = nested::Parser::new().limits(Limits::new().cache(0));
    assert_eq!(parser.recognize(&deep), Ok(()));
    assert_eq!(parser.parse(&deep), nested::parse(&deep));
}
