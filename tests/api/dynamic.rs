//! Grammars at run time.

use kasami::dynamic::{Class, Derivation, Form, Grammar, Level, Lint, Notation, Reader, Symbol};

#[test]
fn diagnostics_are_those_of_the_macro() {
    let faults =
        Reader::new().file_name("g.cfg").read("List -> Itme \",\";\nItem -> \"x\";").unwrap_err();
    let [fault] = &faults.iter().collect::<Vec<_>>()[..] else { panic!("{faults}") };
    assert_eq!(
        (fault.lint(), fault.symbol(), fault.span()),
        (Some(Lint::Undefined), Some("Itme"), 8..12)
    );
    assert_eq!(
        fault.to_string(),
        "g.cfg:1:9: error: `Itme` is not defined\n  help: did you mean `Item`?"
    );
}

#[test]
fn symbols_have_their_properties() {
    let reader = Reader::new().level(Lint::NonGenerating, Level::Warn);
    let grammar = reader.read("S -> AB | ε\nA -> a\nB -> bB").unwrap();
    let rows: Vec<_> =
        grammar.nonterminals().map(|it| (it.name, it.nullable, it.generating, it.useful)).collect();
    assert_eq!(
        rows,
        [("S", true, true, true), ("A", false, true, false), ("B", false, false, false)]
    );
    assert_eq!((grammar.notation(), grammar.warnings().len()), (Notation::Textbook, 1));
}

#[test]
fn every_form_keeps_the_language_and_the_lexer() {
    let grammar =
        Grammar::read("S -> N (\"+\" N)* | ε; #[token] N -> ['0'..='9']+; #[skip] W -> ' ';")
            .unwrap();
    for form in [
        Form::Reduced,
        Form::Clean,
        Form::WellFormed,
        Form::Cnf,
        Form::Gnf,
        Form::NoLeftRecursion,
        Form::LeftFactored,
    ] {
        let converted = grammar.convert(form).unwrap();
        assert!(!converted.write(Notation::Dsl).unwrap().contains("allow"));
        assert!(converted.is(form), "{form:?}");
        let mut parser = converted.parser().unwrap();
        assert_eq!(
            ["", "1 + 23", "1 2"].map(|it| parser.recognize(it).is_ok()),
            [true, true, false]
        );
    }
}

#[test]
fn built_rules_may_have_any_names() {
    let (sum, number) = (|| Symbol::nonterminal("a \"sum\""), Symbol::token("pub"));
    let rules = [("a \"sum\"", vec![sum(), Symbol::text("+"), sum()]), ("a \"sum\"", vec![number])];
    let mut parser = Reader::new().build(rules.clone()).unwrap().parser().unwrap();
    let forest = parser.forest("pub + pub + pub").unwrap();
    assert_eq!((forest.count().to_u64(), forest.trees().count()), (Some(2), 2));
    assert_eq!(forest.best().node().name(), Some("a \"sum\""));

    let faults = Reader::new().level(Lint::Ambiguous, Level::Deny).build(rules).unwrap_err();
    assert_eq!(
        faults.iter().map(|it| (it.lint(), it.line())).collect::<Vec<_>>(),
        [(Some(Lint::Ambiguous), 1)]
    );
}

#[test]
fn files_are_opened_only_on_request() {
    let text = r#"include!("tests/grammars/collision.abnf");"#;
    assert!(Grammar::read(text).unwrap_err().to_string().contains("cannot read"));
    let grammar = Reader::new().include_from(env!("CARGO_MANIFEST_DIR")).read(text).unwrap();
    assert_eq!(grammar.parser().unwrap().recognize("ab"), Ok(()));
}

#[test]
fn a_limit_is_a_diagnostic() {
    let grammar =
        Reader::new().max_rules(30).read("S -> ABABABAB\nA -> a | ε\nB -> b | ε").unwrap();
    assert!(
        grammar
            .convert(Form::WellFormed)
            .unwrap_err()
            .iter()
            .all(kasami::dynamic::Diagnostic::is_limit)
    );
}

#[test]
fn the_deepest_grammars_fit_the_stack_of_a_thread() {
    let nested = format!("{}\"a\"{}", "(\"x\" ".repeat(250), ")?".repeat(250));
    for (name, rule) in
        [("g.cfg", "s -> @;"), ("g.abnf", "s = @"), ("g.ebnf", "s ::= @"), ("g.gbnf", "root ::= @")]
    {
        let nested = if name == "g.abnf" {
            nested.replace('(', "[").replace(")?", "]")
        } else {
            nested.clone()
        };
        let text = rule.replace('@', &nested);
        let grammar = std::thread::spawn(move || Reader::new().file_name(name).read(text))
            .join()
            .unwrap()
            .unwrap();
        let copy = Grammar::read(grammar.write(Notation::Dsl).unwrap()).unwrap();
        assert_eq!(copy.parser().unwrap().recognize("x".repeat(250) + "a"), Ok(()), "{name}");
    }
}

#[test]
fn choices_display_as_flags_spell_them() {
    let names = format!("{} {} {}", Notation::IsoEbnf, Form::WellFormed, Lint::NonGenerating);
    assert_eq!(names, "iso-ebnf well-formed non_generating");
}

#[test]
fn a_conflict_is_a_diagnostic_and_so_is_a_limit() {
    let text = "S -> aAd | bBd | aBe | bAe\nA -> c\nB -> c";
    let grammar = Grammar::read(text).unwrap();
    let conflict = grammar.conflict(Class::Lalr1).unwrap().unwrap();
    assert_eq!((conflict.line(), conflict.symbol()), (2, Some("A")));
    assert!(
        conflict.message().starts_with("the grammar is not LALR(1): after `ac`, with `d` next")
    );
    assert_eq!(grammar.conflict(Class::Lr1), Ok(None));

    let hasty = Reader::new().max_search(1).read(text).unwrap();
    assert!(
        hasty.conflict(Class::Lr1).unwrap_err().iter().all(kasami::dynamic::Diagnostic::is_limit)
    );
}

#[test]
fn sets_and_useless_terminals_are_plain_text() {
    let reader = Reader::new().level(Lint::Unreachable, Level::Allow);
    let grammar = reader.read("S -> aSb | ε\nU -> u").unwrap();
    assert_eq!(grammar.useless_terminals(), ["u"]);
    let [start, unused] = &grammar.sets().unwrap()[..] else { panic!() };
    assert_eq!(start.first, [Some("a".into()), None]);
    assert_eq!(start.follow, [Some("b".into()), None]);
    assert_eq!((&*unused.name, unused.first.len(), unused.follow.len()), ("U", 1, 0));
}

#[test]
fn a_word_in_chomsky_form_has_its_table_and_its_derivations() {
    let grammar = Grammar::read("S -> AB\nA -> a\nB -> b").unwrap();
    assert_eq!(grammar.cyk_table("ab").unwrap(), [vec![["A"], ["B"]], vec![["S"]]]);
    assert_eq!(grammar.cyk_table("").unwrap().len(), 0);
    let tree = grammar.parser().unwrap().parse("ab").unwrap();
    let spell = |it: kasami::dynamic::Node<'_>| {
        if it.is_leaf() { it.text() } else { it.name().unwrap() }.to_owned()
    };
    let forms = |order| {
        let forms = tree.derivation(order);
        forms.map(|it| it.into_iter().map(spell).collect()).collect::<Vec<String>>()
    };
    assert_eq!(forms(Derivation::Leftmost), ["S", "AB", "aB", "ab"]);
    assert_eq!(forms(Derivation::Rightmost), ["S", "AB", "Ab", "ab"]);
}
