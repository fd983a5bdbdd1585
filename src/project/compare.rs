//! The settings in which devices, files and factory defaults differ.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Device;
use crate::catalog::{Access, Field, Model, Values};

#[derive(Clone, Copy, Debug)]
pub struct Column<'a> {
    pub values: &'a Values,
    /// A missing value is merely unknown, as among factory defaults, and no difference.
    pub partial: bool,
}

/// Read-only values are left out: no two drives share a fault history.
pub fn differences(model: &Arc<Model>, columns: &[Column]) -> Vec<Field> {
    let full = columns.iter().filter(|column| !column.partial);
    let mut keys: BTreeSet<_> = full.flat_map(|column| column.values.keys()).collect();
    if keys.is_empty() {
        keys = columns.iter().flat_map(|column| column.values.keys()).collect();
    }
    let model = model.widened(keys.iter().copied());
    keys.retain(|key| {
        let cells = columns.iter().map(|column| (column.values.get(key), column.partial));
        let known = cells.filter(|&(value, partial)| value.is_some() || !partial);
        let distinct: BTreeSet<_> = known.map(|(value, _)| value).collect();
        distinct.len() > 1 && model.access(key).is_some_and(Access::is_setting)
    });
    model.fields_of(keys)
}

/// The settings of `values` that differ from a known factory default.
pub fn changed_from_default(model: &Arc<Model>, values: &Values) -> Vec<Field> {
    let defaults = model.defaults(|_| true);
    differences(
        model,
        &[Column { values, partial: false }, Column { values: &defaults, partial: true }],
    )
}

/// What differs beside the parameters: values that this release cannot place, and the F-parameters
/// if both have any.
pub fn other_differences<'a>(
    a: &'a Device,
    b: &'a Device,
) -> impl Iterator<Item = (String, [Option<String>; 2])> {
    let names: BTreeSet<_> = a.foreign_names().chain(b.foreign_names()).collect();
    let foreign =
        names.into_iter().map(move |name| (name.clone(), [a, b].map(|own| own.foreign_text(name))));
    let records = a
        .f_parameters
        .zip(b.f_parameters)
        .map(|(a, b)| ("f_parameters".to_owned(), [a, b].map(|own| ron::to_string(&own).ok())));
    foreign.chain(records).filter(|(_, [a, b])| a != b)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{key, model, values};

    fn names(fields: &[Field]) -> Vec<String> {
        fields.iter().map(Field::to_string).collect()
    }

    #[test]
    fn changed_and_missing_settings_differ_but_read_only_values_do_not() {
        let model = model("nord-tu4-pns");
        let mut a = values(&model, "P151=200 P160=10.0.0.1 P803=5 P900=1");
        a.insert(key(&model, "P840"), 1.into());
        let b = values(&model, "P151=200 P160=10.1.0.2 P803=6");
        let columns = [&a, &b].map(|values| Column { values, partial: false });
        assert_eq!(names(&differences(&model, &columns)), ["P160", "P803", "P900"]);
    }

    #[test]
    fn an_unknown_default_is_no_difference() {
        let model = model("nord-sk2xxe");
        let values = values(&model, "P102@1=2 P102@2=3 P509=3");
        assert_eq!(names(&changed_from_default(&model, &values)), ["P102@2"]);
    }
}
