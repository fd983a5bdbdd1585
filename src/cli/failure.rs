//! Sorts every error into an exit code.

use std::error::Error;

use crate::capture::file::CaptureError;
use crate::catalog::{AssignmentError, NameError, UnknownModel};
use crate::driver::DriveError;
use crate::driver::safety::SampleError;
use crate::port::PortError;
use crate::project::{ChoiceError, ProjectError};
use crate::report::plot::PlotError;
use crate::scope::recording::RecordingError;
use crate::service::backup::BackupError;
use crate::service::control::ControlError;
use crate::service::network::NetworkError;
use crate::service::transfer::TransferError;
use crate::storage::FileError;

/// A typed error, or a sentence for what only the command line can get wrong.
pub type Cause = Box<dyn Error + Send + Sync>;

/// An error with the device or parameter that it concerns.
#[derive(Debug, thiserror::Error)]
#[error("{subject}: {cause}")]
pub struct ErrorAbout {
    subject: String,
    cause: Cause,
}

impl ErrorAbout {
    pub fn new(subject: impl ToString, cause: impl Into<Cause>) -> Self {
        Self { subject: subject.to_string(), cause: cause.into() }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// Bad usage or input.
    #[error("{0}")]
    Input(Cause),
    /// The device or the link has failed.
    #[error("{0}")]
    Device(Cause),
}

impl Failure {
    pub fn input(error: impl Into<Cause>) -> Self {
        Self::Input(error.into())
    }

    pub fn device(error: impl Into<Cause>) -> Self {
        Self::Device(error.into())
    }

    pub fn exit_code(&self) -> u8 {
        match self {
            Self::Input(_) => 2,
            Self::Device(_) => 3,
        }
    }
}

macro_rules! sort_into {
    ($kind:ident: $($error:ty),+) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Self::$kind(error)
            }
        }
    )+};
}

sort_into!(input: AssignmentError, NameError, UnknownModel, ChoiceError, ProjectError, FileError);
sort_into!(input: CaptureError, PlotError, RecordingError, SampleError);
sort_into!(device: DriveError, NetworkError, PortError);

impl From<BackupError> for Failure {
    fn from(error: BackupError) -> Self {
        if matches!(error, BackupError::OtherModel { .. }) {
            Self::input(error)
        } else {
            Self::device(error)
        }
    }
}

impl From<ControlError> for Failure {
    fn from(error: ControlError) -> Self {
        match error {
            ControlError::NoWatchdog => Self::input(crate::i18n::tr!("cli-no-watchdog", error)),
            ControlError::NoMotor => Self::input(error),
            ControlError::Drive(_) | ControlError::Obstacle(_) => Self::device(error),
        }
    }
}

impl From<TransferError> for Failure {
    fn from(error: TransferError) -> Self {
        match error {
            TransferError::Invalid(_) | TransferError::Incomplete(_) => Self::input(error),
            _ => Self::device(error),
        }
    }
}
