//! Checked text, at compile time and at run time.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};
use std::panic::catch_unwind;
use std::sync::Arc;

use serde::Deserialize;
use serde::de::value::{self, BorrowedStrDeserializer};

kasami::cfg! {
    grammar list {
        List -> "[" (List | Number) ** "," "]";
        pub Number -> ['0'..='9']+;
    }

    #[omit(trees)]
    grammar bare { S -> "a"*; }

    grammar call { extern Name; Call -> Name "(" ")"; }

    #[lexer(indent, contextual, word = Name)]
    grammar script {
        File -> Line*;
        Line -> Name Value Newline | "if" Value Newline Indent Line+ Dedent;
        Value -> Name | Open (Text | Hole Value Close)* Shut;
        #[token] #[reserved("or")] Name -> ['a'..='z']+;
        #[skip] Comment -> "/*" (Comment | _)*? "*/";
        #[skip] Space -> " "+;
        #[token] #[push(string)] Open -> "'";
        #[token] #[mode(string)] Text -> [^ '\'' | '{']+;
        #[token] #[mode(string)] #[push(default)] Hole -> "{";
        #[token] #[pop] Close -> "}";
        #[token] #[mode(string)] #[pop] Shut -> "'";
    }
}

type Number<T> = kasami::Checked<T, list::ast::Number<'static>>;

const NESTED: list::Checked<&str> = list::Checked::literal("[1,[22,[]]]");

#[test]
fn the_compiler_checks_literals_of_every_kind_of_grammar() {
    static SCRIPT: script::Checked<&str> =
        script::Checked::literal("if if /* a /* b */ */\n  say 'é {'{x}'}'\nend now");
    const INNER: &str = NESTED.as_inner();
    assert_eq!(INNER, "[1,[22,[]]]");
    assert_eq!(SCRIPT.tree().root().line().count(), 2);
    assert_eq!(const { Number::literal("7") }.tree().root().text(), "7");
    assert_eq!(const { bare::Checked::literal("") }, "");
    assert_eq!(const { call::Checked::literal("Name ( )") }.len(), 8);
}

#[test]
fn at_run_time_a_wrong_literal_panics_with_the_error() {
    let panic = catch_unwind(|| script::Checked::literal("say x\nsay or")).unwrap_err();
    let error = script::recognize("say x\nsay or").unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&format!("invalid literal: {error}")));
}

#[test]
fn any_owner_is_checked() {
    let error = list::recognize("[1").unwrap_err();
    assert_eq!(list::Checked::new("[1").unwrap_err(), error);
    assert_eq!("[1".parse::<list::Checked<String>>().unwrap_err(), error);
    assert_eq!(list::Checked::<Box<str>>::try_from("[1").unwrap_err(), error);
    assert_eq!(list::Checked::<String>::try_from(String::from("[1")).unwrap_err(), error);
    assert!(Number::new("[1]").is_err());

    assert_eq!("[1]".parse::<list::Checked<Arc<str>>>().unwrap(), "[1]");
    assert_eq!(list::Checked::<&str>::try_from("[1]").unwrap().into_inner(), "[1]");
    assert_eq!(
        list::Checked::new(Cow::from("[]")).unwrap().try_tree().unwrap().root().text(),
        "[]"
    );
}

#[test]
fn it_acts_as_its_text() {
    let owned: list::Checked<String> = NESTED.into();
    assert_eq!(owned, NESTED);
    assert_eq!(owned.as_borrowed(), NESTED);
    assert_eq!(format!("{owned:>12} {owned:?}"), r#" [1,[22,[]]] "[1,[22,[]]]""#);
    assert_eq!((owned.as_ref(), &*owned), (NESTED.as_str(), "[1,[22,[]]]"));
    assert!(HashSet::from([owned.clone()]).contains("[1,[22,[]]]"));
    assert_eq!(String::from(owned), "[1,[22,[]]]");

    let sorted = BTreeSet::from(["9", "10"].map(|it| Number::new(it).unwrap()));
    assert!(sorted.contains("9") && sorted.iter().eq(&["10", "9"]));
    assert_eq!(size_of::<Option<Number<String>>>(), size_of::<String>());
}

#[test]
fn it_is_an_argument_for_clap() {
    let argument = clap::Arg::new("list").value_parser(clap::value_parser!(list::Checked<String>));
    let mut command = clap::Command::new("sum").arg(argument);
    let matches = command.try_get_matches_from_mut(["sum", "[1]"]).unwrap();
    assert_eq!(matches.get_one::<list::Checked<String>>("list").unwrap(), "[1]");
    let error = command.try_get_matches_from_mut(["sum", "[1"]).unwrap_err().to_string();
    assert!(error.contains(&list::recognize("[1").unwrap_err().to_string()), "{error}");
}

#[test]
fn serde_can_lend_its_text() {
    let read = |it| Number::<&str>::deserialize(BorrowedStrDeserializer::<value::Error>::new(it));
    assert_eq!(read("12").unwrap(), "12");
    assert_eq!(read("1x").unwrap_err().to_string(), Number::new("1x").unwrap_err().to_string());
}
