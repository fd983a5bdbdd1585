//! Floats, 64-bit integers and texts in projects and tables.

use std::path::Path;
use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::catalog::{BusKind, Float, Value};
use crate::port::Parity;
use crate::storage::table::Dialect;
use crate::testing::{catalog_with_value_types, key, seeded, value_types};

const FORMAT_2: &str = include_str!("../../tests/fixtures/format-2.ron");

fn read(text: &str) -> Result<Project, String> {
    let loaded = parse(text, Path::new("a.ron"), catalog_with_value_types());
    Ok(loaded.map_err(|error| error.to_string())?.project)
}

fn read_table(content: &[u8]) -> Loaded {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csv");
    std::fs::write(&path, content).unwrap();
    let options = csv::Options { model: Some(value_types()), encoding: None };
    csv::load(&path, catalog_with_value_types(), &options).unwrap()
}

fn held(project: &Project, name: &str) -> Value {
    project.devices[0].values[&key(&value_types(), name)].clone()
}

fn without_notes(text: &str) -> String {
    let code = text.lines().filter_map(|line| line.split("//").next());
    code.flat_map(str::split_whitespace).collect()
}

#[test]
fn format_2_keeps_what_the_drive_told_of_its_steps() {
    let text = include_str!("../../tests/fixtures/format-2-scales.ron");
    let project = read(text).unwrap();
    assert_eq!(without_notes(&to_text(&project)), without_notes(text));
    let Device { model, values, .. } = &*project.devices[0];
    let shown = |name| model.field_text(&model.field(name).unwrap(), values);
    assert_eq!([shown("oP.10"), shown("dr.04")], ["1500.0 rpm", "250"]);
}

#[test]
fn format_2_opens_whole_and_saves_whole_even_without_the_model() {
    let project = read(FORMAT_2).unwrap();
    assert_eq!(held(&project, "Single"), Value::Float(Float::Single(0x3DCC_CCCD)));
    assert_eq!(held(&project, "Gain"), Value::Float(Float::Single(0x7FC0_0001)));
    assert_eq!(held(&project, "Label").text_bytes().unwrap(), b"Gl\xE4ser");
    assert!(to_text(&project).contains("\"Limit\": 20.0, // Current limit = 20.0 A\n"));
    let foreign = parse(FORMAT_2, Path::new("a.ron"), &crate::testing::catalog()).unwrap().project;
    for project in [project, foreign] {
        // RON writes a variant called `None` as a raw identifier, and reads both spellings.
        let saved = to_text(&project).replace("parity: r#None", "parity: None");
        assert_eq!(without_notes(&saved), without_notes(FORMAT_2));
    }
}

#[test]
fn format_2_has_a_connection_of_each_kind() {
    let connection = |port: &str, bus, endpoint| Connection { port: port.into(), bus, endpoint };
    let line =
        SerialLine { baud: 9600, parity: Parity::None, data_bits: Some(7), stop_bits: Some(2) };
    let expected = [
        connection("192.0.2.10:502", BusKind::ModbusTcp, Endpoint::Ip { records_at: None }),
        connection("COM4", BusKind::ModbusAscii, Endpoint::Serial(line)),
        connection(
            "can0",
            BusKind::Canopen,
            Endpoint::Can { bit_rate: 250_000, listen_only: false },
        ),
    ];
    let project = read(FORMAT_2).unwrap();
    assert_eq!(project.connections, expected);
    assert_eq!(read(&to_text(&project)).unwrap().connections, expected);
}

#[test]
fn a_serial_connection_without_a_baud_rate_is_refused_with_its_line() {
    let file = r#"(format: 2, devices: [], connections: [
        (port: "COM3", bus: Modbus, baud: 19200, parity: Even),
        (port: "COM4", bus: Modbus, parity: Even),
        (port: "COM5", bus: Modbus, baud: 19200, parity: Even),
    ])"#;
    let message = read(file).unwrap_err();
    for part in ["line 3,", "COM4", "baud"] {
        assert!(message.contains(part), "{message}");
    }
}

#[test]
fn the_bits_in_files_of_the_first_release_give_the_same_float() {
    let file = |format, value| {
        let device =
            format!("(name: \"A\", model: \"value-types\", values: {{\"Gain\": {value}}})");
        read(&format!("(format: {format}, devices: [{device}])"))
    };
    assert_eq!(held(&file(1, "1069547520").unwrap(), "Gain"), Value::from(1.5_f32));
    assert_eq!(held(&file(1, "20").unwrap(), "Gain"), Value::Float(Float::Single(20)));
    assert!(file(2, "20").unwrap_err().contains("20.0"));

    let table = b"parameter,value,unit\nGain,3FC00000h,\nLimit,1069547520,\nSingle,10000000,h\n";
    let Loaded { project, warnings } = read_table(table);
    assert_eq!(held(&project, "Gain"), Value::from(1.5_f32));
    assert_eq!(held(&project, "Limit"), Value::from(1.5_f32));
    assert_eq!(held(&project, "Single"), Value::from(1e7_f32));
    assert_eq!(warnings.len(), 1, "{warnings:?}");
}

#[test]
fn a_text_stays_text_in_a_spreadsheet() {
    for (text, cell) in
        [("007", r#""""007""""#), ("=1+1", "'=1+1"), ("", r#""""""""#), ("a.b", "a.b")]
    {
        let mut device = Device::empty("A", value_types());
        device.set([(key(&device.model, "Label"), text.into())]);
        let table = csv::export(&[Arc::new(device)], Dialect::DecimalComma);
        assert!(String::from_utf8_lossy(&table).contains(&format!("Label;{cell};")), "{text}");
        assert_eq!(held(&read_table(&table).project, "Label"), Value::from(text));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, ..seeded() })]

    #[test]
    fn any_bytes_survive_a_project_and_a_table(wire in any::<[u8; 16]>(), text in "[ '=\"0a,;\\\\]{0,5}") {
        let model = value_types();
        let mut device = Device::empty("A", model.clone());
        for id in ["Single", "Double", "Unsigned", "Signed", "Label"] {
            let data = model.parameter(id).unwrap().data_type.unwrap();
            device.set([(key(&model, id), data.decode(&wire[..data.bytes()]).unwrap())]);
        }
        let mut other = Device::empty("B", model.clone());
        other.set([(key(&model, "Label"), text.as_str().into())]);
        for device in [device, other] {
            let saved = read(&to_text(&Project::of(device.clone()))).unwrap();
            for dialect in [Dialect::DecimalPoint, Dialect::DecimalComma] {
                let back = read_table(&csv::export(&saved.devices, dialect)).project;
                prop_assert_eq!(&back.devices[0].values, &device.values);
            }
        }
    }
}
