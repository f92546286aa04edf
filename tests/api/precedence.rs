//! Operators.

kasami::cfg! {
    pub grammar calc {
        Expr -> Number                   => Number
              | "(" Expr ")"             => Group
              | #[right(3)] "-" Expr     => Neg
              | #[left(2)] Expr "*" Expr => Mul
              | #[left(1)] Expr "+" Expr => Add;

        #[token] Number -> ['0'..='9']+;
        #[skip]  Space  -> [' ' | '\t' | '\n']+;
    }

    grammar mixed {
        E -> ['a'..='z']
           | #[left(5)] E "[" E "]"
           | #[left(4)] E "*" E
           | #[left(3)] E "+" E
           | #[nonassoc(2)] E "<" E
           | #[right(1)] "IF" E "THEN" E
           | #[right(1)] E "?" E ":" E;
    }
}

fn eval(expr: calc::ast::Expr<'_>) -> f64 {
    use calc::ast::ExprKind::{Add, Group, Mul, Neg, Number};
    match expr.kind() {
        Number(digits) => digits.text().parse().unwrap(),
        Group(inner) => eval(inner),
        Neg(inner) => -eval(inner),
        Mul(a, b) => eval(a) * eval(b),
        Add(a, b) => eval(a) + eval(b),
    }
}

#[test]
fn the_calculator() -> Result<(), calc::Error> {
    assert_eq!(eval(calc::parse("2 * (3 + 4)")?.root()).to_string(), "14");
    assert_eq!(eval(calc::parse("-2 + 3 * -4")?.root()).to_string(), "-14");
    Ok(())
}

/// The only tree, with parentheses around each operator.
fn grouped(input: &str) -> String {
    assert_eq!(mixed::forest(input).unwrap().count(), 1, "{input}");
    mixed::parse(input).unwrap().node().fold(|node, children| match children.len() {
        0 | 1 => node.text().to_owned(),
        _ => format!("({})", children.collect::<String>()),
    })
}

#[test]
fn a_loose_prefix_operator_may_follow_a_tight_infix_one() {
    assert_eq!(grouped("a*IFbTHENc+d"), "(a*(IFbTHEN(c+d)))");
}

#[test]
fn inner_operands_are_free() {
    assert_eq!(grouped("a+b[c<d]*e"), "(a+((b[(c<d)])*e))");
    assert_eq!(grouped("a?b?c:d:e?f:g"), "(a?(b?c:d):(e?f:g))");
}

#[test]
fn nonassoc_removes_chains_and_nothing_else() {
    assert_eq!(mixed::recognize("a<b+c<d").unwrap_err().offset(), 5);
    assert_eq!(grouped("a<IFbTHENc<d"), "(a<(IFbTHEN(c<d)))");
}
