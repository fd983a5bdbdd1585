//! The list of channels with their readings, and the picker for new ones.

use egui::{RichText, ScrollArea, Ui};

use super::plot::Shown;
use super::toolbar::{form_button, number};
use super::{Scope, colour};
use crate::i18n::tr;
use crate::project::DeviceId;
use crate::scope::{Channel, MAX_CHANNELS, Setup, Trace};
use crate::service::signal::Signal;
use crate::service::workspace::Workspace;
use crate::ui::widgets::text_field;

/// Four significant digits at least, and no needless zeros.
pub(super) fn figure(value: f64) -> String {
    let decimals = (3.0 - value.abs().log10().floor()).clamp(0.0, 3.0) as usize;
    let text = format!("{value:.decimals$}");
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').to_owned() }
}

impl Scope {
    fn readings(&self, trace: Option<&Trace>) -> Vec<String> {
        let shown = |value: Option<f64>| value.map_or_else(|| "–".to_owned(), figure);
        let Some([a, b]) = self.cursors else {
            let rate = trace.and_then(Trace::rate).map(|rate| format!("{rate:.0} /s"));
            return vec![
                shown(trace.and_then(|trace| trace.value_at(self.view.end))),
                rate.unwrap_or_else(|| "–".to_owned()),
            ];
        };
        let [at_a, at_b] = [a, b].map(|time| trace?.value_at(time));
        let between = trace.and_then(|trace| trace.summary(&(a.min(b)..a.max(b))));
        let statistics =
            between.map_or([None; 4], |all| [all.min, all.max, all.mean(), all.rms()].map(Some));
        [at_a, at_b, at_a.zip(at_b).map(|(a, b)| b - a)]
            .into_iter()
            .chain(statistics)
            .map(shown)
            .collect()
    }

    /// Lists the set-up's channels; or those of a recording that was made with others.
    pub(super) fn channel_list(&self, ui: &mut Ui, shown: &Shown, setup: &mut Setup) {
        let foreign = shown.capture.filter(|_| {
            shown.setup.is_none() && (self.cursors.is_some() || setup.channels.is_empty())
        });
        let titles = match self.cursors {
            Some(_) => vec![
                "A".into(),
                "B".into(),
                "B − A".into(),
                tr!("scope-min"),
                tr!("scope-max"),
                tr!("scope-mean"),
                "RMS".into(),
            ],
            None => vec![tr!("column-value"), tr!("scope-rate")],
        };
        let mut removed = None;
        ScrollArea::both().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().interact_size.y = 19.0;
            ui.spacing_mut().button_padding.y = 0.0;
            egui::Grid::new("channels").striped(true).min_col_width(48.0).spacing([6.0, 2.0]).show(
                ui,
                |ui| {
                    ui.weak(self.cursors.map_or_else(
                        || tr!("trigger-channel"),
                        |[a, b]| tr!("scope-span", seconds = format!("{:.3}", b - a)),
                    ));
                    [tr!("column-unit")].iter().chain(&titles).for_each(|title| _ = ui.weak(title));
                    ui.end_row();
                    for index in
                        0..foreign.map_or(setup.channels.len(), |capture| capture.headings.len())
                    {
                        let (name, unit) = match foreign {
                            Some(capture) => (
                                capture
                                    .legends
                                    .get(index)
                                    .map_or(&capture.headings[index].name, |own| &own.title)
                                    .clone(),
                                capture.headings[index].unit.clone(),
                            ),
                            None => shown.describe(&setup.channels[index]),
                        };
                        ui.label(RichText::new(name).color(colour(index)));
                        ui.weak(unit);
                        let trace = foreign
                            .or(shown.capture.filter(|_| shown.setup.is_some()))
                            .and_then(|capture| capture.traces.get(index));
                        self.readings(trace).iter().for_each(|reading| _ = ui.label(reading));
                        if foreign.is_none() {
                            ui.horizontal(|ui| {
                                scale_button(ui, &mut setup.channels[index].scale);
                                let name = tr!("scope-remove", name = setup.channels[index].signal);
                                removed = removed.or(ui
                                    .button("×")
                                    .accessible_name(name)
                                    .clicked()
                                    .then_some(index));
                            });
                        }
                        ui.end_row();
                    }
                },
            );
        });
        removed.into_iter().for_each(|index| setup.remove(index));
    }
}

fn scale_button(ui: &mut Ui, scale: &mut Option<(f64, f64)>) {
    form_button(
        ui,
        if scale.is_some() { tr!("scale-fixed") } else { tr!("scale-auto") },
        240.0,
        |ui| {
            let mut fixed = scale.is_some();
            if ui.checkbox(&mut fixed, tr!("scale-fix")).changed() {
                *scale = fixed.then_some((0.0, 100.0));
            }
            if let Some((low, high)) = scale {
                ui.horizontal(|ui| {
                    ui.weak(tr!("scale-from"));
                    number(ui, tr!("scale-from"), low, -1e12..=*high - 0.001);
                    ui.weak(tr!("scale-to"));
                    number(ui, tr!("scale-to"), high, *low + 0.001..=1e12);
                });
            }
        },
    );
}

#[derive(Default)]
pub struct Picker {
    device: Option<DeviceId>,
    search: String,
}

impl Picker {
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
        let (model, wanted) = (&device.model, self.search.trim().to_lowercase());
        let settings = workspace.values(device, workspace.usual_layer(device.id));
        let mut signals = Signal::offered(model, settings);
        signals.retain(|(name, title)| format!("{name} {title}").to_lowercase().contains(&wanted));
        if let (true, Ok(typed)) = (signals.is_empty(), Signal::parse(model, &self.search)) {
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
