//! Shows what a GSDML, GSD or EDS file says.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Label, ScrollArea, Ui};

use super::gsdml::GsdmlView;
use super::parts::{Flow, close_button_beside};
use super::{extension, new_model};
use crate::description::eds::{self, Eds, Imported};
use crate::description::gsd::{Gsd, Module, Parameter};
use crate::description::gsdml::Table;
use crate::description::{Description, Warning};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::{ExtensionSource, LibraryCommand};
use crate::ui::theme::{ROW_HEIGHT, palette};
use crate::ui::view::ViewContext;
use crate::ui::widgets::{at_right, primary_button, remark, table, text_field};

/// What the dialog needs above and below its list.
const SURROUNDINGS: f32 = 400.0;

pub struct DescriptionDialog {
    path: PathBuf,
    kind: DescriptionKind,
    summary: Vec<[String; 2]>,
    pages: Vec<DescriptionPage>,
    page: usize,
    filter: String,
    is_installed: bool,
    imported: Option<Imported>,
    /// What came of the last button.
    outcome: Option<(Severity, String)>,
}

enum DescriptionKind {
    Gsd,
    Eds(Arc<Eds>),
    Gsdml(GsdmlView),
}

struct DescriptionPage {
    title: String,
    columns: Vec<(String, f32)>,
    /// The cells, and the text that the filter searches.
    rows: Vec<(Vec<String>, String)>,
    warns: bool,
}

/// Makers pad names with spaces, and people type bytes without them.
fn searchable(text: &str) -> String {
    text.to_lowercase().replace(char::is_whitespace, "")
}

impl From<Table> for DescriptionPage {
    fn from(Table { title, columns, rows, warns }: Table) -> Self {
        let row = |cells: Vec<String>| {
            let text = searchable(&cells.join("|"));
            (cells, text)
        };
        Self { title, columns, rows: rows.into_iter().map(row).collect(), warns }
    }
}

impl DescriptionPage {
    fn new<const N: usize>(
        title: String,
        (titles, shares): ([String; N], [f32; N]),
        rows: impl Iterator<Item = [String; N]>,
    ) -> Self {
        let columns = titles.into_iter().zip(shares).collect();
        Table { title, columns, rows: rows.map(Vec::from).collect(), warns: false }.into()
    }

    fn show(&self, ui: &mut Ui, filter: &str) {
        let wanted = searchable(filter);
        let rows: Vec<_> = self.rows.iter().filter(|(_, text)| text.contains(&wanted)).collect();
        let height = (ui.ctx().content_rect().height() - SURROUNDINGS).clamp(80.0, 500.0);
        // A fixed height keeps the filter field in place while it is typed in.
        ui.vertical(|ui| {
            ui.set_height(height + ROW_HEIGHT);
            if rows.is_empty() {
                ui.add_space(8.0);
                ui.weak(if self.rows.is_empty() { tr!("gsd-empty") } else { tr!("gsd-no-match") });
                return;
            }
            let area = ScrollArea::vertical().id_salt(&self.title).auto_shrink(false);
            table(ui, area.max_height(height), &self.columns, rows.len(), |row| {
                (rows[row].0.clone(), None)
            });
        });
    }
}

fn warnings_page(warnings: &[Warning]) -> DescriptionPage {
    let page = DescriptionPage::new(
        tr!("gsd-warnings", count = warnings.len()),
        ([tr!("gsd-line"), tr!("gsd-warning")], [1.0, 14.0]),
        warnings.iter().map(|warning| [warning.line.to_string(), warning.message.clone()]),
    );
    DescriptionPage { warns: !warnings.is_empty(), ..page }
}

fn gsd_pages(gsd: &Gsd) -> Vec<DescriptionPage> {
    let modules = DescriptionPage::new(
        tr!("gsd-modules", count = gsd.modules.len()),
        (Module::titles(), [3.0, 3.0, 4.0]),
        gsd.modules.iter().map(Module::cells),
    );
    let parameters = DescriptionPage::new(
        tr!("gsd-parameters", count = gsd.parameters.len()),
        (Parameter::titles(), [2.6, 1.1, 2.3, 4.0]),
        gsd.parameters.iter().map(Parameter::cells),
    );
    vec![modules, parameters, warnings_page(&gsd.warnings)]
}

fn eds_pages(eds: &Eds, warnings: &[Warning]) -> Vec<DescriptionPage> {
    let parameters = DescriptionPage::new(
        tr!("gsd-parameters", count = eds.parameters.len()),
        (eds::Parameter::titles(), [1.0, 4.1, 1.35, 1.15, 1.5, 1.7]),
        eds.parameters.iter().map(eds::Parameter::cells),
    );
    vec![parameters, warnings_page(warnings)]
}

fn gsdml_pages(viewed: &GsdmlView) -> Vec<DescriptionPage> {
    let tables = viewed.gsdml.tables(viewed.wording()).map(DescriptionPage::from);
    tables.into_iter().chain([warnings_page(&viewed.gsdml.warnings)]).collect()
}

impl DescriptionDialog {
    pub fn new(path: PathBuf, read: Description) -> Self {
        let (summary, pages, kind) = match read {
            Description::Gsd(gsd) => {
                (gsd.summary().to_vec(), gsd_pages(&gsd), DescriptionKind::Gsd)
            }
            Description::Eds(eds) => {
                (eds.summary(), eds_pages(&eds, &eds.warnings), DescriptionKind::Eds(Arc::new(eds)))
            }
            Description::Gsdml(gsdml) => {
                let viewed = GsdmlView::new(gsdml);
                (
                    viewed.gsdml.summary(viewed.wording()),
                    gsdml_pages(&viewed),
                    DescriptionKind::Gsdml(viewed),
                )
            }
        };
        Self {
            path,
            kind,
            summary,
            pages,
            page: 0,
            filter: String::new(),
            is_installed: false,
            imported: None,
            outcome: None,
        }
    }

    pub fn title(&self) -> String {
        let name = self.path.file_name().unwrap_or_default().display();
        match self.kind {
            DescriptionKind::Gsd => tr!("gsd-title", name),
            DescriptionKind::Eds(_) => tr!("eds-title", name),
            DescriptionKind::Gsdml(_) => tr!("gsdml-title", name),
        }
    }

    pub fn installed(&mut self, copy: &Path) {
        self.is_installed = true;
        self.outcome = Some((Severity::Hint, tr!("gsd-installed", path = copy.display())));
    }

    pub fn imported(&mut self, model: &Imported) {
        if let DescriptionKind::Eds(eds) = &self.kind {
            self.pages = eds_pages(eds, &[&eds.warnings[..], &model.warnings].concat());
            self.imported = Some(model.clone());
        }
    }

    /// `device` is the one that is chosen in the tree.
    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext, device: Option<&Device>) -> Flow {
        egui::Grid::new("summary").num_columns(2).min_row_height(0.0).show(ui, |ui| {
            for [title, text] in &self.summary {
                ui.weak(title);
                ui.add(Label::new(text).selectable(true).truncate());
                ui.end_row();
            }
        });
        ui.separator();
        if let DescriptionKind::Gsdml(viewed) = &mut self.kind {
            // Its many tabs need a row of their own.
            ui.horizontal(|ui| {
                if viewed.choose_language(ui) {
                    self.summary = viewed.gsdml.summary(viewed.wording());
                    self.pages = gsdml_pages(viewed);
                }
                if let Some(outcome) = viewed.offer_f_parameters(ui, view, device) {
                    self.outcome = Some(outcome);
                }
                filter_field(ui, &mut self.filter);
            });
            ui.horizontal_wrapped(|ui| self.tabs(ui));
        } else {
            ui.horizontal(|ui| {
                self.tabs(ui);
                filter_field(ui, &mut self.filter);
            });
        }
        self.pages[self.page].show(ui, &self.filter);
        if let Some(imported) = &self.imported {
            return new_model::offer(ui, view, imported);
        }
        close_button_beside(ui, |ui| {
            let (label, explanation) = match self.kind {
                DescriptionKind::Eds(_) => (tr!("eds-import"), tr!("eds-import-explained")),
                DescriptionKind::Gsd => (tr!("gsd-use"), tr!("gsd-use-explained")),
                DescriptionKind::Gsdml(_) => (tr!("gsd-use"), tr!("gsdml-use-explained")),
            };
            let button = primary_button(ui, label);
            if ui.add_enabled(!self.is_installed, button).on_hover_text(explanation).clicked() {
                let path = self.path.clone();
                view.send(match &self.kind {
                    DescriptionKind::Eds(eds) => LibraryCommand::ImportModel(eds.clone(), path),
                    _ => LibraryCommand::InstallDescription(path),
                });
            }
            let source = || ExtensionSource::File(self.path.clone());
            if matches!(self.kind, DescriptionKind::Eds(_))
                && extension::model_menu(ui, view, device, source)
            {
                return Flow::Done;
            }
            if let Some((severity, text)) = &self.outcome {
                ui.vertical(|ui| remark(ui, *severity, text.clone()));
            }
            Flow::Stay
        })
    }

    fn tabs(&mut self, ui: &mut Ui) {
        for (index, page) in self.pages.iter().enumerate() {
            let mut title = egui::RichText::new(&page.title);
            if page.warns {
                title = title.color(palette(ui).severity(Severity::Warning).1);
            }
            if ui.selectable_value(&mut self.page, index, title).changed() {
                self.filter.clear();
            }
        }
    }
}

fn filter_field(ui: &mut Ui, filter: &mut String) {
    at_right(ui, |ui| {
        text_field(ui, tr!("gsd-filter"), 240.0, filter, tr!("gsd-filter"));
    });
}
