//! Floats, 64-bit integers and texts, typed and as bytes. Expected bits are those of IEEE 754.

use proptest::prelude::*;

use super::*;
use crate::testing::{bytes, seeded, value_types};

fn assigned(text: &str) -> Result<Value, String> {
    let assignment = value_types().assignment(text).map_err(|error| error.to_string())?;
    Ok(assignment.changes[0].1.clone())
}

fn single(bits: u32) -> Value {
    Value::Float(Float::Single(bits))
}

#[test]
fn a_typed_decimal_becomes_the_nearest_float() {
    for (typed, expected) in [
        ("Limit=20.0", single(0x41A0_0000)),
        ("Limit=20", single(0x41A0_0000)),
        ("Limit=２０，０ A", single(0x41A0_0000)),
        ("Single=1.5e-3", single(0x3AC4_9BA6)),
        ("Single=-0.0", single(0x8000_0000)),
        ("Single=20h", single(0x41A0_0000)),
        // Just above halfway between two singles. By way of a double it would round down.
        ("Single=1.0000000596046447753906250001", single(0x3F80_0001)),
        ("Double=0,1", Value::Float(Float::Double(0x3FB9_9999_9999_999A))),
    ] {
        assert_eq!(assigned(typed), Ok(expected), "{typed}");
    }
}

#[test]
fn what_does_not_fit_is_refused() {
    for (typed, cause) in [
        ("Single=NaN", "not a number"),
        ("Single=inf", "not a number"),
        ("Single=0x7FC00000", "infinity"),
        ("Single=1e39", "too large"),
        ("Single=1e-50", "close to zero"),
        ("Limit=100.001", "0.5 … 100.0 A"),
        ("Limit=20 V", "not a number"),
        ("Unsigned=18446744073709551616", "outside"),
        ("Unsigned=-1", "outside"),
        ("Unsigned=1.500", "ambiguous"),
        ("Signed=0.001", "resolution"),
        ("Label=äääääääää", "18 bytes"),
        ("Label=\"a\\b\"", "backslash"),
    ] {
        let message = assigned(typed).unwrap_err();
        assert!(message.contains(cause), "{typed}: {message}");
    }
}

#[test]
fn bits_from_scripts_keep_their_meaning_but_not_in_the_window() {
    let field = value_types().field("Single").unwrap();
    for typed in ["0x3FC00000", "3FC00000h", "1069547520"] {
        assert_eq!(field.assign(typed).unwrap().changes[0].1, Value::from(1.5_f32), "{typed}");
    }
    assert_eq!(assigned("Single=40000000h"), Ok(2.0_f32.into()));
    let warning = field.assign("1069547520").unwrap().warning.unwrap().to_string();
    assert!(warning.contains("1.5") && warning.contains("1069547500.0"), "{warning}");
    assert_eq!(assigned("Single=8388607"), Ok(8_388_607.0_f32.into()));
    for assignment in [field.assign_quantity("10000000"), field.assign("10000000.0")] {
        assert_eq!(assignment.unwrap().changes[0].1, Value::from(1e7_f32));
    }
}

#[test]
fn limits_and_defaults_take_the_parameters_type() {
    let model = value_types();
    let default = |id| model.parameter(id).unwrap().default(0).unwrap();
    assert_eq!(default("Limit"), single(0x3FC0_0000));
    assert_eq!(default("Double"), Value::from(0.1_f64));
    assert_eq!(default("Unsigned"), Value::Integer(u64::MAX.into()));
    assert_eq!(default("Signed"), i64::MIN);
    assert_eq!(default("Label"), Value::from("abc"));
}

#[test]
fn a_real_that_the_first_release_imported_is_a_float() {
    let gain = value_types().parameter("Gain").unwrap();
    assert_eq!(gain.data_type, Some(DataType::F32));
    assert_eq!(gain.default(0), Some(1.5_f32.into()));
    assert_eq!(gain.help.english(), "Of the speed loop");
}

#[test]
fn bytes_come_high_first_and_texts_in_reading_order() {
    for (data, value, hex) in [
        (DataType::F32, Value::from(-2.5_f32), "C0 20 00 00"),
        (DataType::F64, Value::from(1.0_f64), "3F F0 00 00 00 00 00 00"),
        (DataType::I16, Value::from(-2), "FF FE"),
        (DataType::I64, Value::from(i64::MIN), "80 00 00 00 00 00 00 00"),
        (DataType::Text(4), Value::from("ab"), "61 62 00 00"),
    ] {
        assert_eq!(data.encode(&value), Some(bytes(hex)));
        assert_eq!(data.decode(&bytes(hex)), Some(value));
    }
    assert_eq!(DataType::U8.encode(&256.into()), None);
    assert_eq!(DataType::F32.encode(&20.into()), None);
    assert_eq!(DataType::Text(1).encode(&"ab".into()), None);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_bytes_survive_as_a_value_and_as_its_text(wire in any::<[u8; 16]>()) {
        let model = value_types();
        for id in ["Single", "Double", "Unsigned", "Signed", "Label"] {
            let field = model.field(id).unwrap();
            let data = field.parameter.data_type.unwrap();
            let wire = &wire[..data.bytes()];
            let value = data.decode(wire).unwrap();
            prop_assert_eq!(data.encode(&value).unwrap(), wire);
            let text = field.parameter.number_text(&value);
            prop_assert_eq!(&field.parse(&text).unwrap().changes[0].1, &value);
        }
    }

    #[test]
    fn any_text_reads_back(text in "[ \"\\\\x0a\\n\u{10FE41}]{0,4}") {
        let value = Value::from(text.as_str());
        prop_assert_eq!(value.text_bytes().unwrap(), text.as_bytes());
        prop_assert_eq!(assigned(&format!("Label={value}")), Ok(value));
    }
}
