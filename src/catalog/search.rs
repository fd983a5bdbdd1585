//! Finds parameters by words from their numbers and their names in any language.

use super::{Parameter, half_width};

pub struct Search(Vec<String>);

fn folded(text: &str) -> String {
    half_width(text).to_lowercase()
}

impl Search {
    pub fn new(typed: &str) -> Self {
        Self(folded(typed).split_whitespace().map(String::from).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn finds(&self, parameter: &Parameter, comment: Option<&str>) -> bool {
        let names = [&parameter.name]
            .into_iter()
            .chain(&parameter.element_names)
            .flat_map(|name| name.versions());
        let others = parameter.aliases.iter().map(String::as_str).chain(comment);
        let text = folded(
            &names.chain(others).fold(parameter.id.to_string(), |all, text| all + " " + text),
        );
        self.0.iter().all(|word| text.contains(word))
    }
}
