//! What optimizing the engines alone costs and saves in a debug build.

use super::Workload;
use crate::corpus;
use crate::program::Program;
use crate::report::{Report, duration, table};

pub const WORKLOAD: Workload =
    Workload { name: "debug", title: "twitter.json in a debug build, one run", run };

const SOURCE: &str = r#"
    kasami::cfg! { #[start = "JSON-text"] grammar json { include!(GRAMMAR); } }
    fn main() {
        let text = std::fs::read(INPUT).unwrap();
        let call = || {
            let began = std::time::Instant::now();
            json::recognize(&text).unwrap();
            began.elapsed().as_nanos()
        };
        println!("{} {}", call(), (0..10).map(|_| call()).min().unwrap());
    }
"#;

fn run(_: &mut Report) {
    let literal = |file| format!("{:?}", corpus::path(file));
    let source = SOURCE
        .replace("GRAMMAR", &literal("json/rfc8259.abnf"))
        .replace("INPUT", &literal("json/bench/twitter.json"));
    let profiles = [
        ("Default", ""),
        ("With the override", "[profile.dev.package.cfg-runtime]\nopt-level = 2"),
    ];
    let rows = profiles.map(|(name, profile)| {
        let program = Program::with_kasami(profile);
        let build = program.build(&source);
        let [first, warm] = super::first_call::two_times(&program.cargo("run"));
        [name.into(), duration(build), duration(first), duration(warm)]
    });
    table(["Profile", "Clean build", "First call", "Warm"], rows);
}
