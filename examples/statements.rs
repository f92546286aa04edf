//! An interpreter for a small language with keywords and comments.
//!
//! ```sh
//! cargo run --example statements               # a built-in program
//! cargo run --example statements -- FILE
//! ```

use std::collections::HashMap;
use std::process::ExitCode;

kasami::cfg! {
    grammar language {
        Program -> Statement*;
        Block -> "{" Statement* "}";
        Statement -> "let" name:Name "=" value:Expr ";"                    => Let
                   | "print" Expr ";"                                      => Print
                   | "if" test:Expr then:Block ("else" otherwise:Block)?   => If
                   | "while" test:Expr body:Block                          => While;
        Expr -> Number
              | Name
              | "(" Expr ")"                 => Group
              | #[left(3)] Expr "%" Expr     => Remainder
              | #[left(2)] Expr "+" Expr     => Add
              | #[nonassoc(1)] Expr "<" Expr => Less;

        // `letter` is a name, since the longest match wins. `let` is not, since a literal wins a tie.
        #[token] Name -> regex!(r"\p{XID_Start}\p{XID_Continue}*");
        #[token] Number -> ['0'..='9']+;
        #[skip] Space -> [' ' | '\t' | '\r' | '\n']+;
        #[skip] Comment -> "//" [^ '\n']* | "/*" _*? "*/";
    }
}

use language::ast::{Expr, ExprKind, Statement, StatementKind};

const FIBONACCI: &str = "
    let last = 0; let letter = 1; // The odd Fibonacci numbers.
    while letter < 50 {
        if letter % 2 { print letter; } else { /* Even. */ }
        let sum = last + letter; let last = letter; let letter = sum;
    }";

#[derive(Default)]
struct Machine<'t> {
    variables: HashMap<&'t str, f64>,
    printed: Vec<f64>,
}

impl<'t> Machine<'t> {
    fn run(&mut self, mut statements: impl Iterator<Item = Statement<'t>>) -> Result<(), String> {
        statements.try_for_each(|statement| self.execute(statement))
    }

    fn execute(&mut self, statement: Statement<'t>) -> Result<(), String> {
        match statement.kind() {
            StatementKind::Let { name, value } => {
                _ = self.variables.insert(name.text(), self.value(value)?)
            }
            StatementKind::Print(value) => self.printed.push(self.value(value)?),
            StatementKind::If { test, then, otherwise } => {
                if let Some(block) = if self.value(test)? == 0.0 { otherwise } else { Some(then) } {
                    self.run(block.statement())?;
                }
            }
            StatementKind::While { test, body } => {
                while self.value(test)? != 0.0 {
                    self.run(body.statement())?;
                }
            }
        }
        Ok(())
    }

    fn value(&self, expr: Expr<'t>) -> Result<f64, String> {
        Ok(match expr.kind() {
            ExprKind::Number(digits) => digits.text().parse().expect("digits are a number"),
            ExprKind::Name(name) => {
                let unknown =
                    || format!("byte {}: `{}` has no value", name.span().start, name.text());
                *self.variables.get(name.text()).ok_or_else(unknown)?
            }
            ExprKind::Group(inner) => self.value(inner)?,
            ExprKind::Remainder(a, b) => self.value(a)? % self.value(b)?,
            ExprKind::Add(a, b) => self.value(a)? + self.value(b)?,
            ExprKind::Less(a, b) => (self.value(a)? < self.value(b)?).into(),
        })
    }
}

fn output(source: &str) -> Result<Vec<f64>, String> {
    let tree = language::parse(source).map_err(|error| error.to_string())?;
    let mut machine = Machine::default();
    machine.run(tree.root().statement())?;
    Ok(machine.printed)
}

fn main() -> ExitCode {
    let read =
        |path: String| std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"));
    let source = std::env::args().nth(1).map_or(Ok(FIBONACCI.into()), read);
    match source.and_then(|source| output(&source)) {
        Ok(numbers) => {
            numbers.iter().for_each(|number| println!("{number}"));
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn runs_a_program() {
    assert_eq!(output(FIBONACCI), Ok(vec![1.0, 1.0, 3.0, 5.0, 13.0, 21.0]));
    assert_eq!(output("let if = 1;"), Err(r#"line 1, column 5: expected Name, found "if""#.into()));
}
