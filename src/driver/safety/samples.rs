//! The pairs of i-parameters and a module's checksum that have been seen, kept across projects.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::rules::{SafetyRules, i_parameter_keys};
use super::search::Observation;
use super::verdict::RecipeVerdict;
use crate::catalog::{Model, Values};
use crate::i18n::tr;
use crate::storage::{self, FileError};

const FORMAT: u32 = 1;
const MAX_MEGABYTES: u64 = 4;
const MAX_SAMPLES: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CrcSample {
    pub time: String,
    pub device: String,
    pub simulated: bool,
    pub checksum: u16,
    values: BTreeMap<String, i64>,
}

impl CrcSample {
    /// `None` unless `values` holds every i-parameter.
    pub fn of(
        rules: &dyn SafetyRules,
        device: &str,
        simulated: bool,
        model: &Model,
        values: &Values,
        checksum: u16,
    ) -> Option<Self> {
        if !i_parameter_keys(model).iter().all(|key| values.contains_key(key)) {
            return None;
        }
        let mut by_name = BTreeMap::new();
        for (key, value) in rules.settings(model, values) {
            if let Some(raw) = value.integer() {
                by_name.insert(model.key_name(&key), raw);
            }
        }
        let time = crate::clock::timestamp();
        Some(Self { time, device: device.to_owned(), simulated, checksum, values: by_name })
    }

    fn observation(&self, model: &Model) -> Observation {
        let mut values = Values::new();
        for (name, &raw) in &self.values {
            if let Ok(field) = model.field(name) {
                values.insert(field.first_key(), raw.into());
            }
        }
        (values, self.checksum)
    }
}

#[derive(Debug, thiserror::Error)]
pub enum SampleError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}", tr!("samples-damaged", path = path.display(), cause))]
    Damaged { path: PathBuf, cause: String },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SampleBook {
    format: u32,
    pub samples: Vec<CrcSample>,
}

impl Default for SampleBook {
    fn default() -> Self {
        Self { format: FORMAT, samples: Vec::new() }
    }
}

impl SampleBook {
    pub fn load(path: &Path) -> Result<Self, SampleError> {
        if !path.exists() {
            return Ok(Self::default());
        }
        let damaged = |cause| SampleError::Damaged { path: path.to_owned(), cause };
        let text = storage::decode(&storage::read(path, MAX_MEGABYTES)?, None).content;
        let book: Self = ron::from_str(&text).map_err(|error| damaged(error.to_string()))?;
        if book.format > FORMAT {
            return Err(damaged(tr!("samples-newer", format = book.format)));
        }
        Ok(book)
    }

    /// Changes the book on disk. One that cannot be read is left alone.
    pub fn update(path: &Path, change: impl FnOnce(&mut Self)) -> Result<Self, SampleError> {
        let before = Self::load(path)?;
        let mut book = before.clone();
        change(&mut book);
        if book != before {
            if let Some(folder) = path.parent() {
                storage::create_folder(folder)?;
            }
            let config = ron::ser::PrettyConfig::new().depth_limit(2);
            storage::write(path, ron::ser::to_string_pretty(&book, config).unwrap_or_default())?;
        }
        Ok(book)
    }

    pub fn add(&mut self, sample: CrcSample) {
        let same = |old: &CrcSample| {
            old.simulated == sample.simulated
                && old.checksum == sample.checksum
                && old.values == sample.values
        };
        if !self.samples.iter().any(same) && self.of_kind(sample.simulated).count() < MAX_SAMPLES {
            self.samples.push(sample);
        }
    }

    pub fn of_kind(&self, simulated: bool) -> impl Iterator<Item = &CrcSample> {
        self.samples.iter().filter(move |sample| sample.simulated == simulated)
    }

    /// The simulator's recipe is our own invention, so its samples count only for itself.
    pub fn verdict(
        &self,
        rules: &dyn SafetyRules,
        model: &Model,
        simulated: bool,
    ) -> RecipeVerdict {
        let observations: Vec<_> =
            self.of_kind(simulated).map(|sample| sample.observation(model)).collect();
        RecipeVerdict::of(rules, model, &observations)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::safety::Recipe;
    use crate::testing::{model, values};

    #[test]
    fn simulated_samples_never_confirm_a_recipe_for_real_modules() {
        let model = model("nord-tu4-pns");
        let rules = crate::vendor::safety_rules(&model).unwrap();
        let recipe = Recipe::profisafe(&model);
        let mut book = SampleBook::default();
        for n in 1..=7 {
            let mut settings = model.defaults(|_| true);
            settings.extend(values(&model, &format!("P803={} P823[1]={}", n * 997, n * n * 83)));
            let checksum = recipe.checksum(&recipe.bytes(&model, &settings).unwrap());
            book.add(CrcSample::of(rules, "Demo", true, &model, &settings, checksum).unwrap());
        }
        assert!(book.verdict(rules, &model, true).confirmed);
        assert_eq!(book.verdict(rules, &model, false).samples, 0);
        assert!(!book.verdict(rules, &model, false).confirmed);
    }

    #[test]
    fn format_1_opens_and_a_damaged_book_is_not_overwritten() {
        let book = SampleBook::load(Path::new("tests/fixtures/crc-samples-1.ron")).unwrap();
        assert_eq!(book.samples[0].observation(&model("nord-tu4-pns")).0.len(), 2);

        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(file.path(), "(format: 1, sam").unwrap();
        assert!(SampleBook::update(file.path(), |on_disk| *on_disk = book).is_err());
        assert_eq!(std::fs::read(file.path()).unwrap(), b"(format: 1, sam");
    }
}
