//! Long Lua programs, made of real files.

use crate::grammars::lua;

/// It is one statement, or two of which the second begins at `(x)` or at `(g)`.
pub const AMBIGUOUS_LINE: &str = "a = f(x)(g).h(y)\n";

/// Those of the files that have one tree, each as a block. Blocks may follow one another, and files
/// that end with `return` may not.
pub fn plain_blocks(files: &[String]) -> Vec<String> {
    let plain = files.iter().filter(|file| lua::forest(file).expect("it is Lua").count() == 1);
    plain.map(|file| format!("do\n{file}\nend\n")).collect()
}

/// Adds [`AMBIGUOUS_LINE`] for each hundred lines, before the next line that begins a statement.
pub fn with_ambiguous_lines(program: &str) -> String {
    let tree = lua::parse(program).expect("it is Lua");
    let statements = tree.node().descendants().filter(|node| node.name() == Some("stat"));
    let starts: Vec<_> = statements.map(|node| node.span().start).collect();

    let (mut text, mut offset, mut added) = (String::new(), 0, 0);
    for (index, line) in program.split_inclusive('\n').enumerate() {
        let first = offset + line.len() - line.trim_start().len();
        if added < index / 99 && first < offset + line.len() && starts.binary_search(&first).is_ok()
        {
            text.push_str(AMBIGUOUS_LINE);
            added += 1;
        }
        text.push_str(line);
        offset += line.len();
    }
    text
}
