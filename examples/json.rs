//! JSON into a value, by a fold that takes no stack however deep the document is.
//!
//! ```sh
//! echo '{"a": [1, true, "\u00e9"]}' | cargo run --example json
//! ```

use std::collections::BTreeMap;
use std::process::ExitCode;

kasami::cfg! {
    grammar json {
        Value -> "{" (String ":" Value) ** "," "}" => Object
               | "[" Value ** "," "]"              => Array
               | String | Number | "true" | "false" | "null";

        #[token] String -> '"' ([^ '"' | '\\' | '\0'..='\x1F'] | '\\' Escape)* '"';
        Escape -> ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] | regex!("u[0-9a-fA-F]{4}");
        #[token] Number -> regex!(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?");
        #[skip] Space -> [' ' | '\t' | '\n' | '\r']+;
    }
}

#[derive(Debug, PartialEq)]
enum Value {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Value>),
    Object(BTreeMap<String, Value>),
}

fn read(text: &str) -> Result<Value, json::Error> {
    use json::ast::ValueKind;
    // Tokens fold to `None`, so the children that are left are the values inside a value.
    let value = json::parse(text)?.root().fold(|node, children| {
        let values = children.flatten();
        Some(match node.cast::<json::ast::Value<'_>>()?.kind() {
            ValueKind::Object(members) => {
                Value::Object(members.map(|(key, _)| unquote(key.text())).zip(values).collect())
            }
            ValueKind::Array(_) => Value::Array(values.collect()),
            ValueKind::String(string) => Value::String(unquote(string.text())),
            ValueKind::Number(number) => {
                Value::Number(number.text().parse().expect("Rust reads any JSON number"))
            }
            ValueKind::True => Value::Bool(true),
            ValueKind::False => Value::Bool(false),
            ValueKind::Null => Value::Null,
        })
    });
    Ok(value.expect("the root is a value"))
}

/// The grammar has checked the escapes. A lone surrogate becomes U+FFFD.
fn unquote(string: &str) -> String {
    let mut units = Vec::new();
    let mut rest = &string[1..string.len() - 1];
    while let Some((before, escape)) = rest.split_once('\\') {
        units.extend(before.encode_utf16());
        units.push(match escape.as_bytes()[0] {
            b'u' => u16::from_str_radix(&escape[1..5], 16).expect("four hexadecimal digits"),
            b'b' => 0x08,
            b'f' => 0x0C,
            b'n' => 0x0A,
            b'r' => 0x0D,
            b't' => 0x09,
            itself => itself.into(),
        });
        rest = &escape[if escape.starts_with('u') { 5 } else { 1 }..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16_lossy(&units)
}

fn main() -> ExitCode {
    let text = std::io::read_to_string(std::io::stdin()).map_err(|error| error.to_string());
    match text.and_then(|text| read(&text).map_err(|error| error.to_string())) {
        Ok(value) => {
            println!("{value:#?}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn reads_every_kind_of_value() {
    let items =
        vec![Value::Number(-150.0), Value::Bool(true), Value::Null, Value::String("\\\n😀".into())];
    let expected =
        Value::Object([("é".into(), Value::Array(items)), ("b".into(), Value::Bool(false))].into());
    assert_eq!(
        read(r#"{"\u00e9": [-1.5e2, true, null, "\\\n\ud83d\ude00"], "b": false}"#),
        Ok(expected)
    );
    assert_eq!(read("[1, 2,]").unwrap_err().offset(), 6);
}
