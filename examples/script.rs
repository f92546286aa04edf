//! A script with interpolated strings, raw strings, nested comments and a dangling `else`.
//!
//! ```sh
//! cargo run --example script                       # a built-in script
//! cargo run --example script -- 'say "${"a"}b";'
//! ```

use std::collections::HashMap;
use std::process::ExitCode;

kasami::cfg! {
    #[deny(ambiguous)]
    grammar script {
        Script -> Statement*;
        Statement -> "let" Name "=" Value ";"                          => Let
                   | "say" Value ";"                                   => Say
                   | "{" Statement* "}"                                => Block
                   | #[prefer] "if" Value Statement                    => If
                   | "if" Value Statement "else" Statement             => IfElse;
        #[label("a value")]
        Value -> Name | Raw | Open Piece* Shut => String;
        Piece -> Text | Hole Value "}" => Hole;

        #[token] Name -> ['a'..='z']+;
        #[token] Raw -> "r" Fence;
        Fence -> "#" Fence "#" | "\"" _*? "\"";
        #[skip] Comment -> "/*" (Comment | _)*? "*/";
        #[skip] Space -> [' ' | '\n']+;

        #[token] #[push(default)]                 LBrace -> "{";
        #[token] #[pop]                           RBrace -> "}";
        #[token] #[push(string)]                  Open   -> "\"";
        #[token] #[mode(string)]                  Text   -> [^ '"' | '$']+ | "$";
        #[token] #[mode(string)] #[push(default)] Hole   -> "${";
        #[token] #[mode(string)] #[pop]           Shut   -> "\"";
    }
}

use script::ast::{PieceKind, Statement, StatementKind, Value, ValueKind};

const GREETING: &str = r##"
    let who = r#"the "world""#; /* A comment /* within */ a comment. */
    let greeting = "Hello,";
    if who if nobody say "never"; else say "${greeting} ${"${who}!"} /* $5 */";
"##;

#[derive(Default)]
struct Machine {
    variables: HashMap<String, String>,
    said: Vec<String>,
}

impl Machine {
    fn run(&mut self, statement: Statement<'_>) {
        match statement.kind() {
            StatementKind::Let(name, value) => {
                _ = self.variables.insert(name.text().into(), self.value(value))
            }
            StatementKind::Say(value) => self.said.push(self.value(value)),
            StatementKind::Block(statements) => statements.for_each(|it| self.run(it)),
            StatementKind::If(test, _) if self.value(test).is_empty() => {}
            StatementKind::IfElse(test, _, otherwise) if self.value(test).is_empty() => {
                self.run(otherwise)
            }
            StatementKind::If(_, then) | StatementKind::IfElse(_, then, _) => self.run(then),
        }
    }

    fn value(&self, value: Value<'_>) -> String {
        let piece = |piece: script::ast::Piece<'_>| match piece.kind() {
            PieceKind::Text(text) => text.text().into(),
            PieceKind::Hole(_, inner) => self.value(inner),
        };
        match value.kind() {
            ValueKind::Name(name) => self.variables.get(name.text()).cloned().unwrap_or_default(),
            ValueKind::Raw(raw) => {
                let quoted = raw.text()[1..].trim_matches('#');
                quoted[1..quoted.len() - 1].into()
            }
            ValueKind::String(_, pieces, _) => pieces.map(piece).collect(),
        }
    }
}

fn output(source: &str) -> Result<Vec<String>, kasami::Error> {
    let mut machine = Machine::default();
    script::parse(source)?.root().statement().for_each(|it| machine.run(it));
    Ok(machine.said)
}

fn main() -> ExitCode {
    match output(std::env::args().nth(1).as_deref().unwrap_or(GREETING)) {
        Ok(lines) => {
            lines.iter().for_each(|line| println!("{line}"));
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn runs_a_script() {
    assert_eq!(output(GREETING).unwrap(), [r#"Hello, the "world"! /* $5 */"#]);
    let error = |source| output(source).unwrap_err().to_string();
    assert_eq!(error("say ;"), r#"line 1, column 5: expected a value, found ";""#);
    assert_eq!(error(r#"say "a ${b};"#), r#"line 1, column 5: this "\"" is never closed"#);
    assert_eq!(error("say a; /* /* */"), "line 1, column 8: this Comment is never closed");
}
