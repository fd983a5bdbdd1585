//! The log: a file for each day, and with `--verbose` standard error too.

use std::path::Path;

use tracing::level_filters::LevelFilter;
use tracing_appender::non_blocking::{NonBlockingBuilder, WorkerGuard};
use tracing_appender::rolling::{RollingFileAppender, Rotation};
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

/// The oldest file beyond these is deleted.
const KEPT_FILES: usize = 14;
/// Lines beyond these are dropped, so that a slow disk or terminal never holds up a bus.
const QUEUED_LINES: usize = 8192;

/// Dropping it writes out the lines that are still queued.
pub struct Log {
    _writers: Vec<WorkerGuard>,
}

/// `verbosity` counts the `--verbose` flags. A folder that cannot be written costs only the file.
pub fn start(folder: &Path, verbosity: u8) -> Log {
    let level = match verbosity {
        0 => LevelFilter::INFO,
        1 => LevelFilter::DEBUG,
        _ => LevelFilter::TRACE,
    };
    let mut writers: Vec<Box<dyn std::io::Write + Send>> = Vec::new();
    if let Some(file) = daily_file(folder) {
        writers.push(Box::new(file));
    }
    if verbosity > 0 {
        writers.push(Box::new(std::io::stderr()));
    }
    let mut guards = Vec::new();
    let mut layers = Vec::new();
    for writer in writers {
        let queue = NonBlockingBuilder::default().buffered_lines_limit(QUEUED_LINES);
        let (writer, guard) = queue.thread_name("log").finish(writer);
        guards.push(guard);
        layers.push(tracing_subscriber::fmt::layer().with_writer(writer).with_thread_names(true));
    }
    // Other crates may only warn.
    let filter = Targets::new().with_default(LevelFilter::WARN).with_target("drivedesk", level);
    // It fails only if a program that embeds us has its own log, which then gets our lines.
    tracing_subscriber::registry().with(layers.with_filter(filter)).try_init().ok();
    Log { _writers: guards }
}

fn daily_file(folder: &Path) -> Option<RollingFileAppender> {
    std::fs::create_dir_all(folder).ok()?;
    RollingFileAppender::builder()
        .rotation(Rotation::DAILY)
        .filename_prefix("drivedesk")
        .filename_suffix("log")
        .max_log_files(KEPT_FILES)
        .build(folder)
        .ok()
}
