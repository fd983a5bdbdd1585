//! Says how far the recipes that fit the samples can be trusted.

use std::collections::BTreeSet;

use super::recipe::{MissingValue, Recipe};
use super::rules::{SafetyRules, i_parameter_keys};
use super::search::{Observation, search};
use crate::catalog::{Key, Model, Values};
use crate::i18n::tr;

const MIN_SAMPLES: usize = 5;

#[derive(Clone, Debug, Default)]
pub struct RecipeVerdict {
    /// Samples with different i-parameters.
    pub samples: usize,
    /// Every recipe that reproduces all samples, the likeliest first.
    pub recipes: Vec<Recipe>,
    /// The samples are too few, or too alike, to rule out other recipes.
    pub undetermined: bool,
    pub confirmed: bool,
    /// What all samples agree on, so that its place in the recipe is untested.
    pub never_varied: Values,
}

/// A checksum that we have computed, with its standing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Calculation {
    pub bytes: Vec<u8>,
    pub checksum: u16,
    /// Only then may it be offered for the PLC.
    pub confirmed: bool,
}

impl Calculation {
    pub fn standing(&self) -> String {
        if self.confirmed { tr!("crc-confirmed") } else { tr!("crc-unconfirmed") }
    }
}

impl RecipeVerdict {
    pub fn of(rules: &dyn SafetyRules, model: &Model, observations: &[Observation]) -> Self {
        let keys = i_parameter_keys(model);
        let i_parameters = |(values, _): &Observation| -> Vec<_> {
            keys.iter().map(|key| values.get(key).cloned()).collect()
        };
        let samples = observations.iter().map(i_parameters).collect::<BTreeSet<_>>().len();
        let found = search(rules, model, observations);

        // One sample must be to spare: the others fix the recipe, and it predicts that one.
        let is_spare = |candidate: &Observation| {
            let mut others = observations.to_vec();
            others.retain(|other| i_parameters(other) != i_parameters(candidate));
            search(rules, model, &others) == found
        };
        let confirmed = samples >= MIN_SAMPLES
            && !found.undetermined
            && !found.recipes.is_empty()
            && observations.iter().rev().any(is_spare);
        Self {
            samples,
            recipes: found.recipes,
            undetermined: found.undetermined,
            confirmed,
            never_varied: never_varied(&keys, observations),
        }
    }

    /// The confirmed recipe, or else the first guess.
    pub fn best_recipe(&self, model: &Model) -> Recipe {
        match self.recipes.first() {
            Some(recipe) if self.confirmed => recipe.clone(),
            _ => Recipe::profisafe(model),
        }
    }

    /// A result is confirmed only within what the samples have tested, and only where all the
    /// recipes that fit them agree.
    pub fn calculate(
        &self,
        recipe: &Recipe,
        model: &Model,
        values: &Values,
    ) -> Result<Calculation, MissingValue> {
        let bytes = recipe.bytes(model, values)?;
        let checksum = recipe.checksum(&bytes);
        let agrees = |other: &Recipe| {
            other.bytes(model, values).is_ok_and(|fed| other.checksum(&fed) == checksum)
        };
        let confirmed = self.confirmed
            && self.recipes.contains(recipe)
            && self.recipes.iter().all(agrees)
            && self.never_varied.iter().all(|(key, raw)| values.get(key) == Some(raw));
        Ok(Calculation { bytes, checksum, confirmed })
    }

    pub fn summary(&self) -> String {
        let count = self.samples;
        if self.confirmed {
            tr!("search-confirmed", count)
        } else if !self.recipes.is_empty() {
            tr!("search-candidate", count, needed = MIN_SAMPLES)
        } else if self.undetermined {
            tr!("search-too-few", count, needed = MIN_SAMPLES)
        } else {
            tr!("search-none", count)
        }
    }
}

fn never_varied(keys: &[Key], observations: &[Observation]) -> Values {
    let mut constant = Values::new();
    let Some((first, _)) = observations.first() else { return constant };
    for key in keys {
        if let Some(value) = first.get(key)
            && observations.iter().all(|(values, _)| values.get(key) == Some(value))
        {
            constant.insert(key.clone(), value.clone());
        }
    }
    constant
}

#[cfg(test)]
mod tests {
    use crc::{Algorithm, Crc};

    use super::*;
    use crate::testing::{key, model};

    fn rules(model: &Model) -> &'static dyn SafetyRules {
        crate::vendor::safety_rules(model).unwrap()
    }

    /// Settings within their ranges, with `fixed` left at its default.
    fn random_settings(model: &Model, random: &mut fastrand::Rng, fixed: &str) -> Values {
        let mut values = rules(model).settings(model, &model.defaults(|_| true));
        for (key, raw) in values.iter_mut().filter(|(key, _)| &*key.id != fixed) {
            let (min, max) = model.parameter(&key.id).unwrap().integer_range().unwrap();
            *raw = random.i64(min..=max).into();
        }
        values
    }

    fn observations(
        count: u64,
        fixed: &str,
        checksum: impl Fn(&Values) -> u16,
    ) -> Vec<Observation> {
        let model = model("nord-tu4-pns");
        let settings = |seed| random_settings(&model, &mut fastrand::Rng::with_seed(seed), fixed);
        (0..count).map(settings).map(|values| (values.clone(), checksum(&values))).collect()
    }

    /// Secrets made with the `crc` crate and plain loops, not with `Recipe`.
    fn modbus_words(values: &Values) -> u16 {
        let covered = values.iter().filter(|(key, _)| &*key.id != "P831");
        let bytes: Vec<_> =
            covered.flat_map(|(_, raw)| (raw.integer().unwrap() as u16).to_le_bytes()).collect();
        Crc::<u16>::new(&crc::CRC_16_MODBUS).checksum(&bytes)
    }

    fn unheard_of(values: &Values) -> u16 {
        const SECRET: Algorithm<u16> =
            Algorithm { poly: 0x9D37, init: 0x1234, xorout: 0x0F0F, ..crc::CRC_16_XMODEM };
        let bytes: Vec<_> =
            values.values().flat_map(|raw| (raw.integer().unwrap() as u32).to_be_bytes()).collect();
        Crc::<u16>::new(&SECRET).checksum(&bytes).swap_bytes()
    }

    #[test]
    fn recipes_that_it_was_not_told_are_found_and_predict_new_values() {
        let model = model("nord-tu4-pns");
        for (secret, polynomial) in
            [(modbus_words as fn(&Values) -> u16, 0x8005), (unheard_of, 0x9D37)]
        {
            let all = observations(13, "", secret);
            let verdict = RecipeVerdict::of(rules(&model), &model, &all[..12]);
            let recipe = verdict.best_recipe(&model);
            assert_eq!(recipe.polynomial, polynomial);
            let result = verdict.calculate(&recipe, &model, &all[12].0).unwrap();
            assert_eq!((result.checksum, result.confirmed), (all[12].1, true));
        }
    }

    #[test]
    fn random_checksums_give_no_recipe() {
        let model = model("nord-tu4-pns");
        for salt in 0..8 {
            let noise = |values: &Values| {
                fastrand::Rng::with_seed(
                    values.values().map(|raw| raw.integer().unwrap()).sum::<i64>() as u64 + salt,
                )
                .u16(..)
            };
            let verdict = RecipeVerdict::of(rules(&model), &model, &observations(5, "", noise));
            assert!(verdict.recipes.is_empty() && !verdict.confirmed && !verdict.undetermined);
        }
    }

    #[test]
    fn four_samples_or_repeated_ones_confirm_nothing() {
        let model = model("nord-tu4-pns");
        let five = observations(5, "", modbus_words);
        let verdict = RecipeVerdict::of(rules(&model), &model, &[&five[..4], &five[..4]].concat());
        assert!(verdict.samples == 4 && !verdict.recipes.is_empty() && !verdict.confirmed);
        assert!(RecipeVerdict::of(rules(&model), &model, &five).confirmed);
    }

    #[test]
    fn a_value_that_no_sample_varied_is_named_and_not_vouched_for() {
        let model = model("nord-tu4-pns");
        let all = observations(12, "P803", modbus_words);
        let verdict = RecipeVerdict::of(rules(&model), &model, &all);
        assert_eq!(verdict.never_varied, Values::from([(key(&model, "P803"), 10.into())]));

        let mut values = all[0].0.clone();
        values.insert(key(&model, "P803"), 11.into());
        let result = verdict.calculate(&verdict.best_recipe(&model), &model, &values).unwrap();
        assert!(verdict.confirmed && !result.confirmed);
    }
}
