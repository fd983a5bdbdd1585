//! Everything that the window can ask the workspace to do.

use std::path::PathBuf;
use std::sync::Arc;

use super::edit::ProjectEdit;
use super::error::WorkspaceError;
use super::files::LoadFor;
use super::leftover::Leftover;
use super::library::ExtensionSource;
use super::live::Layer;
use super::search::DeviceSearch;
use super::simulator::SimulatorCommand;
use crate::catalog::{Key, Lessons, Model, Values};
use crate::description::eds::Eds;
use crate::description::table::{Choices, RegisterTable};
use crate::driver::Storage;
use crate::driver::finding::Severity;
use crate::driver::safety::CrcSample;
use crate::project::DeviceId;
use crate::protocol::profinet::dcp::{Change, Node};
use crate::scope::{Channel, Setup, Trigger};
use crate::service::backup::Depth;
use crate::service::control::Input;
use crate::service::restore::Plan;
use crate::service::tap::Source;
use crate::service::worker::Interest;

#[derive(Debug)]
pub enum WorkspaceCommand {
    /// Stops every motor that we control.
    StopAll,
    Document(DocumentCommand),
    Edit(ProjectEdit),
    Line(LineCommand),
    /// Does nothing if the device has left the project.
    Device(DeviceId, DeviceCommand),
    Recording(RecordingCommand),
    Network(NetworkCommand),
    Library(LibraryCommand),
    RemoveChecksumSample(CrcSample),
    LoadChangeLog,
    Note(Severity, String),
    Fail(WorkspaceError),
}

#[derive(Debug)]
pub enum DocumentCommand {
    Open(PathBuf),
    OpenDemo,
    Close,
    Save(PathBuf),
    Undo,
    Redo,
    AddDevice { name: String, model: Arc<Model> },
    Recover(Leftover),
    DiscardLeftover(Leftover),
}

/// A line is named by its port.
#[derive(Debug)]
pub enum LineCommand {
    ListPorts,
    Connect(String),
    Disconnect(String),
    Search(DeviceSearch),
    CancelJobs(String),
    ClearTelegrams(String),
}

#[derive(Debug)]
pub enum DeviceCommand {
    /// Changes the file at once, or makes the values pending for the device.
    Change(Layer, Values),
    /// As `Change`, for values in the steps of another device or file, whose model this is.
    Copy(Layer, Values, Arc<Model>),
    DiscardPending(Vec<Key>),
    DiscardAllPending,
    Write(Values, Storage),
    ReadAgain,
    /// Says what is in view, so that it is read first and kept fresh.
    Watch(Interest),
    TakeControl {
        accept_no_watchdog: bool,
    },
    Control(Input),
    /// Connects first where it has to.
    BackUp(Depth),
    /// Reads the device, to plan its restore from the project's values.
    PlanRestore,
    Restore(Box<Plan>),
    LoadFile(PathBuf, LoadFor),
    ContinueTransfer,
    AbandonTransfer,
    /// Keeps the file's i-parameters with the checksum that the user gives for them.
    AddChecksumSample(u16),
    Simulate(SimulatorCommand),
}

#[derive(Debug)]
pub enum RecordingCommand {
    Start(Setup),
    Stop,
    Arm(Option<Trigger>),
    /// Lets go of the recording if it has ended and is safe on disk.
    CloseIfComplete,
    Load(PathBuf),
    /// Gets these channels from the capture file that is open.
    ReplayTraffic(Vec<Channel>),
}

#[derive(Debug)]
pub enum NetworkCommand {
    ListInterfaces,
    /// Lists the devices on this interface.
    Survey(String),
    Change(Node, Change),
    ReadDetails(Node),
    Connect(Node),
    Listen(Source),
    StopListening,
}

#[derive(Debug)]
pub enum LibraryCommand {
    ReadDescription(PathBuf),
    InstallDescription(PathBuf),
    /// With the path that the EDS was read from.
    ImportModel(Arc<Eds>, PathBuf),
    ReadRegisterTable(PathBuf),
    PreviewRegisterTable(Arc<RegisterTable>, Choices),
    ImportRegisterTable(Arc<RegisterTable>, Choices),
    /// Finds out what a file would teach the model.
    PreviewExtension(Arc<Model>, ExtensionSource),
    Teach(Lessons),
    /// Drops all that was taught about one parameter.
    Forget {
        model: String,
        id: String,
    },
}
