use std::path::Path;
use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::catalog::{Access, Address, Catalog, Decimal, Fact, Model, WriteRule};
use crate::testing::{corpus, seeded};

const HEADER: &str = "parameter;name;register;type;step;unit;min;max;default;access";

fn table(text: &str) -> RegisterTable {
    RegisterTable::parse(text.as_bytes(), Path::new("drive.csv"), None).unwrap()
}

fn guess(table: &RegisterTable) -> Choices {
    Choices::guess(table, &Hints::default()).unwrap()
}

fn preview(text: &str) -> Preview {
    let table = table(text);
    Preview::new(&table, &guess(&table)).unwrap()
}

/// The preview's cells from `register` to `default`, for one row under [`HEADER`].
fn shown(row: &str) -> String {
    let preview = preview(&format!("{HEADER}\n{row}"));
    assert_eq!(preview.bad_rows, [], "{row}");
    preview.entries[0].cells()[2..9].join(";")
}

fn ids(preview: &Preview) -> Vec<&str> {
    preview.entries.iter().map(|entry| entry.id.as_str()).collect()
}

fn bad_lines(preview: &Preview) -> Vec<usize> {
    preview.bad_rows.iter().map(|row| row.line).collect()
}

fn load(table: &RegisterTable, choices: &Choices) -> Arc<Model> {
    let folder = tempfile::tempdir().unwrap();
    let imported = import(table, choices, folder.path()).unwrap();
    let (catalog, problems) = Catalog::load(Some(folder.path())).unwrap();
    assert!(problems.is_empty(), "{problems:?}");
    catalog.model(&imported.id).unwrap()
}

#[test]
fn cells_are_read_as_makers_and_people_write_them() {
    for (row, expected) in [
        ("A;a;1;;;;;;;", "1;u16;1;;;;"),
        ("A;a;0x2001;UINT;0,1;Hz;0;400;50;rw", "8193;u16;0.1;Hz;0.0;400.0;50.0"),
        ("A;a;2001h;INT (Signed16);0.1 Hz;-;-5 Hz;5Hz;-;R/W", "8193;i16;0.1;Hz;-5.0;5.0;"),
        ("A;a;16#2001 = 08193;INT (Signed32);;0.01 s;;;;RO", "8193;i32;0.01;s;;;"),
        ("A;a;8.193;DINT;1E-03;A;−1,5;1,50E+01;;r", "8193;i32;0.001;A;-1.500;15.000;"),
        ("A;a;10-11;REAL;;bar;-0.25;1e3;0.3;rw", "10;f32;;bar;-0.25;1000;0.3"),
        ("A;a;１２;WORD;;;0;FFFFh;0x10;rw", "12;u16;1;;0;65535;16"),
        ("A;a;1;u16;1h;;;10h;;rw", "1;u16;1;h;;10;"),
        ("A;a;1;u16;1 1/min;;;30 000;;rw", "1;u16;1;1/min;;30000;"),
        ("A;a;1;u32;0,10;1/min;;1.500;;rw", "1;u32;0.1;1/min;;1500.0;"),
        ("A;a;1;u16;0.1;s;;1.500;;rw", "1;u16;0.1;s;;1.5;"),
        ("A;a;1;u64;;;0;18446744073709551615;;r", "1;u64;1;;0;;"),
        ("A;a;1;STRING[16];;;;;;r", "1;text(16);;;;;"),
        ("A;a;1;coil;;;;;1;rw", "Coil(1);bool;1;;;;1"),
        ("A;a;1;u16;see the manual;A;0;5;1;rw", "1;u16;;A;;;"),
    ] {
        assert_eq!(shown(row), expected, "{row}");
    }
}

#[test]
fn each_kind_of_bad_row_is_named_by_its_line() {
    for (row, cause) in [
        ("a;x;5;;;;;;;rw", "already in line 2"),
        ("B;x;2;;;;;;;rw", "shares a register with A in line 2"),
        ("B;x;0;f32;;;;;;rw", "shares a register with A"),
        ("B;x;;u16;;;;;;rw", "nothing in the column \"register\""),
        ("B7", "nothing in the column \"register\""),
        ("B;;5;;;;;;;rw", "nothing in the column \"name\""),
        (";x;5;;;;;;;rw", "no parameter id"),
        ("B 1;x;5;;;;;;;rw", "cannot be a parameter id"),
        ("B[1];x;5;;;;;;;rw", "cannot be a parameter id"),
        ("Jan-00;x;5;;;;;;;rw", "into a date"),
        ("01.10.2024;x;5;;;;;;;rw", "into a date"),
        ("1.00E+02;x;5;;;;;;;rw", "into a date or a number"),
        ("B;x;200A;;;;;;;rw", "not one register"),
        ("B;x;100 101;;;;;;;rw", "not one register"),
        ("B;x;-5;;;;;;;rw", "not one register"),
        ("B;x;5.5;;;;;;;rw", "not one register"),
        ("B;x;0x10 = 17;;;;;;;rw", "not one register"),
        ("B;x;65535;u32;;;;;;rw", "outside the registers"),
        ("B;x;5-6;u16;;;;;;rw", "do not match its type"),
        ("B;x;5;u17;;;;;;rw", "type \"u17\""),
        ("B;x;5;WORD[4];;;;;;rw", "type \"WORD[4]\""),
        ("B;x;5;;0.5;;;;;rw", "step 0.5"),
        ("B;x;5;;10;;;;;rw", "step 10"),
        ("B;x;5;;0;;;;;rw", "step 0"),
        ("B;x;5;;fine;;;;;rw", "\"fine\""),
        ("B;x;5;;0.1;;;;0.25;rw", "not a multiple"),
        ("B;x;5;;0.1;;;6553.6;;rw", "does not fit the type u16"),
        ("B;x;5;;;;-1;;;rw", "does not fit the type u16"),
        ("B;x;5;;;;9;1;;rw", "above the maximum"),
        ("B;x;5;;;;1;9;10;rw", "outside the row's limits"),
        ("B;x;5;;0.1;kHz;2;16;40;rw", "it would mean 4.0"),
        ("B;x;5;;;Hz;;4 kHz;;rw", "not in the row's unit"),
        ("B;x;5;;;;;5O;;rw", "\"5O\""),
        ("B;x;5;;;;;1.500;;rw", "fraction or thousands"),
        ("B;x;5;;;;;;;maybe", "access \"maybe\""),
        ("B;x;5;;0;1;;;;;rw", "more cells"),
    ] {
        let preview = preview(&format!("{HEADER}\nA;a;1;u32;;;;;;rw\n\n{row}"));
        assert_eq!(bad_lines(&preview), [4], "{row}");
        let message = preview.bad_rows[0].to_string();
        assert!(message.contains(cause), "{row}: {message}");
    }
}

#[test]
fn titles_sections_and_notes_are_passed_over() {
    let preview = preview(
        "Mover 1 register list\n\n,Code,Parameter,Modbus Address (hex),Setting range,R/W\n\
         ,Ramps\n,01-00,Ramp up,010A,0 ... 600,RW\n,-,-,-,-,-\n\
         ,Code,Parameter,Modbus Address (hex),Setting range,R/W\n\
         ,Monitors\n,\"=\"\"1.10\"\"\",Current,0,0-99 A,R\n\n,Note: values are typical, not binding",
    );
    assert_eq!(preview.bad_rows, []);
    let rows: Vec<_> = preview.entries.iter().map(|entry| entry.cells().join(";")).collect();
    assert_eq!(
        rows,
        [
            "01-00;Ramp up;266;u16;1;;0;600;;setting;Ramps",
            "1.10;Current;0;u16;1;A;0;99;;measured;Monitors"
        ]
    );
    assert!(matches!(preview.caveats[..], [(11, Caveat::NoteSkipped { .. })]));
}

#[test]
fn headers_are_known_in_four_languages() {
    for header in [
        "PARAMETER\tName\tRegister\tUnit\tDefault\tAccess",
        "Parameter-Nr.\tBezeichnung\tAdresse\tEinheit\tWerkseinstellung\tZugriff",
        "機能コード\t名称\tアドレス\t単位\t初期値\tアクセス",
        "功能码\t名称\t通讯地址\t单位\t出厂值\t读写",
    ] {
        let preview = preview(&format!("{header}\nF1\tRamp\t0\ts\t5\tR/W"));
        assert_eq!(preview.entries[0].cells().join(";"), "F1;Ramp;0;u16;1;s;;;5;setting;");
    }
}

#[test]
fn the_numbering_is_assumed_only_where_the_table_proves_it() {
    let numbering = |title: &str, first: &str, second: &str| {
        guess(&table(&format!("parameter,name,{title}\nA,a,{first}\nB,b,{second}"))).first_register
    };
    assert_eq!(numbering("register", "1", "40002"), Some(FirstRegister::Zero));
    assert_eq!(numbering("register", "0x9C41", "0x9C42"), Some(FirstRegister::Zero));
    assert_eq!(numbering("address", "7", "0"), Some(FirstRegister::Zero));
    assert_eq!(numbering("address", "1", "2"), None);
    assert_eq!(numbering("register", "40001", "30002"), None);
    assert_eq!(numbering("register", "400001", "400002"), None);

    let table = table("parameter,name,register\nA,a,1");
    let hints = Hints { columns: vec![(ColumnRole::Register, "C".into())], ..Hints::default() };
    let choices = Choices::guess(&table, &hints).unwrap();
    assert!(matches!(
        Preview::new(&table, &choices),
        Err(RegisterTableError::NumberingUnclear { .. })
    ));
}

#[test]
fn references_name_their_area() {
    let table = table(
        "parameter,name,register,type,access\nA,a,40001,,rw\nB,b,465536,,rw\nC,c,30001,,\n\
         D,d,300011,f32,r\nE,e,00005,bool,rw\nF,f,40000,,r\nG,g,10001,bool,r\nH,h,30002,,rw",
    );
    let mut choices = guess(&table);
    choices.first_register = Some(FirstRegister::Reference);
    let preview = Preview::new(&table, &choices).unwrap();
    let registers: Vec<_> =
        preview.entries.iter().map(|entry| entry.register.to_string()).collect();
    assert_eq!(registers, ["0", "65535", "Input(0)", "Input(10)", "Coil(4)"]);
    assert_eq!(bad_lines(&preview), [7, 8, 9]);
}

#[test]
fn a_table_without_titles_is_read_by_letters() {
    let table = table("7;A;first\n8;B;second");
    let letters =
        [(ColumnRole::Register, "a"), (ColumnRole::Parameter, "B"), (ColumnRole::Name, "C")];
    let columns = letters.map(|(column, letter)| (column, letter.to_owned())).into();
    let mut choices = Choices::guess(&table, &Hints { sheet: None, columns }).unwrap();
    choices.first_register = Some(FirstRegister::One);
    let preview = Preview::new(&table, &choices).unwrap();
    assert_eq!(ids(&preview), ["A", "B"]);
    assert_eq!(preview.entries[0].register.number, 6);
}

#[test]
fn commands_are_never_settings() {
    for (name, cell, access, is_warned) in [
        ("Ramp time", "R/W", Access::Setting, false),
        ("Ramp time", "", Access::Info, true),
        ("Preset speed 2", "rw", Access::Setting, false),
        ("Setpoint source", "rw", Access::Setting, false),
        ("Stop mode", "rw", Access::Setting, false),
        ("Control word", "r", Access::Measured, false),
        ("Control word", "rw", Access::Run, true),
        ("Frequenzsollwert", "rw", Access::Run, true),
        ("Run forward", "rw", Access::Run, true),
        ("运行命令", "rw", Access::Run, true),
        ("Factory settings", "R/WS", Access::Reset, true),
        ("Fault reset", "rw", Access::Command, true),
        ("PID setpoint", "setting", Access::Setting, false),
        ("Go", "run", Access::Run, false),
        ("Wipe", "Reset", Access::Reset, false),
        ("Beep", "W", Access::Command, false),
    ] {
        let preview = preview(&format!("parameter,name,register,access\nA,{name},1,{cell}"));
        assert_eq!(preview.entries[0].access, access, "{name}");
        assert_eq!(!preview.warnings().is_empty(), is_warned, "{name}");
    }
}

#[test]
fn without_an_access_column_the_settings_are_unconfirmed() {
    let table = table("parameter,name,register\nA,Ramp time,1\nB,Control word,2");
    let mut choices = guess(&table);
    for writable in [false, true] {
        choices.writable = writable;
        let model = load(&table, &choices);
        let ramp = model.parameter("A").unwrap();
        assert_eq!(ramp.access, Access::Setting);
        assert_eq!(ramp.is_confirmed(Fact::Access), writable);
        assert_eq!(model.parameter("B").unwrap().access, Access::Run);
    }
}

#[test]
fn a_proposal_leaves_a_doubled_title_open_and_another_register_column_asks_again() {
    let table = table("parameter,name,register,default,default,other\nA,a,1,2,3,4");
    let mut choices = Choices::propose(&table, None);
    assert!(!choices.columns.contains_key(&ColumnRole::Default));
    assert_eq!(choices.first_register, Some(FirstRegister::Zero));
    choices.set_column(&table.sheets[0], ColumnRole::Register, Some(5));
    assert_eq!(choices.first_register, None);
}

#[test]
fn a_first_row_that_holds_a_register_is_no_header() {
    let table = table("A,Ramp,7\nB,Boost,8");
    let mut choices = Choices::propose(&table, None);
    choices.set_column(&table.sheets[0], ColumnRole::Register, Some(2));
    assert_eq!(choices.rows_below_header(&table.sheets[0]).len(), 2);
}

#[test]
fn a_caveat_of_many_rows_is_one_warning() {
    let warnings = preview("parameter,name,register\nA,a,1\nB,b,2\nC,c,3").warnings();
    assert_eq!(warnings.len(), 1);
    assert!(warnings[0].message.ends_with("Further cases: 2."), "{}", warnings[0]);
}

#[test]
fn a_scale_in_doubt_is_warned_of() {
    let caveats = preview("parameter,name,register,unit,access\nA,a,1,Hz,r").caveats;
    assert_eq!(caveats, [(2, Caveat::NoStep { unit: "Hz".into() })]);

    let mut table = table("parameter,name,register,step,max,access\nA,a,1,0.1 %,1,r");
    table.sheets[0].formats_unknown = true;
    table.sheets[0].rows[1].cells[4].kind = sheet::CellKind::Number;
    let caveats = Preview::new(&table, &guess(&table)).unwrap().caveats;
    assert!(matches!(caveats[..], [(2, Caveat::MayBePercent { .. })]));
}

#[test]
fn a_total_and_padding_are_no_data() {
    let preview = preview("parameter,name,register\nA\0,a,1\nB,b,2\nTotal,,3");
    assert_eq!(ids(&preview), ["A", "B"]);
    assert_eq!(preview.bad_rows, []);
}

#[test]
fn a_group_for_each_of_many_rows_is_refused() {
    let mut text = "parameter,name,register,group".to_owned();
    for number in 0..=500 {
        text += &format!("\nP{number},a,{number},G{number}");
    }
    let table = table(&text);
    let error = Preview::new(&table, &guess(&table)).unwrap_err();
    assert!(matches!(error, RegisterTableError::TooManyGroups { limit: 500 }));
}

#[test]
fn what_cannot_be_a_table_is_refused_whole() {
    let parse = |bytes: &[u8]| RegisterTable::parse(bytes, Path::new("a.csv"), None).unwrap_err();
    assert!(matches!(parse(b"\n\n"), RegisterTableError::NoRows { .. }));
    assert!(matches!(parse(b"PK\x03\x04 cut short"), RegisterTableError::Workbook { .. }));
    assert!(matches!(
        parse("a,b,c\n".repeat(20_001).as_bytes()),
        RegisterTableError::TooLarge { .. }
    ));
    let open_quote = b"parameter,name,register,help\nA,a,1,\"5 inch\nB,b,2,\n";
    assert!(matches!(parse(open_quote), RegisterTableError::OpenQuote { line: 2, .. }));
    let twice = table("parameter,name,register,Register\nA,a,1,2");
    let error = Choices::guess(&twice, &Hints::default()).unwrap_err();
    assert!(matches!(error, RegisterTableError::ColumnTwice { line: 1, .. }));
}

#[test]
fn the_model_holds_every_kind_of_row() {
    let table = table(&format!(
        "{HEADER};group;help\n\
         ACC;Ramp \"up\";1;u16;0.1;s;0.1;999.9;3;R/WS;Ramps;From 0 \\ to 50\n\
         GAIN;Gain;2;f32;;;-0.5;;0.3;rw;;\nKWH;Energy;4;u64;0.001;kWh;;;;r;;\n\
         TAG;Tag;8;text(5);;;;;;rw;;\nOUT;Relay;1;bool;;;;;;rw;;\nBD;Baud rate;11;;;;;;;rw;;"
    ));
    let model = load(&table, &guess(&table));
    let ramp = model.parameter("acc").unwrap();
    assert_eq!(ramp.name.english(), "Ramp \"up\"");
    assert_eq!(ramp.address, Some(Address::Number(1)));
    assert_eq!(ramp.range_text().unwrap(), "0.1 … 999.9");
    assert_eq!(ramp.defaults, [30]);
    assert_eq!(ramp.write_rules, [WriteRule::OnlyWhenStopped]);
    assert_eq!(model.group_of("ACC").unwrap().name.english(), "Ramps");
    assert_eq!(model.parameter("GAIN").unwrap().defaults[0].to_string(), "0.3");
    assert_eq!(model.parameter("OUT").unwrap().address, Some(Address::Coil(1)));
    assert_eq!(model.parameter("BD").unwrap().write_rules, [WriteRule::BreaksLink]);
    for (assignment, is_accepted) in [
        ("GAIN=-0.25", true),
        ("GAIN=-0.75", false),
        ("OUT=1", true),
        ("OUT=2", false),
        ("TAG=pump1", true),
        ("TAG=pump12", false),
    ] {
        assert_eq!(model.assignment(assignment).is_ok(), is_accepted, "{assignment}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_figure_gives_exactly_its_raw_value(raw: i32, decimals in 0..=9_u8, comma: bool) {
        let step = Decimal::new(1, decimals);
        let default = Decimal::new(raw.into(), decimals);
        let row = format!("A;a;1;i32;{step};;;;{default};rw");
        let row = if comma { row.replace('.', ",") } else { row };
        let read = preview(&format!("{HEADER}\n{row}")).entries[0].scale.default.unwrap();
        prop_assert_eq!((read.digits, read.decimals), (raw.into(), decimals));
    }

    #[test]
    fn a_row_with_a_register_is_never_lost(
        cells in prop::collection::vec("[-+0-9.,'eEhx#=(~… ±％Aä]{0,7}", 9),
        register in 0..30_000_u16,
    ) {
        let row = format!("{};{};{register};{}", cells[0], cells[1], cells[2..].join(";"));
        let preview = preview(&format!("{HEADER}\n{row}"));
        prop_assert_eq!(preview.entries.len() + preview.bad_rows.len(), 1);
    }

    #[test]
    fn any_figure_or_register_is_read_or_refused(text in "[-+0-9.,'eEhx#=(~… ±％ä]{1,24}") {
        for row in [format!("A,a,\"{text}\",,"), format!("A,a,1,\"{text}\","), format!("A,a,1,,\"{text}\"")] {
            let table = table(&format!("parameter,name,register,range,default\n{row}"));
            let choices = Choices { first_register: Some(FirstRegister::Zero), ..guess(&table) };
            let preview = Preview::new(&table, &choices).unwrap();
            prop_assert_eq!(preview.entries.len() + preview.bad_rows.len(), 1);
        }
    }
}

/// The maker gives limits in the unit and defaults raw. APO has no register; CMD and ETA have two.
#[test]
#[ignore = "needs DRIVEDESK_CORPUS"]
fn a_real_table_gives_the_right_lines_and_then_the_right_model() {
    for file in ["schneider-atv12-parameters.tsv", "schneider-atv12-BBV51917.xls"] {
        let mut table = RegisterTable::read(&corpus("tables").join(file), None).unwrap();
        let mut choices = guess(&table);
        assert_eq!(choices.first_register.is_some(), file.ends_with("tsv"));
        choices.first_register = Some(FirstRegister::Zero);
        let in_unit = Preview::new(&table, &choices).unwrap();
        let looks_raw = |problem: &_| matches!(problem, RowProblem::DefaultLooksRaw { .. });
        assert!(in_unit.bad_rows.iter().any(|row| looks_raw(&row.problem)));

        choices.raw_defaults = true;
        let preview = Preview::new(&table, &choices).unwrap();
        let lines = bad_lines(&preview);
        assert_eq!(lines, [2, 9, 197], "{file}: {:#?}", preview.bad_rows);

        table.sheets[choices.sheet].rows.retain(|row| !lines.contains(&row.line));
        let model = load(&table, &choices);
        assert_eq!(model.parameters().count(), 237);
        let ramp = model.parameter("ACC").unwrap();
        assert_eq!(ramp.address, Some(Address::Number(9001)));
        assert_eq!(ramp.range_text().unwrap(), "0.0 … 999.9");
        assert_eq!(ramp.defaults, [30]);
        assert_eq!(ramp.unit, "s");
        assert!(model.parameter("BFR").unwrap().defaults.is_empty());
        let is_setting = |id: &str| model.parameter(id).unwrap().access == Access::Setting;
        for id in ["CMI", "LFR", "LFRD", "PISP", "RPR", "SCS", "FCS", "TUN", "NC1", "RFR"] {
            assert!(!is_setting(id), "{id}");
        }
        for id in ["HSP", "FR1", "SP2", "PRP", "STT", "NCA1", "JOG", "RRS"] {
            assert!(is_setting(id), "{id}");
        }
    }
}
