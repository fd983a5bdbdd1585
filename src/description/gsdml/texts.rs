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
        let primary = all(process, "ExternalTextList/PrimaryLanguage").into_iter();
        let numbered = others.iter().enumerate().map(|(at, list)| (Some(at), *list));
        let mut texts = Self::default();
        for (language, list) in primary.map(|list| (None, list)).chain(numbered) {
            for text in all(list, "Text") {
                let Some(id) = attribute(text, "TextId") else { continue };
                let words: Vec<_> =
                    text.attribute("Value").unwrap_or_default().split_whitespace().collect();
                // An empty translation is one that was not made.
                if language.is_none() || !words.is_empty() {
                    texts.0.entry(id.to_owned()).or_default().insert(language, words.join(" "));
                }
            }
        }
        let code = |list: &Node| list.attribute((XML_NAMESPACE, "lang")).unwrap_or("?").to_owned();
        (texts, others.iter().map(code).collect())
    }

    /// The bytes of all translations of each text that the primary language has.
    pub fn sizes(&self) -> HashMap<String, usize> {
        let primary = self.0.iter().filter(|(_, own)| own.contains_key(&None));
        primary.map(|(id, own)| (id.clone(), own.values().map(String::len).sum())).collect()
    }

    pub fn wording(&self, language: Option<usize>) -> Wording<'_> {
        Wording { texts: self, language }
    }
}

impl Wording<'_> {
    /// Falls back on the primary language, and then on the ID.
    pub fn of(self, Text(id): &Text) -> String {
        let translations = self.texts.0.get(id);
        let text = translations.and_then(|own| own.get(&self.language).or_else(|| own.get(&None)));
        text.unwrap_or(id).clone()
    }
}
