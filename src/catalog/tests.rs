use proptest::prelude::*;

use super::*;
use crate::testing::{catalog, model};

fn ids(model_id: &str) -> String {
    let model = model(model_id);
    model.parameters().map(|parameter| &parameter.id[1..]).collect::<Vec<_>>().join(" ")
}

fn raws(model_id: &str, assignment: &str) -> Result<Vec<i64>, String> {
    let assignment = model(model_id).assignment(assignment).map_err(|error| error.to_string())?;
    Ok(assignment.changes.into_iter().map(|(_, raw)| raw.integer().unwrap()).collect())
}

/// Loading has validated each entry; the built-in ones must also explain themselves.
#[test]
fn the_whole_catalogue_is_valid_and_explained() {
    for model in catalog().models() {
        for parameter in model.parameters() {
            assert!(parameter.help.ends_with('.'), "{} {}", model.id, parameter.id);
        }
        for group in &model.groups {
            assert!(group.from <= group.to, "{} {}", model.id, group.name);
        }
    }
}

/// The "bus interface" line of each parameter in BU 2400 7.1 and BU 2800 7.1.
#[test]
fn each_interface_has_the_parameters_of_its_manual() {
    let network = "160 161 162 163 164 170 171 172 173";
    let status = "180 181 185 186 187 190";
    let safety = "800 801 802 803 804 805 806 810 811 812 820 821 822 823 824 830 831 \
                  840 841 842 843 844 845 846 847 848";
    let pns = format!("151 152 153 154 {network} 174 175 176 177 {status} {safety}");
    assert_eq!(ids("nord-cu4-pns"), pns);
    assert_eq!(ids("nord-tu4-pns"), format!("150 {pns}"));
    assert_eq!(
        ids("nord-tu4-pnt"),
        format!("150 151 152 153 154 {network} 174 175 176 177 {status}")
    );
    assert_eq!(ids("nord-cu4-pnt"), format!("151 152 153 154 {network} 174 176 177 178 {status}"));
    assert_eq!(ids("nord-tu3-pnt"), format!("152 {network} 176 177 {status}"));
}

#[test]
fn names_are_read_in_every_spelling() {
    for (model_id, typed, meant) in [
        ("nord-sk2xxe", "p102@2", "P102@2"),
        ("nord-sk2xxe", "Ｐ１０２", "P102"),
        ("nord-sk2xxe", "P3", "P003"),
        ("nord-sk2xxe", "P999@4[7]", "P999[7]@4"),
        ("nord-tu4-pns", "P823 [-03]", "P823[3]"),
    ] {
        assert_eq!(model(model_id).field(typed).unwrap().to_string(), meant);
    }
}

#[test]
fn a_wrong_name_says_what_exists() {
    let message = |id, name| model(id).field(name).unwrap_err().to_string();
    assert!(message("nord-sk2xxe", "P102@5").contains("1 to 4"));
    assert!(message("nord-sk2xxe", "P102@0").contains("1 to 4"));
    assert!(message("nord-tu4-pns", "P824[4]").contains("1 to 3"));
    assert!(message("nord-tu4-pns", "P151@2").contains("no parameter sets"));
    assert!(message("nord-sk2xxe", "P1000").contains("P1000"));
}

#[test]
fn typed_values_become_exact_raw_values() {
    // BU 2800 6.4.3.3: 99.99 s is 270Fh.
    assert_eq!(raws("nord-sk2xxe", "P102=99,99 s"), Ok(vec![0x270F]));
    assert_eq!(raws("nord-sk2xxe", "P102=０．２９"), Ok(vec![29]));
    assert_eq!(raws("nord-sk2xxe", "P509=system bus"), Ok(vec![3]));
    assert_eq!(raws("nord-tu4-pns", "P151=-1"), Ok(vec![-1]));
    assert_eq!(raws("nord-tu4-pns", "P151=C8h"), Ok(vec![200]));
    assert_eq!(raws("nord-tu4-pns", "P151=0xC8 ms"), Ok(vec![200]));
    assert_eq!(raws("nord-tu4-pns", "P160=192.168.020.7"), Ok(vec![192, 168, 20, 7]));
    assert_eq!(raws("nord-tu4-pns", "P162=ab").unwrap()[..4], [97, 98, 0, 0]);
}

#[test]
fn a_refused_value_names_the_limit() {
    for (model_id, assignment, limit) in [
        ("nord-sk2xxe", "P102=1.2345", "0.01 s"),
        ("nord-sk2xxe", "P102=2 ms", "not a number"),
        ("nord-sk2xxe", "P201=50.05 Hz", "0.1 Hz"),
        ("nord-sk2xxe", "P543=1", "P543[1]"),
        ("nord-sk2xxe", "P700[1]=0", "read-only"),
        ("nord-tu4-pns", "P805=101", "2 … 100 ms"),
        ("nord-tu4-pns", "P160=10.0.0.256", "10.0.0.256"),
    ] {
        let message = raws(model_id, assignment).unwrap_err();
        assert!(message.contains(limit), "{assignment}: {message}");
    }
}

#[test]
fn unconfirmed_limits_only_warn() {
    let assignment = model("nord-sk2xxe").assignment("P105=450").unwrap();
    assert_eq!(assignment.changes[0].1, 4500);
    assert!(assignment.warning.unwrap().to_string().contains("400.0 Hz"));
}

#[test]
fn a_model_widens_to_what_a_device_has() {
    let narrow = model("nord-sk2xxe");
    let keys = ["P999[3]", "P543[2]@4"].map(|name| narrow.field(name).unwrap().first_key());
    let wide = narrow.widened(&keys);
    assert_eq!(wide.parameter("P999").unwrap().shape, Shape { elements: 3, sets: 1 });
    assert_eq!(wide.parameter("P543").unwrap().shape, Shape { elements: 3, sets: 4 });
    assert!(Arc::ptr_eq(&wide, &wide.widened(&keys)));
}

#[test]
fn users_files_add_models_and_faulty_ones_are_named() {
    let folder = tempfile::tempdir().unwrap();
    let write_model = |id: &str, entry: &str| {
        let header = format!(
            r#"model: (id: "{id}", name: "Own", maker: Nord, kind: Inverter, buses: [Uss],
                       sets: (count: 8, first: 0))"#
        );
        let file = format!(r#"({header}, include: ["nord/inverter"], parameters: [{entry}])"#);
        std::fs::write(folder.path().join(format!("{id}.ron")), file).unwrap();
    };
    write_model(
        "good",
        r#"(id: "P110", aliases: ["6000h"], address: Index(index: 0x6000, subindex: 1), name: "A",
            per_set: true, length: 2, format: Float(mantissa_bits: 10, max_mantissa: 999, decimals: 2)),
           (id: "P111", address: Object(class: 42, instance: 1, attribute: 8), name: "B"),
           (id: "P110J", name: "C", access: Keypad)"#,
    );
    write_model("range", r#"(id: "P110", name: "A", range: (0, 9), default: [10])"#);
    write_model("typo", r#"(id: "P110", nmae: "A")"#);

    let (catalog, problems) = Catalog::load(Some(folder.path())).unwrap();
    let assignment = catalog.model("good").unwrap().assignment("6000H[2]@7=20").unwrap();
    assert_eq!(
        assignment.changes,
        [(Key { id: "P110".into(), element: 1, set: 7 }, 0x04C8.into())]
    );
    let problems: Vec<_> = problems.iter().map(ToString::to_string).collect();
    assert!(problems[0].contains("nmae") && problems[1].contains("default"), "{problems:?}");
    assert!(catalog.model("range").is_err());
}

proptest! {
    #![proptest_config(crate::testing::seeded())]

    #[test]
    fn any_accepted_name_reads_back_as_itself(name in r"[Pp]?[0-9]{0,4}(\[-?[0-9]{0,3}\]?|@[0-9]?|ä){0,3}") {
        let model = model("nord-sk2xxe");
        if let Ok(field) = model.field(&name) {
            let key = field.first_key();
            prop_assert_eq!(model.field(&model.key_name(&key)).unwrap().first_key(), key);
        }
    }
}

/// Codes and numbers are the same in every language, and need no translation.
fn has_words(text: &str) -> bool {
    let has_lower_case = text
        .as_bytes()
        .windows(2)
        .any(|pair| pair[0].is_ascii_alphabetic() && pair[1].is_ascii_lowercase());
    let is_word = |word: &str| {
        word.len() > 1
            && word.bytes().all(|byte| byte.is_ascii_alphabetic())
            && !["Hz", "kHz"].contains(&word)
    };
    has_lower_case && text.split(' ').any(is_word)
}

#[test]
fn every_text_is_translated_and_every_translation_is_used() {
    let mut problems = std::collections::BTreeSet::new();
    for &(folder, table) in files::GLOSSARIES {
        let glossary = crate::i18n::Glossary::parse(table).0;
        let mut used = std::collections::BTreeSet::new();
        for (name, mut file) in files::built_in().unwrap() {
            if name.starts_with(folder) {
                used.extend(file.texts().iter().map(|text| text.english().to_owned()));
            }
        }
        for english in &used {
            let languages = match glossary.get(english.as_str()) {
                Some(text) => text.versions().filter(|version| !version.is_empty()).count(),
                None => 0,
            };
            if has_words(english) && languages != 4 {
                problems.insert(format!("{folder} lacks {english}"));
            }
        }
        for english in glossary.keys() {
            if !used.contains(*english) {
                problems.insert(format!("{folder} never uses {english}"));
            }
        }
    }
    assert!(problems.is_empty(), "{problems:#?}");
}

#[test]
fn a_parameter_speaks_the_current_language_and_is_found_in_all() {
    let ramp = crate::testing::model("nord-sk2xxe").parameter("P102").unwrap();
    assert_eq!(crate::i18n::Language::German.speak(|| ramp.name.to_string()), "Hochlaufzeit");
    assert!(
        ["acceleration", "HOCHLAUF", "加速時間", "加速时间"]
            .iter()
            .all(|word| Search::new(word).finds(&ramp, None))
    );
    assert!(!Search::new("Bremszeit").finds(&ramp, None));
}
