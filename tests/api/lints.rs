//! Generated code passes in a crate that exports it under strict lints: those of `main.rs`, and these.
#![deny(missing_debug_implementations, unnameable_types, unreachable_pub)]
#![deny(
    rust_2018_idioms,
    trivial_casts,
    trivial_numeric_casts,
    unused_qualifications,
    unused_results
)]
#![deny(clippy::nursery)]

kasami::cfg! {
    #[emit(gnf)]
    pub grammar every_shape {
        File -> Entry ** ("," | ";") ("." Name Name)?;
        pub Entry -> key:Name ("=" value:Value)? => Setting | "#" | ε;
        Value -> ("<" low:Name high:Name ">")+ | Flag | Name;
        Flag -> "!" | "?";
        #[token] Name -> ['a'..='z']+;
        #[skip] Space -> " "+;
    }

    pub grammar tokens { extern Name; Call -> Name "(" ")"; }

    #[omit(trees)]
    pub grammar bare { include!("tests/grammars/list.abnf"); named -> _+ - "pi"; }

    pub grammar no_terminals { S -> ε; }
}

#[test]
fn the_grammars_work() {
    assert_eq!(every_shape::recognize("a = <b c>; #"), Ok(()));
    assert_eq!(tokens::recognize("Name ( )"), Ok(()));
    assert_eq!(bare::recognize("1,2"), Ok(()));
    assert_eq!(no_terminals::recognize(""), Ok(()));
}
