//! Every published checksum in the corpus, computed from its inputs.

use std::collections::HashMap;

use super::*;
use crate::testing::{bytes, corpus};

fn number(text: &str) -> u32 {
    text.strip_prefix("0x")
        .map_or_else(|| text.parse(), |hex| u32::from_str_radix(hex, 16))
        .unwrap()
}

fn pairs(text: &str, separator: char) -> HashMap<&str, &str> {
    text.split(separator).filter_map(|pair| pair.split_once('=')).collect()
}

/// `Name(inside) Name(inside)`
fn elements(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split("F_")
        .skip(1)
        .filter_map(|element| element.trim_end().strip_suffix(')')?.split_once('('))
}

fn crc1(inputs: &str, flag_mask: u8) -> u32 {
    let inputs = pairs(inputs, ' ');
    let word = |name| number(inputs[name]) as u16;
    let record = FRecord {
        flags: [word("flag1") as u8 & flag_mask, word("flag2") as u8],
        source: word("src"),
        destination: word("dst"),
        watchdog_ms: word("wd"),
        ipar_crc: inputs.get("ipar").map(|text| number(text)),
        stated_crc: 0,
    };
    record.crc().into()
}

fn crc2(inputs: &str) -> u32 {
    let inputs = pairs(inputs, ' ');
    let telegram = FTelegram {
        data: &bytes(inputs["data"]),
        flags: number(inputs["status"]) as u8,
        stated_crc: 0,
    };
    telegram.crc(number(inputs["crc1"]) as u16, number(inputs["vcn"]))
}

fn io_structure(inputs: &str, version: u8) -> u32 {
    let item = |name: &str| match name.trim_end_matches("/bits") {
        "Unsigned8" => IoItem::Bits(1),
        "Unsigned16" => IoItem::Bits(2),
        "Unsigned32" => IoItem::Bits(4),
        "Integer16" => IoItem::Integer16,
        "Integer32" => IoItem::Integer32,
        "F_MessageTrailer4Byte" => IoItem::Trailer(4),
        "F_MessageTrailer5Byte" => IoItem::Trailer(5),
        other => panic!("{other}"),
    };
    let inputs = pairs(inputs, ' ');
    let items = |side| inputs[side].split(',').map(item).collect::<Vec<_>>();
    io_structure_crc(version, &items("Input"), &items("Output")).unwrap()
}

fn crc0_gsd(inputs: &str) -> u32 {
    let described = |(name, inside): (&str, &str)| {
        let (numbers, texts) = inside.split_once(';').unwrap_or((inside, ""));
        let [kind, default, range] = numbers.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{numbers}")
        };
        let offset = kind.split(['(', '-', ')']).nth(1).map(number);
        let mut choices: Vec<_> =
            pairs(texts, '|').into_iter().map(|(n, text)| (number(n), text.to_owned())).collect();
        choices.sort();
        DescribedParameter {
            name: format!("F_{name}"),
            data_type: if offset.is_some() { 0 } else { 2 },
            bit_offset: offset.unwrap_or(0) as u8,
            default: number(default),
            range: range.split_once('-').map(|(min, max)| (number(min), number(max))).unwrap(),
            choices,
        }
    };
    description_crc(&elements(inputs).map(described).collect::<Vec<_>>()).into()
}

fn crc0_gsdml(inputs: &str) -> u32 {
    let elements: HashMap<_, _> =
        elements(inputs).map(|(name, inside)| (format!("F_{name}"), pairs(inside, ';'))).collect();
    let attribute = |element: &str, attribute: &str| elements.get(element)?.get(attribute).copied();
    description_crc(&gsdml_parameters(|element| elements.contains_key(element), attribute).unwrap())
        .into()
}

#[test]
#[ignore = "needs DRIVEDESK_CORPUS"]
fn every_published_checksum_is_reproduced() {
    let table = std::fs::read_to_string(corpus("profisafe-vectors.tsv")).unwrap();
    let rows: Vec<Vec<_>> = table.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    for row in &rows {
        let computed = match (row[0], row[1]) {
            ("crc0_gsdml", inputs) => crc0_gsdml(inputs),
            ("crc0_profibus_gsd", inputs) => crc0_gsd(inputs),
            ("crc1", inputs) => crc1(inputs, 0xFF),
            ("crc1_gsdml_default_seed_bit_cleared", inputs) => crc1(inputs, !0x40),
            ("crc2", inputs) => crc2(inputs),
            ("io_structure_v1", inputs) => io_structure(inputs, 1),
            ("io_structure_v2", inputs) => io_structure(inputs, 2),
            (kind, _) => panic!("no recipe for {kind}"),
        };
        assert_eq!(computed, number(row[4]), "{row:?}");
    }
    assert!(rows.len() >= 71);
}
