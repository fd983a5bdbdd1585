//! Reads one row as one parameter.

use super::access::{self, StatedAccess};
use super::choices::Choices;
use super::column::ColumnRole;
use super::finding::{Caveat, RowProblem};
use super::id;
use super::register::{FirstRegister, Listed, Register, RegisterArea};
use super::scale::{Scale, ScaleReader};
use super::sheet::{Cell, CellKind, SheetRow};
use super::value_type::{self, ValueType};
use crate::catalog::{Access, Decimal, WriteRule};
use crate::description::model_file::access_text;
use crate::i18n::tr;

/// A parameter as the model will have it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParameterRow {
    pub line: usize,
    pub id: String,
    pub name: String,
    pub register: Register,
    pub value_type: ValueType,
    /// Each bit has its own meaning, so the value is shown in hexadecimal.
    pub is_bits: bool,
    pub scale: Scale,
    pub access: Access,
    /// Nothing says that this setting is no command, so it is restored only on request.
    pub is_access_unconfirmed: bool,
    pub write_rules: Vec<WriteRule>,
    /// Empty if the table gives none.
    pub group: String,
    pub help: String,
}

impl ParameterRow {
    /// The columns of [`Self::cells`].
    pub const COLUMNS: [ColumnRole; 11] = [
        ColumnRole::Parameter,
        ColumnRole::Name,
        ColumnRole::Register,
        ColumnRole::Type,
        ColumnRole::Step,
        ColumnRole::Unit,
        ColumnRole::Min,
        ColumnRole::Max,
        ColumnRole::Default,
        ColumnRole::Access,
        ColumnRole::Group,
    ];

    /// Its row in a preview.
    pub fn cells(&self) -> [String; 11] {
        let text = |number: Option<Decimal>| number.map(|n| n.to_string()).unwrap_or_default();
        let access = if self.is_access_unconfirmed {
            tr!("registers-access-unconfirmed")
        } else {
            access_text(self.access)
        };
        [
            self.id.clone(),
            self.name.clone(),
            self.register.to_string(),
            self.value_type.to_string(),
            text(self.scale.step),
            self.scale.unit.clone(),
            text(self.scale.min),
            text(self.scale.max),
            text(self.scale.default),
            access,
            self.group.clone(),
        ]
    }
}

/// What holds for all rows of a sheet.
pub struct RowReader<'a> {
    pub choices: &'a Choices,
    pub first_register: FirstRegister,
    pub hex_registers: bool,
    pub decimal_mark: Option<char>,
    pub formats_unknown: bool,
    /// The header's width, in a text file. There an unquoted separator shifts the cells.
    pub max_cells: Option<usize>,
}

impl RowReader<'_> {
    pub fn read(
        &self,
        row: &SheetRow,
        caveats: &mut Vec<Caveat>,
    ) -> Result<ParameterRow, RowProblem> {
        let cell = |column| self.choices.cell(row, column);
        if self.max_cells.is_some_and(|max_cells| row.cells.len() > max_cells) {
            return Err(RowProblem::SurplusCells);
        }
        let id = id::parse(cell(ColumnRole::Parameter))?;
        if id::may_have_lost_zeros(cell(ColumnRole::Parameter)) {
            caveats.push(Caveat::IdIsNumber { id: id.clone() });
        }
        for column in [ColumnRole::Register, ColumnRole::Name] {
            if cell(column).is_blank() {
                return Err(RowProblem::CellEmpty { id, column });
            }
        }
        let (register, value_type) = self.register_and_type(row)?;
        let scale =
            ScaleReader::new(row, self.choices, value_type, self.decimal_mark, caveats).read()?;
        if self.formats_unknown && scale.unit == "%" {
            warn_of_percent(row, self.choices, caveats);
        }
        let mut entry = ParameterRow {
            line: row.line,
            id,
            name: cell(ColumnRole::Name).one_line(),
            register,
            value_type,
            is_bits: value_type::names_bits(&cell(ColumnRole::Type).text),
            scale,
            access: Access::Info,
            is_access_unconfirmed: false,
            write_rules: Vec::new(),
            group: cell(ColumnRole::Group).one_line(),
            help: cell(ColumnRole::Help).one_line(),
        };
        let stated = self.stated_access(row, register.area, caveats)?;
        set_access(&mut entry, stated, caveats);
        let has_access_column = self.choices.columns.contains_key(&ColumnRole::Access);
        if entry.access == Access::Setting && !has_access_column && !self.choices.writable {
            entry.is_access_unconfirmed = true;
            caveats.push(Caveat::NoAccessColumn);
        }
        Ok(entry)
    }

    fn register_and_type(&self, row: &SheetRow) -> Result<(Register, ValueType), RowProblem> {
        let area_cell = self.choices.cell(row, ColumnRole::Area);
        let area = RegisterArea::parse(&area_cell.text);
        if area.is_none() && !area_cell.is_blank() {
            return Err(RowProblem::BadArea { text: area_cell.excerpt() });
        }
        let type_cell = self.choices.cell(row, ColumnRole::Type);
        let value_type = match ValueType::parse(&type_cell.text) {
            Some(value_type) => value_type,
            None if !type_cell.is_blank() => {
                return Err(RowProblem::BadType { text: type_cell.excerpt() });
            }
            None if area == Some(RegisterArea::Coil) => ValueType::Bool,
            None => ValueType::U16,
        };
        let register_cell = self.choices.cell(row, ColumnRole::Register);
        let Some(listed) = Listed::parse(register_cell, self.hex_registers) else {
            return Err(RowProblem::BadRegister { text: register_cell.excerpt() });
        };
        Ok((listed.on_the_wire(self.first_register, value_type, area)?, value_type))
    }

    fn stated_access(
        &self,
        row: &SheetRow,
        area: RegisterArea,
        caveats: &mut Vec<Caveat>,
    ) -> Result<StatedAccess, RowProblem> {
        let cell = self.choices.cell(row, ColumnRole::Access);
        if !cell.is_blank() {
            let Some(stated) = access::parse(&cell.text) else {
                return Err(RowProblem::BadAccess { text: cell.excerpt() });
            };
            let is_read_only =
                matches!(stated, StatedAccess::Exactly(access) if access.is_read_only());
            if area == RegisterArea::Input && !is_read_only {
                return Err(RowProblem::InputWritable);
            }
            Ok(stated)
        } else if area == RegisterArea::Input {
            Ok(StatedAccess::Exactly(Access::Measured))
        } else if self.choices.writable {
            caveats.push(Caveat::TakenAsWritable);
            Ok(StatedAccess::Writable { only_when_stopped: false })
        } else if self.choices.columns.contains_key(&ColumnRole::Access) {
            // The table marks its writable rows, and this is not among them.
            caveats.push(Caveat::NoAccess);
            Ok(StatedAccess::Exactly(Access::Info))
        } else {
            Ok(StatedAccess::Writable { only_when_stopped: false })
        }
    }
}

/// For a row in percent, in a workbook whose number formats cannot be read.
pub fn warn_of_percent(row: &SheetRow, choices: &Choices, caveats: &mut Vec<Caveat>) {
    for column in [ColumnRole::Min, ColumnRole::Max, ColumnRole::Default] {
        let cell = choices.cell(row, column);
        if is_at_most_one(cell) {
            caveats.push(Caveat::MayBePercent { column, text: cell.excerpt() });
        }
    }
}

/// Whether a workbook's number is one that a percent format would show as up to 100 %.
fn is_at_most_one(cell: &Cell) -> bool {
    let is_small = |number: f64| number != 0.0 && number.abs() <= 1.0;
    cell.kind == CellKind::Number && cell.text.parse().is_ok_and(is_small)
}

fn set_access(entry: &mut ParameterRow, stated: StatedAccess, caveats: &mut Vec<Caveat>) {
    match stated {
        StatedAccess::Exactly(access) => entry.access = access,
        StatedAccess::Writable { only_when_stopped } => {
            entry.access = access::command_by_name(&entry.name).unwrap_or(Access::Setting);
            if entry.access != Access::Setting {
                let ParameterRow { id, name, .. } = entry.clone();
                caveats.push(Caveat::NamedAsCommand { id, name });
            }
            if only_when_stopped {
                entry.write_rules.push(WriteRule::OnlyWhenStopped);
            }
        }
    }
    if entry.access == Access::Setting && access::is_link_setting(&entry.name) {
        entry.write_rules.push(WriteRule::BreaksLink);
    }
}
