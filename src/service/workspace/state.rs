//! The workspace's parts, and the questions that take more than one of them to answer.

use std::sync::Arc;

use super::background::BackgroundThread;
use super::checksums::Checksums;
use super::document::Document;
use super::files::FileExchange;
use super::jobs::BulkJobs;
use super::library::DeviceLibrary;
use super::lines::{LineState, Lines};
use super::live::{DevicePresence, Layer, Live, LiveDevices};
use super::log::MessageLog;
use super::network::NetworkBrowser;
use super::preferences::{PreferenceStore, Preferences};
use super::recording::Recording;
use super::simulator::SimulatorState;
use super::traffic::TrafficListener;
use super::transfers::SafetyTransfers;
use crate::catalog::{Catalog, Model, Values};
use crate::driver::finding::Finding;
use crate::driver::safety::RecipeVerdict;
use crate::project::{Device, DeviceId, Project};
use crate::scope::Channel;
use crate::service::Waker;
use crate::service::checks;
use crate::service::signal::Signal;
use crate::storage::Folders;

/// Whatever changes a part, a device or a file takes `&mut self`. Code that has only a
/// `&Workspace` can therefore look and do nothing else.
pub struct Workspace {
    pub folders: Folders,
    pub document: Document,
    pub lines: Lines,
    pub recording: Option<Recording>,
    pub network: NetworkBrowser,
    pub traffic: TrafficListener,
    pub checksums: Checksums,
    pub transfers: SafetyTransfers,
    pub preferences: PreferenceStore,
    pub files: FileExchange,
    pub log: MessageLog,
    pub(super) live: LiveDevices,
    pub(super) jobs: BulkJobs,
    pub(super) library: DeviceLibrary,
    findings: FindingsCache,
    /// Fields are dropped in order. These come last, so that the motors are stopped before we wait
    /// for the disk.
    _threads: [BackgroundThread; 2],
}

#[derive(Default)]
struct FindingsCache {
    findings: Vec<Finding>,
    made_at_generation: Option<u64>,
    /// Findings and rows hold translated texts, so they are made again for another language.
    language_changes: u64,
}

impl Workspace {
    pub fn new(
        catalog: Arc<Catalog>,
        folders: Folders,
        preferences: Preferences,
        waker: Waker,
    ) -> std::io::Result<Self> {
        let files_thread = BackgroundThread::start("files", waker.clone())?;
        let network_thread = BackgroundThread::start("network", waker.clone())?;
        Ok(Self {
            document: Document::new(&folders, &files_thread),
            lines: Lines::new(catalog.clone(), &folders, waker.clone(), &files_thread),
            recording: None,
            network: NetworkBrowser::new(folders.change_log(), &network_thread),
            traffic: TrafficListener::new(
                folders.descriptions(),
                waker.clone(),
                &files_thread,
                &network_thread,
            ),
            checksums: Checksums::new(folders.crc_samples(), catalog.clone(), &files_thread),
            transfers: SafetyTransfers::default(),
            preferences: PreferenceStore::new(preferences, folders.preferences(), &files_thread),
            files: FileExchange::new(&files_thread),
            log: MessageLog::new(waker),
            live: LiveDevices::default(),
            jobs: BulkJobs::new(folders.before_restore(), &files_thread),
            library: DeviceLibrary::new(catalog, folders.clone(), &files_thread),
            findings: FindingsCache::default(),
            folders,
            _threads: [files_thread, network_thread],
        })
    }

    pub fn catalog(&self) -> &Arc<Catalog> {
        self.library.catalog()
    }

    pub fn project(&self) -> &Project {
        self.document.project()
    }

    pub fn live(&self, id: DeviceId) -> &Live {
        self.live.get(id)
    }

    /// Grows with every change to what views derive their rows from.
    pub fn generation(&self) -> u64 {
        self.document.generation() + self.live.generation() + self.findings.language_changes
    }

    pub fn language_changed(&mut self) {
        self.findings.language_changes += 1;
        self.refresh_findings();
    }

    /// The problems in [`Self::effective_project`], the worst first.
    pub fn findings(&self) -> &[Finding] {
        &self.findings.findings
    }

    pub(super) fn refresh_findings(&mut self) {
        let generation = Some(self.generation());
        if self.findings.made_at_generation != generation {
            self.findings.findings = checks::check(&self.effective_project());
            self.findings.made_at_generation = generation;
        }
    }

    /// Whether replacing the project would lose something.
    pub fn has_unsaved_work(&self) -> bool {
        self.document.history().is_dirty() || self.has_pending_edits()
    }

    pub fn has_pending_edits(&self) -> bool {
        self.project().devices.iter().any(|device| !self.live(device.id).pending.is_empty())
    }

    pub fn line_of(&self, id: DeviceId) -> Option<&LineState> {
        self.lines.of(self.project().device(id)?)
    }

    pub fn is_online(&self, id: DeviceId) -> bool {
        self.line_of(id).is_some() && self.live(id).presence == DevicePresence::Online
    }

    pub fn is_simulated(&self, device: &Device) -> bool {
        let live = self.live(device.id);
        if live.presence == DevicePresence::Online {
            live.identity.simulated
        } else {
            device.is_from_simulator()
        }
    }

    /// `None` unless the device belongs to the demo plant.
    pub fn simulator_state(&self, device: &Device) -> Option<SimulatorState> {
        let (bench, address) = self.lines.bench_of(device)?;
        Some(SimulatorState::of(bench, address))
    }

    /// The simulator behind a device of the demo plant, and the device's address there.
    #[cfg(test)]
    pub fn bench_of(&self, id: DeviceId) -> Option<(&crate::sim::Bench, u8)> {
        self.lines.bench_of(self.project().device(id)?)
    }

    /// The layer that an edit goes to unless the user chooses otherwise.
    pub fn usual_layer(&self, id: DeviceId) -> Layer {
        if self.line_of(id).is_some() { Layer::Device } else { Layer::File }
    }

    pub fn values<'a>(&'a self, device: &'a Device, layer: Layer) -> &'a Values {
        match layer {
            Layer::File => &device.values,
            Layer::Device => &self.live(device.id).values,
        }
    }

    /// The device's values while it is connected, and otherwise the file's.
    pub fn usual_values<'a>(&'a self, device: &'a Device) -> &'a Values {
        self.values(device, self.usual_layer(device.id))
    }

    /// The model with room for the device's values and the pending ones too, in the steps that
    /// hold for the values of `layer`.
    pub fn shown_model(&self, device: &Device, layer: Layer) -> Arc<Model> {
        let live = self.live(device.id);
        match layer {
            Layer::Device => live.model(device),
            Layer::File => device.model.widened(live.values.keys().chain(live.pending.keys())),
        }
    }

    /// The model in the steps that hold for [`Self::usual_values`].
    pub fn usual_model(&self, device: &Device) -> Arc<Model> {
        match self.usual_layer(device.id) {
            Layer::Device => self.live(device.id).present_model(device),
            Layer::File => device.model.clone(),
        }
    }

    /// The project, with each connected device's read and pending values over the file's.
    pub fn effective_project(&self) -> Project {
        let mut project = self.project().clone();
        for device in &self.project().devices {
            if self.lines.of(device).is_some()
                && let Some(copy) = project.device_mut(device.id)
            {
                let live = self.live(device.id);
                if live.presence == DevicePresence::Online {
                    copy.scales.clone_from(&live.scales);
                }
                copy.set(live.values_after_write());
            }
        }
        project
    }

    /// The simulator's verdict counts only while one is connected, as a file may go to a real module.
    pub fn checksum_verdict(&self, device: &Device) -> &Arc<RecipeVerdict> {
        self.checksums.verdict(self.is_online(device.id) && self.is_simulated(device))
    }

    /// The title and the unit of a polled channel; `None` if its device or its signal is gone.
    pub fn describe_channel(&self, channel: &Channel) -> Option<(String, String)> {
        let device = self.project().named(&channel.device)?;
        let signal = Signal::parse(&device.model, &channel.signal).ok()?;
        let settings = self.usual_values(device);
        let model = self.usual_model(device);
        Some((signal.title(&model, settings), signal.unit(&model, settings)))
    }
}
