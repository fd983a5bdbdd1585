//! Takes times and memory figures, and prints them beside their goals.

use std::process::{Child, Command};
use std::time::{Duration, Instant};

pub type Fallible<T = ()> = Result<T, Box<dyn std::error::Error>>;

pub fn seconds<T>(work: impl FnOnce() -> Fallible<T>) -> Fallible<f64> {
    let start = Instant::now();
    work()?;
    Ok(start.elapsed().as_secs_f64())
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

pub fn median_of(rounds: usize, mut measure: impl FnMut() -> Fallible<f64>) -> Fallible<f64> {
    let mut values = Vec::new();
    for _ in 0..rounds {
        values.push(measure()?);
    }
    Ok(median(values))
}

/// A line of Linux's `/proc/PID/status`, in MB.
pub fn megabytes(process: &Child, label: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", process.id())).ok()?;
    let (_, after_label) = status.split_once(label)?;
    let kibibytes: f64 = after_label.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

pub struct Cost {
    pub seconds: f64,
    /// At the peak.
    pub megabytes: f64,
}

/// Runs a command to its end.
pub fn measure(command: &mut Command) -> Fallible<Cost> {
    let start = Instant::now();
    let mut process = command.spawn()?;
    let mut peak = 0.0;
    loop {
        peak = megabytes(&process, "VmHWM:").unwrap_or(peak);
        let Some(status) = process.try_wait()? else {
            std::thread::sleep(Duration::from_millis(1));
            continue;
        };
        return match status.code() {
            Some(0 | 1) => Ok(Cost { seconds: start.elapsed().as_secs_f64(), megabytes: peak }),
            code => Err(format!("{command:?} ended with {code:?}").into()),
        };
    }
}

#[derive(Clone, Copy)]
pub enum Goal {
    AtMost(f64),
    AtLeast(f64),
}

pub fn report(work: &str, figure: f64, goal: Goal, details: &str) {
    let (is_met, goal) = match goal {
        Goal::AtMost(limit) => (figure <= limit, format!("<= {limit}")),
        Goal::AtLeast(limit) => (figure >= limit, format!(">= {limit}")),
    };
    let verdict = if is_met { "met" } else { "SHORT" };
    println!("{work:<44} {figure:>7.2}  {goal:<8} {verdict:<6} {details}");
}
