//! Jumps to a parameter by its number, or by its name in any language.

use egui::{Key, Modifiers, Ui};

use super::parts::{Flow, list_area};
use crate::catalog::Search;
use crate::i18n::tr;
use crate::project::Device;
use crate::ui::command::UiCommand;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{selectable_table, text_field};

const LISTED: usize = 12;

#[derive(Default)]
pub struct GoToDialog {
    typed: String,
    chosen: usize,
}

impl GoToDialog {
    /// Names with their titles. A parameter that the text names exactly comes first, even if the
    /// catalogue lacks it.
    fn matches(&self, device: &Device) -> Vec<[String; 2]> {
        let mut matches = Vec::new();
        let named = device.model.field(&self.typed).ok();
        if let Some(field) = &named {
            matches.push([field.to_string(), field.title()]);
        }
        let search = Search::new(&self.typed);
        for parameter in device.model.parameters() {
            if matches.len() == LISTED {
                break;
            }
            let is_listed = named.as_ref().is_some_and(|field| field.parameter.id == parameter.id);
            if !is_listed && search.finds(parameter, None) {
                matches.push([parameter.id.to_string(), parameter.name.to_string()]);
            }
        }
        matches
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext, device: &Device) -> Flow {
        let [up, down, enter] = [Key::ArrowUp, Key::ArrowDown, Key::Enter]
            .map(|key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
        let field = text_field(
            ui,
            tr!("grid-search"),
            f32::INFINITY,
            &mut self.typed,
            tr!("grid-search-hint"),
        );
        field.request_focus();
        let matches = self.matches(device);
        let moved = if field.changed() {
            0
        } else {
            (self.chosen + usize::from(down)).saturating_sub(up.into())
        };
        self.chosen = moved.min(matches.len().saturating_sub(1));
        if matches.is_empty() {
            ui.weak(tr!("grid-none"));
            return Flow::Stay;
        }
        let columns = [(tr!("column-number"), 1.0), (tr!("column-name"), 3.0)];
        let clicked = selectable_table(
            ui,
            list_area(ui, 0.5),
            &columns,
            matches.len(),
            Some(self.chosen),
            |row| (matches[row].to_vec(), None),
        );
        let Some(row) = clicked.or(enter.then_some(self.chosen)) else { return Flow::Stay };
        view.send(UiCommand::GoTo(device.id, matches[row][0].clone()));
        Flow::Done
    }
}
