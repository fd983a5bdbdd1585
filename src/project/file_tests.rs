//! Project files, read and written.

use std::path::Path;

use proptest::prelude::*;

use super::*;
use crate::testing::{catalog, model, values};

const FORMAT_1: &str = include_str!("../../tests/fixtures/format-1.ron");

fn read(text: &str) -> Result<Loaded, String> {
    parse(text, Path::new("line.ron"), &catalog()).map_err(|error| error.to_string())
}

fn without_notes(text: &str) -> String {
    let code = text.lines().filter_map(|line| line.split("//").next());
    code.flat_map(str::split_whitespace).collect()
}

#[test]
fn format_1_opens_whole_and_saves_whole() {
    let Loaded { project, warnings } = read(FORMAT_1).unwrap();
    let drive = project.named("Conveyor").unwrap();
    assert_eq!(
        drive.values,
        values(&drive.model, "P102@1=2.5 P102@2=10 P113=-5 P543[2]@3=10 P950=7")
    );
    assert_eq!(drive.comments["P102"], "Sanft: \"Gläser\"");
    assert_eq!(project.scopes[0].channels.len(), 3);
    assert_eq!(warnings.len(), 2, "{warnings:?}");
    // Format 2 leaves out the line settings that mean nothing on Ethernet and CAN.
    let raised = FORMAT_1
        .replace("format: 1", "format: 2")
        .replace("Profinet, baud: 100000000, parity: Even,", "Profinet,")
        .replace("baud: 250000, parity: Even,", "baud: 250000,");
    assert_eq!(without_notes(&to_text(&project)), without_notes(&raised));
}

#[test]
fn each_value_has_a_line_with_its_meaning() {
    let text = to_text(&read(FORMAT_1).unwrap().project);
    assert!(text.contains("\"P102@1\": 250, // Acceleration time = 2.50 s\n"), "{text}");
}

#[test]
fn a_newer_format_is_refused_by_name() {
    for text in ["(format: 7, devices: [])", "(format: 7, robots: [R2(d: 2)])"] {
        assert!(read(text).unwrap_err().contains("format 7"));
    }
}

#[test]
fn damage_is_located() {
    let file = |entries| {
        format!("(format: 1, devices: [(name: \"A\", model: \"nord-sk2xxe\",\n{entries})])")
    };
    for (entries, place) in [
        ("values: {\"P102\" 1}", "line 2, column "),
        ("\n  values: {\"P102\": 2.5}", "line 3, column 12"),
        ("values: {\"P102\": 1,\n\"p102@1\": 2}", "line 3, column 1"),
        ("vaules: {}", "line 2, column "),
    ] {
        let message = read(&file(entries)).unwrap_err();
        assert!(message.contains(place), "{message}");
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded())]

    #[test]
    fn any_text_and_value_survive(name in "\\PC{1,9}", comment in "(?s).{0,20}", raw in any::<i64>()) {
        let mut device = Device::empty(&name, model("nord-sk2xxe"));
        device.set([(crate::testing::key(&device.model, "P900[3]@2"), raw.into())]);
        device.comments.insert("P102".into(), comment);
        let back = read(&to_text(&Project::of(device.clone()))).unwrap().project;
        let back = &back.devices[0];
        prop_assert_eq!((&back.name, &back.values, &back.comments), (&name, &device.values, &device.comments));
    }

    #[test]
    fn a_cut_file_never_opens_as_a_smaller_one(length in 0..FORMAT_1.trim_end().len()) {
        prop_assert!(read(&FORMAT_1[..FORMAT_1.floor_char_boundary(length)]).is_err());
    }
}
