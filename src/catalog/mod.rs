//! What each model has, loaded from `assets/devices/` and the user's own catalogue files.

mod bus;
mod condition;
mod control;
mod data_type;
mod decimal;
mod driving;
mod field;
mod format;
mod identification;
mod load;
mod maker;
mod model;
mod number;
mod parameter;
mod registers;
mod schema;
mod search;
mod station_name;
#[cfg(test)]
mod tests;
mod text;
mod validate;
mod validate_driving;
mod value;
#[cfg(test)]
mod value_tests;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

pub use bus::{BusKind, Medium};
pub use condition::{Condition, Truth};
pub use control::{CommandWords, Control, Maximum, Pattern, RawSpeed, SpeedScale};
pub use data_type::DataType;
pub use decimal::{Decimal, NumberError, half_width};
pub use driving::{
    Driving, OBJECT_DICTIONARY, REGISTER_MAP, RegisterBit, RegisterMap, StoreCommand,
};
pub use field::{Assignment, AssignmentError, Field, NameError, ValueError};
pub use format::Format;
pub use identification::Identification;
pub use load::{CatalogError, DriverProblem, Plugins};
pub use maker::Maker;
pub use model::{Fault, FaultClass, Model, ModelKind, Proof, Step};
pub use parameter::{Access, Address, Fact, Key, Parameter, Shape, WriteRule, triples};
pub use search::Search;
pub use station_name::{StationNameError, check_any_station_name, check_station_name};
pub use value::{Float, Value};

use crate::i18n::tr;

/// Raw values, as the wire carries them.
pub type Values = BTreeMap<Key, Value>;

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

    /// For trying a file out: nobody asks whether its drivers exist.
    pub fn load(folder: Option<&Path>) -> Result<(Self, Vec<CatalogError>), CatalogError> {
        Self::load_with(folder, &load::NoPlugins)
    }

    pub fn models(&self) -> &[Arc<Model>] {
        &self.models
    }

    pub fn model(&self, id: &str) -> Result<Arc<Model>, UnknownModel> {
        let found = self.models.iter().find(|model| model.id.eq_ignore_ascii_case(id.trim()));
        found.cloned().ok_or_else(|| UnknownModel(id.to_owned()))
    }
}
