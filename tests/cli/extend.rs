//! `describe --extend`.

use serde_json::{Value, json};

use crate::Desk;

const HEADER: &str = "parameter,name,type,step,unit,min,max,default,access";
const KEPT: &str = "devices/taught/nord-sk2xxe.ron";

/// The raw value that `assignment` puts into a new file.
fn raw(desk: &Desk, assignment: &str) -> Value {
    if !desk.0.path().join("drive.ron").exists() {
        desk.run("new --model nord-sk2xxe -o drive.ron", 0);
    }
    desk.json(&format!("edit drive.ron {assignment}"), 0)[0]["raw"].clone()
}

fn change<'a>(document: &'a Value, kind: &str, id: &str, fact: &str) -> &'a Value {
    let mut changes = document["preview"][kind].as_array().unwrap().iter();
    let found = changes.find(|change| change["parameter"] == id && change["fact"] == fact);
    found.unwrap_or_else(|| panic!("{id} {fact} is not {kind}: {document}"))
}

#[test]
fn a_table_is_previewed_and_then_laid_over_the_model() {
    let desk = Desk::new();
    let rows = "p203,Motor current,,0.01,A,,,,\nP102,,,,,,99,,\nP950,Belt speed,i16,0.0125,m/s,-50,50,1,rw\n\
                P951,Belt length,,10,mm,,,,\nP700,,,,,,,,rw\n";
    desk.write("belt.csv", format!("{HEADER}\n{rows}"));
    let preview = desk.json("describe belt.csv --extend nord-sk2xxe", 0);
    assert!(preview["imported"].is_null() && !desk.0.path().join(KEPT).exists());
    let step = change(&preview, "contradicted", "P203", "step");
    assert_eq!(
        [&step["old"], &step["old_standing"], &step["new"]],
        [&json!("0.1 A"), &json!("recalled"), &json!("0.01 A")]
    );
    change(&preview, "confirmed", "P203", "name");
    change(&preview, "not_taken", "P700", "access");
    assert_eq!(change(&preview, "contradicted", "P102", "range")["new"], "0.00 … 99.00 s");
    assert_eq!(change(&preview, "added", "P950", "range")["new"], "-50.0 … 50.0 m/s");

    let imported = desk.json("describe belt.csv --import --extend nord-sk2xxe", 0);
    assert_eq!(imported["imported"]["id"], "nord-sk2xxe");
    assert_eq!(imported["preview"], preview["preview"]);
    assert_eq!(raw(&desk, "P203=3.5A"), 350);
    assert_eq!(raw(&desk, "P950=-12.5"), -1000);
    assert_eq!(raw(&desk, "P951=120mm"), 12);
    // Scripts wrote the unknown number raw, and P102 in seconds.
    assert_eq!(raw(&desk, "P951=120"), 120);
    assert_eq!(raw(&desk, "P102=5"), 500);
    desk.fails("edit drive.ron P102=100", 0, "outside the range that you gave");
}

#[test]
fn a_bad_row_is_named_and_nothing_is_imported() {
    let desk = Desk::new();
    for (row, cause) in [
        ("X7,Nothing", "X7 is no parameter number"),
        ("P951[2],Element", "names one element"),
        ("p950,Again", "already in line 2"),
        ("P951,Zero,,0", "is no step"),
        ("P951,Between,,0.5,s,0,1.2", "1.2"),
        ("P951,Wide,u16,0.01,s,0,700", "does not fit"),
        ("P951,Outside,,1,s,0,5,6", "default 6"),
        ("P102,,,,ms,0,3000", "a step too"),
        ("P205,,,,W", "a step too"),
        ("P951,Comma,u16,0,1,s,0,5,3,rw", "cells"),
    ] {
        desk.write("bad.csv", format!("{HEADER}\nP950,Good\n{row}\n"));
        let message = desk.run("describe bad.csv --import --extend nord-sk2xxe", 2).stderr;
        let message = String::from_utf8(message).unwrap();
        assert!(message.contains("ine 3") && message.contains(cause), "{row}: {message}");
        assert!(!desk.0.path().join(KEPT).exists());
    }
    desk.fails("describe bad.csv --extend no-such-model", 2, "no-such-model");
}

#[test]
fn a_table_does_not_change_a_step_that_depends_on_the_drive() {
    let desk = Desk::new();
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["parameter", "name", "step"]).unwrap();
    sheet.write_row(1, 0, ["oP.03", "Setpoint"]).unwrap();
    sheet.write(1, 2, 0.1).unwrap();
    workbook.save(desk.0.path().join("keb.xlsx")).unwrap();
    let document = desk.json("describe keb.xlsx --import --extend keb-f5", 0);
    let note = change(&document, "not_taken", "oP.03", "step")["note"].as_str().unwrap();
    assert!(note.contains("depends on the drive"), "{note}");
    assert!(!desk.read("devices/taught/keb-f5.ron").contains("step"));
}

#[test]
fn an_eds_gives_names_and_limits_and_keeps_the_steps() {
    let desk = Desk::new();
    desk.write("nord.eds", include_str!("../fixtures/numbered.eds"));
    let document = desk.json("describe nord.eds --import --extend nord-sk2xxe", 0);
    assert_eq!(document["imported"]["id"], "nord-sk2xxe");
    assert_eq!(change(&document, "contradicted", "P102", "name")["new"], "Ramp up");
    change(&document, "confirmed", "P102", "default");
    assert_eq!(change(&document, "added", "P950", "range")["new"], "-5 … 500 raw");
    assert_eq!(change(&document, "added", "P951", "access")["new"], "Read-only");
    assert_eq!(raw(&desk, "P102=2.5s"), 250);
    assert!(!desk.read(KEPT).contains("Setting"));

    desk.write("other.eds", include_str!("../fixtures/canopen.eds"));
    desk.fails("describe other.eds --extend nord-sk2xxe", 2, "does not describe");
    desk.fails("describe nord.eds --extend keb-f5", 2, "does not describe");
}

#[test]
fn lessons_move_to_another_computer_and_change_no_saved_value() {
    let desk = Desk::new();
    assert_eq!(raw(&desk, "P203=3.0A"), 30);
    let saved = desk.read("drive.ron");
    desk.write("lessons.ron", include_str!("../fixtures/lessons-1.ron"));
    desk.fails("describe lessons.ron --import --extend keb-f5", 2, "not keb-f5");
    assert_eq!(desk.json("describe lessons.ron --import", 0)["imported"]["id"], "nord-sk2xxe");
    assert_eq!(desk.read(KEPT), desk.read("lessons.ron").replace("\r\n", "\n"));
    assert_eq!(desk.json("show drive.ron P203", 0)[0]["raw"], 30);
    assert!(
        String::from_utf8(desk.run("show drive.ron P203", 0).stdout).unwrap().contains("0.30 A")
    );
    assert_eq!(desk.read("drive.ron"), saved);

    desk.write(KEPT, "(lessons_version: 1, model");
    desk.fails("models", 0, "is left out");
    desk.fails("describe lessons.ron --import", 2, "Nothing was kept");
    assert_eq!(desk.read(KEPT), "(lessons_version: 1, model");
}

#[test]
fn a_table_keeps_its_raw_values_when_a_step_is_corrected_again() {
    let desk = Desk::new();
    let teach = |step: &str| {
        desk.write("step.csv", format!("{HEADER}\nP203,,,{step},A\n"));
        desk.run("describe step.csv --import --extend nord-sk2xxe", 0);
    };
    desk.run("new --model nord-sk2xxe -o a.ron", 0);
    desk.run("edit a.ron P203=30raw", 0);
    desk.run("convert a.ron before.csv", 0);
    teach("0.01");
    desk.fails("show before.csv P203", 0, "P203: read in the step that you taught");
    desk.run("convert a.ron after.csv", 0);
    teach("1");
    desk.fails("show after.csv P203", 0, "P203: saved in another step");
    desk.run("diff a.ron after.csv", 0);
}
