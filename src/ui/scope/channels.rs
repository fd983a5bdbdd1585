//! The list of channels with their readings.

use egui::{RichText, ScrollArea, Ui};

use super::forms::{figure, form_button, number};
use super::shown::{Shown, colour, describe};
use super::state::Scope;
use crate::i18n::tr;
use crate::scope::{Setup, Trace};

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
        // A capture with other channels than the set-up's gets the list if it is being measured, or if
        // the set-up has nothing to list.
        let lists_capture =
            shown.setup.is_none() && (self.cursors.is_some() || setup.channels.is_empty());
        let foreign = if lists_capture { shown.capture } else { None };
        let measured = if lists_capture || shown.setup.is_some() { shown.capture } else { None };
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
                    ui.weak(tr!("column-unit"));
                    for title in &titles {
                        ui.weak(title);
                    }
                    ui.end_row();
                    for index in
                        0..foreign.map_or(setup.channels.len(), |capture| capture.headings.len())
                    {
                        let (name, unit) = match foreign {
                            Some(capture) => (
                                capture
                                    .legends
                                    .get(index)
                                    .map_or(&capture.headings[index].name, |legend| &legend.title)
                                    .clone(),
                                capture.headings[index].unit.clone(),
                            ),
                            None => describe(shown.workspace, &setup.channels[index]),
                        };
                        ui.label(RichText::new(name).color(colour(index)));
                        ui.weak(unit);
                        let trace = measured.and_then(|capture| capture.traces.get(index));
                        for reading in self.readings(trace) {
                            ui.label(reading);
                        }
                        if foreign.is_none() {
                            ui.horizontal(|ui| {
                                scale_button(ui, &mut setup.channels[index].scale);
                                let name = tr!("scope-remove", name = setup.channels[index].signal);
                                if ui.button("×").accessible_name(name).clicked() {
                                    removed = Some(index);
                                }
                            });
                        }
                        ui.end_row();
                    }
                },
            );
        });
        if let Some(index) = removed {
            setup.remove(index);
        }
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
