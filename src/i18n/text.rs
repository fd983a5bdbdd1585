//! A catalogue's texts, which change their language without being loaded again.

use std::collections::HashMap;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use serde::{Deserialize, Serialize, Serializer};

use super::Language;

/// It reads as a `str` in the current language. It has English alone, or all languages.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(from = "String")]
pub struct Text(Arc<[String]>);

impl Text {
    pub fn english(&self) -> &str {
        self.0.first().map_or("", String::as_str)
    }

    /// In each language that it has.
    pub fn versions(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    pub fn map(&self, change: impl Fn(&str) -> String) -> Self {
        Self(self.versions().map(change).collect())
    }
}

impl From<String> for Text {
    fn from(english: String) -> Self {
        Self([english].into())
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        match self.0.get(Language::current() as usize) {
            Some(version) => version,
            None => self.english(),
        }
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

impl Serialize for Text {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self)
    }
}

/// One maker's terms, by their English. Each maker has its own word for the same thing.
#[derive(Default)]
pub struct Glossary(pub HashMap<&'static str, Text>);

impl Glossary {
    /// From lines with a cell for each language, below a line of titles.
    pub fn parse(table: &'static str) -> Self {
        let mut terms = HashMap::new();
        for line in table.lines().skip(1) {
            if let Some((english, _)) = line.split_once('\t') {
                let versions = line.split('\t').map(String::from).collect();
                terms.insert(english, Text(versions));
            }
        }
        Self(terms)
    }

    pub fn translate(&self, text: &mut Text) {
        if let Some(translated) = self.0.get(text.english()) {
            text.clone_from(translated);
        }
    }
}
