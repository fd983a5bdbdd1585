//! What each model has, loaded from `assets/devices/` and the user's own catalogue files.

mod assemble;
mod assignment;
mod bus;
mod condition;
mod control;
mod data_type;
mod decimal;
mod drive_scales;
mod driving;
mod entry;
mod error;
mod fact;
mod fault;
mod field;
mod files;
mod first_release;
mod fit;
mod format;
mod guide;
mod identification;
mod key;
mod limits;
mod list;
mod literal;
mod load;
mod maker;
mod model;
mod motor;
mod motor_fields;
mod name;
mod number;
mod numbering;
mod parameter;
mod parts;
mod plugins;
mod registers;
mod scale;
#[cfg(test)]
mod scale_tests;
mod schema;
mod search;
mod standing;
mod station_name;
mod teaching;
#[cfg(test)]
mod tests;
mod text;
mod typed;
mod validate;
mod validate_driving;
mod value;
mod value_error;
#[cfg(test)]
mod value_tests;

use std::path::Path;
use std::sync::Arc;

pub use assignment::{Assignment, AssignmentError};
pub use bus::{BusKind, Medium};
pub use condition::{Condition, Truth};
pub use control::{CommandWords, Control, Maximum, Pattern, RawSpeed, SpeedScale};
pub use data_type::DataType;
pub use decimal::{Decimal, NumberError, half_width};
pub use drive_scales::DriveScales;
pub use driving::{
    Driving, OBJECT_DICTIONARY, REGISTER_MAP, RegisterBit, RegisterMap, StoreCommand,
};
pub use error::{CatalogError, DriverProblem};
pub use fact::{Fact, FactSource, Provenance, TaughtFact};
pub use fault::{Fault, FaultClass};
pub use field::Field;
pub use format::Format;
pub use guide::{Proof, Step};
pub use identification::Identification;
pub use key::{Key, Shape, Values};
pub use maker::Maker;
pub use model::{Model, ModelKind};
pub use motor::Rating;
pub use name::NameError;
pub use parameter::{Access, Address, Parameter, WriteRule, triples};
pub use plugins::Plugins;
pub use scale::{InvalidScale, Scale};
pub use search::Search;
pub use standing::Standing;
pub use station_name::{StationNameError, check_any_station_name, check_station_name};
pub use teaching::{ChangeKind, FactChange, Lesson, LessonError, Lessons, Objection};
pub use teaching::{Proposal, Taught, TaughtStep, is_usual_step, step_from_keypad};
pub use typed::RAW_UNIT;
pub use value::{Float, Value};
pub use value_error::{ValueError, ValueWarning};

use crate::i18n::tr;

#[derive(Debug)]
pub struct Catalog {
    models: Vec<Arc<Model>>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", tr!("unknown-model", model = self.0))]
pub struct UnknownModel(pub String);

impl Catalog {
    /// The built-in models and those in the user's `folder`. A faulty file of the user's is
    /// reported and left out.
    pub fn load_with(
        folder: Option<&Path>,
        plugins: &dyn Plugins,
    ) -> Result<(Self, Vec<CatalogError>), CatalogError> {
        let (models, problems) = load::models(folder, plugins)?;
        Ok((Self { models }, problems))
    }

    /// As [`Self::load_with`], without checking that the models' drivers exist.
    pub fn load(folder: Option<&Path>) -> Result<(Self, Vec<CatalogError>), CatalogError> {
        Self::load_with(folder, &plugins::NoPlugins)
    }

    pub fn models(&self) -> &[Arc<Model>] {
        &self.models
    }

    pub fn model(&self, id: &str) -> Result<Arc<Model>, UnknownModel> {
        let found = self.models.iter().find(|model| model.id.eq_ignore_ascii_case(id.trim()));
        found.cloned().ok_or_else(|| UnknownModel(id.to_owned()))
    }
}
