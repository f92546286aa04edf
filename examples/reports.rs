//! Every error of a text, drawn by `ariadne`.
//!
//! ```sh
//! cargo run --example reports -- 'let x = (1 + 2; let y = 3 3;'
//! ```

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};

kasami::cfg! {
    grammar lets {
        File -> ("let" Name "=" Sum ";")*;
        Sum  -> Term ++ "+";
        #[label("a value")]
        Term -> Name | Number | "(" Sum ")";

        #[token] Name   -> ['a'..='z']+;
        #[token] Number -> ['0'..='9']+;
        #[skip] Space   -> [' ' | '\n']+;
    }
}

const BROKEN: &str = "let x = (1 + 2;\nlte y = x;\n";

fn draw(error: &kasami::Error, source: &str, has_color: bool, out: impl Write) -> io::Result<()> {
    let related = error.related().iter().map(|it| Label::new(it.span()).with_message(it.note()));
    Report::build(ReportKind::Error, error.span())
        .with_config(Config::new().with_index_type(IndexType::Byte).with_color(has_color))
        .with_message(error.message())
        .with_label(Label::new(error.span()).with_message("the parse fails here"))
        .with_labels(related)
        .finish()
        .write(Source::from(source), out)
}

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let source = std::env::args().nth(1).unwrap_or_else(|| BROKEN.into());
    let recovered = lets::recover(&source)?;
    for error in recovered.errors() {
        draw(error, &source, io::stderr().is_terminal(), io::stderr())?;
    }
    println!("{}", recovered.tree());
    Ok(if recovered.errors().is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[test]
fn draws_each_error_with_its_repair() {
    let mut drawn = Vec::new();
    for error in lets::recover(BROKEN).unwrap().errors() {
        draw(error, BROKEN, false, &mut drawn).unwrap();
    }
    let drawn = String::from_utf8(drawn).unwrap();
    for part in [r#"insert ")""#, r#"this "(" is never closed"#, r#"replace "lte" with "let""#] {
        assert!(drawn.contains(part), "{drawn}");
    }
}
