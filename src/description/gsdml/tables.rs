//! A file as the window and the command line show it.

use super::items::Items;
use super::{Checksum, Gsdml, Parameter, Submodule, Wording};
use crate::i18n::tr;
use crate::protocol::profisafe::DescribedParameter;

/// Sets a row under the one that it belongs to.
const INDENT: &str = "    ";

pub struct Table {
    pub title: String,
    /// Each title with its share of the width.
    pub columns: Vec<(String, f32)>,
    pub rows: Vec<Vec<String>>,
    pub warns: bool,
}

impl Table {
    fn new<const N: usize>(
        title: String,
        columns: [(String, f32); N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) -> Self {
        let rows = rows.into_iter().map(Vec::from).collect();
        Self { title, columns: columns.into(), rows, warns: false }
    }
}

fn ident(number: u32) -> String {
    format!("0x{number:08X}")
}

fn bytes(items: &Items) -> String {
    items.length.map_or_else(|| "?".to_owned(), |length| length.to_string())
}

impl Submodule {
    /// Short, because it is repeated in each row about the submodule.
    pub fn label(&self, wording: Wording) -> String {
        wording.of(&self.name).chars().take(100).collect()
    }
}

impl Gsdml {
    /// What holds for the whole device, as titles with their texts.
    pub fn summary(&self, wording: Wording) -> Vec<[String; 2]> {
        let ids = format!("0x{:04X}, 0x{:04X}", self.vendor_id, self.device_id);
        vec![
            [tr!("gsd-vendor"), self.vendor.clone()],
            [tr!("gsd-model"), self.name.clone()],
            [tr!("gsdml-info"), wording.of(&self.info)],
            [tr!("gsdml-ids"), ids],
        ]
    }

    pub fn tables(&self, wording: Wording) -> [Table; 7] {
        [
            self.module_table(wording),
            self.slot_table(wording),
            self.item_table(wording),
            self.parameter_table(wording),
            self.diagnosis_table(wording),
            self.f_parameter_table(wording),
            self.checksum_table(wording),
        ]
    }

    fn module_table(&self, wording: Wording) -> Table {
        let mut rows = Vec::new();
        for module in &self.modules {
            let name = wording.of(&module.name);
            let info = wording.of(&module.info);
            let order_number = module.order_number.clone();
            rows.push([
                name,
                ident(module.ident),
                String::new(),
                String::new(),
                order_number,
                info,
            ]);
            for placed in &module.submodules {
                let submodule = &self.submodules[placed.index];
                rows.push([
                    format!("{INDENT}{}", wording.of(&submodule.name)),
                    ident(submodule.ident),
                    placed.slots.clone(),
                    format!("{} / {}", bytes(&submodule.inputs), bytes(&submodule.outputs)),
                    String::new(),
                    String::new(),
                ]);
            }
        }
        let columns = [
            (tr!("gsdml-module"), 3.2),
            (tr!("gsd-ident"), 1.2),
            (tr!("gsdml-subslots"), 0.9),
            (tr!("gsdml-bytes"), 1.2),
            (tr!("gsdml-order-number"), 1.5),
            (tr!("gsdml-info"), 3.0),
        ];
        Table::new(tr!("gsd-modules", count = self.modules.len()), columns, rows)
    }

    fn slot_table(&self, wording: Wording) -> Table {
        let mut rows = Vec::new();
        for point in &self.access_points {
            let module = &self.modules[point.module];
            let access =
                if point.device_access { tr!("gsdml-supported") } else { tr!("gsdml-unsupported") };
            rows.push([
                wording.of(&module.name),
                ident(module.ident),
                point.physical_slots.clone(),
                access,
            ]);
            for placed in &point.modules {
                let module = &self.modules[placed.index];
                let name = format!("{INDENT}{}", wording.of(&module.name));
                rows.push([name, ident(module.ident), placed.slots.clone(), String::new()]);
            }
        }
        let columns = [
            (tr!("gsdml-access-point"), 5.0),
            (tr!("gsd-ident"), 1.5),
            (tr!("gsdml-slots"), 2.0),
            (tr!("gsdml-device-access"), 1.5),
        ];
        Table::new(tr!("gsdml-access-points", count = self.access_points.len()), columns, rows)
    }

    fn item_table(&self, wording: Wording) -> Table {
        let mut rows = Vec::new();
        let mut count = 0;
        for submodule in &self.submodules {
            let label = submodule.label(wording);
            for (side, items) in
                [(tr!("gsdml-input"), &submodule.inputs), (tr!("gsdml-output"), &submodule.outputs)]
            {
                count += items.list.len();
                for item in &items.list {
                    let mut add = |length: String, data_type, name| {
                        let offset = item.offset.to_string();
                        rows.push([label.clone(), side.clone(), offset, length, data_type, name]);
                    };
                    add(item.length.to_string(), item.data_type.clone(), wording.of(&item.name));
                    for (at, name) in &item.bits {
                        let bit = format!("{INDENT}{}", tr!("gsdml-bit", at));
                        add(String::new(), bit, wording.of(name));
                    }
                }
            }
        }
        let columns = [
            (tr!("gsdml-submodule"), 3.0),
            (tr!("gsdml-direction"), 0.9),
            (tr!("gsdml-offset"), 0.7),
            (tr!("gsdml-length"), 0.7),
            (tr!("gsd-type"), 2.0),
            (tr!("eds-name"), 3.7),
        ];
        Table::new(tr!("gsdml-items", count), columns, rows)
    }

    fn parameter_table(&self, wording: Wording) -> Table {
        let mut rows = Vec::new();
        for submodule in &self.submodules {
            let label = submodule.label(wording);
            rows.extend(
                submodule
                    .parameters
                    .iter()
                    .map(|parameter| parameter.cells(label.clone(), wording)),
            );
        }
        let columns = [
            (tr!("gsdml-submodule"), 2.0),
            (tr!("gsdml-record"), 0.7),
            (tr!("gsdml-offset"), 0.6),
            (tr!("gsd-parameter"), 2.6),
            (tr!("gsd-type"), 1.2),
            (tr!("gsd-default"), 1.6),
            (tr!("gsd-allowed"), 2.3),
        ];
        Table::new(tr!("gsd-parameters", count = rows.len()), columns, rows)
    }

    fn diagnosis_table(&self, wording: Wording) -> Table {
        let number = |number: u16| format!("{number} = {number:04X}h");
        let rows = self.diagnoses.iter().map(|diagnosis| {
            let extended = diagnosis.extended_type.map(number).unwrap_or_default();
            [
                number(diagnosis.error_type),
                extended,
                wording.of(&diagnosis.name),
                wording.of(&diagnosis.help),
            ]
        });
        let columns = [
            (tr!("gsdml-error-type"), 1.3),
            (tr!("gsdml-extended-type"), 1.3),
            (tr!("eds-name"), 3.4),
            (tr!("gsdml-help"), 4.0),
        ];
        Table::new(tr!("gsdml-diagnoses", count = self.diagnoses.len()), columns, rows)
    }

    fn f_parameter_table(&self, wording: Wording) -> Table {
        let mut rows = Vec::new();
        for (submodule, safety) in self.safety_submodules() {
            let label = submodule.label(wording);
            for parameter in &safety.parameters {
                let [default, allowed] = f_values(parameter);
                rows.push([
                    label.clone(),
                    safety.index.to_string(),
                    parameter.name.clone(),
                    default,
                    allowed,
                ]);
            }
        }
        let columns = [
            (tr!("gsdml-submodule"), 3.5),
            (tr!("gsdml-record"), 0.8),
            (tr!("gsd-parameter"), 1.6),
            (tr!("gsd-default"), 1.6),
            (tr!("gsd-allowed"), 2.5),
        ];
        Table::new(tr!("gsdml-f-parameters", count = rows.len()), columns, rows)
    }

    fn checksum_table(&self, wording: Wording) -> Table {
        let row = |(submodule, sum): (&Submodule, &Checksum)| {
            let (computed, verdict) = match sum.computed {
                None => ("–".to_owned(), tr!("gsdml-cannot-check")),
                Some(computed) if sum.is_wrong() => (computed.to_string(), tr!("gsdml-wrong")),
                Some(computed) => (computed.to_string(), tr!("gsdml-right")),
            };
            [
                submodule.label(wording),
                sum.kind.to_owned(),
                sum.stated.to_string(),
                computed,
                verdict,
            ]
        };
        let columns = [
            (tr!("gsdml-submodule"), 3.5),
            (tr!("gsdml-checksum"), 2.3),
            (tr!("gsdml-stated"), 1.4),
            (tr!("gsdml-computed"), 1.4),
            (tr!("gsdml-result"), 1.4),
        ];
        let title = tr!("gsdml-checksums", count = self.checksums().count());
        let table = Table::new(title, columns, self.checksums().map(row));
        Table { warns: self.has_wrong_checksum(), ..table }
    }
}

impl Parameter {
    fn cells(&self, submodule: String, wording: Wording) -> [String; 7] {
        let named = |(value, name): &(String, _)| format!("{value} = {}", wording.of(name));
        let default = self.choices.iter().find(|(value, _)| *value == self.default);
        // Submodules share a list of names, of which each may allow only some.
        let names = self.choices.iter().map(named).collect::<Vec<_>>().join(", ");
        let allowed = match (self.allowed.as_str(), names.as_str()) {
            (only, "") | ("", only) => only.to_owned(),
            (values, names) => format!("{values} ({names})"),
        };
        let data_type = match self.bits {
            Some((first, ..=1)) => format!("{}({first})", self.data_type),
            Some((first, count)) => {
                format!("{}({first}-{})", self.data_type, first.saturating_add(count - 1))
            }
            None => self.data_type.clone(),
        };
        [
            submodule,
            self.index.to_string(),
            self.byte_offset.to_string(),
            wording.of(&self.name),
            data_type,
            default.map_or_else(|| self.default.clone(), named),
            allowed,
        ]
    }
}

/// The default and the allowed values.
fn f_values(parameter: &DescribedParameter) -> [String; 2] {
    let DescribedParameter { default, range: (min, max), choices, .. } = parameter;
    let named = choices.iter().find(|(value, _)| value == default);
    let allowed = match choices.as_slice() {
        [] if min == max => min.to_string(),
        [] => format!("{min}..{max}"),
        _ => choices.iter().map(|(_, name)| name.as_str()).collect::<Vec<_>>().join(", "),
    };
    [named.map_or_else(|| default.to_string(), |(_, name)| name.clone()), allowed]
}
