//! What a user waits for: debug builds of small programs.

use std::time::Duration;

use super::Workload;
use crate::corpus;
use crate::program::Program;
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

/// The best time to build again after a change to `main`.
fn rebuild(program: &Program, items: &str, call: &str) -> Duration {
    let source = |edit| format!("{items}\nfn main() {{ {call} println!(\"{edit}\"); }}");
    program.build(&source(ROUNDS));
    (0..ROUNDS).map(|edit| program.build(&source(edit))).min().expect("some rounds")
}

fn run(report: &mut Report) {
    let ours = Program::with_kasami("");
    let theirs = Program::new("pest = '2'\npest_derive = '2'");
    let (mut our_time, mut their_time) = (Duration::MAX, Duration::MAX);
    for _ in 0..ROUNDS {
        our_time = ours.build_clean(WITH_KASAMI).min(our_time);
        their_time = theirs.build_clean(WITH_PEST).min(their_time);
    }
    let ratio = our_time.div_duration_f64(their_time);
    report.chart("Clean debug build: pest", ratio.recip());
    let row = [duration(our_time), duration(their_time), report.judge(ratio, Target::AtMost(1.5))];
    table(["Clean build, kasami", "pest", "Ratio of times"], [row]);

    let without = rebuild(&ours, "", "");
    let grammars = [
        ("TOML", "toml/toml-1.0.0.abnf", "toml", 1.0),
        ("Dhall", "dhall/dhall.abnf", "complete-dhall-file", 3.0),
    ];
    let rows = grammars.map(|(name, file, start, most)| {
        let path = corpus::path(file);
        let grammar =
            format!("kasami::cfg! {{ #[start = {start:?}] grammar it {{ include!({path:?}); }} }}");
        let with = rebuild(&ours, &grammar, "_ = it::parse(\"\");");
        let more = report.judge(with.saturating_sub(without).as_secs_f64(), Target::AtMost(most));
        [name.into(), duration(with), duration(without), more]
    });
    table(["Rebuild with the ABNF of", "Time", "Without it", "Seconds more"], rows);
}
