//! The program under test, and the folder in which it runs.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::Arc;

use super::measuring::Fallible;
use crate::catalog::Catalog;
use crate::project::Project;

pub struct Desk {
    pub program: PathBuf,
    pub folder: tempfile::TempDir,
    pub catalog: Arc<Catalog>,
}

/// A process that is killed when this is dropped.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        if self.0.kill().is_ok() {
            self.0.wait().ok();
        }
    }
}

impl Desk {
    pub fn new(program: &Path) -> Fallible<Self> {
        let (catalog, _) = crate::vendor::load_catalog(None)?;
        Ok(Self {
            program: program.to_owned(),
            folder: tempfile::tempdir()?,
            catalog: Arc::new(catalog),
        })
    }

    pub fn load(&self, name: &str) -> Fallible<Project> {
        Ok(Project::load(&self.path(name), &self.catalog, &Default::default())?.project)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(&self.program);
        command
            .args(line.split_whitespace())
            .current_dir(&self.folder)
            .env("DRIVEDESK_HOME", self.folder.path());
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        command
    }

    /// A simulator in a process of its own, and its port.
    pub fn simulator(&self, flags: &str) -> Fallible<(Running, String)> {
        let mut command = self.command(&format!("sim {flags}"));
        let mut process = Running(command.stdout(Stdio::piped()).spawn()?);
        let output = process.0.stdout.take().ok_or("no output")?;
        let first_line = BufReader::new(output).lines().next().ok_or("no port")?;
        Ok((process, first_line?))
    }
}
