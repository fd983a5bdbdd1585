//! What a worker reports.

use std::sync::Arc;

use super::job::Finished;
use crate::catalog::{Key, Values};
use crate::driver::{DriveError, Identity, Scaling, State, Storage, Words};
use crate::i18n::tr;
use crate::port::PortError;
use crate::project::DeviceId;
use crate::service::control::ControlError;
use crate::service::write::Report;
use crate::storage::crash;

#[derive(Debug)]
pub enum Event {
    Opened,
    Closed(CloseReason),
    Device(DeviceId, DeviceEvent),
    Progress { done: usize, total: usize },
    Finished(Box<Finished>),
}

/// Why a worker has ended without being told to.
#[derive(Clone, Debug, thiserror::Error)]
pub enum CloseReason {
    #[error(transparent)]
    NotOpened(PortError),
    #[error("{} {}", tr!("worker-failed"), crash::whereabouts())]
    Panicked,
}

#[derive(Debug)]
pub enum DeviceEvent {
    Online(Identity),
    Offline(DriveError),
    Values(Values),
    Refused(Key, DriveError),
    /// How the device shows the parameter with this id.
    Scaling(Arc<str>, Scaling),
    /// Every setting has been read once.
    Loaded,
    State(State),
    /// What the bus says about the device, in lines for the user.
    Account(Vec<String>),
    Process(Process),
    Written(Report, Storage),
    ControlRefused(ControlError),
}

/// The process data of an axis that we do not control.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Process {
    pub axis: usize,
    pub outputs: Option<Words>,
    pub inputs: Words,
}
