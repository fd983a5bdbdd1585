//! Backups, and restoring them.

use std::sync::Arc;

use super::*;
use crate::catalog::Access;
use crate::project::Project;
use crate::service::Progress;
use crate::service::backup::{BackupError, Depth, backup};
use crate::service::restore::{Plan, Restored, station_for, survey};
use crate::service::write::Outcome;
use crate::testing::catalog;

const TUNED: &str = "P102@3=7.5 P113@2=-5 P203@1=40 P209@1=12 P356[2]=-70000 P509=3 P543[2]=10 \
                     P950@2=11 P951[1]=123456 P952[2]@3=-9";

impl Rig {
    pub(super) fn backup(&mut self, depth: Depth) -> Arc<Device> {
        Arc::new(backup(&mut *self.drive(), depth, &mut silently).unwrap().device)
    }

    pub(super) fn plan(
        &mut self,
        source: &Arc<Device>,
        with_raw: bool,
    ) -> Result<Plan, BackupError> {
        let station = station_for(&self.station, source)?;
        let survey = survey(&mut *self.open.line.drive(&station), source.clone(), &mut silently)?;
        Ok(survey.plan(with_raw))
    }

    pub(super) fn restore(
        &mut self,
        source: &Arc<Device>,
        with_raw: bool,
        progress: Progress,
    ) -> Restored {
        let secured = self.plan(source, with_raw).unwrap().secure(self.folder.path()).unwrap();
        let station = secured.plan.survey.station.clone();
        secured.apply(&mut *self.open.line.drive(&station), &self.log, progress)
    }

    /// Straight from the simulator's memory.
    pub(super) fn settings(&self) -> Values {
        self.simulated(|device| {
            let memory = device.memory();
            let mut values = memory.values.clone();
            values.retain(|key, _| memory.model.access(key) == Some(Access::Setting));
            values
        })
    }
}

#[test]
fn a_new_drive_gets_everything_over_a_bad_line_and_a_second_run_writes_nothing() {
    let mut old = Rig::new("nord-sk2xxe", TUNED);
    old.bench.lock().faults = BAD_LINE;
    let file = old.backup(Depth::Complete);

    let mut new = Rig::new("nord-sk2xxe", "");
    new.bench.lock().faults = BAD_LINE;
    let before = new.settings();
    let restored = new.restore(&file, true, &mut silently);
    assert!(
        restored.succeeded() && !restored.leaves_differences,
        "{:?} {:?}",
        restored.report,
        restored.still_different
    );
    assert_eq!(new.settings(), old.settings());

    // P209 was equal at first, but writing P203 overwrote it. The control source comes last.
    let writes = new.take_writes();
    assert_eq!(writes[writes.len() - 2..], ["P209@1", "P509"]);
    let saved = Project::load(&restored.saved.unwrap(), &catalog(), &Default::default()).unwrap();
    assert!(before.iter().all(|(key, raw)| saved.project.devices[0].values[key] == *raw));

    assert!(new.restore(&file, true, &mut silently).succeeded());
    assert_eq!(new.take_writes(), [""; 0]);
}

#[test]
fn a_quick_backup_skips_the_search_and_no_backup_commands_the_motor() {
    let mut rig = Rig::new("nord-sk2xxe", TUNED);
    let quick = rig.backup(Depth::Quick);
    let complete = rig.backup(Depth::Complete);
    assert_eq!(complete.values.len() - quick.values.len(), 4 + 3 + 8);
    assert_eq!(complete.origin.as_ref().unwrap().firmware, "10 R9999");
    assert!(rig.bench.lock().heard.iter().all(|frame| frame[frame.len() - 5..][..2] == [0, 0]));
}

#[test]
fn raw_values_need_an_opt_in_and_commands_are_never_written() {
    let mut file = (*Rig::new("nord-sk2xxe", TUNED).backup(Depth::Complete)).clone();
    file.set(values(&file.model, "P523=1 P900=1"));
    let file = Arc::new(file);
    let mut new = Rig::new("nord-sk2xxe", "");

    let skipped = new.plan(&file, false).unwrap().skipped;
    let names: Vec<_> = skipped.iter().map(|step| step.parameter.as_str()).collect();
    assert_eq!(names, ["P523", "P900", "P950@2", "P951[1]", "P952[2]@3"]);
    assert!(new.restore(&file, false, &mut silently).leaves_differences);
    assert!(new.take_writes().iter().all(|name| !name.starts_with("P95") && name != "P523"));
}

#[test]
fn an_ip_address_ends_with_its_last_byte_even_if_that_is_equal() {
    let file = Rig::new("nord-tu4-pns", "P160=10.0.0.200 P162=ab").backup(Depth::Complete);
    let mut new = Rig::new("nord-tu4-pns", "");
    assert!(new.restore(&file, true, &mut silently).succeeded());
    assert_eq!(
        new.take_writes(),
        ["P160[1]", "P160[2]", "P160[3]", "P160[4]", "P162[1]", "P162[2]"]
    );
}

#[test]
fn another_model_is_refused_and_other_firmware_warns() {
    let mut file = (*Rig::new("nord-sk2xxe", "").backup(Depth::Quick)).clone();
    file.origin.as_mut().unwrap().firmware = "9 R0".into();
    let file = Arc::new(file);
    assert!(Rig::new("nord-sk2xxe", "").plan(&file, false).unwrap().warnings[0].contains("9 R0"));

    let mut other = Rig::new("nord-sk54xe", "");
    assert!(matches!(other.plan(&file, false), Err(BackupError::OtherModel { .. })));
    other.station.model = file.model.clone();
    assert!(matches!(other.plan(&file, false), Err(BackupError::OtherModel { .. })));
}

#[test]
fn an_interrupted_restore_says_what_was_written_and_the_next_run_finishes() {
    for unplug in [false, true] {
        let mut old = Rig::new("nord-sk2xxe", &format!("{TUNED} P512=9"));
        let file = old.backup(Depth::Complete);
        let mut new = Rig::new("nord-sk2xxe", "");
        let bench = new.bench.clone();
        let first = new.restore(&file, true, &mut |done, _| {
            bench.lock().plugged_in = !(unplug && done == 3);
            if !unplug && done == 3 { Err(DriveError::Cancelled) } else { Ok(()) }
        });
        let confirmed =
            first.report.changes.iter().filter(|change| change.outcome == Outcome::Confirmed);
        let confirmed: Vec<_> = confirmed.map(|change| first.model.key_name(&change.key)).collect();
        assert_eq!((confirmed.len(), first.succeeded()), (3, false));
        assert_eq!(confirmed, new.take_writes());

        bench.lock().plugged_in = true;
        assert!(new.restore(&file, true, &mut silently).succeeded());
        assert_eq!(new.take_writes().last().unwrap(), "P512");
        assert_eq!(new.settings(), old.settings());
    }
}

#[test]
fn the_final_reading_notices_a_value_that_changed_meanwhile() {
    let file = Rig::new("nord-sk2xxe", "P102=9").backup(Depth::Quick);
    let mut new = Rig::new("nord-sk2xxe", "");
    let bench = new.bench.clone();
    let key = new.key("P105@4");
    let restored = new.restore(&file, false, &mut |_, _| {
        bench.lock().devices.device(3).unwrap().memory().store(key.clone(), 1);
        Ok(())
    });
    assert_eq!(
        (restored.succeeded(), restored.still_different),
        (false, vec!["P105@4".to_owned()])
    );
}
