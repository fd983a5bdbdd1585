use encoding_rs::{SHIFT_JIS, WINDOWS_1252};
use proptest::prelude::*;

use super::document::read;
use super::*;
use crate::description::Description;
use crate::protocol::profisafe::{FDirection, FParameters};

const PNS: &str = include_str!("../../../gsdml/GSDML-V2.35-drivedesk-SimulatedPNS-20250101.xml");
const EXAMPLE: &str = include_str!("../../../tests/fixtures/example-gsdml.xml");

fn changed(source: &str, old: &str, new: &str) -> Gsdml {
    assert!(source.contains(old), "{old}");
    read(source.replace(old, new).as_bytes()).unwrap()
}

fn rows(gsdml: &Gsdml, language: Option<usize>) -> String {
    let tables = gsdml.tables(gsdml.wording(language));
    tables.iter().flat_map(|table| &table.rows).map(|row| row.join("|") + "\n").collect()
}

#[test]
fn our_own_files_describe_the_simulated_interfaces() {
    let [pnt, pns] = &known(None)[..] else { panic!("two files are built in") };
    for (gsdml, device_id) in [(pnt, 0xDD01), (pns, 0xDD02)] {
        assert_eq!((gsdml.vendor_id, gsdml.device_id), (0x0189, device_id));
        assert!(gsdml.warnings.is_empty() && gsdml.access_points[0].device_access);
        for (module, words) in
            [(1, 0), (0x20, 1), (0x101, 6), (0x102, 8), (0x103, 2), (0x104, 4), (0x106, 6)]
        {
            let Io { inputs, outputs, .. } = gsdml.io(module, 1).unwrap();
            assert_eq!((inputs.len(), outputs.len()), (words, words));
        }
        assert_eq!(gsdml.diagnosis_text(1000 + 0x100).unwrap(), "EEPROM error");
    }
    let ppo = pnt.io(0x101, 1).unwrap();
    let IoItem { name, offset, length, kind, .. } = &ppo.outputs[4];
    assert_eq!((ppo.name.as_str(), name.as_str()), ("PPO1", "Control word"));
    assert_eq!((*offset, *length, *kind), (8, 2, ItemKind::Unsigned));
    assert!(pnt.io(0x10, 1).is_none() && pnt.diagnosis_text(1).is_none());
    assert_eq!(pns.checksums().filter(|(_, sum)| sum.computed == Some(sum.stated)).count(), 3);
    assert_eq!(pns.safety_submodules().next().unwrap().1.form(), Some(FParameters::default()));
}

#[test]
fn our_safety_bits_are_named_as_the_telegram_decoder_names_them() {
    let rules = crate::vendor::safety_rules(&crate::testing::model("nord-tu4-pns")).unwrap();
    let io = read(PNS.as_bytes()).unwrap().io(0x10, 1).unwrap();
    for (items, direction) in
        [(io.inputs, FDirection::FromDevice), (io.outputs, FDirection::FromHost)]
    {
        assert_eq!((items[4].offset, items[4].kind), (4, ItemKind::Trailer));
        let ours = items.iter().flat_map(|item| {
            item.bits.iter().map(|(bit, name)| ((item.offset, *bit), name.clone()))
        });
        let decoded = rules.safe_data().decode(&[0; 8], direction, 0, None).unwrap().remove(0).data;
        let theirs: Vec<_> = decoded.into_iter().map(|bit| (bit.position, bit.name)).collect();
        assert_eq!(ours.collect::<Vec<_>>(), theirs);
    }
}

#[test]
fn listed_submodules_parameters_and_languages_are_read() {
    let gsdml = read(EXAMPLE.as_bytes()).unwrap();
    assert_eq!((&gsdml.warnings[..], &gsdml.languages[..]), (&[][..], &["de".to_owned()][..]));
    let io = gsdml.io(2, 7).unwrap();
    assert_eq!((io.name.as_str(), io.inputs[1].offset), ("Axis", 3));
    let german = rows(&gsdml, Some(0));
    for row in [
        "Achse|0x00000002|1..2|",
        "Telegram|0x00000007|2|7 / 0",
        "Telegram|5|1|On bus loss|BitArea(4-5)|1 = Rampe|0..1 (0 = Coast, 1 = Rampe)",
        "300 = 012Ch|2 = 0002h|Over 80 °C|",
    ] {
        assert!(german.contains(row), "{row} in {german}");
    }
}

#[test]
fn damage_gives_a_warning_with_its_line() {
    for (old, new, message) in [
        ("ModuleItemTarget=\"axis\"", "ModuleItemTarget=\"gone\"", "gone"),
        ("<Name TextId=\"axis\"/>", "<Name TextId=\"lost\"/>", "lost"),
        (" Length=\"3\"", "", "OctetString"),
        ("Index=\"5\"", "Index=\"70000\"", "70000"),
    ] {
        let line = EXAMPLE.lines().position(|line| line.contains(old)).unwrap() + 1;
        let [warning] = &changed(EXAMPLE, old, new).warnings[..] else { panic!("{old}") };
        assert!(warning.line == line && warning.message.contains(message), "{warning}");
    }
    assert!(changed(EXAMPLE, " Length=\"3\"", "").io(2, 7).is_none());
}

#[test]
fn a_checksum_is_right_wrong_or_beyond_checking() {
    let right = Some(true);
    let wrong = Some(false);
    for (old, new, expected) in [
        ("1..10000", "1..9999", [wrong, right, right]),
        ("DefaultValue=\"100\"", "DefaultValue=\"99\"", [wrong, wrong, right]),
        ("\"Unsigned8\"", "\"Unsigned16\"", [right, right, wrong]),
        ("\"Unsigned8\"", "\"Float32\"", [right, right, None]),
        ("<F_iPar_CRC ", "<F_WD_Time_2/><F_iPar_CRC ", [None, None, right]),
        ("DefaultValue=\"SIL3\"", "DefaultValue=\"SIL9\"", [None, None, right]),
        ("DefaultValue=\"100\"", "", [None, None, right]),
    ] {
        let gsdml = changed(PNS, old, new);
        let verdicts =
            gsdml.checksums().map(|(_, sum)| sum.computed.map(|computed| computed == sum.stated));
        assert_eq!(verdicts.collect::<Vec<_>>(), expected, "{new}");
    }
}

#[test]
fn the_bytes_overrule_the_declared_encoding() {
    let declaring = |label| EXAMPLE.replace("UTF-8", label);
    let western = |text: &str| WINDOWS_1252.encode(text).0.into_owned();
    for bytes in [
        declaring("ISO-8859-1").into_bytes(),
        declaring("UTF-16").into_bytes(),
        format!("\u{FEFF}\r\n{EXAMPLE}\0\0").into_bytes(),
        western(&declaring("ISO-8859-1")),
        western(EXAMPLE),
        [EXAMPLE.as_bytes(), b"<!-- gepr\xFCft -->"].concat(),
        SHIFT_JIS.encode(&declaring("Shift_JIS")).0.into_owned(),
        format!("\u{FEFF}{EXAMPLE}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        declaring("ISO-8859-1").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ] {
        assert!(recognise(&bytes) && rows(&read(&bytes).unwrap(), None).contains("Over 80 °C"));
    }
}

#[test]
fn what_no_maker_would_write_is_refused() {
    let inside = |text: String| format!("<ISO15745Profile>{text}</ISO15745Profile>");
    let attributes: String = (0..300).map(|n| format!(" a{n}=''")).collect();
    let repeated =
        EXAMPLE.replace("Value=\"Coast\"", &format!("Value=\"{}\"", "x".repeat(100_000))).replace(
            "<Assignments>",
            &format!("<Assignments>{}", "<Assign TextId='coast'/>".repeat(400)),
        );
    for (text, refusal) in [
        (format!("<!DOCTYPE a [<!ENTITY b 'c'>]>{}", inside("&b;".into())), Refusal::Doctype),
        (inside("<a>".repeat(100_000) + &"</a>".repeat(100_000)), Refusal::TooDeep),
        (inside("<a/>".repeat(500_000)), Refusal::TooManyNodes),
        (inside(format!("<a{attributes}/>")), Refusal::TooManyAttributes),
        (repeated, Refusal::TooMuchText),
        (inside(String::new()), Refusal::NoIdentity),
        (EXAMPLE.replace("0x1234", "0x12345"), Refusal::BadIdentity { line: 4 }),
    ] {
        assert_eq!(read(text.as_bytes()).err(), Some(refusal));
    }
    assert!(matches!(read(&EXAMPLE.as_bytes()[..900]), Err(Refusal::Malformed(_))));
}

#[test]
fn an_installed_file_comes_before_our_own() {
    let home = tempfile::tempdir().unwrap();
    let source = home.path().join("any name");
    let folder = home.path().join("descriptions");
    std::fs::write(&source, EXAMPLE).unwrap();
    assert_eq!(Gsdml::install(&source, &folder).unwrap(), folder.join("1234-0042.xml"));
    std::fs::write(folder.join("broken.xml"), "<ISO15745Profile>").unwrap();
    let devices: Vec<_> = known(Some(&folder)).iter().map(|gsdml| gsdml.device_id).collect();
    assert_eq!(devices, [0x42, 0xDD01, 0xDD02]);
}

proptest! {
    #![proptest_config(crate::testing::seeded())]

    /// Most changes go into attribute values, as others seldom get past the XML parser.
    #[test]
    fn mutated_files_never_panic(
        source in prop::sample::select(&[PNS, EXAMPLE][..]),
        values in prop::collection::vec(
            (any::<prop::sample::Index>(), "|0|1|255|65535|4294967295|-1|0x|\\.\\.|Bit|axis|ü"), 1..30),
        byte in prop::option::weighted(0.3, any::<(prop::sample::Index, u8)>()),
    ) {
        let mut pieces: Vec<_> = source.split('"').collect();
        for (at, value) in &values {
            let at = at.index(pieces.len() / 2) * 2 + 1;
            pieces[at] = value;
        }
        let mut bytes = pieces.join("\"").into_bytes();
        if let Some((at, byte)) = byte {
            *at.get_mut(&mut bytes) = byte;
        }
        if let Ok(gsdml) = read(&bytes) {
            rows(&gsdml, Some(0));
            gsdml.io(0x10, 1);
        }
    }
}

#[test]
#[ignore = "needs DRIVEDESK_CORPUS"]
fn every_real_file_loads_and_its_checksums_are_reproduced() {
    let mut files = 0;
    let mut modules = 0;
    let mut parameters = 0;
    let mut checksums = 0;
    for path in crate::description::files::files_in(&crate::testing::corpus("gsdml")) {
        if !storage::has_extension(&path, EXTENSIONS) {
            continue;
        }
        let Description::Gsdml(gsdml) = Description::read(&path).unwrap() else {
            panic!("{path:?}")
        };
        assert_eq!(gsdml.warnings, [], "{path:?}");
        assert!(!rows(&gsdml, Some(0)).contains('Ã'), "{path:?}");
        assert!(gsdml.checksums().all(|(_, sum)| sum.computed == Some(sum.stated)), "{path:?}");
        files += 1;
        modules += gsdml.modules.len();
        parameters +=
            gsdml.submodules.iter().map(|submodule| submodule.parameters.len()).sum::<usize>();
        checksums += gsdml.checksums().count();
    }
    assert_eq!((files, modules, parameters, checksums), (26, 683, 1001, 87));
}
