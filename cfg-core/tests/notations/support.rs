use cfg_core::check::{Loaded, load};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::tables;
use cfg_runtime::{Input, Parser, Strategy};
use itertools::Itertools;

/// A small grammar in each notation, with its file's name, a sentence, and a text that is none.
pub const SAMPLES: [(Notation, &str, &str, &str, &str); 10] = [
    (
        Notation::Dsl,
        "g.cfg",
        "// café\nS -> \"a\" S \"b\"\n  | (['c'..='e'] - 'd')+ ;\n",
        "aceb",
        "adb",
    ),
    (Notation::Textbook, "g.cfg", "# café\nS -> a S b\n  | \"c\" T'\nT' -> c | \n", "accb", "ab"),
    (Notation::Abnf, "g.abnf", "; café\ns = \"a\" s %s\"b\"\n  / 1*( \"c\" )\n", "Accb", "acB"),
    (
        Notation::Ebnf,
        "g.ebnf",
        "/* café */\n[1] s ::= \"a\" s 'b'\n  | ( [c-e] - 'd' )+\n",
        "aceb",
        "adb",
    ),
    (
        Notation::IsoEbnf,
        "g.ebnf",
        "(* café *)\nan s = \"a\" , an s , 'b'\n  | { 'c' }- ;\n",
        "accb",
        "ab",
    ),
    (
        Notation::Bnf,
        "g.bnf",
        "; café\n<an s> ::= \"a\" <an s> 'b'\n  | \"c\" { \"c\" }\n",
        "accb",
        "ab",
    ),
    (
        Notation::Yacc,
        "g.y",
        "/* café */\n%token C\n%left '+'\n%%\ns : s '+' s { f ( \"}\" ) ; }\n  | C ;\n",
        "C + C",
        "C +",
    ),
    (
        Notation::Nltk,
        "g.cfg",
        "# café\n%start S\nS -> 'a' S \"b\" [0.5] \\\n  | 'c' [0.5]\n",
        "a c b",
        "a b",
    ),
    (
        Notation::Gbnf,
        "g.gbnf",
        "# café\nroot ::= \"a\" root \"b\" |\n  ( [c-e] ){1,2}\n",
        "aceb",
        "ab",
    ),
    (
        Notation::Antlr,
        "G.g4",
        "// café\ngrammar G ;\ns : 'a' s 'b'\n  | ( C )+ ;\nC : [c-e] ;\n",
        "aceb",
        "ab",
    ),
];

pub fn read(name: &str, text: &str) -> Loaded {
    load(name, text.as_bytes(), &Options::default())
}

/// Each as `line:column: message`.
pub fn messages(loaded: &Loaded) -> Vec<String> {
    let messages = loaded.diagnostics.iter().map(|it| {
        let place = loaded.sources.place(it.span).expect("every diagnostic has a place");
        format!("{}:{}: {}", place.line, place.column, it.message)
    });
    messages.collect()
}

/// The definitions in the macro's language, on one line.
pub fn rules(loaded: &Loaded) -> String {
    loaded.checked.linked.definitions.iter().join(" ").lines().map(str::trim).join(" ")
}

#[track_caller]
pub fn parser(loaded: &Loaded) -> Parser {
    let checked = &loaded.checked;
    assert!(!loaded.diagnostics.iter().any(|it| it.is_error()), "{:#?}", messages(loaded));
    let cnf = checked.cnf().unwrap();
    Parser::new(tables::tables(checked, &cnf).unwrap(), Strategy::default())
}

pub fn text(text: &str) -> Input<'_, '_> {
    Input::Text(text.as_bytes())
}

#[track_caller]
pub fn assert_language(loaded: &Loaded, accepted: &[&str], rejected: &[&str]) {
    let mut parser = parser(loaded);
    for sentence in accepted {
        assert!(parser.recognize(0, text(sentence)).is_ok(), "{sentence:?} in {}", rules(loaded));
    }
    for other in rejected {
        assert!(parser.recognize(0, text(other)).is_err(), "{other:?} in {}", rules(loaded));
    }
}

/// Asserts that a file is read as `expected`, with nothing to report.
#[track_caller]
pub fn assert_reads(name: &str, text: &str, expected: &str) {
    let loaded = read(name, text);
    assert_eq!((rules(&loaded).as_str(), messages(&loaded)), (expected, vec![]), "{text}");
}

#[track_caller]
pub fn assert_reports(name: &str, text: &str, expected: &[&str]) {
    assert_eq!(messages(&read(name, text)), expected, "{text}");
}
