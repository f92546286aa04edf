//! The items of a generated module.

use kasami::Limits;
use kasami::normal_form::Symbol;

kasami::cfg! {
    #[emit(gnf)]
    grammar list {
        <my-list> -> "(" Item ** "<=" ")";
        pub Item -> Name | <my-list>;
        #[token] Name -> ['a'..='z']+;
        #[skip] Space -> " "+;
    }

    grammar call {
        extern Name;
        Call -> Name Arguments;
        pub Arguments -> "(" Name ** "," ")";
    }
}

#[test]
fn calls_in_the_module_on_a_parser_and_on_an_entry_point() {
    let shown = r#"(my-list "(" [(Item Name:"a")] ")")"#;
    let mut parser = list::Parser::new();
    let trees: [list::Tree<'_>; 4] = [
        list::parse("(a)").unwrap(),
        list::parse_bytes(b"(a)").unwrap(),
        parser.parse("(a)").unwrap(),
        parser.parse_bytes(b"(a)").unwrap(),
    ];
    assert_eq!(trees.map(|it| it.to_string()), [shown; 4]);
    let forests: [list::Forest<'_>; 2] =
        [list::forest("(a)").unwrap(), parser.forest("(a)").unwrap()];
    assert_eq!(forests.map(|it| it.best().to_string()), [shown; 2]);
    let errors: [list::Error; 2] =
        [list::recognize("a").unwrap_err(), parser.recognize(b"a").unwrap_err()];
    assert_eq!(errors.map(|it| it.offset()), [0; 2]);
    let streams: [list::Stream; 2] = [list::stream(), parser.stream()];
    assert!(streams.iter().all(|it| it.expected().eq([list::Terminal::LParen])));

    use list::ast::Item;
    assert_eq!(Item::recognize(String::from("a")), Ok(()));
    assert_eq!(Item::parse("a").unwrap(), Item::parse_bytes(b"a").unwrap());
    assert_eq!(Item::forest("a").unwrap().best(), Item::parser().parse("a").unwrap());
    assert_eq!(Item::stream().expected().len(), 2);
}

#[test]
fn calls_that_take_tokens() {
    use call::Terminal::{Comma, LParen, Name, RParen};
    use call::ast::Arguments;

    let tokens = [Name, LParen, Name, Comma, Name, RParen];
    let mut parser = call::Parser::default();
    let tree: call::Tree<'static> = call::parse_tokens(tokens).unwrap();
    assert_eq!((tree.root().arguments().span(), tree.root().text()), (1..6, ""));
    assert_eq!(call::forest_tokens(tokens.iter()).unwrap().best(), tree);
    assert_eq!(parser.parse_tokens(tokens).unwrap(), tree);
    assert_eq!(parser.forest_tokens(tokens).unwrap().best(), tree);
    assert_eq!(parser.recognize_tokens(tokens), Ok(()));
    assert_eq!(call::recognize_tokens([Name, LParen, Comma]).unwrap_err().offset(), 2);

    let arguments = &tokens[1..];
    assert_eq!(Arguments::recognize_tokens(arguments), Ok(()));
    assert_eq!(Arguments::parse_tokens(arguments).unwrap().root().name().len(), 2);
    assert_eq!(Arguments::forest_tokens(arguments).unwrap().count(), 1);

    let mut stream = call::stream();
    assert_eq!(stream.feed_tokens(tokens), Ok(()));
    assert_eq!(stream.finish(), Ok(()));
}

#[test]
fn symbols() {
    use list::{Nonterminal, Terminal};

    // The matches show that the enums have no further variants.
    let nonterminal = |it: &Nonterminal| match it {
        Nonterminal::MyList => "my-list",
        Nonterminal::Item => "Item",
    };
    let terminal = |it: &Terminal| match it {
        Terminal::LParen => r#""(""#,
        Terminal::LtEq => r#""<=""#,
        Terminal::RParen => r#"")""#,
        Terminal::Name => "Name",
    };
    assert_eq!(Nonterminal::ALL, [Nonterminal::MyList, Nonterminal::Item]);
    assert_eq!(Terminal::ALL, [Terminal::LParen, Terminal::LtEq, Terminal::RParen, Terminal::Name]);
    for it in Nonterminal::ALL {
        assert_eq!((&*it.to_string(), nonterminal(it).parse()), (nonterminal(it), Ok(*it)));
    }
    for it in Terminal::ALL {
        assert_eq!((&*it.to_string(), terminal(it).parse()), (terminal(it), Ok(*it)));
    }
    assert_eq!("<=".parse(), Ok(Terminal::LtEq));
    let unknown: Result<Terminal, kasami::UnknownSymbol> = "Space".parse();
    assert!(unknown.is_err());
}

#[test]
fn the_steps_of_a_difference_are_not_among_all_terminals() {
    kasami::cfg! { grammar word { S -> "!" name:_+ - "if"; } }

    assert_eq!(word::Terminal::ALL, ["!".parse().unwrap()]);
    assert!(word::parse("!in").unwrap().root().name().is_leaf());
}

#[test]
fn normal_forms() {
    let is_terminal = |symbol: Symbol<list::Terminal>| match symbol {
        Symbol::Terminal(_) => true,
        Symbol::Nonterminal(_) => false,
    };
    for rule in &list::CNF {
        let shape: Vec<_> = rule.body().map(is_terminal).collect();
        assert!(shape == [true] || shape == [false, false], "{rule}");
    }
    for rule in list::GNF.rules() {
        let shape: Vec<_> = rule.body().map(is_terminal).collect();
        assert!(shape[0] && !shape[1..].contains(&true), "{rule}");
    }
    for form in [&list::CNF, &list::GNF] {
        assert_eq!(form.rules().next().unwrap().head(), form.start());
        let read_back = kasami::dynamic::Grammar::read(form.to_string()).unwrap();
        assert_eq!(read_back.parser().unwrap().recognize("( Name <= ( ) )"), Ok(()));
    }
}

#[test]
fn sentences() {
    use list::Terminal::{LParen, Name, RParen};

    let all: Vec<list::Sentence> = list::Sentences::new(3).map(Result::unwrap).collect();
    let tokens: Vec<Vec<_>> = all.iter().map(|it| it.tokens().collect()).collect();
    assert_eq!(tokens, [&[LParen, RParen][..], &[LParen, Name, RParen]]);

    let sampler = list::Sampler::uniform(9, Limits::new()).unwrap();
    assert_eq!(list::recognize(sampler.sample(7).unwrap()), Ok(()));
}
