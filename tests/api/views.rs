//! Typed views, and the untyped walk.

use kasami::tree::Visit;

kasami::cfg! {
    grammar config {
        File -> entries:Entry ** ";";
        Entry -> key:Name ("=" value:Value)? => Setting
               | "[" Name ++ ("." | "/") "]" => Section
               | "#"                         => Comment;
        Value -> sign:"-"? digits:['0'..='9']{1,3} (Name ":" Name)* unit:("s" => Seconds | "x" Name => Times)?
                 ("<" low:Name "," high:Name ">")?;
        Name -> regex!("[A-Z]+");
    }

    grammar raw { S -> "a" Blob; Blob -> [b'\x80'..=b'\xFF']+; }

    #[allow(non_generating)]
    grammar pruned { S -> Dead? "a" A (Dead | A) | Dead => Gone; A -> "a"; Dead -> Dead "x"; }
}

use config::ast::{EntryKind, ValueUnitKind};

#[test]
fn fields_options_lists_and_groups() {
    let tree = config::parse("[A.B/C];K=-12A:BxN<L,H>;#;M").unwrap();
    let entries: Vec<_> = tree.root().entries().map(config::ast::Entry::kind).collect();
    let [
        EntryKind::Section(path),
        EntryKind::Setting { key, value: Some(value) },
        EntryKind::Comment,
        EntryKind::Setting { value: None, .. },
    ] = &entries[..]
    else {
        panic!("{entries:?}")
    };
    assert_eq!(path.clone().rev().map(|name| name.text()).collect::<String>(), "CBA");
    assert_eq!(path.separators().map(|it| it.text()).collect::<String>(), "./");
    assert_eq!((path.len(), path.node().text()), (3, "A.B/C"));
    assert_eq!((key.text(), key.span(), key.regex().text()), ("K", 8..9, "K"));

    assert_eq!(value.sign().map(config::Node::span), Some(10..11));
    assert_eq!(value.digits().map(config::Node::text).collect::<Vec<_>>(), ["1", "2"]);
    assert_eq!(value.group().map(|(a, b)| [a.text(), b.text()]).collect::<Vec<_>>(), [["A", "B"]]);
    assert!(
        matches!(value.unit().unwrap().kind(), ValueUnitKind::Times(name) if name.text() == "N")
    );
    assert_eq!(value.group2().map(|it| (it.low().text(), it.high().text())), Some(("L", "H")));
}

#[test]
fn an_empty_list_has_no_items() {
    let tree = config::parse("").unwrap();
    assert_eq!((tree.root().entries().len(), tree.to_string().as_str()), (0, "(File [])"));
}

#[test]
fn display() {
    let tree = config::parse("[A];#").unwrap();
    assert_eq!(tree.to_string(), r##"(File [(Entry "[" [(Name "A")] "]") ";" (Entry "#")])"##);
    let entry = tree.root().entries().next().unwrap();
    assert_eq!(format!("{entry:#}"), "(Entry\n  \"[\"\n  [\n    (Name \"A\")]\n  \"]\")");
    assert_eq!(format!("{entry:?}"), r#"(Entry#1@0..3 "[" [(Name#0@1..2 "A")] "]")"#);
}

#[test]
fn the_untyped_walk_sees_only_the_users_symbols() {
    let tree = config::parse("K=1;#").unwrap();
    let label =
        |node: config::Node<'_>| node.nonterminal().map_or(node.text().into(), |it| it.to_string());
    let steps = tree.node().walk().map(|visit| match visit {
        Visit::Enter(node) => format!("<{}", label(node)),
        Visit::Leave(_) => ">".into(),
    });
    assert_eq!(steps.collect::<String>(), "<File<Entry<Name<K>><=><Value<1>>><;><Entry<#>>>");
    let children: Vec<_> = tree.node().children().map(config::Node::terminal).collect();
    assert_eq!(children, [None, Some(config::Terminal::Semicolon), None]);
    let values = tree.node().descendants().filter_map(config::Node::cast::<config::ast::Value<'_>>);
    assert_eq!(values.map(|value| value.digits().len()).collect::<Vec<_>>(), [1]);
}

#[test]
fn fold_gets_the_values_of_the_children_in_order() {
    let tree = config::parse("[A.B]").unwrap();
    let mirrored = tree.root().fold(|node, children| match node.nonterminal() {
        Some(_) => children.rev().collect(),
        None => node.text().to_owned(),
    });
    assert_eq!(mirrored, "]B.A[");
}

#[test]
fn trees_of_bytes() {
    let tree = raw::parse_bytes(b"a\xFF\x80").unwrap();
    assert_eq!(tree.root().blob().bytes(), b"\xFF\x80");
    assert_eq!(tree.root().text(), "\u{FFFD}");
    assert_eq!(tree.node().children().next().unwrap().text(), "a");
    assert_eq!(tree.to_string(), r#"(S "a" (Blob [b"\xff" b"\x80"]))"#);
}

#[test]
fn removed_symbols_leave_no_trace_in_the_types() {
    let tree = pruned::parse("aaa").unwrap();
    let pruned::ast::SKind::Alt1(first, group) = tree.root().kind();
    let pruned::ast::SGroupKind::A(second) = group.kind();
    assert_eq!((first.span(), second.span()), (1..2, 2..3));
}
