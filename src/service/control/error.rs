//! Why control was refused, why a motor was stopped, and why control has ended.

use std::sync::Arc;

use crate::driver::{DriveError, Hindrance};
use crate::i18n::tr;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ControlError {
    #[error(transparent)]
    Drive(#[from] DriveError),
    #[error("{}", tr!("control-no-motor"))]
    NoMotor,
    #[error("{}", tr!("control-no-watchdog"))]
    NoWatchdog,
    #[error("{0}")]
    Obstacle(Hindrance),
}

/// A parameter that must not change while its drive is under control.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", tr!("forbidden-in-control", name = _0))]
pub struct SteersControl(pub Arc<str>);

/// Why the motor was stopped, or not started, without being asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Notice {
    #[error("{}", tr!("notice-link-lost"))]
    LinkLost,
    #[error("{}", tr!("notice-fault"))]
    Fault,
    #[error("{}", tr!("notice-inhibited"))]
    Inhibited,
    #[error("{}", tr!("notice-local"))]
    Local,
    #[error("{}", tr!("notice-not-started"))]
    NotStarted,
    #[error("{}", tr!("notice-dropped-out"))]
    DroppedOut,
    #[error("{}", tr!("notice-setpoints-changed"))]
    SetpointsChanged,
    #[error("{}", tr!("notice-foreign-set"))]
    ForeignSet,
    #[error("{}", tr!("control-no-position"))]
    NoPosition,
}

/// Control has ended in a way that the user has to hear of.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Alert {
    #[error("{name}: {}", tr!("cli-stop-unconfirmed"))]
    StopUnconfirmed { name: String },
    #[error("{name}: {}", tr!("bus-reconnected"))]
    Reconnected { name: String },
    #[error("{name}: {}", tr!("alert-other-master"))]
    OtherMaster { name: String },
}
