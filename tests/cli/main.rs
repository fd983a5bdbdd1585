//! The built program, end to end.

#![allow(
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic,
    reason = "all of this is test code"
)]

mod describe;
mod files;
#[cfg(unix)]
mod peers;
mod profinet;
#[cfg(unix)]
mod serial;

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Output, Stdio};

use serde_json::Value;

/// A folder to run in, which also holds the program's own files.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_drivedesk"));
        command
            .args(line.split_whitespace())
            .current_dir(&self.0)
            .env("DRIVEDESK_HOME", self.0.path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, line: &str, code: i32) -> Output {
        let output = self.command(line).output().unwrap();
        assert_eq!(
            output.status.code(),
            Some(code),
            "{line}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        output
    }

    fn json(&self, line: &str, code: i32) -> Value {
        serde_json::from_slice(&self.run(&format!("{line} --json"), code).stdout).unwrap()
    }

    fn fails(&self, line: &str, code: i32, cause: &str) {
        let message = String::from_utf8(self.run(line, code).stderr).unwrap();
        assert!(message.contains(cause), "{line}: {message}");
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), content).unwrap();
    }
}

/// A process whose first line of output is the port that it serves.
struct Server {
    process: Child,
    port: String,
}

impl Server {
    fn start(command: &mut Command) -> Self {
        let mut process = command.spawn().unwrap();
        let port = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { process, port }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}
