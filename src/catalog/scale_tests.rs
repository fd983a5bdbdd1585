//! Steps that depend on the drive, and numbers as the first release took them.

use proptest::prelude::*;

use super::*;
use crate::project::Device;
use crate::testing::{key, model};

/// A device as a backup over `bus` would give it, with these raw values.
fn backed_up(model_id: &str, bus: BusKind, raws: &[(&str, i64)]) -> Device {
    let mut device = Device::empty("", model(model_id).on(bus));
    let values = crate::sim::memory::raws(&device.model, raws);
    device.scales = DriveScales::on_bus_of(&device.model);
    device.scales.note_outliers(&device.model, &values);
    device.set(values);
    device
}

fn in_script(model: &Model, assignment: &str) -> Result<i64, String> {
    let assignment = model.assignment(assignment).map_err(|error| error.to_string())?;
    Ok(assignment.changes[0].1.integer().unwrap())
}

fn in_window(model: &Model, name: &str, text: &str) -> Result<i64, String> {
    let assignment = model.field(name).unwrap().assign_quantity(text);
    Ok(assignment.map_err(|error| error.to_string())?.changes[0].1.integer().unwrap())
}

fn shown(model: &Model, name: &str, raw: i64) -> String {
    model.quantity_text(&key(model, name), Some(&raw.into()))
}

#[test]
fn a_scripts_bare_number_stays_raw_and_a_quantity_is_one() {
    let nord = model("nord-sk2xxe");
    for (assignment, raw) in [
        ("P203=30", 30),
        ("P203=0x1E", 30),
        ("P203=30 raw", 30),
        ("P203=3.0", 30),
        ("P203=3,0", 30),
        ("P203=3A", 30),
        ("P201=50 Hz", 500),
        ("P206=0.8", 80),
        // This one has always had its step.
        ("P102=3", 300),
    ] {
        assert_eq!(in_script(&nord, assignment), Ok(raw), "{assignment}");
    }
    assert_eq!(in_window(&nord, "P203", "3"), Ok(30));
    let keb = model("keb-f5");
    assert_eq!([in_script(&keb, "oP.28=8"), in_script(&keb, "oP.28=8 s")], [Ok(8), Ok(800)]);
    assert_eq!(in_window(&keb, "oP.28", "8"), Ok(800));
}

#[test]
fn a_bare_number_warns_only_where_it_could_mean_another_value() {
    let warning = |text| model("nord-sk2xxe").assignment(text).unwrap().warning;
    let both = warning("P203=30").unwrap().to_string();
    assert!(both.contains("3.0 A") && both.contains("30 A"), "{both}");
    assert_eq!([warning("P204=400"), warning("P208=0"), warning("P203=3.0")], [None, None, None]);
}

#[test]
fn kebs_steps_follow_the_control_type() {
    let keb = |mode| backed_up("keb-f5", BusKind::Profibus, &[("ud.02", mode)]).model;
    assert_eq!(shown(&keb(0), "oP.10", 4000), "50.0 Hz");
    assert_eq!(shown(&keb(1), "oP.10", 4000), "100.0 Hz");
    assert_eq!(shown(&keb(4), "oP.10", 4001), "500.125 rpm");
    assert_eq!(in_script(&keb(0), "oP.10=50Hz"), Ok(4000));
    assert_eq!(in_script(&keb(4), "oP.10=1500rpm"), Ok(12000));
    assert!(in_window(&keb(4), "oP.10", "1.500").unwrap_err().contains("1500"));
    assert!(in_script(&keb(0), "oP.10=50.01Hz").unwrap_err().contains("0.0125 Hz"));

    assert!(in_script(&keb(5), "oP.10=50Hz").unwrap_err().contains("ud.02 = 5"));
    assert_eq!(in_script(&keb(5), "oP.10=4000"), Ok(4000));
    let unknown_mode = Device::empty("", model("keb-f5")).model;
    assert!(in_script(&unknown_mode, "oP.10=50Hz").unwrap_err().contains("ud.02"));
}

#[test]
fn a_told_step_wins_until_the_control_type_changes() {
    let mut device = backed_up("keb-f5", BusKind::Din66019, &[("ud.02", 5)]);
    let told = Scale::parse("0.25", "rpm").ok();
    device.scales.note_told(&device.model, &device.values, "oP.10", told);
    device.set([]);
    assert_eq!(shown(&device.model, "oP.10", 6000), "1500.0 rpm");
    assert!(!device.model.parameter("oP.10").unwrap().has_recalled_step());
    device.set([(key(&device.model, "ud.02"), 0.into())]);
    assert_eq!(shown(&device.model, "oP.10", 6000), "75.0 Hz");
}

#[test]
fn a_new_file_is_in_the_mode_of_its_defaults() {
    let file = Device::offline("", model("keb-f5"));
    assert_eq!(file.model.lookup(&file.values, "ud.02"), Some(0));
    assert_eq!(file.model.field_text(&file.model.field("oP.10").unwrap(), &file.values), "70.0 Hz");
}

#[test]
fn a_new_file_guesses_nothing_that_could_end_the_link() {
    for (model_id, name) in [("fuji-multi", "y10"), ("fuji-mega", "y01"), ("nord-sk2xxe", "P512")] {
        let file = Device::offline("", model(model_id));
        assert_eq!(file.model.lookup(&file.values, name), None, "{model_id}");
    }
}

#[test]
fn a_later_model_takes_bare_numbers_as_its_keypad_does() {
    let multi = model("fuji-multi");
    assert_eq!(in_script(&multi, "H16=5"), Ok(50));
    assert_eq!(in_script(&multi, "F40=999"), Ok(32767));
}

/// The examples of the DNET66-Z manual, 3.5.
#[test]
fn toyos_speeds_follow_the_speed_scale() {
    let toyo = |scale| backed_up("toyo-vf66", BusKind::Devicenet, &[("SpeedScale", scale)]).model;
    assert_eq!(shown(&toyo(3), "SpeedActual", 6316), "789.5 rpm");
    assert_eq!(shown(&toyo(3), "SpeedRef", 4567), "570.875 rpm");
    assert_eq!(shown(&toyo(-1), "SpeedActual", 6316), "12632 rpm");
    assert_eq!(shown(&toyo(99), "SpeedActual", 6316), "6316");
}

#[test]
fn fujis_currents_follow_the_bus_and_the_size() {
    let fuji =
        |bus, kilowatts: i64| backed_up("fuji-frenic", bus, &[("M24", kilowatts * 100)]).model;
    // The RS-485 manual's 3.60 A in format 19, which is the same word in format 24.
    assert_eq!(in_script(&fuji(BusKind::Modbus, 22), "P03=3.6"), Ok(0x0168));
    assert_eq!(in_script(&fuji(BusKind::ModbusTcp, 22), "P03=107"), Ok(10_700));
    assert_eq!(in_script(&fuji(BusKind::Profibus, 30), "P03=107"), Ok(0x4000 + 1070));

    let unknown_size = backed_up("fuji-frenic", BusKind::Modbus, &[]).model;
    for model in [fuji(BusKind::Modbus, 30), unknown_size] {
        for assignment in ["P03=60", "P03=60.0", "P03=60A"] {
            assert!(in_script(&model, assignment).unwrap_err().contains("raw"), "{assignment}");
        }
        assert_eq!(in_script(&model, "P03=600raw"), Ok(600));
    }
}

#[test]
fn a_value_outside_a_recalled_range_takes_the_step_away() {
    let device = backed_up("nord-sk2xxe", BusKind::Uss, &[("P201@2", 5000), ("P102", 32_100)]);
    let frequency = device.model.parameter("P201").unwrap();
    assert_eq!(shown(&device.model, "P201", 5000), "5000");
    let reason = frequency.scale_note().unwrap();
    assert!(reason.contains("500.0 Hz") && reason.contains("10.0 … 399.9 Hz"), "{reason}");
    assert!(in_script(&device.model, "P201=50Hz").unwrap_err().contains("not trusted"));
    assert_eq!(in_window(&device.model, "P201", "6000"), Ok(6000));
    // A documented step outlasts a recalled range.
    assert_eq!(shown(&device.model, "P102", 32_100), "321.00 s");
}

#[test]
fn a_value_is_carried_to_another_mode_by_its_meaning() {
    let ramp_end = |mode| {
        let device = backed_up("keb-f5", BusKind::Profibus, &[("ud.02", mode)]);
        device.model.parameter("oP.10").unwrap()
    };
    let carried = |raw: i64, mode| ramp_end(0).carry(&raw.into(), &ramp_end(mode));
    assert_eq!(carried(4000, 1), Some(2000.into()));
    assert_eq!([carried(4001, 1), carried(4000, 4), carried(4000, 5)], [None, None, None]);
}

proptest! {
    #![proptest_config(crate::testing::seeded())]

    #[test]
    fn any_step_reads_back_what_it_shows(raw in any::<i32>(), factor in 1..10_000i64, decimals in 0..6u8) {
        let format = Format::of_step(Decimal::new(factor, decimals)).unwrap();
        let parameter = Parameter::clone(&model("nord-sk2xxe").parameter("P999").unwrap());
        let parameter = Parameter { format, ..parameter };
        let text = parameter.number_text(&i64::from(raw).into());
        let read = parameter.read_typed(&text, typed::BareNumber::Quantity).unwrap();
        prop_assert_eq!(read.0, Value::from(i64::from(raw)));
        let scale = Scale { format, unit: "Hz".into() };
        prop_assert_eq!(Scale::try_from(scale.to_string()), Ok(scale));
    }
}
