//! What a worker is told.

use super::cancel::Cancel;
use super::job::Job;
use crate::catalog::{Key, Values};
use crate::driver::{Station, Storage};
use crate::project::DeviceId;
use crate::service::recorder;

#[derive(Debug)]
pub enum Command {
    /// The devices whose values are kept fresh.
    Attach(Vec<Station>),
    /// What the user is looking at.
    Show(DeviceId, Interest),
    ReadAgain(DeviceId),
    Write(Station, Values, Storage),
    TakeControl {
        station: Station,
        accept_no_watchdog: bool,
    },
    Record(Option<recorder::Order>),
    Run(Job, Cancel),
    /// The controls have changed.
    Wake,
    ShutDown,
}

/// The values of a device that are in view.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interest {
    /// In the order of the screen.
    pub keys: Vec<Key>,
    /// The axis whose process data is shown.
    pub axis: Option<usize>,
}
