//! What is wrong with a device's settings, or with how it fits into its plant.

use super::motor;
use crate::catalog::{Key, Parameter, Value, WriteRule};
use crate::driver::finding::{Finding, Severity};
use crate::driver::plant::Plant;
use crate::i18n::tr;
use crate::project::{Device, Project};
use crate::vendor;

pub(super) fn plant_of(project: &Project) -> Plant<'_> {
    Plant::of(project, |device| vendor::of(&device.model).claims(device))
}

/// Every finding of a project, the gravest first.
pub fn check(project: &Project) -> Vec<Finding> {
    let plant = plant_of(project);
    let mut findings = Vec::new();
    for device in &project.devices {
        findings.extend(check_device(device, &plant));
        findings.extend(motor::findings(device));
    }
    findings.sort_by_key(|finding| finding.severity);
    findings
}

pub(super) fn check_device(device: &Device, plant: &Plant) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (key, raw) in &device.values {
        findings.extend(check_value(device, key, raw));
    }
    findings.extend(shared_address(device, plant));
    findings.extend(vendor::of(&device.model).check(device, plant));
    findings.extend(shared_claims(device, plant));
    findings
}

fn check_value(device: &Device, key: &Key, raw: &Value) -> Option<Finding> {
    let field = device.model.field_of(key)?;
    let parameter = &field.parameter;
    // The maker's safety rules check the safety parameters, and give the module's error number.
    if !parameter.access.is_setting() || parameter.has_rule(WriteRule::NeedsSafetyTransfer) {
        return None;
    }
    match field.check(raw) {
        Ok(None) => None,
        Ok(Some(warning)) => {
            Some(Finding::new(Severity::Warning, device, &field.to_string(), warning))
        }
        Err(error) => {
            let text = error.to_string();
            let mut finding = Finding::new(Severity::Error, device, &field.to_string(), text);
            if let Some(limit) = nearest_limit(parameter, raw) {
                finding.fix = vec![(key.clone(), limit)];
            }
            Some(finding)
        }
    }
}

fn nearest_limit(parameter: &Parameter, raw: &Value) -> Option<Value> {
    let (min, max) = parameter.range.clone()?;
    let is_below = parameter.compare(raw, &min)?.is_lt();
    Some(if is_below { min } else { max })
}

/// What has to be unique in a plant, such as a station name, and an earlier device has too.
fn shared_claims(device: &Device, plant: &Plant) -> Vec<Finding> {
    let mut findings = Vec::new();
    for claim in vendor::of(&device.model).claims(device) {
        if let Some(first) = plant.first_with(&claim)
            && first.id != device.id
        {
            let text = tr!("check-twice", other = first.name);
            findings.push(Finding::new(Severity::Error, device, claim.0, text));
        }
    }
    findings
}

fn shared_address(device: &Device, plant: &Plant) -> Option<Finding> {
    let link = device.link.as_ref()?;
    let first = plant.first_at(link)?;
    if first.id == device.id {
        return None;
    }
    let text =
        tr!("check-link-twice", address = link.address, port = link.port, other = first.name);
    Some(Finding::new(Severity::Error, device, "", text))
}
