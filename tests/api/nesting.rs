//! Groups nest up to the limit, though rustc's types do not.

/// Wraps `$rule` five times for each `x`, as `($before $rule) $after`.
macro_rules! nested {
    ($name:ident [$($before:tt)*] [$($after:tt)*] [] $($rule:tt)*) => {
        kasami::cfg! { grammar $name { S -> $($rule)*; pub A -> "a"; } }
    };
    ($name:ident [$($b:tt)*] [$($a:tt)*] [x $($more:tt)*] $($rule:tt)*) => {
        nested! {
            $name [$($b)*] [$($a)*] [$($more)*]
            ($($b)* ($($b)* ($($b)* ($($b)* ($($b)* $($rule)*) $($a)*) $($a)*) $($a)*) $($a)*) $($a)*
        }
    };
    ($name:ident $before:tt $after:tt) => {
        nested! {
            $name $before $after
            [x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x]
            "b"
        }
    };
}

nested!(options ["a"] [?]);
nested!(lists ["a"] [+]);
nested!(tuples [A] []);
nested!(plain ["a"] []);
nested!(choices ["c" | "a"] []);

#[test]
fn each_kind_of_group_nests_255_deep() {
    let input = "a".repeat(255) + "b";
    let spans = [
        options::parse(&input).unwrap().root().span(),
        lists::parse(&input).unwrap().root().span(),
        tuples::parse(&input).unwrap().root().span(),
        plain::parse(&input).unwrap().root().span(),
        choices::parse(&input).unwrap().root().span(),
    ];
    assert!(spans.iter().all(|span| *span == (0..256)));
}

#[test]
fn a_view_stands_for_what_is_too_deep_for_one_type() {
    let input = "a".repeat(20);
    let tree = options::parse(&input).unwrap();
    let four = tree.root().group().flatten().flatten().flatten().unwrap();
    let eight = four.flatten().flatten().flatten().unwrap();
    let twelve = eight.flatten().flatten().flatten().unwrap();
    let sixteen = twelve.flatten().flatten().flatten().unwrap();
    assert_eq!(sixteen.span(), 16..20);
    assert!(sixteen.inner().flatten().flatten().flatten().is_some_and(|it| it.is_none()));
}
