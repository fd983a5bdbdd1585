//! Why a drive did not do what it was asked.

use std::any::Any;
use std::error::Error;
use std::sync::Arc;

use crate::bus::BusError;
use crate::i18n::tr;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DriveError {
    #[error(transparent)]
    Bus(#[from] BusError),
    /// It concerns one value only, so a job can go on.
    #[error("{cause}")]
    Refused { reason: Reason, cause: Arc<dyn Cause> },
    #[error("{}", tr!("cancelled"))]
    Cancelled,
}

/// What a refusal means for a job, whatever the maker calls it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// No such parameter, element or set.
    Absent,
    ReadOnly,
    Other,
}

/// A protocol's or a driver's own error. It is put into words only when it is shown.
pub trait Cause: Error + Any + Send + Sync {
    fn equals(&self, other: &dyn Cause) -> bool;
}

impl<T: Error + Any + Send + Sync + PartialEq> Cause for T {
    fn equals(&self, other: &dyn Cause) -> bool {
        let other: &dyn Any = other;
        other.downcast_ref() == Some(self)
    }
}

impl PartialEq for dyn Cause {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other)
    }
}

impl Eq for dyn Cause {}

impl DriveError {
    pub fn refused(reason: Reason, cause: impl Cause) -> Self {
        Self::Refused { reason, cause: Arc::new(cause) }
    }

    pub fn other(cause: impl Cause) -> Self {
        Self::refused(Reason::Other, cause)
    }

    pub fn reason(&self) -> Option<Reason> {
        match self {
            Self::Refused { reason, .. } => Some(*reason),
            Self::Bus(_) | Self::Cancelled => None,
        }
    }

    /// Whether it ends a job.
    pub fn is_fatal(&self) -> bool {
        self.reason().is_none()
    }
}

/// What any driver may have to refuse without asking the device.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Limitation {
    #[error("{}", tr!("refused-not-on-bus"))]
    NotOnBus,
    #[error("{}", tr!("refused-no-ram"))]
    NoRamWrite,
    #[error("{}", tr!("refused-limits"))]
    DoesNotFit,
    #[error("{}", tr!("refused-type"))]
    OtherType,
    #[error("{}", tr!("refused-write-only"))]
    WriteOnly,
    #[error("{}", tr!("forbidden-run"))]
    RunCommand,
    #[error("{}", tr!("forbidden-keypad"))]
    KeypadOnly,
}

impl From<Limitation> for DriveError {
    fn from(limitation: Limitation) -> Self {
        match limitation {
            Limitation::NotOnBus => Self::refused(Reason::Absent, limitation),
            _ => Self::other(limitation),
        }
    }
}

/// Turns a refusal into `None`.
pub fn unless_refused<T>(result: Result<T, DriveError>) -> Result<Option<T>, DriveError> {
    match result {
        Err(error) if error.is_fatal() => Err(error),
        result => Ok(result.ok()),
    }
}

/// Turns "no such parameter" into `None`. Any other refusal says nothing about what a device has.
pub fn unless_absent<T>(result: Result<T, DriveError>) -> Result<Option<T>, DriveError> {
    match result {
        Err(error) if error.reason() == Some(Reason::Absent) => Ok(None),
        result => result.map(Some),
    }
}
