//! Confirms or corrects one parameter's facts, and shows the result before it is kept.

mod form;

use std::sync::Arc;

use egui::{Label, ScrollArea, TextEdit, Ui};
use form::LessonForm;

use super::parts::{Flow, button_row};
use crate::catalog::{Fact, FactSource, Field, Format, Key, Lessons, Model, Parameter};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::{LibraryCommand, Workspace};
use crate::ui::view::ViewContext;
use crate::ui::widgets::{primary_button, remark, text_field};

const TEXT_WIDTH: f32 = 360.0;
const NUMBER_WIDTH: f32 = 110.0;
/// What the dialog needs above and below its form.
const SURROUNDINGS: f32 = 290.0;

pub struct TeachDialog {
    model: Arc<Model>,
    /// The element and set whose raw value is compared with the keypad.
    field: Field,
    form: LessonForm,
}

impl TeachDialog {
    /// The keypad shows the drive's value, so that counts here, and never a pending one.
    pub fn new(workspace: &Workspace, device: &Device, key: &Key) -> Option<Self> {
        let model = workspace.usual_model(device);
        let field = model.field_of(key)?;
        let raw = workspace.usual_values(device).get(key).and_then(|value| value.integer());
        let form = LessonForm::new(field.parameter.clone(), raw);
        Some(Self { model, field, form })
    }

    pub fn title(&self) -> String {
        tr!("teach-title", id = self.field.parameter.id)
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        ui.weak(tr!("teach-explained", model = self.model.name));
        ui.add_space(4.0);
        let height = (ui.ctx().content_rect().height() - SURROUNDINGS).max(100.0);
        let area = ScrollArea::vertical().max_height(height).min_scrolled_height(height);
        area.auto_shrink([false, true]).show(ui, |ui| {
            egui::Grid::new("facts").num_columns(3).show(ui, |ui| self.rows(ui));
            self.remarks(ui);
        });
        ui.separator();
        let outcome = self.outcome();
        match &outcome {
            Ok((_, after)) => self.preview(ui, after),
            Err(reason) => remark(ui, Severity::Error, reason),
        }
        button_row(ui, |ui| self.buttons(ui, view, outcome.ok().map(|(lessons, _)| lessons)))
    }

    fn rows(&mut self, ui: &mut Ui) {
        let form = &mut self.form;
        let text = |ui: &mut Ui, name, width, text: &mut String| {
            text_field(ui, name, width, text, String::new()).changed()
        };
        row(ui, form, Fact::Presence, tr!("teach-name"), |ui, form| {
            text(ui, tr!("teach-name"), TEXT_WIDTH, &mut form.name)
        });
        if let Some(raw) = form.raw.filter(|_| form.offers(Fact::Scale)) {
            ui.label(tr!("teach-keypad"));
            ui.horizontal(|ui| {
                if text(ui, tr!("teach-keypad"), NUMBER_WIDTH, &mut form.keypad) {
                    form.read_keypad();
                }
                ui.weak(tr!("teach-keypad-raw", field = self.field, raw));
            });
            ui.end_row();
        }
        row(ui, form, Fact::Scale, tr!("teach-step"), |ui, form| {
            let is_edited = text(ui, tr!("teach-step"), NUMBER_WIDTH, &mut form.step);
            if is_edited {
                form.keypad.clear();
                form.keypad_remark = None;
            }
            is_edited
        });
        row(ui, form, Fact::Unit, tr!("teach-unit"), |ui, form| {
            text(ui, tr!("teach-unit"), NUMBER_WIDTH, &mut form.unit)
        });
        form.follow_step();
        let is_raw = form.format() == Ok(Format::Raw);
        let unit = if is_raw { tr!("unit-raw") } else { form.unit.clone() };
        row(ui, form, Fact::Limits, tr!("teach-range"), |ui, form| {
            let is_min_edited = text(ui, tr!("teach-min"), NUMBER_WIDTH, &mut form.min);
            ui.label("…");
            let is_max_edited = text(ui, tr!("teach-max"), NUMBER_WIDTH, &mut form.max);
            ui.weak(&unit);
            is_min_edited || is_max_edited
        });
        row(ui, form, Fact::Default, tr!("teach-default"), |ui, form| {
            let is_edited = text(ui, tr!("teach-default"), NUMBER_WIDTH, &mut form.default);
            ui.weak(&unit);
            is_edited
        });
        row(ui, form, Fact::Choices, tr!("teach-list"), list);
    }

    fn remarks(&mut self, ui: &mut Ui) {
        let form = &mut self.form;
        if form.offers(Fact::Access) {
            let mut is_setting = form.is_ticked(Fact::Access);
            ui.checkbox(&mut is_setting, tr!("teach-is-setting"));
            form.tick(Fact::Access, is_setting);
        }
        ui.horizontal(|ui| {
            ui.label(tr!("teach-source"));
            for source in [FactSource::Keypad, FactSource::Manual] {
                let label = source.to_string();
                ui.radio_value(&mut form.source, source, label);
            }
        });
        if let Some((severity, text)) = &form.keypad_remark {
            remark(ui, *severity, text);
        }
        match form.parameter.scale_case().filter(|_| form.offers(Fact::Scale)) {
            Some(case) => remark(ui, Severity::Hint, tr!("teach-case", case)),
            None => {
                if let Some(note) = form.parameter.scale_note() {
                    remark(ui, Severity::Hint, note);
                }
            }
        }
    }

    /// What would be kept and the parameter as it would be shown, or why nothing can be kept.
    fn outcome(&self) -> Result<(Lessons, Parameter), String> {
        let about = |fact: Fact, reason: String| format!("{}: {reason}", fact.label());
        let shown = &self.form.parameter;
        let lesson = self.form.lesson().map_err(|(fact, reason)| about(fact, reason))?;
        let mut after = Parameter::clone(shown);
        if !lesson.is_empty()
            && let Some((taught, objections)) = self.model.try_lesson(&shown.id, &lesson)
        {
            if let Some((fact, objection)) = objections.first() {
                return Err(about(*fact, objection.to_string()));
            }
            after = taught;
            // The catalogue's entry lacks what this drive adds to it.
            after.format = self.form.format()?;
            let has_new_unit = self.form.is_ticked(Fact::Unit);
            after.unit = if has_new_unit { self.form.unit.trim() } else { &shown.unit }.to_owned();
            if shown.scale.is_some() {
                after.range.clone_from(&shown.range);
            }
        }
        let mut lessons = Lessons::none(&self.model.id);
        lessons.add(&shown.id, lesson);
        Ok((lessons, after))
    }

    fn preview(&self, ui: &mut Ui, after: &Parameter) {
        let lines = [(tr!("teach-now"), &*self.form.parameter), (tr!("teach-then"), after)];
        egui::Grid::new("preview").num_columns(2).min_row_height(0.0).show(ui, |ui| {
            for (label, parameter) in lines {
                ui.weak(label);
                ui.add(Label::new(self.reading(parameter)).truncate());
                ui.end_row();
            }
        });
    }

    /// The name, the present value and the range, as the grid would show them.
    fn reading(&self, parameter: &Parameter) -> String {
        let name: &str = if parameter.name.is_empty() { &parameter.id } else { &parameter.name };
        let mut parts = vec![name.to_owned()];
        if let Some(raw) = self.form.raw {
            let value = self.model.value_text(parameter, &raw.into());
            let unit =
                if parameter.is_shown_raw() { &tr!("unit-raw") } else { parameter.shown_unit() };
            parts[0] = format!("{name} = {value} {unit}").trim_end().to_owned();
        }
        if parameter.states(Fact::Limits) {
            parts.push(tr!("details-range", range = parameter.fact_text(Fact::Limits)));
        }
        parts.join("  ·  ")
    }

    fn buttons(&self, ui: &mut Ui, view: &mut ViewContext, lessons: Option<Lessons>) -> Flow {
        let lessons = lessons.filter(|lessons| !lessons.parameters.is_empty());
        let keep = ui.add_enabled(lessons.is_some(), primary_button(ui, tr!("teach-keep")));
        let mut flow = Flow::Stay;
        if let Some(lessons) = lessons.filter(|_| keep.clicked()) {
            view.send(LibraryCommand::Teach(lessons));
            flow = Flow::Done;
        }
        if ui.button(tr!("cancel")).clicked() {
            flow = Flow::Cancel;
        }
        let id = self.field.parameter.id.to_string();
        if self.model.lessons.parameters.contains_key(&id)
            && ui.button(tr!("teach-forget", id)).clicked()
        {
            view.send(LibraryCommand::Forget { model: self.model.id.clone(), id });
            flow = Flow::Done;
        }
        flow
    }
}

/// A fact's tick, its inputs and its present standing. `inputs` returns whether one was edited.
fn row(
    ui: &mut Ui,
    form: &mut LessonForm,
    fact: Fact,
    label: String,
    inputs: impl FnOnce(&mut Ui, &mut LessonForm) -> bool,
) {
    if !form.offers(fact) {
        return;
    }
    let mut is_ticked = form.is_ticked(fact);
    ui.checkbox(&mut is_ticked, label);
    let is_edited = ui.horizontal(|ui| inputs(ui, form)).inner;
    form.tick(fact, is_ticked || is_edited);
    ui.weak(form.parameter.standing_of(fact).to_string());
    ui.end_row();
}

fn list(ui: &mut Ui, form: &mut LessonForm) -> bool {
    // A grid can centre only a cell whose size it knows beforehand.
    let size = egui::vec2(TEXT_WIDTH + ui.spacing().scroll.allocated_width(), 84.0);
    let mut is_changed = false;
    ui.allocate_ui_with_layout(size, egui::Layout::top_down(egui::Align::Min), |ui| {
        let area = ScrollArea::vertical().id_salt("list").max_height(size.y).auto_shrink(false);
        area.show(ui, |ui| {
            let editor = TextEdit::multiline(&mut form.list).hint_text(tr!("teach-list-hint"));
            let response = ui.add(editor.desired_width(TEXT_WIDTH).desired_rows(4));
            is_changed = response.accessible_name(tr!("teach-list")).changed();
        });
    });
    is_changed
}
