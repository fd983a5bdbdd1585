//! A file names its texts by ID, and lists them once for each language.

use std::collections::HashMap;

use roxmltree::Node;

use super::xml::{all, attribute};

const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

/// A text's ID. The default stands for no text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(pub(super) String);

/// For each ID its translations, by language; `None` is the primary one.
#[derive(Clone, Debug, Default)]
pub struct Texts(HashMap<String, HashMap<Option<usize>, String>>);

/// The texts of one language.
#[derive(Clone, Copy)]
pub struct Wording<'a> {
    texts: &'a Texts,
    language: Option<usize>,
}

impl Texts {
    /// Also gives the codes of the further languages.
    pub fn read(process: Node) -> (Self, Vec<String>) {
        let others = all(process, "ExternalTextList/Language");
        let mut texts = Self::default();
        for list in all(process, "ExternalTextList/PrimaryLanguage") {
            texts.add_list(list, None);
        }
        for (position, list) in others.iter().enumerate() {
            texts.add_list(*list, Some(position));
        }
        let code = |list: &Node| list.attribute((XML_NAMESPACE, "lang")).unwrap_or("?").to_owned();
        (texts, others.iter().map(code).collect())
    }

    fn add_list(&mut self, list: Node, language: Option<usize>) {
        for text in all(list, "Text") {
            let Some(id) = attribute(text, "TextId") else { continue };
            let value = text.attribute("Value").unwrap_or_default();
            let words: Vec<_> = value.split_whitespace().collect();
            // An empty translation counts as missing, so that the primary text shows.
            if language.is_none() || !words.is_empty() {
                self.0.entry(id.to_owned()).or_default().insert(language, words.join(" "));
            }
        }
    }

    /// The bytes of all translations of each text that the primary language has.
    pub fn sizes(&self) -> HashMap<String, usize> {
        let mut sizes = HashMap::new();
        for (id, translations) in &self.0 {
            if translations.contains_key(&None) {
                sizes.insert(id.clone(), translations.values().map(String::len).sum());
            }
        }
        sizes
    }

    pub fn wording(&self, language: Option<usize>) -> Wording<'_> {
        Wording { texts: self, language }
    }
}

impl Wording<'_> {
    /// Falls back on the primary language, and then on the ID.
    pub fn of(self, Text(id): &Text) -> String {
        let Some(translations) = self.texts.0.get(id) else { return id.clone() };
        let text = translations.get(&self.language).or_else(|| translations.get(&None));
        text.unwrap_or(id).clone()
    }
}
