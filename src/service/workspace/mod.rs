//! All that the window shows and does, without the drawing: the open project, its connections,
//! and what the devices have told. No call here waits for a port or a file.

mod background;
mod descriptions;
mod files;
mod jobs;
mod lines;
mod live;
mod network;
mod preferences;
mod recording;
mod recovery;
mod safety;

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::fmt::Display;
use std::path::PathBuf;
use std::sync::Arc;

use background::Background;
pub use lines::{LineState, Search};
pub use live::{Layer, Live, Presence};
pub use network::Network;
pub use preferences::{Layout, Preferences, Theme};
pub use recording::Recording;
pub use recovery::Leftover;
pub use safety::{Checksums, Transfer};

use super::control::Controls;
use super::restore::{Restored, Survey};
use super::tap::Tap;
use super::worker::Worker;
use super::{Ports, Waker};
use crate::catalog::Catalog;
use crate::description::{Description, eds};
use crate::drive::checks::{self, Finding, Severity};
use crate::port::PortInfo;
use crate::project::{Device, DeviceId, History, Project};
use crate::scope::Capture;
use crate::storage::Folders;

const MAX_MESSAGES: usize = 1000;

#[derive(Clone, Debug)]
pub struct Message {
    pub time: String,
    pub severity: Severity,
    pub text: String,
}

/// The result of earlier work that the window has to show.
#[derive(Debug)]
pub enum News {
    /// Another project is open now.
    Replaced,
    Select(DeviceId),
    Saved,
    /// Something that the user asked for has failed.
    Failure(String),
    Ports(Vec<PortInfo>),
    /// The connection on this port is not opened before the user has seen its caution.
    Caution(String),
    /// A search has ended, with why it found nothing if so.
    Searched(Result<(), String>),
    /// What each of the backups that the user started has to say.
    BackedUp(Vec<String>),
    Surveyed(Box<Survey>),
    Restored(Box<Restored>),
    Compared(PathBuf, Vec<Arc<Device>>),
    Recorded(PathBuf, Box<Capture>),
    Described(PathBuf, Box<Description>),
    ModelImported(eds::Imported),
    DescriptionInstalled(PathBuf),
    ChangeLog(Vec<Vec<String>>),
    Leftovers(Vec<Leftover>),
}

pub struct Workspace {
    pub catalog: Arc<Catalog>,
    pub folders: Folders,
    pub path: Option<PathBuf>,
    pub preferences: Preferences,
    pub messages: VecDeque<Message>,
    pub recording: Option<Recording>,
    pub checksums: Checksums,
    pub network: Network,
    pub tap: Option<Tap>,
    history: History,
    /// What the project's file held when we last read or wrote it.
    file_stamp: Option<files::Stamp>,
    /// Tells a slow save that its project has been closed.
    project_number: u64,
    ports: Ports,
    lines: BTreeMap<String, LineState>,
    /// Workers that are still stopping their motors.
    closing: Vec<(String, Worker)>,
    /// The controls of those workers, until they have nothing more to tell.
    stopping: Vec<Arc<Controls>>,
    live: HashMap<DeviceId, Live>,
    backups: jobs::Backups,
    recovery: recovery::Recovery,
    news: Vec<News>,
    /// Counts changes to anything that views derive their rows from.
    generation: u64,
    findings: (u64, Arc<[Finding]>),
    waker: Waker,
    /// Last, so that motors are stopped before we wait for the disk.
    background: Background,
    network_thread: Background,
}

impl Workspace {
    pub fn new(catalog: Arc<Catalog>, folders: Folders, waker: Waker) -> std::io::Result<Self> {
        let workspace = Self {
            ports: Ports { descriptions: Some(folders.descriptions()), ..Ports::default() },
            catalog,
            recovery: recovery::Recovery::new(&folders),
            folders,
            path: None,
            preferences: Preferences::default(),
            messages: VecDeque::new(),
            recording: None,
            checksums: Checksums::default(),
            history: History::default(),
            file_stamp: None,
            project_number: 0,

            lines: BTreeMap::new(),
            closing: Vec::new(),
            stopping: Vec::new(),
            live: HashMap::new(),
            backups: jobs::Backups::default(),
            news: Vec::new(),
            generation: 1,
            findings: (0, Arc::new([])),
            network: Network::default(),
            tap: None,
            background: Background::start("files", waker.clone())?,
            network_thread: Background::start("network", waker.clone())?,
            waker,
        };
        workspace.look_for_leftovers();
        workspace.update_samples(|_| ());
        Ok(workspace)
    }

    /// Takes in what the threads have reported.
    pub fn poll(&mut self) -> Vec<News> {
        while let Some(continuation) =
            self.background.next_result().or_else(|| self.network_thread.next_result())
        {
            continuation(self);
        }
        self.poll_lines();
        self.protect_unsaved_work();
        std::mem::take(&mut self.news)
    }

    pub fn project(&self) -> &Project {
        self.history.project()
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn generation(&self) -> u64 {
        self.generation
    }

    /// Has the views derive their texts again, after the language has changed.
    pub fn reword(&mut self) {
        self.generation += 1;
    }

    /// One change to the project that can be undone.
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Project) -> T) -> T {
        let project = self.history.edit();
        let result = change(project);
        project.settle();
        self.project_changed();
        result
    }

    pub fn edit_device(&mut self, id: DeviceId, change: impl FnOnce(&mut Device)) {
        self.edit(|project| project.device_mut(id).map(change));
    }

    /// Only ever changes the project, never a device.
    pub fn undo(&mut self) {
        self.history.undo();
        self.project_changed();
    }

    pub fn redo(&mut self) {
        self.history.redo();
        self.project_changed();
    }

    fn project_changed(&mut self) {
        self.generation += 1;
        self.align_lines();
        self.align_tap();
        self.fill_gaps();
    }

    /// The findings for what the user sees: a device's own values where it is online.
    pub fn findings(&mut self) -> Arc<[Finding]> {
        if self.findings.0 != self.generation {
            self.findings = (self.generation, checks::check(&self.effective_project()).into());
        }
        self.findings.1.clone()
    }

    pub fn note(&mut self, severity: Severity, text: impl Display) {
        if self.messages.len() == MAX_MESSAGES {
            self.messages.pop_front();
        }
        let time = jiff::Zoned::now().strftime("%H:%M:%S").to_string();
        self.messages.push_back(Message { time, severity, text: text.to_string() });
    }

    pub fn fail(&mut self, error: impl Display) {
        self.note(Severity::Error, &error);
        self.news.push(News::Failure(error.to_string()));
        (self.waker)();
    }

    /// A device's name before a text about it.
    fn about(&self, id: DeviceId, text: impl Display) -> String {
        self.project()
            .device(id)
            .map_or_else(|| text.to_string(), |device| format!("{}: {text}", device.name))
    }
}
