//! `describe` with register tables.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use serde_json::json;

use crate::{Desk, Server};

const TABLE: &str = "parameter,name,register,type,step,unit,min,max,default,access\n\
                     ACC,Ramp up,9001,u16,0.1,s,0,999.9,3,rw\n\
                     CW,Control word,8501,u16,,,,,,rw\n\
                     AMP,Motor current,3204,u16,0.1,A,,,,r\n";

fn model_files(desk: &Desk) -> usize {
    std::fs::read_dir(desk.0.path().join("devices")).map_or(0, Iterator::count)
}

#[test]
fn a_table_is_previewed_and_then_imported_as_a_model_that_works() {
    let desk = Desk::new();
    desk.write("mover.csv", TABLE);
    let text = String::from_utf8(desk.run("describe mover.csv", 0).stdout).unwrap();
    assert!(text.contains("999.9") && text.contains("run command"), "{text}");
    assert_eq!(model_files(&desk), 0);

    let document = desk.json("describe mover.csv --import", 0);
    for (pointer, expected) in [
        ("/format", json!("table")),
        ("/imported/id", json!("table-mover")),
        ("/imported/parameters", json!(3)),
        ("/parameters/0/register", json!(9001)),
        ("/parameters/0/max", json!(999.9)),
        ("/parameters/1/access", json!("run")),
        ("/warnings/0/line", json!(3)),
    ] {
        assert_eq!(document.pointer(pointer), Some(&expected), "{pointer}");
    }
    assert!(desk.json("models", 0).to_string().contains("table-mover"));
    let model = desk.read("devices/table-mover.ron");
    let entry = "(id: \"ACC\", name: \"Ramp up\", address: Number(9001), access: Setting, \
                 data: U16, format: Decimals(1), unit: \"s\", range: (0, 9999), default: [30],";
    assert!(model.contains(entry), "{model}");
}

#[test]
fn bad_rows_are_all_named_and_nothing_is_written() {
    let desk = Desk::new();
    desk.write("mover.csv", format!("{TABLE}ACC,Again,1,,,,,,,rw\nX,Odd step,2,,0.25,,,,,rw\n"));
    for line in ["line 5: ACC is already in line 2", "line 6: The step 0.25"] {
        desk.fails("describe mover.csv --import", 2, line);
    }
    assert_eq!(desk.json("describe mover.csv", 2)["problems"][1]["line"], 6);
    assert_eq!(model_files(&desk), 0);
}

#[test]
fn without_a_terminal_an_open_choice_names_its_flag() {
    let desk = Desk::new();
    let german =
        b"Kennung;Bezeichnung;Adresse;Schritt;Zugriff\r\nP1;Verz\xF6gerung;40101;0,1;rw\r\n";
    desk.write("a.txt", german);
    desk.fails("describe a.txt --import", 2, "--column parameter=");
    let line = "describe a.txt --import --column parameter=Kennung --encoding windows-1252";
    desk.fails(line, 2, "--first-register");
    assert_eq!(model_files(&desk), 0);
    for (first, register) in [(0, 40101), (1, 40100), (40001, 100)] {
        let document = desk.json(&format!("{line} --first-register {first}"), 0);
        assert_eq!(document["parameters"][0]["register"], register);
        assert_eq!(document["parameters"][0]["name"], "Verzögerung");
    }
    desk.write("a.gsd", include_str!("../fixtures/example.gsd"));
    desk.fails("describe a.gsd --low-word-first", 2, "not a register table");
}

#[test]
fn an_import_replaces_only_the_model_of_the_same_table() {
    let desk = Desk::new();
    let import =
        |line: &str| desk.json(&format!("describe {line} --import"), 0)["imported"].clone();
    desk.write("mover.csv", TABLE);
    import("mover.csv");
    desk.write("mover.csv", TABLE.replace("Ramp up", "Run-up"));
    assert_eq!(import("./mover.csv")["id"], "table-mover");
    assert_eq!(model_files(&desk), 1);

    std::fs::create_dir(desk.0.path().join("other")).unwrap();
    desk.write("other/mover.csv", TABLE);
    assert_eq!(import("other/mover.csv")["id"], "table-mover-2");
    assert_eq!(import("other/mover.csv")["id"], "table-mover-2");
    assert!(desk.read("devices/table-mover.ron").contains("Run-up"));

    let edited = desk.read("devices/table-mover-2.ron").replace("Ramp up", "Edited");
    desk.write("devices/table-mover-2.ron", &edited);
    assert_eq!(import("other/mover.csv")["id"], "table-mover-3");
    assert_eq!(desk.read("devices/table-mover-2.ron"), edited);

    let by_hand = desk.read("devices/table-mover.ron").replace("table-mover", "table-pump");
    desk.write("devices/mine.ron", by_hand);
    assert_eq!(import("mover.csv --name Pump")["id"], "table-pump-2");
    assert_eq!(import("mover.csv --name nord-sk2xxe")["id"], "table-nord-sk2xxe");
    assert_ne!(import("mover.csv --name 泵")["id"], import("mover.csv --name 风机")["id"]);
}

#[test]
fn the_command_line_names_the_flags_that_a_finding_calls_for() {
    let desk = Desk::new();
    desk.write("mover.csv", format!("{TABLE}DEC,Ramp down,9002,u16,0.1,s,0,5,30,\n"));
    desk.fails("describe mover.csv", 2, "--raw-defaults");
    desk.fails("describe mover.csv --raw-defaults", 0, "--writable");
}

/// A simulated drive of the model `table-mover`, and the options that reach it.
fn simulated_mover(desk: &Desk, bus: &str) -> (Server, String) {
    let options = format!("--bus {bus} --model table-mover --address 1");
    let drive = Server::start(&mut desk.command(&format!("sim {options}")));
    let device = format!("{options} --port {}", drive.port);
    (drive, device)
}

#[test]
#[cfg(unix)]
fn a_table_without_access_is_set_and_backed_up_but_restored_only_on_request() {
    let desk = Desk::new();
    desk.write("mover.csv", "parameter,name,register\nACC,Ramp up,1\nCW,Control word,2\n");
    desk.fails("describe mover.csv --import", 0, "a restore writes it only on request");
    let (_drive, device) = simulated_mover(&desk, "modbus");
    let ramp = || desk.json(&format!("get {device} ACC"), 0)[0]["value"].clone();
    desk.run(&format!("set {device} ACC=30"), 0);
    desk.run(&format!("backup {device} -o mover.ron"), 0);
    assert!(!desk.read("mover.ron").contains("CW"));

    desk.run(&format!("set {device} ACC=50"), 0);
    let restored = desk.json(&format!("restore {device} mover.ron"), 1);
    assert_eq!(restored["skipped"][0]["parameter"], "ACC");
    assert_eq!(ramp(), 50);
    desk.run(&format!("restore {device} mover.ron --raw"), 0);
    assert_eq!(ramp(), 30);

    desk.run("describe mover.csv --import --writable", 0);
    desk.run(&format!("set {device} ACC=50"), 0);
    desk.run(&format!("restore {device} mover.ron"), 0);
    assert_eq!(ramp(), 30);
}

/// The bytes of two holding registers of unit 1, read with function 03 over Modbus TCP.
fn registers_on_the_wire(address: &str, first: u8) -> Vec<u8> {
    let mut stream = TcpStream::connect(address).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(20))).unwrap();
    stream.write_all(&[0, 1, 0, 0, 0, 6, 1, 3, 0, first, 0, 2]).unwrap();
    let mut reply = [0; 13];
    stream.read_exact(&mut reply).unwrap();
    reply[9..].to_vec()
}

/// 305419896 is 12345678h, and IEEE 754 makes 3DCCCCCDh of 0.1.
#[test]
fn the_word_order_of_a_table_is_the_one_on_the_wire() {
    for (flag, expected) in [
        ("", [0x12, 0x34, 0x56, 0x78, 0x3D, 0xCC, 0xCC, 0xCD]),
        ("--low-word-first", [0x56, 0x78, 0x12, 0x34, 0xCC, 0xCD, 0x3D, 0xCC]),
    ] {
        let desk = Desk::new();
        let table = "parameter,name,register,type,access\nN,Count,10,u32,rw\nG,Gain,12,f32,rw\n";
        desk.write("mover.csv", table);
        desk.run(&format!("describe mover.csv --import {flag}"), 0);
        let (drive, device) = simulated_mover(&desk, "modbus-tcp");
        desk.run(&format!("set {device} N=305419896 G=0.1"), 0);
        let bytes = [10, 12].map(|first| registers_on_the_wire(&drive.port, first)).concat();
        assert_eq!(bytes, expected, "{flag}");
        let values = desk.json(&format!("get {device} N G"), 0);
        assert_eq!(values[0]["value"], 305_419_896);
        assert_eq!(values[1]["value"], 0.1);
    }
}

/// A cover sheet, and a sheet of registers that begins at B3.
fn workbook() -> Workbook {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().set_name("Cover").unwrap().write(0, 0, "Mover 1").unwrap();
    let sheet = workbook.add_worksheet().set_name("Registers").unwrap();
    sheet.merge_range(0, 1, 0, 4, "Modbus list", &Format::new()).unwrap();
    sheet.write_row(2, 1, ["Code", "Name", "Register", "Step", "Default", "Access"]).unwrap();
    sheet.write_row(3, 1, ["01-00", "Ramp", "17", "0,1 s", "", "R/W"]).unwrap();
    sheet.write(3, 5, 0.1 + 0.2).unwrap();
    sheet.write_row(4, 1, ["", "Boost", "", "", "", "R/W"]).unwrap();
    sheet.write_with_format(4, 1, 1.1, &Format::new().set_num_format("0.00")).unwrap();
    sheet.write_row(4, 3, [18.0, 0.001]).unwrap();
    sheet.write_with_format(4, 5, 0.07, &Format::new().set_num_format("0%")).unwrap();
    workbook
}

#[test]
fn a_workbook_is_read_as_the_spreadsheet_shows_it() {
    let desk = Desk::new();
    desk.write("mover.xlsx", workbook().save_to_buffer().unwrap());
    let document = desk.json("describe mover.xlsx --import", 0);
    for (pointer, expected) in [
        ("/sheet", json!("Registers")),
        ("/columns/register", json!("D")),
        ("/parameters/0/id", json!("01-00")),
        ("/parameters/0/default", json!(0.3)),
        ("/parameters/1/id", json!("1.10")),
        ("/parameters/1/default", json!(7.0)),
        ("/parameters/1/unit", json!("%")),
        ("/warnings/0/line", json!(5)),
    ] {
        assert_eq!(document.pointer(pointer), Some(&expected), "{pointer}");
    }
}

#[test]
fn a_workbook_with_two_lists_needs_a_choice_and_a_date_is_no_id() {
    let desk = Desk::new();
    let mut workbook = workbook();
    let sheet = workbook.add_worksheet().set_name("Old").unwrap();
    sheet.write_row(0, 0, ["parameter", "name", "register"]).unwrap();
    sheet.write_row(1, 1, ["Ramp", "1"]).unwrap();
    let date = ExcelDateTime::from_ymd(2025, 1, 2).unwrap();
    sheet.write_with_format(1, 0, &date, &Format::new().set_num_format("dd-mmm")).unwrap();
    desk.write("mover.xlsx", workbook.save_to_buffer().unwrap());
    desk.fails("describe mover.xlsx", 2, "Registers, Old. Choose one with --sheet");
    desk.fails("describe mover.xlsx --sheet New", 2, "Cover, Registers, Old");
    desk.fails("describe mover.xlsx --sheet 3", 2, "line 2: A spreadsheet has turned");
    let document = desk.json("describe mover.xlsx --sheet registers --import", 0);
    assert_eq!(document["imported"]["id"], "table-mover-registers");
}
