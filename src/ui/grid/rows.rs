//! Which rows the grid has.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::sheet::{Sheet, differs_from_file};
use crate::catalog::{Key, Parameter, Search};
use crate::i18n::{Text, tr};
use crate::service::workspace::Live;

#[derive(Clone, Debug)]
pub struct GridRow {
    pub parameter: Arc<Parameter>,
    /// `None` for the row of the whole parameter.
    pub element: Option<u16>,
}

impl GridRow {
    pub fn can_unfold(&self) -> bool {
        self.element.is_none() && self.parameter.is_array() && !self.parameter.format.is_composite()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Filter {
    #[default]
    All,
    Changed,
    Pending,
    DiffersFromFile,
    Favourites,
}

impl Filter {
    pub fn entries() -> [(Self, String); 5] {
        [
            (Self::All, tr!("filter-all")),
            (Self::Changed, tr!("filter-changed")),
            (Self::Pending, tr!("filter-pending")),
            (Self::DiffersFromFile, tr!("filter-differs")),
            (Self::Favourites, tr!("filter-favourites")),
        ]
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    pub search: String,
    pub filter: Filter,
    /// The group's name; a search looks in all.
    pub group: Option<Text>,
    pub unfolded: BTreeSet<Arc<str>>,
}

impl Query {
    pub fn toggle(&mut self, id: &Arc<str>) {
        if !self.unfolded.remove(id) {
            self.unfolded.insert(id.clone());
        }
    }

    fn finds(&self, sheet: &Sheet, parameter: &Parameter, search: &Search) -> bool {
        if search.is_empty() {
            return self.group.is_none()
                || sheet.model.group_of(&parameter.id).map(|group| &group.name)
                    == self.group.as_ref();
        }
        search.finds(parameter, sheet.device.comments.get(&*parameter.id).map(String::as_str))
    }

    pub fn rows(&self, sheet: &Sheet, live: &Live) -> Vec<GridRow> {
        let search = Search::new(&self.search);
        let named = sheet.model.field(&self.search).ok().map(|field| field.parameter.id.clone());
        let by_value = !matches!(self.filter, Filter::All | Filter::Favourites);
        let mut rows = Vec::new();
        let mut parameters: Vec<_> = sheet.model.parameters().collect();
        parameters.sort_by_cached_key(|parameter| sort_key(&parameter.id));
        for parameter in parameters {
            let field = sheet.model.field_at(parameter, None, 0);
            let passes = |key: Key| match self.filter {
                Filter::All => true,
                Filter::Changed => sheet.is_changed(&field, &key),
                Filter::Pending => live.pending.contains_key(&key),
                Filter::DiffersFromFile => differs_from_file(sheet.device, live, &key),
                Filter::Favourites => sheet.device.favourites.contains(&*key.id),
            };
            let found =
                named.as_ref() == Some(&parameter.id) || self.finds(sheet, parameter, &search);
            if !found || !parameter.keys().any(passes) {
                continue;
            }
            let row = GridRow { parameter: parameter.clone(), element: None };
            let unfolded = row.can_unfold() && (by_value || self.unfolded.contains(&parameter.id));
            rows.push(row);
            if !unfolded {
                continue;
            }
            for element in 0..parameter.shape.elements {
                if (0..parameter.shape.sets).any(|set| passes(parameter.key(element, set))) {
                    rows.push(GridRow { parameter: parameter.clone(), element: Some(element) });
                }
            }
        }
        rows
    }
}

/// The id with its numbers padded, so that P2 comes before P10.
fn sort_key(id: &str) -> String {
    // An index such as 2A00h is in order as it is.
    if id.ends_with('h') {
        return id.to_owned();
    }
    let mut key = String::new();
    let same_kind = |a: &u8, b: &u8| a.is_ascii_digit() == b.is_ascii_digit();
    for run in id.as_bytes().chunk_by(same_kind) {
        let text = String::from_utf8_lossy(run);
        if run[0].is_ascii_digit() {
            key += &format!("{text:0>6}");
        } else {
            key += &text;
        }
    }
    key
}

#[cfg(test)]
mod tests {
    #[test]
    fn ids_are_sorted_by_their_numbers() {
        let mut ids = ["P10", "14-01", "P2", "3-41", "6000h", "2A00h", "P1"];
        ids.sort_by_key(|id| super::sort_key(id));
        assert_eq!(ids, ["3-41", "14-01", "2A00h", "6000h", "P1", "P2", "P10"]);
    }
}
