//! The i-parameter checksum calculator, its recipe, and the samples that can confirm one.

use egui::{Grid, RichText, Ui};

use crate::catalog::{Decimal, Model};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::hex;
use crate::service::workspace::{DeviceCommand, WorkspaceCommand};
use crate::ui::theme::palette;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{card, copy_button, input, remark, text_field, two_columns};
use crate::vendor::nord::safety::{self, Recipe, Verdict};

#[derive(Default)]
pub struct Calculator {
    /// The one that the user has entered. Without it, the best known recipe is used.
    recipe: Option<Recipe>,
    typed_checksum: String,
}

pub fn both_ways(ui: &mut Ui, checksum: i64) {
    ui.horizontal_wrapped(|ui| {
        ui.label(RichText::new(format!("{checksum}  =  {checksum:04X}h")).monospace().size(18.0));
        copy_button(ui, tr!("copy-decimal"), checksum);
        copy_button(ui, tr!("copy-hex"), format!("{checksum:04X}"));
    });
}

/// One line for the editor, which changes with each value.
pub fn summary(ui: &mut Ui, view: &ViewContext, device: &Device) {
    let verdict = view.workspace.checksum_verdict(device);
    if let Ok(result) =
        verdict.calculate(&verdict.best_recipe(&device.model), &device.model, &device.values)
    {
        ui.weak(format!("{}: {} ({})", tr!("safety-checksum"), result.checksum, result.standing()));
    }
}

impl Calculator {
    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext, device: &Device) {
        let simulated = view.workspace.is_simulated(device);
        let verdict = view.workspace.checksum_verdict(device).clone();
        let recipe = self.recipe.clone().unwrap_or_else(|| verdict.best_recipe(&device.model));
        view.interest.keys.extend(crate::driver::keys_named(&device.model, &[safety::CHECKSUM]));
        two_columns(ui, |ui, first| {
            if first {
                card(ui, tr!("label-calculated"), |ui| result(ui, device, &verdict, &recipe));
                return card(ui, tr!("label-recipe"), |ui| {
                    self.recipe_form(ui, &device.model, &verdict, &recipe)
                });
            }
            card(ui, tr!("label-module-checksum"), |ui| module_checksum(ui, view, device));
            let title = if simulated { tr!("samples-simulated") } else { tr!("samples-real") };
            let verdict = view.workspace.checksums.verdict(simulated).clone();
            card(ui, title, |ui| self.samples(ui, view, device, &verdict, simulated));
        });
    }

    fn recipe_form(&mut self, ui: &mut Ui, model: &Model, verdict: &Verdict, shown: &Recipe) {
        let mut recipe = shown.clone();
        Grid::new("recipe").spacing([10.0, 4.0]).show(ui, |ui| {
            let Recipe { polynomial, start, final_xor, reflected, little_endian, swapped, .. } =
                &mut recipe;
            for ((name, word), (label, flag)) in [
                (tr!("recipe-polynomial"), polynomial),
                (tr!("recipe-start"), start),
                (tr!("recipe-final-xor"), final_xor),
            ]
            .into_iter()
            .zip([
                (tr!("recipe-reflected"), reflected),
                (tr!("recipe-little-endian"), little_endian),
                (tr!("recipe-swapped"), swapped),
            ]) {
                ui.weak(&name);
                *word =
                    input(ui, name, 76.0, &format!("{word:04X}h"), Decimal::whole).unwrap_or(*word);
                ui.checkbox(flag, label);
                ui.end_row();
            }
        });
        ui.weak(tr!("recipe-fields"));
        let fields =
            input(ui, tr!("recipe-fields"), ui.available_width(), &recipe.fields_text(), |text| {
                Recipe::parse_fields(model, text)
            });
        recipe.fields = fields.unwrap_or(recipe.fields);
        if recipe != *shown {
            self.recipe = Some(recipe);
        }
        ui.horizontal_wrapped(|ui| {
            if ui.button(tr!("recipe-use-default")).clicked() {
                self.recipe = Some(Recipe::profisafe(model));
            }
            if ui
                .add_enabled(
                    !verdict.recipes.is_empty(),
                    egui::Button::new(tr!("recipe-use-found")),
                )
                .clicked()
            {
                self.recipe = verdict.recipes.first().cloned();
            }
        });
    }

    fn samples(
        &mut self,
        ui: &mut Ui,
        view: &mut ViewContext,
        device: &Device,
        verdict: &Verdict,
        simulated: bool,
    ) {
        ui.label(verdict.summary());
        ui.weak(if simulated { tr!("samples-simulated-note") } else { tr!("samples-note") });
        if !verdict.recipes.is_empty() && !verdict.never_varied.is_empty() {
            let names: Vec<_> =
                verdict.never_varied.keys().map(|key| device.model.key_name(key)).collect();
            ui.weak(format!("{}: {}", tr!("label-never-varied"), names.join(" ")));
        }
        ui.horizontal_wrapped(|ui| {
            text_field(
                ui,
                tr!("sample-typed"),
                170.0,
                &mut self.typed_checksum,
                tr!("sample-typed"),
            );
            let typed = Decimal::whole::<u16>(&self.typed_checksum);
            let button = ui.add_enabled(typed.is_ok(), egui::Button::new(tr!("sample-add")));
            if button.clicked()
                && let Ok(checksum) = typed
            {
                view.send_to(device.id, DeviceCommand::AddChecksumSample(checksum));
                self.typed_checksum.clear();
            }
        });
        for sample in view.workspace.checksums.book().of_kind(simulated) {
            ui.horizontal(|ui| {
                if ui
                    .button("×")
                    .accessible_name(tr!("scope-remove", name = sample.checksum))
                    .clicked()
                {
                    view.send(WorkspaceCommand::RemoveChecksumSample(sample.clone()));
                }
                ui.monospace(format!("{:>5}", sample.checksum));
                ui.weak(format!("{}  {}", sample.device, sample.time));
            });
        }
    }
}

fn result(ui: &mut Ui, device: &Device, verdict: &Verdict, recipe: &Recipe) {
    let result = match verdict.calculate(recipe, &device.model, &device.values) {
        Ok(result) => result,
        Err(missing) => return remark(ui, Severity::Warning, missing),
    };
    both_ways(ui, result.checksum.into());
    if result.confirmed {
        ui.colored_label(palette(ui).good, format!("✔ {}", result.standing()));
    } else {
        remark(ui, Severity::Warning, format!("{}. {}", result.standing(), tr!("crc-not-for-plc")));
    }
    ui.horizontal(|ui| {
        ui.weak(format!("{} ({})", tr!("label-bytes-fed"), result.bytes.len()));
        copy_button(ui, tr!("copy"), hex(&result.bytes));
    });
    ui.monospace(hex(&result.bytes));
}

fn module_checksum(ui: &mut Ui, view: &ViewContext, device: &Device) {
    let live = view.workspace.live(device.id);
    let Some(checksum) = device.model.lookup(&live.values, safety::CHECKSUM) else {
        ui.weak(tr!("checksum-offline"));
        return;
    };
    both_ways(ui, checksum);
    if safety::i_parameter_keys(&device.model)
        .iter()
        .any(|key| live.values.get(key) != device.values.get(key))
        && live.loaded
    {
        remark(ui, Severity::Warning, tr!("checksum-other-values"));
    }
}
