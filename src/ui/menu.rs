//! The menu bar and the toolbar.

use egui::{Button, Ui};

use super::action::{Action, Leave};
use super::command::UiCommand;
use super::looks;
use super::purpose::Purpose;
use super::tab::Tab;
use super::view::ViewContext;
use super::widgets::{at_right, stop_button};
use crate::driver::Storage;
use crate::i18n::{Language, tr};
use crate::project::Device;
use crate::report::Extent;
use crate::service::backup::Depth;
use crate::service::workspace::{Theme, WorkspaceCommand};
use crate::storage::table::Dialect;

pub struct Menus<'a, 'frame> {
    pub view: &'a mut ViewContext<'frame>,
    /// The chosen device.
    pub device: Option<&'a Device>,
    /// The chosen language; `None` follows the system.
    pub language: Option<Language>,
}

impl Menus<'_, '_> {
    fn is_possible(&self, action: &Action) -> bool {
        action.is_possible(self.view.workspace, self.device)
    }

    fn entries(&mut self, ui: &mut Ui, actions: impl IntoIterator<Item = Action>) {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for action in actions {
            let shortcut = action.shortcut().map(|shortcut| ui.ctx().format_shortcut(&shortcut));
            let button = Button::new(action.label()).shortcut_text(shortcut.unwrap_or_default());
            if ui.add_enabled(self.is_possible(&action), button).clicked() {
                self.view.send(action);
            }
        }
    }

    fn sections(&mut self, ui: &mut Ui, sections: &[&[Action]]) {
        for (index, section) in sections.iter().enumerate() {
            if index > 0 {
                ui.separator();
            }
            self.entries(ui, section.iter().cloned());
        }
    }

    fn file_menu(&mut self, ui: &mut Ui) {
        use Action::Pick;
        self.entries(ui, [Action::NewDevice, Pick(Purpose::Open)]);
        let recent = self.view.workspace.preferences.get().recent.clone();
        ui.add_enabled_ui(!recent.is_empty(), |ui| {
            ui.menu_button(tr!("recent-files"), |ui| {
                self.entries(ui, recent.into_iter().map(Leave::Open).map(Action::Leave))
            });
        });
        self.sections(
            ui,
            &[
                &[
                    Action::Leave(Leave::Demo),
                    Pick(Purpose::Recording),
                    Pick(Purpose::Capture),
                    Pick(Purpose::Description),
                    Pick(Purpose::RegisterTable),
                ],
                &[Action::Save, Pick(Purpose::SaveAs)],
                &[
                    Pick(Purpose::Import),
                    Pick(Purpose::Table(Dialect::DecimalPoint)),
                    Pick(Purpose::Table(Dialect::DecimalComma)),
                ],
            ],
        );
        ui.menu_button(tr!("menu-report"), |ui| {
            for plant in [false, true] {
                for extent in [Extent::Changed, Extent::All] {
                    self.entries(ui, [Pick(Purpose::Report { plant, extent })]);
                }
            }
        });
        ui.separator();
        self.entries(ui, [Leave::Close, Leave::Quit].map(Action::Leave));
    }

    fn device_menu(&mut self, ui: &mut Ui) {
        use Action::*;
        self.sections(
            ui,
            &[
                &[Connect, ConnectDevice],
                &[Network, Traffic],
                &[Read, Write(Storage::Permanent), Write(Storage::Ram)],
                &[BackUp(Depth::Complete), BackUp(Depth::Quick), BackUpAll],
                &[Restore, Pick(Purpose::Restore), Compare],
                &[Pick(Purpose::Extension), Pick(Purpose::Lessons)],
                &[Properties, RemoveDevice, ChangeLog],
            ],
        );
    }

    fn view_menu(&mut self, ui: &mut Ui) {
        self.entries(ui, Tab::ALL.map(Action::Show));
        ui.separator();
        for (theme, name) in [
            (Theme::System, tr!("theme-system")),
            (Theme::Light, tr!("theme-light")),
            (Theme::Dark, tr!("theme-dark")),
        ] {
            if ui.radio(self.view.workspace.preferences.get().theme == theme, name).clicked() {
                self.view.send(UiCommand::SetTheme(theme));
            }
        }
        ui.separator();
        ui.menu_button(tr!("menu-language"), |ui| self.language_menu(ui));
        zoom_entries(ui);
    }

    fn language_menu(&mut self, ui: &mut Ui) {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        let mut entries = vec![(None, tr!("language-system"))];
        for language in Language::ALL {
            let name = if looks::can_draw(ui.ctx(), language) {
                language.own_name().to_owned()
            } else {
                format!("{language:?}")
            };
            entries.push((Some(language), name));
        }
        for (language, name) in entries {
            if ui.radio(self.language == language, name).clicked() {
                self.view.send(UiCommand::SetLanguage(language));
            }
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        egui::MenuBar::new().ui(ui, |ui| {
            ui.menu_button(tr!("menu-file"), |ui| self.file_menu(ui));
            ui.menu_button(tr!("menu-edit"), |ui| {
                self.sections(
                    ui,
                    &[
                        &[Action::Undo, Action::Redo],
                        &[Action::Find, Action::AskParameter, Action::CopySet],
                    ],
                )
            });
            ui.menu_button(tr!("menu-device"), |ui| self.device_menu(ui));
            ui.menu_button(tr!("menu-view"), |ui| self.view_menu(ui));
            ui.menu_button(tr!("menu-help"), |ui| {
                self.entries(ui, [Action::LookUpFault, Action::About])
            });
        });
        self.toolbar(ui);
    }

    fn toolbar(&mut self, ui: &mut Ui) {
        // A device whose values were only just read from it has nothing to be restored from.
        let is_new = self.device.is_some_and(|device| {
            device.origin.is_none() && self.view.workspace.live(device.id).fills_file
        });
        let restore = if is_new { Action::Pick(Purpose::Restore) } else { Action::Restore };
        let groups = [
            vec![
                ("📂", tr!("tool-open"), Action::Pick(Purpose::Open)),
                ("💾", tr!("action-save"), Action::Save),
            ],
            vec![
                ("🔌", tr!("tool-connect"), Action::Connect),
                ("⟳", tr!("tool-read"), Action::Read),
                ("✏", tr!("tool-write"), Action::Write(Storage::Permanent)),
            ],
            vec![
                ("📥", tr!("tool-back-up"), Action::BackUp(Depth::Complete)),
                ("📤", tr!("tool-restore"), restore),
                ("⇄", tr!("tool-compare"), Action::Compare),
            ],
        ];
        ui.horizontal(|ui| {
            ui.set_min_height(26.0);
            ui.spacing_mut().item_spacing.x = 3.0;
            let roomy = ui.available_width() > 900.0;
            for group in groups {
                for (icon, name, action) in group {
                    let button =
                        Button::new(if roomy { format!("{icon} {name}") } else { name.clone() })
                            .frame_when_inactive(false);
                    if ui
                        .add_enabled(self.is_possible(&action), button)
                        .accessible_name(name)
                        .on_hover_text(action.label())
                        .clicked()
                    {
                        self.view.send(action);
                    }
                }
                ui.separator();
            }
            at_right(ui, |ui| {
                if self.view.workspace.lines.controls_a_motor() && stop_button(ui) {
                    self.view.send(WorkspaceCommand::StopAll);
                }
            });
        });
        ui.add_space(2.0);
    }
}

fn zoom_entries(ui: &mut Ui) {
    use egui::gui_zoom::{kb_shortcuts, zoom_in, zoom_out};
    let context = ui.ctx().clone();
    let mut is_clicked = |label, shortcut| {
        ui.add(Button::new(label).shortcut_text(context.format_shortcut(&shortcut))).clicked()
    };
    if is_clicked(tr!("zoom-in"), kb_shortcuts::ZOOM_IN) {
        zoom_in(&context);
    }
    if is_clicked(tr!("zoom-out"), kb_shortcuts::ZOOM_OUT) {
        zoom_out(&context);
    }
    if is_clicked(tr!("zoom-reset"), kb_shortcuts::ZOOM_RESET) {
        context.set_zoom_factor(1.0);
    }
}
