use encoding_rs::WINDOWS_1252;
use proptest::prelude::*;

use super::*;
use crate::testing::{bytes, corpus, seeded};

const EXAMPLE: &str = include_str!("../../../tests/fixtures/example.gsd");

fn parse(content: impl AsRef<[u8]>) -> Result<Gsd, DescriptionError> {
    Gsd::parse(content.as_ref(), Path::new("a.gsd"))
}

/// `body` begins in line 3.
fn station(body: &str) -> Gsd {
    parse(format!("#Profibus_DP\nIdent_Number=1\n{body}")).unwrap()
}

fn warned_lines(gsd: &Gsd) -> Vec<usize> {
    gsd.warnings.iter().map(|warning| warning.line).collect()
}

#[test]
fn identity_modules_and_parameters_are_read() {
    let gsd = parse(EXAMPLE).unwrap();
    assert_eq!((gsd.ident, &*gsd.vendor, &*gsd.model), (0x0A5C, "Müller; Söhne", "Example drive"));
    assert_eq!(gsd.bauds, [9_600, 45_450, 1_500_000]);
    assert_eq!(gsd.user_parameters, Some(bytes("60 DE 00 FF FE")));
    assert_eq!(
        gsd.modules.iter().map(Module::cells).collect::<Vec<_>>(),
        [["PPO 1", "F3 F1", "none"], ["PPO 3", "F1", "FF FE 00"]]
    );
    assert_eq!(
        gsd.parameters.iter().map(Parameter::cells).collect::<Vec<_>>(),
        [
            ["On bus loss", "BitArea(4-5)", "1 = Ramp", "0 = Coast; 1 = Ramp; 2 = Hold"],
            ["Swap bytes", "Bit(0)", "0", "0 … 1"],
            ["Offset", "Signed16", "-2", "-100 … -1"],
        ]
    );
    assert_eq!(gsd.warnings, []);
}

#[test]
fn the_way_a_file_was_saved_makes_no_difference() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for content in [
        format!("\u{FEFF}{EXAMPLE}").into_bytes(),
        utf16(&format!("\u{FEFF}{EXAMPLE}")),
        utf16(EXAMPLE),
        WINDOWS_1252.encode(EXAMPLE).0.into_owned(),
        [EXAMPLE.as_bytes(), b"; ge\xE4ndert"].concat(),
        EXAMPLE.replace('\n', " \r\n").into_bytes(),
        format!("Ident_Number = \"from C:\\\n{EXAMPLE}").into_bytes(),
        EXAMPLE.replace("Module", "MODULE").replace("_DP", "_dp").replace(" = ", "=").into_bytes(),
        EXAMPLE.replace("Example drive", "Example \\\ndrive").into_bytes(),
        EXAMPLE.replace(";fastest", "; see C:\\").into_bytes(),
    ] {
        assert_eq!(parse(content).unwrap(), parse(EXAMPLE).unwrap());
    }
}

#[test]
fn station_bytes_are_padded_and_the_extended_keywords_win() {
    let both = "User_Prm_Data_Len=3\nUser_Prm_Data=7,7,7\nExt_User_Prm_Data_Const(1)=5";
    for (body, expected) in [
        ("", ""),
        ("User_Prm_Data_Len=3\nUser_Prm_Data=1,0x02", "01 02 00"),
        (both, "00 05 00"),
        (&format!("{both}\nModule=\"A\" 1\nExt_Module_Prm_Data_Len=1\nEndModule"), "00 05"),
        ("User_Prm_Data_Len=0\nExt_User_Prm_Data_Const(0)=5", "05"),
        (
            "Ext_User_Prm_Data_Ref(0)=1\nExtUserPrmData=1 \"A\"\nUnsigned32 0xFFFFFFFE\nEndExtUserPrmData",
            "FF FF FF FE",
        ),
    ] {
        assert_eq!(station(body).user_parameters, Some(bytes(expected)), "{body}");
    }
}

#[test]
fn partly_understood_bytes_are_withheld() {
    let defined = |line| format!("ExtUserPrmData=1 \"A\"\n{line}\nEndExtUserPrmData\n");
    let used = |definitions: String| definitions + "Ext_User_Prm_Data_Ref(0)=1";
    for (body, lines) in [
        ("User_Prm_Data=1,256", &[3][..]),
        ("User_Prm_Data=0x01\n0x02", &[4]),
        ("User_Prm_Data_Len=1\nUser_Prm_Data=1,2", &[4]),
        ("Ext_User_Prm_Data_Const(236)=1,2", &[3]),
        ("Ext_User_Prm_Data_Ref(0)=9", &[3]),
        ("Modul=\"A\" 1\nExt_User_Prm_Data_Const(0)=1\nEndModule", &[5]),
        (&used(defined("Float32 1 0-2")), &[4, 6]),
        (&used(defined("Bit(8) 1 0-1")), &[4, 6]),
        (&used(defined("BitArea(0-1) 4 0-4")), &[4, 6]),
        (&used(defined("Bit(0) 0 0-1") + &defined("Bit(0) 1 0-1")), &[6, 9]),
    ] {
        let gsd = station(body);
        assert_eq!((&gsd.user_parameters, &*warned_lines(&gsd)), (&None, lines), "{body}");
    }
}

#[test]
fn a_damaged_module_leaves_the_others_and_the_station_usable() {
    let gsd = station(
        "Module=\"Bad\" 0xZZ\nExt_User_Prm_Data_Const(0)=1\nEndModule\n\
         Module=\"Safe\" 1\nF_Ext_Module_Prm_Data_Len=1\nF_Ext_User_Prm_Data_Const(0)=1\nEndModule\n\
         Module=\"Unended\" 2\nModule=\"Cut off\" 3",
    );
    let modules: Vec<_> = gsd
        .modules
        .iter()
        .map(|module| (&*module.name, module.user_parameters.is_some()))
        .collect();
    assert_eq!(modules, [("Safe", false), ("Unended", true), ("Cut off", false)]);
    assert_eq!(warned_lines(&gsd), [3, 7, 10, 11]);
    assert_eq!(gsd.user_parameters, Some(Vec::new()));
}

#[test]
fn a_refusal_names_its_cause() {
    for (content, cause) in [
        ("; #Profibus_DP\nIdent_Number=1", "#Profibus_DP"),
        ("#Profibus_DP\n", "no Ident_Number"),
        ("#Profibus_DP\nIdent_Number=0x10000", "line 2"),
    ] {
        assert!(parse(content).unwrap_err().to_string().contains(cause), "{content}");
    }
    let huge = tempfile::NamedTempFile::new().unwrap();
    huge.as_file().set_len(9_000_000).unwrap();
    assert!(Gsd::read(huge.path()).unwrap_err().to_string().contains("8 MB"));
    assert_eq!(station(&"Module\n".repeat(1000)).warnings.len(), 201);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn mutated_input_never_panics(
        edits in prop::collection::vec(
            (0..EXAMPLE.len(), 0..4_usize, "[-0-9x\"\\\\;,()=\n ä\0]{0,3}|4294967295|237"),
            1..12,
        ),
    ) {
        let mut content = EXAMPLE.as_bytes().to_vec();
        for (at, removed, inserted) in edits {
            content.splice(at.min(content.len())..(at + removed).min(content.len()), inserted.bytes());
        }
        if let Ok(gsd) = parse(content) {
            prop_assert!(gsd.user_parameters.is_some() || !gsd.warnings.is_empty());
            for parameter in &gsd.parameters {
parameter.cells();
}
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_files_are_read_whole() {
    let paths = std::fs::read_dir(corpus("gsd")).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| storage::has_extension(path, EXTENSIONS)).collect();
    assert!(paths.len() >= 19);
    for path in paths {
        let gsd = Gsd::read(&path).unwrap();
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert_eq!(gsd.warnings, [], "{name}");
        assert!(!gsd.modules.is_empty() && gsd.bauds.contains(&500_000), "{name}");
        // By convention, a name of eight letters ends in the ident number.
        assert!(name.len() != 8 || u16::from_str_radix(&name[4..], 16) == Ok(gsd.ident), "{name}");
    }
    let read = |name| Gsd::read(&corpus("gsd").join(name)).unwrap();
    let micromaster = read("SI0280B5.GSE");
    assert_eq!((&*micromaster.model, micromaster.modules.len()), ("MICROMASTER 4", 16));
    assert_eq!(micromaster.user_parameters, Some(vec![0; 3]));
    assert!(micromaster.modules.iter().any(|module| module.config == [0xF3, 0xF1]));
    assert_eq!(read("SIEM8060.GSD").bauds[..3], [9_600, 19_200, 45_450]);
    assert_eq!(read("SI0180E0.GSG").modules.len(), 238);
    let encoder = &read("TR09AAAB.GSE").modules[5];
    assert_eq!(encoder.config, [0xF1, 0xD0]);
    assert_eq!(encoder.user_parameters.as_ref().unwrap().len(), 33);
}
