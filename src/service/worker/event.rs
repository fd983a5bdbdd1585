//! What a worker reports.

use std::sync::Arc;

use super::job::Finished;
use crate::catalog::{Key, Values};
use crate::driver::{DriveError, Identity, Scaling, State, Storage, Words};
use crate::project::DeviceId;
use crate::service::control::ControlError;
use crate::service::write::Report;

#[derive(Debug)]
pub enum Event {
    Opened,
    /// The port could not be opened, or the worker has failed.
    Closed(String),
    Device(DeviceId, DeviceEvent),
    Progress {
        done: usize,
        total: usize,
    },
    Finished(Box<Finished>),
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
