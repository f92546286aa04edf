//! What a user waits for: debug builds of small programs, outside this workspace.

use std::fs;
use std::process::Command;
use std::time::Duration;

use tempfile::TempDir;

use super::Workload;
use crate::corpus;
use crate::harness::time;
use crate::report::{Report, Target, duration, table};

pub const WORKLOAD: Workload = Workload { name: "builds", title: "debug builds", run };

const ROUNDS: usize = 3;

const WITH_KASAMI: &str = r#"
    kasami::cfg! { grammar brackets { S -> "(" S ")" S | ""; } }
    fn main() { brackets::parse("(())").unwrap(); }
"#;
const WITH_PEST: &str = r##"
    #[derive(pest_derive::Parser)]
    #[grammar_inline = r#"s = { ("(" ~ s ~ ")" ~ s)? }"#]
    struct Brackets;
    fn main() { <Brackets as pest::Parser<_>>::parse(Rule::s, "(())").unwrap(); }
"##;

struct Program(TempDir);

impl Program {
    fn new(dependencies: &str) -> Self {
        let program = Self(tempfile::tempdir().expect("a folder can be made"));
        let package = "name = 'user'\nedition = '2024'\n[[bin]]\nname = 'user'\npath = 'main.rs'";
        program
            .write("Cargo.toml", &format!("[package]\n{package}\n[dependencies]\n{dependencies}"));
        // The versions are then the benchmark's own.
        program.write("Cargo.lock", include_str!("../../Cargo.lock"));
        program.write("main.rs", "fn main() {}");
        program.cargo("fetch");
        program
    }

    fn write(&self, file: &str, text: &str) {
        fs::write(self.0.path().join(file), text).expect("the folder is ours");
    }

    fn cargo(&self, command: &str) {
        let mut cargo = Command::new("cargo");
        // A user has none of the settings that this benchmark may be run with.
        for (name, _) in std::env::vars() {
            let prefixes = ["CARGO_PROFILE", "CARGO_TARGET", "CARGO_INCREMENTAL", "RUSTFLAGS"];
            if prefixes.iter().any(|prefix| name.starts_with(prefix)) {
                cargo.env_remove(name);
            }
        }
        let status = cargo.args([command, "--quiet"]).current_dir(self.0.path()).status();
        assert!(status.is_ok_and(|it| it.success()), "`cargo {command}` failed");
    }

    fn build(&self, source: &str) -> Duration {
        self.write("main.rs", source);
        time(|| self.cargo("build")).1
    }

    fn build_clean(&self, source: &str) -> Duration {
        self.cargo("clean");
        self.build(source)
    }

    /// The best time to build again after a change to `main`.
    fn rebuild(&self, items: &str, call: &str) -> Duration {
        let source = |edit| format!("{items}\nfn main() {{ {call} println!(\"{edit}\"); }}");
        self.build(&source(ROUNDS));
        (0..ROUNDS).map(|edit| self.build(&source(edit))).min().expect("some rounds")
    }
}

fn run(report: &mut Report) {
    let ours = Program::new(&format!("kasami = {{ path = '{}/..' }}", env!("CARGO_MANIFEST_DIR")));
    let theirs = Program::new("pest = '2'\npest_derive = '2'");
    let (mut our_time, mut their_time) = (Duration::MAX, Duration::MAX);
    for _ in 0..ROUNDS {
        our_time = ours.build_clean(WITH_KASAMI).min(our_time);
        their_time = theirs.build_clean(WITH_PEST).min(their_time);
    }
    let ratio = their_time.div_duration_f64(our_time);
    report.chart("Clean debug build: pest".into(), ratio, 1.0);
    let row = [duration(our_time), duration(their_time), report.judge(ratio, Target::AtLeast(1.0))];
    table(["Clean build, kasami", "pest", "Ratio"], [row]);

    let without = ours.rebuild("", "");
    let grammars = [
        ("TOML", "toml/toml-1.0.0.abnf", "toml", 1.0),
        ("Dhall", "dhall/dhall.abnf", "complete-dhall-file", 3.0),
    ];
    let rows = grammars.map(|(name, file, start, most)| {
        let path = corpus::path(file);
        let grammar =
            format!("kasami::cfg! {{ #[start = {start:?}] grammar it {{ include!({path:?}); }} }}");
        let with = ours.rebuild(&grammar, "_ = it::parse(\"\");");
        let more = report.judge(with.saturating_sub(without).as_secs_f64(), Target::AtMost(most));
        [name.into(), duration(with), duration(without), more]
    });
    table(["Rebuild with the ABNF of", "Time", "Without it", "Seconds more"], rows);
}
