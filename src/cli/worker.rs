//! Hands a line to a worker thread, and waits while that works.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::Failure;
use super::target::OpenDevice;
use crate::service::worker::Worker;

const POLL: Duration = Duration::from_millis(10);

pub fn hand_to_worker(OpenDevice { open, log, .. }: OpenDevice) -> Result<Worker, Failure> {
    Worker::spawn(log, open.controls.clone(), Arc::new(|| ()), || Ok(open)).map_err(Failure::device)
}

/// Returns when `is_done`, or after `limit` at the latest.
pub fn wait(limit: Duration, mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() && start.elapsed() < limit {
        std::thread::sleep(POLL);
    }
}
