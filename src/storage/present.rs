//! For an optional field of a RON file whose type has a variant called `None` itself, as a parity
//! has. The field is left out to say "not given", so that the word `None` can mean the variant.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(deserializer).map(Some)
}

pub fn serialize<T: Serialize, S: Serializer>(
    value: &Option<T>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    match value {
        Some(value) => value.serialize(serializer),
        None => serializer.serialize_none(),
    }
}
