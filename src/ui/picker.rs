//! Asks for a file, and does with it what it was asked for.
//!
//! The system's dialog runs on a thread of its own, beside a field for a typed path: where no
//! dialog service exists it returns as if cancelled, and a broken one hangs.

use std::convert::Infallible;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use egui::{Context, Ui};

use super::action::{Action, Leave};
use super::app::App;
use super::dialogs::{Flow, buttons};
use super::widgets::{entered, remark, text_field};
use crate::bus::Entry;
use crate::drive::checks::Severity;
use crate::i18n::{Language, tr};
use crate::project::csv;
use crate::report::{self, Extent};
use crate::scope::recording;
use crate::service::tap::Source;
use crate::storage::table::{self, Dialect};
use crate::{capture, description};

/// Nobody cancels a dialog this fast.
const NO_DIALOG_SERVICE: Duration = Duration::from_millis(700);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    Open,
    SaveAs,
    Import,
    Restore,
    Compare,
    Recording,
    Description,
    Capture,
    Table(Dialect),
    Report { plant: bool, extent: Extent },
    SafetyReport,
    ScopeTable(Dialect),
    ScopePicture { vector: bool },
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

    fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Open | Self::Restore | Self::Compare | Self::Import => {
                &["ron", "csv", "tsv", "txt"]
            }
            Self::Description => description::extensions(),
            Self::Capture => capture::file::EXTENSIONS,
            Self::SaveAs => &["ron"],
            Self::Recording | Self::Table(_) | Self::ScopeTable(_) | Self::Telegrams => &["csv"],
            Self::Report { .. } | Self::SafetyReport => &["html"],
            Self::ScopePicture { vector: true } => &["svg"],
            Self::ScopePicture { vector: false } => &["png"],
        }
    }

    fn writes(self) -> bool {
        !matches!(
            self,
            Self::Open
                | Self::Import
                | Self::Restore
                | Self::Compare
                | Self::Recording
                | Self::Capture
                | Self::Description
        )
    }
}

enum Answer {
    Chosen(PathBuf),
    /// A file that would be replaced, which the user has not agreed to yet.
    Exists(PathBuf),
    Cancelled,
    NoService,
}

pub struct Picker {
    pub purpose: Purpose,
    pub chosen: Option<PathBuf>,
    typed: String,
    exists: Option<PathBuf>,
    has_service: bool,
    answers: (Sender<Answer>, Receiver<Answer>),
}

/// Gives a file to be written its extension, and looks whether it is there.
fn checked(purpose: Purpose, path: PathBuf, agreed: bool) -> Answer {
    let complete = match path.extension() {
        None if purpose.writes() => path.with_extension(purpose.extensions()[0]),
        _ => path.clone(),
    };
    let unasked = purpose.writes() && !(agreed && complete == path) && complete.exists();
    if unasked { Answer::Exists(complete) } else { Answer::Chosen(complete) }
}

impl Picker {
    fn new(context: &Context, purpose: Purpose, folder: Option<PathBuf>, name: &str) -> Self {
        let has_service = !cfg!(test);
        let picker = Self {
            purpose,
            chosen: None,
            typed: String::new(),
            exists: None,
            has_service,
            answers: mpsc::channel(),
        };
        let file_name = format!(
            "{}.{}",
            name.replace(|c: char| !c.is_alphanumeric() && c != ' ', "-"),
            purpose.extensions()[0]
        );
        let ask = move || {
            // Linux dialogs mind the case, and makers ship names such as SIEM8060.GSD.
            let both_cases = |own: &&str| [own.to_string(), own.to_uppercase()];
            let extensions: Vec<_> = purpose.extensions().iter().flat_map(both_cases).collect();
            let dialog = rfd::FileDialog::new()
                .set_title(purpose.title())
                .add_filter(purpose.extensions().join(", "), &extensions);
            let (dialog, opened) =
                (folder.into_iter().fold(dialog, rfd::FileDialog::set_directory), Instant::now());
            match if purpose.writes() {
                dialog.set_file_name(file_name).save_file()
            } else {
                dialog.pick_file()
            } {
                Some(path) => checked(purpose, path, true),
                None if opened.elapsed() < NO_DIALOG_SERVICE => Answer::NoService,
                None => Answer::Cancelled,
            }
        };
        if has_service {
            picker.ask(context, ask);
        }
        picker
    }

    fn ask(&self, context: &Context, question: impl FnOnce() -> Answer + Send + 'static) {
        let (answers, context) = (self.answers.0.clone(), context.clone());
        let asked = std::thread::Builder::new().name("file dialog".into()).spawn(move || {
            answers.send(question()).ok();
            context.request_repaint();
        });
        if asked.is_err() {
            self.answers.0.send(Answer::NoService).ok();
        }
    }

    pub fn show(&mut self, ui: &mut Ui) -> Flow {
        match self.answers.1.try_recv() {
            Ok(Answer::Chosen(path)) => self.chosen = Some(path),
            Ok(Answer::Exists(path)) => {
                (self.typed, self.exists) = (path.display().to_string(), Some(path))
            }
            Ok(Answer::Cancelled) => return Flow::Close,
            Ok(Answer::NoService) => self.has_service = false,
            Err(_) => {}
        }
        ui.weak(if self.has_service { tr!("picker-or-type") } else { tr!("picker-type") });
        let field =
            text_field(ui, tr!("picker-path"), f32::INFINITY, &mut self.typed, String::new());
        let submitted = entered(&field);
        if ui.memory(|memory| memory.focused().is_none()) {
            field.request_focus();
        }
        self.exists.take_if(|_| field.changed());
        if self.exists.is_some() {
            remark(ui, Severity::Warning, tr!("picker-exists"));
        }
        let typed = self.typed.trim().trim_matches('"');
        let label = if self.exists.is_some() { tr!("picker-replace") } else { tr!("ok") };
        let (accepted, flow) = buttons(ui, label, !typed.is_empty());
        if let Some(path) = self.exists.take_if(|_| accepted) {
            self.chosen = Some(path);
        } else if accepted || submitted && !typed.is_empty() {
            let in_home =
                typed.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest)));
            let (purpose, path) = (self.purpose, in_home.unwrap_or_else(|| typed.into()));
            self.ask(ui.ctx(), move || checked(purpose, path, false));
        }
        if self.chosen.is_some() { Flow::Close } else { flow }
    }
}

fn made(content: impl Into<Vec<u8>>) -> Result<Vec<u8>, Infallible> {
    Ok(content.into())
}

impl App {
    pub fn pick(&mut self, purpose: Purpose) {
        let known = self.workspace.path.as_ref().or(self.workspace.preferences.recent.first());
        let folder = match purpose {
            Purpose::Recording => Some(self.workspace.folders.recordings()),
            _ => known.and_then(|path| path.parent()).map(PathBuf::from),
        };
        self.picker = Some(Picker::new(&self.context, purpose, folder, &self.project_name()));
    }

    fn project_name(&self) -> String {
        let stem = self.workspace.path.as_ref().and_then(|path| path.file_stem());
        stem.map_or_else(|| tr!("unnamed-project"), |stem| stem.display().to_string())
    }

    pub fn use_path(&mut self, purpose: Purpose, path: PathBuf) {
        let (device, title) = (self.device(), self.project_name());
        let layer = device.as_ref().map(|device| self.layer(device.id));
        let workspace = &mut self.workspace;
        match (purpose, device.zip(layer)) {
            (Purpose::Description, _) => workspace.open_description(path),
            (Purpose::Open, _)
                if crate::storage::has_extension(&path, description::extensions()) =>
            {
                workspace.open_description(path)
            }
            (Purpose::Open, _)
                if crate::storage::has_extension(&path, capture::file::EXTENSIONS) =>
            {
                self.use_path(Purpose::Capture, path)
            }
            (Purpose::Capture, _) => {
                workspace.start_tap(Source::File(path));
                self.perform(Action::Traffic);
            }
            (Purpose::Open, _) => self.perform(Action::Leave(Leave::Open(path))),
            (Purpose::SaveAs, _) => workspace.save(path),
            (Purpose::Recording, _) => workspace.open_recording(path),
            (Purpose::ScopeTable(dialect), _) => {
                let capture = self.scope.in_view(workspace).unwrap_or_default();
                workspace.export(path, move |_| made(recording::export(&capture, dialect)));
            }
            (Purpose::ScopePicture { vector }, _) => {
                let language =
                    if vector { Language::current() } else { report::plot::png_language() };
                let capture = language.speak(|| self.scope.in_view(workspace)).unwrap_or_default();
                workspace.export(path, move |path| report::plot::picture(&capture, path));
            }
            (_, None) => {}
            (Purpose::Import, Some((device, layer))) => workspace.import(device.id, layer, path),
            (Purpose::Restore, Some((device, _))) => workspace.plan_restore(device.id, Some(path)),
            (Purpose::Compare, Some((device, _))) => workspace.open_for_comparison(device.id, path),
            (Purpose::Table(dialect), Some((device, _))) => {
                workspace.export(path, move |_| made(csv::export(&[device], dialect)))
            }
            (Purpose::Report { plant, extent }, Some((device, _))) => {
                let project = workspace.project().clone();
                let devices = if plant { project.devices.clone() } else { vec![device] };
                workspace.export(path, move |_| {
                    made(report::plant_report(&title, &project, &devices, extent))
                });
            }
            (Purpose::SafetyReport, Some((device, _))) => {
                let verdict = workspace.checksum_verdict(&device).clone();
                let device = workspace.for_safety_report(&device);
                let plots: Vec<_> = self
                    .scope
                    .in_view(workspace)
                    .map(|capture| (tr!("tab-scope"), capture))
                    .into_iter()
                    .collect();
                workspace.export(path, move |_| {
                    report::safety_report(&device, &verdict, &plots).map(String::into_bytes)
                });
            }
            (Purpose::Telegrams, Some((device, _))) => {
                let entries = self.views.entry(device.id).or_default().diagnostics.telegrams();
                let row = |entry: Entry| {
                    entry.cells().iter().map(|cell| table::text_cell(cell)).collect()
                };
                let header = Entry::titles().to_vec();
                workspace.export(path, move |_| {
                    made(
                        Dialect::default()
                            .file([header].into_iter().chain(entries.into_iter().map(row))),
                    )
                });
            }
        }
    }
}
