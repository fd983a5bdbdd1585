//! What loading asks of the drivers and makers, which the catalogue may not import.

use super::{BusKind, DriverProblem, Driving, Maker};

/// What only the drivers and the makers' code know about a model.
pub trait Plugins {
    fn check_driving(&self, _bus: BusKind, _driving: &Driving) -> Result<(), DriverProblem> {
        Ok(())
    }

    /// The value by which one parameter names another, given the other's number.
    fn parameter_code(&self, _maker: &Maker, _number: u16) -> Option<u16> {
        None
    }
}

pub(super) struct NoPlugins;

impl Plugins for NoPlugins {}
