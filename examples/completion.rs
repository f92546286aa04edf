//! Completion at a prompt: type the beginning of a query, and see how it can go on.
//!
//! ```sh
//! echo "select name from people w" | cargo run --example completion
//! ```

use std::io::{BufRead, IsTerminal, Write};

kasami::cfg! {
    grammar query {
        Query -> "select" ("*" | Name ++ ",") "from" Name ("where" Test)? ("order" "by" Name)?;
        Test -> Name ("=" | "<") Number | #[left(1)] Test "and" Test;

        #[token] Name -> ['a'..='z']+;
        #[token] Number -> ['0'..='9']+;
        #[skip] Space -> " "+;
    }
}

/// What the last word can become, or what can follow if there is none.
fn complete(line: &str) -> Result<Vec<String>, query::Error> {
    let (before, word) = line.split_at(line.trim_end_matches(char::is_alphabetic).len());
    let mut stream = query::stream();
    stream.feed(before)?;
    let fits = |terminal: &query::Terminal| match terminal {
        query::Terminal::Name => true,
        query::Terminal::Number => word.is_empty(),
        literal => literal.to_string().trim_matches('"').starts_with(word),
    };
    let mut choices: Vec<_> = stream.expected().filter(fits).map(|it| it.to_string()).collect();
    choices.extend((word.is_empty() && stream.is_complete()).then(|| "the end".into()));
    Ok(choices)
}

fn main() -> std::io::Result<()> {
    let prompt =
        || if std::io::stdin().is_terminal() { write!(std::io::stderr(), "> ") } else { Ok(()) };
    prompt()?;
    for line in std::io::stdin().lock().lines() {
        match complete(&line?) {
            Ok(choices) if choices.is_empty() => println!("nothing fits here"),
            Ok(choices) => println!("{}", choices.join(", ")),
            Err(error) => println!("{error}"),
        }
        prompt()?;
    }
    Ok(())
}

#[test]
fn offers_what_fits() {
    assert_eq!(complete("select name from people w").unwrap(), [r#""where""#]);
    assert_eq!(
        complete("select * from a where b < 1").unwrap(),
        [r#""order""#, r#""and""#, "the end"]
    );
    assert_eq!(complete("select from ").unwrap_err().offset(), 7);
}
