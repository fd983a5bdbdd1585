//! What the user can ask of a controlled drive.

use std::time::Duration;

use crate::driver::Slot;

/// A held jog has to be renewed within this time.
pub const JOG_LEASE: Duration = Duration::from_millis(300);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    Start,
    /// Runs for [`JOG_LEASE`].
    Jog,
    /// Extends a jog, but never begins one.
    HoldJog,
    Stop,
    QuickStop,
    Acknowledge,
    Reverse(bool),
    Set(u8),
    Setpoint(Slot, i64),
    /// Stops, and lets go once the motor stands. A silent drive is sent its stop until it answers.
    Release,
}
