//! Generates LALRPOP's parsers, and the macro calls for two grammars of the corpora.

use std::path::Path;
use std::{env, fs};

fn main() {
    lalrpop::process_src().expect("the grammars are LR(1)");

    // Each file includes another, which an included file may not. So its text goes into the call.
    let call = |name: &str| {
        let folder = format!("../../shared/corpora/languages/{name}");
        println!("cargo::rerun-if-changed={folder}/{name}.cfg");
        let body = fs::read_to_string(format!("{folder}/{name}.cfg")).expect("the corpus has it");
        let body = body.replace("include!(\"", &format!("include!(\"{folder}/"));
        format!("kasami::cfg! {{ pub grammar {name} {{\n{body}}} }}\n")
    };
    let path = Path::new(&env::var_os("OUT_DIR").expect("Cargo sets it")).join("languages.rs");
    fs::write(path, ["java", "lua"].map(call).concat()).expect("the folder is ours");
    println!("cargo::rerun-if-changed=src/peers/lalrpop");
}
