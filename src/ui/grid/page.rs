//! Lays the Parameters tab out: the bar, the groups, the table and the details pane.

use egui::{CentralPanel, Panel, Ui};

use super::bar::pending_bar;
use super::details;
use super::rows::{Filter, Query};
use super::sheet::Sheet;
use super::state::Grid;
use crate::catalog::Model;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::Layer;
use crate::ui::view::ViewContext;
use crate::ui::widgets::empty_view;

/// Below this width, the group list folds into a drop-down.
const ROOMY: f32 = 960.0;

impl Grid {
    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext, device: &Device) {
        let layer =
            if self.shows_file { Layer::File } else { view.workspace.usual_layer(device.id) };
        let roomy = ui.available_width() >= ROOMY;
        self.bar(ui, view, device, roomy);
        let model = self.refresh_rows(view.workspace, device, layer);
        let sheet = Sheet::new(view.workspace, &model, device, layer);
        let bare = egui::Frame::new();

        let height = (ui.available_height() * 0.22).clamp(40.0, 125.0);
        let details = Panel::bottom("details")
            .resizable(true)
            .default_size(height)
            .size_range(40.0..=(ui.available_height() - 220.0).max(40.0));
        details.frame(bare.inner_margin(egui::Margin { top: 6, ..Default::default() })).show(
            ui,
            |ui| match self.cursor_field(&model) {
                Some(field) => details::show(ui, view, &sheet, &field),
                None => ui.take_available_space(),
            },
        );
        pending_bar(ui, view, device, &model);
        if roomy {
            let margin = egui::Margin { right: 6, ..Default::default() };
            let groups =
                Panel::left("groups").resizable(false).exact_size(168.0).show_separator_line(false);
            groups.frame(bare.inner_margin(margin)).show(ui, |ui| self.group_list(ui, &model));
        }
        CentralPanel::no_frame().show(ui, |ui| {
            if self.rows.is_empty() {
                self.no_rows(ui, &model);
            } else {
                self.table(ui, view, &sheet);
            }
        });
    }

    fn no_rows(&mut self, ui: &mut Ui, model: &Model) {
        let is_filtered = self.query.filter != Filter::All;
        let text = if is_filtered { tr!("grid-none-filtered") } else { tr!("grid-none") };
        empty_view(ui, text, |ui| {
            if !is_filtered
                && let Ok(field) = model.field(&self.query.search)
                && ui.button(tr!("grid-add", name = field)).clicked()
            {
                self.wanted = Some(self.query.search.clone());
            }
            if ui.button(tr!("grid-show-all")).clicked() {
                self.query = Query::default();
            }
        });
    }
}
