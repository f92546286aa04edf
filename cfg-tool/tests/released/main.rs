//! Calls of the released command, with their output. `tests/released/README.md` at the root of the
//! repository has the rule for changing them, and the format of the files in `calls`.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

#[test]
fn every_call_gives_its_released_result() {
    let calls = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/calls");
    let scripts: Vec<_> = fs::read_dir(calls).unwrap().map(|it| it.unwrap().path()).collect();
    assert!(!scripts.is_empty());
    let failures: Vec<_> = scripts.iter().flat_map(|script| failures(script)).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

/// Runs a script in an empty directory.
fn failures(script: &Path) -> Vec<String> {
    let directory = TempDir::new().unwrap();
    let text = fs::read_to_string(script).unwrap();
    let lines: Vec<_> = text.lines().filter(|it| !it.is_empty() && !it.starts_with("# ")).collect();
    let steps = lines.chunk_by(|_, next| !next.starts_with("$ "));
    let results = steps.map(|step| {
        run(step[0], &step[1..], directory.path())
            .map_err(|reason| format!("{}:\n{}\n{reason}", script.display(), step[0]))
    });
    results.filter_map(Result::err).collect()
}

fn run(command: &str, below: &[&str], directory: &Path) -> Result<(), String> {
    match words(command)[..] {
        ["$", "cat", ">", file] => {
            fs::write(directory.join(file), below.join("\n") + "\n").map_err(|it| it.to_string())
        }
        ["$", "cat", file] => {
            let text = fs::read_to_string(directory.join(file)).map_err(|it| it.to_string())?;
            if output_matches(below, &text, false) { Ok(()) } else { Err(text) }
        }
        ["$", "kasami", ref arguments @ ..] => call(arguments, below, directory),
        _ => Err("this is no step".into()),
    }
}

/// Splits at spaces, but not between single quotes.
fn words(command: &str) -> Vec<&str> {
    let pieces = command.split('\'').enumerate();
    let words = pieces.flat_map(|(place, piece)| match place % 2 {
        0 => piece.split_whitespace().collect(),
        _ => vec![piece],
    });
    words.collect()
}

fn call(arguments: &[&str], expected: &[&str], directory: &Path) -> Result<(), String> {
    let open = |file| File::open(directory.join(file)).map_err(|it| it.to_string());
    let (arguments, input, output_file) = match arguments {
        [rest @ .., "<", file] => (rest, open(file)?.into(), None),
        [rest @ .., ">", file] => (rest, Stdio::null(), Some(file)),
        all => (all, Stdio::null(), None),
    };
    let mut command = Command::new(env!("CARGO_BIN_EXE_kasami"));
    let output = command.args(arguments).current_dir(directory).stdin(input).output().unwrap();
    if let Some(file) = output_file {
        fs::write(directory.join(file), &output.stdout).unwrap();
    }

    let (status, expected) = match expected.first().and_then(|it| it.strip_prefix("? ")) {
        Some(status) => (status.parse().unwrap(), &expected[1..]),
        None => (0, expected),
    };
    let printed = String::from_utf8_lossy(&output.stdout);
    let is_json = arguments.windows(2).any(|it| it == ["--format", "json"]);
    if output.status.code() == Some(status) && output_matches(expected, &printed, is_json) {
        return Ok(());
    }
    Err(format!(
        "--- expected status {status} and\n{}\n--- got {} and\n{printed}{}",
        expected.join("\n"),
        output.status,
        String::from_utf8_lossy(&output.stderr)
    ))
}

fn output_matches(expected: &[&str], printed: &str, is_json: bool) -> bool {
    let fragments: Option<Vec<_>> = expected.iter().map(|it| it.strip_prefix("~ ")).collect();
    if let Some(fragments) = fragments {
        return fragments.iter().all(|fragment| printed.contains(fragment));
    }
    let line_matches = |(expected, line): (&&str, &str)| match is_json {
        true => serde_json::from_str(line)
            .is_ok_and(|value| json_matches(&serde_json::from_str(expected).unwrap(), &value)),
        false => *expected == line,
    };
    expected.len() == printed.lines().count()
        && expected.iter().zip(printed.lines()).all(line_matches)
}

/// An object may have gained keys.
fn json_matches(expected: &Value, actual: &Value) -> bool {
    match (expected, actual) {
        (Value::Object(expected), Value::Object(actual)) => expected
            .iter()
            .all(|(key, value)| actual.get(key).is_some_and(|it| json_matches(value, it))),
        (Value::Array(expected), Value::Array(actual)) => {
            expected.len() == actual.len()
                && expected.iter().zip(actual).all(|(expected, it)| json_matches(expected, it))
        }
        // A probability may be rounded in another way.
        (Value::Number(expected), Value::Number(actual)) if expected.is_f64() => {
            (expected.as_f64().unwrap() - actual.as_f64().unwrap()).abs() < 1e-12
        }
        (_, Value::String(_)) if expected == "<string>" => true,
        (_, Value::Array(_)) if expected == "<array>" => true,
        _ => expected == actual,
    }
}
