//! What stands between the user and control of a motor.

use std::sync::Arc;
use std::time::Duration;

use super::error::Cause;
use crate::catalog::{Key, Value};
use crate::i18n::tr;

/// The drive's own guard against a master that falls silent. Only it outlasts our crash.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Watchdog {
    On(Duration),
    /// With the change that would turn it on.
    Off(Vec<(Key, Value)>),
    Unknown,
}

/// Why a drive will not obey, or is not known to.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Hindrance {
    #[error("{}", tr!("obstacle-setting", name, value))]
    Setting { name: String, value: i64 },
    #[error("{}", tr!("obstacle-unread", name))]
    Unread { name: String },
    #[error("{}", tr!("obstacle-other-scale", name, value))]
    OtherScale { name: String, value: i64 },
    #[error("{}", tr!("obstacle-no-maximum"))]
    NoMaximum,
    #[error("{}", tr!("control-no-position"))]
    NoPosition,
    #[error("{}", tr!("obstacle-no-profile"))]
    NoProfile,
    /// One that only a maker's own profile knows.
    #[error("{0}")]
    Other(Arc<dyn Cause>),
}

/// A hindrance, with the change that would remove it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Obstacle {
    pub cause: Hindrance,
    pub fix: Vec<(Key, Value)>,
}
