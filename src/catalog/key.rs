//! Where one value of a device lies.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Value;

/// One value of a device. `element` and `set` count from 0 here, whatever the keypad shows, so a
/// key stays valid when a parameter turns out to have more of either.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key {
    pub id: Arc<str>,
    pub element: u16,
    pub set: u8,
}

/// Raw values, as the wire carries them.
pub type Values = BTreeMap<Key, Value>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub elements: u16,
    pub sets: u8,
}

impl Shape {
    pub fn holds(self, key: &Key) -> bool {
        key.element < self.elements && key.set < self.sets
    }

    pub fn keys(self, id: &Arc<str>) -> impl Iterator<Item = Key> + use<> {
        let mut keys = Vec::new();
        for element in 0..self.elements {
            for set in 0..self.sets {
                keys.push(Key { id: id.clone(), element, set });
            }
        }
        keys.into_iter()
    }
}

/// The parts of a shape that the first release did not know, and so left out of a name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LaterShape {
    pub elements: bool,
    pub sets: bool,
}
