//! The menu bar and the toolbar.

use egui::{Button, Ui};

use super::action::{Action, Leave};
use super::app::{App, Tab};
use super::picker::Purpose;
use super::widgets::{at_right, stop_button};
use crate::drive::Storage;
use crate::i18n::{Language, tr};
use crate::report::Extent;
use crate::service::backup::Depth;
use crate::service::workspace::Theme;
use crate::storage::table::Dialect;

impl App {
    fn entries(&mut self, ui: &mut Ui, actions: impl IntoIterator<Item = Action>) {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for action in actions {
            let shortcut = action.shortcut().map(|shortcut| ui.ctx().format_shortcut(&shortcut));
            let button = Button::new(action.label()).shortcut_text(shortcut.unwrap_or_default());
            if ui.add_enabled(self.is_possible(&action), button).clicked() {
                self.actions.push(action);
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
        let recent = self.workspace.preferences.recent.clone();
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
            let kinds = [false, true]
                .into_iter()
                .flat_map(|plant| [Extent::Changed, Extent::All].map(|extent| (plant, extent)));
            self.entries(ui, kinds.map(|(plant, extent)| Pick(Purpose::Report { plant, extent })));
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
            if ui.radio(self.workspace.preferences.theme == theme, name).clicked() {
                self.workspace.change_preferences(|preferences| preferences.theme = theme);
            }
        }
        ui.separator();
        ui.menu_button(tr!("menu-language"), |ui| self.language_menu(ui));
        self.zoom_entries(ui);
    }

    fn language_menu(&mut self, ui: &mut Ui) {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        let chosen = self.stated_language.or(self.workspace.preferences.language);
        let name = |language: Language| match super::looks::can_draw(ui.ctx(), language) {
            true => language.own_name().to_owned(),
            false => format!("{language:?}"),
        };
        let entries = Language::ALL.map(|language| (Some(language), name(language)));
        for (language, name) in [(None, tr!("language-system"))].into_iter().chain(entries) {
            if ui.radio(chosen == language, name).clicked() {
                self.stated_language = None;
                self.workspace.change_preferences(|preferences| preferences.language = language);
            }
        }
    }

    fn zoom_entries(&self, ui: &mut Ui) {
        use egui::gui_zoom::{kb_shortcuts, zoom_in, zoom_out};
        let mut entry = |label, shortcut| {
            ui.add(Button::new(label).shortcut_text(self.context.format_shortcut(&shortcut)))
                .clicked()
        };
        entry(tr!("zoom-in"), kb_shortcuts::ZOOM_IN).then(|| zoom_in(&self.context));
        entry(tr!("zoom-out"), kb_shortcuts::ZOOM_OUT).then(|| zoom_out(&self.context));
        entry(tr!("zoom-reset"), kb_shortcuts::ZOOM_RESET)
            .then(|| self.context.set_zoom_factor(1.0));
    }

    pub fn menu_and_toolbar(&mut self, ui: &mut Ui) {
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
        // A device whose values were only just read from it has nothing to be restored from.
        let is_new = self.device().is_some_and(|device| {
            device.origin.is_none() && self.workspace.live(device.id).fills_file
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
                        self.actions.push(action);
                    }
                }
                ui.separator();
            }
            at_right(ui, |ui| {
                // On the press, not the release: a stop should not wait for the finger.
                if self.workspace.controls_a_motor() && super::control::pressed(&stop_button(ui)) {
                    self.workspace.stop_all();
                }
            });
        });
        ui.add_space(2.0);
    }
}
