//! No text makes a reader, a lint or a pass panic.

use cfg_core::grammar::passes;
use cfg_core::read::link::Files;
use cfg_core::read::notation::dsl;
use cfg_core::read::source::Sources;
use cfg_core::tables;
use fastrand::Rng;

use crate::support::Memory;

/// Runs the whole pipeline. Returns whether there was an error.
fn has_errors(input: proc_macro2::TokenStream, files: &dyn Files) -> bool {
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    for declaration in dsl::read(input, &mut sources, &mut diagnostics) {
        let checked =
            cfg_core::check::check(declaration.document, files, &mut sources, &mut diagnostics);
        if !diagnostics.iter().any(|it| it.is_error()) {
            let cnf = passes::chomsky(checked.lowered.grammar.clone(), 10_000).unwrap();
            assert!(!tables::tables(&checked, &cnf).unwrap().encode().is_empty());
        }
    }
    for diagnostic in &diagnostics {
        sources.tokens(diagnostic.span);
        sources.place(diagnostic.span);
    }
    diagnostics.iter().any(|it| it.is_error())
}

/// `text` with a few of its words replaced, dropped or doubled.
fn mutated(rng: &mut Rng, text: &str, spares: &str) -> String {
    let mut words: Vec<_> = text.split(' ').collect();
    let spares: Vec<_> = text.split(' ').chain(spares.split(' ')).collect();
    for _ in 0..rng.usize(1..4) {
        let at = rng.usize(..words.len());
        let replacement = rng.bool().then(|| spares[rng.usize(..spares.len())]);
        words.splice(at..at + rng.usize(..2), replacement);
    }
    words.join(" ")
}

#[test]
fn the_macro_language() {
    let text = r#"#[start = "S" ] #[allow( cycle )] pub (crate) grammar g { /** doc */ S -> "(" S ")" <a-b> * | ε | A ** "," ; pub <a-b> ::= [ ^ 'a' ..= 'z' | '_' ] { 2 , 5 } ( _ | b"\xFF" ) ? ; #[ warn( unreachable ) ] A -> regex! ( "a|b+" ) caseless!("ok") + ; }"#;
    let spares = r#"< > - : => ! # "x"y 'a 1.5 99999999999 () [] {} ++ include!("x") include <""> r#type c"x" #[token] #[skip] #[left(1)] #[weight(0.5)] x: [^'\0'..='\u{10FFFF}'] regex!("[^\\s\\S]") regex!("(") extern"#;
    let (mut sound, mut faulty) = (0, 0);
    for seed in 0..4000 {
        if let Ok(input) = mutated(&mut Rng::with_seed(seed), text, spares).parse() {
            *if has_errors(input, &Memory(&[])) { &mut faulty } else { &mut sound } += 1;
        }
    }
    assert!(sound > 100 && faulty > 100, "{sound}, {faulty}");
}

#[test]
fn abnf() {
    let text = "s = 1*2 ( a / \"x\" ) [ b ] 0 <c> ; note \n a = %x41-5A / %d1.2 \r\n   / %s\"é\" \n a =/ DIGIT \n b = * WSP s";
    let spares = "% %x %xé %é \" < é 5*1 %x5A-41 %xD800 %x110000 99999999999 <b> \r \u{A0} #";
    let (mut sound, mut faulty) = (0, 0);
    for seed in 0..3000 {
        let file = mutated(&mut Rng::with_seed(seed), text, spares);
        let input = r#"grammar g { include!("g"); }"#.parse().unwrap();
        let is_faulty = has_errors(input, &Memory(&[("g", file.as_bytes())]));
        *if is_faulty { &mut faulty } else { &mut sound } += 1;
    }
    assert!(sound > 100 && faulty > 100, "{sound}, {faulty}");
}
