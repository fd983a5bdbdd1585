//! Asks for a file.
//!
//! The system's dialog runs on a thread of its own, beside a field for a typed path. The field is
//! needed because the dialog returns as if cancelled where there is no dialog service, and hangs
//! where that is broken.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use egui::{Context, Ui};

use super::parts::{Flow, buttons};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::ui::command::UiCommand;
use crate::ui::purpose::Purpose;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{entered, remark, text_field};

/// Nobody cancels a dialog this fast.
const NO_DIALOG_SERVICE: Duration = Duration::from_millis(700);

enum Answer {
    Chosen(PathBuf),
    /// A file that would be replaced, which the user has not agreed to yet.
    Exists(PathBuf),
    Cancelled,
    NoService,
}

pub struct FilePicker {
    pub purpose: Purpose,
    typed: String,
    /// The file that would be replaced.
    existing: Option<PathBuf>,
    has_service: bool,
    answer_sender: Sender<Answer>,
    answers: Receiver<Answer>,
}

/// Gives a file that is to be written its extension, and looks whether it exists. `may_replace`
/// tells whether the user has agreed to replace `path`.
fn check_path(purpose: Purpose, path: PathBuf, may_replace: bool) -> Answer {
    if !purpose.writes() {
        return Answer::Chosen(path);
    }
    if path.extension().is_none() {
        // What the user agreed to replace was a file of another name.
        let completed = path.with_extension(purpose.extensions()[0]);
        return if completed.exists() {
            Answer::Exists(completed)
        } else {
            Answer::Chosen(completed)
        };
    }
    if !may_replace && path.exists() { Answer::Exists(path) } else { Answer::Chosen(path) }
}

/// Blocks until the user has answered.
fn ask_system(purpose: Purpose, folder: Option<PathBuf>, file_name: String) -> Answer {
    // Linux dialogs mind the case, and makers ship names such as SIEM8060.GSD.
    let mut extensions = Vec::new();
    for extension in purpose.extensions() {
        extensions.push(extension.to_string());
        extensions.push(extension.to_uppercase());
    }
    let mut dialog = rfd::FileDialog::new()
        .set_title(purpose.title())
        .add_filter(purpose.extensions().join(", "), &extensions);
    if let Some(folder) = folder {
        dialog = dialog.set_directory(folder);
    }
    let opened = Instant::now();
    let chosen = if purpose.writes() {
        dialog.set_file_name(file_name).save_file()
    } else {
        dialog.pick_file()
    };
    match chosen {
        Some(path) => check_path(purpose, path, true),
        None if opened.elapsed() < NO_DIALOG_SERVICE => Answer::NoService,
        None => Answer::Cancelled,
    }
}

fn expand_home(typed: &str) -> PathBuf {
    match (typed.strip_prefix("~/"), dirs::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => typed.into(),
    }
}

impl FilePicker {
    /// `name` is proposed for a file that is to be written.
    pub fn new(context: &Context, purpose: Purpose, folder: Option<PathBuf>, name: &str) -> Self {
        let (answer_sender, answers) = mpsc::channel();
        let picker = Self {
            purpose,
            typed: String::new(),
            existing: None,
            has_service: !cfg!(test),
            answer_sender,
            answers,
        };
        if picker.has_service {
            let stem = name.replace(|c: char| !c.is_alphanumeric() && c != ' ', "-");
            let file_name = format!("{stem}.{}", purpose.extensions()[0]);
            picker.ask_on_thread(context, move || ask_system(purpose, folder, file_name));
        }
        picker
    }

    fn ask_on_thread(&self, context: &Context, question: impl FnOnce() -> Answer + Send + 'static) {
        let sender = self.answer_sender.clone();
        let context = context.clone();
        let spawned = std::thread::Builder::new().name("file dialog".into()).spawn(move || {
            sender.send(question()).ok();
            context.request_repaint();
        });
        if spawned.is_err() {
            self.answer_sender.send(Answer::NoService).ok();
        }
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        match self.answers.try_recv() {
            Ok(Answer::Chosen(path)) => {
                view.send(UiCommand::UseFile(self.purpose, path));
                return Flow::Done;
            }
            Ok(Answer::Exists(path)) => {
                self.typed = path.display().to_string();
                self.existing = Some(path);
            }
            Ok(Answer::Cancelled) => return Flow::Cancel,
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
        if field.changed() {
            self.existing = None;
        }
        if self.existing.is_some() {
            remark(ui, Severity::Warning, tr!("picker-exists"));
        }
        let typed = self.typed.trim().trim_matches('"');
        let label = if self.existing.is_some() { tr!("picker-replace") } else { tr!("ok") };
        let flow = buttons(ui, label, !typed.is_empty());
        if flow == Flow::Cancel {
            return flow;
        }
        if flow == Flow::Done
            && let Some(path) = self.existing.take()
        {
            view.send(UiCommand::UseFile(self.purpose, path));
            return flow;
        }
        if flow == Flow::Done || (submitted && !typed.is_empty()) {
            let purpose = self.purpose;
            let path = expand_home(typed);
            self.ask_on_thread(ui.ctx(), move || check_path(purpose, path, false));
        }
        Flow::Stay
    }
}
