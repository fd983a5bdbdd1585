//! Measures the figures of `docs/performance.md`. Only for `cargo bench`, and no stable interface.

mod desk;
mod files;
mod measuring;
mod peers;
mod window;
mod wire;

use std::path::Path;

use desk::Desk;
use measuring::Fallible;

type Benchmark = fn(&Desk) -> Fallible;

const BENCHMARKS: [(&str, Benchmark); 10] = [
    ("pass", wire::reading_passes),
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

/// Runs the benchmarks that the arguments name, or all.
pub fn run(program: &Path) -> Fallible {
    let desk = Desk::new(program)?;
    let mut wanted: Vec<_> = std::env::args().skip(1).collect();
    wanted.retain(|argument| !argument.starts_with('-'));
    for (name, benchmark) in BENCHMARKS {
        if wanted.is_empty() || wanted.iter().any(|argument| argument == name) {
            benchmark(&desk).map_err(|error| format!("{name}: {error}"))?;
        }
    }
    Ok(())
}
