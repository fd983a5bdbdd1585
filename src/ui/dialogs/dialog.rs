//! The kinds of dialog, with their titles and widths.

use egui::Ui;

use super::compare::CompareDialog;
use super::connect::ConnectDialog;
use super::description::DescriptionDialog;
use super::device::{CopySetDialog, NewDeviceDialog, PropertiesDialog};
use super::extension::ExtensionDialog;
use super::go_to::GoToDialog;
use super::network::NetworkDialog;
use super::parts::{Flow, close_button, list_area, paragraphs};
use super::plans::{self, RestoreDialog, WriteDialog};
use super::project;
use super::register_table::RegisterTableDialog;
use super::teach::TeachDialog;
use super::traffic::TrafficDialog;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::restore::Restored;
use crate::service::workspace::{BackupOutcome, Leftover};
use crate::ui::action::Leave;
use crate::ui::diagnostics::LookUp;
use crate::ui::view::ViewContext;

pub const NARROW: f32 = 480.0;
const WIDE: f32 = 1000.0;

pub enum Dialog {
    Connect(ConnectDialog),
    NewDevice(NewDeviceDialog),
    Properties(PropertiesDialog),
    CopySet(CopySetDialog),
    Compare(CompareDialog),
    Write(WriteDialog),
    Restore(Box<RestoreDialog>),
    Restored(Box<Restored>),
    BackedUp(Vec<BackupOutcome>),
    Unsaved(Leave),
    Leftovers(Vec<Leftover>),
    ChangeLog(Vec<Vec<String>>),
    Description(Box<DescriptionDialog>),
    RegisterTable(Box<RegisterTableDialog>),
    Teach(Box<TeachDialog>),
    Extension(Box<ExtensionDialog>),
    LookUp(LookUp),
    GoTo(GoToDialog),
    Network(NetworkDialog),
    Traffic(TrafficDialog),
    About,
}

impl Dialog {
    pub fn title_and_width(&self) -> (String, f32) {
        match self {
            Self::Connect(_) => (tr!("start-connect-button"), NARROW),
            Self::NewDevice(_) => (tr!("title-new-device"), NARROW),
            Self::Properties(_) => (tr!("title-properties"), NARROW),
            Self::CopySet(_) => (tr!("title-copy-set"), NARROW),
            Self::Compare(_) => (tr!("tool-compare"), WIDE),
            Self::Write(plan) => (tr!("title-write", name = plan.name), WIDE * 0.8),
            Self::Restore(restore) => (tr!("title-restore", name = restore.name()), WIDE),
            Self::Restored(_) => (tr!("title-restored"), WIDE),
            Self::BackedUp(_) => (tr!("title-backed-up"), NARROW * 1.3),
            Self::Unsaved(_) => (tr!("title-unsaved"), NARROW),
            Self::Leftovers(_) => (tr!("title-leftovers"), NARROW * 1.3),
            Self::ChangeLog(_) => (tr!("action-change-log"), WIDE * 1.2),
            Self::Description(description) => (description.title(), WIDE),
            Self::RegisterTable(dialog) => (dialog.title(), WIDE * 1.2),
            Self::Teach(dialog) => (dialog.title(), NARROW * 1.45),
            Self::Extension(dialog) => (dialog.title(), WIDE * 1.2),
            Self::GoTo(_) => (tr!("title-go-to"), NARROW),
            Self::Network(_) => (tr!("title-network"), WIDE),
            Self::Traffic(_) => (tr!("title-traffic"), WIDE),
            Self::LookUp(_) => (tr!("title-look-up"), NARROW * 1.4),
            Self::About => (tr!("action-about"), NARROW),
        }
    }

    /// `device` is the chosen one.
    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext, device: Option<&Device>) -> Flow {
        match self {
            Self::Connect(dialog) => dialog.show(ui, view),
            Self::NewDevice(dialog) => dialog.show(ui, view),
            Self::Properties(dialog) => dialog.show(ui, view),
            Self::CopySet(dialog) => dialog.show(ui, view),
            Self::Compare(dialog) => dialog.show(ui, view),
            Self::Write(dialog) => dialog.show(ui, view),
            Self::Restore(dialog) => dialog.show(ui, view),
            Self::Restored(restored) => plans::restored(ui, restored),
            Self::BackedUp(outcomes) => project::backed_up(ui, view, outcomes),
            Self::Unsaved(leave) => project::unsaved(ui, view, leave),
            Self::Leftovers(leftovers) => project::leftovers(ui, view, leftovers),
            Self::ChangeLog(rows) => project::change_log(ui, view.workspace, rows),
            Self::Description(dialog) => dialog.show(ui, view, device),
            Self::RegisterTable(dialog) => dialog.show(ui, view, device),
            Self::Teach(dialog) => dialog.show(ui, view),
            Self::Extension(dialog) => dialog.show(ui, view),
            Self::LookUp(look_up) => {
                let models = view.workspace.catalog().models();
                list_area(ui, 0.55).show(ui, |ui| look_up.show(ui, models));
                close_button(ui)
            }
            Self::GoTo(dialog) => match device {
                Some(device) => dialog.show(ui, view, device),
                None => Flow::Cancel,
            },
            Self::Network(dialog) => dialog.show(ui, view),
            Self::Traffic(dialog) => dialog.show(ui, view),
            Self::About => {
                paragraphs(ui, &[tr!("about", version = env!("CARGO_PKG_VERSION"))]);
                close_button(ui)
            }
        }
    }
}
