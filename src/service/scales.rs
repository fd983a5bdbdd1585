//! Finds out from a drive which steps hold for it.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::catalog::{Decimal, DriveScales, Field, Format, Model, Parameter, Scale, Values};
use crate::driver::{Drive, DriveError, Scaling};

/// Asks how the drive shows a parameter. `None` if it cannot say, or says nothing new.
pub fn ask(drive: &mut dyn Drive, parameter: &Parameter) -> Result<Option<Scaling>, DriveError> {
    let entry = parameter.as_catalogued();
    let is_code = entry.format == Format::Hex || entry.unit.is_empty() && !entry.choices.is_empty();
    if is_code {
        return Ok(None);
    }
    let Some(scaling) = drive.scaling(parameter)?.filter(|scaling| scaling.is_quantity()) else {
        return Ok(None);
    };
    // The bus's checksum misses some double errors, and a wrong step would spoil every later write.
    let is_repeated = drive.scaling(parameter)? == Some(scaling);
    Ok(is_repeated.then_some(scaling))
}

/// The step that says the same as a drive's scaling, if one does.
pub fn exact_step(scaling: Scaling) -> Option<Scale> {
    let (digits, decimals) = scaling.step()?;
    let format = Format::of_step(Decimal::new(digits, decimals))?;
    Some(Scale { format, unit: scaling.unit().to_owned() })
}

/// What a drive has answered about some of its parameters.
#[derive(Clone, Debug)]
pub struct Sample {
    pub values: Values,
    pub scales: DriveScales,
    pub scalings: BTreeMap<Arc<str>, Scaling>,
}

impl Sample {
    /// Adds to the drive's `values` those that decide steps, and asks for the step of each other.
    pub fn around(drive: &mut dyn Drive, mut values: Values) -> Result<Self, DriveError> {
        let model = drive.station().model.clone();
        let mut ids: Vec<_> = values.keys().map(|key| key.id.clone()).collect();
        ids.dedup();
        let parameters: Vec<_> = ids.iter().filter_map(|id| model.parameter(id)).collect();

        let mut deciding = model.deciding_keys();
        deciding.retain(|key| !values.contains_key(key));
        values.extend(drive.read_present(&deciding)?);

        let mut scales = DriveScales::on_bus_of(&model);
        scales.note_outliers(&model, &values);
        let mut scalings = BTreeMap::new();
        for parameter in parameters {
            if let Some(scaling) = ask(drive, &parameter)? {
                scales.note_told(&model, &values, &parameter.id, exact_step(scaling));
                scalings.insert(parameter.id.clone(), scaling);
            }
        }
        Ok(Self { values, scales, scalings })
    }

    /// Reads those of `fields` whose step the drive has a say in.
    pub fn of_fields(drive: &mut dyn Drive, fields: &[Field]) -> Result<Self, DriveError> {
        let mut keys = Vec::new();
        for field in fields {
            let entry = field.parameter.as_catalogued();
            let is_open = entry.format == Format::Raw || entry.has_recalled_step();
            if is_open && !entry.is_write_only {
                keys.push(field.first_key());
            }
        }
        let values = drive.read_present(&keys)?;
        Self::around(drive, values)
    }

    pub fn fit(&self, model: &Arc<Model>) -> Arc<Model> {
        model.widened(self.values.keys()).fitted(&self.values, &self.scales)
    }
}
