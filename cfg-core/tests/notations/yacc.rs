use crate::support::*;

const FILE: &str = "g.y";

#[test]
fn code_and_directives_are_skipped() {
    let grammar = r#"
        %{ char *s = "%}"; /* %} */ void f() { %}
        %define api.value.type {struct { int a; }}
        %code requires { // }
        }
        %union { int n; }
        %name-prefix="x"
        %token <std::vector<int>> NUM 258 "number" END 0 UNUSED;
        %destructor { free($$); } <*>
        %type <n> list item
        %start top
        %%
        item[it] : "number"[n] { c = '}'; d = '\''; s = "\"}"; } '\n' <int>{ fn f<'a>(x: &'a u8) {} } "<=" %dprec 1
        list : %empty | list item %merge <m> { if (a) { b; } } ; | error
        top : list END ;
        %%
        int main() { ' "
    "#;
    assert_reads(
        FILE,
        grammar,
        r#"item -> NUM "\n" "<="; list -> ε | list item | error; top -> list eof!(); extern NUM; extern UNUSED; extern error;"#,
    );
}

#[test]
fn operators_group_as_in_bison() {
    let loaded = read(
        FILE,
        "%right '?' ':'\n%nonassoc '<'\n%left '+' '-'\n%right '^'\n%precedence NEG\n%left '['\n%%\n\
         e: e '?' e ':' e | e '<' e | e '+' e | e '-' e | e '^' e | '-' e %prec NEG | e '[' e ']' | 'n'",
    );
    assert_eq!(messages(&loaded), [""; 0]);
    let mut parser = parser(&loaded);
    for (sentence, tree) in [
        ("n - n + n", "((n - n) + n)"),
        ("n ^ n ^ n", "(n ^ (n ^ n))"),
        ("- n ^ n [ n ]", "((- n) ^ (n [ n ]))"),
        ("n < n ? n : n ? n : n", "((n < n) ? n : (n ? n : n))"),
    ] {
        let forest = parser.forest(0, text(sentence)).unwrap();
        assert_eq!(forest.count().to_u64(), Some(1), "{sentence}");
        assert_eq!(
            forest.best().to_string().replace('"', "").replace("(e n)", "n").replace("(e ", "("),
            tree
        );
    }
    assert!(parser.recognize(0, text("n < n < n")).is_err());
}

/// Checks the tree that `parse` gives, without its quotes, and how many the forest has.
#[track_caller]
fn assert_tree(grammar: &str, sentence: &str, tree: &str, count: u64) {
    let loaded = read(FILE, grammar);
    assert_eq!(messages(&loaded), [""; 0]);
    let mut parser = parser(&loaded);
    assert_eq!(parser.parse(0, text(sentence)).unwrap().to_string().replace('"', ""), tree);
    assert_eq!(parser.forest(0, text(sentence)).unwrap().count(), count);
    assert!(parser.recognize(0, text(sentence)).is_ok());
}

#[test]
fn a_forest_keeps_only_what_a_default_decides() {
    let (rules, sentence) = ("%%\ns: 'x' | 'i' s 'e' s | 'i' s %prec 'i'", "i i x e x");
    let inner = "(s i (s i (s x) e (s x)))";
    assert_tree(&format!("%precedence 'i'\n{rules}"), sentence, inner, 2);
    assert_tree(&format!("%precedence 'i' 'e'\n{rules}"), sentence, inner, 2);
    assert_tree(&format!("%nonassoc 'i'\n%nonassoc 'e'\n{rules}"), sentence, inner, 1);
    assert_tree("%%\ns: b | a; a: 'x'; b: 'x'", "x", "(s (a x))", 2);
    let sum = "%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'n'";
    assert_tree(sum, "n + n + n", "(e (e n) + (e (e n) + (e n)))", 2);
}

#[test]
fn a_sentence_that_bison_loses_keeps_its_other_choices() {
    let grammar = "%left 'a'\n%left 'b'\n%left '+'\n%%\n\
        s: x 'a' 'c' | 'b' 'a' e | 'i' s | 'i' s 'e' s; x: 'b'; e: e '+' e | 'n'";
    let tree = "(s i (s i (s b a (e (e (e n) + (e n)) + (e n))) e (s (x b) a c)))";
    assert_tree(grammar, "i i b a n + n + n e b a c", tree, 2);
}

#[test]
fn an_action_in_the_middle_is_a_rule_but_no_node() {
    assert_tree("%%\ns: a | b; a: 'x' 'y' {}; b: 'x' 'y'", "x y", "(s (a x y))", 2);
    assert_tree("%%\ns: a | b; a: 'x' {} 'y'; b: 'x' 'y'", "x y", "(s (b x y))", 2);
    assert_tree("%%\ns: {} 'x' <int>{} {} 'y' {} {}", "x y", "(s x y)", 1);
}

#[test]
fn nonassoc_forbids_chains_through_other_rules() {
    let declarations = "%nonassoc '<' '~'\n%left '+'\n%%\n";
    for rules in [
        "e: 'n' | less | sum; less: e '<' e; sum: e '+' e",
        "s: less; e: 'n' | less | e '+' e; less: e '<' e",
        "e: 'n' | e sign e %prec '<' | e '+' e; sign: '<' | '!'",
        "e: 'n' | e rest | e '+' e; rest: '<' e",
        "e: 'n' | first e %prec '<' | e '+' e; first: e '<'",
    ] {
        let loaded = read(FILE, &format!("{declarations}{rules}"));
        assert_language(&loaded, &["n < n", "n + n < n + n"], &["n < n < n", "n < n + n < n"]);
    }
    let loaded = read(FILE, &format!("{declarations}e: 'n' | e '~' e | e '~' e '+' e"));
    assert_language(&loaded, &["n ~ n + n"], &["n ~ n ~ n + n"]);
}

#[test]
fn a_long_chain_of_operators_takes_linear_work() {
    let loaded = read(FILE, "%left '+'\n%right '^'\n%%\ne: e '+' e | e '^' e | 'n'");
    let (mut parser, sentence) = (parser(&loaded), "n + n ^ n ^ ".repeat(3000) + "n");
    parser.set_limits(cfg_runtime::Limits::new().work(10_000).work_per_byte(40));
    assert_eq!(parser.recognize(0, text(&sentence)), Ok(()));
    assert_eq!(
        parser.parse(0, text(&sentence)),
        parser.forest(0, text(&sentence)).map(|it| it.best())
    );
    assert!(parser.parse(0, text(&sentence)).is_ok());
}

#[test]
fn a_precedence_that_is_not_declared_is_reported() {
    assert_reports(
        FILE,
        "%%\ne: '-' e %prec LOW | 'n'",
        &["2:16: `LOW` has no precedence to give this rule"],
    );
}

#[test]
fn mistakes() {
    assert_reports(FILE, "%%\ns: A", &["2:4: `A` is not defined"]);
    assert_reports(FILE, "%%\ns: 'a' { f(", &["2:8: this `{` is never closed"]);
    assert_reports(
        FILE,
        "%token s\n%%\ns: 'a'",
        &["1:8: `s` is declared as a token, but has rules"],
    );
    assert_reports(FILE, "%%\ns: t; 'b' 'c'\nt: 'a'", &["2:7: unexpected `'b'`"]);
}
