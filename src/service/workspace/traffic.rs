//! Listens to a PLC's traffic, on an interface or in a capture file.

use std::ops::Deref;
use std::path::PathBuf;
use std::sync::Arc;

use super::background::{BackgroundThread, TaskQueue};
use super::error::WorkspaceError;
use super::log::MessageLog;
use crate::capture::file::CaptureError;
use crate::capture::{Decoder, KnownDevices};
use crate::catalog::Catalog;
use crate::project::Part;
use crate::scope::{Capture, Channel, Legend};
use crate::service::tap::{self, Source, Tap, Tapped};
use crate::service::{Ports, Waker};
use crate::vendor::profinet::known_devices;

pub struct TrafficListener {
    tap: Option<Tap>,
    descriptions: PathBuf,
    waker: Waker,
    /// The sources to listen to, once the device descriptions for decoding them are read.
    starts: TaskQueue<(Source, Arc<KnownDevices>)>,
    replays: TaskQueue<Result<(PathBuf, Capture), CaptureError>>,
}

impl TrafficListener {
    pub(super) fn new(
        descriptions: PathBuf,
        waker: Waker,
        files_thread: &BackgroundThread,
        network_thread: &BackgroundThread,
    ) -> Self {
        let starts = files_thread.task_queue();
        // A long replay must not hold up a save.
        let replays = network_thread.task_queue();
        Self { tap: None, descriptions, waker, starts, replays }
    }

    pub fn source(&self) -> Option<&Source> {
        self.tap.as_ref().map(|tap| &tap.source)
    }

    pub fn is_live(&self) -> bool {
        self.tap.as_ref().is_some_and(Tap::is_live)
    }

    /// What has been decoded. The tap's thread waits while this is held.
    pub fn decoded(&self) -> Option<impl Deref<Target = Tapped> + '_> {
        self.tap.as_ref().map(|tap| tap.tapped.lock())
    }

    /// `None` for a channel that is polled from a device.
    pub fn legend(&self, channel: &Channel) -> Option<Legend> {
        if !channel.on_wire {
            return None;
        }
        let (_, legend) = self.decoded()?.decoder.describe(channel);
        Some(legend)
    }

    pub(super) fn start(&mut self, source: Source, catalog: Arc<Catalog>) {
        self.stop();
        let folder = self.descriptions.clone();
        self.starts.run(move || (source, known_devices(&catalog, Some(&folder))));
    }

    pub(super) fn next_start(&mut self) -> Option<(Source, Arc<KnownDevices>)> {
        self.starts.next_result()
    }

    pub(super) fn listen(
        &mut self,
        source: Source,
        decoder: Decoder,
        ports: Ports,
        log: &mut MessageLog,
    ) {
        match Tap::start(source, decoder, ports, self.waker.clone()) {
            Ok(tap) => self.tap = Some(tap),
            Err(error) => log.fail(WorkspaceError::Thread(error)),
        }
    }

    pub(super) fn stop(&mut self) {
        self.tap = None;
    }

    /// `None` ends the recording.
    pub(super) fn record(&mut self, order: Option<tap::Order>) {
        if let Some(tap) = &self.tap {
            tap.record(order);
        }
    }

    /// Decodes with the project's layout. A file is read again if that has changed.
    pub(super) fn use_layout(&mut self, layout: &[Part], catalog: &Arc<Catalog>) {
        let Some(tap) = &self.tap else { return };
        if tap.tapped.lock().decoder.parts() == layout {
            return;
        }
        if tap.is_live() {
            tap.tapped.lock().decoder.set_parts(layout.to_vec());
        } else {
            self.start(tap.source.clone(), catalog.clone());
        }
    }

    /// Reads the capture file again, to get these channels for the scope.
    pub(super) fn replay(&mut self, channels: Vec<Channel>) {
        let Some(Tap { source: Source::File(path), tapped, .. }) = &self.tap else { return };
        let path = path.clone();
        let decoder = tapped.lock().decoder.rewound();
        self.replays.run(move || {
            let capture = tap::capture_of(&path, decoder, &channels)?;
            Ok((path, capture))
        });
    }

    pub(super) fn next_replay(&mut self) -> Option<Result<(PathBuf, Capture), CaptureError>> {
        self.replays.next_result()
    }
}
