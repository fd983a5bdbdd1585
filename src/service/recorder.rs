//! The thread that takes samples from the workers, so that no bus ever waits for the disk.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use tracing::{info, warn};

use super::signal::Signal;
use crate::catalog::Values;
use crate::driver::Station;
use crate::project::DeviceId;
use crate::scope::recording::{Rows, Writer};
use crate::scope::{Capture, Sample};
use crate::storage::{self, FileError};

const QUEUED_ROUNDS: usize = 4096;
const SYNC_PERIOD: Duration = Duration::from_millis(500);

/// A channel, as a worker polls it.
#[derive(Clone, Debug)]
pub struct Probe {
    pub channel: usize,
    pub station: Station,
    pub signal: Signal,
    pub unit: String,
    /// Whether its samples are to say if the device has a fault.
    pub watches_fault: bool,
}

/// A worker's part of a recording.
#[derive(Debug)]
pub struct Order {
    pub probes: Vec<Probe>,
    /// The clock's time at the recording's zero.
    pub origin: Duration,
    /// The least time from one round of all probes to the next.
    pub interval: Duration,
    pub sink: SyncSender<Vec<Sample>>,
    /// The values of a device's process keys, if they have just been read. It saves the first
    /// samples from waiting for them.
    pub settings: HashMap<DeviceId, Values>,
}

pub enum Destination {
    File(PathBuf, Rows),
    /// A new file in this folder.
    Folder(PathBuf, String),
}

#[derive(Default)]
pub struct Shared {
    pub capture: Capture,
    pub path: Option<PathBuf>,
    /// Why the file has ended. The capture goes on in memory.
    pub problem: Option<FileError>,
}

pub struct Recorder {
    pub shared: Arc<Mutex<Shared>>,
    thread: JoinHandle<()>,
}

impl Recorder {
    /// It runs until every copy of the returned sink is dropped.
    pub fn start(
        capture: Capture,
        destination: Destination,
    ) -> std::io::Result<(Self, SyncSender<Vec<Sample>>)> {
        let shared = Arc::new(Mutex::new(Shared { capture, ..Shared::default() }));
        let (sink, rounds) = mpsc::sync_channel(QUEUED_ROUNDS);
        let shared_with_thread = shared.clone();
        let thread = thread::Builder::new()
            .name("recorder".into())
            .spawn(move || record(&shared_with_thread, destination, &rounds))?;
        Ok((Self { shared, thread }, sink))
    }

    /// Waits for the last sample to be on disk.
    pub fn finish(self) -> Shared {
        self.thread.join().ok();
        std::mem::take(&mut self.shared.lock())
    }
}

fn open(shared: &Mutex<Shared>, destination: Destination) -> Result<Writer, FileError> {
    let (path, rows) = match destination {
        Destination::File(path, rows) => (path, rows),
        Destination::Folder(folder, name) => {
            (storage::dated_path(&folder, &name, "csv")?, Rows::PerSample)
        }
    };
    let headings = shared.lock().capture.headings.clone();
    let writer = Writer::create(&path, &headings, rows)?;
    info!(?path, "recording to a file");
    shared.lock().path = Some(path);
    Ok(writer)
}

fn note_problem(shared: &Mutex<Shared>, error: FileError) {
    warn!(?error, "recording goes on without its file");
    shared.lock().problem = Some(error);
}

fn record(shared: &Mutex<Shared>, destination: Destination, rounds: &Receiver<Vec<Sample>>) {
    let channels = shared.lock().capture.headings.len();
    info!(channels, "recording started");
    let mut file = None;
    match open(shared, destination) {
        Ok(writer) => file = Some(writer),
        Err(error) => note_problem(shared, error),
    }
    let mut last_sync = Instant::now();
    let mut samples = 0;
    loop {
        let round = match rounds.recv_timeout(SYNC_PERIOD) {
            Ok(round) => round,
            Err(RecvTimeoutError::Timeout) => Vec::new(),
            Err(RecvTimeoutError::Disconnected) => break,
        };
        samples += round.len();
        if let Some(writer) = &mut file
            && let Err(error) = writer.append(&round)
        {
            note_problem(shared, error);
            file = None;
        }
        let mut state = shared.lock();
        for sample in round {
            state.capture.push(sample);
        }
        drop(state);
        if let Some(writer) = &file
            && last_sync.elapsed() > SYNC_PERIOD
        {
            writer.sync();
            last_sync = Instant::now();
        }
    }
    if let Some(writer) = &file {
        writer.sync();
    }
    info!(samples, "recording finished");
}
