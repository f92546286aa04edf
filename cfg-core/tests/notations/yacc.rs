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

#[test]
fn precedence_that_settles_other_conflicts_is_reported() {
    assert_reports(
        FILE,
        "%token IF\n%nonassoc THEN\n%nonassoc ELSE\n%%\ns: IF s %prec THEN | IF s ELSE s | 'x'",
        &[
            "2:1: the precedence of `THEN` is not honoured",
            "3:1: the precedence of `ELSE` is not honoured",
        ],
    );
    assert_reports(
        FILE,
        "%left '+'\n%%\ne: e '+' e | 'n' %prec '+'",
        &["3:24: `%prec '+'` is not honoured here"],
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
