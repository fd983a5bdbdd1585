//! How far a device has come through its manual's commissioning steps.

use super::{checks, motor};
use crate::catalog::{BusKind, Proof, Step};
use crate::driver::finding::Finding;
use crate::driver::keys_named;
use crate::i18n::tr;
use crate::project::{Device, DeviceId, Project};

/// The id of the step that leads to the motor page. A model's guide may word that step itself.
const MOTOR_STEP: &str = "motor";

#[derive(Clone, Debug)]
pub struct Progress {
    pub step: Step,
    pub is_done: bool,
    /// Of the step's parameters, some have no value yet.
    pub lacks_values: bool,
    pub findings: Vec<Finding>,
    pub opens_motor_page: bool,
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
    let has_plate = device.model.has_plate();
    let mut steps = Vec::new();
    for step in device.model.guide.iter() {
        if !(has_plate && step.id == MOTOR_STEP) {
            steps.push(judge(step, device, &findings, is_online));
        }
    }
    if has_plate {
        // An inverter behind an interface cannot be reached before its bus is set up.
        let position = if device.behind.is_some() { steps.len() } else { 0 };
        steps.insert(position, judge_motor(device, &findings));
    }
    steps
}

fn motor_step(device: &Device) -> Step {
    if let Some(step) = device.model.guide.iter().find(|step| step.id == MOTOR_STEP) {
        return Step { proof: Proof::User, ..step.clone() };
    }
    Step {
        id: MOTOR_STEP.to_owned(),
        name: tr!("guide-motor").into(),
        help: tr!("guide-motor-help").into(),
        parameters: device.model.plate(0).iter().map(|(_, field)| field.to_string()).collect(),
        proof: Proof::User,
    }
}

/// A plausible plate ticks the step off. For a special motor, or one that the factory settings
/// happen to fit, the user does.
fn judge_motor(device: &Device, findings: &[Finding]) -> Progress {
    let mut progress = judge(&motor_step(device), device, findings, false);
    progress.opens_motor_page = true;
    progress.findings.extend(motor::findings(device));
    if progress.findings.is_empty() && motor::is_entered(device) {
        progress.step.proof = Proof::Checks;
        progress.is_done = true;
    }
    progress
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
        opens_motor_page: false,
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

    /// The position of the motor's step, and whether it is done.
    fn motor_progress(device: &Device) -> (usize, bool) {
        let project = Project::of(device.clone());
        let steps = progress(&project, project.devices[0].id, false);
        assert_eq!(steps.iter().filter(|progress| progress.step.id == "motor").count(), 1);
        let position = steps.iter().position(|progress| progress.opens_motor_page).unwrap();
        (position, steps[position].is_done)
    }

    #[test]
    fn a_lone_drive_begins_with_the_motor_and_a_plausible_plate_ticks_it() {
        let plate = "dr.00=3.4A dr.01=1420rpm dr.02=400V dr.03=1.5kW dr.04=0.79";
        let drive = |frequency| linked_device("keb-f5", 1, &format!("{plate} {frequency}"));
        assert_eq!(motor_progress(&drive("")), (0, false));
        assert_eq!(motor_progress(&drive("dr.05=60Hz")), (0, false));
        assert_eq!(motor_progress(&drive("dr.05=50Hz")), (0, true));
    }

    #[test]
    fn factory_settings_are_no_plate() {
        let mut device = linked_device("fuji-mini-c2", 1, "");
        device.set(device.model.defaults(|_| true));
        assert_eq!(motor_progress(&device), (0, false));
    }

    #[test]
    fn behind_an_interface_the_motor_follows_the_bus() {
        let mut device = linked_device("nord-sk2xxe", 1, "");
        device.behind = Some("BusBG".to_owned());
        assert_eq!(motor_progress(&device), (device.model.guide.len(), false));
    }

    #[test]
    fn a_saved_tick_of_the_motor_still_counts() {
        let mut device = linked_device("schneider-atv12", 1, "");
        assert_eq!(motor_progress(&device), (0, false));
        device.steps_done.insert("motor".to_owned());
        assert_eq!(motor_progress(&device), (0, true));
    }

    #[test]
    fn every_built_in_model_has_a_guide() {
        assert!(catalog().models().iter().all(|model| model.guide.len() >= 4));
    }
}
