//! Recordings as CSV: time in seconds, then a column per signal. An empty cell is no sample, and
//! `NaN` is a gap.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::{Capture, Heading, Sample};
use crate::catalog::half_width;
use crate::i18n::tr;
use crate::storage::table::{self, Dialect, Row};
use crate::storage::{self, FileError};

const MAX_MEGABYTES: u64 = 100;
/// A recording goes on in a new file here, so that each part can be opened again.
const PART_BYTES: usize = 90_000_000;
const MAX_COLUMNS: usize = 256;

#[derive(Debug, thiserror::Error)]
pub enum RecordingError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}", tr!("recording-no-header", path = _0.display(), max = MAX_COLUMNS))]
    NoHeader(PathBuf),
    #[error("{}", tr!("recording-bad-cell", path = path.display(), line, cell))]
    BadCell { path: PathBuf, line: usize, cell: String },
    #[error("{}", tr!("recording-out-of-order", path = path.display(), line))]
    OutOfOrder { path: PathBuf, line: usize },
    #[error("{}", tr!("recording-empty", path = _0.display()))]
    Empty(PathBuf),
}

fn header(headings: &[Heading]) -> Vec<String> {
    let names = headings.iter().map(|heading| table::text_cell(&heading.to_string()));
    ["time".to_owned()].into_iter().chain(names).collect()
}

fn row(time: f64, values: &[Option<f64>], dialect: Dialect) -> Vec<String> {
    let cells = values.iter().map(|value| value.map(|v| dialect.number(v)).unwrap_or_default());
    [dialect.number(format!("{time:.6}"))].into_iter().chain(cells).collect()
}

/// Every sample of `capture`, in rows that repeat the latest value of the other channels.
pub fn export(capture: &Capture, dialect: Dialect) -> Vec<u8> {
    let mut samples = Vec::new();
    for (channel, trace) in capture.traces.iter().enumerate() {
        samples.extend(trace.samples().map(|(time, value)| (time, channel, value)));
    }
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut latest = vec![None; capture.traces.len()];
    let rows = samples.chunk_by(|a, b| a.0 == b.0).map(|moment| {
        for &(_, channel, value) in moment {
            latest[channel] = Some(value);
        }
        row(moment[0].0, &latest, dialect)
    });
    dialect.file([header(&capture.headings)].into_iter().chain(rows))
}

/// How a round of polling becomes rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rows {
    /// Each sample at its own time.
    PerSample,
    /// One full row, at the time of the round's last sample.
    PerRound,
}

/// Appends to a recording as the samples arrive.
pub struct Writer {
    path: PathBuf,
    headings: Vec<Heading>,
    rows: Rows,
    file: File,
    written: usize,
    part: usize,
}

impl Writer {
    pub fn create(path: &Path, headings: &[Heading], rows: Rows) -> Result<Self, FileError> {
        let file = start_file(path, headings)?;
        Ok(Self {
            path: path.to_owned(),
            headings: headings.to_vec(),
            rows,
            file,
            written: 0,
            part: 1,
        })
    }

    pub fn append(&mut self, round: &[Sample]) -> Result<(), FileError> {
        if self.written > PART_BYTES {
            self.part += 1;
            let next = self.path.with_extension(format!("{}.csv", self.part));
            self.file = start_file(&next, &self.headings)?;
            self.written = 0;
        }
        let moments = round.chunk_by(|a, b| self.rows == Rows::PerRound || a.time == b.time);
        let rows = moments.map(|samples| {
            let mut values = vec![None; self.headings.len()];
            for sample in samples {
                values[sample.channel] = Some(sample.value);
            }
            row(samples[samples.len() - 1].time, &values, Dialect::DecimalPoint)
        });
        let lines = table::lines(b',', rows);
        self.written += lines.len();
        self.file.write_all(&lines).map_err(FileError::writing(&self.path))
    }

    /// Makes what was appended outlast a power failure. It fails on a pipe, which does no harm.
    pub fn sync(&self) {
        self.file.sync_data().ok();
    }
}

fn start_file(path: &Path, headings: &[Heading]) -> Result<File, FileError> {
    let header = table::lines(b',', [header(headings)]);
    // Excel needs the mark only beyond ASCII, and scripts are better off without.
    let mark = if header.is_ascii() { "" } else { "\u{FEFF}" };
    let mut file = File::create(path).map_err(FileError::writing(path))?;
    file.write_all(&[mark.as_bytes(), &header].concat()).map_err(FileError::writing(path))?;
    Ok(file)
}

pub fn load(path: &Path) -> Result<Capture, RecordingError> {
    parse(&storage::decode(&storage::read(path, MAX_MEGABYTES)?, None).content, path)
}

fn time_column(row: &Row) -> Option<usize> {
    let is_time = |cell: &String| {
        let name = cell.to_lowercase();
        name.split([' ', '_', '(', '[']).next() == Some("time")
    };
    let names = row.cells.iter().filter(|cell| !cell.is_empty()).count();
    if !(2..=MAX_COLUMNS).contains(&names) {
        return None;
    }
    row.cells.iter().position(is_time)
}

fn parse(text: &str, path: &Path) -> Result<Capture, RecordingError> {
    let no_header = || RecordingError::NoHeader(path.to_owned());
    let (header, rows) =
        table::below_header(text, |row| time_column(row).is_some()).ok_or_else(no_header)?;
    let time_column = time_column(&header).ok_or_else(no_header)?;
    let named = |&column: &usize| column != time_column && !header.cell(column).is_empty();
    let columns: Vec<_> = (0..header.cells.len()).filter(named).collect();
    let heading = |&column: &usize| Heading::parse(table::cell_text(header.cell(column)));
    let mut capture = Capture::new(columns.iter().map(heading).collect());

    let mut rows = rows.peekable();
    let mut decimal_mark = None;
    while let Some(row) = rows.next() {
        // A crash can cut the last line short.
        if rows.peek().is_none() && !text.ends_with('\n') && row.cells.len() < header.cells.len() {
            break;
        }
        let bad_cell = |cell: &str| RecordingError::BadCell {
            path: path.to_owned(),
            line: row.line,
            cell: cell.to_owned(),
        };
        if let Some(surplus) = row.cells.iter().skip(header.cells.len()).find(|c| !c.is_empty()) {
            return Err(bad_cell(surplus));
        }
        // With both marks in one file, one of them groups thousands.
        for cell in [&time_column].into_iter().chain(&columns).map(|&column| row.cell(column)) {
            let Some(mark) = cell.chars().find(|mark| ['.', ','].contains(mark)) else { continue };
            if decimal_mark.is_some_and(|earlier| earlier != mark) {
                return Err(bad_cell(cell));
            }
            decimal_mark = Some(mark);
        }
        let time = number(row.cell(time_column)).filter(|time| !time.is_nan());
        let time = time.ok_or_else(|| bad_cell(row.cell(time_column)))?;
        for (trace, &column) in capture.traces.iter_mut().zip(&columns) {
            let cell = row.cell(column);
            if cell.is_empty() {
                continue;
            }
            if trace.span().is_some_and(|span| time < span.end) {
                return Err(RecordingError::OutOfOrder { path: path.to_owned(), line: row.line });
            }
            trace.push(time, number(cell).ok_or_else(|| bad_cell(cell))?);
        }
    }
    if capture.span().is_none() {
        return Err(RecordingError::Empty(path.to_owned()));
    }
    Ok(capture)
}

fn number(cell: &str) -> Option<f64> {
    let number = cell.parse().or_else(|_| half_width(cell).replace(',', ".").parse::<f64>());
    number.ok().filter(|number| number.is_nan() || number.abs() < 1e15)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn samples(text: &str) -> Result<Vec<Vec<(f64, f64)>>, String> {
        let capture = parse(text, Path::new("x.csv")).map_err(|error| error.to_string())?;
        Ok(capture.traces.iter().map(|trace| trace.samples().collect()).collect())
    }

    #[test]
    fn what_was_appended_is_on_disk_at_once() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let headings = ["FU1 actual1 (Hz)", "=cmd"].map(Heading::parse);
        let mut writer = Writer::create(file.path(), &headings, Rows::PerSample).unwrap();
        let sample = |channel, time, value| Sample { channel, time, value, faulted: false };
        writer.append(&[sample(0, 0.5, 12.5), sample(1, 0.75, f64::NAN)]).unwrap();

        let text = std::fs::read_to_string(file.path()).unwrap();
        assert_eq!(text, "time,FU1 actual1 (Hz),'=cmd\n0.500000,12.5,\n0.750000,,NaN\n");
        assert_eq!(load(file.path()).unwrap().headings, headings);
    }

    #[test]
    fn an_export_fills_every_cell_it_can() {
        let capture = parse("time,a,b\n1,1.5,\n2,,7\n", Path::new("")).unwrap();
        let exported = String::from_utf8(export(&capture, Dialect::DecimalComma)).unwrap();
        assert_eq!(exported, "\u{FEFF}time;a;b\n1,000000;1,5;\n2,000000;1,5;7\n");
    }

    #[test]
    fn spreadsheet_habits_and_a_torn_last_line_change_nothing() {
        let clean = samples("time,a,b\n0.5,1.5,2\n");
        assert_eq!(samples("Ramp test\n\nTime (s);a;b\n;;\n0,5;1,5;2\n"), clean);
        assert_eq!(samples("time,a,b\n0.5,1.5,2\n0.6,1"), clean);
        assert!(samples("time;a\n0,5;2.880\n").unwrap_err().contains("2.880"));
    }

    #[test]
    fn a_bad_row_is_named() {
        assert!(samples("time,a\n1,2\n2,x\n").unwrap_err().contains("line 3"));
        assert!(samples("time,a\n1,2\n2,3,5\n").unwrap_err().contains("line 3"));
        assert!(samples("time,a\n2,2\n1,2\n").unwrap_err().contains("line 3"));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn whatever_loads_has_finite_times_in_order(body in "[0-9,;.\"eN\n-]{0,40}") {
            for trace in samples(&format!("time,a,b\n{body}")).unwrap_or_default() {
                prop_assert!(trace.iter().all(|(time, _)| time.is_finite()));
                prop_assert!(trace.is_sorted_by_key(|&(time, _)| time));
            }
        }
    }
}
