use std::sync::Arc;

use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1252};
use proptest::prelude::*;

use super::*;
use crate::catalog::Values;
use crate::project::Device;
use crate::storage::table::Dialect;
use crate::testing::{catalog, key, model, values};

fn import(bytes: &[u8]) -> Result<Arc<Device>, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), bytes).unwrap();
    let options = Options { model: Some(model("nord-sk2xxe")), encoding: None };
    let loaded = load(file.path(), &catalog(), &options).map_err(|error| error.to_string())?;
    Ok(loaded.project.devices[0].clone())
}

#[test]
fn decimals_in_the_comment_column_are_not_taken_for_a_comment() {
    assert!(import(b"parameter,value,comment\nP102,2,5\n").unwrap_err().contains("2,5"));
    assert_eq!(import(b"parameter;value;comment\nP102;2;5\n").unwrap().comments["P102"], "5");
    let comma_in_a_title = import(b"parameter;value;comment;by, on\nP102;2;5;\n").unwrap();
    assert_eq!(comma_in_a_title.comments["P102"], "5");
}

#[test]
fn a_pasted_row_in_another_unit_or_with_more_values_is_refused() {
    let pasted = |text| paste(text, &model("nord-sk2xxe"), |_, _| None).is_ok();
    assert_eq!(["P102\t5\ts", "P102\t50\tms", "P102\t1\t2\t3"].map(pasted), [true, false, false]);
}

#[test]
fn a_hex_digit_is_not_taken_for_the_unit() {
    let raw = |text| model("fuji-mini-c2").assignment(text).unwrap().changes;
    assert_eq!(raw("F11=0x1A"), raw("F11=26 A"));
}

#[test]
fn what_excel_saves_gives_the_clean_values() {
    let unicode_text = "\u{FEFF}parameter\tvalue\tcomment\r\nP102\t2.5\t加速\r\nP105@2\t60\t\r\n";
    let utf16: Vec<u8> = unicode_text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let german = "Anlage Süd;;\r\n;;\r\nComment;VALUE;Parameter\r\nfür Gläser;2,5;p102\r\n;;\r\n;60,0;P105@2\r\n";
    let japanese = "parameter,value,comment\nP102,２．５,コンベアの加速時間\nP105@2,60,\n";
    let chinese = "sep=,\nparameter,value,comment\nP102,2.5 s,输送带的加速时间\nP105@2,60,\n";
    for (bytes, comment) in [
        (utf16, "加速"),
        (WINDOWS_1252.encode(german).0.to_vec(), "für Gläser"),
        (SHIFT_JIS.encode(japanese).0.to_vec(), "コンベアの加速時間"),
        (GBK.encode(chinese).0.to_vec(), "输送带的加速时间"),
    ] {
        let device = import(&bytes).unwrap();
        assert_eq!(device.values, values(&device.model, "P102=2.5 P105@2=60"));
        assert_eq!(device.comments["P102"], comment);
    }
}

#[test]
fn every_bad_row_is_named_with_its_line() {
    let table = "parameter,value,unit\nP102,2,s\n\nP310,1.500,%\nP103,2,ms\nQ1,1,\nP104,2,5,Hz\nP102@1,3,s\n";
    let message = import(table.as_bytes()).unwrap_err();
    for (line, cause) in
        [(4, "ambiguous"), (5, "ms"), (6, "Q1"), (7, "more cells"), (8, "another value")]
    {
        let named = |text: &str| text.starts_with(&format!("Line {line}:")) && text.contains(cause);
        assert!(message.lines().any(named), "{line} in {message}");
    }
}

#[test]
fn files_that_are_no_value_table_say_so() {
    assert!(import(b"PK\x03\x04").unwrap_err().contains("workbook"));
    assert!(import(b"name,amount\na,1\n").unwrap_err().contains("header"));
    assert!(import(b"parameter,value,Value\nP102,1,2\n").unwrap_err().contains("two"));
}

#[test]
fn an_export_suits_excel_and_holds_no_formula() {
    let mut device = Device::empty("@FU1", model("nord-sk2xxe"));
    device.set(values(&device.model, "P113=-2.5"));
    device.set_comment("P113", "=1+1");
    let exported = export(&[Arc::new(device)], Dialect::DecimalComma);
    assert_eq!(
        String::from_utf8(exported.clone()).unwrap(),
        "\u{FEFF}parameter;value;unit;name;comment;model;device\n\
         P113@1;-2,5;Hz;Jog frequency;'=1+1;nord-sk2xxe;'@FU1\n"
    );
    assert_eq!(import(&exported).unwrap().comments["P113"], "=1+1");
}

#[test]
fn composite_values_come_back_whole_or_in_part() {
    let mut device = Device::offline("Interface", model("nord-tu4-pns"));
    device.set(values(&device.model, "P162=line-2"));
    device.values.remove(&key(&device.model, "P164[4]"));
    let back = import(&export(&[Arc::new(device.clone())], Dialect::DecimalComma)).unwrap();
    assert_eq!(back.values, device.values);
}

#[test]
fn pasting_takes_named_rows_and_bare_blocks() {
    let model = model("nord-sk2xxe");
    let cell = |row: usize, column| model.field(&format!("P10{}@{}", row + 2, column + 3)).ok();
    let pasted = |text| -> Result<Values, Problems> {
        Ok(paste(text, &model, cell)?.into_iter().flat_map(|a| a.changes).collect())
    };
    assert_eq!(pasted("P105@2\t60\tHz\r\n").unwrap(), values(&model, "P105@2=60"));
    assert_eq!(
        pasted("1,5\t2\r\n\t4\r\n").unwrap(),
        values(&model, "P102@3=1.5 P102@4=2 P103@4=4")
    );
    assert!(pasted("1\t2\t3").unwrap_err().to_string().contains("outside"));
}

proptest! {
    #![proptest_config(crate::testing::seeded())]

    #[test]
    fn values_and_comments_survive_a_table(
        raw in 0..32000i64,
        long in any::<i32>(),
        comment in "[=a;,\"'ä][a;,\"\n ]{0,6}[a\"]",
        comma in any::<bool>(),
    ) {
        let mut device = Device::empty("FU1", model("nord-sk2xxe"));
        device.set([(key(&device.model, "P102@3"), raw.into()), (key(&device.model, "P900[2]"), i64::from(long).into())]);
        device.set_comment("P102", &comment);
        let dialect = if comma { Dialect::DecimalComma } else { Dialect::DecimalPoint };
        let back = import(&export(&[Arc::new(device.clone())], dialect)).unwrap();
        prop_assert_eq!((&back.values, &back.comments), (&device.values, &device.comments));
    }
}
