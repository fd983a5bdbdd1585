//! A maker's name, as a model's file spells it.

use std::fmt;
use std::sync::Arc;

use serde::de::{DeserializeSeed, EnumAccess, Error, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer};

/// Any one word, without quotes, so that a new maker needs no change to the code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Maker(Arc<str>);

impl Maker {
    pub fn new(name: &str) -> Self {
        Self(name.to_lowercase().into())
    }

    /// In small letters, as its folder in `assets/devices/` is called.
    pub fn id(&self) -> &str {
        &self.0
    }

    /// `Generic` says that the file does not tell the maker.
    pub fn is_stated(&self) -> bool {
        self.id() != "generic"
    }
}

// In RON, a bare word is a variant of an enum.
impl<'de> Deserialize<'de> for Maker {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_enum("Maker", &[], BareWord)
    }
}

struct BareWord;

impl<'de> DeserializeSeed<'de> for BareWord {
    type Value = Maker;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Maker, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl<'de> Visitor<'de> for BareWord {
    type Value = Maker;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a maker's name as one word, without quotes")
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<Maker, E> {
        Ok(Maker::new(name))
    }

    fn visit_enum<A: EnumAccess<'de>>(self, word: A) -> Result<Maker, A::Error> {
        let (maker, variant) = word.variant_seed(self)?;
        variant.unit_variant()?;
        Ok(maker)
    }
}
