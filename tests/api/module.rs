//! The generated items other than trees.

use kasami::grammar;
use kasami::normal_form::Symbol;

grammar! {
    /// Sums.
    pub(crate) grammar sum {
        Sum -> Sum "+" Number | Number;
        /// One or more digits.
        pub Number -> Digit+;
        Digit -> ['0'..='9'];
        #[allow(unreachable)] Spare -> "?";
    }

    #[start = "NUMBER"]
    #[omit(trees)]
    grammar numbers {
        include!("tests/grammars/list.abnf");
        pub list;
        named -> "pi";
    }

    grammar brackets { S -> "(" S ")" S | ε; }
}

#[test]
fn symbols_are_the_useful_ones() {
    use sum::{Nonterminal, Terminal};
    assert_eq!(Nonterminal::ALL, [Nonterminal::Sum, Nonterminal::Number, Nonterminal::Digit]);
    assert_eq!(Terminal::ALL, [Terminal::Plus, Terminal::Digit]);
    assert_eq!(format!("{:>4} {}", Nonterminal::Sum, Terminal::Plus), " Sum \"+\"");
}

#[test]
fn symbols_parse_from_their_names() {
    for &terminal in numbers::Terminal::ALL {
        assert_eq!(terminal.to_string().parse(), Ok(terminal));
    }
    assert_eq!("+".parse(), Ok(sum::Terminal::Plus));
    assert_eq!("HEXDIG".parse(), Ok(numbers::Nonterminal::Hexdig));
    let error = "Spare".parse::<sum::Nonterminal>().unwrap_err();
    assert_eq!(error.to_string(), "the grammar has no symbol `Spare`");
}

#[test]
fn entry_points_have_their_own_functions() {
    assert!(sum::ast::Number::recognize("1+2").is_err());
    assert!(sum::ast::Number::parser().recognize("1+2").is_err());
    assert_eq!(sum::ast::Number::parse("12").unwrap().root().digit().count(), 2);
    assert!(numbers::recognize("1,2").is_err());
    assert_eq!(numbers::ast::List::recognize("1,2"), Ok(()));
}

#[test]
fn the_normal_form_displays_and_iterates() {
    assert_eq!(
        brackets::CNF.to_string(),
        r#"S0 -> S_2 S | S_1 T_RParen | ε;
S -> S_2 S | S_1 T_RParen;
T_LParen -> "(";
T_RParen -> ")";
S_1 -> T_LParen S | "(";
S_2 -> S_1 T_RParen;"#
    );
    assert_eq!((brackets::CNF.start(), brackets::CNF.rules().len()), ("S0", 10));
    let rule = brackets::CNF.rules().find(|rule| rule.head() == "T_LParen").unwrap();
    assert_eq!(rule.body().collect::<Vec<_>>(), [Symbol::Terminal(brackets::Terminal::LParen)]);
    assert_eq!(rule.to_string(), r#"T_LParen -> "(""#);
}

#[test]
fn parsers_and_trees_move_between_threads() {
    let mut parser = sum::Parser::new();
    let tree = std::thread::spawn(move || parser.parse("1+2")).join().unwrap().unwrap();
    std::thread::scope(|scope| scope.spawn(|| assert_eq!(tree.root().text(), "1+2")).join())
        .unwrap();
}

#[test]
fn rules_can_come_through_another_macro() {
    macro_rules! repeated {
        ($visibility:vis $name:ident, $text:literal) => {
            kasami::cfg! { $visibility grammar $name { S -> $text+; } }
        };
    }
    repeated!(pub(crate) laughter, "ha");
    assert_eq!(laughter::recognize("haha"), Ok(()));
}

#[test]
fn the_steps_of_a_difference_have_no_names() {
    kasami::cfg! { grammar words { S -> ['a'..='z']+ - "if" "!"; } }
    assert_eq!(words::Terminal::ALL, [words::Terminal::Bang]);
    let steps: Vec<_> = words::stream().expected().collect();
    assert!(!steps.is_empty() && steps.iter().all(|it| it.to_string().parse() == Ok(*it)));
    let tree = words::parse("it!").unwrap();
    assert_eq!(tree.node().children().last().unwrap().terminal(), Some(words::Terminal::Bang));
}
