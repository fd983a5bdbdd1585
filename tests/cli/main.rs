//! The built program, end to end.

#![allow(
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic,
    reason = "all of this is test code"
)]

mod describe;
mod extend;
mod files;
#[cfg(unix)]
mod modbus;
#[cfg(unix)]
mod peers;
mod profinet;
mod release;
mod release_match;
#[cfg(unix)]
mod serial;
mod tables;

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Output, Stdio};

use serde_json::Value;

/// A folder to run in, which also holds the program's own files.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// `DRIVEDESK_PROGRAM` names another program than the one that was built.
    fn command(&self, line: &str) -> Command {
        let program = std::env::var_os("DRIVEDESK_PROGRAM");
        let mut command = Command::new(program.unwrap_or(env!("CARGO_BIN_EXE_drivedesk").into()));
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
        Self::try_start(command).unwrap()
    }

    /// Fails with the standard error of a process that ends without naming a port.
    fn try_start(command: &mut Command) -> Result<Self, String> {
        let mut process = command.spawn().unwrap();
        if let Some(line) = BufReader::new(process.stdout.take().unwrap()).lines().next() {
            return Ok(Self { process, port: line.unwrap() });
        }
        let output = process.wait_with_output().unwrap();
        Err(String::from_utf8_lossy(&output.stderr).into_owned())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}
