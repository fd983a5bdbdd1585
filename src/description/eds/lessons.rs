//! What an EDS teaches a model that exists: names, types, raw limits and defaults, but no steps.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::cia::VendorObjects;
use super::device::{Eds, Style};
use super::parameter::{Kind, Parameter as EdsObject, Value};
use crate::catalog::{Access, Address, DataType, FactSource, Lesson, Model, Parameter, Proposal};
use crate::catalog::{Format, Taught};
use crate::i18n::tr;

#[derive(Debug, thiserror::Error)]
#[error("{}", tr!("extend-other-maker", vendor, model))]
pub struct EdsMismatch {
    vendor: String,
    model: String,
}

/// A model's parameter, and the objects that hold its elements and sets.
type Match<'a> = (Arc<Parameter>, Vec<&'a EdsObject>);

impl Eds {
    pub(in crate::description) fn proposal(
        &self,
        model: &Model,
        source: &FactSource,
    ) -> Result<Proposal, EdsMismatch> {
        let vendor = VendorObjects::of(model.maker.id());
        if !self.may_describe(model, &vendor) {
            let vendor = self.identity.vendor.clone();
            return Err(EdsMismatch { vendor, model: model.name.clone() });
        }
        let mut proposal = Proposal::new(model);
        for (parameter, objects) in self.matches(model, &vendor).into_values() {
            // What cannot be taken is in the preview. The user cannot mend a maker's file.
            proposal.add(model, &parameter, &lesson(&parameter, &objects, source));
        }
        Ok(proposal)
    }

    /// Every maker has objects at the same addresses, with other meanings.
    fn may_describe(&self, model: &Model, vendor: &VendorObjects) -> bool {
        if self.style == Style::Cip
            && let Some((vendor_id, _)) = model.identification.devicenet
        {
            return self.identity.vendor_id.is_none_or(|stated| stated == u32::from(vendor_id));
        }
        let name = &self.identity.vendor;
        if name.is_empty() || !model.maker.is_stated() {
            return true;
        }
        let mut words = name.split(|c: char| !c.is_alphabetic());
        let is_listed_maker = vendor.numbers_objects() && vendor.is_named_in(name);
        is_listed_maker || words.any(|word| word.eq_ignore_ascii_case(model.maker.id()))
    }

    /// By parameter id.
    fn matches(&self, model: &Model, vendor: &VendorObjects) -> BTreeMap<Arc<str>, Match<'_>> {
        let mut by_address = BTreeMap::new();
        for parameter in model.parameters() {
            if let Some(address @ (Address::Index { .. } | Address::Object { .. })) =
                parameter.address
            {
                by_address.insert(address, parameter.clone());
            }
        }
        let mut matches = BTreeMap::<_, Match>::new();
        for object in &self.parameters {
            let Some(address) = object.address else { continue };
            let numbered = match address {
                Address::Index { index, .. } => vendor.alias(index, 0),
                _ => None,
            };
            let found = numbered.and_then(|id| model.parameter(&id));
            if let Some(parameter) = found.or_else(|| by_address.get(&address).cloned()) {
                let entry = matches.entry(parameter.id.clone()).or_insert((parameter, Vec::new()));
                entry.1.push(object);
            }
        }
        for (_, objects) in matches.values_mut() {
            // Beside other subindices, 0 holds their count.
            if objects.len() > 1 {
                objects.retain(|object| {
                    !matches!(object.address, Some(Address::Index { subindex: 0, .. }))
                });
            }
        }
        matches
    }
}

/// What all `objects` say alike. A lesson holds for every element and set.
fn common<T: PartialEq>(
    objects: &[&EdsObject],
    fact: impl Fn(&EdsObject) -> Option<T>,
) -> Option<T> {
    let first = fact(objects.first()?)?;
    objects.iter().all(|object| fact(object).as_ref() == Some(&first)).then_some(first)
}

fn number(value: Option<&Value>) -> Option<i64> {
    match value? {
        Value::Number(number) => Some(*number),
        Value::PlusNodeId(_) | Value::Text(_) => None,
    }
}

fn lesson(parameter: &Parameter, objects: &[&EdsObject], source: &FactSource) -> Lesson {
    let data = common(objects, |object| match object.kind {
        Kind::Integer(data) | Kind::Bits(data) => Some(data),
        _ => None,
    });
    let default = common(objects, |object| number(object.default.as_ref()));
    let choices = common(objects, |object| {
        let is_list = matches!(object.kind, Kind::Integer(_)) && !object.texts.is_empty();
        is_list.then(|| object.texts.clone())
    });
    // An EDS marks a factory reset like any setting, so its "rw" does not prove one.
    let access = common(objects, |object| Some(object.access))
        .filter(|access| *access != Access::Setting && parameter.access == Access::Setting);
    let mut lesson = Lesson {
        name: name(parameter, objects).map(|name| Taught::today(name, source)),
        data: data.map(|data| Taught::today(data, source)),
        access: access.map(|access| Taught::today(access, source)),
        ..Lesson::default()
    };
    if !parameter.format.is_composite() {
        lesson.raw_range =
            range(parameter, objects, data).map(|range| Taught::today(range, source));
        lesson.raw_default = default.map(|default| Taught::today(default, source));
        lesson.choices = choices.map(|choices| Taught::today(choices, source));
    }
    lesson
}

fn name(parameter: &Parameter, objects: &[&EdsObject]) -> Option<String> {
    let object = objects.first()?;
    let is_whole_object = matches!(parameter.address, Some(Address::Number(_)));
    let has_parent = is_whole_object && !object.parent_name.is_empty();
    let name = if has_parent { &object.parent_name } else { &object.name };
    // The grid has a column for the number.
    let name = match name.strip_prefix(&*parameter.id) {
        Some(rest) if !rest.starts_with(char::is_alphanumeric) => {
            rest.trim_start_matches([' ', ':', '-', '_'])
        }
        _ => name,
    };
    let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
    if name.is_empty() { None } else { Some(name) }
}

/// The limits that hold all objects' limits. An end that the file leaves open stays as it is.
fn range(
    parameter: &Parameter,
    objects: &[&EdsObject],
    data: Option<DataType>,
) -> Option<(i64, i64)> {
    let mins: Option<Vec<_>> = objects.iter().map(|object| number(object.min.as_ref())).collect();
    let maxes: Option<Vec<_>> = objects.iter().map(|object| number(object.max.as_ref())).collect();
    let min = mins.and_then(|mins| mins.into_iter().min());
    let max = maxes.and_then(|maxes| maxes.into_iter().max());
    // Other formats do not keep the order of their raw values.
    let is_ordered = !matches!(parameter.format, Format::Float { .. });
    if (min, max) == (None, None) || !is_ordered {
        return None;
    }
    let storable = data?.range()?;
    let whole = (i64::try_from(*storable.start()).ok()?, i64::try_from(*storable.end()).ok()?);
    let present = parameter.integer_range().unwrap_or(whole);
    let range = (min.unwrap_or(present.0), max.unwrap_or(present.1));
    // Editors fill in the ends of the data type, or two zeros, where the maker has stated nothing.
    (range != whole && range != (0, 0)).then_some(range)
}
