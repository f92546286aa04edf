//! `#[emit(gnf)]`.

use kasami::normal_form::Symbol;

kasami::cfg! {
    #[emit(gnf)]
    grammar sums {
        Sum -> Sum "+" Number | Number;
        #[token] Number -> ['0'..='9']+;
    }

    #[emit(gnf)]
    grammar brackets { S -> "(" S ")" S | ε; }
}

#[test]
fn it_displays_in_the_macro_s_language() {
    assert_eq!(
        sums::GNF.to_string(),
        r#"Sum -> Number | Number Sum_after_Sum;
Sum_after_Sum -> "+" T_Number | "+" T_Number Sum_after_Sum;
T_Number -> Number;
extern Number;"#
    );
}

#[test]
fn a_rule_is_a_terminal_of_the_user_s_and_then_nonterminals() {
    let rule = sums::GNF.rules().nth(1).unwrap();
    assert_eq!(rule.head(), sums::GNF.start());
    assert_eq!(
        rule.body().collect::<Vec<_>>(),
        [Symbol::Terminal(sums::Terminal::Number), Symbol::Nonterminal("Sum_after_Sum")]
    );
}

#[test]
fn the_empty_word_is_kept_by_a_new_start() {
    let empty = brackets::GNF.rules().filter(|rule| rule.body().len() == 0);
    assert_eq!(empty.map(|rule| rule.head()).collect::<Vec<_>>(), ["S0"]);
    assert_eq!(brackets::GNF.start(), "S0");
}
