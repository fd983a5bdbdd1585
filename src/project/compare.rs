//! The settings in which devices, files and factory defaults differ.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Device;
use crate::catalog::{Access, Field, Key, Model, Values};

#[derive(Clone, Copy, Debug)]
pub struct Column<'a> {
    /// Fitted to the drive that the values are from.
    pub model: &'a Model,
    pub values: &'a Values,
    /// A missing value is merely unknown, as among factory defaults, and no difference.
    pub partial: bool,
}

/// Read-only values are left out: no two drives share a fault history.
pub fn differences(model: &Arc<Model>, columns: &[Column]) -> Vec<Field> {
    let mut keys = BTreeSet::new();
    for column in columns {
        if !column.partial {
            keys.extend(column.values.keys());
        }
    }
    if keys.is_empty() {
        for column in columns {
            keys.extend(column.values.keys());
        }
    }
    let model = model.widened(keys.iter().copied());
    keys.retain(|key| differs(key, columns) && model.access(key).is_some_and(Access::is_setting));
    model.fields_of(keys)
}

fn differs(key: &Key, columns: &[Column]) -> bool {
    let mut telling = columns.iter().filter(|side| !side.partial || side.values.contains_key(key));
    let Some(first) = telling.next() else { return false };
    telling.any(|other| !mean_the_same(key, first, other))
}

/// Two drives may read one raw value differently, or code one quantity in two ways.
fn mean_the_same(key: &Key, a: &Column, b: &Column) -> bool {
    let (raw_a, raw_b) = match (a.values.get(key), b.values.get(key)) {
        (Some(raw_a), Some(raw_b)) => (raw_a, raw_b),
        (raw_a, raw_b) => return raw_a == raw_b,
    };
    match (a.model.parameter(&key.id), b.model.parameter(&key.id)) {
        (Some(in_a), Some(in_b)) if *raw_a != 0 => {
            in_a.carry(raw_a, &in_b).as_ref() == Some(raw_b)
                || in_b.carry(raw_b, &in_a).as_ref() == Some(raw_a)
        }
        _ => raw_a == raw_b,
    }
}

/// The settings of `values` that differ from a known factory default.
pub fn changed_from_default(model: &Arc<Model>, values: &Values) -> Vec<Field> {
    let defaults = model.defaults(|_| true);
    let present = Column { model, values, partial: false };
    differences(model, &[present, Column { model, values: &defaults, partial: true }])
}

/// What differs beside the parameters: values that this release cannot place, and the F-parameters
/// if both have any.
pub fn other_differences<'a>(
    a: &'a Device,
    b: &'a Device,
) -> impl Iterator<Item = (String, [Option<String>; 2])> {
    let mut rows = Vec::new();
    let names: BTreeSet<_> = a.foreign_names().chain(b.foreign_names()).collect();
    for name in names {
        rows.push((name.clone(), [a.foreign_text(name), b.foreign_text(name)]));
    }
    if let Some(left) = &a.f_parameters
        && let Some(right) = &b.f_parameters
    {
        let texts = [ron::to_string(left).ok(), ron::to_string(right).ok()];
        rows.push(("f_parameters".to_owned(), texts));
    }
    rows.into_iter().filter(|(_, [left, right])| left != right)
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
        let columns = [&a, &b].map(|values| Column { model: &model, values, partial: false });
        assert_eq!(names(&differences(&model, &columns)), ["P160", "P803", "P900"]);
    }

    #[test]
    fn values_are_compared_by_what_they_mean() {
        let keb = |settings| {
            let mut device = Device::empty("", model("keb-f5"));
            device.set(values(&device.model, settings));
            device
        };
        let a = keb("ud.02=0 oP.10@0=4000 oP.11@0=4000 oP.06@0=0");
        let b = keb("ud.02=1 oP.10@0=4000 oP.11@0=2000 oP.06@0=0");
        let columns = [&a, &b].map(|side| Column {
            model: &side.model,
            values: &side.values,
            partial: false,
        });
        assert_eq!(names(&differences(&a.model, &columns)), ["oP.10@0", "ud.02"]);
    }

    #[test]
    fn an_unknown_default_is_no_difference() {
        let model = model("nord-sk2xxe");
        let values = values(&model, "P102@1=2 P102@2=3 P203@1=3.0");
        assert_eq!(names(&changed_from_default(&model, &values)), ["P102@2"]);
    }
}
