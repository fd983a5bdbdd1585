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
        let mut texts = vec![&*parameter.id];
        texts.extend(parameter.name.versions());
        for name in &parameter.element_names {
            texts.extend(name.versions());
        }
        texts.extend(parameter.aliases.iter().map(String::as_str));
        if let Some(comment) = comment {
            texts.push(comment);
        }
        let searched = folded(&texts.join(" "));
        self.0.iter().all(|word| searched.contains(word))
    }
}
