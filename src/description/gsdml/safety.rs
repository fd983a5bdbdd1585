//! The F-parameters of a PROFIsafe submodule, and the checksums that guard its description.

use std::collections::HashMap;

use roxmltree::Node;

use super::items::{Item, ItemKind, Items};
use super::reader::Reader;
use super::xml::{self, all, attribute, first};
use crate::i18n::tr;
use crate::protocol::profisafe::{
    DescribedParameter, FParameters, FRecord, IoItem, description_crc, gsdml_parameters,
    io_structure_crc,
};

/// No real file showed what holds where these attributes are absent.
const UNCONFIRMED_IF_ABSENT: [(&str, &str); 4] = [
    ("F_SIL", "DefaultValue"),
    ("F_Block_ID", "DefaultValue"),
    ("F_WD_Time", "DefaultValue"),
    ("F_WD_Time", "AllowedValues"),
];

#[derive(Clone, Debug)]
pub struct Safety {
    /// The F-parameter record's.
    pub index: u16,
    /// Hidden ones too. Empty if a value is not understood.
    pub parameters: Vec<DescribedParameter>,
    /// The record that the defaults make, if all of it is understood.
    pub defaults: Option<FRecord>,
    pub checksums: Vec<Checksum>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Checksum {
    /// Its name in the file.
    pub kind: &'static str,
    pub stated: u32,
    /// `None` if it cannot be checked.
    pub computed: Option<u32>,
}

impl Checksum {
    pub fn is_wrong(&self) -> bool {
        self.computed.is_some_and(|computed| computed != self.stated)
    }
}

impl Safety {
    pub fn form(&self) -> Option<FParameters> {
        self.defaults.as_ref().map(FRecord::parameters)
    }

    /// Whether [`Self::form`] holds all that the defaults say.
    pub fn fits_the_form(&self) -> bool {
        self.defaults.is_some_and(|record| FRecord::new(record.parameters()).flags == record.flags)
    }
}

pub fn read(
    reader: &mut Reader,
    submodule: Node,
    inputs: &Items,
    outputs: &Items,
) -> Option<Safety> {
    let record = first(submodule, "RecordDataList/F_ParameterRecordDataItem")?;
    let index = reader.number(record, "Index")?;
    let elements: HashMap<_, _> =
        all(record, "*").into_iter().map(|element| (element.tag_name().name(), element)).collect();
    let has = |name: &str| elements.contains_key(name);
    let stated = |element: &str, name: &str| attribute(*elements.get(element)?, name);
    let with_hidden = |element: &str, name: &str| match (element, name) {
        (_, "Visible") if has(element) => Some("true"),
        // A missing F_Par_CRC must not hide the other defaults.
        ("F_Par_CRC", "DefaultValue") => stated(element, name).or(Some("0")),
        _ => stated(element, name),
    };
    let parameters = gsdml_parameters(has, with_hidden).unwrap_or_default();
    // A partly understood record gives no checksum.
    let is_read = |name: &&str| parameters.iter().any(|parameter| parameter.name == *name);
    let defaults = if elements.keys().all(is_read) { default_record(&parameters) } else { None };
    if defaults.is_none() {
        reader.warn(record, tr!("gsdml-f-not-understood"));
    }
    let visible = if defaults.is_some() { gsdml_parameters(has, stated) } else { None };
    // A difference that may come from our own assumption says nothing about the file.
    let assumes =
        UNCONFIRMED_IF_ABSENT.iter().any(|(element, name)| stated(element, name).is_none())
            || has("F_Passivation") && stated("F_Passivation", "AllowedValues").is_none();

    let mut checksums = Vec::new();
    let mut check = |kind, node: Option<Node>, name, computed: Option<u32>, doubtful: bool| {
        let Some(node) = node.filter(|node| node.has_attribute(name)) else { return };
        let Some(stated) = reader.number(node, name) else { return };
        // Senders are said to replace a sum of 0, which no sample confirms.
        let computed = computed.filter(|&sum| sum == stated || !doubtful && sum != 0);
        let checksum = Checksum { kind, stated, computed };
        if let Some(computed) = computed
            && computed != stated
        {
            reader.warn(node, tr!("gsdml-checksum-differs", kind, stated, computed));
        }
        checksums.push(checksum);
    };
    let described = visible.map(|visible| description_crc(&visible).into());
    check("F_ParamDescCRC", Some(record), "F_ParamDescCRC", described, assumes);
    let summed = defaults.map(|record| record.crc().into());
    check("F_Par_CRC", elements.get("F_Par_CRC").copied(), "DefaultValue", summed, assumes);
    let data = first(submodule, "IOData");
    let structure = data.and_then(|data| structure_crc(data, inputs, outputs));
    check("F_IO_StructureDescCRC", data, "F_IO_StructureDescCRC", structure, false);
    Some(Safety { index, parameters, defaults, checksums })
}

fn default_record(parameters: &[DescribedParameter]) -> Option<FRecord> {
    let value = |name| {
        parameters
            .iter()
            .find(|parameter| parameter.name == name)
            .map(|parameter| parameter.default)
    };
    let word = |name| u16::try_from(value(name)?).ok();
    let field = |name, offset: u8, width: u8| {
        let value = u8::try_from(value(name).unwrap_or(0)).ok()?;
        (value >> width == 0).then_some(value << offset)
    };
    // Real files sum their default with the bit of F_CRC_Seed cleared.
    let flags = [
        field("F_Check_iPar", 1, 1)? | field("F_SIL", 2, 2)? | field("F_CRC_Length", 4, 2)?,
        field("F_Passivation", 0, 1)? | field("F_Block_ID", 3, 3)? | field("F_Par_Version", 6, 2)?,
    ];
    Some(FRecord {
        flags,
        source: word("F_Source_Add")?,
        destination: word("F_Dest_Add")?,
        watchdog_ms: word("F_WD_Time")?,
        ipar_crc: value("F_iPar_CRC"),
        stated_crc: word("F_Par_CRC")?,
    })
}

fn structure_crc(data: Node, inputs: &Items, outputs: &Items) -> Option<u32> {
    let counted = |item: &Item| {
        let bytes = u16::try_from(item.length).ok()?;
        match (item.kind, bytes) {
            (ItemKind::Trailer, _) => Some(IoItem::Trailer(bytes)),
            (ItemKind::Unsigned | ItemKind::Signed, _) if item.used_as_bits => {
                Some(IoItem::Bits(bytes))
            }
            (ItemKind::Unsigned, 1 | 2) => Some(IoItem::Bits(bytes)),
            (ItemKind::Signed, 2) => Some(IoItem::Integer16),
            (ItemKind::Signed, 4) => Some(IoItem::Integer32),
            _ => None,
        }
    };
    let side = |items: &Items| items.complete()?.iter().map(counted).collect::<Option<Vec<_>>>();
    let version = attribute(data, "F_IO_StructureDescVersion").map_or(Some(1), xml::number)?;
    io_structure_crc(version, &side(inputs)?, &side(outputs)?)
}
