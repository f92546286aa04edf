//! The library's remedies speak of the macro. These are the same for someone who has only a file.

use cfg_core::read::syntax::Notation;

use crate::arguments::limits;

/// What the library says, and what to say in its place.
const REWORDINGS: [(&str, &str); 9] = [
    ("make it an entry point with `pub`", "start from it with `--start`"),
    ("make it the start symbol", "start from it with `--start`"),
    ("`#[start]`", "`--start`"),
    ("`#[format = \"…\"]`", "`--from`"),
    ("`#[octets]`", "`--octets`"),
    ("mark it `#[allow(unreachable)]` too", "pass `--allow unreachable` to `kasami check`"),
    (", remove it, or mark it `#[skip]` if it may stand anywhere", ", or remove it"),
    (
        "include the file that defines it, or add",
        "add a rule for it here, or else in a second file, with",
    ),
    ("say what it means, beside", "write it as a rule here, or else in a second file, beside"),
];

/// A help or a note, for a grammar in `notation`.
pub fn reword(help: &str, notation: Notation) -> String {
    if let Some((limit, _)) = help.split_once("`#[limits(").and_then(|it| it.1.split_once(' ')) {
        return limits::remedy(limit);
    }
    if notation == Notation::Dsl {
        return help.into();
    }
    let precedence = match notation {
        Notation::Yacc => "`%left` or `%right`",
        _ => "a rule for each level, such as `E -> E + T | T`",
    };
    let rewordings = REWORDINGS.into_iter().chain([("`#[left(n)]` or `#[right(n)]`", precedence)]);
    rewordings.fold(help.into(), |help, (old, new)| help.replace(old, new))
}
