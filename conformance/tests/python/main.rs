//! The example's grammar of Python, on the standard library of the `python3` that is installed.

use std::process::Command;

use serde::Deserialize;

kasami::cfg! { grammar python { include!("../examples/grammars/python.cfg"); } }

use python::Terminal::{Dedent, Indent, Newline};

#[derive(Deserialize)]
struct File {
    path: String,
    text: String,
    layout: Vec<(String, usize)>,
}

#[test]
fn the_standard_library_parses_with_the_layout_of_tokenize() {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/python/layout.py");
    let output = Command::new("python3").arg(script).output().expect("this test needs `python3`");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let (mut count, mut refused) = (0, Vec::new());
    for file in serde_json::Deserializer::from_slice(&output.stdout).into_iter() {
        let File { path, text, layout } = file.unwrap();
        count += 1;
        let Ok(tree) = python::parse(&text).map_err(|it| refused.push(format!("{path}: {it}")))
        else {
            continue;
        };
        let leaves = tree.root().descendants().filter_map(|it| Some((it.terminal()?, it)));
        let found = leaves.filter(|it| [Newline, Indent, Dedent].contains(&it.0));
        let found: Vec<_> = found.map(|it| (it.0.to_string(), it.1.span().start)).collect();
        let difference = found.iter().zip(&layout).find(|it| it.0 != it.1);
        assert!(found == layout, "{path}: {difference:?}");
    }
    println!("{} of {count} files are refused: {refused:#?}", refused.len());
    assert!(count > 500 && 100 * refused.len() <= count);
}
