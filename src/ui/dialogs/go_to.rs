//! Jumps to a parameter by its number, or by its name in any language.

use egui::{Key, Modifiers, Ui};

use super::{Flow, list_area};
use crate::catalog::Search;
use crate::i18n::tr;
use crate::project::Device;
use crate::ui::action::Action;
use crate::ui::widgets::{selectable_table, text_field};

const LISTED: usize = 12;

#[derive(Default)]
pub struct GoTo {
    typed: String,
    chosen: usize,
}

impl GoTo {
    /// Each with its title. What the text names outright comes first, catalogued or not.
    fn matches(&self, device: &Device) -> Vec<[String; 2]> {
        let (named, search) = (device.model.field(&self.typed).ok(), Search::new(&self.typed));
        let found = device.model.parameters().filter(|own| search.finds(own, None));
        let others =
            found.filter(|own| named.as_ref().is_none_or(|named| named.parameter.id != own.id));
        let first = named.as_ref().map(|field| [field.to_string(), field.title()]);
        first
            .into_iter()
            .chain(others.map(|own| [own.id.to_string(), own.name.to_string()]))
            .take(LISTED)
            .collect()
    }

    pub fn show(&mut self, ui: &mut Ui, device: &Device, actions: &mut Vec<Action>) -> Flow {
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
        actions.push(Action::GoTo(device.id, matches[row][0].clone()));
        Flow::Close
    }
}
