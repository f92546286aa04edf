//! The `console` blocks are what the command prints.

use std::process::Command;

use super::{pages, read, root};
use crate::support::Desk;

/// Each page starts in an empty directory. `cat FILE` shows a file of the repository, or else makes
/// the file that it shows. Any other command must print what follows it.
#[test]
fn every_session_is_real() {
    let (mut count, mut wrong) = (0, String::new());
    for page in pages() {
        let mut desk = Desk::with("");
        let sessions = page.blocks().into_iter().filter(|it| it.label == "console");
        let sessions: String = sessions.map(|it| it.text).collect();
        for exchange in format!("\n{sessions}").trim_end().split("\n$ ").skip(1) {
            let (command, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
            let printed = match command.strip_prefix("cat ") {
                Some(path) if root().join(path).exists() => read(path),
                Some(name) => {
                    desk = desk.and(name, format!("{shown}\n"));
                    continue;
                }
                None => run(command, &desk),
            };
            if printed.trim_end() != shown.trim_end() {
                wrong += &format!("{}: `{command}` prints:\n{printed}\n", page.path);
            }
            count += 1;
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
    assert_ne!(count, 0);
}

/// Standard output and standard error, as a terminal would mix them.
fn run(command: &str, desk: &Desk) -> String {
    let script = format!("exec 2>&1; kasami() {{ \"$KASAMI\" \"$@\"; }}; {command}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script]).current_dir(&desk.0);
    shell.env("KASAMI", env!("CARGO_BIN_EXE_kasami")).env("NO_COLOR", "1");
    String::from_utf8(shell.output().unwrap().stdout).unwrap()
}
