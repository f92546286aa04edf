//! A user's small program, in a folder outside this workspace.

use std::fs;
use std::process::{Command, Stdio};
use std::time::Duration;

use tempfile::TempDir;

use crate::harness::time;

pub struct Program(TempDir);

impl Program {
    /// `dependencies` may go on with further sections of the manifest.
    pub fn new(dependencies: &str) -> Self {
        let program = Self(tempfile::tempdir().expect("a folder can be made"));
        let package = "name = 'user'\nedition = '2024'\n[[bin]]\nname = 'user'\npath = 'main.rs'";
        // Only a dependency by path would be built incrementally, which takes longer.
        let profile = "[profile.dev.package.'*']\nincremental = false";
        program.write(
            "Cargo.toml",
            &format!("[package]\n{package}\n{profile}\n[dependencies]\n{dependencies}"),
        );
        // The versions are then the benchmark's own.
        program.write("Cargo.lock", include_str!("../Cargo.lock"));
        program.write("main.rs", "fn main() {}");
        program.cargo("fetch");
        program
    }

    pub fn with_kasami(profile: &str) -> Self {
        Self::new(&format!("kasami.path = '{}/..'\n{profile}", env!("CARGO_MANIFEST_DIR")))
    }

    fn write(&self, file: &str, text: &str) {
        fs::write(self.0.path().join(file), text).expect("the folder is ours");
    }

    /// Returns what it prints.
    pub fn cargo(&self, command: &str) -> String {
        let mut cargo = Command::new("cargo");
        // A user has none of the settings that this benchmark may be run with.
        for (name, _) in std::env::vars() {
            if ["CARGO_PROFILE", "CARGO_BUILD", "CARGO_INCREMENTAL", "RUSTFLAGS"]
                .iter()
                .any(|it| name.starts_with(it))
            {
                cargo.env_remove(name);
            }
        }
        // These override a user's configuration, so that no build is shared, and none of theirs cleaned.
        let target = self.0.path().join("target");
        cargo
            .env("CARGO_TARGET_DIR", &target)
            .env("CARGO_BUILD_BUILD_DIR", &target)
            .env("RUSTC_WRAPPER", "");
        cargo.args([command, "--quiet"]).current_dir(self.0.path()).stderr(Stdio::inherit());
        let output = cargo.output().expect("cargo starts");
        assert!(output.status.success(), "`cargo {command}` failed");
        String::from_utf8_lossy(&output.stdout).into()
    }

    pub fn build(&self, source: &str) -> Duration {
        self.write("main.rs", source);
        time(|| self.cargo("build")).1
    }

    pub fn build_clean(&self, source: &str) -> Duration {
        self.cargo("clean");
        self.build(source)
    }
}
