//! Tables as spreadsheets read and write them.

/// Rows above the header that are passed over: titles, blank lines, `sep=`.
const MAX_ROWS_ABOVE_HEADER: usize = 50;
const FORMULA_STARTS: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

/// The two ways in which Excel's locales spell a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// `a,1.5`
    #[default]
    DecimalPoint,
    /// `a;1,5`
    DecimalComma,
}

impl Dialect {
    pub fn number(self, number: impl ToString) -> String {
        match self {
            Self::DecimalPoint => number.to_string(),
            Self::DecimalComma => number.to_string().replace('.', ","),
        }
    }

    /// A whole file. The byte order mark makes Excel read it as UTF-8.
    pub fn file(self, rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
        let separator = if self == Self::DecimalComma { b';' } else { b',' };
        ["\u{FEFF}".as_bytes(), &lines(separator, rows)].concat()
    }
}

pub fn lines(separator: u8, rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    let mut writer =
        csv::WriterBuilder::new().delimiter(separator).flexible(true).from_writer(Vec::new());
    for row in rows {
        // Writing to memory cannot fail.
        writer.write_record(row).ok();
    }
    writer.into_inner().unwrap_or_default()
}

/// A cell that a spreadsheet shows as text and never runs as a formula.
pub fn text_cell(text: &str) -> String {
    let risky = text.starts_with(FORMULA_STARTS) || text.trim_start().starts_with(FORMULA_STARTS);
    if risky { format!("'{text}") } else { text.to_owned() }
}

/// The reverse of [`text_cell`].
pub fn cell_text(cell: &str) -> &str {
    match cell.strip_prefix('\'') {
        Some(text) if text.trim_start().starts_with(FORMULA_STARTS) => text,
        _ => cell,
    }
}

#[derive(Debug)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

/// Gives the rows that hold anything, with trimmed cells.
pub struct RowReader<'a> {
    pub separator: u8,
    text: &'a str,
    records: csv::StringRecordsIntoIter<&'a [u8]>,
}

impl RowReader<'_> {
    fn line_of(&self, record: &csv::StringRecord) -> usize {
        let Some(position) = record.position() else { return 1 };
        // A record's position is that of the blank lines before it.
        let rest = self.text.bytes().skip(position.byte() as usize);
        let blank_lines = rest.take_while(|&byte| byte == b'\n').count();
        position.line() as usize + blank_lines
    }
}

impl Iterator for RowReader<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        // Valid UTF-8 from memory, in rows of any length, leaves the reader nothing to fail on.
        while let Some(Ok(record)) = self.records.next() {
            let cells: Vec<_> = record.iter().map(unpadded).collect();
            if cells.iter().any(|cell| !cell.is_empty()) {
                return Some(Row { line: self.line_of(&record), cells });
            }
        }
        None
    }
}

pub fn rows(text: &str, separator: u8) -> RowReader<'_> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    RowReader { separator, text, records: reader.into_records() }
}

/// Trims a cell. The CSV reader keeps the quotes of `a, "b"` because of the blank, so they go here.
fn unpadded(cell: &str) -> String {
    let trimmed = cell.trim();
    let inner = trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    match inner {
        Some(inner) if cell.starts_with(' ') => inner.to_owned(),
        _ => trimmed.to_owned(),
    }
}

/// Finds the separator and the header row; returns that row and those below it.
pub fn below_header(text: &str, is_header: impl Fn(&Row) -> bool) -> Option<(Row, RowReader<'_>)> {
    for separator in [b',', b';', b'\t', b'|'] {
        let mut rows = rows(text, separator);
        if let Some(header) = rows.by_ref().take(MAX_ROWS_ABOVE_HEADER).find(&is_header) {
            return Some((header, rows));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn rows_know_their_line_after_blank_ones() {
        let lines: Vec<_> = rows("a\n\n\nb\n;\n\"c\nd\"\ne", b';').map(|row| row.line).collect();
        assert_eq!(lines, [1, 4, 6, 8]);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn text_never_becomes_a_formula_and_comes_back(text in "[=+@'a-c1 -]{0,6}") {
            let cell = text_cell(&text);
            prop_assert!(!cell.trim_start().starts_with(['=', '+', '-', '@']));
            prop_assert_eq!(cell_text(&cell), text);
        }
    }
}
