//! The outline of a Python file, by a grammar with no lexer code.
//!
//! ```sh
//! cargo run --example python               # a built-in program
//! cargo run --example python -- FILE
//! ```

use std::process::ExitCode;

kasami::cfg! { grammar python { include!("examples/grammars/python.cfg"); } }

use python::ast::{Class, Function};

const SHAPES: &str = r#"
class Circle(Shape):
    """A round shape."""

    def area(self):
        def square(x): return x ** 2
        return (3.14 *
    square(self.radius))  # Brackets join lines.

match = Circle(radius=1)
"#;

fn outline(source: &str) -> Result<String, kasami::Error> {
    let tree = python::parse(source)?;
    let (mut lines, mut open_until) = (String::new(), Vec::new());
    for node in tree.root().descendants() {
        let class = node.cast::<Class>().map(|it| ("class", it.name()));
        if let Some((kind, name)) = class.or(node.cast::<Function>().map(|it| ("def", it.name()))) {
            open_until.retain(|&end| end > node.span().start);
            lines += &format!("{}{kind} {}\n", "  ".repeat(open_until.len()), name.text());
            open_until.push(node.span().end);
        }
    }
    Ok(lines)
}

fn main() -> ExitCode {
    let read =
        |path: String| std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"));
    let source = std::env::args().nth(1).map_or(Ok(SHAPES.into()), read);
    match source.and_then(|source| outline(&source).map_err(|error| error.to_string())) {
        Ok(lines) => {
            print!("{lines}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn outlines_a_program() {
    assert_eq!(outline(SHAPES).unwrap(), "class Circle\n  def area\n    def square\n");
    let error = outline("if x:\n    y = \n").unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"line 2, column 9: expected "*", an expression or "yield", found Newline "\n""#
    );
}
