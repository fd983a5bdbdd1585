//! A list of named values or bits, as a catalogue file writes it.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::i18n::Text;

pub type NameTable = BTreeMap<i64, Text>;

/// The tables that a model's entries can refer to by name.
pub type SharedTables = BTreeMap<String, NameTable>;

/// A table in place, or the name of a shared one.
#[derive(Clone, Debug)]
pub enum List {
    Here(NameTable),
    Shared(String),
}

impl List {
    /// A shared table's texts are listed by the file that defines it.
    pub fn texts(&mut self) -> Vec<&mut Text> {
        match self {
            Self::Here(table) => table.values_mut().collect(),
            Self::Shared(_) => Vec::new(),
        }
    }

    /// `None` if it names a table that `shared` lacks.
    pub fn into_table(self, shared: &SharedTables) -> Option<NameTable> {
        match self {
            Self::Here(table) => Some(table),
            Self::Shared(name) => shared.get(&name).cloned(),
        }
    }
}

// Not `untagged`, which would hide the line of a mistake inside the table.
impl<'de> Deserialize<'de> for List {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct ListVisitor;
        impl<'de> Visitor<'de> for ListVisitor {
            type Value = List;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a table or the name of one")
            }

            fn visit_str<E>(self, name: &str) -> Result<List, E> {
                Ok(List::Shared(name.to_owned()))
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<List, A::Error> {
                NameTable::deserialize(MapAccessDeserializer::new(map)).map(List::Here)
            }
        }
        deserializer.deserialize_any(ListVisitor)
    }
}
