//! One row of a table as a lesson. An empty cell teaches nothing.

use super::access::{self, StatedAccess};
use super::choices::Choices;
use super::column::ColumnRole;
use super::entry::warn_of_percent;
use super::finding::{Caveat, RowProblem};
use super::scale::{Scale, ScaleReader};
use super::sheet::{Cell, SheetRow};
use super::value_type::ValueType;
use crate::catalog::{Access, DataType, Decimal, Fact, FactSource, Format, Lesson, Model};
use crate::catalog::{Objection, Parameter, Taught, TaughtStep};

/// The facts that a row states, but that cannot be turned into raw values.
type LeftOut = Vec<(Fact, Objection)>;

pub struct LessonReader<'a> {
    pub row: &'a SheetRow,
    pub choices: &'a Choices,
    pub model: &'a Model,
    /// As the model has it now.
    pub parameter: &'a Parameter,
    pub source: &'a FactSource,
    pub decimal_mark: Option<char>,
    pub formats_unknown: bool,
}

impl LessonReader<'_> {
    pub fn read(&self, caveats: &mut Vec<Caveat>) -> Result<(Lesson, LeftOut), RowProblem> {
        let figures =
            ScaleReader::new(self.row, self.choices, ValueType::F64, self.decimal_mark, caveats)
                .read_as_stated()?;
        if self.formats_unknown && figures.unit == "%" {
            warn_of_percent(self.row, self.choices, caveats);
        }
        let name = self.cell(ColumnRole::Name).one_line();
        let mut lesson = Lesson {
            data: self.data_type()?.map(|data| self.taught(data)),
            access: self.access(&name, caveats)?.map(|access| self.taught(access)),
            ..Lesson::default()
        };
        if !name.is_empty() {
            lesson.name = Some(self.taught(name));
        }
        if !figures.unit.is_empty() {
            lesson.unit = Some(self.taught(figures.unit.clone()));
        }
        // A float has no step, though tables give its resolution.
        if let Some(step) = figures.step.filter(|_| !self.parameter.is_float()) {
            let step = TaughtStep::new(step).map_err(|_| RowProblem::NoStep { step })?;
            lesson.step = Some(self.taught(step));
        }
        let left_out = self.add_figures(&mut lesson, &figures)?;
        Ok((lesson, left_out))
    }

    fn cell(&self, column: ColumnRole) -> &Cell {
        self.choices.cell(self.row, column)
    }

    fn taught<T>(&self, value: T) -> Taught<T> {
        Taught::today(value, self.source)
    }

    fn data_type(&self) -> Result<Option<DataType>, RowProblem> {
        let cell = self.cell(ColumnRole::Type);
        if cell.is_blank() {
            return Ok(None);
        }
        let Some(value_type) = ValueType::parse(&cell.text) else {
            return Err(RowProblem::BadType { text: cell.excerpt() });
        };
        Ok(Some(match value_type {
            // It says which values there are, and not how wide they are on the wire.
            ValueType::Bool => return Ok(None),
            ValueType::U8 => DataType::U8,
            ValueType::I8 => DataType::I8,
            ValueType::U16 => DataType::U16,
            ValueType::I16 => DataType::I16,
            ValueType::U32 => DataType::U32,
            ValueType::I32 => DataType::I32,
            ValueType::U64 => DataType::U64,
            ValueType::I64 => DataType::I64,
            ValueType::F32 => DataType::F32,
            ValueType::F64 => DataType::F64,
            ValueType::Text(bytes) => DataType::Text(bytes),
        }))
    }

    fn access(&self, name: &str, caveats: &mut Vec<Caveat>) -> Result<Option<Access>, RowProblem> {
        let cell = self.cell(ColumnRole::Access);
        if cell.is_blank() && !self.choices.writable {
            return Ok(None);
        }
        let present = self.parameter.access;
        match access::parse(&cell.text) {
            Some(StatedAccess::Exactly(access)) => return Ok(Some(access)),
            None if !cell.is_blank() => return Err(RowProblem::BadAccess { text: cell.excerpt() }),
            None if present.is_read_only() => return Ok(None),
            _ => {}
        }
        // Commands are writable too, so "rw" does not contradict one.
        if present.is_command() || present == Access::Keypad {
            return Ok(Some(present));
        }
        let is_known = !self.parameter.is_raw && self.parameter.is_confirmed(Fact::Access);
        match access::command_by_name(name) {
            Some(command) if !is_known => {
                let id = self.parameter.id.to_string();
                caveats.push(Caveat::NamedAsCommand { id, name: name.to_owned() });
                Ok(Some(command))
            }
            _ => Ok(Some(Access::Setting)),
        }
    }

    /// Turns the limits and the default into raw values, by the step that `lesson` leaves.
    fn add_figures(&self, lesson: &mut Lesson, figures: &Scale) -> Result<LeftOut, RowProblem> {
        let mut stated = Vec::new();
        if figures.min.is_some() || figures.max.is_some() {
            stated.push(Fact::Limits);
        }
        if figures.default.is_some() {
            stated.push(Fact::Default);
        }
        let Some((after, _)) = self.model.try_lesson(&self.parameter.id, lesson) else {
            return Ok(Vec::new());
        };
        if let Some(objection) = why_not_raw(&after) {
            return Ok(stated.into_iter().map(|fact| (fact, objection.clone())).collect());
        }
        // The old step counts the old unit: 0.01 s is not 0.01 ms.
        let old_unit = self.parameter.shown_unit();
        if figures.step.is_none() && !old_unit.is_empty() && after.unit != old_unit {
            return Err(RowProblem::UnitWithoutStep { unit: after.unit, old: old_unit.to_owned() });
        }
        let raw = |column, number: Option<Decimal>, format: Format| match number {
            Some(number) => match format.encode(number) {
                Some(raw) => Ok(Some(raw)),
                None => Err(RowProblem::OffStep { column, number, step: format.decode(1) }),
            },
            None => Ok(None),
        };
        let min = raw(ColumnRole::Min, figures.min, after.format)?;
        let max = raw(ColumnRole::Max, figures.max, after.format)?;
        if stated.contains(&Fact::Limits) {
            let open = open_range(&after);
            lesson.raw_range = Some(self.taught((min.unwrap_or(open.0), max.unwrap_or(open.1))));
        }
        let format = if self.choices.raw_defaults { Format::Raw } else { after.format };
        if let Some(default) = raw(ColumnRole::Default, figures.default, format)? {
            let number = after.format.decode(default);
            let is_outside = figures.min.is_some_and(|min| number < min)
                || figures.max.is_some_and(|max| number > max);
            if is_outside && !after.choices.contains_key(&default) {
                return Err(RowProblem::DefaultOutside { default: number });
            }
            lesson.raw_default = Some(self.taught(default));
        }
        Ok(Vec::new())
    }
}

/// Why figures in the unit cannot be turned into this parameter's raw values.
fn why_not_raw(parameter: &Parameter) -> Option<Objection> {
    if parameter.scale.is_some() {
        Some(Objection::DependsOnDrive)
    } else if parameter.is_float() || parameter.is_text() || parameter.format.is_composite() {
        Some(Objection::NoWholeNumber)
    } else if parameter.format == Format::Raw && !parameter.unit.is_empty() {
        Some(Objection::StepUnknown)
    } else {
        None
    }
}

/// What stands in for an end that the row leaves empty: the present one, or else the type's.
fn open_range(parameter: &Parameter) -> (i64, i64) {
    if let Some(range) = parameter.integer_range() {
        return range;
    }
    let Some(storable) = parameter.data_type.and_then(DataType::range) else {
        return (i32::MIN.into(), u32::MAX.into());
    };
    let min = i64::try_from(*storable.start()).unwrap_or(i64::MIN);
    (min, i64::try_from(*storable.end()).unwrap_or(i64::MAX))
}
