//! Motor data reach a drive in the order that it needs.

use super::*;
use crate::service::motor::with_overwritten;
use crate::service::write::in_write_order;
use crate::testing::{linked_device, model, values};

fn names(model: &Model, values: &Values) -> Vec<String> {
    in_write_order(model, values).iter().map(|(key, _)| model.key_name(key)).collect()
}

#[test]
fn an_edit_writes_type_and_power_before_what_they_overwrite() {
    let mut rig = Rig::new("fuji-mini-c2", "");
    assert!(rig.set("F11=3.4A P03=3.4A P02=1.5kW P99=4", Storage::Permanent).succeeded());
    let writes = rig.take_writes();
    let ids: Vec<_> = writes.iter().map(|write| &write[..3]).collect();
    assert_eq!(ids[..2], ["P99", "P02"], "{writes:?}");
}

#[test]
fn a_restore_plans_an_equal_value_that_the_plate_would_overwrite() {
    let mut rig = Rig::new("nord-sk2xxe", "P209@1=1.9A P209@2=1.9A");
    let file = linked_device("nord-sk2xxe", 1, "P206@1=0.71 P209@1=1.9A P209@2=1.9A");
    let plan = rig.plan(&Arc::new(file), false).unwrap();
    let planned: Vec<_> = plan.steps.iter().map(|step| &step.parameter).collect();
    assert_eq!(planned, ["P206@1", "P209@1"]);
    assert_eq!(plan.steps[1].note, "After P206, which overwrites it.");
}

#[test]
fn the_pages_values_are_kept_and_the_others_left_to_the_drive() {
    let model = model("fuji-mini-c2");
    let present = values(&model, "P99=0 P02=2.2kW P03=3.4A P06=1.9A F07=6s");
    let written = with_overwritten(&model, &values(&model, "P02=1.5kW"), &present);
    assert_eq!(names(&model, &written), ["P02", "P03"]);
}
