//! From the number in a table to the address on the wire.

use std::fmt;

use super::figure::hex_digits;
use super::finding::RowProblem;
use super::sheet::{Cell, CellKind};
use super::value_type::ValueType;
use super::words::{contains_one_of, folded, is_one_of};
use crate::catalog::{Decimal, half_width};

/// What a table calls the register whose address on the wire is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum FirstRegister {
    /// As on the wire
    #[value(name = "0")]
    Zero,
    /// One more than on the wire
    #[value(name = "1")]
    One,
    /// 40001 or 400001 is holding register 0; 30001 or 300001 is input register 0
    #[value(name = "40001", alias = "400001", alias = "30001")]
    Reference,
}

impl FirstRegister {
    pub fn number(self) -> u32 {
        match self {
            Self::Zero => 0,
            Self::One => 1,
            Self::Reference => 40_001,
        }
    }
}

/// The Modbus address spaces that a model can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RegisterArea {
    Holding,
    Input,
    Coil,
}

impl RegisterArea {
    pub fn parse(text: &str) -> Option<Self> {
        let word = folded(text);
        let holding = "holding holdingregister holdingregisters hr 4x halteregister 保持レジスタ \
                       保持寄存器";
        let input = "input inputregister inputregisters ir 3x eingangsregister 入力レジスタ \
                     输入寄存器";
        if is_one_of(&word, holding) {
            Some(Self::Holding)
        } else if is_one_of(&word, input) {
            Some(Self::Input)
        } else if is_one_of(&word, "coil coils 0x コイル 线圈") {
            Some(Self::Coil)
        } else {
            None
        }
    }
}

/// An address on the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Register {
    pub area: RegisterArea,
    pub number: u16,
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.area {
            RegisterArea::Holding => write!(f, "{}", self.number),
            RegisterArea::Input => write!(f, "Input({})", self.number),
            RegisterArea::Coil => write!(f, "Coil({})", self.number),
        }
    }
}

/// A register's number as the table gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Listed {
    pub number: u32,
    /// The second number of `100-101`.
    last: Option<u32>,
    is_hex: bool,
}

/// Whether a column's title says that its bare numbers are hexadecimal.
pub fn is_hex_title(title: &str) -> bool {
    let title = folded(title);
    contains_one_of(&title, "hex 16進 16进制 十六进制") && !contains_one_of(&title, "dec dez")
}

impl Listed {
    pub fn parse(cell: &Cell, hex_column: bool) -> Option<Self> {
        if matches!(cell.kind, CellKind::Date | CellKind::Error) {
            return None;
        }
        let text = half_width(&cell.text);
        if cell.kind == CellKind::Number && text.contains('.') {
            let number = Decimal::parse(&text, true).ok()?.at_scale(0)?;
            return Self::single(&number.to_string(), hex_column);
        }
        // "16#2329 = 9001" and "9001 (0x2329)" give one number twice.
        if let Some((left, right)) = text.trim_end_matches(')').split_once(['=', '(']) {
            let left = Self::single(left, false)?;
            let right = Self::single(right, false)?;
            return (left.number == right.number).then_some(Self { is_hex: true, ..left });
        }
        if let Some((first, last)) = text.split_once(['-', '~']) {
            let last = Self::single(last, hex_column)?;
            return Some(Self { last: Some(last.number), ..Self::single(first, hex_column)? });
        }
        Self::single(&text, hex_column)
    }

    fn single(text: &str, hex_column: bool) -> Option<Self> {
        let text = text.trim();
        let bare_hex = hex_column.then_some(text);
        if let Some(digits) = hex_digits(text).or(bare_hex) {
            let number = u32::from_str_radix(digits, 16).ok()?;
            return Some(Self { number, last: None, is_hex: true });
        }
        // A register has no fraction, so a mark before three digits groups them. A plain space
        // may as well separate two registers, as in "100 101".
        let number = match text.split_once(['.', ',', '\'', ' ']) {
            None => text.parse().ok()?,
            Some((whole, "0" | "00")) => whole.parse().ok()?,
            Some((thousands, _)) if thousands.len() > 2 && text.contains(' ') => return None,
            Some((thousands, rest)) if rest.len() == 3 && !thousands.starts_with('0') => {
                format!("{thousands}{rest}").parse().ok()?
            }
            Some(_) => return None,
        };
        Some(Self { number, last: None, is_hex: false })
    }

    /// Whether it may be a 3xxxx, 4xxxx, 3xxxxx or 4xxxxx reference.
    pub fn looks_like_reference(self) -> bool {
        !self.is_hex && matches!(self.number, 30_000..=49_999 | 300_000..=465_536)
    }

    /// `stated_area` is the row's cell in the area column.
    pub fn on_the_wire(
        self,
        first: FirstRegister,
        value_type: ValueType,
        stated_area: Option<RegisterArea>,
    ) -> Result<Register, RowProblem> {
        let outside = RowProblem::RegisterOutside { number: self.number, first: first.number() };
        let implied_area =
            if value_type == ValueType::Bool { RegisterArea::Coil } else { RegisterArea::Holding };
        let row_area = stated_area.unwrap_or(implied_area);
        let (area, base) = match (first, self.number) {
            (FirstRegister::Zero, _) => (row_area, 0),
            (FirstRegister::One, _) => (row_area, 1),
            (FirstRegister::Reference, 1..=9_999) if row_area == RegisterArea::Coil => {
                (RegisterArea::Coil, 1)
            }
            (FirstRegister::Reference, 30_001..=39_999) => (RegisterArea::Input, 30_001),
            (FirstRegister::Reference, 40_001..=49_999) => (RegisterArea::Holding, 40_001),
            (FirstRegister::Reference, 300_001..=365_536) => (RegisterArea::Input, 300_001),
            (FirstRegister::Reference, 400_001..=465_536) => (RegisterArea::Holding, 400_001),
            (FirstRegister::Reference, _) => return Err(outside),
        };
        let contradicts_row = stated_area.is_some_and(|stated| stated != area);
        if contradicts_row || (area == RegisterArea::Coil && value_type != ValueType::Bool) {
            return Err(RowProblem::WrongArea);
        }
        let further = value_type.registers() - 1;
        if self.last.is_some_and(|last| last.checked_sub(self.number) != Some(further.into())) {
            return Err(RowProblem::WrongSpan { value_type });
        }
        match self.number.checked_sub(base).and_then(|number| u16::try_from(number).ok()) {
            Some(number) if number.checked_add(further).is_some() => Ok(Register { area, number }),
            _ => Err(outside),
        }
    }
}
