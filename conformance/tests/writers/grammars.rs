//! The grammars of the corpora, and random ones whose names and terminals mean something to a tool.

use std::path::{Path, PathBuf};

use cfg_core::check::{Checked, load};
use cfg_core::read::link::Options;
use fastrand::Rng;

const EXTENSIONS: [&str; 9] =
    ["abnf", "bnf", "cfg", "ebnf", "gbnf", "iso-ebnf", "isoebnf", "pcfg", "y"];

const NAMES: [&str; 16] = [
    "S", "s", "root", "error", "a-b", "a_b", "a.b", "A'", "DIGIT", "digit", "CRLF", "9", "é",
    "YYEOF", "int", "rule",
];

const TERMINALS: [&str; 16] = [
    r#""a""#,
    r#""ab""#,
    r#""\"""#,
    r#""'""#,
    r#""\\""#,
    r#""\n""#,
    r#""é""#,
    r#""😀""#,
    r#""%%""#,
    r#""/*""#,
    r#""??=""#,
    r#""error""#,
    r#""end of file""#,
    "['a'..='c' | ']' | '-']",
    r#"caseless!("x1")"#,
    "ε",
];

/// Those with no error but lints, each with a name for its file.
pub fn all() -> impl Iterator<Item = (String, Checked)> {
    let corpora = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/corpora"));
    let files = grammar_files(corpora).into_iter().map(move |path| {
        let name = path.strip_prefix(corpora).unwrap().to_str().unwrap().replace('/', "-");
        (name, std::fs::read(path).unwrap())
    });
    let random =
        (0..200).map(|seed| (format!("{seed}.cfg"), random(&mut Rng::with_seed(seed)).into()));
    files.chain(random).filter_map(|(name, bytes)| {
        let checked = load(&name, &bytes, &Options::default()).checked;
        checked.is_sound.then_some((name, checked))
    })
}

fn grammar_files(directory: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in directory.read_dir().unwrap().map(|it| it.unwrap().path()) {
        if path.is_dir() {
            files.extend(grammar_files(&path));
        } else if EXTENSIONS.iter().any(|&it| path.extension() == Some(it.as_ref())) {
            files.push(path);
        }
    }
    files.sort();
    files
}

/// Three rules, which may mention a fourth name.
fn random(rng: &mut Rng) -> String {
    let names: Vec<_> =
        rng.choose_multiple(NAMES, 4).iter().map(|it| format!("<{it:?}>")).collect();
    let rule = |name| {
        format!("{name} -> {} | {};\n", expression(rng, &names, 3), expression(rng, &names, 1))
    };
    names[..3].iter().map(rule).collect()
}

fn expression(rng: &mut Rng, names: &[String], depth: u32) -> String {
    let inner = |rng: &mut Rng| expression(rng, names, depth - 1);
    match rng.u32(..if depth == 0 { 2 } else { 7 }) {
        0 => rng.choice(names).unwrap().clone(),
        1 => rng.choice(TERMINALS).unwrap().to_owned(),
        2 | 3 => format!("({} {})", inner(rng), inner(rng)),
        4 => format!("({} | {})", inner(rng), inner(rng)),
        _ => format!(
            "({}{})",
            inner(rng),
            rng.choice(["?", "*", "+", "{0}", "{2,}", "{1,3}"]).unwrap()
        ),
    }
}
