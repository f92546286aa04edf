//! A calculator that points at mistakes.
//!
//! ```sh
//! cargo run --example calculator -- "2 * (3 + 4) ^ 2" "1 + * 2" "1 / (2 - 2)"
//! ```

use std::ops::Range;
use std::process::ExitCode;

kasami::cfg! {
    grammar calc {
        Expr -> Number                    => Number
              | "(" Expr ")"              => Group
              | #[right(4)] Expr "^" Expr => Power
              | #[right(3)] "-" Expr      => Negate
              | #[left(2)] Expr "*" Expr  => Multiply
              | #[left(2)] Expr "/" Expr  => Divide
              | #[left(1)] Expr "+" Expr  => Add
              | #[left(1)] Expr "-" Expr  => Subtract;

        #[token] Number -> ['0'..='9']+ ("." ['0'..='9']+)?;
        #[skip]  Space  -> [' ' | '\t']+;
    }
}

/// What went wrong, and where in the input.
struct Mistake {
    message: String,
    span: Range<usize>,
}

fn evaluate(expr: calc::ast::Expr<'_>) -> Result<f64, Mistake> {
    use calc::ast::ExprKind::*;
    Ok(match expr.kind() {
        Number(digits) => digits.text().parse().expect("the grammar allows only numbers"),
        Group(inner) => evaluate(inner)?,
        Power(base, exponent) => evaluate(base)?.powf(evaluate(exponent)?),
        Negate(inner) => -evaluate(inner)?,
        Multiply(a, b) => evaluate(a)? * evaluate(b)?,
        Divide(a, b) => match (evaluate(a)?, evaluate(b)?) {
            (_, 0.0) => {
                return Err(Mistake { message: "this divisor is zero".into(), span: b.span() });
            }
            (a, b) => a / b,
        },
        Add(a, b) => evaluate(a)? + evaluate(b)?,
        Subtract(a, b) => evaluate(a)? - evaluate(b)?,
    })
}

fn calculate(input: &str) -> Result<f64, Mistake> {
    match calc::parse(input) {
        Ok(tree) => evaluate(tree.root()),
        Err(error) => {
            Err(Mistake { message: error.to_string(), span: error.offset()..error.offset() })
        }
    }
}

fn main() -> ExitCode {
    let mut inputs: Vec<_> = std::env::args().skip(1).collect();
    if inputs.is_empty() {
        inputs.push("2 * (3 + 4) ^ 2".into());
    }
    let mut status = ExitCode::SUCCESS;
    for input in inputs {
        match calculate(&input) {
            Ok(value) => println!("{input} = {value}"),
            Err(Mistake { message, span }) => {
                let indent = " ".repeat(input[..span.start].chars().count());
                eprintln!("{input}\n{indent}{} {message}", "^".repeat(span.len().max(1)));
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

#[test]
fn operators_group_as_in_mathematics() {
    assert_eq!(calculate("-2 ^ 2 ^ 3 / 4 - 1 - 1").ok(), Some(-66.0));
    assert_eq!(calculate("2 ^ -1").ok(), Some(0.5));
}

#[test]
fn mistakes_have_places() {
    assert_eq!(calculate("1 + * 2").err().map(|it| it.span), Some(4..4));
    assert_eq!(calculate("1 / (2 - 2)").err().map(|it| it.span), Some(4..11));
}
