//! The thread that decodes a PLC's traffic, from an interface or from a file.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::SyncSender;
use std::time::Duration;

use parking_lot::Mutex;

use super::recorder::Shared;
use super::worker::Cancel;
use super::{Ports, Waker};
use crate::capture::file::{self, CaptureError};
use crate::capture::{Decoder, Sampler};
use crate::port::PortError;
use crate::port::ethernet::Hearing;
use crate::scope::{Capture, Channel, Sample};

const DELIVERY_PERIOD: Duration = Duration::from_millis(30);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    Interface(String),
    File(PathBuf),
}

/// The tap's part of a recording.
pub struct Order {
    pub sampler: Sampler,
    /// The clock's time at the recording's zero.
    pub origin: Duration,
    pub sink: SyncSender<Vec<Sample>>,
    pub recording: Arc<Mutex<Shared>>,
}

impl Order {
    fn deliver(&mut self) {
        // Waiting is safe here: no motor depends on this thread, and lost frames are marked.
        self.sink.send(std::mem::take(&mut self.sampler.samples)).ok();
        let capture = &mut self.recording.lock().capture;
        for mark in self.sampler.marks.drain(..) {
            capture.mark(mark);
        }
    }
}

/// What the tap's thread has decoded so far.
pub struct Tapped {
    pub decoder: Decoder,
    pub is_running: bool,
    pub problem: Option<String>,
}

pub struct Tap {
    pub source: Source,
    pub tapped: Arc<Mutex<Tapped>>,
    /// A lock of its own, so that the window never holds two.
    order: Arc<Mutex<Option<Order>>>,
    stop: Cancel,
}

impl Tap {
    pub fn start(
        source: Source,
        decoder: Decoder,
        ports: Ports,
        waker: Waker,
    ) -> std::io::Result<Self> {
        let tapped = Arc::new(Mutex::new(Tapped { decoder, is_running: true, problem: None }));
        let tap = Self {
            source: source.clone(),
            tapped: tapped.clone(),
            order: Arc::default(),
            stop: Cancel::default(),
        };
        let order = tap.order.clone();
        let stop = tap.stop.clone();
        std::thread::Builder::new().name("tap".into()).spawn(move || {
            let problem = match source {
                Source::Interface(name) => listen(&ports, &name, &tapped, &order, &stop)
                    .err()
                    .map(|error| error.to_string()),
                Source::File(path) => {
                    let feed = |time, frame: &[u8]| {
                        tapped.lock().decoder.feed(time, frame);
                        if stop.check().is_ok() {
                            ControlFlow::Continue(())
                        } else {
                            ControlFlow::Break(())
                        }
                    };
                    file::read(&path, feed).unwrap_or_else(|error| Some(error.to_string()))
                }
            };
            let tapped = &mut *tapped.lock();
            tapped.is_running = false;
            tapped.problem = problem;
            waker();
        })?;
        Ok(tap)
    }

    pub fn record(&self, order: Option<Order>) {
        *self.order.lock() = order;
    }

    pub fn is_live(&self) -> bool {
        matches!(self.source, Source::Interface(_)) && self.tapped.lock().is_running
    }
}

impl Drop for Tap {
    fn drop(&mut self) {
        self.stop.cancel();
        self.record(None);
    }
}

fn listen(
    ports: &Ports,
    name: &str,
    tapped: &Mutex<Tapped>,
    order: &Mutex<Option<Order>>,
    stop: &Cancel,
) -> Result<(), PortError> {
    let mut port = ports.ethernet(name, Hearing::Everything)?;
    let mut frame = Vec::new();
    // From the frames' times to our clock's, in seconds.
    let mut offset = f64::INFINITY;
    let mut delivered = Duration::ZERO;
    while stop.check().is_ok() {
        let stamp = port.receive(&mut frame, DELIVERY_PERIOD)?;
        let now = ports.clock.now();
        let mut order = order.lock();
        if let Some(stamp) = stamp.map(|stamp| stamp.as_secs_f64()) {
            // The frames' own times are exact, and the least delayed one ties them to our clock.
            offset = offset.min(now.as_secs_f64() - stamp);
            let decoder = &mut tapped.lock().decoder;
            if let Some(event) = decoder.feed(stamp, &frame)
                && let Some(order) = order.as_mut()
            {
                let time = stamp + offset - order.origin.as_secs_f64();
                order.sampler.take(decoder, time.max(0.0), event);
            }
        }
        if now >= delivered + DELIVERY_PERIOD {
            if let Some(order) = order.as_mut() {
                order.deliver();
            }
            delivered = now;
        }
    }
    Ok(())
}

/// Reads `path` again, and lets `take` empty the sampler after each frame.
pub fn replay<E: From<CaptureError>>(
    path: &Path,
    mut decoder: Decoder,
    channels: &[Channel],
    mut take: impl FnMut(&mut Sampler) -> Result<(), E>,
) -> Result<Decoder, E> {
    let mut sampler = Sampler::new(channels);
    let mut result = Ok(());
    file::read(path, |time, frame| {
        if let Some(event) = decoder.feed(time, frame) {
            sampler.take(&decoder, time, event);
            result = take(&mut sampler);
        }
        if result.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    result.map(|()| decoder)
}

pub fn capture_of(
    path: &Path,
    decoder: Decoder,
    channels: &[Channel],
) -> Result<Capture, CaptureError> {
    let mut capture = Capture::new(vec![Default::default(); channels.len()]);
    let decoder = replay(path, decoder, channels, |sampler| {
        for sample in sampler.samples.drain(..) {
            capture.push(sample);
        }
        for mark in sampler.marks.drain(..) {
            capture.mark(mark);
        }
        Ok::<_, CaptureError>(())
    })?;
    let (headings, legends) = channels.iter().map(|channel| decoder.describe(channel)).unzip();
    capture.headings = headings;
    capture.legends = legends;
    Ok(capture)
}
