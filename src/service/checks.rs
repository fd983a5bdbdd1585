//! What is wrong with a device's settings, or with how it fits into its plant.

use crate::catalog::WriteRule;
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
    let mut findings: Vec<_> =
        project.devices.iter().flat_map(|device| check_device(device, &plant)).collect();
    findings.sort_by_key(|finding| finding.severity);
    findings
}

pub(super) fn check_device(device: &Device, plant: &Plant) -> Vec<Finding> {
    let mut findings: Vec<_> = ranges(device).chain(shared_address(device, plant)).collect();
    findings.extend(vendor::of(&device.model).check(device, plant));
    findings.extend(shared_claims(device, plant));
    findings
}

fn ranges(device: &Device) -> impl Iterator<Item = Finding> {
    device.values.iter().filter_map(|(key, raw)| {
        let field = device.model.field_of(key)?;
        let parameter = &field.parameter;
        // The safety rules report theirs with the module's error number.
        if !parameter.access.is_setting() || parameter.has_rule(WriteRule::NeedsSafetyTransfer) {
            return None;
        }
        let (severity, text) = match field.check(raw) {
            Err(error) => (Severity::Error, error.to_string()),
            Ok(warning) => (Severity::Warning, warning?),
        };
        let nearest = parameter.range.clone().and_then(|(min, max)| {
            let below = parameter.compare(raw, &min)?.is_lt();
            (severity == Severity::Error).then(|| (key.clone(), if below { min } else { max }))
        });
        Some(Finding {
            fix: nearest.into_iter().collect(),
            ..Finding::new(severity, device, &field.to_string(), text)
        })
    })
}

fn shared_claims(device: &Device, plant: &Plant) -> impl Iterator<Item = Finding> {
    vendor::of(&device.model).claims(device).into_iter().filter_map(move |claim| {
        let first = plant.first_with(&claim).filter(|first| first.id != device.id)?;
        Some(Finding::new(Severity::Error, device, claim.0, tr!("check-twice", other = first.name)))
    })
}

fn shared_address(device: &Device, plant: &Plant) -> Option<Finding> {
    let link = device.link.as_ref()?;
    let first = plant.first_at(link)?;
    let text =
        || tr!("check-link-twice", address = link.address, port = link.port, other = first.name);
    (first.id != device.id).then(|| Finding::new(Severity::Error, device, "", text()))
}
