//! A row's step, unit, limits and default.

use super::choices::Choices;
use super::column::ColumnRole;
use super::figure::{self, Figure, FigureError, Notation};
use super::finding::{Caveat, RowProblem};
use super::sheet::{Cell, SheetRow};
use super::value_type::{self, ValueType};
use super::words::is_one_of;
use crate::catalog::Decimal;

/// The finest step that a catalogue file can state.
const MAX_DECIMALS: u8 = 9;

/// All numbers are in the unit. Those of an integer type have exactly the step's decimals, so
/// their digits are the raw value.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scale {
    /// `None` for a float or a text, and where the table gives words in its place.
    pub step: Option<Decimal>,
    pub unit: String,
    pub min: Option<Decimal>,
    pub max: Option<Decimal>,
    pub default: Option<Decimal>,
}

pub struct ScaleReader<'a> {
    row: &'a SheetRow,
    choices: &'a Choices,
    value_type: ValueType,
    decimal_mark: Option<char>,
    caveats: &'a mut Vec<Caveat>,
    scale: Scale,
}

impl<'a> ScaleReader<'a> {
    pub fn new(
        row: &'a SheetRow,
        choices: &'a Choices,
        value_type: ValueType,
        decimal_mark: Option<char>,
        caveats: &'a mut Vec<Caveat>,
    ) -> Self {
        Self { row, choices, value_type, decimal_mark, caveats, scale: Scale::default() }
    }

    pub fn read(mut self) -> Result<Scale, RowProblem> {
        if matches!(self.value_type, ValueType::Text(_)) {
            return Ok(self.scale);
        }
        // Without a step, no figure in the unit can be turned into a raw value.
        let Some(step) = self.read_step_and_unit()? else { return Ok(self.scale) };
        if self.value_type.integers().is_some() {
            if step.digits != 1 || step.decimals > MAX_DECIMALS {
                return Err(RowProblem::BadStep { step });
            }
            self.scale.step = Some(step);
        }
        self.read_limits()?;
        self.read_default()?;
        Ok(self.scale)
    }

    /// The figures as the row states them, with any step. Without one, `step` is `None`.
    /// The reader's type has to be a float, so that no figure is held against a register.
    pub fn read_as_stated(mut self) -> Result<Scale, RowProblem> {
        let Some(step) = self.read_step_and_unit()? else { return Ok(self.scale) };
        // In the unit column, a lone 1 says "no unit".
        let unit_cell = self.cell(ColumnRole::Unit);
        let unit_holds_step = unit_cell.text != "1" && unit_cell.one_line() != self.scale.unit;
        let has_step =
            !self.cell(ColumnRole::Step).is_blank() || unit_holds_step && !unit_cell.is_blank();
        self.read_limits()?;
        self.scale.default = self.stated_default()?;
        Ok(Scale { step: has_step.then_some(step), ..self.scale })
    }

    fn cell(&self, column: ColumnRole) -> &'a Cell {
        self.choices.cell(self.row, column)
    }

    fn read_step_and_unit(&mut self) -> Result<Option<Decimal>, RowProblem> {
        // No step is written in hexadecimal: "1h" is one hour.
        let notation = Notation { decimal_mark: self.decimal_mark, hours: true };
        let mut step_cell = self.cell(ColumnRole::Step);
        let unit_cell = self.cell(ColumnRole::Unit);
        // Makers also write the step into the unit column: "0.1 Hz".
        let unit_holds_step = figure::parse(unit_cell, notation).is_ok()
            || unit_cell.text.split_whitespace().count() > 2;
        if unit_holds_step && step_cell.is_blank() {
            step_cell = unit_cell;
        } else if unit_holds_step && unit_cell.text != "1" {
            let Figure { number, unit } = figure::parse(unit_cell, notation)
                .map_err(|error| problem(error, ColumnRole::Unit, unit_cell))?;
            if figure::parse(step_cell, notation).is_ok_and(|step| step.number != number) {
                return Err(problem(FigureError::Malformed, ColumnRole::Unit, unit_cell));
            }
            self.scale.unit = unit;
        } else if !unit_holds_step {
            self.scale.unit = unit_cell.one_line();
        }
        if step_cell.is_blank() {
            if !self.scale.unit.is_empty() && self.value_type.integers().is_some() {
                self.caveats.push(Caveat::NoStep { unit: self.scale.unit.clone() });
            }
            return Ok(Some(1.into()));
        }
        match figure::parse(step_cell, notation) {
            Ok(figure) => {
                let step = self.in_unit(figure, ColumnRole::Step, step_cell)?;
                Ok(Some(step.without_trailing_zeros()))
            }
            Err(FigureError::Words) if is_remark(step_cell) => {
                self.caveats.push(Caveat::StepUnknown { text: step_cell.excerpt() });
                Ok(None)
            }
            Err(error) => Err(problem(error, ColumnRole::Step, step_cell)),
        }
    }

    fn read_limits(&mut self) -> Result<(), RowProblem> {
        self.scale.min = self.limit(ColumnRole::Min, self.cell(ColumnRole::Min))?;
        self.scale.max = self.limit(ColumnRole::Max, self.cell(ColumnRole::Max))?;
        let range = self.cell(ColumnRole::Range);
        if self.scale.min.is_none() && self.scale.max.is_none() && !range.is_blank() {
            match figure::split_range(range) {
                // With a colon it is a list of choices: "0: off - 1: on".
                Some((min, max)) if !range.text.contains([':', '：']) => {
                    self.scale.min = self.limit(ColumnRole::Range, &min)?;
                    self.scale.max = self.limit(ColumnRole::Range, &max)?;
                }
                _ => self.leave_out(ColumnRole::Range, range),
            }
        }
        if let (Some(min), Some(max)) = (self.scale.min, self.scale.max)
            && min > max
        {
            return Err(RowProblem::LimitsReversed { min, max });
        }
        Ok(())
    }

    fn limit(&mut self, column: ColumnRole, cell: &Cell) -> Result<Option<Decimal>, RowProblem> {
        if cell.is_blank() {
            return Ok(None);
        }
        let is_wide = self.value_type.registers() == 4 || self.value_type == ValueType::F32;
        match figure::parse(cell, self.notation()) {
            Ok(figure) => {
                let number = self.in_unit(figure, column, cell)?;
                return self.storable(number, column).map(Some);
            }
            Err(FigureError::Words) if column == ColumnRole::Range || is_remark(cell) => {}
            Err(FigureError::TooLong) if is_wide => {}
            Err(error) => return Err(problem(error, column, cell)),
        }
        self.leave_out(column, cell);
        Ok(None)
    }

    fn stated_default(&mut self) -> Result<Option<Decimal>, RowProblem> {
        let cell = self.cell(ColumnRole::Default);
        if cell.is_blank() {
            return Ok(None);
        }
        // An enumeration's default is a choice's name, even where that name is "50" or "8E1".
        let parsed = if value_type::names_choices(&self.cell(ColumnRole::Type).text) {
            Err(FigureError::Words)
        } else {
            figure::parse(cell, self.notation())
        };
        let figure = match parsed {
            Ok(figure) => figure,
            Err(FigureError::Words) => {
                self.leave_out(ColumnRole::Default, cell);
                return Ok(None);
            }
            Err(error) => return Err(problem(error, ColumnRole::Default, cell)),
        };
        self.in_unit(figure, ColumnRole::Default, cell).map(Some)
    }

    fn read_default(&mut self) -> Result<(), RowProblem> {
        let Some(mut default) = self.stated_default()? else { return Ok(()) };
        let read_as_raw = self.read_as_raw(default);
        if self.choices.raw_defaults && self.scale.step.is_some() {
            let step = 1.into();
            let off_step =
                RowProblem::OffStep { column: ColumnRole::Default, number: default, step };
            default = read_as_raw.ok_or(off_step)?;
        }
        if !self.is_within_limits(default) {
            return Err(match read_as_raw {
                Some(scaled) if self.is_within_limits(scaled) => {
                    RowProblem::DefaultLooksRaw { default, scaled }
                }
                _ => RowProblem::DefaultOutside { default },
            });
        }
        self.scale.default = Some(self.storable(default, ColumnRole::Default)?);
        Ok(())
    }

    /// What `number` means in the unit if it counts steps.
    fn read_as_raw(&self, number: Decimal) -> Option<Decimal> {
        let raw = i64::try_from(number.at_scale(0)?).ok()?;
        Some(Decimal::new(raw, self.scale.step?.decimals))
    }

    fn is_within_limits(&self, number: Decimal) -> bool {
        self.scale.min.is_none_or(|min| number >= min)
            && self.scale.max.is_none_or(|max| number <= max)
    }

    fn notation(&self) -> Notation {
        let hours = is_one_of(&self.scale.unit.to_lowercase(), "h hr hrs hour hours std");
        Notation { decimal_mark: self.decimal_mark, hours }
    }

    fn leave_out(&mut self, column: ColumnRole, cell: &Cell) {
        self.caveats.push(Caveat::FigureLeftOut { column, text: cell.excerpt() });
    }

    /// The figure's number, if its unit is the row's. The step or a range may name that unit.
    fn in_unit(
        &mut self,
        figure: Figure,
        column: ColumnRole,
        cell: &Cell,
    ) -> Result<Decimal, RowProblem> {
        let Figure { number, unit } = figure;
        if unit.is_empty() || unit.eq_ignore_ascii_case(&self.scale.unit) {
            return Ok(number);
        }
        if !self.scale.unit.is_empty() {
            let unit = self.scale.unit.clone();
            return Err(RowProblem::OtherUnit { column, text: cell.excerpt(), unit });
        }
        // Elsewhere a letter that touches the digits is more likely a slip, as in "5O".
        let stands_apart = cell.text.contains(char::is_whitespace) || unit == "%";
        if !stands_apart && !matches!(column, ColumnRole::Step | ColumnRole::Range) {
            return Err(problem(FigureError::Malformed, column, cell));
        }
        self.scale.unit = unit;
        Ok(number)
    }

    /// `number` with the step's decimals, if the register can hold exactly that.
    fn storable(&self, number: Decimal, column: ColumnRole) -> Result<Decimal, RowProblem> {
        let value_type = self.value_type;
        let (Some(step), Some(integers)) = (self.scale.step, value_type.integers()) else {
            return Ok(number);
        };
        let Some(raw) = number.at_scale(step.decimals) else {
            return Err(RowProblem::OffStep { column, number, step });
        };
        match i64::try_from(raw) {
            Ok(raw) if integers.contains(&raw) => Ok(Decimal::new(raw, step.decimals)),
            _ => Err(RowProblem::BeyondType { column, number, value_type }),
        }
    }
}

/// A phrase such as "see the manual". A single word in place of a number is taken for a slip.
fn is_remark(cell: &Cell) -> bool {
    let is_ideograph = |c: char| c >= '\u{3040}' && c.is_alphabetic();
    let has_digits = cell.text.contains(|c: char| c.is_ascii_digit());
    !has_digits && (cell.text.contains(char::is_whitespace) || cell.text.contains(is_ideograph))
}

fn problem(error: FigureError, column: ColumnRole, cell: &Cell) -> RowProblem {
    let text = cell.excerpt();
    match error {
        FigureError::Ambiguous => RowProblem::AmbiguousNumber { column, text },
        _ => RowProblem::BadNumber { column, text },
    }
}
