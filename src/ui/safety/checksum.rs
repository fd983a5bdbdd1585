//! The i-parameter checksum calculator, its recipe, and the samples that can confirm one.

use egui::{Grid, RichText, Ui};

use crate::catalog::{Decimal, Model};
use crate::driver::finding::Severity;
use crate::driver::keys_named;
use crate::driver::safety::{Recipe, RecipeVerdict, SafetyRules, i_parameter_keys};
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::hex;
use crate::service::workspace::{DeviceCommand, WorkspaceCommand};
use crate::ui::theme::palette;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{card, copy_button, input, remark, text_field, two_columns};

#[derive(Default)]
pub struct Calculator {
    /// The one that the user has entered. Without it, the best known recipe is used.
    recipe: Option<Recipe>,
    typed_checksum: String,
}

pub fn decimal_and_hex(ui: &mut Ui, checksum: i64) {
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
    pub fn show(
        &mut self,
        ui: &mut Ui,
        view: &mut ViewContext,
        device: &Device,
        rules: &dyn SafetyRules,
    ) {
        let simulated = view.workspace.is_simulated(device);
        let verdict = view.workspace.checksum_verdict(device).clone();
        let recipe = self.recipe.clone().unwrap_or_else(|| verdict.best_recipe(&device.model));
        view.interest.keys.extend(keys_named(&device.model, &[rules.parameters().checksum]));
        two_columns(ui, |ui, first| {
            if first {
                card(ui, tr!("label-calculated"), |ui| result(ui, device, &verdict, &recipe));
                card(ui, tr!("label-recipe"), |ui| {
                    self.recipe_form(ui, &device.model, &verdict, &recipe)
                });
                return;
            }
            card(ui, tr!("label-module-checksum"), |ui| module_checksum(ui, view, device, rules));
            let title = if simulated { tr!("samples-simulated") } else { tr!("samples-real") };
            let verdict = view.workspace.checksums.verdict(simulated).clone();
            card(ui, title, |ui| self.samples(ui, view, device, &verdict, simulated));
        });
    }

    fn recipe_form(&mut self, ui: &mut Ui, model: &Model, verdict: &RecipeVerdict, shown: &Recipe) {
        let mut recipe = shown.clone();
        Grid::new("recipe").spacing([10.0, 4.0]).show(ui, |ui| {
            let Recipe { polynomial, start, final_xor, reflected, little_endian, swapped, .. } =
                &mut recipe;
            recipe_row(
                ui,
                tr!("recipe-polynomial"),
                polynomial,
                tr!("recipe-reflected"),
                reflected,
            );
            recipe_row(ui, tr!("recipe-start"), start, tr!("recipe-little-endian"), little_endian);
            recipe_row(ui, tr!("recipe-final-xor"), final_xor, tr!("recipe-swapped"), swapped);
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
        verdict: &RecipeVerdict,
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

/// A row of the recipe's form holds a number, and beside it a switch that has nothing to do with it.
fn recipe_row(ui: &mut Ui, name: String, number: &mut u16, label: String, switch: &mut bool) {
    ui.weak(&name);
    if let Some(typed) = input(ui, name, 76.0, &format!("{number:04X}h"), Decimal::whole) {
        *number = typed;
    }
    ui.checkbox(switch, label);
    ui.end_row();
}

fn result(ui: &mut Ui, device: &Device, verdict: &RecipeVerdict, recipe: &Recipe) {
    let result = match verdict.calculate(recipe, &device.model, &device.values) {
        Ok(result) => result,
        Err(missing) => return remark(ui, Severity::Warning, missing),
    };
    decimal_and_hex(ui, result.checksum.into());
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

fn module_checksum(ui: &mut Ui, view: &ViewContext, device: &Device, rules: &dyn SafetyRules) {
    let live = view.workspace.live(device.id);
    let Some(checksum) = rules.checksum(&device.model, &live.values) else {
        ui.weak(tr!("checksum-offline"));
        return;
    };
    decimal_and_hex(ui, checksum);
    let keys = i_parameter_keys(&device.model);
    if live.loaded && keys.iter().any(|key| live.values.get(key) != device.values.get(key)) {
        remark(ui, Severity::Warning, tr!("checksum-other-values"));
    }
}
