//! Floats, 64-bit integers and texts on the two CAN buses.

use std::sync::Arc;

use super::*;
use crate::catalog::{Catalog, Float, Value};
use crate::description::Description;
use crate::project::{Link, Project, csv};
use crate::service::backup::{Depth, backup};
use crate::service::restore::survey;
use crate::service::signal::{Reading, Signal};
use crate::storage::table::Dialect;

const CIA: &str = "[DeviceInfo]\nProductName=Node
[2001]\nDataType=0x08\nAccessType=rw\nLowLimit=0.5\nHighLimit=0x42C80000\nDefaultValue=1.5
[2002]\nDataType=0x11\nAccessType=rw
[2003]\nDataType=0x1B\nAccessType=rw\nDefaultValue=0xFFFFFFFFFFFFFFFE
[2004]\nDataType=0x15\nAccessType=rw
[2005]\nDataType=0x09\nAccessType=rw\nDefaultValue=a; b";
const CIP: &str = r#"[Device] ProdName = "Node";
[Params]
Param1 = 0, ,, 0, 0xCA, 4, "Real", "A", "", 0.5, 100, 1.5;
Param2 = 0, ,, 0, 0xCB, 8, "Long real", "", "", ,,;
Param3 = 0, ,, 0, 0xC9, 8, "Unsigned", "", "", ,,18446744073709551614;
Param4 = 0, ,, 0, 0xC5, 8, "Signed", "", "", ,,;
Param5 = 0, ,, 0, 0xDA, 32, "Label", "", "", ,,"a; b";
"#;

/// A simulated node that `eds` describes, and the catalogue that has its model.
fn imported(eds: &str) -> (Rig, Catalog) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("node.eds");
    std::fs::write(&path, eds).unwrap();
    let Description::Eds(eds) = Description::read(&path).unwrap() else { panic!("no EDS") };
    let id = eds.import(&path, folder.path()).unwrap().id;
    let (catalog, _) = Catalog::load(Some(folder.path())).unwrap();
    let device = Device::found(catalog.model(&id).unwrap(), Link { port: PORT.into(), address: 3 });
    (Rig::with_model(&device, device.model.clone()), catalog)
}

#[test]
fn each_type_passes_through_backup_file_table_and_restore() {
    let wanted = [
        Value::from(20.0_f32),
        Value::Float(Float::Double(0x7FF0_0000_0000_0001)),
        Value::Integer(u64::MAX.into()),
        Value::from(i64::MIN),
        Value::from_text_bytes(b" 007 Gl\xE4ser, in several frames"),
    ];
    for eds in [CIA, CIP] {
        let (mut old, catalog) = imported(eds);
        let keys: Vec<_> =
            old.station.model.parameters().map(|parameter| parameter.key(0, 0)).collect();
        assert_eq!(old.drive().read(&keys[0]), Ok(1.5_f32.into()));
        assert_eq!(old.drive().read(&keys[2]), Ok(Value::Integer((u64::MAX - 1).into())));
        assert_eq!(old.drive().read(&keys[4]), Ok("a; b".into()));
        assert!(old.drive().write(&keys[0], &100.5_f32.into(), Storage::Permanent).is_err());
        old.drive().write(&keys[4], &"".into(), Storage::Permanent).unwrap();
        assert_eq!(old.drive().read(&keys[4]), Ok("".into()));
        for (key, value) in keys.iter().zip(&wanted) {
            old.simulated(|device| device.memory().store(key.clone(), value.clone()));
        }

        let file = old.folder.path().join("a.ron");
        let table = old.folder.path().join("a.csv");
        let load = |path| Project::load(path, &catalog, &Default::default()).unwrap().project;
        let device = backup(&mut *old.drive(), Depth::Complete, &mut silently).unwrap().device;
        Project::of(device).save(&file).unwrap();
        std::fs::write(&table, csv::export(&load(&file).devices, Dialect::DecimalComma)).unwrap();
        let source = Arc::clone(&load(&table).devices[0]);

        let (mut new, _) = imported(eds);
        let plan = survey(&mut *new.drive(), source, &mut silently).unwrap().plan(false);
        let secured = plan.secure(new.folder.path()).unwrap();
        let log = new.log.clone();
        assert!(secured.apply(&mut *new.drive(), &log, &mut silently).succeeded());
        new.simulated(|device| device.power_cycle());
        let held = new.simulated(|device| device.memory().values.clone());
        assert_eq!(Vec::from_iter(held.into_values()), wanted);
        assert!(std::fs::read_to_string(&log.path).unwrap().contains("20.0"));
    }
}

#[test]
fn the_scope_records_numbers_and_refuses_texts() {
    let model = crate::testing::value_types();
    let sample = |name, value| {
        let signal = Signal::parse(&model, name).unwrap();
        signal.value(Reading::Value(value), "", &model, &Values::new(), 0)
    };
    assert_eq!(sample("Single", 0.1_f32.into()), Some(0.1));
    assert_eq!(sample("Single", f32::INFINITY.into()), None);
    assert_eq!(sample("Signed", 5_000_000_000.into()), Some(5e7));
    assert_eq!(sample("Unsigned:63", Value::Integer(1 << 63)), Some(1.0));
    assert!(Signal::parse(&model, "Label").unwrap_err().to_string().contains("is a text"));
    assert!(Signal::parse(&model, "Single:0").is_err());
}
