//! Backups and restores of drives whose steps depend on their mode, size or bus.

use super::*;
use crate::catalog::{Access, Parameter, Value, WriteRule};
use crate::project::{Project, csv};
use crate::service::backup::Depth;
use crate::storage::table::Dialect;
use crate::testing::catalog;

fn shown(device: &Device, name: &str) -> String {
    device.model.field_text(&device.model.field(name).unwrap(), &device.values)
}

/// The device as it comes back from a project file and from a table.
fn saved_and_opened(device: &Arc<Device>) -> [Arc<Device>; 2] {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["drive.ron", "drive.csv"].map(|name| folder.path().join(name));
    Project::of(Device::clone(device)).save(&paths[0]).unwrap();
    let table = csv::export(std::slice::from_ref(device), Dialect::default());
    std::fs::write(&paths[1], table).unwrap();
    paths.map(|path| {
        let loaded = Project::load(&path, &catalog(), &Default::default()).unwrap();
        assert_eq!(loaded.project.devices[0].values, device.values);
        loaded.project.devices[0].clone()
    })
}

fn fuji(bus: BusKind, kilowatts: i64, raw_current: i64) -> Rig {
    let rig = Rig::on(bus, "fuji-frenic", "");
    for (name, raw) in [("M24", kilowatts * 100), ("P03", raw_current)] {
        rig.simulated(|drive| drive.memory().store(rig.key(name), raw));
    }
    rig
}

#[test]
fn a_backup_keeps_the_steps_that_a_keb_tells() {
    let backup = Rig::on(BusKind::Din66019, "keb-f5", "ud.02=5 oP.10=6000").backup(Depth::Quick);
    for file in saved_and_opened(&backup) {
        assert_eq!(shown(&file, "oP.10"), "1500.0 rpm");
    }
    // The PROFIBUS operator cannot be asked, and no source gives the step of this control type.
    let backup = Rig::on(BusKind::Profibus, "keb-f5", "ud.02=5 oP.10=6000").backup(Depth::Quick);
    for file in saved_and_opened(&backup) {
        assert_eq!(shown(&file, "oP.10"), "6000");
    }
}

fn keb_table(header: &str, rows: &str) -> Result<Arc<Device>, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("drive.csv");
    std::fs::write(&path, format!("{header}\n{rows}")).unwrap();
    let options = csv::Options { model: Some(model("keb-f5")), encoding: None };
    let loaded = csv::load(&path, &catalog(), &options).map_err(|error| error.to_string())?;
    Ok(loaded.project.devices[0].clone())
}

#[test]
fn a_saved_step_counts_only_in_its_mode_and_unit() {
    let raw = |rows: &str| {
        let device = keb_table("parameter,value,unit,saved_step", rows)?;
        Ok::<_, String>(device.model.lookup(&device.values, "oP.10@0").unwrap())
    };
    let row = "oP.10@0,50.0,Hz,0.0125 Hz | ud.02=0 | told";
    assert_eq!(raw(&format!("{row}\nud.02,0")), Ok(4000));
    assert_eq!(raw(&format!("{row}\nud.02,1")), Ok(2000));
    assert!(raw(row).unwrap_err().contains("ud.02"));
    let in_rpm = row.replace("50.0,Hz", "300,rpm");
    assert!(raw(&format!("{in_rpm}\nud.02,0")).unwrap_err().contains("counts in Hz"));
    assert_eq!(raw("ud.02,0\noP.10@1,5600,raw\noP.10@0,50,Hz"), Ok(4000));
}

#[test]
fn the_title_of_the_saved_step_may_be_written_as_words() {
    let rows = "oP.10@0,1500.0,rpm,0.25 rpm | ud.02=5 | told\nud.02,5";
    let device = keb_table("Parameter,Value,Unit,Saved Step", rows).unwrap();
    assert_eq!(device.model.lookup(&device.values, "oP.10@0"), Some(6000));
}

#[test]
fn values_for_a_mode_that_the_drive_refuses_are_not_written() {
    let mut rig = Rig::on(BusKind::Din66019, "keb-f5", "ud.02=1");
    let report = rig.set("ud.02=99 oP.10@0=4000 oP.28@0=800", Storage::Permanent);
    assert_eq!(rig.take_writes(), ["oP.28@0"]);
    assert!(report.failures(&rig.station.model)[1].contains("has not taken ud.02"));
}

#[test]
fn a_large_current_is_restored_in_the_coding_of_the_bus() {
    let mut file = Device::empty("", model("fuji-frenic"));
    file.set(values(&file.model, "P03=120A"));
    let mut drive = fuji(BusKind::Modbus, 22, 500);
    drive.restore(&Arc::new(file), false, &mut silently);
    assert_eq!(drive.read("P03"), Ok(12_000));
}

#[test]
fn a_backup_keeps_its_distrust() {
    let mut rig = Rig::new("nord-sk2xxe", "");
    rig.simulated(|drive| drive.memory().store(rig.key("P201@1"), 5000));
    for file in saved_and_opened(&rig.backup(Depth::Quick)) {
        assert_eq!(file.model.lookup(&file.values, "P201@2"), Some(500));
    }
    let [project, _] = saved_and_opened(&rig.backup(Depth::Quick));
    assert_eq!(shown(&project, "P201@2"), "500");
}

#[test]
fn a_restore_never_risks_ten_times_the_current() {
    use BusKind::{Modbus, Profibus};
    // The bus and size of the old drive and of the new one, and whether the current may be written.
    for (old, new, is_written) in [
        ((Profibus, 30), (Modbus, 30), false),
        ((Modbus, 30), (Profibus, 30), false),
        ((Modbus, 22), (Modbus, 30), false),
        ((Modbus, 30), (Modbus, 22), false),
        ((Modbus, 30), (Modbus, 37), true),
        ((Profibus, 22), (Modbus, 22), true),
        ((Profibus, 30), (Profibus, 30), true),
    ] {
        let backup = fuji(old.0, old.1, 600).backup(Depth::Quick);
        for file in saved_and_opened(&backup) {
            let mut drive = fuji(new.0, new.1, 500);
            let restored = drive.restore(&file, false, &mut silently);
            assert_eq!(drive.read("P03") == Ok(600), is_written, "{old:?} to {new:?}");
            assert_eq!(restored.leaves_differences, !is_written, "{old:?} to {new:?}");
        }
    }
}

#[test]
fn a_new_files_current_reaches_only_a_drive_whose_step_is_known() {
    let mut file = Device::offline("", model("fuji-mega"));
    file.set(values(&file.model, "P03=60A"));
    let file = Arc::new(file);
    for (kilowatts, raw) in [(2200, 6000), (3000, 920)] {
        let mut drive = Rig::on(BusKind::Modbus, "fuji-mega", "");
        drive.simulated(|simulated| simulated.memory().store(drive.key("M24"), kilowatts));
        drive.restore(&file, false, &mut silently);
        assert_eq!(drive.read("P03"), Ok(raw));
    }
}

/// A value that the drive takes, other than the one that it has.
fn another_value(parameter: &Parameter, present: &Value) -> Option<Value> {
    let raw = present.integer()?;
    let neighbours = [raw + 1, raw - 1].into_iter().chain(parameter.choices.keys().copied());
    let mut candidates = neighbours.map(Value::from).filter(|value| value != present);
    let field_takes = |value: &Value| {
        parameter.is_in_range(value) && parameter.data_type.is_none_or(|data| data.holds(value))
    };
    candidates.find(field_takes)
}

#[test]
fn a_default_restore_brings_back_nearly_all_of_a_fully_changed_drive() {
    use BusKind::{Din66019, Modbus, Uss};
    for (bus, model_id, least) in [
        (Uss, "nord-sk2xxe", 600),
        (Uss, "nord-sk2x0e-fds", 600),
        (Uss, "nord-sk1x0e", 600),
        (Uss, "nord-sk5xxe", 600),
        (Uss, "nord-sk54xe", 600),
        (Din66019, "keb-f5", 1500),
        (Modbus, "fuji-multi", 200),
        (Modbus, "fuji-mega", 250),
        (Modbus, "fuji-mini-c2", 140),
    ] {
        let mut old = Rig::on(bus, model_id, "");
        let mut changed = Values::new();
        for (key, present) in old.settings() {
            let parameter = old.station.model.parameter(&key.id).unwrap();
            // A new address or baud rate would take the simulated drive off the test's line.
            if !parameter.has_rule(WriteRule::BreaksLink)
                && let Some(value) = another_value(&parameter, &present)
            {
                old.simulated(|drive| drive.memory().store(key.clone(), value.clone()));
                changed.insert(key, value);
            }
        }
        assert!(changed.len() >= least, "{model_id} has {} settings", changed.len());

        let mut new = Rig::on(bus, model_id, "");
        new.restore(&old.backup(Depth::Complete), false, &mut silently);
        let restored = new.settings();
        let mut missing = changed.clone();
        missing.retain(|key, value| restored.get(key) != Some(value));
        let share = 100.0 * (1.0 - missing.len() as f64 / changed.len() as f64);
        println!("{model_id}: {} of {}", changed.len() - missing.len(), changed.len());
        assert!(share >= 97.0, "{model_id}: {share:.1} %, without {missing:?}");
        let is_command = |name: &String| {
            old.station.model.access(&old.key(name)).is_some_and(Access::is_command)
        };
        assert!(!new.take_writes().iter().any(is_command), "{model_id}");
    }
}
