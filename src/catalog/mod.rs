//! What each model has, loaded from `assets/devices/` and the user's own catalogue files.

mod data_type;
mod decimal;
mod field;
mod format;
mod load;
mod model;
mod number;
mod parameter;
mod schema;
mod search;
mod station_name;
#[cfg(test)]
mod tests;
mod text;
mod validate;
mod value;
#[cfg(test)]
mod value_tests;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

pub use data_type::DataType;
pub use decimal::{Decimal, NumberError, half_width};
pub use field::{Assignment, AssignmentError, Field, NameError, ValueError};
pub use format::Format;
pub use load::CatalogError;
pub use model::{BusKind, Fault, FaultClass, Maker, Model, ModelKind, Proof, Step};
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
    #[cfg(test)]
    pub fn built_in() -> Result<Self, CatalogError> {
        Self::load(None).map(|(catalog, _)| catalog)
    }

    /// The built-in models and those in the user's `folder`. A faulty file of the user's is
    /// reported and left out.
    pub fn load(folder: Option<&Path>) -> Result<(Self, Vec<CatalogError>), CatalogError> {
        let (models, problems) = load::models(folder)?;
        Ok((Self { models }, problems))
    }

    pub fn models(&self) -> &[Arc<Model>] {
        &self.models
    }

    pub fn model(&self, id: &str) -> Result<Arc<Model>, UnknownModel> {
        let found = self.models.iter().find(|model| model.id.eq_ignore_ascii_case(id.trim()));
        found.cloned().ok_or_else(|| UnknownModel(id.to_owned()))
    }
}
