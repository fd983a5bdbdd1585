//! For a model whose file does not say how it is run, such as an imported one.

use crate::catalog::{Model, Values};
use crate::driver::Hindrance;
use crate::driver::{Demand, Layout, Obstacle, Profile, State, Status, Words};

pub struct NoMotor;

impl Profile for NoMotor {
    fn axes(&self, _: &Model) -> Vec<String> {
        Vec::new()
    }

    fn layout(&self, _: &Model, _: &Values, _: u8) -> Layout {
        Layout::default()
    }

    fn status(&self, _: &Model, _: &Values, _: &Words) -> Status {
        Status::of(State::NotReady)
    }

    fn control_word(&self, _: &Model, _: &Values, _: &Demand, _: &Words) -> u16 {
        0
    }

    fn obstacles(&self, _: &Model, _: &Values) -> Vec<Obstacle> {
        vec![Obstacle { cause: Hindrance::NoProfile, fix: Vec::new() }]
    }
}
