//! How far a device has come through its manual's commissioning steps.

use super::checks;
use crate::catalog::{BusKind, Proof, Step};
use crate::driver::finding::Finding;
use crate::driver::keys_named;
use crate::project::{Device, DeviceId, Project};

#[derive(Clone, Debug)]
pub struct Progress {
    pub step: Step,
    pub is_done: bool,
    /// Of the step's parameters, some have no value yet.
    pub lacks_values: bool,
    pub findings: Vec<Finding>,
}

/// Some checks apply only to a drive on a fieldbus. The guide leads there, so they run on a copy of
/// the project in which the drive is on one.
fn findings(project: &Project, id: DeviceId) -> Vec<Finding> {
    let mut project = project.clone();
    let Some(device) = project.device_mut(id) else { return Vec::new() };
    device.behind.get_or_insert_default();
    device.model = device.model.on(BusKind::Profibus);
    let device = device.clone();
    checks::check_device(&device, &checks::plant_of(&project))
}

pub fn progress(project: &Project, id: DeviceId, is_online: bool) -> Vec<Progress> {
    let Some(device) = project.device(id) else { return Vec::new() };
    let findings = findings(project, id);
    device.model.guide.iter().map(|step| judge(step, device, &findings, is_online)).collect()
}

fn judge(step: &Step, device: &Device, findings: &[Finding], is_online: bool) -> Progress {
    let names: Vec<_> = step.parameters.iter().map(String::as_str).collect();
    let keys = keys_named(&device.model, &names);
    let mut step_findings = Vec::new();
    for finding in findings {
        if let Ok(subject) = device.model.field(&finding.subject)
            && keys.iter().any(|key| key.id == subject.parameter.id)
        {
            step_findings.push(finding.clone());
        }
    }
    let lacks_values =
        step.proof == Proof::Checks && names.iter().any(|name| lacks_value(device, name));
    let is_proven = match step.proof {
        Proof::Checks => !lacks_values,
        Proof::Online => is_online,
        Proof::User => device.steps_done.contains(&step.id),
    };
    Progress {
        step: step.clone(),
        is_done: is_proven && step_findings.is_empty(),
        lacks_values,
        findings: step_findings,
    }
}

fn lacks_value(device: &Device, name: &str) -> bool {
    let keys = keys_named(&device.model, &[name]);
    keys.first().is_some_and(|key| !device.values.contains_key(key))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{catalog, linked_device};

    fn open_steps(model: &str, settings: &str) -> Vec<String> {
        let project = Project::of(linked_device(model, 1, settings));
        let mut open = Vec::new();
        for Progress { step, is_done, .. } in progress(&project, project.devices[0].id, true) {
            if !is_done && step.proof != Proof::User {
                open.push(step.id);
            }
        }
        open
    }

    #[test]
    fn the_manuals_settings_tick_the_steps_and_others_do_not() {
        let nord = "P509=3 P510[1]=0 P510[2]=0 P514=5 P515[1]=32 P120[1]=1 P513=1";
        for (model, good, bad, step) in [
            ("nord-sk2xxe", nord, "P509=0", "source"),
            ("nord-sk2xxe", nord, "P515[1]=33", "node"),
            ("keb-f5", "oP.00=5 oP.01=8 di.01=1 di.02=1", "oP.00=0", "sources"),
            ("fuji-frenic", "o30=2 o31=1 o27=0 y98=3", "y98=0", "source"),
            (
                "toyo-vf66",
                "J-00=3 J-09=2 J-10=2 J-11=3 b-10=3 b-11=3 i-00=0 i-01=0 A-06=4",
                "b-11=1",
                "sources",
            ),
        ] {
            assert_eq!(open_steps(model, good), [""; 0], "{model}");
            assert_eq!(open_steps(model, &format!("{good} {bad}")), [step], "{model}");
            assert!(open_steps(model, "").contains(&step.to_owned()), "{model} without values");
        }
    }

    #[test]
    fn every_built_in_model_has_a_guide() {
        assert!(catalog().models().iter().all(|model| model.guide.len() >= 4));
    }
}
