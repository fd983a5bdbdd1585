//! Chooses the scope's channels among the devices' signals.

use egui::{ScrollArea, Ui};

use crate::i18n::tr;
use crate::project::DeviceId;
use crate::scope::{Channel, MAX_CHANNELS, Setup};
use crate::service::signal::Signal;
use crate::service::workspace::Workspace;
use crate::ui::widgets::text_field;

#[derive(Default)]
pub struct SignalPicker {
    device: Option<DeviceId>,
    search: String,
}

impl SignalPicker {
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, setup: &mut Setup) {
        let project = workspace.project();
        let first = || project.devices.iter().min_by_key(|device| device.behind.is_none());
        let Some(device) = self.device.and_then(|id| project.device(id)).or_else(first) else {
            return;
        };
        ui.horizontal_wrapped(|ui| {
            for other in &project.devices {
                if ui.selectable_label(other.id == device.id, &other.name).clicked() {
                    self.device = Some(other.id);
                }
            }
        });
        text_field(
            ui,
            tr!("scope-search"),
            f32::INFINITY,
            &mut self.search,
            tr!("grid-search-hint"),
        );
        if setup.channels.len() >= MAX_CHANNELS {
            ui.weak(tr!("scope-full", max = MAX_CHANNELS));
        }
        let model = &device.model;
        let wanted = self.search.trim().to_lowercase();
        let settings = workspace.usual_values(device);
        let mut signals = Signal::offered(model, settings);
        signals.retain(|(name, title)| format!("{name} {title}").to_lowercase().contains(&wanted));
        if signals.is_empty()
            && let Ok(typed) = Signal::parse(model, &self.search)
        {
            signals.push((self.search.trim().to_owned(), typed.title(model, settings)));
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical()
            .max_height(280.0)
            .min_scrolled_height(280.0)
            .auto_shrink(false)
            .show_rows(ui, 22.0, signals.len(), |ui, range| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                for (name, title) in &signals[range] {
                    let channel = Channel::polled(&device.name, name);
                    if ui
                        .checkbox(
                            &mut setup.position(&channel).is_some(),
                            format!("{name}  {title}"),
                        )
                        .changed()
                    {
                        setup.toggle(channel);
                    }
                }
            });
    }
}
