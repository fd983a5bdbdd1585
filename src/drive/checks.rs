//! What is wrong with a device's settings, or with how it fits into its plant.

use std::fmt;

use super::plant::Plant;
use crate::catalog::{Key, Value, WriteRule};
use crate::i18n::tr;
use crate::project::{Device, DeviceId, Project};
use crate::protocol::profisafe::FRecord;
use crate::safety::{self, Module, SafetyError};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    /// A factory setting worth a thought. It does not fail a check.
    Hint,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Error => tr!("severity-error"),
            Self::Warning => tr!("severity-warning"),
            Self::Hint => tr!("severity-hint"),
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub severity: Severity,
    pub device: DeviceId,
    /// The parameter's name.
    pub subject: String,
    pub text: String,
    /// Empty where only the user can know the right value.
    pub fix: Vec<(Key, Value)>,
}

impl Finding {
    pub fn new(severity: Severity, device: &Device, subject: &str, text: String) -> Self {
        Self { severity, device: device.id, subject: subject.to_owned(), text, fix: Vec::new() }
    }

    /// Offers to give the subject the value that `text` spells.
    pub fn fixed_by(self, device: &Device, text: &str) -> Self {
        let assignment = device.model.field(&self.subject).ok().and_then(|f| f.assign(text).ok());
        Self { fix: assignment.map(|assignment| assignment.changes).unwrap_or_default(), ..self }
    }

    /// `P509 = 3 · System bus`
    pub fn fix_text(&self, device: &Device) -> Option<String> {
        let field =
            device.model.fields_of(self.fix.iter().map(|(key, _)| key)).into_iter().next()?;
        Some(format!(
            "{field} = {}",
            device.model.field_text(&field, &self.fix.iter().cloned().collect())
        ))
    }
}

/// Every finding of a project, the gravest first.
pub fn check(project: &Project) -> Vec<Finding> {
    let plant = Plant::of(project);
    let mut findings: Vec<_> =
        project.devices.iter().flat_map(|device| check_device(device, &plant)).collect();
    findings.sort_by_key(|finding| finding.severity);
    findings
}

pub(super) fn check_device(device: &Device, plant: &Plant) -> Vec<Finding> {
    let mut findings: Vec<_> = ranges(device).chain(shared_address(device, plant)).collect();
    findings.extend(super::profile(&device.model).check(device, plant));
    findings.extend(shared_claims(device, plant));
    if safety::applies_to(&device.model) {
        findings.extend(safety_findings(device));
    }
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
    super::profile(&device.model).claims(device).into_iter().filter_map(move |claim| {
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

pub fn safety_findings(device: &Device) -> Vec<Finding> {
    let Device { model, values, .. } = device;
    let module = Module::of(model, values);
    let mut errors = safety::parameter_errors(model, values);
    if let Some(parameters) = device.f_parameters {
        errors.extend(safety::record_errors(&FRecord::new(parameters), &module));
    }
    let finding = |error: SafetyError| {
        Finding::new(Severity::Error, device, &error.subject, error.to_string())
    };
    let mut findings: Vec<_> = errors.into_iter().map(finding).collect();

    if module.checksum.is_none() && device.f_parameters.is_some_and(|own| own.ipar_crc.is_some()) {
        findings.push(Finding::new(
            Severity::Hint,
            device,
            safety::CHECKSUM,
            tr!("f-ipar-unchecked"),
        ));
    }
    let mut warn =
        |subject, text| findings.push(Finding::new(Severity::Warning, device, subject, text));
    if let Some(address) = module.parameter_address.filter(|address| (256..65535).contains(address))
    {
        warn(
            safety::F_ADDRESS,
            tr!("safety-error", code = 5712, text = tr!("f-address-invalid", address)),
        );
    }
    if let Some(count) = model.lookup(values, safety::SYSTEM_ERRORS).filter(|&count| count > 0) {
        warn(safety::SYSTEM_ERRORS, tr!("system-errors", count, max = safety::MAX_SYSTEM_ERRORS));
    }
    findings
}
