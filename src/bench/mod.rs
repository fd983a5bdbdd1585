//! Measures the figures of `docs/performance.md`. Only for `cargo bench`, and no stable interface.

mod files;
mod peers;
mod window;
mod wire;

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::catalog::Catalog;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

struct Desk {
    program: PathBuf,
    folder: tempfile::TempDir,
    catalog: Arc<Catalog>,
}

/// Ends with its owner.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

impl Desk {
    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(&self.program);
        command
            .args(line.split_whitespace())
            .current_dir(&self.folder)
            .env("DRIVEDESK_HOME", self.folder.path());
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        command
    }

    /// A simulator in a process of its own, and its port.
    fn simulator(&self, flags: &str) -> Outcome<(Running, String)> {
        let mut process =
            Running(self.command(&format!("sim {flags}")).stdout(Stdio::piped()).spawn()?);
        let port = BufReader::new(process.0.stdout.take().ok_or("no output")?)
            .lines()
            .next()
            .ok_or("no port")??;
        Ok((process, port))
    }
}

fn seconds<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<f64> {
    let start = Instant::now();
    work()?;
    Ok(start.elapsed().as_secs_f64())
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

fn median_of(rounds: usize, mut measure: impl FnMut() -> Outcome<f64>) -> Outcome<f64> {
    Ok(median((0..rounds).map(|_| measure()).collect::<Outcome<_>>()?))
}

/// A line of Linux's `/proc/PID/status`, in MB.
fn megabytes(process: &Child, line: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", process.id())).ok()?;
    Some(status.split_once(line)?.1.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0 / 1e6)
}

/// Runs a command to its end. Returns its seconds, and its peak memory in MB.
fn measure(command: &mut Command) -> Outcome<(f64, f64)> {
    let (start, mut process, mut peak) = (Instant::now(), command.spawn()?, 0.0);
    loop {
        peak = megabytes(&process, "VmHWM:").unwrap_or(peak);
        match process.try_wait()?.map(|status| status.code()) {
            Some(Some(0 | 1)) => return Ok((start.elapsed().as_secs_f64(), peak)),
            Some(code) => return Err(format!("{command:?} ended with {code:?}").into()),
            None => std::thread::sleep(Duration::from_millis(1)),
        }
    }
}

#[derive(Clone, Copy)]
enum Goal {
    AtMost(f64),
    AtLeast(f64),
}

fn report(work: &str, figure: f64, goal: Goal, details: &str) {
    let (is_met, goal) = match goal {
        Goal::AtMost(limit) => (figure <= limit, format!("<= {limit}")),
        Goal::AtLeast(limit) => (figure >= limit, format!(">= {limit}")),
    };
    println!(
        "{work:<44} {figure:>7.2}  {goal:<8} {:<6} {details}",
        if is_met { "met" } else { "SHORT" }
    );
}

/// Runs the benchmarks that the arguments name, or all.
pub fn run(program: &Path) -> Outcome {
    let desk = Desk {
        program: program.to_owned(),
        folder: tempfile::tempdir()?,
        catalog: Arc::new(crate::vendor::load_catalog(None)?.0),
    };
    let wanted: Vec<_> = std::env::args().skip(1).filter(|own| !own.starts_with('-')).collect();
    let all = [
        ("pass", wire::reading_passes as fn(&Desk) -> Outcome),
        ("pymodbus", peers::fuji_backup),
        ("sdo", peers::sdo_reads),
        ("stop", wire::stop),
        ("ports", peers::four_ports),
        ("decode", files::decoding),
        ("scope", window::scope),
        ("grid", window::grid),
        ("project", files::opening),
        ("start", window::start),
    ];
    let mut chosen =
        all.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|own| own == name));
    chosen.try_for_each(|(name, benchmark)| {
        benchmark(&desk).map_err(|error| format!("{name}: {error}").into())
    })
}
