//! The sessions in the manual are real.

use std::path::Path;
use std::process::Command;

use crate::support::Desk;

/// `cat FILE` makes the file that it shows. Any other command must print what follows it.
#[test]
fn the_manual_shows_what_the_command_prints() {
    let manual = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/command.md");
    let manual = std::fs::read_to_string(manual).unwrap();
    let sessions = manual.split("```console").skip(1).map(|it| it.split("\n```\n").next().unwrap());
    let (mut desk, mut checked) = (Desk::with(""), 0);
    for exchange in sessions.flat_map(|it| it.split("\n$ ").skip(1)) {
        let (command, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
        if let Some(name) = command.strip_prefix("cat ") {
            desk = desk.and(name, format!("{shown}\n"));
            continue;
        }
        let script = format!("exec 2>&1; kasami() {{ \"$KASAMI\" \"$@\"; }}; {command}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script]).current_dir(&desk.0);
        shell.env("KASAMI", env!("CARGO_BIN_EXE_kasami")).env("NO_COLOR", "1");
        let printed = String::from_utf8(shell.output().unwrap().stdout).unwrap();
        assert_eq!(printed.trim_end(), shown.trim_end(), "{command}");
        checked += 1;
    }
    assert!(checked >= 5, "only {checked} commands were found");
}
