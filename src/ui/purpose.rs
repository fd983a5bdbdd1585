//! What the user can be asked to choose a file for.

use crate::i18n::tr;
use crate::report::Extent;
use crate::storage::table::Dialect;
use crate::{capture, description};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    Open,
    SaveAs,
    Import,
    Restore,
    Compare,
    Recording,
    Description,
    RegisterTable,
    /// A file to lay over the chosen device's model.
    Extension,
    /// All that the chosen device's model was taught.
    Lessons,
    Capture,
    Table(Dialect),
    Report {
        plant: bool,
        extent: Extent,
    },
    SafetyReport,
    ScopeTable(Dialect),
    ScopePicture {
        vector: bool,
    },
    Telegrams,
}

impl Purpose {
    pub fn title(self) -> String {
        match self {
            Self::Open => tr!("pick-open"),
            Self::SaveAs => tr!("pick-save-as"),
            Self::Import => tr!("pick-import"),
            Self::Restore => tr!("pick-restore"),
            Self::Compare => tr!("pick-compare"),
            Self::Description => tr!("pick-description"),
            Self::RegisterTable => tr!("pick-register-table"),
            Self::Extension => tr!("pick-extension"),
            Self::Lessons => tr!("pick-lessons"),
            Self::Capture => tr!("pick-capture"),
            Self::Recording => tr!("pick-recording"),
            Self::Table(Dialect::DecimalPoint) | Self::ScopeTable(Dialect::DecimalPoint) => {
                tr!("pick-table")
            }
            Self::Table(Dialect::DecimalComma) | Self::ScopeTable(Dialect::DecimalComma) => {
                tr!("pick-table-comma")
            }
            Self::Report { plant: false, extent: Extent::Changed } => {
                tr!("pick-report-device-changed")
            }
            Self::Report { plant: false, extent: Extent::All } => tr!("pick-report-device-all"),
            Self::Report { plant: true, extent: Extent::Changed } => {
                tr!("pick-report-plant-changed")
            }
            Self::Report { plant: true, extent: Extent::All } => tr!("pick-report-plant-all"),
            Self::SafetyReport => tr!("pick-safety-report"),
            Self::ScopePicture { vector } => {
                tr!("pick-picture", format = if vector { "SVG" } else { "PNG" })
            }
            Self::Telegrams => tr!("pick-telegrams"),
        }
    }

    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Open | Self::Restore | Self::Compare | Self::Import => {
                &["ron", "csv", "tsv", "txt"]
            }
            Self::Description => description::extensions(),
            Self::RegisterTable => description::table::EXTENSIONS,
            Self::Capture => capture::file::EXTENSIONS,
            Self::Extension => {
                &["csv", "tsv", "xlsx", "xlsm", "xlsb", "xls", "ods", "eds", "dcf", "ron"]
            }
            Self::SaveAs | Self::Lessons => &["ron"],
            Self::Recording | Self::Table(_) | Self::ScopeTable(_) | Self::Telegrams => &["csv"],
            Self::Report { .. } | Self::SafetyReport => &["html"],
            Self::ScopePicture { vector: true } => &["svg"],
            Self::ScopePicture { vector: false } => &["png"],
        }
    }

    pub fn writes(self) -> bool {
        !matches!(
            self,
            Self::Open
                | Self::Import
                | Self::Restore
                | Self::Compare
                | Self::Recording
                | Self::Capture
                | Self::Description
                | Self::RegisterTable
                | Self::Extension
        )
    }
}
