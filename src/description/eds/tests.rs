use std::path::Path;
use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::catalog::{Access, Address, Catalog, Format, Model, WriteRule};
use crate::description::Description;
use crate::storage;
use crate::testing::{corpus, seeded};

const CIA: &str = include_str!("../../../tests/fixtures/canopen.eds");
const CIP: &str = r#"[Device] $ a comment; with "marks"
VendCode = 9; VendName = "Example" " Drives"; ProdName = "Mover \"2\"";
[Params]
Param1 = 0, ,, 0x04, 0xC7, 2, "Ramp; $up", "s", "", $ help
    1, 600, 50, 1,10,1,0, ,,,, 1;
Param2 = 0, 8,"21 29 00 25 01 00 30 03", 0, 0xC1, 1, "Forward", "", "", 0,1,0;
Param3 = 0, 6,"20 2A 24 01 30 07", 0x34, 3, 2, "Speed", "rpm", "", ,,, 3,7,1,0;
Param4 = 0, 8,"21 00 00 01 24 02 30 05", 0, 0xD1, 1, "Flags", "", "", ,,0
Enum4 = 0,"Ready", 9,"Too high";
Param5 = 0, ,, 0, 0xC6, 1, "Jog", "", "", 0,1,0;
Param10 = 0, ,, 2, 8, 1, "Mode", "", "", 0,1,0;
[EnumPar]
Param10 = "Off", "On";
[Groups]
Group1 = "Setup", 2, 1,10;
[Assembly]
Assem1 = "Out", "", 1, 0, ,, 8,Param5;
[Connection Manager]
Connection1 = 0, 0, ,,Assem1;
"#;

fn parse(text: &str) -> Eds {
    Eds::parse(text, Style::of(text).unwrap())
}

fn import(eds: &Eds) -> (Arc<Model>, Imported) {
    let folder = tempfile::tempdir().unwrap();
    let imported = eds.import(Path::new("a.eds"), folder.path()).unwrap();
    (Catalog::load(Some(folder.path())).unwrap().0.model(&imported.id).unwrap(), imported)
}

fn lines(warnings: &[Warning]) -> Vec<usize> {
    warnings.iter().map(|warning| warning.line).collect()
}

#[test]
fn a_canopen_file_becomes_a_model_without_what_does_not_fit() {
    let eds = parse(&format!("{CIA}no equals sign"));
    assert_eq!(lines(&eds.warnings), [45]);
    assert_eq!(eds.parameters[0].default, Some(Value::PlusNodeId(0x80)));
    assert_eq!(eds.parameters[1].configured, Some(Value::Number(20)));
    let (model, imported) = import(&eds);
    let get = |id| model.parameter(id).unwrap();
    assert_eq!(model.id, "eds-example-drives-mover-1");
    assert_eq!(lines(&imported.warnings), [30]);
    assert!(get("1014h").defaults.is_empty() && get("1014h").has_rule(WriteRule::Late));
    assert_eq!(
        (get("2066h").integer_range(), get("2066h").default(0)),
        (Some((-10, 500)), Some(9.into()))
    );
    assert_eq!(get("2100h.0A").defaults, [crate::catalog::Value::from(1.5_f32)]);
    assert_eq!(get("6840h").access, Access::Run);
    assert!(get("2201h").is_text() && model.parameter("P102").is_none());
    let (nord, _) = import(&parse(&CIA.replace("Example", "Getriebebau NORD")));
    assert_eq!(&*nord.parameter("P102").unwrap().id, "2066h");
}

#[test]
fn nothing_that_acts_is_a_setting() {
    for (vendor, index, access_type, expected) in [
        ("", "1003", "rw", Access::Measured),
        ("", "1010", "rw", Access::Command),
        ("", "1011", "rw", Access::Reset),
        ("", "2000", "wo", Access::Command),
        ("", "2000", "rww", Access::Run),
        ("", "2000", "what", Access::Info),
        ("", "3000", "rw", Access::Setting),
        ("NORD", "3000", "rw", Access::Run),
        ("", "98FF", "rw", Access::Run),
    ] {
        let object = format!("[{index}sub1]\nDataType=6\nAccessType={access_type}");
        let eds = parse(&format!("[DeviceInfo]\nVendorName={vendor}\n{object}"));
        assert_eq!(eds.parameters[0].access, expected, "{index} {access_type}");
    }
}

#[test]
fn a_makers_own_commands_are_known_by_name() {
    for (name, expected) in [
        ("CMD (8501)", Access::Run),
        ("Set To Defaults", Access::Reset),
        ("Cmd channel", Access::Setting),
    ] {
        assert_eq!(parse(&CIA.replace("Ramp time", name)).parameters[1].access, expected, "{name}");
    }
}

#[test]
fn a_cip_file_becomes_a_model() {
    let eds = parse(CIP);
    assert_eq!(lines(&eds.warnings), [8]);
    let (model, imported) = import(&eds);
    let get = |id| model.parameter(id).unwrap();
    let object = |class, instance, attribute| Some(Address::Object { class, instance, attribute });
    assert_eq!(model.name, "Example Drives Mover \"2\"");
    assert_eq!(lines(&imported.warnings), [8]);
    let ramp = get("Param1");
    assert_eq!(
        (&*ramp.id, &*ramp.name, ramp.format),
        ("Param01", "Ramp; $up", Format::Decimals(1))
    );
    assert_eq!((ramp.address, get("Param2").address), (object(15, 1, 1), object(0x29, 1, 3)));
    assert_eq!([get("Param2").access, get("Param5").access], [Access::Run; 2]);
    assert_eq!((get("Param3").access, get("Param3").format), (Access::Measured, Format::Raw));
    assert_eq!((get("Param4").address, get("Param4").bits.len()), (object(256, 2, 5), 1));
    assert_eq!(get("Param10").choices[&1].english(), "On");
    assert_eq!(model.group_of("Param10").unwrap().name.english(), "Setup");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, ..seeded() })]

    #[test]
    fn a_damaged_file_still_imports(
        edits in prop::collection::vec((0..600_usize, "[\\[\\]\"$;,=\\\\\n0-9xä-]{0,3}"), 1..12),
    ) {
        for (text, style) in [(CIA, Style::Cia), (CIP, Style::Cip)] {
            let mut pieces: Vec<_> = text.chars().map(String::from).collect();
            for (at, edit) in &edits {
                pieces[at % text.len()].clone_from(edit);
            }
            let folder = tempfile::tempdir().unwrap();
            Eds::parse(&pieces.concat(), style).import(Path::new("a"), folder.path()).unwrap();
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_files_are_read_and_imported() {
    let read = |path: &Path| match Description::read(path).unwrap() {
        Description::Eds(eds) => eds,
        Description::Gsd(_) | Description::Gsdml(_) => panic!("{path:?}"),
    };
    let paths = std::fs::read_dir(corpus("eds")).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| storage::has_extension(path, EXTENSIONS)).collect();
    assert!(paths.len() >= 19);
    for path in paths {
        let (model, _) = import(&read(&path));
        assert!(
            model.parameter("6040h").is_none_or(|parameter| parameter.access == Access::Run),
            "{path:?}"
        );
    }
    let named = |name| read(&corpus("eds").join(name));
    assert_eq!(named("00010003028B0100.eds").parameters.len(), 588);
    assert_eq!(named("ACOPOSinverter_P84.eds").identity.vendor_id, Some(0x0200_005A));
    assert_eq!(named("GS4_CM_ENETIP_Rev4_5.eds").parameters[0].access, Access::Run);
    let relay = named("00010003012C0100.eds").parameters;
    assert_eq!((relay.len(), relay[2].texts[&1].as_str()), (44, "Phase Loss"));
    let master = named("master.dcf").parameters;
    let emergency = master.iter().find(|parameter| parameter.id == "1028h.02").unwrap();
    assert_eq!(emergency.configured, Some(Value::Number(0x82)));
}
