//! The types that generated code hands out.

use kasami::tree::Visit;
use kasami::{ErrorKind, Limit, Limits};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

kasami::cfg! {
    grammar lines {
        Lines -> Line ++ "\n";
        Line -> Digit | "é" Digit;
        Digit -> ['0'..='9'];
    }

    grammar sums { E -> #[weight(0.25)] E "+" E | #[weight(0.75)] "n"; }

    grammar brackets { S -> "(" S ")" S | ε; }
}

#[test]
fn errors() {
    let error = lines::recognize("1\néx").unwrap_err();
    assert_eq!((error.kind(), error.limit()), (ErrorKind::Syntax, None));
    assert_eq!((error.offset(), error.line(), error.column()), (4, 2, 2));
    assert_eq!((error.expected().collect::<Vec<_>>(), error.expects_end()), (vec!["Digit"], false));
    assert!(lines::recognize("11").unwrap_err().expects_end());
}

#[test]
fn limits() {
    const ROOMY: Limits =
        Limits::new().memory(1 << 30).work(1_000_000_000).work_per_byte(4096).cache(32 << 20);
    assert_eq!([Limits::new(), Limits::default()], [ROOMY; 2]);

    let input = "n+".repeat(200) + "n";
    let error = |limits| sums::Parser::new().limits(limits).forest(&input).unwrap_err();
    assert_eq!(error(ROOMY.work(10).work_per_byte(0)).limit(), Some(Limit::Work));
    assert_eq!(error(ROOMY.memory(100)).limit(), Some(Limit::Memory));
    assert_eq!(error(ROOMY.memory(100)).kind(), ErrorKind::Limit);
    assert_eq!([Limit::Work, Limit::Memory].map(|it| it.to_string()), ["work", "memory"]);
    assert_eq!(sums::Parser::new().limits(ROOMY.cache(0)).recognize(&input), Ok(()));
}

#[test]
fn nodes() {
    use lines::Nonterminal::{Digit, Line, Lines};

    let tree = lines::parse("1\né2").unwrap();
    let root: lines::Node<'_> = tree.node();
    let [first, newline, last] = root.children().collect::<Vec<_>>()[..] else { panic!("{root}") };
    assert_eq!((last.text(), last.bytes(), last.span()), ("é2", "é2".as_bytes(), 2..5));
    assert_eq!(
        (last.name(), last.nonterminal(), last.terminal()),
        (Some("Line"), Some(Line), None)
    );
    assert_eq!((first.alternative(), last.alternative()), (0, 1));
    assert_eq!((newline.is_leaf(), last.is_leaf()), (true, false));
    assert_eq!(newline.terminal(), Some("\n".parse().unwrap()));
    assert_eq!(last.cast::<lines::ast::Line<'_>>().map(|it| it.span()), Some(2..5));
    assert!(last.cast::<lines::ast::Digit<'_>>().is_none());

    let nonterminals = root.descendants().filter_map(|it| it.nonterminal());
    assert!(nonterminals.eq([Lines, Line, Digit, Line, Digit]));
    let steps = last.walk().map(|visit| match visit {
        Visit::Enter(_) => '<',
        Visit::Leave(_) => '>',
    });
    assert_eq!(steps.collect::<String>(), "<<><<>>>");
    assert_eq!(root.fold(|_, below| 1 + below.sum::<usize>()), 9);
}

#[test]
fn text_that_is_not_utf_8() {
    kasami::cfg! { grammar raw { S -> "a" b"\xFF"; } }

    let tree = raw::parse_bytes(b"a\xFF").unwrap();
    assert_eq!((tree.root().text(), tree.root().bytes()), ("\u{FFFD}", &b"a\xFF"[..]));
    let sentence = raw::Sentences::new(2).next().unwrap().unwrap();
    assert_eq!((sentence.text(), sentence.as_ref()), ("\u{FFFD}", &b"a\xFF"[..]));
}

#[test]
fn forests() {
    kasami::cfg! { #[allow(cycle)] grammar cyclic { S -> A | "a"; A -> S; } }

    assert_eq!(
        sums::parse("n+n+n").unwrap().to_string(),
        r#"(E (E (E "n") "+" (E "n")) "+" (E "n"))"#
    );
    let forest = sums::forest("n+n+n+n").unwrap();
    assert_eq!((forest.count().to_u64(), forest.trees().count()), (Some(5), 5));
    assert_eq!(forest.trees().next(), Some(forest.best()));
    assert!((forest.best().weight() - 0.25_f64.powi(3) * 0.75_f64.powi(4)).abs() < 1e-12);

    let catalan_40 = sums::forest(&("n+".repeat(40) + "n")).unwrap().count();
    assert_eq!(catalan_40.to_string(), "2622127042276492108820");
    assert!(catalan_40 > u64::MAX && catalan_40.to_u64().is_none() && !catalan_40.is_infinite());
    let infinite = cyclic::forest("a").unwrap().count();
    assert!(infinite.is_infinite() && infinite > catalan_40);
    assert_eq!(cyclic::parse("a").unwrap().to_string(), r#"(S "a")"#);
}

#[test]
fn streams() {
    let mut stream = lines::stream();
    assert_eq!((stream.feed(b"\xC3"), stream.feed(b"\xA9")), (Ok(()), Ok(())));
    assert_eq!(stream.expected().map(|it| it.to_string()).collect::<Vec<_>>(), ["Digit"]);
    assert!(!stream.is_complete());
    assert_eq!(stream.clone().feed("x"), lines::recognize("éx"));
    assert_eq!(stream.clone().finish(), lines::recognize("é"));
    assert_eq!(stream.feed("1"), Ok(()));
    assert!(stream.is_complete() && stream.finish().is_ok());
}

#[test]
fn listed_sentences() {
    let all: Vec<_> = brackets::Sentences::new(4).map(Result::unwrap).collect();
    assert_eq!(all.iter().map(|it| it.text()).collect::<Vec<_>>(), ["", "()", "(())", "()()"]);
    assert_eq!((all[0].is_empty(), all[1].is_empty()), (true, false));
    assert_eq!((all[1].len(), &*all[1].to_string(), all[1].tokens().count()), (2, "()", 0));

    let last = brackets::Sentences::with_limits(8, Limits::new().memory(0)).last().unwrap();
    assert_eq!(last.unwrap_err().limit(), Some(Limit::Memory));
}

#[test]
fn random_sentences() {
    let sampler = sums::Sampler::by_weight(5, Limits::new()).unwrap();
    assert!(sampler.lengths().eq([1, 3, 5]));
    assert_eq!(sampler.sample_of_length(3, 7).unwrap().text(), "n+n");
    assert_eq!(sampler.sample_of_length(2, 7), None);
    assert_eq!(sampler.sample(7), sampler.sample(7));
    assert_eq!(brackets::Sampler::by_weight(4, Limits::new()).unwrap_err().limit(), None);

    let fuzzed = sampler.arbitrary(&mut arbitrary::Unstructured::new(&[7; 16])).unwrap();
    let drawn = sampler.strategy().new_tree(&mut TestRunner::deterministic()).unwrap().current();
    assert_eq!([fuzzed, drawn].map(sums::recognize), [Ok(()), Ok(())]);
}
