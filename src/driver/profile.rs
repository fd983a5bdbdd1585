//! What a drive's control and status words mean.

use super::layout::Layout;
use super::obstacle::{Obstacle, Watchdog};
use super::process::{Demand, Diagnosis, Status, Words};
use super::rules;
use crate::catalog::{Key, Model, Values};

/// The defaults follow the model's file. A profile that adds to them calls [`rules`] itself.
pub trait Profile: Sync {
    /// The motors whose process data passes through this device. An inverter has its own,
    /// which has no name.
    fn axes(&self, _model: &Model) -> Vec<String> {
        vec![String::new()]
    }

    /// The settings that the five calls below look at.
    fn process_keys(&self, model: &Model) -> Vec<Key> {
        rules::keys(model)
    }

    fn layout(&self, model: &Model, values: &Values, set: u8) -> Layout;

    fn status(&self, model: &Model, values: &Values, inputs: &Words) -> Status;

    /// `inputs` are the drive's latest, for profiles that step through a state machine.
    fn control_word(&self, model: &Model, values: &Values, demand: &Demand, inputs: &Words) -> u16;

    fn watchdog(&self, model: &Model, values: &Values) -> Watchdog {
        rules::watchdog(model, values)
    }

    /// The settings that would keep the drive from obeying us.
    fn obstacles(&self, model: &Model, values: &Values) -> Vec<Obstacle> {
        rules::obstacles(model, values)
    }

    /// What else decides the meaning or the path of our words, beside the process keys and the
    /// parameters with a rule for the order of writing.
    fn steering_parameters(&self) -> &'static [&'static str] {
        &[]
    }

    /// `values` may decide which of the keys hold a present fault, but not which keys there are.
    fn diagnosis(&self, model: &Model, values: &Values) -> Diagnosis {
        rules::diagnosis(model, values)
    }

    /// Whether the window offers to write to RAM only.
    fn writes_to_ram(&self, model: &Model) -> bool {
        model.driving().store.is_some()
    }
}
